"""The small signs that stand on the network, and in the legend's key to them."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from guiapp.model import Floats
from guiapp.ui.picture.legend.content import Entry, Symbol
from guiapp.ui.picture.surfaces import joined
from guiapp.ui.picture.theme import Theme, qcolour


def stroke(painter: QPainter, lines: Floats, colour: QColor, thickness: float, dashed: bool = False) -> None:
    cap = Qt.PenCapStyle.FlatCap if dashed else Qt.PenCapStyle.RoundCap
    pen = QPen(colour, thickness, c=cap, j=Qt.PenJoinStyle.RoundJoin)
    if dashed:
        pen.setDashPattern([6 / thickness, 4 / thickness])
    painter.setPen(pen)
    for _, points in joined(lines):
        painter.drawPolyline(points)


def circle(painter: QPainter, centre: QPointF, radius: float, pen: QPen | None, fill: QColor | None = None) -> None:
    painter.setPen(Qt.PenStyle.NoPen if pen is None else pen)
    painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else fill)
    painter.drawEllipse(centre, radius, radius)


def crosses(painter: QPainter, centres: Floats, arm: float, theme: Theme) -> None:
    for slant in ((arm, arm), (arm, -arm)):
        stroke(painter, np.hstack([centres - slant, centres + slant]), qcolour(theme.removed), min(0.4 * arm, 2))


def diamond(painter: QPainter, centre: QPointF, reach: float, fill: int, theme: Theme) -> None:
    painter.setPen(QPen(qcolour(theme.text), reach / 5.5))
    painter.setBrush(qcolour(fill, 0.85))
    painter.drawConvexPolygon([centre + QPointF(x, y) * reach for x, y in ((0, -1), (1, 0), (0, 1), (-1, 0))])


def pin(painter: QPainter, head: QPointF, theme: Theme) -> None:
    """Its point lies below and to the left of its head."""
    needle = np.array([[head.x(), head.y(), head.x() - 5, head.y() + 5]])
    stroke(painter, needle, qcolour(theme.canvas), 3)
    stroke(painter, needle, qcolour(theme.text), 1.4)
    circle(painter, head, 3.2, QPen(qcolour(theme.canvas), 1), qcolour(theme.text))


def paint_symbol(painter: QPainter, entry: Entry, centre: QPointF, theme: Theme) -> None:
    line = np.array([[centre.x() - 8, centre.y(), centre.x() + 8, centre.y()]])
    short = line + np.array([4, 0, -4, 0])
    match entry.symbol:
        case Symbol.DISC:
            circle(painter, centre, entry.size, None, qcolour(entry.colour))
        case Symbol.LINE:
            painter.fillRect(QRectF(centre.x() - 8, centre.y() - entry.size / 2, 16, entry.size), qcolour(entry.colour))
        case Symbol.ANSWER_RING:
            circle(painter, centre, 5.2, QPen(qcolour(theme.accent), 2.4))
        case Symbol.RING:
            circle(painter, centre, 5.2, QPen(qcolour(theme.text), 1.8))
        case Symbol.SHELL:
            circle(painter, centre, 6.5, QPen(qcolour(theme.edge, 0.7), 1))
        case Symbol.HOLLOW:
            circle(painter, centre, 3.5, QPen(qcolour(theme.warning), 1.2))
        case Symbol.ANSWER_LINE:
            for colour, thickness in ((theme.accent, 8), (theme.canvas, 4), (theme.edge, 1.5)):
                stroke(painter, short, qcolour(colour), thickness)
        case Symbol.CUTTING:
            stroke(painter, short, qcolour(theme.removed), 3.5)
        case Symbol.GHOST:
            stroke(painter, line, qcolour(entry.colour), 1.8, dashed=True)
        case Symbol.ADDED:
            stroke(painter, line, qcolour(theme.added), 3, dashed=True)
        case Symbol.HULL:
            stroke(painter, line + np.array([5, 0, -5, 0]), qcolour(theme.edge, 0.35), 10)
        case Symbol.STRUCK:
            crosses(painter, np.array([[centre.x(), centre.y()]]), 4, theme)
        case Symbol.CENTRE:
            diamond(painter, centre, 6, theme.faint, theme)
        case Symbol.PIN:
            pin(painter, centre + QPointF(2, -2), theme)
