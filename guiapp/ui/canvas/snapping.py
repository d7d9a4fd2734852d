"""Draws a node that is being placed onto the lines through its neighbours, or onto a grid."""

from __future__ import annotations

import math

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPen

from guiapp.model import EDGE_LENGTH, CoordinateFrame, Floats, Ints
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.symbols import stroke
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.picture.viewport import Viewport
from guiapp.ui.state.storage.settings import Settings

GUIDES, GRID = "guides", "grid"
_DEFAULTS = {GUIDES: "on", GRID: "off"}
_REACH = 6  # pixels
_NEAREST = 10  # nodes that offer guides; with more, everywhere would be on some guide
_MOST_NODES = 500
_OVERSHOOT = 24  # pixels


class Snapping:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._guides: list[tuple[int, Floats]] = []  # an axis, and two points that share a value on it

    def is_on(self, aid: str) -> bool:
        return self._settings.text(aid, _DEFAULTS[aid]) == "on"

    def toggle(self, aid: str) -> None:
        self._settings.set(aid, "off" if self.is_on(aid) else "on")

    def snapped(self, view: Projection, point: Floats, moving: Ints, free: bool) -> Floats:
        """``point`` is in the drawing. The ``moving`` nodes offer no guides, and a ``free`` point stays as it is."""
        self._guides, network = [], view.scene.column_table.network
        if not free and self.is_on(GRID):
            step = grid_step(view.viewport)
            return np.round(point / step) * step
        is_drawing = network.node_count <= _MOST_NODES and network.frame is not CoordinateFrame.GEOGRAPHIC
        if free or not is_drawing or not self.is_on(GUIDES):
            return point
        others = np.delete(view.scene.positions, moving, axis=0)
        others = others[np.argsort(np.hypot(*(others - point).T))[:_NEAREST]]
        point, found = point.copy(), []
        for axis in (0, 1):
            gaps = np.abs(others - point) * view.viewport.zoom
            in_line = np.flatnonzero((gaps[:, axis] <= _REACH) & (gaps[:, 1 - axis] > 3 * _REACH))
            if len(in_line):
                found.append((axis, others[in_line[np.argmin(gaps[in_line, axis])]]))
                point[axis] = found[-1][1][axis]
        self._guides = [(axis, np.array([point, other])) for axis, other in found]
        return point

    def forget(self) -> None:
        self._guides = []

    def paint(self, painter: QPainter, view: Projection, guides: bool) -> None:
        if self.is_on(GRID):
            _paint_grid(painter, view)
        for axis, ends in self._guides if guides else ():
            line = np.sort(view.viewport.to_screen(ends), axis=0)
            line[:, 1 - axis] += (-_OVERSHOOT, _OVERSHOOT)
            stroke(painter, line.reshape(1, 4), qcolour(view.scene.theme.accent, 0.8), 1, dashed=True)


def grid_step(viewport: Viewport) -> float:
    """Half an edge's usual length, doubled or halved until it is 20 to 40 pixels."""
    return EDGE_LENGTH / 2 * 2.0 ** math.floor(math.log2(40.001 / (viewport.zoom * EDGE_LENGTH / 2)))


def _paint_grid(painter: QPainter, view: Projection) -> None:
    viewport, step = view.viewport, grid_step(view.viewport)
    first = viewport.to_screen(np.ceil(np.array(viewport.to_plane(0, 0)) / step) * step)
    across, down = (
        np.arange(start, end, step * viewport.zoom)
        for start, end in zip(first, (viewport.width, viewport.height), strict=True)
    )
    painter.setPen(QPen(qcolour(view.scene.theme.muted, 0.6), 1.8, c=Qt.PenCapStyle.RoundCap))
    painter.drawPoints([QPointF(x, y) for x in across.tolist() for y in down.tolist()])
