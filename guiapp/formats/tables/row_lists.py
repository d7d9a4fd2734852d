"""Small tables that are a method's parameter, such as a demand or a list of candidate links."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import Any

from guiapp.formats.core.choices import Choices
from guiapp.formats.core.errors import FilePath, ParseError, naming, quoted
from guiapp.formats.core.number_style import NumberStyle
from guiapp.formats.core.source import Source
from guiapp.formats.detection import detect
from guiapp.formats.reading import read
from guiapp.formats.tables import headers
from guiapp.formats.tables.edge_blocks import edge_blocks, node_names
from guiapp.formats.tables.opening import TABLE_FORMATS, edge_reading
from guiapp.formats.tables.reading import Reading
from guiapp.model import Progress
from guiapp.model.numerals import MISSING, NotANumber, is_number

_WITH_UNIT = re.compile(r"([A-Z]{0,2}[$€£¥]|[A-Z]{3}(?= )|) ?([-+]?\d(?:[\d.,' ]*\d)?) ?((?:[^\W\d]|[%€$£¥])\S{0,15})?")


def read_rows(path: FilePath) -> list[list[Any]]:
    """Rows of source, target and, if there is one, amount. Repeated rows are kept apart."""
    with naming(path):
        source = Source.open(path, Choices(), Progress())
        if (format := detect(source)) in TABLE_FORMATS:
            reading = edge_reading(source, format)
            # A few rows of numbers too easily pass for a size line, a matrix or lists of neighbours.
            if (
                reading.size is not None
                or reading.kind == "adjacency"
                or (not reading.pairs and len(reading.titles) < 4 and not reading.titled)
            ):
                source.choices = replace(source.choices, kind="edges", skip=None if reading.size is None else 0)
                reading = edge_reading(source, format)
            if reading.pairs:
                return _pairs(reading)
    network = read(path, Progress(), directed=True, kind="matrix" if format in TABLE_FORMATS else None)
    weights = network.graph.weights
    return [
        [*network.edge_ids(edge), 1.0 if weights is None else float(weights[edge])]
        for edge in range(network.edge_count)
    ]


def _amount_column(reading: Reading) -> int | None:
    """The weight; or else the likeliest column of figures, with or without a unit."""
    if reading.weight is not None:
        return reading.weight
    others = [at for at in range(len(reading.profiles)) if at not in reading.ends and reading.cells(at)]
    # Under a title for amounts, what cannot be read is refused and not taken for absent.
    figures = [
        at
        for at in others
        if headers.plain(reading.titles[at]) in headers.WEIGHTS
        or any(is_number(cell) or _WITH_UNIT.fullmatch(cell) for cell in reading.cells(at))
    ]

    def doubt(at: int) -> tuple[bool, ...]:
        title, column = headers.plain(reading.titles[at]), reading.profile(at)
        numbers_rows = bool(headers.ROW_NUMBER.fullmatch(title)) or (column.serial and at < reading.source)
        return numbers_rows, title not in headers.WEIGHTS, column.timed, not column.numeric

    best = min(figures, key=doubt, default=None)
    return None if best is None or doubt(best)[0] else best


def _pairs(reading: Reading) -> list[list[Any]]:
    amount = _amount_column(reading)
    lines, rows, cells = [], [], []
    for block in edge_blocks(reading, []):
        ends = [node_names(block.columns[end], replace(reading, missing=frozenset()), []) for end in reading.ends[:2]]
        amounts = [""] * len(block.lines) if amount is None else block.columns[amount]
        for line, source, target, cell in zip(block.lines, *ends, amounts, strict=True):
            if (source or target or cell) and not (source and target):
                raise ParseError("this row needs both a source and a target.", line)
            if source:
                lines.append(line)
                rows.append([str(source), str(target)])
                cells.append(str(cell))
    try:
        values = NumberStyle(reading.grid.source, reading.grid.likely_decimal).numbers(_without_unit(cells, lines))
    except NotANumber as bad:
        raise ParseError(f"the amount {quoted(cells[bad.row])} is not a number.", lines[bad.row]) from None
    return [row if math.isnan(value) else [*row, value] for row, value in zip(rows, values.tolist(), strict=True)]


def _without_unit(cells: list[str], lines: list[int]) -> list[str]:
    """A unit can be left out only if every amount has the same."""
    parts = {row: _WITH_UNIT.fullmatch(cell) for row, cell in enumerate(cells) if cell.lower() not in MISSING}
    units = {row: _unit(found) for row, found in parts.items() if found and not is_number(cells[row])}
    usual = next(iter(units.values()), "")
    for row in parts if usual else ():
        if units.get(row) != usual and cells[row] != "0":
            other = quoted(cells[next(iter(units))])
            raise ParseError(f"the amounts {quoted(cells[row])} and {other} are not in one unit.", lines[row])
    return [found[2] if row in units and (found := parts[row]) else cell for row, cell in enumerate(cells)]


def _unit(amount: re.Match[str]) -> str:
    """1 trip and 6 trips have the same, but 1 m and 6 ms do not."""
    return amount[1] + re.sub(r"(?<=\w{3})s$", "", amount[3] or "")
