"""A scene in pixels: where each node and edge lies, which of them can be seen, and what is under a point."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from guiapp.layout.legibility import is_read_edge_by_edge
from guiapp.model import Bools, Floats, Graph, Ints, as_ints
from guiapp.model.geometry import Polylines
from guiapp.ui.picture import detours
from guiapp.ui.picture.memo import by_identity
from guiapp.ui.picture.scene import SMALL, Scene
from guiapp.ui.picture.streets import HALF_WORLD
from guiapp.ui.picture.strokes import Strokes, round_the_back
from guiapp.ui.picture.viewport import Viewport

_PAIR_GAP = 3.5  # each of two opposite arcs moves this far to its right
_REACH = 5.0  # how near the pointer must come
_LEAST_UNIT = 1.5  # pixels of radius, of which a node's own size is a multiple
_CORNERS = 1.22  # a square or a triangle reaches this much further than a disc that looks as large


Plates = Mapping[int, Floats]  # the nodes that are widened to hold their names: half of each one's width and height


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


class Projection:
    def __init__(self, scene: Scene, viewport: Viewport, plates: Plates | None = None) -> None:
        self.scene, self.viewport, self.plates = scene, viewport, plates or {}
        self.graph = scene.network.graph
        self.window = Box(-40, -40, viewport.width + 40, viewport.height + 40)
        gap, scale = scene.spacing * viewport.zoom, scene.appearance.node_scale
        if scene.roads:
            self.radius = min(0.08 * gap, 5.0) * scale
            self._growth = (0.8 * self.radius) if scene.edges.legend else max(0.8 * self.radius, 2.5 * scale)
            self.thickness = float(np.interp(gap, [1, 8, 50], [0.7, 1.1, 2.2]))
            self._widening = float(np.interp(gap, [1, 10, 50], [1.3, 3, 4.5]))
        else:
            # A handful of nodes stay large even when drawn close together; but a map's places must not merge.
            least = float(np.interp(self.graph.node_count, [20, 100, 600, 10_000, 100_000], [9, 5, 2.4, 1.7, 1.0]))
            usual, least = max(0.26 * gap, 1.1 * gap**0.5), min(least, max(gap, 1.0))
            if scene.on_map and self.graph.node_count > 40:
                usual, least = 0.7 * gap**0.5, min(least, max(0.3 * gap, 1.0))
            most = float(np.clip(0.4 * gap, 2, 12)) if is_read_edge_by_edge(self.graph) else 12.0  # edges pass between
            self.radius = min(max(usual, least), most) * scale
            self._growth = max(0.8 * self.radius, (3.5 if scene.on_map else 5.5) * scale)
            self.thickness = float(np.interp(self.radius, [1.5, 6, 12], [0.7, 1.1, 1.6]))
            self._widening = 1.5 + 1.6 * self.thickness
        self._pair_gap = min(_PAIR_GAP, 0.6 * self.radius)

    def at(self, nodes: Ints) -> Floats:
        return self.viewport.to_screen(self.scene.positions.take(nodes, axis=0))

    def radius_for(self, sizes: Floats) -> Floats:
        return 0.82 * self.radius + self._growth * sizes.astype(np.float64) ** (2 if self.scene.roads else 1)

    def thickness_for(self, sizes: Floats) -> Floats:
        return self.thickness + self._widening * sizes.astype(np.float64)

    def radii(self, nodes: Ints) -> Floats:
        return self._radii(nodes, self.scene.nodes.sizes)

    def _radii(self, nodes: Ints, sizes: Floats | None) -> Floats:
        layer = self.scene.nodes
        radii = np.full(len(nodes), self.radius) if sizes is None else self.radius_for(sizes[nodes])
        if layer.own_sizes is not None:
            own = layer.own_sizes[nodes]
            radii = np.where(np.isnan(own), radii, max(self.radius, _LEAST_UNIT) * own)
        return radii if layer.shapes is None else np.where(layer.shapes[nodes], _CORNERS * radii, radii)

    def extents(self, nodes: Ints) -> Floats:
        """Half the width and height of each node as it is drawn: a disc, or a plate with round ends."""
        extents = np.repeat(self.radii(nodes)[:, None], 2, axis=1)
        for node, halves in self.plates.items():
            extents[nodes == node] = halves
        return extents

    def radius_range(self, nodes: Ints) -> tuple[Floats, Floats]:
        """The least and the most that each node measures in any of the steps that this scene is one of."""
        steps, count = self.scene.steps, self.graph.node_count
        if steps is None or (steps.final and count > SMALL):
            return self.radii(nodes), self.radii(nodes)
        ends = (None, steps.result_sizes) if count <= SMALL else (np.zeros(count), np.ones(count))
        one, other = (self._radii(nodes, sizes) for sizes in ends)
        return np.minimum(one, other), np.maximum(one, other)

    def thicknesses(self, edges: Ints) -> Floats:
        layer = self.scene.edges
        widths = np.full(len(edges), self.thickness) if layer.sizes is None else self.thickness_for(layer.sizes[edges])
        if layer.own_sizes is None:
            return widths
        own = layer.own_sizes[edges]
        return np.where(np.isnan(own), widths, np.maximum(self.thickness * own, 0.6))

    def multiples(self, nodes: Ints, edges: Ints) -> tuple[Floats, Floats]:
        """The ``own_sizes`` that would leave these as large as they are drawn."""
        shapes = self.scene.nodes.shapes
        corners = 1 if shapes is None else np.where(shapes[nodes], _CORNERS, 1)
        return self.radii(nodes) / corners / max(self.radius, _LEAST_UNIT), self.thicknesses(edges) / self.thickness

    def lines(self, edges: Ints) -> Floats:
        """Rows of x0, y0, x1, y1, straight from source to target."""
        return self._apart(Strokes(self._chords(edges)), edges).lines

    def strokes(self, edges: Ints, trimmed: bool = False) -> Strokes:
        """The edges as they are drawn. ``trimmed`` ones stop short of their nodes, to be drawn over the picture."""
        strokes = self._apart(self._pieces(edges), edges)
        if not trimmed:
            return strokes
        return strokes.trimmed(*(self.radii(ends[edges]) + 2 for ends in (self.graph.sources, self.graph.targets)))

    def new_links(self) -> Floats:
        """The pieces of the links that a result adds. In a small drawing they bend round nodes, as edges do."""
        ends, bends = self.scene.marks.added, None
        chords = self.at(ends).reshape(-1, 4)
        if len(ends) and is_read_edge_by_edge(self.graph):
            bends = detours.detours(
                ends[:, 0], ends[:, 1], self.scene.positions, self._kept_clear(), self.viewport.zoom
            )
        return chords if bends is None else self._along(bends, as_ints(np.arange(len(ends))), chords).lines

    def _chords(self, edges: Ints) -> Floats:
        return self.at(np.column_stack([self.graph.sources.take(edges), self.graph.targets.take(edges)])).reshape(-1, 4)

    def _pieces(self, edges: Ints) -> Strokes:
        chords, shapes = self._chords(edges), self._shapes if len(edges) else None
        if shapes is None and self.scene.wrapped is not None:
            borders = self.viewport.to_screen(np.array([(-HALF_WORLD, 0), (HALF_WORLD, 0)]))[:, 0]
            return round_the_back(chords, self.scene.wrapped[edges], *borders)
        return Strokes(chords) if shapes is None else self._along(shapes, edges, chords)

    def _along(self, shapes: Polylines, edges: Ints, chords: Floats) -> Strokes:
        firsts = shapes.indptr[edges]
        counts = np.maximum(shapes.indptr[edges + 1] - firsts - 1, 1)
        lines, bent = np.repeat(chords, counts, axis=0), np.repeat(counts > 1, counts)
        starts = (np.repeat(firsts - (counts.cumsum() - counts), counts) + np.arange(len(lines)))[bent]
        lines[bent] = self.viewport.to_screen(shapes.points[np.column_stack([starts, starts + 1])]).reshape(-1, 4)
        return Strokes(lines, counts)

    def _apart(self, strokes: Strokes, edges: Ints) -> Strokes:
        return strokes if self.scene.paired is None else strokes.moved_aside(self._pair_gap * self.scene.paired[edges])

    @property
    def _shapes(self) -> Polylines | None:
        scene = self.scene
        if scene.streets is not None or scene.wrapped is not None or not is_read_edge_by_edge(self.graph):
            return scene.streets
        return _detours(self.graph, scene.positions.tobytes(), self._kept_clear().tobytes(), self.viewport.zoom)

    def _kept_clear(self) -> Floats:
        """How far from each node's centre no edge may come."""
        largest = self.radius_range(as_ints(np.arange(self.graph.node_count)))[1]
        return largest + (self._pair_gap if self.scene.paired is not None else 0)

    def _corners(self, box: Box) -> tuple[float, float, float, float]:
        return *self.viewport.to_plane(box.left, box.top), *self.viewport.to_plane(box.right, box.bottom)

    def _sides(self, box: Box, nodes: Ints | slice = slice(None)) -> Ints:
        """For each node, a bit for each side of the box that it lies beyond."""
        left, top, right, bottom = self._corners(box)
        x, y = self.scene.positions[nodes].T
        beyond = (x < left, x > right, y < top, y > bottom)
        return np.bitwise_or.reduce([side.view(np.uint8) << bit for bit, side in enumerate(beyond)])

    def _reaching(self, box: Box, sides: Ints) -> Bools:
        """The edges that do not lie wholly to one side of the box."""
        reaching = sides.take(self.graph.sources) & sides.take(self.graph.targets) == 0
        if (shapes := self._shapes) is not None:
            (bent, low, high), corners = _bounds(shapes), self._corners(box)
            reaching[bent] = (low <= corners[2:]).all(axis=1) & (high >= corners[:2]).all(axis=1)
        return reaching if self.scene.wrapped is None else reaching | self.scene.wrapped

    def seen_nodes(self, nodes: Ints) -> Ints:
        return nodes[self._sides(self.window, nodes) == 0]

    def seen_edges(self, edges: Ints) -> Ints:
        if not len(edges) or not (sides := self._sides(self.window)).any():
            return edges
        return edges[self._reaching(self.window, sides).take(edges)]

    def within(self, box: Box) -> tuple[Ints, Ints]:
        """The nodes in the box that are not filtered out, and the edges between them."""
        inside = self._sides(box) == 0
        inside[self.scene.nodes.faded] = False
        edges = inside.take(self.graph.sources) & inside.take(self.graph.targets)
        return as_ints(np.flatnonzero(inside)), as_ints(np.flatnonzero(edges))

    def node_at(self, x: float, y: float) -> int | None:
        plated = as_ints(list(self.plates))
        if (on_plate := (np.abs(self.at(plated) - (x, y)) <= self.extents(plated)).all(axis=1)).any():
            return int(plated[on_plate.argmax()])
        near = as_ints(np.flatnonzero(self._sides(Box(x - 80, y - 80, x + 80, y + 80)) == 0))
        gaps = np.hypot(*(self.at(near) - (x, y)).T) - self.radii(near)
        return int(near[gaps.argmin()]) if len(near) and gaps.min() <= _REACH - 2 else None

    def edge_at(self, x: float, y: float) -> int | None:
        reach = _REACH + _PAIR_GAP
        box = Box(x - reach, y - reach, x + reach, y + reach)
        near = as_ints(np.flatnonzero(self._reaching(box, self._sides(box))))
        if not 0 < len(near) < 30_000:  # in such a thicket no single edge can be meant
            return None
        strokes = self.strokes(near)
        along, offset = strokes.lines[:, 2:] - strokes.lines[:, :2], (x, y) - strokes.lines[:, :2]
        share = np.clip((offset * along).sum(axis=1) / np.maximum((along * along).sum(axis=1), 1e-9), 0, 1)
        gaps = np.hypot(*(offset - share[:, None] * along).T)
        return int(strokes.each(near)[gaps.argmin()]) if gaps.min() <= _REACH else None


@lru_cache(maxsize=4)
def _detours(graph: Graph, positions: bytes, radii: bytes, zoom: float) -> Polylines | None:
    """The arrays come as bytes, so that the many scenes which differ only in their colours share one answer."""
    return detours.detours(
        graph.sources, graph.targets, np.frombuffer(positions).reshape(-1, 2), np.frombuffer(radii), zoom
    )


@by_identity
def _bounds(shapes: Polylines) -> tuple[Ints, Floats, Floats]:
    """The edges that have a shape, and the two corners of the box round each."""
    bent = np.flatnonzero(np.diff(shapes.indptr))
    low, high = (side.reduceat(shapes.points, shapes.indptr[bent]) for side in (np.minimum, np.maximum))
    return bent, low, high
