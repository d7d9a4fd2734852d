"""A narrow table that keeps its numbers in sight, and makes its cells only as they scroll into view."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QRect,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from guiapp.ui.picture.sentences import in_reading_order
from guiapp.ui.picture.text import pixel_font
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.widgets.controls import style_table
from guiapp.ui.widgets.list_fit import Arrangement, Cells, Fitter
from guiapp.ui.widgets.look import ROW_HEIGHT
from guiapp.ui.widgets.text import tooltip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
EDITABLE = READ_ONLY | Qt.ItemFlag.ItemIsEditable
_MEASURED = 40  # rows from the top that decide the widths, with the last
_MARGINS, _SECOND_LINE = 16, 14
TALL_ROW = ROW_HEIGHT + _SECOND_LINE


class _Model(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.wish = self.shown = Arrangement()
        self.count = 0

    @property
    def columns(self) -> Sequence[Cells]:
        """As shown, and then those that have moved to the second line, which the view hides."""
        return [*self.shown.columns, *self.wish.columns[len(self.shown.columns) :]]

    @property
    def every(self) -> list[Cells]:
        return [*self.wish.columns, *filter(None, [self.wish.second_line])]

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.count

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.columns):
            return None
        if role == Role.TextAlignmentRole:
            return RIGHT if self.columns[section].numeric else LEFT
        return self.columns[section].title if role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        return EDITABLE if index.isValid() and self.columns[index.column()].edit else READ_ONLY

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        cells, line = self.columns[index.column()], index.row()
        match role:
            case Role.DisplayRole:
                return in_reading_order(cells.text(line))
            case Role.EditRole:
                return cells.text(line)
            case Role.TextAlignmentRole:
                return RIGHT if cells.numeric else LEFT
            case Role.ToolTipRole:
                return tooltip("\n".join(f"{each.title}: {each.text(line)}" for each in self.every))
            case Role.DecorationRole if cells.colour and (colour := cells.colour(line)) is not None:
                return qcolour(colour)
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        cells = self.columns[index.column()]
        if cells.edit and value != cells.text(index.row()):
            cells.edit(index.row(), str(value))
        return True


class _TwoLines(QStyledItemDelegate):
    """Keeps each cell to the upper line of its row, where a second line runs under it."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if isinstance(model := index.model(), _Model) and model.shown.second_line:
            option.widget.style().drawPrimitive(
                QStyle.PrimitiveElement.PE_PanelItemViewItem, option, painter, option.widget
            )
            option = QStyleOptionViewItem(option)
            option.rect = option.rect.adjusted(0, 0, 0, ROW_HEIGHT - 2 - option.rect.height())
        super().paint(painter, option, index)


class ListView(QTableView):
    chosen = Signal(list)  # lines, by the user

    def __init__(self, name: str) -> None:
        super().__init__()
        self.rows = _Model(self)
        self._marking, self._roomy = False, True
        self._fitter, self._fitted_width = Fitter((), len), -1
        self.setModel(self.rows)
        style_table(self, name)
        self.setItemDelegate(_TwoLines(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setIconSize(QSize(10, 10))
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setMinimumSectionSize(_MARGINS)
        self.selectionModel().selectionChanged.connect(self._announce)

    def show_rows(self, columns: Sequence[Cells], count: int, second_line: Cells | None = None) -> None:
        """``second_line`` runs under all the columns. A list of the same shape keeps its scroll position."""
        model = self.rows
        reshaped = (count, len(columns)) != (model.count, len(model.columns))
        if reshaped:
            model.beginResetModel()
        model.wish = model.shown = Arrangement(tuple(columns), second_line)
        advance, lines = self.fontMetrics().horizontalAdvance, [*range(min(count, _MEASURED)), *range(count)[-1:]]
        self._fitter = Fitter(lines, lambda text: advance(text) + _MARGINS)
        model.count = count
        if reshaped:
            model.endResetModel()
        self._fit()

    def set_roomy(self, roomy: bool) -> None:
        """Otherwise the second line is left to the tooltip, so that more rows are in sight."""
        if roomy != self._roomy:
            self._roomy = roomy
            self._fit()

    def texts(self) -> list[list[str]]:
        return [[cells.text(line) for cells in self.rows.every] for line in range(self.rows.count)]

    def mark(self, lines: Sequence[int]) -> None:
        """Selects them without a signal."""
        selection = QItemSelection()
        for line in lines:
            selection.select(self.rows.index(line, 0), self.rows.index(line, len(self.rows.columns) - 1))
        self._marking = True
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._marking = False
        if len(lines) == 1:
            self.scrollTo(self.rows.index(lines[0], max(self.columnAt(0), 0)))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if (cells := self.rows.shown.second_line) is None or not self.rows.count:
            return
        room, last = self.viewport().width() - _MARGINS, self.rowAt(self.viewport().height() - 1)
        with QPainter(self.viewport()) as painter:
            painter.setPen(self.palette().placeholderText().color())
            painter.setFont(pixel_font(12))
            for line in range(max(self.rowAt(0), 0), last + 1 if last >= 0 else self.rows.count):
                text = painter.fontMetrics().elidedText(
                    in_reading_order(cells.text(line)), Qt.TextElideMode.ElideRight, room
                )
                top = self.rowViewportPosition(line) + ROW_HEIGHT - 4
                painter.drawText(QRect(_MARGINS // 2, top, room, _SECOND_LINE + 2), LEFT, text)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.viewport().width() != self._fitted_width:
            self._fit()

    def _announce(self) -> None:
        spans = self.selectionModel().selection()
        if not self._marking and spans.count():
            ranges = (range(span.top(), span.bottom() + 1) for span in map(spans.at, range(spans.count())))
            self.chosen.emit([line for each in ranges for line in each])

    def _fit(self) -> None:
        model = self.rows
        # As if the scroll bar were there: taller rows may bring it, and that must not change the arrangement again.
        room = self.maximumViewportSize().width() - self.verticalScrollBar().sizeHint().width()
        shown = self._fitter.arranged(model.wish if self._roomy else replace(model.wish, second_line=None), room)
        model.shown = shown
        for place in range(len(model.columns)):
            self.setColumnHidden(place, place >= len(shown.columns))
        tall = shown.folded or shown.second_line is not None
        self.verticalHeader().setDefaultSectionSize(TALL_ROW if tall else ROW_HEIGHT)
        self._fitted_width = fitted = self.viewport().width()
        for place, width in enumerate(self._fitter.widths(shown.columns, fitted)):
            self.setColumnWidth(place, width)
        if model.columns:
            model.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(model.columns) - 1)
        self.updateGeometries()
        self.viewport().update()
        if self.viewport().width() != fitted:  # the scroll bar came or went meanwhile
            self._fit()
