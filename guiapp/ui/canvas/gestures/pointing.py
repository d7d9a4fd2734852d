"""Gestures that leave the network as it is: panning and selecting."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPen

from guiapp.ui.canvas.gestures.base import Gesture
from guiapp.ui.canvas.scene_view import SceneView
from guiapp.ui.canvas.snapping import Snapping
from guiapp.ui.picture.projection import Box
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.state.selection import Selection


class Pan(Gesture):
    def drag(self, previous: QPointF) -> None:
        self.canvas.camera.pan(self.point.x() - previous.x(), self.point.y() - previous.y())

    def finish(self) -> None:
        if self.dragged or self.button == Qt.MouseButton.MiddleButton:
            return
        if self.button == Qt.MouseButton.LeftButton:
            self.pick(self.grabbed)
            return
        if not len(self.grabbed) or not self.document.selection.holds(self.grabbed):
            self.document.select(self.grabbed)
        self.canvas.menu_requested.emit(self.canvas.mapToGlobal(self.start.toPoint()))


class RubberBand(Gesture):
    def finish(self) -> None:
        box = QRectF(self.start, self.point).normalized()
        within = Box(box.left(), box.top(), box.right(), box.bottom())
        self.pick(Selection(*self.canvas.view.within(within)) if self.dragged else self.grabbed)

    def paint(self, painter: QPainter) -> None:
        accent = self.canvas.scene.theme.accent
        painter.setPen(QPen(qcolour(accent), 1))
        painter.setBrush(qcolour(accent, 0.12))
        if self.dragged:
            painter.drawRect(QRectF(self.start, self.point).normalized())


class LegendClick(RubberBand):
    def __init__(self, canvas: SceneView, snapping: Snapping, press: QMouseEvent, members: Selection) -> None:
        super().__init__(canvas, snapping, press)
        self.grabbed, self.double = members, False
