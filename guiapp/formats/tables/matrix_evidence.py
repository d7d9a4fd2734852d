"""Readings of a table as a matrix, each scored on the cells."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from guiapp.formats.core.choices import Choices
from guiapp.formats.tables import headers
from guiapp.formats.tables.grid import Row, entry, trimmed
from guiapp.formats.tables.reading import Reading
from guiapp.model.numerals import MISSING, is_number

Rows = Sequence[list[str]]
TICKS = frozenset({"x", "✓", "✔", "yes", "y", "true"})
BLANKS = MISSING | {"no", "false", "—", "inf", "∞", "infinity"}
_CORNER = 50  # rows and columns that are looked at
_ZERO = re.compile(r"0+(?:[.,]0*)?(?:[eE][-+]0+)?")
_TICK = re.compile("|".join([r"1(?:[.,]0*)?(?:e\+0+)?", *TICKS]), re.I)


def is_entry(cell: str) -> bool:
    return is_number(cell) or cell.lower() in BLANKS or cell.lower() in TICKS


def is_zero(cell: str) -> bool:
    return cell.lower() in BLANKS or bool(_ZERO.fullmatch(cell))


def name_key(name: str) -> str:
    """The same for a name and for what R makes of it as a title: X11 for 11, and dots for blanks."""
    return re.sub(r"^x(?=\d)|\W", "", name.lower())


def arranged(cells: list[str], order: list[int]) -> list[str]:
    return trimmed([entry([cells], 0, at) for at in order]) or [""] if order else cells


def facing(body: Rows) -> list[tuple[str, str]]:
    """The entries that face each other across the diagonal."""
    return [(entry(body, i, j), entry(body, j, i)) for i in range(len(body)) for j in range(i)]


def is_symmetric(body: Rows) -> bool:
    return all(one == other or (is_zero(one) and is_zero(other)) for one, other in facing(body))


def matrix_readings(table: Reading, choices: Choices) -> Iterator[Reading]:
    free = not (choices.kind or choices.source_column or choices.target_column)
    if (free or choices.kind in ("matrix", "distances", "membership")) and table.body and not table.remarked:
        order = _column_order(table) if table.header else []
        body = [Row(line, arranged(cells, order)) for line, cells in table.body if line <= table.grid.head[-1].line]
        matrix = replace(table, header=table.header and arranged(table.header, order), body=body, order=order)
        yield from (_scored(replace(matrix, named=named), choices.kind) for named in (True, False))


def _column_order(table: Reading) -> list[int]:
    """The names first if they stand on the right, and without remarks that stand there. Empty if all is in order."""
    places = range(len(table.titles))
    text = {at for at in (0, *places[-9:]) if table.profile(at).filled > 1 and not any(map(is_entry, table.cells(at)))}
    if 0 not in text:
        return [places[-1], *places[:-1]] * (places[-1] in text)
    return [*places[: max({*places} - text | {2}) + 1]] * (places[-1] in text and len(places) > 3)


def _scored(matrix: Reading, chosen: str | None) -> Reading:
    """A square of numbers whose rows and columns are the same nodes; or else members by groups."""
    header, named = matrix.header or [], matrix.named
    tops = [title for title in header[named:] if not headers.TOTAL.fullmatch(title)]
    rows = [cells for _, cells in matrix.body if not headers.TOTAL.fullmatch(cells[0])] or [[""]]
    names, lengths = [row[0] for row in rows] * named, set(map(len, rows))
    width = len(tops) or max(lengths) - named
    body = [row[named:][: min(width, _CORNER)] for row in rows[:_CORNER]]
    cells, size, labelled = [cell for row in body for cell in row], len(body), bool(names and tops)
    # One bad cell does not make a matrix something else: reading it will name the cell.
    misfit = sum(not is_entry(cell) for cell in cells) > min(len(cells) // 8, size // 2)
    misfit |= len({*names}) < len(names) or len({*tops}) < 0.7 * len(tops)
    misfit |= max(lengths) > len(header) if header else not (names or len(lengths) == 1)
    square = len(rows) <= width if matrix.grid.spread else len(rows) == width
    counted = [top.lstrip("VX") for top in tops[:3]] in (["0", "1", "2"], ["1", "2", "3"])
    matched = len({*map(name_key, names)} & {*map(name_key, tops)}) > 0.7 * max(len(names), 2)
    hollow, zeros = all(is_zero(entry(body, at, at)) for at in range(size)), sum(map(is_zero, cells))
    alike = not labelled or hollow + is_symmetric(body) + counted + (tops[0] in ("V1", "X1")) > 1
    aligned, ticks = square and width > 2 and alike and not matched, sum(map(bool, map(_TICK.fullmatch, cells)))
    sparse = size > 3 and all(sum(is_zero(entry(body, at, side)) for at in range(size)) >= size / 5 for side in (0, 1))
    figures = {one or other for one, other in facing(body)}
    complete = hollow and len(figures) > 2 and not any(is_zero(cell) or cell[0] == "-" for cell in figures)
    kind = "membership" if not (matched or aligned) else "distances" if complete else "matrix"
    ticked = 0 < ticks >= len(cells) - zeros - len(cells) // 8 * labelled
    cornerless = labelled and not header[0]
    evidence = {
        "few tables are matrices": -26,
        "few matrices have two modes": -6.5 * (kind == "membership"),
        "the cells are no matrix": -400 * misfit,
        "it is too narrow": -60 * (width < 3 - labelled),
        "the cells are ticks": 10 * min(len(cells), 16) * ticked,
        "many cells are empty": 94 * zeros / max(len(cells), 1) * (sparse and width + labelled > 3),
        "a number stands in the corner": -119 * (is_number(entry([header], 0, 0)) and (named or not counted)),
        "columns and rows have names": 27 * labelled,
        "the corner is empty": 68 * cornerless,
        "it is narrow, with row numbers": -27 * (cornerless and matrix.profile(0).serial and width < 5 and not matched),
        "a column has totals": 37 * (len(tops) < len(header) - named),
        "the names are the same": 5 * min(len(names), 8) * matched,
        "the diagonal is empty": 25 * min(size, 6) * (hollow and kind != "membership"),
    }
    return matrix.given(evidence, kind=chosen or kind, aligned=aligned, titled=matched)
