"""A workbook, and which of its sheets hold the edges and the nodes."""

from __future__ import annotations

import io
import warnings
from functools import cache, partial

from guiapp.formats.core import limits
from guiapp.formats.core.choices import NONE, Choices
from guiapp.formats.core.errors import ParseError
from guiapp.formats.core.export import CREATOR
from guiapp.formats.core.source import Source
from guiapp.formats.tables import headers
from guiapp.formats.tables.guessing import best_reading
from guiapp.formats.tables.node_columns import find_node_columns
from guiapp.formats.tables.reading import Reading
from guiapp.formats.tables.split_ends import with_split_ends
from guiapp.formats.tables.worksheet import MOST_ROWS, Values, Worksheet, workbook_errors
from guiapp.model import CoordinateFrame

_EDGE_SHEETS = ("edges", "links", "edgelist", "arcs", "ties", "connections")
_NODE_SHEETS = ("nodes", "vertices", "nodelist", "elements")
_PLAINLY_A_NETWORK = 10  # points


class Workbook:
    def __init__(self, source: Source) -> None:
        self.source, self.is_ours = source, False
        self.frame: CoordinateFrame | None = None  # of its x and y, if it says
        self._contents: dict[str, tuple[Values, int]] = {}
        # Opening the archive checks the unpacked size.
        members = source.archive.namelist() if source.is_archive else []
        with workbook_errors(), warnings.catch_warnings(action="ignore"):
            is_xlsx = "[Content_Types].xml" in members and "xl/workbook.bin" not in members
            (self._open_xlsx if is_xlsx else self._open_other)()
        self.names = list(self._contents)
        self.sheet = cache(self._sheet)

    def _open_xlsx(self) -> None:
        """Row by row, so that a large sheet can be previewed and cancelled."""
        import openpyxl

        book = openpyxl.load_workbook(io.BytesIO(self.source.data), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            self._contents[sheet.title] = partial(sheet.iter_rows, values_only=True), sheet.max_row or MOST_ROWS
            sheet.reset_dimensions()  # many programs get them wrong
        self.is_ours = book.properties.creator == CREATOR  # elsewhere, numbers are often stored as text
        if self.is_ours:
            says = book.properties.category == CoordinateFrame.Y_UP  # the first version wrote y down, and did not say
            self.frame = CoordinateFrame.Y_UP if says else CoordinateFrame.Y_DOWN

    def _open_other(self) -> None:
        from python_calamine import CalamineWorkbook, PasswordError

        try:
            book = CalamineWorkbook.from_filelike(io.BytesIO(self.source.data))
        except Exception as error:
            if isinstance(error, PasswordError) or "EncryptedPackage".encode("utf-16-le") in self.source.data:
                raise ParseError("the workbook has a password. Save a copy without one.") from None
            raise
        for name in book.sheet_names:
            self.source.progress.check()
            sheet = book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            limits.CELLS.check((last_row + 1) * (last_column + 1))
            self._contents[name] = cache(partial(sheet.to_python, skip_empty_area=False)), last_row + 1

    def _sheet(self, name: str) -> Worksheet:
        return Worksheet(name, *self._contents[name], self.source, self.is_ours, self.names)

    def chosen(self, choice: str) -> Worksheet:
        return self.sheet(self.names[headers.chosen(self.names, choice, "sheet")])

    def filled(self, likeliest: tuple[str, ...] = _NODE_SHEETS) -> list[Worksheet]:
        """The sheet with one of these names, or else all that hold anything."""
        named = headers.find(self.names, likeliest)
        if named is not None and self.sheet(self.names[named]).head:
            return [self.sheet(self.names[named])]
        if not (sheets := [sheet for sheet in map(self.sheet, self.names) if sheet.head]):
            raise ParseError("the workbook is empty.")
        return sheets

    def edge_sheets(self) -> list[Worksheet]:
        choice = self.source.choices.sheet
        return [self.chosen(choice)] if choice else self.filled(_EDGE_SHEETS)

    def edges(self) -> Reading:
        """Of the chosen sheet, or the one named for edges, or the first that most looks like a network."""
        readings, refusals = [], []
        for sheet in self.edge_sheets():
            try:
                readings.append(best_reading(with_split_ends([sheet]), self.source.choices))
            except ParseError as refusal:
                refusals.append(refusal)
        if not readings:
            raise refusals[0]
        return max(
            readings, key=lambda r: (r.titled, _links_its_nodes(r), min(r.score, _PLAINLY_A_NETWORK), len(r.body) > 1)
        )

    def nodes_beside(self, edges: Reading) -> Worksheet | None:
        """The chosen sheet, or the one named for nodes, or one with a row for each of most nodes of the edges."""
        choice = None if self.source.choices.node_table else self.source.choices.node_sheet
        if choice:
            return None if choice.lower() == NONE else self.chosen(choice)
        others = [sheet for sheet in self.filled() if sheet.name != edges.grid.choices()["sheet"]]
        if others and headers.plain(others[0].name) in _NODE_SHEETS:
            return others[0]
        shares = {sheet: _coverage(sheet, edges) for sheet in others}
        return max((sheet for sheet in shares if shares[sheet] > 0.6), key=shares.__getitem__, default=None)


def _links_its_nodes(reading: Reading) -> bool:
    """Whether some node is a source in one row and a target in another, or the sheet is a square."""
    if not reading.pairs:
        return reading.kind != "membership"
    return bool(reading.profile(reading.source).counts & reading.profile(reading.targets[0]).counts)


def _coverage(sheet: Worksheet, edges: Reading) -> float:
    """The share of the nodes that have one row of their own in the sheet; 0 if it holds more edges."""
    names = edges.names()
    columns = find_node_columns(sheet, names, Choices())
    key = columns.profiles[columns.key]
    if not key.unique or columns.titles == edges.titles or (not edges.pairs and len(columns.titles) > len(key.counts)):
        return 0
    if headers.names_ends(columns.titles, 5.5):
        return 0
    found = len(key.counts.keys() & names)
    # Both sheets may be known only by their first rows.
    return 1.0 if found > 100 else found / max(len(names), 1)
