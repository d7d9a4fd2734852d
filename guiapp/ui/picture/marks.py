"""Paints what steps and results add: hulls, dashes, rings and markers."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPainterPathStroker, QPen, QPolygonF

from guiapp.model import Floats, Ints
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.surfaces import Surface
from guiapp.ui.picture.symbols import crosses, diamond, pin, stroke
from guiapp.ui.picture.theme import qcolour

RING_REACH = 4.4  # pixels beyond its node's rim, for the widest ring
CENTRE_REACH = 11.0
_MOST_DASHED = 600  # more ghosts than this would read as solid anyway, and dashes are slow
_MOST_RINGS = 1000
_COMPASS = np.array([(np.cos(angle), np.sin(angle)) for angle in np.linspace(0, 2 * np.pi, 48, endpoint=False)])


def ring(painter: QPainter, view: Projection, nodes: Ints, colour: QColor, thickness: float, gap: float) -> None:
    nodes = view.seen_nodes(nodes)[:_MOST_RINGS]
    painter.setPen(QPen(colour, thickness))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for (x, y), (across, down) in zip(view.at(nodes).tolist(), (view.extents(nodes) + gap).tolist(), strict=True):
        painter.drawRoundedRect(QRectF(x - across, y - down, 2 * across, 2 * down), down, down)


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
    seen = view.seen_edges(marks.ghosts)
    ghosts, prominence, colour = view.strokes(seen).lines, marks.ghost_prominence, marks.ghost_colour(theme)
    if prominence == 1 and view.graph.edge_count > _MOST_DASHED:
        stroke(painter, ghosts, qcolour(theme.canvas, 0.75), 4.5)
    if len(seen) <= _MOST_DASHED:
        stroke(painter, ghosts, qcolour(colour, 0.3 + 0.6 * prominence), 1 + 0.8 * prominence, dashed=True)
    else:
        same = np.ones(len(ghosts))
        surface.lines(ghosts, np.full(len(ghosts), colour), 0.06 * same, 0.7 * same)
    seen = view.seen_edges(marks.cutting)
    cutting, glow = view.strokes(seen).lines, float(np.interp(len(seen), [10, 200], [1, 0.35]))
    same = np.ones(len(cutting))
    for opacity, thickness in ((0.22, 11 * glow), (1.0, 3.5 * glow)):
        surface.lines(cutting, np.full(len(cutting), theme.removed), opacity * same, thickness * same)
    seen = view.seen_edges(marks.edges)[:_MOST_RINGS]
    answer, glow = view.strokes(seen), float(np.interp(len(seen), [10, 100], [1, 0.45]))
    widths, same = answer.each(view.thicknesses(seen)), np.ones(len(answer.lines))
    for tint, rim in ((theme.accent, 7 * glow), (theme.canvas, 2.5 * glow)):
        surface.lines(answer.lines, np.full(len(same), tint), same, widths + rim)
    surface.lines(answer.lines, answer.each(view.scene.edges.colours[seen]), same, widths)
    added = view.new_links()
    stroke(painter, added, qcolour(theme.canvas, 0.8), 6)
    stroke(painter, added, qcolour(theme.added), 3, dashed=True)


def paint_above(painter: QPainter, view: Projection) -> None:
    marks, theme = view.scene.marks, view.scene.theme
    ring(painter, view, marks.unplaced, qcolour(theme.warning), 1, 0.6)
    crosses(painter, view.at(view.seen_nodes(marks.struck)[-_MOST_RINGS:]), max(0.55 * view.radius, 2.5), theme)
    ring(painter, view, marks.ringed, qcolour(theme.text), 2, 2.8)
    ring(painter, view, marks.nodes, qcolour(theme.canvas), RING_REACH, RING_REACH / 2)
    ring(painter, view, marks.nodes, qcolour(theme.accent), 2.8, RING_REACH - 1.4)
    pinned = view.seen_nodes(marks.pinned)[:_MOST_RINGS]
    extents = view.extents(pinned)
    corners = extents - extents[:, 1:] + np.sqrt(0.5) * (extents[:, 1:] + 1)
    for x, y in (view.at(pinned) + corners * (1, -1)).tolist():
        pin(painter, QPointF(x, y), theme)
    for centre, colour in zip(view.viewport.to_screen(marks.centres), marks.centre_colours.tolist(), strict=True):
        diamond(painter, QPointF(*centre), CENTRE_REACH, colour, theme)
