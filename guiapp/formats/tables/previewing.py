"""A table's first rows, with what would be assumed about it."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from guiapp.formats.core import decoding
from guiapp.formats.core.choices import NONE, Choices
from guiapp.formats.core.errors import FilePath, ParseError, naming
from guiapp.formats.core.number_style import NumberStyle
from guiapp.formats.core.source import Source
from guiapp.formats.detection import detect
from guiapp.formats.reading import read_source
from guiapp.formats.tables import headers
from guiapp.formats.tables.cell_forms import NO_NODE
from guiapp.formats.tables.explaining import NotATable
from guiapp.formats.tables.grid import Row, entry
from guiapp.formats.tables.matrix_evidence import facing, is_symmetric
from guiapp.formats.tables.opening import TABLE_FORMATS, edge_reading
from guiapp.formats.tables.reading import Reading
from guiapp.formats.tables.separators import text_grids
from guiapp.formats.tables.sheets import Workbook
from guiapp.model import Network, Progress
from guiapp.model.notes import is_warning

_HEAD = 16 << 20  # bytes; enough to check a size line in most files, and read in a blink
_ROWS, _COLUMNS = 50, 200


@dataclass(frozen=True)
class TablePreview:
    header: list[str]
    rows: list[list[str]]  # each as long as the header
    choices: dict[str, Any]  # the value in force for each choice that applies
    directed: bool
    sheets: list[str]
    settled: bool = False  # the file leaves nothing worth asking
    encodings: dict[str, str] = field(default_factory=dict)  # those that come close, with some names in each
    has_gaps: bool = False  # some end is a word such as NA
    remarked: bool = False  # the titles stand in a comment


def preview(path: FilePath, **choices: Any) -> TablePreview | None:
    """None if the file is no table."""
    given = Choices.checked(choices)
    with naming(path):
        source = Source.open(path, given, Progress(), head=_HEAD)
        format = detect(source)
        if format not in TABLE_FORMATS:
            return None
        book = None if format == "table" else Workbook(source)
        reading, fits = _best_reading(source, book)
        in_force = {"format": format, **reading.grid.choices(), **_choices_of(reading)}
        if book and len(book.names) > 1 and reading.kind != "membership" and not given.node_table:
            nodes = book.nodes_beside(reading)
            in_force["node_sheet"] = nodes.name if nodes else NONE
    in_force |= {name: value for name, value in vars(given).items() if value is not None and name not in in_force}
    doubted = any(map(is_warning, [*source.notes, *reading.notes]))
    spare_sheets = {*reading.grid.sheets} - {in_force.get("sheet"), in_force.get("node_sheet")}
    settled = fits and not doubted and not spare_sheets and _settles_everything(reading)
    encodings = {} if book else decoding.close_encodings(source.data)
    gaps = reading.pairs and not NO_NODE.isdisjoint(reading.names())
    titles = (reading.header or []) if reading.order else reading.titles
    header, rows = first_rows(titles, reading.body)
    sheets, directed = list(reading.grid.sheets), _looks_directed(reading)
    return TablePreview(header, rows, in_force, directed, sheets, settled, encodings, gaps, reading.remarked)


def trial(path: FilePath, progress: Progress, directed: bool | None = None, **choices: Any) -> tuple[Network, bool]:
    """The network in a file's head, before any projection or join, and whether the head is the whole file."""
    with naming(path):
        source = Source.open(path, Choices.checked(choices), progress, head=_HEAD)
        return read_source(source, directed), source.whole


def first_rows(titles: Sequence[str], body: Sequence[Row]) -> tuple[list[str], list[list[str]]]:
    width = min(max([len(titles), *(len(row.cells) for row in body[:_ROWS])]), _COLUMNS)
    header = [str(entry([titles], 0, at)) or f"column {at + 1}" for at in range(width)]
    return header, [[*map(str, row.cells), *[""] * width][:width] for row in body[:_ROWS]]


def _best_reading(source: Source, book: Workbook | None) -> tuple[Reading, bool]:
    """Something to show even when the choices do not fit, so that they can be put right; and whether they fit."""
    given = source.choices
    loosened = replace(given, source_column=None, target_column=None, weight_column=None)
    for source.choices in (given, loosened, replace(loosened, kind=given.kind or "edges")):
        try:
            return book.edges() if book else edge_reading(source, "table"), source.choices is given
        except NotATable:
            raise
        except ParseError:
            continue
    grid = book.edge_sheets()[0] if book else text_grids(source)[0]
    return Reading(grid, None, grid.head, kind=given.kind or "edges", skip=given.skip or 0), False


def _choices_of(reading: Reading) -> dict[str, Any]:
    titles = reading.titles
    choices = {
        "skip": reading.skip,
        "header": reading.header is not None and not reading.remarked,
        "kind": reading.kind,
    }
    numbers = [cell for row in reading.body[:200] for cell in row.cells[1:]]
    if reading.pairs:
        weight = NONE if reading.weight is None else titles[reading.weight]
        several = ",".join(str(at + 1) for at in reading.targets)
        target = several if reading.targets[1:] else titles[reading.targets[0]]
        choices |= {"source_column": titles[reading.source], "target_column": target, "weight_column": weight}
        choices |= {"target_separator": reading.target_separator} if reading.target_separator else {}
        numbers = [] if reading.weight is None else reading.cells(reading.weight)
    return choices | {"decimal": NumberStyle(reading.grid.source, reading.grid.likely_decimal).mark_of(numbers)}


def _settles_everything(reading: Reading) -> bool:
    """Its titles or comments name the ends and any weight, and direction is said or would merge no rows."""
    if not reading.pairs:
        return reading.kind == "matrix" and reading.titled and not _looks_directed(reading)
    if reading.kind != "edges" or not (reading.titled or (reading.grid.remarks and reading.directed is not None)):
        return False
    others = [at for at in range(len(reading.profiles)) if at not in reading.ends and reading.profile(at).numeric]
    weighed = reading.weight is not None and (
        not reading.header or headers.plain(reading.titles[reading.weight]) == "weight"
    )
    pairs = set(zip(*(reading.profile(end).cells for end in reading.ends[:2]), strict=True))
    return (weighed or not others) and (
        reading.directed is not None or not any(a != b and (b, a) in pairs for a, b in pairs)
    )


def _looks_directed(reading: Reading) -> bool:
    if reading.kind != "matrix" or reading.pairs:
        return bool(reading.directed) and reading.kind != "membership"
    rows = [row.cells for row in reading.body[:_ROWS] if not headers.TOTAL.fullmatch(row.cells[0])]
    body = [cells[reading.named :] for cells in rows]
    with suppress(KeyError):  # the columns may be in another order than the rows
        columns = {name: at for at, name in enumerate((reading.header or [])[reading.named :])}
        order = [columns[cells[0]] for cells in rows]
        body = [[entry(body, row, at) for at in order] for row in range(len(body))] if reading.named else body
    return not is_symmetric(body) and all(any(half) for half in zip(*facing(body), strict=True))
