"""Tables with a node a row."""

from __future__ import annotations

from collections.abc import Container
from functools import partial
from itertools import chain, pairwise

from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.choices import NONE
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.tables.cell_forms import NO_NODE
from guiapp.formats.tables.grid import entry
from guiapp.formats.tables.margin_rows import adds_up, blocks_within_margins, says_total
from guiapp.formats.tables.node_columns import NodeColumns
from guiapp.formats.tables.profiles import WHOLE
from guiapp.model import pluralise
from guiapp.model.notes import warning
from guiapp.model.numerals import NotANumber


def read_nodes(table: NodeColumns, builder: NetworkBuilder, known: Container[str]) -> None:
    """A name that is ``known`` is a node, even if it looks like a gap or a total."""
    grid, titles, key = table.grid, table.titles, table.key
    builder.node_values.untyped, builder.style.likely = True, grid.likely_decimal
    builder.label_column = NONE if table.label in (None, key) else titles[table.label or 0]
    if builder.label_column != NONE:
        builder.node_values.padded(builder.label_column, 0)  # it may be empty
    if table.axes:
        builder.axes, builder.frame = (titles[table.axes.x], titles[table.axes.y]), table.axes.frame
        builder.notes += filter(None, [table.axes.note])
    builder.placed = table.axes is not None
    if table.top:
        builder.notes.append(f"Skipped what stands above line {grid.head[table.top].line}.")
    ours = titles[:2] == ["id", "label"]  # Rushmap's own files hold no gaps or totals
    gaps = 0
    profiles = () if ours or not table.body or entry([table.body[0].cells], 0, key) in known else table.profiles
    blocks = partial(blocks_within_margins, grid, table.body, len(titles), profiles, [key])
    rows = (row for lines, columns in blocks(builder.notes) for row in zip(lines, *columns, strict=True))
    for (line, *cells), following in pairwise(chain(rows, [()])):
        name = cells[key]
        if name not in known and not (ours and cells[1]):
            if says_total(cells) or (not following and adds_up(cells, grid, blocks([]), [key])):
                builder.notes.append(f"Skipped the row of totals on line {line}.")
                continue
            if name in NO_NODE and name != "NA":
                gaps += 1
                continue
            if (whole := WHOLE.fullmatch(name)) and whole[1] in known:
                name = whole[1]
        if name:
            builder.declare(name, {titles[at]: cell for at, cell in enumerate(cells) if cell and at != key})
        elif any(cells) and builder.choices.unmatched == "skip":
            gaps += 1
        elif any(cells):
            raise ParseError(f"this row has nothing in the column of ids, {titles[key]!r}.", line)
    for title in builder.axes or ():
        cells = builder.node_values.cells.get(title, [])
        try:
            builder.style.numbers(cells)
        except NotANumber as bad:
            cause = f"{quoted(cells[bad.row])} in {quoted(title)} is not a number"
            builder.notes.append(warning(f"The table places no nodes, because {cause}."))
    if gaps:
        builder.notes.append(f"Skipped {pluralise(gaps, 'row')} with no id in {quoted(titles[key])}.")
