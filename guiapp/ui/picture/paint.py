"""Paints a scene, back to front. The screen and every export go through here, so they look the same."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from guiapp.model import Bools, Floats, Ints
from guiapp.ui.picture import marks
from guiapp.ui.picture.annotations import paint_annotations
from guiapp.ui.picture.colours import mixed
from guiapp.ui.picture.labels.words import Words, paint_words, plates_of, words_of
from guiapp.ui.picture.projection import Plates, Projection
from guiapp.ui.picture.scales import AUTOMATIC
from guiapp.ui.picture.scene import CROWD, FEW_LINKS, Scene
from guiapp.ui.picture.strokes import Strokes, directions, lengths
from guiapp.ui.picture.surfaces import PixelSurface, Surface
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.picture.viewport import Viewport

DRAFT_EDGES = 40_000
_MOST_ARROWS, _MOST_ON_A_MAP, _MOST_ASKED_FOR = 5000, 200, 50_000  # edges in view
_DENSE = 700  # edges in view
_NOTABLE = 0.2  # emphasis
_SPECK = 0.7  # pixels; a junction of a smaller radius is not drawn
# The corners of each of ``style.SHAPES`` after the circle, in degrees clockwise from the top.
_CORNERS = ((45, 135, 225, 315), (0, 90, 180, 270), (0, 120, 240))


@dataclass(frozen=True, eq=False)
class Picture:
    image: QImage
    viewport: Viewport
    scene: Scene
    draft: bool  # some edges were left out, for speed
    words: Words

    @cached_property
    def plates(self) -> Plates:
        return plates_of(Projection(self.scene, self.viewport), self.words)


class _Ink(NamedTuple):
    crowd: float  # the opacity of the least notable edge
    power: int  # of an edge's emphasis, which says how much of the rest it has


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
        thinned, words = paint(PixelSurface(painter, check, pixels, ratio, draft), scene, viewport, draft)
    return Picture(image, viewport, scene, thinned, words)


def paint(surface: Surface, scene: Scene, viewport: Viewport, draft: bool = False) -> tuple[bool, Words]:
    """Returns whether a draft left edges out, and the words that were written."""
    painter, view = surface.painter, Projection(scene, viewport)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.fillRect(QRectF(0, 0, viewport.width, viewport.height), qcolour(scene.theme.canvas))
    marks.paint_beneath(painter, view)
    thinned = _paint_faded(surface, view, draft)
    nodes, edges = view.seen_nodes(scene.nodes.order), view.seen_edges(scene.edges.order)
    if draft and len(edges) > DRAFT_EDGES:
        edges, thinned = _thinned(edges), True
    crowd = _crowd_opacity(view, edges)
    power = _emphasis_power(view, edges) if len(edges) > _DENSE and not scene.roads else 1
    ink = _Ink(crowd / power**0.5, power)
    dense = len(edges) > _DENSE
    if dense and 0 < scene.marks.link_count <= FEW_LINKS:
        ink = ink._replace(crowd=ink.crowd / 2)  # the few marked links are the point of the picture
    # In a crowd, minor nodes go beneath the notable edges, which they would otherwise break into dashes.
    # On a map they stay on top, as they are what shows the land.
    minor_edges = minor_nodes = 0
    if len(nodes) > CROWD and not scene.on_map:
        minor_edges = int((scene.edges.emphasis[edges] < _NOTABLE).sum())
        minor_nodes = int((scene.nodes.emphasis[nodes] < _NOTABLE / 2).sum())
    arrows = _arrows(view, len(edges))
    _paint_edges(surface, view, edges[:minor_edges], ink, arrows)
    _paint_nodes(surface, view, nodes[:minor_nodes])
    _paint_edges(surface, view, edges[minor_edges:], ink, arrows)
    # Marked links pass beneath the nodes where there is room, and over them where they would be lost.
    if not dense:
        marks.paint_links(surface, view)
    _paint_nodes(surface, view, nodes[minor_nodes:])
    if dense:
        marks.paint_links(surface, view)
    words = words_of(view, nodes)
    view = Projection(scene, viewport, plates_of(view, words))
    marks.paint_above(painter, view)
    paint_words(painter, view, words)
    paint_annotations(painter, view)
    return thinned, words


def _arrows(view: Projection, seen: int) -> Bools | None:
    """Which edges get a head. On a map only the one-way ones do, and only close up."""
    scene, choice = view.scene, view.scene.appearance.arrows
    on_map = choice == AUTOMATIC and (scene.roads or scene.on_map)
    most = {AUTOMATIC: _MOST_ON_A_MAP if on_map else _MOST_ARROWS, "always": _MOST_ASKED_FOR}.get(choice, -1)
    if not view.graph.directed or seen > most:
        return None
    return ~scene.paired if on_map and scene.paired is not None else np.ones(view.graph.edge_count, dtype=bool)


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


def _emphasis_power(view: Projection, edges: Ints) -> int:
    """Higher where the notable edges are so many and so long that they would hide everything, as flights do."""
    stride, viewport = len(edges) // 2000 + 1, view.viewport
    some = edges[::stride]
    areas = np.minimum(lengths(view.lines(some)), viewport.width) * view.thicknesses(some) * stride
    budget = 0.07 * viewport.width * viewport.height
    return next((power for power in range(1, 6) if areas @ view.scene.edges.emphasis[some] ** power <= budget), 6)


def _paint_faded(surface: Surface, view: Projection, draft: bool) -> bool:
    theme = view.scene.theme
    edges, nodes = view.seen_edges(view.scene.edges.faded), view.seen_nodes(view.scene.nodes.faded)
    thinned = draft and len(edges) > DRAFT_EDGES
    edges = _thinned(edges) if thinned else edges
    lines = view.strokes(edges).lines
    faint, same = int(mixed(theme.edge, theme.canvas, 0.8)), np.ones(len(lines))
    surface.lines(lines, np.full(len(lines), faint), same * _crowd_opacity(view, edges), same)
    fills = np.full(len(nodes), faint)
    surface.discs(view.at(nodes), np.full(len(nodes), 0.82 * view.radius), fills, fills, 0.5)
    return thinned


def _paint_nodes(surface: Surface, view: Projection, nodes: Ints) -> None:
    theme, layer = view.scene.theme, view.scene.nodes
    nodes = nodes[view.radii(nodes) >= _SPECK] if view.scene.roads else nodes
    centres, radii, fills = view.at(nodes), view.radii(nodes), layer.colours[nodes]
    rims = mixed(fills, theme.canvas, 0.6) if theme.dark else mixed(fills, 0, 0.3)
    rim_width = min(1.0, 0.25 * view.radius)
    if layer.shapes is None:
        return surface.discs(centres, radii, fills, rims, rim_width)
    shapes = np.where(radii >= 3, layer.shapes[nodes], 0)  # smaller corners cannot be seen, and discs are quicker
    rows = shapes == 0
    surface.discs(centres[rows], radii[rows], fills[rows], rims[rows], rim_width)
    for shape, degrees in enumerate(_CORNERS, 1):
        rows, angles = shapes == shape, np.radians(degrees)
        corners = centres[rows, None] + radii[rows, None, None] * np.column_stack([np.sin(angles), -np.cos(angles)])
        surface.polygons(corners, fills[rows], rims[rows], rim_width)


def _paint_edges(surface: Surface, view: Projection, edges: Ints, ink: _Ink, arrows: Bools | None) -> None:
    layer, heads = view.scene.edges, None
    strokes, thicknesses, colours = view.strokes(edges), view.thicknesses(edges), layer.colours[edges]
    opacities = ink.crowd + (1 - ink.crowd) * layer.emphasis[edges] ** ink.power
    if arrows is not None and len(edges):
        end_radii = np.where(arrows[edges], view.radii(view.graph.targets[edges]), np.nan)
        strokes, heads = _with_heads(strokes, end_radii, thicknesses, view.radius)
    surface.lines(strokes.lines, *map(strokes.each, (colours, opacities, thicknesses)))
    if heads is not None:
        _paint_arrows(surface.painter, heads, colours, np.minimum(1.4 * opacities, 1))


def _with_heads(strokes: Strokes, end_radii: Floats, thicknesses: Floats, radius: float) -> tuple[Strokes, Floats]:
    """Ends each edge where its head begins, and gives the heads' three corners; NaN where there is no room."""
    size, spans = np.clip(0.9 * radius, 3.5, 9) + 1.4 * thicknesses, strokes.edge_lengths
    fits = spans > end_radii + size + radius
    cuts = np.where(fits, end_radii + 0.5 + size, 0)
    bases, tips = strokes.points_at(spans - cuts), strokes.points_at(spans - cuts + size * fits)
    wings = directions(np.hstack([bases, tips]))[:, ::-1] * (-1, 1) * size[:, None] * 0.42
    heads = np.where(fits[:, None, None], np.stack([tips, bases + wings, bases - wings], axis=1), np.nan)
    return strokes.trimmed(np.zeros(len(cuts)), cuts), heads


def _paint_arrows(painter: QPainter, heads: Floats, colours: Ints, opacities: Floats) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    fits = np.isfinite(heads[:, 0, 0])
    for corners, colour, opacity in zip(*(a[fits].tolist() for a in (heads, colours, opacities)), strict=True):
        painter.setBrush(qcolour(colour, opacity))
        painter.drawConvexPolygon([QPointF(*corner) for corner in corners])
