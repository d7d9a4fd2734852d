"""Paints what stands round the network: the legend, a map's scale bar, and a figure's title and footnote."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QLinearGradient, QPainter, QPen

from guiapp.model import Ints, as_ints, format_number
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.legend.content import Symbol
from guiapp.ui.picture.legend.layout import PAD, ROW, Cell, Panel, legend_panels, symbol_width
from guiapp.ui.picture.legend.scale_bar import SCALE_BAR_ROOM, ScaleBar, scale_bar
from guiapp.ui.picture.number_format import log_ticks, round_ticks, tick_texts
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scales import LINEAR, LOG, Scale
from guiapp.ui.picture.scene import Legend, Scene
from guiapp.ui.picture.sentences import elided, in_reading_order, printable
from guiapp.ui.picture.symbols import paint_symbol
from guiapp.ui.picture.text import fitted, pixel_font
from guiapp.ui.picture.theme import Theme, qcolour
from guiapp.ui.picture.viewport import Viewport

_LEFT = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft | Qt.TextFlag.TextDontClip
_RIGHT = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight | Qt.TextFlag.TextDontClip
_TITLE = int(Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap)


def _brief(value: float) -> str:
    """Short enough for an axis."""
    for size, letter in ((1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")):
        if max(size, 1e4) <= abs(value) < 1e15:
            return format_number(value / size, 3) + letter
    return format_number(value, 3)


def covered_boxes(view: Projection) -> list[QRectF]:
    """In pixels, all that ``paint_legends`` covers."""
    boxes = [panel.backing for panel in legend_panels(view)]
    boxes += [box for box in (_scale_box(view), _title_box(view), _footnote_box(view)) if box]
    scale = view.viewport.text_scale
    return [QRectF(box.topLeft() * scale, box.size() * scale) for box in boxes]


def members_at(scene: Scene, viewport: Viewport, x: float, y: float) -> tuple[Part, Ints] | None:
    """The nodes or edges that the legend's entry under this pixel stands for."""
    point = QPointF(x, y) / viewport.text_scale
    for block, box, cells in legend_panels(Projection(scene, viewport)):
        entry = next((cell.entry for cell in cells if cell.box.contains(point - box.topLeft())), None)
        if entry and entry.tally and block.title and (legend := scene.layer(block.part).legend):
            crumbs = (legend.rows >= 0) & ~np.isin(legend.rows, list(legend.listed))
            return block.part, as_ints(
                np.flatnonzero(np.isin(legend.rows, entry.categories) if entry.categories else crumbs)
            )
    return None


def paint_legends(painter: QPainter, scene: Scene, viewport: Viewport) -> None:
    view, theme = Projection(scene, viewport), scene.theme
    painter.save()
    painter.scale(viewport.text_scale, viewport.text_scale)
    for panel in legend_panels(view):
        _paint_panel(painter, panel, theme)
    if (bar := scale_bar(view)) and (box := _scale_box(view)):
        _paint_scale_bar(painter, bar, box, theme)
    if box := _title_box(view):
        _paint_backing(painter, box, theme)
        painter.setFont(pixel_font(16, bold=True))
        painter.setPen(qcolour(theme.text))
        painter.drawText(box.adjusted(-1, 0, 1, 0), _TITLE, _title(scene))
    if scene.lettering and (box := _footnote_box(view)):
        painter.setFont(pixel_font(10))
        painter.setPen(qcolour(theme.muted))
        painter.drawText(box, _LEFT, printable(scene.lettering.footnote))
    painter.restore()


def _page(view: Projection) -> QRectF:
    return QRectF(0, 0, view.viewport.width / view.viewport.text_scale, view.viewport.height / view.viewport.text_scale)


def _title(scene: Scene) -> str:
    return printable(elided(" ".join(scene.lettering.title.split()), 400)) if scene.lettering else ""


def _title_box(view: Projection) -> QRectF | None:
    if not (title := _title(view.scene)):
        return None
    room = _page(view).adjusted(2 * PAD, 1.5 * PAD, -2 * PAD, 0)
    return QFontMetricsF(pixel_font(16, bold=True)).boundingRect(room, _TITLE, title)


def _footnote_box(view: Projection) -> QRectF | None:
    if not view.scene.lettering or not (text := view.scene.lettering.footnote):
        return None
    return QRectF(2 * PAD, _page(view).bottom() - ROW - 4, QFontMetricsF(pixel_font(10)).horizontalAdvance(text), ROW)


