"""The guess: propose every way to read a table, score each on its cells, and take the best. Choices outrank it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from guiapp.formats.core import limits
from guiapp.formats.core.choices import Choices
from guiapp.formats.core.errors import ParseError
from guiapp.formats.core.export import distinct
from guiapp.formats.core.values import is_count
from guiapp.formats.tables import cell_forms, explaining, headers
from guiapp.formats.tables.end_evidence import weight_of
from guiapp.formats.tables.grid import Grid, entry, head_of
from guiapp.formats.tables.matrix_evidence import matrix_readings
from guiapp.formats.tables.profiles import NUMBERS, profiles_of, sort_of
from guiapp.formats.tables.reading import Reading
from guiapp.formats.tables.row_evidence import row_readings

_MOST_COLUMNS = limits.ATTRIBUTES.most + 1
_HOPELESS = -15  # points for passing over one row


def best_reading(grids: Sequence[Grid], choices: Choices) -> Reading:
    """``grids`` are the ways to cut one file into cells, likeliest first."""
    readings, refusal = list[Reading](), None
    for grid in grids:
        heeded = replace(choices, kind=choices.kind or grid.likely_kind)
        for table in _tables(grid, heeded):
            grid.source.progress.check()
            try:
                readings += row_readings(table, heeded)
            except ParseError as error:  # a chosen column is not there
                refusal = refusal or error
            readings += matrix_readings(table, heeded)
    if not readings:
        raise refusal or grids[0].fault or ParseError("it has no rows, apart from any comments.")
    best, *others = sorted(readings, key=lambda reading: -reading.score)
    explaining.refuse_if_no_network(best)
    cell_forms.find_forms(best, choices)
    if best.pairs:
        best.weight, best.weight_stays = weight_of(best, choices.weight_column)
    if best.kind == "edges" and not choices.kind and cell_forms.is_melted(best):
        best.kind = "melted"
    return replace(best, notes=list(explaining.notes(best, others, choices)))


def _tables(grid: Grid, choices: Choices) -> Iterator[Reading]:
    """Each row where the table may start, with each row that may be its header."""
    rows, guessed = [*grid.head, *grid.spread], choices.skip is None and choices.header is not False
    table = Reading(grid, None, rows, profiles_of(rows, 2), skip=choices.skip or 0, directed=grid.directed)
    table.evidence = {"the separator fits": 12 * grid.fit}
    if (guessed or choices.skip) and choices.kind in (None, "edges", grid.remarks and "membership"):
        with suppress(ParseError):  # a title need not be well formed
            table.size = _size(grid, choices.skip)
    for line, first in rows[: headers.MOST_ROWS_ABOVE if guessed else 1]:
        below = replace(table, body=(rest := table.body[1:]), profiles=profiles_of(rest, len(first) + 1))
        columns = [(entry([first], 0, at), column) for at, column in enumerate(below.profiles) if column.filled]
        unlike = min(max(-sum(column.likeness(cell) for cell, column in columns[:12]), -8), 8)
        if not choices.header:
            yield _headed(table, None)
            if grid.remarks and len(remark := grid.remarks[-1]) == len(first) and headers.names_ends(remark, 2.5):
                yield _headed(table, remark).given({"a comment has titles": 2}, remarked=True)
        if choices.header is not False:
            headed = below.given({"most rows are data": -7.5, "this one is unlike them": 1.1 * unlike})
            yield _headed(headed, first)
            # R gives no title to the names of the rows, and nor can any table that is divided by blanks.
            longer = any(len(row.cells) > len(first) for row in rest)
            if first[0] and below.profile(0).unique and (longer or below.profile(0).cells == first):
                yield _headed(headed, ["", *first]).given({"a title is left out": -64})
        above = {
            "few rows stand above a table": -10,
            "this one is unlike the table": 1 * unlike,
            "it starts with a number": -30 * (sort_of(first[0]) in NUMBERS),
            "it names nodes": -10 * any(cell in column.counts for cell in first[:3] for _, column in columns),
            "an empty line follows": 12 * any(row.line > line + 1 for row in rest[:1]),
            "it gives the size": 200 * (table.size is not None and line == rows[0].line),
        }
        if sum(above.values()) < _HOPELESS:
            return
        table = below.given(above, skip=line)


def _size(grid: Grid, line: int | None) -> int | None:
    """If the first line, or this one, counts the nodes and edges below it: the nodes, or 0 if it leaves them open."""
    head = head_of(grid.rows(line)) if line else grid.head
    if len(head) < 3 or line not in (None, head[0].line) or head[0].cells[3:] or not all(map(is_count, head[0].cells)):
        return None
    counts, widths = list(map(int, head[0].cells)), {len(row.cells) for row in head[1:]}
    if not (any(map(grid.may_have, counts)) if counts[1:] else len(widths) == 1):
        return None
    ends = [row.cells[:2] for row in grid.rows(head[1].line)]
    names, rows, nodes = {name for pair in ends for name in pair}, len(ends), counts[0]
    last = [max((int(pair[end]) for pair in ends if is_count(pair[end])), default=0) for end in (0, -1)]
    if counts in ([len(names)], [max(last)], [max(last) + 1], [rows, max(last), max(last)]):
        return counts[-1]
    if counts in ([nodes, rows], [nodes, nodes, rows]) and max(len(names), *last) <= nodes:
        return nodes
    return 0 if counts == [rows] or (counts == [rows, *last] and (grid.remarks or widths == {2})) else None


def _headed(table: Reading, header: list[str] | None) -> Reading:
    lengths, titled = [len(row.cells) for row in table.body], len(header or ())
    # Under a header, a row that is too long is a fault unless all are; so are decimal commas without quotes.
    split = titled > 2 and all(is_count("".join(row[titled - 1 :])) and not is_count(row[0]) for _, row in table.body)
    width = titled if titled > 1 and (split or min(lengths, default=0) <= titled) else max(titled, *lengths, 2)
    titles = distinct(entry([header or []], 0, at) or f"column {at + 1}" for at in range(width)[:_MOST_COLUMNS])
    return replace(table, header=header, titles=titles, profiles=table.profiles[:width])
