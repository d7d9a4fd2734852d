"""A result's curves, with a cursor that follows the player."""

from __future__ import annotations

from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from guiapp.model import Plot
from guiapp.ui.charts.chart import Chart
from guiapp.ui.picture.colours import category_colours
from guiapp.ui.picture.theme import Theme, qcolour
from guiapp.ui.state.playback import Playback
from guiapp.ui.state.spoilers import Spoilers

_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine)
_KEY_ROW, _KEY_COLUMN = 16, 150


class Curves(Chart):
    def __init__(self, playback: Playback, spoilers: Spoilers) -> None:
        super().__init__("Curves")
        self._playback, self._spoilers = playback, spoilers
        self.shown: Plot | None = None
        self._cursor = pg.InfiniteLine(angle=90)
        self.veil = self.new_veil("vertical")
        self._cursor.setZValue(2)
        self._key = pg.LegendItem(colCount=2, verSpacing=-7, labelTextSize="8pt")
        self._key.setFlag(self._key.GraphicsItemFlag.ItemIgnoresTransformations, False)  # so it grows in an export
        self.plotItem.layout.addItem(self._key, 4, 0, 1, 3)  # under the axis, where it hides no curve
        self.scene().sigMouseClicked.connect(self._seek)
        self.plotItem.vb.sigResized.connect(self._arrange_key)
        playback.changed.connect(self._follow_player)

    def draw(self, theme: Theme) -> None:
        plot = self.shown
        assert plot
        self.reset(theme, plot.x_label, plot.y_label)
        self._key.clear()
        self._key.setLabelTextColor(qcolour(theme.text))
        self.setLogMode(plot.log_x, plot.log_y)
        for side, name in (("bottom", "x"), ("left", "y")):
            values = np.concatenate([*(getattr(series, name) for series in plot.series), []])
            self.getAxis(side).whole = bool((values == values.round()).all())
        colours = category_colours(np.arange(len(plot.series)))
        for number, (series, colour) in enumerate(zip(plot.series, colours, strict=True)):
            look: dict[str, Any]
            if series.dots or len(series.x) == 1:
                look = {"pen": None, "symbol": "o", "symbolSize": 5, "symbolPen": None, "symbolBrush": qcolour(colour)}
            else:
                # Wide pens are slow on long curves; dashes let a curve show through one that coincides with it.
                width, style = 2 if len(series.x) < 500 else 1, _DASHES[number // 2 % len(_DASHES)]
                look = {"pen": self.pen(theme.muted, 1) if series.guide else self.pen(colour, width, style)}
            item = self.plotItem.plot(np.asarray(series.x, float), np.asarray(series.y, float), antialias=True, **look)
            item.setZValue(-number)  # where curves coincide, the first stays in sight
            if len(plot.series) > 1:
                self._key.addItem(item, escape(series.label or series.name))
        self._arrange_key()
        self.plotItem.layout.invalidate()  # filling the key has moved it to the top corner
        self.plotItem.layout.activate()
        self.veil.setBrush(qcolour(theme.field))
        self.addItem(self.veil, ignoreBounds=True)
        self._cursor.setPen(qcolour(theme.muted), style=Qt.PenStyle.DashLine)
        self.addItem(self._cursor, ignoreBounds=True)
        self.setRange(xRange=(0, 1), yRange=(0, 1))  # or a flat curve would keep the last plot's span
        self.enableAutoRange()
        self._follow_player()

    def _arrange_key(self) -> None:
        columns = max(self.width() // _KEY_COLUMN, 2)
        if columns != self._key.columnCount:
            self._key.setColumnCount(columns)
        self.plotItem.layout.setRowFixedHeight(4, self.key_height)

    @property
    def key_height(self) -> int:
        count = len(self.shown.series) if self.shown else 0
        rows = -(-count // self._key.columnCount) if count > 1 else 0
        return rows * _KEY_ROW + (8 if rows else 0)

    def _follow_player(self) -> None:
        places, step = self.shown.step_x if self.shown else None, self._playback.step
        at_step = places is not None and step is not None and step < len(places)
        self._cursor.setVisible(at_step)
        self.veil.setVisible(at_step and self._spoilers.hidden_after is not None)
        if at_step and places is not None:
            self._cursor.setValue(float(places[step]))
            ahead = np.sign(places[-1] - places[0]) * np.ptp(places) * 2
            self.veil.setRegion((float(places[step]), float(places[step] + ahead)))

    def _seek(self, click: Any) -> None:
        if self.shown and self.shown.step_x is not None and len(self.shown.step_x):
            x = self.plotItem.vb.mapSceneToView(click.scenePos()).x()
            self._spoilers.look_up(int(np.abs(np.asarray(self.shown.step_x) - x).argmin()))
