"""Tables that are matrices: of ties, of distances, or of members by groups."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from guiapp.formats.core import limits
from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.entries import add_entries
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.two_mode import add_modes
from guiapp.formats.tables.headers import TOTAL
from guiapp.formats.tables.matrix_evidence import BLANKS, TICKS, arranged, is_zero, name_key
from guiapp.formats.tables.reading import Reading
from guiapp.model import Ints, as_ints, pluralise
from guiapp.model.notes import warning
from guiapp.model.numerals import NotANumber


class _Entries(NamedTuple):
    row_names: list[str]
    column_names: list[str]
    rows: Ints
    columns: Ints
    lines: Ints
    cells: list[str]


def _entries(reading: Reading, builder: NetworkBuilder) -> _Entries:
    named, header, widest = reading.named, reading.header and reading.header[reading.named :], 0
    totalled = bool(header and TOTAL.fullmatch(header[-1]))
    zeros = {cell for row in reading.body[:5] for cell in row.cells if cell[:1] == "0" and is_zero(cell)}
    skipped = {""} if reading.kind == "distances" else {"", "0", *zeros}
    row_names: list[str] = []
    cells: list[str] = []
    rows, columns, lines = [], [], []
    for line, given in reading.grid.rows(reading.body[0].line) if reading.body else ():
        row = arranged(given, reading.order)
        name, entries = (row[0], row[1:]) if named else ("", row)
        if TOTAL.fullmatch(name) and (totalled or name not in (header or ())):
            builder.notes.append(f"Skipped the row of totals on line {line}.")
            continue
        if named and not name:
            raise ParseError("this row of the matrix has no name.", line)
        if header and len(entries) > len(header):
            raise ParseError(f"this row has {len(entries)} entries, but the matrix has {len(header)} columns.", line)
        widest = max(widest, len(entries))
        filled = [
            at for at, cell in enumerate(entries[: len(header or ()) - 1 if totalled else None]) if cell not in skipped
        ]
        limits.EDGES.check(len(cells) + len(filled), line)
        rows += [len(row_names)] * len(filled)
        lines += [line] * len(filled)
        columns += filled
        cells += [entries[at] for at in filled]
        row_names.append(name or str(len(row_names) + 1))
    if totalled:
        builder.notes.append("Skipped the column of totals.")
    tops = header[: -1 if totalled else None] if header else [str(at + 1) for at in range(widest)]
    if reading.kind != "membership" and not (header and named):
        if len(row_names) != len(tops) and (header or len(row_names) != widest + 1):
            raise ParseError(
                f"the matrix has {pluralise(len(row_names), 'row')} and {pluralise(len(tops), 'column')}. "
                "Choose the kind membership if they are different things."
            )
        row_names = tops = tops if header else row_names
    elif reading.aligned and reading.kind != "membership" and len(row_names) == len(tops):
        builder.notes.append(f"Took the columns, from {quoted(tops[0])} on, for the same nodes as the rows, in order.")
        tops = row_names
    for names, what in ((row_names, "row"), (tops, "column")):
        _refuse_repeats(names, what)
    return _Entries(row_names, tops, as_ints(rows), as_ints(columns), as_ints(lines), cells)


def _refuse_repeats(names: list[str], what: str) -> None:
    seen = set()
    for number, name in enumerate(names, 1):
        if name in seen or not name:
            raise ParseError(f"{what} {number} of the matrix needs a name of its own, not {quoted(name)}.")
        seen.add(name)


def _spelt_as(titles: list[str], names: list[str]) -> list[str]:
    """The titles, in the spelling of the names that they match."""
    exact, taken = set(names), set(titles)
    folded = {name_key(name): name for name in names if name not in taken}
    return [title if title in exact else folded.get(name_key(title), title) for title in titles]


def read_matrix(reading: Reading, builder: NetworkBuilder) -> None:
    entries = _entries(reading, builder)
    if reading.kind == "membership":
        add_modes(entries.row_names, entries.column_names, builder)
        sources, targets = entries.rows, entries.columns + len(entries.row_names)
    else:
        targets = builder.nodes(_spelt_as(entries.column_names, entries.row_names))[entries.columns]
        sources = builder.nodes(entries.row_names)[entries.rows]
        if len(builder.index) > max(len(entries.row_names), len(entries.column_names)):
            builder.notes.append(
                warning("Rows and columns do not all have the same names; choose the kind membership for two modes.")
            )
    words = {**dict.fromkeys(BLANKS, ""), **dict.fromkeys(TICKS, "1")}
    try:
        values = builder.style.numbers([words.get(cell.lower(), cell) for cell in entries.cells])
    except NotANumber as bad:
        column = quoted(entries.column_names[entries.columns[bad.row]])
        cell, line = quoted(entries.cells[bad.row]), int(entries.lines[bad.row])
        raise ParseError(f"{cell} in column {column} is not a number. Mend it, or choose another kind.", line) from None
    tied = ~np.isnan(values) & ((values != 0) if reading.kind != "distances" else (sources != targets))
    if gap := next(
        (cell for cell in map(entries.cells.__getitem__, np.flatnonzero(np.isnan(values))) if len(cell) > 1), None
    ):
        builder.notes.append(f"Read cells such as {quoted(gap)} as no tie.")
    if reading.kind == "distances":
        builder.parallel = "min"
    add_entries(sources[tied], targets[tied], values[tied], entries.lines[tied], builder, reading.kind == "distances")