def _scale_box(view: Projection) -> QRectF | None:
    corner = _page(view).bottomRight()
    return scale_bar(view) and QRectF(corner.x() - SCALE_BAR_ROOM - PAD, corner.y() - 40, SCALE_BAR_ROOM, 32)


def _paint_backing(painter: QPainter, box: QRectF, theme: Theme) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(qcolour(theme.canvas, 0.86))
    painter.drawRoundedRect(box, 6, 6)


def _paint_scale_bar(painter: QPainter, bar: ScaleBar, box: QRectF, theme: Theme) -> None:
    _paint_backing(painter, box, theme)
    right, level = box.right() - 7, box.bottom() - 7
    painter.setFont(pixel_font(11))
    painter.setPen(QPen(qcolour(theme.muted), 1.4, j=Qt.PenJoinStyle.MiterJoin))
    painter.drawText(QRectF(box.left(), box.top() + 2, right - box.left(), ROW), _RIGHT, bar.text)
    corners = ((right - bar.length, level - 5), (right - bar.length, level), (right, level), (right, level - 5))
    painter.drawPolyline([QPointF(*corner) for corner in corners])


def _paint_panel(painter: QPainter, panel: Panel, theme: Theme) -> None:
    block, box = panel.block, panel.box
    _paint_backing(painter, panel.backing, theme)
    painter.setFont(pixel_font(11, bold=True))
    painter.setPen(qcolour(theme.text))
    title = in_reading_order(fitted(block.title, QFontMetricsF(painter.font()), box.width()))
    painter.drawText(QRectF(box.left(), box.top(), box.width(), ROW), _LEFT, title)
    painter.setFont(pixel_font(11))
    if block.ramp and block.ramp.scale:
        _paint_ramp(painter, block.ramp, block.ramp.scale, box.adjusted(0, ROW + 2, 0, 0), theme)
    for entry, cell in panel.cells:
        _paint_cell(painter, Cell(entry, cell.translated(box.topLeft())), theme)


def _paint_cell(painter: QPainter, cell: Cell, theme: Theme) -> None:
    """The name and the count are painted apart, so that a right-to-left name cannot swap them."""
    entry, box = cell
    width = symbol_width(entry)
    paint_symbol(painter, entry, QPointF(box.left() + width / 2, box.center().y()), theme)
    painter.setPen(qcolour(theme.text if entry.tally and entry.symbol is not Symbol.NONE else theme.muted))
    painter.drawText(box.adjusted(width + 4, 0, 0, 0), _LEFT, entry.text)
    painter.setPen(qcolour(theme.muted))
    painter.drawText(box, _RIGHT, entry.tally)


def _paint_ramp(painter: QPainter, legend: Legend, scale: Scale, box: QRectF, theme: Theme) -> None:
    bar = QRectF(box.left(), box.top(), box.width(), 8)
    ticks = QRectF(box.left(), bar.bottom() + 2, box.width(), ROW - 1)
    painter.setPen(qcolour(theme.muted))
    if scale.flat:
        painter.fillRect(bar, qcolour(legend.colours[128 if scale.high or scale.signed else 0]))
        painter.drawText(ticks, Qt.AlignmentFlag.AlignCenter, f"all {_brief(scale.high)}")
        return
    gradient = QLinearGradient(bar.topLeft(), bar.topRight())
    for stop in range(0, 256, 15):
        gradient.setColorAt(stop / 255, qcolour(legend.colours[stop]))
    painter.fillRect(bar, gradient)
    metrics, free_from = QFontMetricsF(painter.font()), -np.inf
    for place, text in ramp_ticks(scale):
        x, width = bar.left() + place * bar.width(), metrics.horizontalAdvance(text)
        if (left := min(max(x - width / 2, bar.left()), bar.right() - width)) >= free_from:
            painter.drawLine(QLineF(x, bar.bottom(), x, bar.bottom() + 2))
            painter.drawText(QRectF(left, ticks.top(), width, ticks.height()), _LEFT, text)
            free_from = left + width + 6


def ramp_ticks(scale: Scale) -> list[tuple[float, str]]:
    """Places from 0 to 1, with round numbers where the scale allows them."""
    low, high = scale.value_at(0), scale.value_at(1)
    even = scale.kind == LINEAR
    values = round_ticks(low, high, 5, scale.whole) if even else []
    if scale.kind == LOG and low > 0:
        values = log_ticks(low, high, 4)
    if len(values) < 2:
        return [(place, _brief(scale.value_at(place))) for place in (0, 0.5, 1)]
    return list(zip(scale.places(np.array(values)).tolist(), tick_texts(values, even), strict=True))
