"""The first rows of a table, with each column's role above it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QTableWidget, QTableWidgetItem

from guiapp.ui.widgets.controls import combo, refill, style_table
from guiapp.ui.widgets.look import application

ATTRIBUTE = "attribute"  # the role of a column that has no other
_MOST_COLUMNS = 60
_BOX_HEIGHT, _TITLE_HEIGHT, _NARROWEST, _WIDEST = 28, 26, 112, 220


class ColumnRole(NamedTuple):
    role: str
    offered: Sequence[str]


class RoleTable(QTableWidget):
    role_chosen = Signal(int, str)

    def __init__(self) -> None:
        super().__init__()
        style_table(self, "First rows")
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.boxes: list[QComboBox] = []
        self._with_roles = 0
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom)
        header.sectionResized.connect(self._place_boxes)
        self.horizontalScrollBar().valueChanged.connect(self._place_boxes)

    def show_rows(self, titles: Sequence[str], rows: Sequence[Sequence[str]], roles: Sequence[ColumnRole]) -> None:
        """A matrix has no ``roles``."""
        titles, roles = titles[:_MOST_COLUMNS], roles[:_MOST_COLUMNS]
        self.setRowCount(0)
        self.setColumnCount(len(titles))
        self.setRowCount(len(rows))
        self.setHorizontalHeaderLabels(list(titles))
        tint = application().palette().highlight().color()  # the style sheet gives a table a paler one
        tint.setAlpha(36)
        marked = {place for place, column in enumerate(roles) if column.role != ATTRIBUTE}
        for line, cells in enumerate(rows):
            for place, text in enumerate(cells[: len(titles)]):
                item = QTableWidgetItem(text[:200])
                if place in marked:
                    item.setBackground(tint)
                self.setItem(line, place, item)
        self._show_roles(titles, roles)
        self.resizeColumnsToContents()
        for place in range(len(titles)):
            self.setColumnWidth(place, min(max(self.columnWidth(place), _NARROWEST * bool(roles)), _WIDEST))
        self._place_boxes()

    def _show_roles(self, titles: Sequence[str], roles: Sequence[ColumnRole]) -> None:
        self._with_roles = len(roles)
        self.horizontalHeader().setFixedHeight(_TITLE_HEIGHT + _BOX_HEIGHT * bool(roles))
        self.updateGeometries()
        while len(self.boxes) < len(roles):
            box = combo("")
            box.setParent(self.horizontalHeader())
            box.textActivated.connect(partial(self.role_chosen.emit, len(self.boxes)))
            self.boxes.append(box)
        for box, title, (role, offered) in zip(self.boxes, titles, roles, strict=False):
            refill(box, offered, list(offered).index(role))
            box.setAccessibleName(f"Role of {title}")
            box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)
            box.setStyleSheet("" if role == ATTRIBUTE else "QComboBox { font-weight: 600; }")

    def _place_boxes(self) -> None:
        header = self.horizontalHeader()
        for place, box in enumerate(self.boxes):
            box.setVisible(place < self._with_roles)
            box.setGeometry(
                header.sectionViewportPosition(place) + 2, 2, header.sectionSize(place) - 4, _BOX_HEIGHT - 2
            )
