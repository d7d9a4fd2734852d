"""Moves crowded nodes apart, by little more than it takes to give every label a place beside its node.

Everything is a rounded box: a middle, half a width and a height, and a radius round those. Whatever breaks the rule
for labels pushes, and the labels that are pushed try their other sides.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from guiapp.model import Bools, Floats, Ints
from guiapp.ui.picture.labels.measuring import Candidates
from guiapp.ui.picture.labels.places import MARGIN, Discs, centred_boxes, distances, middles_of, side_costs

_ROUNDS, _PUSHES = 60, 12
_PATIENCE = 4  # rounds, after which the drawing also grows taller in each
_GROWTH = 1.025
_SLACK = 0.1  # by which the rule is kept, so that rounding cannot break it
_OVERSHOOT = 0.4
_FASTEST = 8.0  # a push; a heap of nodes would otherwise burst
_MOMENTUM = 0.6  # lets a jam spread in tens of pushes, and not in hundreds


class Spread(NamedTuple):
    centres: Floats  # of the nodes
    sides: Ints  # for each node's label
    obstacles: Floats  # their boxes, which give way too


def spread(found: Candidates, discs: Discs, obstacles: Floats, width: float) -> Spread:
    """``discs`` are those of all nodes, in order. The page keeps its ``width``, and may have to grow taller."""
    crowd = _Crowd(found, discs, obstacles, width)
    unsettled = np.arange(len(found.texts))
    for done in range(_ROUNDS):
        for row in unsettled.tolist():
            crowd.choose_side(row)
        for _ in range(_PUSHES):
            if not (pushed := crowd.push()).any():
                return crowd.outcome()
        unsettled = np.flatnonzero(pushed[found.discs.nodes])
        if done >= _PATIENCE:
            crowd.grow_taller()
    return crowd.outcome()


class _Crowd:
    def __init__(self, found: Candidates, discs: Discs, obstacles: Floats, width: float) -> None:
        boxes = np.where(found.fit_inside[:, None, None], found.inside[:, None], found.beside)
        self._nodes, self._radii, self._width = found.discs.nodes, discs.most, width
        self._offsets = middles_of(boxes) - found.discs.centres[:, None]
        self._halves = (boxes[:, 0, 2:] - boxes[:, 0, :2]) / 2
        self._gaps = distances(boxes, found.discs.centres[:, None]) - found.discs.least[:, None]
        self._obstacles = middles_of(obstacles), (obstacles[:, 2:] - obstacles[:, :2]) / 2
        self._sides = np.zeros(len(boxes), dtype=np.int32)
        self._rows = np.arange(len(boxes))
        self._speeds = np.zeros(len(discs.nodes), dtype=complex)
        # Nodes on the very same spot would not know which way to go.
        self._centres = discs.centres + np.random.default_rng(0).uniform(-1e-3, 1e-3, discs.centres.shape)

    def outcome(self) -> Spread:
        sides = np.zeros(len(self._centres), dtype=np.int32)
        sides[self._nodes] = self._sides
        return Spread(self._centres, sides, centred_boxes(*self._obstacles))

    def grow_taller(self) -> None:
        level = self._centres[:, 1].mean()
        for points in (self._centres, self._obstacles[0]):
            points[:, 1] += (_GROWTH - 1) * (points[:, 1] - level)

    def choose_side(self, row: int) -> None:
        sides = np.arange(self._offsets.shape[1])
        pushes = self._on_labels(np.full(len(sides), row), sides)
        self._sides[row] = (sum(np.abs(each).sum(axis=1) for each in pushes) + side_costs()).argmin()

    def push(self) -> Bools:
        """Moves the nodes once, and says which of them had to."""
        by_labels, by_nodes, by_page = self._on_labels(self._rows, self._sides)
        by_discs = _pushes(self._centres[:, None] - self._centres, np.zeros(2), self._radii[:, None] + self._radii)
        np.fill_diagonal(by_discs, 0)
        # A node caught between another and that one's label is pushed both ways, unless all pushes lead outwards.
        bodies = self._centres @ (1, 1j)
        bodies[self._nodes] += self._offsets[self._rows, self._sides] @ (0.7, 0.7j)
        _lead_apart(by_discs, bodies, bodies)
        _lead_apart(by_nodes, bodies[self._nodes], bodies)
        _lead_apart(by_labels, bodies[self._nodes], bodies[self._nodes])
        moves = (by_discs.sum(axis=1) - by_nodes.sum(axis=0)) / 2
        moves[self._nodes] += (by_labels.sum(axis=1) + by_nodes.sum(axis=1)) / 2 + by_page.sum(axis=1)
        counts = np.count_nonzero(by_discs, axis=1) + np.count_nonzero(by_nodes, axis=0)
        counts[self._nodes] += sum(np.count_nonzero(each, axis=1) for each in (by_labels, by_nodes, by_page))
        if counts.any():
            self._obstacles[0][:, 1] -= by_page[:, :-1].sum(axis=0).imag / 2
            self._speeds = _MOMENTUM * self._speeds + moves / np.sqrt(np.maximum(counts, 1))
            self._speeds /= np.maximum(np.abs(self._speeds) / _FASTEST, 1)
            self._centres += np.column_stack([self._speeds.real, self._speeds.imag])
            self._centres[:, 0] = np.clip(self._centres[:, 0], self._radii + 1, self._width - self._radii - 1)
        return counts > 0

    def _on_labels(self, rows: Ints, sides: Ints) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The pushes on these labels from each other label, from each node, and from the obstacles and the borders."""
        offsets, halves, each = self._offsets[rows, sides], self._halves[rows, None], np.arange(len(rows))
        middles = (self._centres[self._nodes[rows]] + offsets)[:, None]
        others = self._centres[self._nodes] + self._offsets[self._rows, self._sides]
        by_labels = _pushes(middles - others, halves + self._halves, 0)
        by_nodes = _pushes(middles - self._centres, halves, self._radii + self._gaps[rows, sides, None] + MARGIN)
        by_middles = _pushes(middles - self._centres, np.zeros(2), np.hypot(*offsets.T)[:, None])
        by_nodes = np.where(np.abs(by_middles) > np.abs(by_nodes), by_middles, by_nodes)
        by_labels[each, rows] = by_nodes[each, self._nodes[rows]] = 0
        outside = np.clip(middles[..., 0], halves[..., 0] + 1, self._width - halves[..., 0] - 1) - middles[..., 0]
        by_obstacles = _pushes(middles - self._obstacles[0], halves + self._obstacles[1], 0)
        return by_labels, by_nodes, np.hstack([by_obstacles, outside + _OVERSHOOT * np.sign(outside)])


