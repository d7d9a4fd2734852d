"""A table of nodes or edges that shares the canvas's selection."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import (
    QItemSelection,
    QItemSelectionModel,
    Qt,
    Signal,
)
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QTableView, QWidget

from guiapp.model import Progress, as_ints
from guiapp.ui.panels.table_columns import TableColumn, every_column, extreme_texts, sorted_rows, text_of
from guiapp.ui.panels.table_model import Listing, ListingModel
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.column_table import ColumnTable
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import style_table

_MOST_NATIVE = 300  # Qt asks about every selected row when it paints, so a larger selection is only tinted
_CELL_MARGINS, _WIDEST_TITLE = 24, 260


class DataTable(QTableView):
    picked = Signal()

    def __init__(self, bench: Workbench, part: Part, name: str) -> None:
        super().__init__()
        self.bench, self.part = bench, part
        self.rows = ListingModel(bench, part, self)
        self._queue = f"table {name}"
        self._mirroring = False
        self._sorted_by: tuple[str, bool] | None = None  # title, descending
        self.setModel(self.rows)
        style_table(self, name)
        self.horizontalHeader().setDefaultSectionSize(124)
        self.horizontalHeader().sectionClicked.connect(self._sort)
        self.selectionModel().selectionChanged.connect(self._share_selection)
        bench.scene_controller.columns_changed.connect(self.refresh)
        bench.document.selected.connect(self._follow_selection)

    def plan(self, column_table: ColumnTable) -> tuple[list[TableColumn], tuple[str, bool] | None]:
        """The columns, and the title and direction to sort by."""
        return every_column(column_table, self.part), self._sorted_by

    def refresh(self) -> None:
        if not self.isVisible():
            return
        column_table, part = self.bench.scene_controller.scene.column_table, self.part
        columns, sorted_by = self.plan(column_table)
        title, descending = sorted_by or (None, False)
        key = next((column for column in reversed(columns) if column.title == title), None)

        def work(_: Progress) -> Listing:
            rows = sorted_rows(key, descending) if key else np.arange(column_table.count(part))
            texts = [text_of(column) for column in columns]
            return Listing(column_table, part, columns, rows, texts, list(map(extreme_texts, columns, texts)))

        self.bench.jobs.enqueue(self._queue, Task(work, self.show_listing), is_small(column_table.network))

    def show_listing(self, listing: Listing) -> None:
        if self.state() == QTableView.State.EditingState:
            return  # the rows must not move under an open editor; closing it refreshes
        self._mirroring = True
        self.rows.show(listing)
        self._mirror(scroll=False)
        self.fit_columns(listing)

    def fit_columns(self, listing: Listing) -> None:
        """Widens each column to its numbers and its title."""
        for section, texts in enumerate(listing.extremes):
            needed = max(map(self.fontMetrics().horizontalAdvance, texts), default=0) + _CELL_MARGINS
            needed = max(needed, min(self.horizontalHeader().sectionSizeHint(section), _WIDEST_TITLE))
            if needed > self.columnWidth(section):
                self.setColumnWidth(section, needed)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def selectAll(self) -> None:
        if self.rows.current:
            self.bench.document.select(Selection.of(self.rows.listing.part, self.rows.listing.rows))

    def _sort(self, section: int) -> None:
        column = self.rows.listing.columns[section]
        descending = column.numeric != (self._sorted_by == (column.title, column.numeric))
        self._sorted_by = (column.title, descending)
        order = Qt.SortOrder.DescendingOrder if descending else Qt.SortOrder.AscendingOrder
        self.horizontalHeader().setSortIndicatorShown(True)
        self.horizontalHeader().setSortIndicator(section, order)
        self.refresh()

    def _share_selection(self) -> None:
        if self._mirroring or not self.rows.current:
            return
        listing, spans = self.rows.listing, self.selectionModel().selection()
        lines = [np.arange(span.top(), span.bottom() + 1) for span in map(spans.at, range(spans.count()))]
        rows = listing.rows[np.concatenate(lines)] if lines else as_ints()
        self._mirroring = len(rows) <= _MOST_NATIVE
        self.rows.tinted = None
        self.bench.document.select(Selection.of(listing.part, rows))
        self._mirroring = False
        self.viewport().update()
        self.picked.emit()

    def _follow_selection(self) -> None:
        if not self._mirroring and self.isVisible():
            self._mirror(scroll=True)

    def _mirror(self, scroll: bool) -> None:
        listing, model = self.rows.listing, self.rows
        chosen = np.zeros(listing.column_table.count(listing.part), dtype=bool)
        if model.current:
            chosen[self.bench.document.selection.rows(listing.part)] = True
        lines = np.flatnonzero(chosen[listing.rows])
        model.tinted = chosen[listing.rows] if len(lines) > _MOST_NATIVE else None
        selection = QItemSelection()
        for line in lines.tolist() if model.tinted is None else ():
            selection.select(model.index(line, 0), model.index(line, len(listing.columns) - 1))
        self._mirroring = True
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._mirroring = False
        if scroll and len(lines):
            self.scrollTo(model.index(int(lines[0]), max(self.columnAt(0), 0)))
        self.viewport().update()
