"""Paints a scene, back to front. The screen and every export go through here, so they look the same."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from guiapp.model import Floats, Ints
from guiapp.ui.picture import marks
from guiapp.ui.picture.colours import mixed
from guiapp.ui.picture.labels import paint_labels
from guiapp.ui.picture.projection import Projection, directions, lengths
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.surfaces import PixelSurface, Surface
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.picture.viewport import Viewport

DRAFT_EDGES = 40_000
_MOST_ARROWS = 5000
_DENSE = 700  # edges in view
_CROWD = 1500  # nodes in view
_NOTABLE = 0.2  # emphasis


@dataclass(frozen=True, eq=False)
class Picture:
    image: QImage
    viewport: Viewport
    scene: Scene
    draft: bool  # some edges were left out, for speed


def render(scene: Scene, viewport: Viewport, ratio: float, check: Callable[[], None], draft: bool = False) -> Picture:
    """The scene in pixels, ``ratio`` of them to a unit of the viewport."""
    width, height = max(round(viewport.width * ratio), 1), max(round(viewport.height * ratio), 1)
    image = QImage(width, height, QImage.Format.Format_RGB32)
    if image.isNull():
        raise MemoryError
    image.fill(qcolour(scene.theme.canvas))
    image.setDevicePixelRatio(ratio)
    pixels = np.frombuffer(image.bits(), dtype=np.uint32).reshape(height, width)
    with QPainter(image) as painter:
        thinned = paint(PixelSurface(painter, check, pixels, ratio), scene, viewport, draft)
    return Picture(image, viewport, scene, thinned)


def paint(surface: Surface, scene: Scene, viewport: Viewport, draft: bool = False) -> bool:
    """Returns whether a draft left edges out."""
    painter, view = surface.painter, Projection(scene, viewport)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.fillRect(QRectF(0, 0, viewport.width, viewport.height), qcolour(scene.theme.canvas))
    marks.paint_beneath(painter, view)
    thinned = _paint_faded(surface, view, draft)
    nodes, edges = view.seen_nodes(scene.nodes.order), view.seen_edges(scene.edges.order)
    if draft and len(edges) > DRAFT_EDGES:
        edges, thinned = _thinned(edges), True
    crowd = _crowd_opacity(view, edges)
    dense = len(edges) > _DENSE
    if dense and 0 < scene.marks.link_count <= marks.FEW:
        crowd *= 0.5  # the few marked links are the point of the picture
    # In a crowd, minor nodes go beneath the notable edges, which they would otherwise break into dashes.
    minor_edges = minor_nodes = 0
    if len(nodes) > _CROWD:
        minor_edges = int((scene.edges.emphasis[edges] < _NOTABLE).sum())
        minor_nodes = int((scene.nodes.emphasis[nodes] < _NOTABLE / 2).sum())
    arrows = view.graph.directed and len(edges) <= _MOST_ARROWS
    _paint_edges(surface, view, edges[:minor_edges], crowd, arrows)
    _paint_nodes(surface, view, nodes[:minor_nodes])
    _paint_edges(surface, view, edges[minor_edges:], crowd, arrows)
    # Marked links pass beneath the nodes where there is room, and over them where they would be lost.
    if not dense:
        marks.paint_links(surface, view)
    _paint_nodes(surface, view, nodes[minor_nodes:])
    if dense:
        marks.paint_links(surface, view)
    marks.paint_above(painter, view)
    paint_labels(painter, view, nodes)
    return thinned


def _thinned(edges: Ints) -> Ints:
    """The most notable quarter of a draft's worth, over an even sample of the rest."""
    notable = DRAFT_EDGES // 4
    rest = edges[:-notable]
    return np.concatenate([rest[np.linspace(0, len(rest) - 1, DRAFT_EDGES - notable).astype(int)], edges[-notable:]])


def _crowd_opacity(view: Projection, edges: Ints) -> float:
    """Lower as more ink competes for the picture, so that a thicket shows its density and not a blot."""
    stride, viewport = len(edges) // 2000 + 1, view.viewport
    ink = np.minimum(lengths(view.lines(edges[::stride])), viewport.width).sum() * stride
    return float(np.clip(0.9 / (1 + 3.5 * ink / (viewport.width * viewport.height)) ** 0.8, 0.025, 0.9))


def _paint_faded(surface: Surface, view: Projection, draft: bool) -> bool:
    theme = view.scene.theme
    edges, nodes = view.seen_edges(view.scene.edges.faded), view.seen_nodes(view.scene.nodes.faded)
    thinned = draft and len(edges) > DRAFT_EDGES
    edges = _thinned(edges) if thinned else edges
    faint, same = int(mixed(theme.edge, theme.canvas, 0.8)), np.ones(len(edges))
    surface.lines(view.lines(edges), np.full(len(edges), faint), same * _crowd_opacity(view, edges), same)
    fills = np.full(len(nodes), faint)
    surface.discs(view.at(nodes), np.full(len(nodes), 0.82 * view.radius), fills, fills, 0.5)
    return thinned


def _paint_nodes(surface: Surface, view: Projection, nodes: Ints) -> None:
    theme, fills = view.scene.theme, view.scene.nodes.colours[nodes]
    rims = mixed(fills, theme.canvas, 0.6) if theme.dark else mixed(fills, 0, 0.3)
    surface.discs(view.at(nodes), view.radii(nodes), fills, rims, min(1.0, 0.25 * view.radius))


def _paint_edges(surface: Surface, view: Projection, edges: Ints, crowd: float, arrows: bool) -> None:
    layer = view.scene.edges
    lines, thicknesses, colours = view.lines(edges), view.thicknesses(edges), layer.colours[edges]
    opacities = crowd + (1 - crowd) * layer.emphasis[edges]
    heads = (
        _make_room_for_arrows(lines, view.radii(view.graph.targets[edges]), thicknesses, view.radius)
        if arrows
        else None
    )
    surface.lines(lines, colours, opacities, thicknesses)
    if heads is not None:
        _paint_arrows(surface.painter, heads, colours, np.minimum(1.4 * opacities, 1))


def _make_room_for_arrows(lines: Floats, end_radii: Floats, thicknesses: Floats, radius: float) -> Floats:
    """Ends each line where its head begins, and gives the heads' three corners; NaN where there is no room."""
    along = directions(lines)
    size = (np.clip(0.9 * radius, 3.5, 9) + 1.4 * thicknesses)[:, None]
    tips = lines[:, 2:] - along * (end_radii[:, None] + 0.5)
    bases, wings = tips - along * size, along[:, ::-1] * (-1, 1) * size * 0.42
    fits = lengths(lines) > end_radii + size[:, 0] + radius
    lines[fits, 2:] = bases[fits]
    return np.where(fits[:, None, None], np.stack([tips, bases + wings, bases - wings], axis=1), np.nan)


def _paint_arrows(painter: QPainter, heads: Floats, colours: Ints, opacities: Floats) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    fits = np.isfinite(heads[:, 0, 0])
    for corners, colour, opacity in zip(*(a[fits].tolist() for a in (heads, colours, opacities)), strict=True):
        painter.setBrush(qcolour(colour, opacity))
        painter.drawConvexPolygon([QPointF(*corner) for corner in corners])
