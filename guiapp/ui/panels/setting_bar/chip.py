"""One filter in the bar."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QCheckBox, QFrame, QPushButton, QStyle, QStyleOptionButton, QStylePainter

from guiapp.ui.picture.sentences import elided, in_reading_order
from guiapp.ui.state.filter.filters import Filter
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import icon_button, literal, row
from guiapp.ui.widgets.look import TIGHT
from guiapp.ui.widgets.text import tooltip

SMALL_BUTTON = 20
_NARROWEST = 56  # pixels
_LONGEST = 28  # letters


class _Title(QPushButton):
    """Short of room, it gives up the middle of its text, since the value at the end matters most."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("kind", "chip")
        self.setMinimumWidth(_NARROWEST)

    def paintEvent(self, _: QPaintEvent) -> None:
        option = QStyleOptionButton()
        self.initStyleOption(option)
        if self.width() < self.sizeHint().width():
            option.text = self.fontMetrics().elidedText(
                self.text(), Qt.TextElideMode.ElideMiddle, self.width() - 2 * TIGHT
            )
        QStylePainter(self).drawControl(QStyle.ControlElement.CE_PushButton, option)


class Chip(QFrame):
    def __init__(self, bench: Workbench, place: int, edit: Callable[[int], None]) -> None:
        super().__init__()
        self._filtering, self._place = bench.filtering, place
        self.setObjectName("chip")
        self.setFixedHeight(SMALL_BUTTON + TIGHT)
        self.switch = QCheckBox()
        self.switch.clicked.connect(self._toggle)
        self.title = _Title()
        self.title.clicked.connect(lambda: edit(place))
        self.previous = icon_button("chevron-left", "Previous value", partial(bench.filter_stepping.step, -1, place))
        self.next = icon_button("chevron-right", "Next value", partial(bench.filter_stepping.step, 1, place))
        self.remove = icon_button("close", "Remove this filter", partial(bench.filtering.put, place, None))
        for small in (self.previous, self.next, self.remove):
            small.setFixedSize(SMALL_BUTTON, SMALL_BUTTON)
        layout = row(self.switch, self.title, self.previous, self.next, self.remove, gap=0)
        layout.setContentsMargins(TIGHT + 2, 0, 2, 0)
        self.setLayout(layout)

    def show_filter(self, shown: Filter) -> None:
        self.switch.setChecked(shown.on)
        self.switch.setAccessibleName(f"Filter {shown.title}")
        self.switch.setToolTip("Switch this filter off" if shown.on else "Switch this filter on")
        self.title.setText(literal(in_reading_order(elided(shown.title, _LONGEST))))
        self.title.setToolTip(tooltip(f"Keeps {shown.part}: {shown.title}"))
        for stepper in (self.previous, self.next):
            stepper.setVisible(shown.on and shown.is_steppable)

    def _toggle(self, on: bool) -> None:
        self._filtering.put(self._place, replace(self._filtering.filters[self._place], on=on))
