"""Paints what steps and results add: hulls, dashes, rings and markers."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPainterPathStroker, QPen, QPolygonF

from guiapp.model import Floats, Ints
from guiapp.ui.picture.colours import mixed
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.surfaces import Surface
from guiapp.ui.picture.theme import qcolour

_MOST_DASHED = 600  # more ghosts than this would read as solid anyway, and dashes are slow
_MOST_RINGS = 1000
FEW = 80  # marked links that can each be told apart
_COMPASS = np.array([(np.cos(angle), np.sin(angle)) for angle in np.linspace(0, 2 * np.pi, 48, endpoint=False)])


def stroke(painter: QPainter, lines: Floats, colour: QColor, thickness: float, dashed: bool = False) -> None:
    pen = QPen(colour, thickness, c=Qt.PenCapStyle.FlatCap if dashed else Qt.PenCapStyle.RoundCap)
    if dashed:
        pen.setDashPattern([6 / thickness, 4 / thickness])
    painter.setPen(pen)
    for line in lines.tolist():
        painter.drawLine(QLineF(*line))


def ring(painter: QPainter, view: Projection, nodes: Ints, colour: QColor, thickness: float, gap: float) -> None:
    nodes = view.seen_nodes(nodes)[:_MOST_RINGS]
    painter.setPen(QPen(colour, thickness))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for point, radius in zip(view.at(nodes).tolist(), (view.radii(nodes) + gap).tolist(), strict=True):
        painter.drawEllipse(QPointF(*point), radius, radius)


def paint_beneath(painter: QPainter, view: Projection) -> None:
    marks, theme = view.scene.marks, view.scene.theme
    painter.setPen(QPen(qcolour(theme.edge, 0.35), 1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for centre, radius in zip(view.viewport.to_screen(marks.shells[:, :2]), marks.shells[:, 2], strict=True):
        painter.drawEllipse(QPointF(*centre), radius * view.viewport.zoom, radius * view.viewport.zoom)
    for members, colour in marks.hulls:
        painter.fillPath(_hull(view.at(members), 1.1 * view.radius + 7), qcolour(colour, 0.17))


def _hull(points: Floats, margin: float) -> QPainterPath:
    """The polygon through the points that lie furthest in each direction, grown and rounded."""
    corners = dict.fromkeys((points @ _COMPASS.T).argmax(axis=0).tolist())
    path = QPainterPath()
    path.addPolygon(QPolygonF([QPointF(*points[corner]) for corner in corners]))
    path.closeSubpath()
    pen = QPen(Qt.GlobalColor.black, 2 * margin, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
    return QPainterPathStroker(pen).createStroke(path).united(path)


def paint_links(surface: Surface, view: Projection) -> None:
    painter, marks, theme = surface.painter, view.scene.marks, view.scene.theme
    ghosts = view.lines(view.seen_edges(marks.ghosts))
    # A few removed edges are the point of the picture; many are background.
    prominence = float(np.interp(len(marks.ghosts), [0.6 * FEW, FEW], [1, 0]))
    colour = int(mixed(theme.edge, theme.removed, prominence))
    if len(marks.ghosts) <= FEW // 2 and view.graph.edge_count > _MOST_DASHED:
        stroke(painter, ghosts, qcolour(theme.canvas, 0.75), 4.5)
    if len(ghosts) <= _MOST_DASHED:
        stroke(painter, ghosts, qcolour(colour, 0.3 + 0.6 * prominence), 1 + 0.8 * prominence, dashed=True)
    else:
        same = np.ones(len(ghosts))
        surface.lines(ghosts, np.full(len(ghosts), colour), 0.06 * same, 0.7 * same)
    cutting = view.lines(view.seen_edges(marks.cutting))
    same, glow = np.ones(len(cutting)), float(np.interp(len(cutting), [10, 200], [1, 0.35]))
    for opacity, thickness in ((0.22, 11 * glow), (1.0, 3.5 * glow)):
        surface.lines(cutting, np.full(len(cutting), theme.removed), opacity * same, thickness * same)
    answer = view.seen_edges(marks.edges)[:_MOST_RINGS]
    lines, widths = view.lines(answer), view.thicknesses(answer)
    same = np.ones(len(answer))
    for tint, rim in ((theme.accent, 7), (theme.canvas, 2.5)):
        surface.lines(lines, np.full(len(answer), tint), same, widths + rim)
    surface.lines(lines, view.scene.edges.colours[answer], same, widths)
    added = view.at(marks.added).reshape(-1, 4)
    stroke(painter, added, qcolour(theme.canvas, 0.8), 6)
    stroke(painter, added, qcolour(theme.added), 3, dashed=True)


def paint_above(painter: QPainter, view: Projection) -> None:
    marks, theme = view.scene.marks, view.scene.theme
    struck = view.at(view.seen_nodes(marks.struck)[-_MOST_RINGS:])
    arm = max(0.55 * view.radius, 2.5)
    for slant in ((arm, arm), (arm, -arm)):
        stroke(painter, np.hstack([struck - slant, struck + slant]), qcolour(theme.removed), min(0.4 * arm, 2))
    ring(painter, view, marks.ringed, qcolour(theme.text), 2, 3.5)
    ring(painter, view, marks.nodes, qcolour(theme.canvas), 5, 4.5)
    ring(painter, view, marks.nodes, qcolour(theme.accent), 3, 4.5)
    diamond = np.array([(0, -11), (11, 0), (0, 11), (-11, 0)])
    painter.setPen(QPen(qcolour(theme.text), 2))
    for centre, colour in zip(view.viewport.to_screen(marks.centres), marks.centre_colours.tolist(), strict=True):
        painter.setBrush(qcolour(colour, 0.85))
        painter.drawConvexPolygon([QPointF(*corner) for corner in (centre + diamond).tolist()])
