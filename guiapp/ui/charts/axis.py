"""An axis whose ticks are round numbers, as many as there is room for."""

from __future__ import annotations

import math
from html import escape
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontMetrics

from guiapp.ui.picture.number_format import log_ticks, round_ticks, tick_texts
from guiapp.ui.picture.sentences import in_reading_order
from guiapp.ui.picture.text import pixel_font

_ROOM = {"bottom": 56, "left": 30}  # pixels for each tick
TEXT_PIXELS = 11
_CORNER, _LABEL_MARGIN = 40, 4  # an upright title may run on into the empty corner under its axis


class RoundAxis(pg.AxisItem):
    def __init__(self, side: str) -> None:
        self.title = self.shown_title = ""
        super().__init__(side)
        self.whole = False  # it counts something, so there are no ticks between whole numbers
        self.enableAutoSIPrefix(False)

    def set_title(self, title: str, colour: QColor) -> None:
        self.title, self.shown_title = title, ""
        self.labelStyle = {"color": colour.name(), "font-size": f"{TEXT_PIXELS}px"}
        self.showLabel(bool(title))
        self.resizeEvent()

    def resizeEvent(self, ev: Any = None) -> None:
        """A title that is longer than the axis gives up its brackets first, and then its end."""
        metrics, title = QFontMetrics(pixel_font(TEXT_PIXELS)), self.title
        upright = self.orientation == "left"
        room = int(self.size().height() + _CORNER if upright else self.size().width())
        title = title if metrics.horizontalAdvance(title) <= room else title.partition(" (")[0]
        if (title := metrics.elidedText(title, Qt.TextElideMode.ElideRight, room)) != self.shown_title and self.label:
            self.shown_title = title
            self.labelText = escape(in_reading_order(title))  # pyqtgraph reads it as HTML, and it is the user's text
            self.label.setHtml(self.labelString())
        super().resizeEvent(ev)
        if upright and self.label is not None:
            self.label.setY(max(self.label.y(), self.label.boundingRect().width() - _LABEL_MARGIN))

    def tickValues(self, minVal: float, maxVal: float, size: float) -> list[tuple[float, list[float]]]:
        (low, high), most = sorted((minVal, maxVal)), max(int(size / _ROOM[self.orientation]), 3) + 1
        if self.logMode:
            ticks = log_ticks(10 ** max(low, -300), 10 ** min(high, 300), most)
            return [(1, [math.log10(tick) for tick in ticks])]
        return [(1, round_ticks(low, high, min(most, 11), self.whole))]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self.logMode:
            return tick_texts([float(f"{10**value:.9g}") for value in values], evenly_spaced=False)
        return tick_texts(values)
