"""The nodes or edges in order of whatever colours them."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView

from guiapp.model.arrays import is_quantity
from guiapp.ui.panels.table import DataTable
from guiapp.ui.panels.table_columns import TableColumn, name_column, value_column
from guiapp.ui.panels.table_model import Listing
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.column_table import ColumnTable
from guiapp.ui.state.workbench import Workbench

_WIDEST_TITLE = 130


class Ranking(DataTable):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench, Part.NODES, "Ranking")
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setSectionsClickable(False)
        self.setCornerButtonEnabled(False)
        bench.scene_controller.appearance_changed.connect(self.refresh)

    def title_for(self, part: Part, categories: bool = True) -> str | None:
        """The column of numbers that colours the part, or else the result's own, or else any that colours it."""
        scene_controller = self.bench.scene_controller
        column_table, colour = scene_controller.scene.column_table, scene_controller.appearance.of(part).colour
        columns = column_table.columns(part)
        titles = [title for title in (colour, self.own_title(part)) if title and title in columns]
        numbers = [title for title in titles if is_quantity(columns[title])]
        return next(iter(numbers + titles * categories), None)

    def own_title(self, part: Part) -> str | None:
        """Of the column that the result itself suggests."""
        return self.bench.scene_controller.scene.column_table.displayed(part)

    def plan(self, column_table: ColumnTable) -> tuple[list[TableColumn], tuple[str, bool] | None]:
        if (title := self.title_for(self.part)) is None:
            return [name_column(column_table, self.part)], None
        values = value_column(column_table, self.part, title)
        descending = values.numeric != column_table.lowest_first(self.part, title)
        if values.origin:  # it says in full, under the pointer, what the brackets do; the names need their room
            values = replace(values, title=title.partition(" (")[0])
        return [name_column(column_table, self.part), values], (values.title, descending)

    def fit_columns(self, listing: Listing) -> None:
        """The values get the room that they need, and a long name is cut short."""
        self.verticalHeader().setVisible(listing.columns[-1].numeric)  # only numbers make a ranking
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        if len(listing.columns) > 1:
            numbers = max(map(self.fontMetrics().horizontalAdvance, listing.extremes[1]), default=_WIDEST_TITLE)
            self.setColumnWidth(1, max(numbers + 24, min(self.horizontalHeader().sectionSizeHint(1), _WIDEST_TITLE)))
