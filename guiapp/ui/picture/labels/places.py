"""The geometry of labelling: the places round a node, which of them mislead, and which are still free.

A box is a row of left, top, right and bottom.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from guiapp.model import Bools, Floats, Ints

_MARGIN = 1.5  # another node must be at least this much further from a label than its own node is
_CELL = 4.0
_CROWD = 110  # nodes within a label's reach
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

    def take(self, rows: Ints | slice) -> Discs:
        return Discs(self.nodes[rows], self.centres[rows], self.least[rows], self.most[rows])


def boxes_around(centres: Floats, reach: Floats, sizes: Floats) -> Floats:
    """For each centre, a box of its size on each side, ``reach`` away."""
    halves = sizes[:, None] / 2
    middles = centres[:, None] + _SIDES[:, :2] * reach[:, None, None] + _SIDES[:, 2:] * halves
    return np.concatenate([middles - halves, middles + halves], axis=-1)


def distances(boxes: Floats, points: Floats) -> Floats:
    across = np.maximum(np.maximum(boxes[..., 0] - points[..., 0], points[..., 0] - boxes[..., 2]), 0)
    down = np.maximum(np.maximum(boxes[..., 1] - points[..., 1], points[..., 1] - boxes[..., 3]), 0)
    return np.sqrt(across * across + down * down)


def overlapping(boxes: Floats, others: Floats) -> Bools:
    """With one more axis than ``boxes`` has rows, for the others."""
    one = boxes[..., None, :]
    across = (one[..., 0] < others[:, 2]) & (one[..., 2] > others[:, 0])
    return across & (one[..., 1] < others[:, 3]) & (one[..., 3] > others[:, 1])


class Rivalry(NamedTuple):
    """For each box round each owner, how many other nodes could be taken for the one that it names."""

    nearer: Ints  # to the box, as near as its owner
    nearer_middle: Ints  # to the middle of the box
    covered: Ints


def rivalry(boxes: Floats, owners: Discs, others: Discs) -> Rivalry:
    """An owner in the thick of a crowd is taken to have a rival at every box, and the rest is estimated."""
    own = distances(boxes, owners.centres[:, None]) - owners.least[:, None]
    around = np.hstack([boxes[..., :2].min(axis=1), boxes[..., 2:].max(axis=1)])
    near = distances(around[:, None], others.centres) < others.most + own.max(axis=1, keepdims=True) + _MARGIN
    rows, rivals = np.nonzero(near & (owners.nodes[:, None] != others.nodes))
    strides = np.bincount(rows, minlength=len(boxes)) // _CROWD + 1
    rows, rivals = (each[np.arange(len(rows)) % strides[rows] == 0] for each in (rows, rivals))
    theirs = distances(boxes[rows], others.centres[rivals, None]) - others.most[rivals, None]
    x, y = (boxes[..., 0] + boxes[..., 2]) / 2, (boxes[..., 1] + boxes[..., 3]) / 2
    to_owner = (x - owners.centres[:, :1]) ** 2 + (y - owners.centres[:, 1:]) ** 2
    to_rival = (x[rows] - others.centres[rivals, :1]) ** 2 + (y[rows] - others.centres[rivals, 1:]) ** 2
    slots = rows[:, None] * boxes.shape[1] + np.arange(boxes.shape[1])
    tests = (theirs < own[rows] + _MARGIN, to_rival < to_owner[rows], theirs < 0)
    nearer, *rest = (np.bincount(slots[test], minlength=own.size).reshape(own.shape) for test in tests)
    return Rivalry(nearer + (strides > 1)[:, None], *rest)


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

    def is_free(self, boxes: Floats) -> Bools:
        return overlapping(boxes, self._boxes).sum(axis=-1) == 0

    def _take(self, node: int, box: Floats, choices: Floats) -> None:
        self.taken[node], self._choices[node] = box, choices
        self._boxes = np.vstack([self._boxes, box])
