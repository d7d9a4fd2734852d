"""Finds each label a place. Measures here are in units of ``label_scale`` pixels."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from guiapp.layout.legibility import is_read_edge_by_edge
from guiapp.model import Bools, Floats, Ints, as_ints
from guiapp.ui.picture.labels.measuring import (
    Candidates,
    Label,
    LabelKind,
    boxes_of,
    candidates,
    discs_of,
    label_scale,
    set_in_type,
)
from guiapp.ui.picture.labels.places import (
    MARGIN,
    Room,
    distances,
    grown,
    ink_under,
    overlapping,
    side_costs,
    unmistakable,
)
from guiapp.ui.picture.marks import RING_REACH
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import CROWD
from guiapp.ui.picture.viewport import LEGEND_ROOM

ALL_NAMED = 100  # nodes, up to which a figure names every one
_MOST_EDGES_AVOIDED = 600


class Labeller:
    def __init__(self, view: Projection, present: Ints, obstacles: Floats, steady: bool) -> None:
        self._view, self._obstacles, self._steady = view, obstacles, steady
        self._scale = label_scale(view)
        self._corner = np.array([view.viewport.width, view.viewport.height]) / self._scale
        self._rivals = discs_of(view, present, steady) if len(present) <= CROWD else None
        self._room, self._inner = Room(), Room()
        self._labels: dict[int, Label] = {}
        self._centred = np.empty((0, 4))  # the boxes of those labels, with the room that each keeps round itself

    def labels(self) -> list[Label]:
        taken = self._room.taken  # a label may have been moved aside for a later one
        return [
            label._replace(box=taken[node]) if label.kind is LabelKind.BESIDE else label
            for node, label in self._labels.items()
        ]

    def fill(self, nodes: Ints, wanted: int, leading: Collection[int] = ()) -> None:
        """Names the first ``wanted`` of these for which there is room. The ``leading`` ones are centred if need be."""
        found = self._unnamed(nodes)
        allowed, orders = self._beside(found)
        inside, centrable = self._inside(found), self._centrable(found, leading)
        for row in np.flatnonzero(inside | centrable | allowed.any(axis=1)).tolist():
            if len(self._room.taken) >= wanted and not centrable[row:].any():
                break
            if self._is_covered(found, row) or (inside[row] and self._put_inside(found, row)):
                continue
            if not self._put_beside(found, row, orders[row, allowed[row, orders[row]]]) and centrable[row]:
                self._put_centred(found, row)

    def add_in_one_place(self, nodes: Ints, leading: Collection[int]) -> None:
        """Each at its best place that was free before any of these came, or not at all.

        A leading node that has no such place has its name centred, and the labels that were there give way.
        """
        found, earlier = self._unnamed(nodes), set(self._labels).difference(leading)
        allowed, orders = self._beside(found)
        allowed &= self._room.is_free(found.beside)
        inside, centrable = self._inside(found), self._centrable(found, leading)
        for row in np.flatnonzero(inside | centrable | allowed.any(axis=1)).tolist():
            if self._is_covered(found, row):
                continue
            if inside[row]:
                self._put_inside(found, row)
            elif allowed[row].any():
                self._put_beside(found, row, orders[row, allowed[row, orders[row]]][:1])
            else:
                self._put_centred(found, row, earlier)

    def _unnamed(self, nodes: Ints) -> Candidates:
        return candidates(self._view, nodes[~np.isin(nodes, list(self._labels))], self._steady)

    def _add(self, found: Candidates, row: int, box: Floats, kind: LabelKind) -> None:
        node = int(found.discs.nodes[row])
        self._labels[node] = Label(node, *found.texts[row], box, kind)

    def _put_inside(self, found: Candidates, row: int) -> bool:
        box = found.inside[row, None]
        free = not overlapping(box, self._centred).any() and self._inner.claim(int(found.discs.nodes[row]), box)
        if free:
            self._add(found, row, box[0], LabelKind.INSIDE)
        return free

    def _put_beside(self, found: Candidates, row: int, sides: Ints) -> bool:
        node, shove = int(found.discs.nodes[row]), len(sides) > 1 and self._view.graph.node_count <= ALL_NAMED
        if free := len(sides) > 0 and self._room.claim(node, found.beside[row, sides], shove):
            self._add(found, row, self._room.taken[node], LabelKind.BESIDE)
        return free

    def _put_centred(self, found: Candidates, row: int, yielding: Collection[int] = ()) -> None:
        """It hides no other label and no named node, except those that may be dropped for it."""
        marks, labels = self._view.scene.marks, self.labels()
        ringed = np.union1d(marks.nodes, marks.ringed)
        label = self._centred_label(found, row, ringed)
        box, gap = label.box, RING_REACH / self._scale if self._steady or label.node in ringed else 1
        kept_clear = grown(box, MARGIN + gap)
        named = as_ints([label.node for label in labels])
        # Only a label beside its node could be taken for this node's, so the others may come closer.
        beside = np.array([label.kind is LabelKind.BESIDE for label in labels], dtype=bool)
        boxes = boxes_of(labels)
        in_the_way = np.where(beside, overlapping(kept_clear, boxes), overlapping(grown(box, 0.5), boxes))
        in_the_way |= distances(box, self._view.at(named) / self._scale) == 0
        if self._clear(box) and all(node in yielding for node in named[in_the_way].tolist()):
            for node in named[in_the_way].tolist():
                del self._labels[node]
            self._room.reserve(label.node, kept_clear)
            self._centred = np.vstack([self._centred, kept_clear])
            self._labels[label.node] = label

    def _centred_label(self, found: Candidates, row: int, ringed: Ints) -> Label:
        """It says how many other ringed nodes it hides, as they are as much the answer as its own."""
        node, box, (text, pixels) = int(found.discs.nodes[row]), found.centred[row], found.texts[row]
        others = self._view.at(ringed[ringed != node]) / self._scale
        if hidden := np.count_nonzero(distances(box, others) < RING_REACH / self._scale):
            more, width = set_in_type(f"+{hidden:,}", pixels)
            text, box = f"{text} {more}", box + (width + pixels / 3) * np.array([-0.5, 0, 0.5, 0])
        return Label(
            node, text, pixels, box, LabelKind.ACROSS if is_read_edge_by_edge(self._view.graph) else LabelKind.PLATE
        )

    def _is_covered(self, found: Candidates, row: int) -> bool:
        return len(self._centred) > 0 and not distances(self._centred, found.discs.centres[row]).all()

    def _inside(self, found: Candidates) -> Bools:
        return found.fit_inside & self._clear(found.inside)

    def _centrable(self, found: Candidates, leading: Collection[int]) -> Bools:
        return np.isin(found.discs.nodes, list(leading)) & self._clear(found.centred)

    def _beside(self, found: Candidates) -> tuple[Bools, Ints]:
        """Which sides of each node would do, and all its sides from the best to the worst."""
        boxes, lettering = found.beside, self._view.scene.lettering
        if self._rivals is None or not len(boxes):
            return np.zeros(boxes.shape[:2], dtype=bool), np.zeros(boxes.shape[:2], dtype=np.int32)
        costs = side_costs() + self._ink_under(boxes)
        if self._steady:  # the legend may grow to here in a later step
            viewport = self._view.viewport
            costs += 5 * (boxes[..., 3] * self._scale > viewport.height - 1.4 * LEGEND_ROOM * viewport.text_scale)
        if lettering and lettering.sides:
            costs[np.arange(len(boxes)), np.take(lettering.sides, found.discs.nodes)] = -1
        return unmistakable(boxes, found.discs, self._rivals) & self._clear(boxes), np.argsort(costs, axis=1)

    def _ink_under(self, boxes: Floats) -> Floats:
        """From 0 to 1, for how much of the edges each box would hide. Only a small drawing is read edge by edge."""
        view = self._view
        if view.graph.edge_count > _MOST_EDGES_AVOIDED:
            return np.zeros(boxes.shape[:2])
        lines = view.strokes(as_ints(np.arange(view.graph.edge_count))).lines / self._scale
        return np.minimum(ink_under(boxes, lines, self._corner) / 30, 1)

    def _clear(self, boxes: Floats) -> Bools:
        within = (boxes[..., :2] >= 0).all(axis=-1) & (boxes[..., 2:] <= self._corner).all(axis=-1)
        return within & ~overlapping(boxes, self._obstacles).any(axis=-1)
