"""The geometry of labelling: the places round a node, which of them mislead, and which are still free.

A box is a row of left, top, right and bottom.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from guiapp.model import Bools, Floats, Ints

MARGIN = 2.5  # another node must be at least this much further from a label than its own node is
_ROUNDING = 0.01
_CELL = 4.0
_CROWD = 150  # nodes within a label's reach, among which it is not worth looking for a place
_S = np.sqrt(0.5)
# Best first: the way from the node to the box, and then the box's own shift in halves of its width and height.
_SIDES = np.array(
    [
        (0, 1, 0, 1), (1, 0, 1, 0), (-1, 0, -1, 0), (0, -1, 0, -1),
        (0, 1, 0.5, 1), (0, 1, -0.5, 1), (0, -1, 0.5, -1), (0, -1, -0.5, -1),
        (1, 0, 1, 0.6), (1, 0, 1, -0.6), (-1, 0, -1, 0.6), (-1, 0, -1, -0.6),
        (_S, _S, 1, 1), (_S, -_S, 1, -1), (-_S, _S, -1, 1), (-_S, -_S, -1, -1),
        (0, 1, 0.9, 1), (0, 1, -0.9, 1), (0, -1, 0.9, -1), (0, -1, -0.9, -1),
        (0.92, 0.39, 1, 1), (0.92, -0.39, 1, -1), (-0.92, 0.39, -1, 1), (-0.92, -0.39, -1, -1),
        (0.39, 0.92, 1, 1), (0.39, -0.92, 1, -1), (-0.39, 0.92, -1, 1), (-0.39, -0.92, -1, -1),
    ]
)  # fmt: skip


class Discs(NamedTuple):
    nodes: Ints
    centres: Floats
    least: Floats  # radii, which differ where sizes change from step to step
    most: Floats


def centred_boxes(middles: Floats, halves: Floats) -> Floats:
    return np.concatenate([middles - halves, middles + halves], axis=-1)


def middles_of(boxes: Floats) -> Floats:
    return (boxes[..., :2] + boxes[..., 2:]) / 2


def grown(boxes: Floats, margin: float) -> Floats:
    return boxes + margin * np.array([-1, -1, 1, 1])


def boxes_around(centres: Floats, reach: Floats, sizes: Floats) -> Floats:
    """For each centre, a box of its size on each side, ``reach`` away."""
    halves = sizes[:, None] / 2
    return centred_boxes(centres[:, None] + _SIDES[:, :2] * reach[:, None, None] + _SIDES[:, 2:] * halves, halves)


def distances(boxes: Floats, points: Floats) -> Floats:
    across = np.maximum(np.maximum(boxes[..., 0] - points[..., 0], points[..., 0] - boxes[..., 2]), 0)
    down = np.maximum(np.maximum(boxes[..., 1] - points[..., 1], points[..., 1] - boxes[..., 3]), 0)
    return np.sqrt(across * across + down * down)


def overlapping(boxes: Floats, others: Floats) -> Bools:
    """With one more axis than ``boxes`` has rows, for the others."""
    one = boxes[..., None, :]
    across = (one[..., 0] < others[:, 2]) & (one[..., 2] > others[:, 0])
    return across & (one[..., 1] < others[:, 3]) & (one[..., 3] > others[:, 1])


def unmistakable(boxes: Floats, owners: Discs, others: Discs) -> Bools:
    """For each box round each owner, whether no other node is as near to it.

    That is measured twice: from the box's outline to each node's rim, and from its middle to each node's centre.
    """
    middles, halves = middles_of(boxes), (boxes[:, 0, 2:] - boxes[:, 0, :2]) / 2
    to_rim = distances(boxes, owners.centres[:, None]) - owners.least[:, None] + MARGIN
    to_centre = np.linalg.norm(middles - owners.centres[:, None], axis=-1) + _ROUNDING
    reach = np.maximum(halves[:, None] + to_rim[..., None] + others.most.max(initial=0), to_centre[..., None])
    around = np.hstack([(middles - reach).min(axis=1), (middles + reach).max(axis=1)])
    rows, rivals = _within(around, others.centres)
    crowded = np.bincount(rows, minlength=len(boxes)) > _CROWD
    kept = ~crowded[rows] & (owners.nodes[rows] != others.nodes[rivals])
    rows, rivals = rows[kept], rivals[kept]

    def of_pairs(values: Floats, chosen: Ints) -> Floats:
        """Single precision halves the time, which goes on moving a value for every side of every pair."""
        return values.astype(np.float32).take(chosen, axis=0)

    across, down = (np.abs(of_pairs(middles[..., a], rows) - of_pairs(others.centres[:, [a]], rivals)) for a in (0, 1))
    nearer = across**2 + down**2 < of_pairs(to_centre**2, rows)
    across, down = (np.maximum(gaps - of_pairs(halves[:, [a]], rows), 0) for a, gaps in enumerate((across, down)))
    nearer |= across**2 + down**2 < (of_pairs(to_rim, rows) + of_pairs(others.most[:, None], rivals)) ** 2
    pairs, sides = np.nonzero(nearer)
    allowed = np.repeat(~crowded[:, None], boxes.shape[1], axis=1)
    allowed[rows[pairs], sides] = False
    return allowed


def _within(boxes: Floats, points: Floats) -> tuple[Ints, Ints]:
    """The pairs of a box and a point in it."""
    (left, top, right, bottom), (x, y) = boxes.T.astype(np.float32)[..., None], points.T.astype(np.float32, order="C")
    rows, columns = np.divmod(np.flatnonzero((x >= left) & (x <= right) & (y >= top) & (y <= bottom)), len(points))
    return rows, columns


def ink_under(boxes: Floats, lines: Floats, corner: Floats) -> Floats:
    """Roughly the length of the lines in each box, from a summed-area table of the window up to its far ``corner``."""
    spans = lines[:, 2:] - lines[:, :2]
    counts = np.clip(np.hypot(*spans.T) // _CELL, 1, 400).astype(np.int64)
    owners = np.repeat(np.arange(len(lines)), counts)
    shares = (np.arange(len(owners)) - (counts.cumsum() - counts)[owners] + 0.5) / counts[owners]
    cells, shape = (lines[owners, :2] + shares[:, None] * spans[owners]) // _CELL + 1, (corner // _CELL + 2).astype(int)
    cells = cells[((cells > 0) & (cells < shape)).all(axis=1)].astype(np.int64)
    sums = np.bincount(cells[:, 0] * shape[1] + cells[:, 1], minlength=shape.prod()).reshape(shape).cumsum(0).cumsum(1)
    left, top, right, bottom = np.moveaxis(
        np.clip(np.round(boxes / _CELL), 0, np.tile(shape, 2) - 1).astype(int), -1, 0
    )
    return _CELL * (sums[right, bottom] - sums[left, bottom] - sums[right, top] + sums[left, top])


def side_costs() -> Floats:
    return np.arange(len(_SIDES)) / len(_SIDES)


class Room:
    """The boxes that labels have taken, by node. Each remembers the others it could move to, best first."""

    def __init__(self) -> None:
        self.taken: dict[int, Floats] = {}
        self._choices: dict[int, Floats] = {}
        self._boxes = np.empty((0, 4))

    def claim(self, node: int, choices: Floats, shove: bool = False) -> bool:
        """Takes the first free choice. With ``shove``, one label that is in the way may be moved to make room."""
        clashes = overlapping(choices, self._boxes)
        counts = clashes.sum(axis=1)
        if not counts.all():
            self._take(node, choices[counts.argmin()], choices)
            return True
        for choice in np.flatnonzero(counts == 1)[:8].tolist() if shove else ():
            place = int(clashes[choice].argmax())
            other, after = list(self.taken)[place], self._boxes.copy()
            after[place] = choices[choice]
            if (free := ~overlapping(self._choices[other], after).any(axis=1)).any():
                self._boxes[place] = self.taken[other] = self._choices[other][free.argmax()]
                self._take(node, choices[choice], choices)
                return True
        return False

    def reserve(self, node: int, box: Floats) -> None:
        """Takes this box, whatever is there."""
        self._take(node, box, box[None])

    def is_free(self, boxes: Floats) -> Bools:
        return overlapping(boxes, self._boxes).sum(axis=-1) == 0

    def _take(self, node: int, box: Floats, choices: Floats) -> None:
        self.taken[node], self._choices[node] = box, choices
        self._boxes = np.vstack([self._boxes, box])
