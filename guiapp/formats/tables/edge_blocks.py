"""The rows of an edge list, many at a time: without units and totals, and with one target in each."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from guiapp.formats.tables.cell_forms import listed
from guiapp.formats.tables.grid import Block
from guiapp.formats.tables.margin_rows import adds_up, blocks_within_margins, says_total
from guiapp.formats.tables.profiles import WHOLE
from guiapp.formats.tables.reading import Reading

_LAST_FIGURE = re.compile(r"<[\[(].*[ ,]([^\s,\])]+)[\])]>", re.S)


def edge_blocks(reading: Reading, notes: list[str]) -> Iterator[Block]:
    blocks = _blocks(reading, notes)
    block = next(blocks, None)
    while block:
        following = next(blocks, None)
        if following is None and _is_totals([column[-1] for column in block.columns], reading):
            notes.append(f"Skipped the row of totals on line {block.lines[-1]}.")
            block = Block(block.lines[:-1], [column[:-1] for column in block.columns])
        if block.lines:
            yield _one_target_a_row(block, reading) if reading.targets[1:] or reading.target_separator else block
        block = following


def _blocks(reading: Reading, notes: list[str]) -> Iterator[Block]:
    profiles = () if reading.is_ours else reading.profiles
    return blocks_within_margins(reading.grid, reading.body, len(reading.titles), profiles, reading.ends, notes)


def _is_totals(cells: list[str], reading: Reading) -> bool:
    """Of the last row: it is no edge, and has a figure beside a word like Total, or the sums of the columns."""
    ends = {cells[end] for end in reading.ends}
    if all(ends) and (len(ends) > 1 or reading.is_ours):
        return False
    if says_total(cells) and (sum(map(bool, cells)) > 1 or len(cells) == 2):
        return True
    return "" in ends and adds_up(cells, reading.grid, _blocks(reading, []), reading.ends)


def _one_target_a_row(block: Block, reading: Reading) -> Block:
    rows, targets, mark = [], [], reading.target_separator
    for row, cells in enumerate(zip(*(block.columns[at] for at in reading.targets), strict=True)):
        parts = (part for cell in cells for part in (listed(cell, mark) if mark else [cell]))
        named = [part for part in parts if part and part not in reading.missing] or [""]
        rows += [row] * len(named)
        targets += named
    columns = [[column[row] for row in rows] for column in block.columns]
    columns[reading.targets[0]] = targets
    return Block([block.lines[row] for row in rows], columns)


def node_names(cells: Sequence[str], reading: Reading, notes: list[str]) -> Sequence[str]:
    """With an empty name where a cell stands for no node."""
    if reading.floated:
        cells = [whole[1] if (whole := WHOLE.fullmatch(cell)) else cell for cell in cells]
    for word in sorted(gaps := reading.missing.intersection(cells)):
        notes.append(f"Read {word!r} as no node; set missing to none if it is a name.")
    return ["" if cell in gaps else cell for cell in cells] if gaps else cells


def last_values(cells: Sequence[str], notes: list[str]) -> Sequence[str]:
    """Gephi writes a weight that changes as <[2010, 5]; [2011, 1]>."""
    notes.append("The weights change over time; read their last values.")
    return [
        "" if cell == "<empty>" else timed[1] if (timed := _LAST_FIGURE.fullmatch(cell)) else cell for cell in cells
    ]
