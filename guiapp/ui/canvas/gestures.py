"""What a press, drag and release of the mouse does under each tool."""

from __future__ import annotations

from dataclasses import replace
from enum import StrEnum
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPen

from guiapp.model import Ints, Network, as_ints, editing
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.marks import ring, stroke
from guiapp.ui.picture.projection import Box
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.state.document import Selection

if TYPE_CHECKING:
    from guiapp.ui.canvas.widget import Canvas

_SLOP = 5  # pixels that a click may wander
_EXTENDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class Tool(StrEnum):
    SELECT = "Select"
    DRAW = "Draw"
    ERASE = "Erase"
    PAN = "Pan"


HINTS = {
    Tool.SELECT: "Click or drag a box to select · drag a node to move it · right-drag to pan · scroll to zoom",
    Tool.DRAW: "Click for a node · drag from a node for an edge · Shift-drag to move · double-click to rename",
    Tool.ERASE: "Click, or drag across, nodes and edges to erase them",
    Tool.PAN: "Drag to pan · scroll to zoom",
}


class Gesture:
    def __init__(self, canvas: Canvas, press: QMouseEvent) -> None:
        self.canvas, self.document = canvas, canvas.bench.document
        self.button, self.extending = press.button(), bool(press.modifiers() & _EXTENDING)
        self.start = self.point = press.position()
        self.grabbed = canvas.under(self.start)
        self.dragged = False
        self.double = press.type() == QEvent.Type.MouseButtonDblClick

    def move(self, point: QPointF) -> None:
        self.dragged = self.dragged or (point - self.start).manhattanLength() > _SLOP
        if self.dragged:
            previous, self.point = self.point, point
            self.drag(previous)

    def drag(self, previous: QPointF) -> None:
        pass

    def finish(self) -> None:
        pass

    def paint(self, painter: QPainter) -> None:
        pass

    def pick(self, picked: Selection) -> None:
        self.document.select(self.document.selection.toggled(picked) if self.extending else picked)
        if self.double and not self.dragged and not self.extending and len(picked):
            self.canvas.editor.open()


def begin(canvas: Canvas, press: QMouseEvent) -> Gesture:
    if press.button() != Qt.MouseButton.LeftButton or canvas.tool is Tool.PAN or not canvas.ready:
        return Pan(canvas, press)
    on_node = len(canvas.under(press.position()).nodes) > 0
    if canvas.tool is Tool.ERASE:
        return Erase(canvas, press)
    if canvas.tool is Tool.DRAW and not press.modifiers() & _EXTENDING:
        return Draw(canvas, press)
    return Move(canvas, press) if on_node else RubberBand(canvas, press)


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


class Move(Gesture):
    _edges: Ints | None = None

    def _shift(self) -> np.ndarray:
        return np.array((self.point - self.start).toTuple()) / self.canvas.camera.viewport.zoom

    def drag(self, previous: QPointF) -> None:
        if self._edges is None:
            self.document.hold_still()
            if not self.document.selection.holds(self.grabbed):
                self.pick(self.grabbed)
            graph, node = self.document.network.graph, self.grabbed.nodes[0]
            self._edges = as_ints(np.flatnonzero((graph.sources == node) | (graph.targets == node))[:200])
        self.canvas.displace(self.document.selection.nodes, self._shift())

    def finish(self) -> None:
        if self.dragged:
            nodes, shift = self.document.selection.nodes, self._shift()
            self.document.edit("move", lambda network: editing.move(network, nodes, shift))
        else:
            self.pick(self.grabbed)

    def paint(self, painter: QPainter) -> None:
        # A large picture takes a moment to catch up; meanwhile the node's edges follow the pointer here.
        if self._edges is not None and not self.canvas.renderer.settled:
            stroke(painter, self.canvas.view.lines(self._edges), qcolour(self.canvas.scene.theme.accent, 0.7), 1)


class Draw(Gesture):
    def finish(self) -> None:
        source, target = self.grabbed.nodes.tolist(), self.canvas.under(self.point).nodes.tolist()
        short = QLineF(self.start, self.point).length() < 2 * self.canvas.view.radius + _SLOP
        if (source and (source == target or (short and not target))) or (short and len(self.grabbed.edges)):
            self.pick(self.grabbed)
            return
        ends = [(source, self.start)] if short and not target else [(source, self.start), (target, self.point)]
        viewport = self.canvas.camera.viewport

        def draw(network: Network) -> Network:
            nodes = []
            for node, point in ends:
                if not node:
                    network = editing.add_node(network, viewport.to_plane(point.x(), point.y()))
                nodes.append(node[0] if node else network.node_count - 1)
            return editing.add_edges(network, [nodes]) if len(nodes) == 2 else network

        self.canvas.camera.fitting = False
        self.document.edit("add edge" if len(ends) == 2 else "add node", draw)

    def paint(self, painter: QPainter) -> None:
        if not self.dragged:
            return
        view, accent = self.canvas.view, qcolour(self.canvas.scene.theme.accent)
        target = self.canvas.under(self.point, edges=False).nodes
        ends = []
        for nodes, point in ((self.grabbed.nodes, self.start), (target, self.point)):
            ends.append(view.at(nodes)[0] if len(nodes) else point.toTuple())
            ring(painter, view, nodes, accent, 2, 1.5)
            if not len(nodes):
                painter.setPen(QPen(accent, 1.5, Qt.PenStyle.DotLine))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(point, view.radius, view.radius)
        stroke(painter, np.array(ends).reshape(1, 4), accent, 2, dashed=True)


class Erase(Gesture):
    def drag(self, previous: QPointF) -> None:
        path = QLineF(previous, self.point)
        for share in np.linspace(0, 1, min(int(path.length() / 6) + 2, 12)).tolist():
            touched = self.canvas.under(path.pointAt(share))
            self.grabbed = replace(
                self.grabbed, **{str(part): np.union1d(self.grabbed.rows(part), touched.rows(part)) for part in Part}
            )

    def finish(self) -> None:
        self.canvas.camera.fitting = False
        nodes, edges = self.grabbed.nodes, self.grabbed.edges
        self.canvas.bench.edits.make("erase", lambda network, _: editing.remove(network, nodes, edges))

    def paint(self, painter: QPainter) -> None:
        view, red = self.canvas.view, qcolour(self.canvas.scene.theme.removed, 0.8)
        stroke(painter, view.lines(self.grabbed.edges), red, 4)
        ring(painter, view, self.grabbed.nodes, red, 3, 1.5)
