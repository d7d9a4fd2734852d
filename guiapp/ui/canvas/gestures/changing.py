"""Gestures that change the drawing: moving, drawing and erasing."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPen

from guiapp.model import Floats, Ints, Network, as_ints, editing, styling
from guiapp.ui.canvas.gestures.base import SLOP, Gesture
from guiapp.ui.canvas.scene_view import SceneView
from guiapp.ui.canvas.snapping import Snapping
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.marks import ring
from guiapp.ui.picture.symbols import stroke
from guiapp.ui.picture.theme import qcolour


class Move(Gesture):
    _edges: Ints | None = None

    def _shift(self) -> np.ndarray:
        before = self.canvas.bench.scene_controller.scene.positions[self.grabbed.nodes[0]]
        after = before + self.shift
        return self.snapping.snapped(self.canvas.view, after, self.document.selection.nodes, self.free) - before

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
            stroke(
                painter, self.canvas.view.strokes(self._edges).lines, qcolour(self.canvas.scene.theme.accent, 0.7), 1
            )


class Draw(Gesture):
    def finish(self) -> None:
        source, target = self.grabbed.nodes.tolist(), self.canvas.under(self.point).nodes.tolist()
        short = QLineF(self.start, self.point).length() < 2 * self.canvas.view.radius + SLOP
        if (source and (source == target or (short and not target))) or (short and len(self.grabbed.edges)):
            self.pick(self.grabbed)
            return
        ends = [(source, self.start)] if short and not target else [(source, self.start), (target, self.point)]
        places = [None if node else self._place(point) for node, point in ends]
        count = self.document.network.node_count

        def draw(network: Network) -> Network:
            nodes = []
            for (node, _), place in zip(ends, places, strict=True):
                if place is not None:
                    network = editing.add_node(network, place.tolist())
                nodes.append(node[0] if node else network.node_count - 1)
            return editing.add_edges(network, [nodes]) if len(nodes) == 2 else network

        self.canvas.camera.fitting = False
        self.document.edit("add edge" if len(ends) == 2 else "add node", draw)
        if self.document.network.node_count > count:
            self.canvas.node_drawn.emit(self.document.network.node_count - 1)

    def _place(self, point: QPointF) -> Floats:
        """Where a new node goes, in the drawing."""
        place = np.array(self.canvas.camera.viewport.to_plane(point.x(), point.y()))
        return self.snapping.snapped(self.canvas.view, place, as_ints(), self.free)

    def drag(self, previous: QPointF) -> None:
        if len(self.canvas.under(self.point, edges=False)):
            self.snapping.forget()
        else:
            self._place(self.point)  # for its guides

    def paint(self, painter: QPainter) -> None:
        if not self.dragged:
            return
        view, accent = self.canvas.view, qcolour(self.canvas.scene.theme.accent)
        target = self.canvas.under(self.point, edges=False).nodes
        ends = []
        for nodes, point in ((self.grabbed.nodes, self.start), (target, self.point)):
            ends.append(view.at(nodes)[0] if len(nodes) else view.viewport.to_screen(self._place(point)))
            ring(painter, view, nodes, accent, 2, 1.5)
            if not len(nodes):
                painter.setPen(QPen(accent, 1.5, Qt.PenStyle.DotLine))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(QPointF(*ends[-1]), view.radius, view.radius)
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
        stroke(painter, view.strokes(self.grabbed.edges).lines, red, 4)
        ring(painter, view, self.grabbed.nodes, red, 3, 1.5)


class NoteGesture(Gesture):
    """A drag moves a note, a double click edits it, and the eraser removes it."""

    def __init__(self, canvas: SceneView, snapping: Snapping, press: QMouseEvent, note: int, erasing: bool) -> None:
        super().__init__(canvas, snapping, press)
        self._note, self._erasing = note, erasing
        self._text = self.document.network.annotations[note].text
        self._place = styling.note_place(self.document.network, note)

    def finish(self) -> None:
        if self._erasing or self.dragged:
            text, place = "" if self._erasing else self._text, self._place + self.shift
            verb = "erase note" if self._erasing else "move note"
            self.document.edit(verb, lambda network: styling.write_note(network, self._note, text, place))
        elif self.double:
            self.canvas.note_requested.emit(self._note)

    def paint(self, painter: QPainter) -> None:
        if self.dragged and not self._erasing:
            x, y = self.canvas.camera.viewport.to_screen(self._place + self.shift).tolist()
            painter.setPen(qcolour(self.canvas.scene.theme.accent))
            painter.drawText(
                QRectF(x - 150, y - 60, 300, 120), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self._text
            )
