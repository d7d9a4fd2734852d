"""The form of a filter on a column: a range of its numbers, or some of its values."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QListWidget, QListWidgetItem, QWidget

from guiapp.model import RushmapError, format_number
from guiapp.ui.picture.sentences import elided
from guiapp.ui.state.filter.columns import BY_CORE, BY_DEGREE, Distinct
from guiapp.ui.state.filter.filters import Filter, FilterKind, spelt
from guiapp.ui.state.filter.stepping import FilterStepping
from guiapp.ui.widgets.controls import column, combo, holding, label, row

_WAYS = {"is between": FilterKind.RANGE, "is one of": FilterKind.VALUES}
_MOST_LISTED = 300
_LONG_LIST = 10


def text_line(name: str, text: str = "", placeholder: str = "") -> QLineEdit:
    line = QLineEdit(text, placeholderText=placeholder)
    line.setAccessibleName(name)
    return line


def number_in(line: QLineEdit) -> float | None:
    if not (text := line.text().strip().replace("−", "-")):
        return None
    try:
        if math.isfinite(number := float(text)):
            return number
    except ValueError:
        pass
    raise RushmapError(f"“{text}” is not a number. Write it as in 1200 or 0.5.")


class ColumnForm(QWidget):
    changed = Signal()

    def __init__(self, stepping: FilterStepping, columns: Sequence[Filter], given: Filter) -> None:
        """It opens on the column of ``given``, and on its range or values if it has any."""
        super().__init__()
        self._stepping, self._given = stepping, given
        self._columns = [*columns] if any(map(given.is_on_column_of, columns)) else [*columns, given]
        self._found = Distinct((), (), 0, False)
        self._listed: list[Any] = []
        self._picked: dict[Any, None] = {}
        self.column, self.way = combo("Column", (each.name for each in self._columns)), combo("Test", _WAYS)
        self.low, self.high, self.search = text_line("From"), text_line("To"), text_line("Find a value", "", "Find")
        self.values = QListWidget()
        self.values.setAccessibleName("Values to keep")
        self.values.setSelectionMode(QAbstractItemView.SelectionMode.MultiSelection)
        self.values.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._hint = label(kind="muted", wrap=True)
        self._range = holding(row(self.low, label("and"), self.high))
        self._list = holding(column(self.search, self.values))
        self.setLayout(column(row(self.column, self.way), self._range, self._list, self._hint))
        self._list.hide()
        self.column.setCurrentIndex([given.is_on_column_of(each) for each in self._columns].index(True))
        self.column.currentIndexChanged.connect(self._look_up)
        self.way.currentIndexChanged.connect(self._arrange)
        self.search.textChanged.connect(self._list_values)
        self.values.itemSelectionChanged.connect(self._take_picks)
        for line in (self.low, self.high):
            line.textChanged.connect(self.changed)
        self._look_up()

    @property
    def _kind(self) -> FilterKind:
        return _WAYS[self.way.currentText()]

    def filter(self) -> Filter | None:
        """None while nothing has been said."""
        blank = self._columns[self.column.currentIndex()]
        blank = Filter(self._kind, blank.part, blank.name, blank.column, blank.run_key)
        if self._kind is FilterKind.VALUES:
            return replace(blank, values=tuple(self._picked)) if self._picked else None
        low, high = number_in(self.low), number_in(self.high)
        if low is not None and high is not None and low > high:
            raise RushmapError(f"The range runs backwards: {spelt(low)} is more than {spelt(high)}.")
        return None if low is None and high is None else replace(blank, low=low, high=high)

    def _look_up(self) -> None:
        self._picked = {}
        self._stepping.find_values(self._columns[self.column.currentIndex()], self._show_values)

    def _show_values(self, found: Distinct) -> None:
        chosen = self._columns[self.column.currentIndex()]
        said = self._given if self._given.is_on_column_of(chosen) else chosen
        self._found, self._picked = found, dict.fromkeys(said.values)
        in_range = found.suits_a_range or chosen in (BY_DEGREE, BY_CORE) or said.kind is FilterKind.RANGE
        ends = (found.values[0], found.values[-1]) if found.is_quantity and found.values else (None, None)
        for line, bound, end in zip((self.low, self.high), (said.low, said.high), ends, strict=True):
            line.setText("" if bound is None else spelt(bound, exactly=True))
            line.setPlaceholderText("" if end is None else spelt(end))
        self.search.clear()
        self.search.setVisible(len(found.values) > _LONG_LIST)
        self.way.setEnabled(found.is_quantity)
        self.way.setCurrentIndex(0 if in_range and not said.values else 1)
        self._list_values()
        self._arrange()
        if not self.column.hasFocus() or said is self._given:
            (self.low if self._kind is FilterKind.RANGE else self.values).setFocus()

    def _arrange(self) -> None:
        in_range, more = self._kind is FilterKind.RANGE, len(self._found.values) - _MOST_LISTED
        self._range.setVisible(in_range)
        self._list.setVisible(not in_range)
        beyond = f" The first {_MOST_LISTED} are listed; Find reaches the other {more:,}." if more > 0 else ""
        self._hint.setText("Leave an end empty for no limit." if in_range else "Click the values to keep." + beyond)
        self.changed.emit()

    def _list_values(self) -> None:
        found, wanted = self._found, self.search.text().casefold()
        rows = chain(zip(found.values, found.counts, strict=True), [(None, found.missing)] * bool(found.missing))
        listed = list(islice(((v, n) for v, n in rows if wanted in spelt(v).casefold()), _MOST_LISTED))
        self._listed = [value for value, _ in listed]
        with QSignalBlocker(self.values):
            self.values.clear()
            for value, count in listed:
                item = QListWidgetItem(f"{elided(spelt(value))}   ({format_number(count)})", self.values)
                item.setSelected(value in self._picked)

    def _take_picks(self) -> None:
        """Values that were picked before a search stay picked."""
        unlisted = [value for value in self._picked if value not in self._listed]
        rows = sorted(index.row() for index in self.values.selectedIndexes())
        self._picked = dict.fromkeys([*unlisted, *(self._listed[at] for at in rows)])
        self.changed.emit()
