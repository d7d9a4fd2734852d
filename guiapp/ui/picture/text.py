"""Fonts, and users' text made fit to paint."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen

from guiapp.ui.picture.colours import is_light
from guiapp.ui.picture.sentences import elided, printable
from guiapp.ui.picture.theme import DARK, LIGHT

CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


def pixel_font(size: int, bold: bool = False) -> QFont:
    """Sized in pixels, so that it is the same on every screen and in every kind of file."""
    font = QFont()
    font.setPixelSize(size)
    font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return font


def fitted(text: str, metrics: QFontMetricsF, width: float) -> str:
    """On one line, and no wider than this. It is cut in the middle, as long names often differ only at the end."""
    return metrics.elidedText(printable(" ".join(elided(text, 300).split())), Qt.TextElideMode.ElideMiddle, width)


def ink_on(paper: int) -> int:
    return LIGHT.text if is_light(paper) else DARK.text


def paint_outlined(painter: QPainter, box: QRectF, text: str, ink: QColor, outline: QColor) -> None:
    """Legible on any ground, of which it hides little."""
    metrics, path = QFontMetricsF(painter.font()), QPainterPath()
    start = box.center() + QPointF(-metrics.horizontalAdvance(text), metrics.ascent() - metrics.descent()) / 2
    path.addText(start, painter.font(), text)
    painter.strokePath(path, QPen(outline, 3.4, j=Qt.PenJoinStyle.RoundJoin))
    painter.setPen(ink)
    painter.drawText(start, text)


def paint_tag(painter: QPainter, box: QRectF, text: str, ink: QColor, paper: QColor) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(paper)
    painter.drawRoundedRect(box, 3, 3)
    painter.setPen(ink)
    painter.drawText(box, CENTRED, text)
