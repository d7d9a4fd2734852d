"""A result's curves, with a cursor that follows the player."""

from __future__ import annotations

from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from guiapp.model import Floats, Plot
from guiapp.ui.charts.chart import Chart
from guiapp.ui.picture.colours import category_colours
from guiapp.ui.picture.legend import brief
from guiapp.ui.picture.theme import Theme, qcolour
from guiapp.ui.state.playback import Playback

_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine)
_KEY_ROW = 16


def _log_ticks(columns: list[Floats]) -> list[list[tuple[float, str]]]:
    """pyqtgraph would label every integer multiple, one on top of another."""
    powers = np.log10([value for column in columns for value in column if value > 0] or [1])
    multiples = (1, 2, 5) if np.ptp(powers) < 1.7 else (1,)
    values = [m * 10.0**power for power in range(int(powers.min()) - 1, int(powers.max()) + 2) for m in multiples]
    return [[(np.log10(value), brief(value)) for value in values]]


def _count_ticks(columns: list[Floats]) -> list[list[tuple[float, str]]] | None:
    """A short run of whole numbers gets no ticks between them."""
    values = np.concatenate([*columns, []])
    if not len(values) or not (values == np.round(values)).all() or not np.ptp(values) <= 6:
        return None
    return [[(value, brief(value)) for value in range(int(values.min()), int(values.max()) + 1)]]


class Curves(Chart):
    def __init__(self, playback: Playback) -> None:
        super().__init__("Curves")
        self._playback = playback
        self.shown: Plot | None = None
        self._cursor = pg.InfiniteLine(angle=90)
        self._key = pg.LegendItem(colCount=2, verSpacing=-7, labelTextSize="8pt")
        self._key.setFlag(self._key.GraphicsItemFlag.ItemIgnoresTransformations, False)  # so it grows in an export
        self.plotItem.layout.addItem(self._key, 4, 0, 1, 3)  # under the axis, where it hides no curve
        self.scene().sigMouseClicked.connect(self._seek)
        playback.changed.connect(self._follow_player)

    def draw(self, plot: Plot, theme: Theme) -> None:
        self.shown = plot
        self.reset(theme, plot.x_label, plot.y_label)
        self._key.clear()
        self._key.setLabelTextColor(qcolour(theme.text))
        self.setLogMode(plot.log_x, plot.log_y)
        for side, log, values in (("bottom", plot.log_x, "x"), ("left", plot.log_y, "y")):
            self.getAxis(side).setTicks(
                (_log_ticks if log else _count_ticks)([getattr(s, values) for s in plot.series])
            )
        colours = category_colours(np.arange(len(plot.series)))
        for number, (series, colour) in enumerate(zip(plot.series, colours, strict=True)):
            look: dict[str, Any]
            if series.dots or len(series.x) == 1:
                look = {"pen": None, "symbol": "o", "symbolSize": 5, "symbolPen": None, "symbolBrush": qcolour(colour)}
            else:
                # Wide pens are slow on long curves; dashes let a curve show through one that coincides with it.
                width, style = 2 if len(series.x) < 500 else 1, _DASHES[number // 2 % len(_DASHES)]
                look = {"pen": self.pen(colour, width, style)}
            item = self.plotItem.plot(np.asarray(series.x, float), np.asarray(series.y, float), antialias=True, **look)
            item.setZValue(-number)  # where curves coincide, the first stays in sight
            if len(plot.series) > 1:
                self._key.addItem(item, escape(series.name))
        rows = (len(plot.series) + 1) // 2 if len(plot.series) > 1 else 0
        self.plotItem.layout.setRowFixedHeight(4, rows * _KEY_ROW + (8 if rows else 0))
        self.setMinimumHeight(165 + rows * _KEY_ROW)
        self._cursor.setPen(qcolour(theme.muted), style=Qt.PenStyle.DashLine)
        self.addItem(self._cursor, ignoreBounds=True)
        self.setRange(xRange=(0, 1), yRange=(0, 1))  # or a flat curve would keep the last plot's span
        self.enableAutoRange()
        self._follow_player()

    def _follow_player(self) -> None:
        places, step = self.shown.step_x if self.shown else None, self._playback.step
        self._cursor.setVisible(places is not None and step is not None and step < len(places))
        if self._cursor.isVisible() and places is not None:
            self._cursor.setValue(float(places[step]))

    def _seek(self, click: Any) -> None:
        if self.shown and self.shown.step_x is not None and len(self.shown.step_x):
            x = self.plotItem.vb.mapSceneToView(click.scenePos()).x()
            self._playback.seek(int(np.abs(np.asarray(self.shown.step_x) - x).argmin()))
