"""What every gesture knows: where it began, what it grabbed, and whether it is a click or a drag."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPainter

from guiapp.model import Floats
from guiapp.ui.canvas.scene_view import SceneView
from guiapp.ui.canvas.snapping import Snapping
from guiapp.ui.state.selection import Selection

SLOP = 5  # pixels that a click may wander
EXTENDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class Gesture:
    def __init__(self, canvas: SceneView, snapping: Snapping, press: QMouseEvent) -> None:
        self.canvas, self.document, self.snapping = canvas, canvas.bench.document, snapping
        snapping.forget()
        self.button, self.extending = press.button(), bool(press.modifiers() & EXTENDING)
        self.start = self.point = press.position()
        self.grabbed = canvas.under(self.start)
        self.dragged = self.free = False
        self.double = press.type() == QEvent.Type.MouseButtonDblClick

    def move(self, event: QMouseEvent) -> None:
        point, self.free = event.position(), bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)
        self.dragged = self.dragged or (point - self.start).manhattanLength() > SLOP
        if self.dragged:
            previous, self.point = self.point, point
            self.drag(previous)

    @property
    def shift(self) -> Floats:
        """How far the pointer has gone, in the drawing."""
        return np.array((self.point - self.start).toTuple()) / self.canvas.camera.viewport.zoom

    def drag(self, previous: QPointF) -> None:
        pass

    def finish(self) -> None:
        pass

    def paint(self, painter: QPainter) -> None:
        pass

    def pick(self, picked: Selection) -> None:
        self.document.select(self.document.selection.toggled(picked) if self.extending else picked)
        if self.double and not self.dragged and not self.extending and len(picked):
            self.canvas.edit_requested.emit()
