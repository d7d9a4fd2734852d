"""Shows why a node's value is what it is, once the pointer rests on it."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import QObject, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPainterPath, QPen

from guiapp import methods
from guiapp.model import Floats, Ints, Result, as_ints
from guiapp.model.explanation import Explanation
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.colours import is_light, ramp
from guiapp.ui.picture.marks import ring
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.symbols import stroke
from guiapp.ui.picture.text import pixel_font
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.state.jobs import Jobs, Task

_REST_MS = 250
_MOST_DRAWN = 1500  # edges or nodes, as they are drawn on every frame
_MOST_NUMBERED = 150
_GRADES = 6


class Explainer(QObject):
    changed = Signal()

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs, self._queue = jobs, f"explanation {id(self)}"
        self._asked: tuple[Result, int] | None = None
        self.explanation: Explanation | None = None
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._start)

    def ask(self, scene: Scene, node: int | None) -> None:
        """About the measure that colours the nodes, if it can explain itself."""
        table, result = scene.column_table, scene.column_table.result
        shown = result and not table.out_of_date and scene.appearance.nodes.colour == table.displayed(Part.NODES)
        explains = result and shown and result.method in methods.NAMES and methods.find(result.method).explain
        asked = (result, node) if result and explains and node is not None else None
        if asked != self._asked:
            self._asked, self.explanation = asked, None
            self._jobs.drop(self._queue)
            self._rest.start()

    def _start(self) -> None:
        if self._asked and (explain := methods.find(self._asked[0].method).explain):
            result, node = self._asked
            task = Task(lambda progress: explain(result, node, progress), self._keep, failed=lambda _: None)
            self._jobs.start(self._queue, task)

    def _keep(self, explanation: Explanation) -> None:
        self.explanation = explanation
        self.changed.emit()


def paint_explanation(painter: QPainter, view: Projection, explanation: Explanation, node: int) -> None:
    theme = view.scene.theme
    if len(explanation.edges) or explanation.rings:
        _veil(painter, view, np.union1d(explanation.nodes, [node]))
    brightest = np.argsort(-explanation.shares, kind="stable")[:_MOST_DRAWN]
    grades = np.ceil(np.sqrt(explanation.shares[brightest]) * _GRADES)
    for grade in range(1, _GRADES + 1):
        share, edges = grade / _GRADES, explanation.edges[brightest[grades == grade]]
        lines = view.strokes(edges, trimmed=True).lines
        stroke(painter, lines, qcolour(theme.accent, 0.25 + 0.7 * share), 0.5 + 4 * share**2)
    if explanation.distances is not None and explanation.rings:
        _paint_rings(painter, view, explanation.distances, explanation.rings)
    ring(painter, view, explanation.nodes, qcolour(theme.accent), 2, 1)
    ring(painter, view, as_ints([node]), qcolour(theme.text), 2.5, 1.5)


def _veil(painter: QPainter, view: Projection, spared: Ints) -> None:
    veil = QPainterPath()
    veil.addRect(QRectF(0, 0, view.viewport.width, view.viewport.height))
    for centre, radius in zip(view.at(spared).tolist(), (view.radii(spared) + 1).tolist(), strict=True):
        veil.addEllipse(QPointF(*centre), radius, radius)
    painter.fillPath(veil, qcolour(view.scene.theme.canvas, 0.5))


def _ring_colours(count: int, dark: bool) -> Ints:
    """The nearest ring stands out most."""
    return ramp("viridis", dark)[np.linspace(20, 235, count).astype(int)][:: -1 if dark else 1]


def _paint_rings(painter: QPainter, view: Projection, distances: Floats, rings: tuple[float, ...]) -> None:
    nodes = view.seen_nodes(as_ints(np.flatnonzero((distances > 0) & (distances <= rings[-1]))))
    nodes = nodes[:: len(nodes) // (2 * _MOST_DRAWN) + 1]
    numbered = len(nodes) <= _MOST_NUMBERED and rings == tuple(range(1, len(rings) + 1))
    radii = np.maximum(view.radii(nodes), 8 if numbered else 2)
    colours = _ring_colours(len(rings), view.scene.theme.dark)[np.searchsorted(rings, distances[nodes])]
    painter.setFont(pixel_font(11, bold=True))
    for (x, y), radius, colour, distance in zip(
        view.at(nodes).tolist(), radii.tolist(), colours.tolist(), distances[nodes].tolist(), strict=True
    ):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(qcolour(colour))
        painter.drawEllipse(QPointF(x, y), radius, radius)
        if numbered:
            painter.setPen(QPen(qcolour(0x000000 if is_light(colour) else 0xFFFFFF)))
            painter.drawText(QRectF(x - 12, y - 12, 24, 24), Qt.AlignmentFlag.AlignCenter, f"{distance:g}")
