"""One column against another. Clicking a point, or dragging a box round some, selects them."""

from __future__ import annotations

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF

from guiapp.model import Floats, Ints, as_ints
from guiapp.ui.charts.chart import Chart
from guiapp.ui.charts.scatter_points import ScatterPoints
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.picture.sentences import elided, in_reading_order
from guiapp.ui.picture.text import pixel_font
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.text import tooltip

_REACH = 8  # pixels
_MOST_NAMED = 12
_ROOM_FOR_NAMES = 400  # pixels of width below which only selected points are named


class Scatter(Chart):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Scatter plot")
        self._bench = bench
        self.points: ScatterPoints | None = None
        self.names: list[pg.TextItem] = []
        self._dots, self.chosen = pg.ScatterPlotItem(pen=None), pg.ScatterPlotItem()
        self._view = self.plotItem.vb
        self._view.mouseDragEvent = self._drag
        self._view.sigResized.connect(self._show_selection)
        self.scene().sigMouseClicked.connect(self._click)
        self.scene().sigMouseMoved.connect(self._hover)
        bench.document.selected.connect(self._show_selection)

    def draw(self, points: ScatterPoints | None) -> None:
        self.points, self.names, theme = points, [], self._bench.scene_controller.theme
        self.reset(theme, *(points.titles if points else ("", "")))
        if points is None or not len(points.rows):
            self.points = None
            return
        for side, places in zip(("bottom", "left"), points.places[points.drawn].T, strict=True):
            self.getAxis(side).setLogMode(points.log)
            self.getAxis(side).whole = bool((places == places.round()).all())
        few = len(points.drawn) < 1000
        self._dots.setData(pos=points.places[points.drawn], size=7 if few else 4, brush=qcolour(theme.muted, 0.6))
        self.addItem(self._dots)
        self.addItem(self.chosen)
        x_range, y_range = ((axis.min(), axis.max()) for axis in points.places.T)
        self.setRange(xRange=x_range, yRange=y_range, padding=0.06)
        self._show_selection()

    def _usable(self) -> ScatterPoints | None:
        points = self.points
        return points if points and points.column_table.network.graph is self._bench.document.network.graph else None

    def _show_selection(self) -> None:
        if not (points := self._usable()) or not self.isVisible():
            return
        theme = self._bench.scene_controller.theme
        chosen = points.of_rows(self._bench.document.selection.rows(points.part))
        self.chosen.setData(pos=points.places[chosen], size=9, brush=qcolour(theme.accent), pen=qcolour(theme.field))
        notable = points.notable() if self.width() > _ROOM_FOR_NAMES else []
        self._name(points, chosen.tolist() if len(chosen) <= _MOST_NAMED else [], notable)

    def _name(self, points: ScatterPoints, chosen: list[int], notable: list[int]) -> None:
        """Each name stands beside its point, on the side with more room, unless it would cover names or points."""
        for item in self.names:
            self.removeItem(item)
        self.names, font = [], pixel_font(11)
        taken: list[QRectF] = []
        dots, pixel = points.places[points.drawn], np.array(self._view.viewPixelSize())
        for point in (*chosen, *notable):
            text = in_reading_order(elided(points.column_table.name(points.part, int(points.rows[point])), 24))
            leftward, at = bool(points.shares[point, 0] > 0.75), QPointF(*points.places[point])
            width = QFontMetricsF(font).horizontalAdvance(text) + 12
            box = QRectF(-width * leftward, -7, width, 14).translated(self._view.mapViewToScene(at))
            across, up = ((dots - points.places[point]) / pixel * (-1 if leftward else 1)).T
            crowded = np.count_nonzero((across > 3) & (across < width) & (np.abs(up) < 8)) > 1
            if not any(map(box.intersects, taken)) and (point in chosen or not crowded):
                taken.append(box)
                item = pg.TextItem(
                    f" {text} ", qcolour(self._bench.scene_controller.theme.text), anchor=(leftward, 0.5)
                )
                item.setFont(font)
                item.setPos(at)
                self.addItem(item, ignoreBounds=True)
                self.names.append(item)

    def _place(self, at: QPointF) -> Floats:
        return np.array(self._view.mapSceneToView(at).toTuple())

    def _nearest(self, points: ScatterPoints, at: QPointF) -> int | None:
        return points.nearest(self._place(at), _REACH * np.array(self._view.viewPixelSize()))

    def _select(self, points: ScatterPoints, rows: Ints, event: Any) -> None:
        document, selection = self._bench.document, Selection.of(points.part, rows)
        adding = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        self.select(document, document.selection.toggled(selection) if adding else selection)

    def _click(self, click: Any) -> None:
        if points := self._usable():
            point = self._nearest(points, click.scenePos())
            self._select(points, as_ints() if point is None else points.within(*points.places[[point, point]]), click)

    def _drag(self, drag: Any, axis: int | None = None) -> None:
        drag.accept()
        if not drag.isFinish():
            self._view.updateScaleBox(drag.buttonDownPos(), drag.pos())
            self._view.rbScaleBox.setPen(self.pen(self._bench.scene_controller.theme.accent, 1))
            self._view.rbScaleBox.setBrush(qcolour(self._bench.scene_controller.theme.accent, 0.12))
            return
        self._view.rbScaleBox.hide()
        if points := self._usable():
            corners = self._place(drag.buttonDownScenePos()), self._place(drag.scenePos())
            self._select(points, points.within(*corners), drag)

    def _hover(self, at: QPointF) -> None:
        points = self._usable()
        if points is None or (point := self._nearest(points, at)) is None:
            self.setToolTip("Click a point, or drag a box, to select.")
            return
        row, columns = int(points.rows[point]), points.column_table.columns(points.part)
        values = [f"{title}: {cell_text(columns[title][row])}" for title in reversed(points.titles)]
        self.setToolTip(tooltip("\n".join([points.column_table.name(points.part, row), *values])))
