"""Measures labels and finds each a place. Measures here are in units of ``label_scale`` pixels."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QFontMetricsF

from guiapp.model import Bools, Floats, Ints, as_ints
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.picture.labels.places import Discs, Room, boxes_around, ink_under, overlapping, rivalry, side_costs
from guiapp.ui.picture.marks import RING_REACH
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import SMALL
from guiapp.ui.picture.text import fitted, pixel_font
from guiapp.ui.picture.viewport import LEGEND_ROOM

ALL_NAMED = 100  # nodes, up to which a figure names every one
LABEL_PIXELS = 11
_LONGEST = 16  # in font heights
_PADDING = 5.0
_DOT = 4.5  # pixels; a node of a smaller radius is a dot, which a leading node's label may cover
_MOST_RIVALS, _MOST_EDGES_AVOIDED = 5000, 600


class LabelKind(Enum):
    INSIDE = auto()
    BESIDE = auto()
    ATTACHED = auto()  # over lesser dots, touching its own node, which is outlined
    TIED = auto()  # further off, with a line to its node: where one that must be named has no other room


class Label(NamedTuple):
    node: int
    text: str
    pixels: int
    box: Floats
    kind: LabelKind


def label_scale(view: Projection) -> float:
    return view.viewport.text_scale * (view.scene.lettering.label_scale if view.scene.lettering else 1)


def font_sizes(sizes: Floats | None, rows: Ints, usual: int) -> list[int]:
    return [usual] * len(rows) if sizes is None else np.round(usual * (0.82 + 1.4 * sizes[rows])).astype(int).tolist()


class Labeller:
    def __init__(self, view: Projection, present: Ints, obstacles: Floats, steady: bool) -> None:
        self._view, self._obstacles, self._steady = view, obstacles, steady
        self._scale = label_scale(view)
        self._corner = np.array([view.viewport.width, view.viewport.height]) / self._scale
        self._rivals = self._discs(present) if len(present) <= _MOST_RIVALS else None
        self._room, self._inner = Room(), Room()
        self._texts: dict[int, tuple[str, int]] = {}
        self._kinds: dict[int, LabelKind] = {}
        self._metrics: dict[int, QFontMetricsF] = {}

    def labels(self) -> list[Label]:
        boxes = self._room.taken | self._inner.taken
        return [Label(node, *self._texts[node], boxes[node], kind) for node, kind in self._kinds.items()]

    def fill(self, nodes: Ints, wanted: int, leading: Ints | None = None, foremost: int = 0) -> None:
        """Names the first ``wanted`` of these for which there is room. Leading dots are named even in a crowd.

        The first ``foremost`` are the answer: they are tied, if need be, before the others take the room.
        """
        discs, sizes = self._measured(nodes)
        attached = self._attached(discs, sizes, 0 if leading is None else int(np.isin(discs.nodes, leading).sum()))
        last_foremost = int(np.isin(discs.nodes, nodes[:foremost]).sum()) - 1
        for row, (node, choices) in enumerate(zip(discs.nodes.tolist(), self._beside(discs, sizes), strict=True)):
            if len(self._room.taken) >= wanted and row >= len(attached):
                break
            if (
                not self._inside(discs, sizes, row)
                and not self._claim(node, choices, LabelKind.BESIDE)
                and attached[row:]
            ):
                self._claim(node, attached[row], LabelKind.ATTACHED)
            if row == last_foremost:
                self.tie(nodes[:foremost])

    def add_in_one_place(self, nodes: Ints) -> None:
        """Each at its best place that was free before any of these came, or not at all."""
        discs, sizes = self._measured(nodes)
        beside = [choices[self._room.is_free(choices)] for choices in self._beside(discs, sizes)]
        attached = self._attached(discs, sizes, len(sizes) if self._view.graph.node_count > SMALL else 0, alone=True)
        for row, node in enumerate(discs.nodes.tolist()):
            if not self._inside(discs, sizes, row) and (len(beside[row]) or attached):
                choices, kind = (
                    (beside[row], LabelKind.BESIDE) if len(beside[row]) else (attached[row], LabelKind.ATTACHED)
                )
                self._claim(node, choices[:1], kind)

    def tie(self, nodes: Ints) -> None:
        """Names the rest, further and further out, clear of every node and best where no other is nearer."""
        for reach in (5, 9, 14, 20, 28, 38, 50, 65, 85, 110, 150):
            discs, sizes = self._measured(nodes)
            if not len(sizes) or self._rivals is None:
                return
            boxes = boxes_around(discs.centres, discs.most + reach, sizes)
            rivals = rivalry(boxes, discs, self._rivals)
            for node, choices in zip(
                discs.nodes.tolist(), self._ranked(boxes, rivals.covered == 0, rivals.nearer), strict=True
            ):
                self._claim(node, choices, LabelKind.TIED)

    def _claim(self, node: int, choices: Floats, kind: LabelKind) -> bool:
        shove = len(choices) > 1 and self._view.graph.node_count <= ALL_NAMED
        if claimed := len(choices) > 0 and self._room.claim(node, choices, shove):
            self._kinds[node] = kind
        return claimed

    def _discs(self, nodes: Ints) -> Discs:
        view, marks = self._view, self._view.scene.marks
        least, most = view.radius_range(nodes)
        if not self._steady:  # a ring or a pin is part of its node
            worn = RING_REACH * np.isin(nodes, np.concatenate([marks.nodes, marks.ringed, marks.pinned]))
            least, most = least + worn, most + worn
        return Discs(nodes, view.at(nodes) / self._scale, least / self._scale, most / self._scale)

    def _measured(self, nodes: Ints) -> tuple[Discs, Floats]:
        """Those not yet named that have something to say, with the width and height of each one's label."""
        layer, names = self._view.scene.nodes, self._view.scene.network.labels
        points, sizes = self._view.at(nodes) / self._scale, {}
        nodes = nodes[((points >= 0) & (points <= self._corner)).all(axis=1)]
        for node, pixels in zip(nodes.tolist(), font_sizes(layer.label_sizes, nodes, LABEL_PIXELS), strict=True):
            if pixels not in self._metrics:
                self._metrics[pixels] = QFontMetricsF(pixel_font(pixels))
            text = names[node] if layer.labels is None else cell_text(layer.labels[node], 4)
            if node not in self._kinds and (text := fitted(text, self._metrics[pixels], _LONGEST * pixels)):
                self._texts[node] = (text, pixels)
                sizes[node] = (self._metrics[pixels].horizontalAdvance(text) + _PADDING, 1.18 * pixels)
        return self._discs(as_ints(list(sizes))), np.array(list(sizes.values())).reshape(-1, 2)

    def _inside(self, discs: Discs, sizes: Floats, row: int) -> bool:
        if sizes[row, 0] - _PADDING > 2 * discs.least[row]:
            return False
        node, half, shapes = int(discs.nodes[row]), (sizes[row] - (_PADDING, 3)) / 2, self._view.scene.nodes.shapes
        radius = self._view.radius_range(discs.nodes[row : row + 1])[0][0] / self._scale  # without its ring
        if radius * (0.7 if shapes is not None and shapes[node] else 1) < max(half[0] + 1, half[1] + 2):
            return False
        box = np.concatenate([discs.centres[row] - half, discs.centres[row] + half])[None]
        if inside := bool(self._clear(box)[0]) and self._inner.claim(node, box):
            self._kinds[node] = LabelKind.INSIDE
        return inside

    def _beside(self, discs: Discs, sizes: Floats) -> list[Floats]:
        if self._rivals is None or not len(sizes):
            return [np.empty((0, 4))] * len(sizes)
        gap = (RING_REACH + 0.2 if self._steady else 1.0) / self._scale  # any node may be ringed in a later step
        boxes = boxes_around(discs.centres, discs.most + gap, sizes)
        rivals = rivalry(boxes, discs, self._rivals)
        costs = (rivals.nearer_middle > 0) + self._ink_under(boxes)
        if self._steady:  # the legend may grow to here in a later step
            viewport = self._view.viewport
            costs += 5 * (boxes[..., 3] * self._scale > viewport.height - 1.4 * LEGEND_ROOM * viewport.text_scale)
        return self._ranked(boxes, rivals.nearer == 0, costs)

    def _ink_under(self, boxes: Floats) -> Floats:
        """From 0 to 1, for how much of the edges each box would hide. Only a small drawing is read edge by edge."""
        view = self._view
        if view.graph.edge_count > _MOST_EDGES_AVOIDED:
            return np.zeros(boxes.shape[:2])
        lines = view.strokes(as_ints(np.arange(view.graph.edge_count))).lines / self._scale
        return np.minimum(ink_under(boxes, lines, self._corner) / 30, 1)

    def _attached(self, discs: Discs, sizes: Floats, count: int, alone: bool = False) -> list[Floats]:
        """For the first ``count``. They cover as few dots as they can, and none of the notable ones."""
        if not count or self._view.radius >= _DOT:
            return []
        owners = discs.take(slice(count))
        boxes = boxes_around(owners.centres, owners.most, sizes[:count])
        covered = np.zeros(boxes.shape[:2]) if self._rivals is None else rivalry(boxes, owners, self._rivals).covered
        notable = owners if alone else discs.take(slice(count + 12))
        clear = rivalry(boxes, owners, notable).nearer == 0
        if not alone:
            return self._ranked(boxes, clear, covered)
        best = self._ranked(boxes, np.ones_like(clear), covered)  # the place must not depend on the step
        unmistakable = [
            (boxes[row, clear[row], None] == choices[:1]).all(axis=-1).any() for row, choices in enumerate(best)
        ]
        return [choices[: int(fine)] for choices, fine in zip(best, unmistakable, strict=True)]

    def _clear(self, boxes: Floats) -> Bools:
        within = (boxes[..., :2] >= 0).all(axis=-1) & (boxes[..., 2:] <= self._corner).all(axis=-1)
        return within & ~overlapping(boxes, self._obstacles).any(axis=-1)

    def _ranked(self, boxes: Floats, allowed: Bools, costs: np.ndarray) -> list[Floats]:
        allowed, orders = allowed & self._clear(boxes), np.argsort(costs + side_costs(), axis=1)
        return [boxes[row, order[allowed[row, order]]] for row, order in enumerate(orders)]