def _lead_apart(pushes: np.ndarray, pushed: np.ndarray, pushing: np.ndarray) -> None:
    """Turns round the part of each push, across or down, that would bring its two bodies together."""
    rows, columns = np.nonzero(pushes)
    apart, some = pushed[rows] - pushing[columns], pushes[rows, columns]
    pushes[rows, columns] = np.copysign(some.real, apart.real) + 1j * np.copysign(some.imag, apart.imag)


def _pushes(offsets: Floats, halves: Floats, radii: Floats | float) -> np.ndarray:
    """The shortest way out of a rounded box, as a complex number, for points at these offsets from its middle."""
    across, down = np.abs(offsets[..., 0]) - halves[..., 0], np.abs(offsets[..., 1]) - halves[..., 1]
    furthest = np.maximum(across, down)
    depths = radii + _SLACK - np.sqrt(np.maximum(across, 0) ** 2 + np.maximum(down, 0) ** 2) - np.minimum(furthest, 0)
    pushes, hit = np.zeros(depths.shape, dtype=complex), depths > 0
    across, down, signs = across[hit], down[hit], np.copysign(1, offsets[hit])
    ways = np.where(furthest[hit] > 0, np.maximum(across, 0) + 1j * np.maximum(down, 0), np.where(across > down, 1, 1j))
    pushes[hit] = (signs[:, 0] * ways.real + 1j * signs[:, 1] * ways.imag) / np.abs(ways) * (depths[hit] + _OVERSHOOT)
    return pushes
