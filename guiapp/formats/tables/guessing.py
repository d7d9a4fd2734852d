"""The guess: propose every way to read a table, score each on its cells, and take the best. Choices outrank it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from guiapp.formats.core import limits
from guiapp.formats.core.choices import NONE, Choices
from guiapp.formats.core.errors import ParseError
from guiapp.formats.core.export import distinct
from guiapp.formats.core.values import is_count
from guiapp.formats.tables import cell_forms, explaining, headers
from guiapp.formats.tables.edge_evidence import edge_readings
from guiapp.formats.tables.grid import Grid, Row, entry
from guiapp.formats.tables.matrix_evidence import matrix_readings
from guiapp.formats.tables.profiles import NUMBERS, Sort, profiles_of, sort_of
from guiapp.formats.tables.reading import Evidence, Reading

_COUNTS = [[str(row) for row in range(first, first + 10)] for first in (0, 1)]


def best_reading(grids: Sequence[Grid], choices: Choices) -> Reading:
    """``grids`` are the ways to cut one file into cells, likeliest first."""
    readings, refusal = list[Reading](), None
    for grid in grids:
        heeded = replace(choices, kind=choices.kind or grid.likely_kind)
        for table in _tables(grid, heeded):
            grid.source.progress.check()
            try:
                readings += edge_readings(table, heeded)
            except ParseError as error:  # a chosen column is not there
                refusal = refusal or error
            readings += matrix_readings(table, heeded)
    if not readings:
        raise refusal or grids[0].fault or ParseError("it has no rows, apart from any comments.")
    best, *others = sorted(readings, key=lambda reading: -reading.score)
    explaining.refuse_if_no_network(best)
    cell_forms.find_forms(best, choices)
    if best.pairs and choices.weight_column is None:
        best.weight, best.weight_stays = _weight(best)
    elif best.pairs and (chosen := choices.weight_column or NONE).lower() != NONE:
        best.weight = headers.chosen(best.titles, chosen)
    if best.kind == "edges" and not choices.kind and cell_forms.is_melted(best):
        best.kind = "melted"
    return replace(best, notes=list(explaining.notes(best, others, choices)))


def _tables(grid: Grid, choices: Choices) -> Iterator[Reading]:
    """Each place where the table may start, with each row that may be its header."""
    size, guessed = None, choices.skip is None and choices.header is not False
    if (guessed or choices.skip) and choices.kind in (None, "edges", grid.remarks and "membership"):
        with suppress(ParseError):  # a title need not be well formed
            size = _size(grid, choices.skip)
    for top, above in _tops(grid.head) if guessed and size is None else [(int(guessed), {})] * bool(grid.head):
        (_, first), *rest = rows = [*grid.head[top:], *grid.spread]
        skip, evidence = grid.head[top - 1].line if top else choices.skip or 0, {"the separator fits": 3 * grid.fit}
        start = Reading(grid, None, rows, evidence=evidence | above, skip=skip, directed=grid.directed)
        if choices.header is not False and (size is None or choices.skip):
            yield _profiled(start, first, rest)
            # R gives no title to the names of the rows, and nor can any table that is divided by blanks.
            names, widest = [cells[0] for _, cells in rest], max((len(cells) for _, cells in rest), default=0)
            cornerless = widest == len(first) + 1 > 2 or (len(names) > 2 and names == first)
            if cornerless and first[0] and len({*names}) == len(names):
                expected = names[:2] in (["1", "2"], first[:2])
                yield _profiled(start, ["", *first], rest).given({"a title is left out": -4 * (not expected)})
        if not choices.header:
            yield replace(_profiled(start, None, rows), size=size)
            if grid.remarks and len(remark := grid.remarks[-1]) == len(first) and headers.names_ends(remark, 2):
                yield _profiled(start, remark, rows).given({"a comment has titles": 2}, size=size, remarked=True)


def _tops(head: list[Row]) -> Iterator[tuple[int, Evidence]]:
    """How many rows may stand above the table. Titles and notes are sparser than it, and name none of its nodes."""
    filled = [sum(map(bool, row.cells)) for row in head]
    usual, evidence = sorted(filled or [0])[len(filled) // 2], Evidence()
    for top, (line, cells) in enumerate((head[:-1] or head)[: headers.MOST_ROWS_ABOVE]):
        gap, sparse = top > 0 and line > head[top - 1].line + 1, filled[top] < usual
        if top < 3 or gap or filled[top] != filled[top - 1] or headers.names_ends(cells, 2):
            yield top, evidence | {"an empty line stands above": 8 * gap}
        recurs = any(cell and cell in later.cells for cell in cells[:2] for later in head[top + 1 :])
        if not sparse and (recurs or sort_of(cells[0]) in NUMBERS):
            return
        evidence["rows are passed over"] = -5 - 0.5 * top - 5 * (not sparse)
        evidence["they name nodes"] = evidence.get("they name nodes", 0) - 4 * recurs
        evidence.setdefault("the first is a sentence", 6 * (sparse and " " in "".join(cells)))


def _size(grid: Grid, line: int | None) -> int | None:
    """If the first line, or this one, counts the nodes and edges below it: the nodes, or 0 if it leaves them open."""
    head = list(islice(grid.rows(line), 200)) if line else grid.head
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


def _profiled(start: Reading, header: list[str] | None, body: list[Row]) -> Reading:
    lengths, titled = [len(row.cells) for row in body], len(header or ())
    # Under a header, a row that is too long is a fault unless all are; so are decimal commas without quotes.
    split = titled > 2 and all(is_count("".join(cells[titled - 1 :])) and not is_count(cells[0]) for _, cells in body)
    width = titled if titled > 1 and (split or min(lengths, default=0) <= titled) else max(titled, *lengths, 2)
    places, profiles = range(width)[: limits.ATTRIBUTES.most + 1], profiles_of(body, width)[:width]
    titles = distinct(entry([header or []], 0, at) or f"column {at + 1}" for at in places)
    stray = any(sort_of(column.cells[0]) is Sort.TEXT for column in profiles if column.sort in NUMBERS)
    return start.given({"a word tops numbers": -4 * stray}, header=header, body=body, titles=titles, profiles=profiles)


def _weight(reading: Reading) -> tuple[int | None, bool]:
    """The column that is called so, or else the one column of quantities; and whether it stays an attribute too."""
    others = [at for at in reading.others() if at != reading.direction]
    numeric = {at: headers.plain(reading.title(at)) for at in others if reading.profile(at).numeric}
    last_end, quantities = max(reading.ends), []
    for at, title in numeric.items():
        column, early = reading.profile(at), at < last_end
        counts_rows = column.serial and (early or (len(others) > 1 and column.cells[:10] in _COUNTS))
        if not (column.timed or counts_rows or headers.NO_QUANTITY.search(title)):
            quantities += [at] * (not early or bool(title) or column.sort is Sort.FRACTION)
    sole = quantities * (len(quantities) == 1 and not reading.direction_spent)
    if reading.header is None:
        return next((at for at in (others[:1] if last_end == 1 else sole) if at in quantities), None), False
    named = headers.find(reading.titles, ("weight",), reading.ends)
    if named is None and not reading.direction_spent:  # in Gephi's layout, a column is the weight only if it says so
        named = headers.find(reading.titles, headers.WEIGHTS, {*range(len(reading.titles))} - {*numeric})
    if named is not None or reading.is_ours:
        return named, False
    speaking = [at for at in numeric if numeric[at].endswith(("weight", "weights"))]
    return next(iter(speaking or sole), None), len(reading.others()) > 1 or others < [last_end]
