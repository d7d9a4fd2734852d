"""Stress: distances on the page as near as can be to distances in the network."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from guiapp.kernels.stress import relax
from guiapp.layout.finish import levelled, separated, to_scale
from guiapp.layout.pivots import Pivots, choose_pivots, sketch
from guiapp.layout.shapes import Shape
from guiapp.model import Floats, Progress, as_ints

EVERY_PAIR_UP_TO = 600  # nodes; in a larger shape pivots stand in for the distant ones
_PIVOTS = 200
_EPOCHS = 30
_LAST_RATE = 0.03
_TERMS_AT_ONCE = 1_500_000


def stress(shape: Shape, progress: Progress) -> Iterator[Floats]:
    """Ever better positions for the shape."""
    count = shape.node_count
    pivots = choose_pivots(shape, progress, count if count <= EVERY_PAIR_UP_TO else _PIVOTS)
    positions = sketch(pivots, progress)
    yield to_scale(positions, shape)
    stands_for = _regions(pivots)
    chance = np.random.default_rng(0)
    batch = max(1, _TERMS_AT_ONCE // (len(pivots.nodes) + len(shape.neighbours) // count))
    first_rate = float(pivots.distances.max()) ** 2 * len(pivots.nodes) / count
    for epoch, rate in enumerate(np.geomspace(max(first_rate, 1.0), _LAST_RATE, _EPOCHS)):
        nodes, pivot_order = as_ints(chance.permutation(count)), as_ints(chance.permutation(len(pivots.nodes)))
        for first in range(0, count, batch):
            progress.update(epoch + first / count, _EPOCHS)
            some = nodes[first : first + batch]
            relax(positions, shape.starts, shape.neighbours, *pivots, stands_for, some, pivot_order, rate)
        if count > EVERY_PAIR_UP_TO:  # a smaller shape is done before a frame could be shown
            yield to_scale(positions, shape)
    yield separated(to_scale(levelled(positions), shape), progress)


def _regions(pivots: Pivots) -> Floats:
    """For each pivot and radius, how many nodes within that radius have it as their nearest pivot."""
    nearest, radius = pivots.distances.argmin(axis=1), pivots.distances.min(axis=1)
    counts = np.zeros((len(pivots.nodes), radius.max() + 1))
    np.add.at(counts, (nearest, radius), 1)
    return counts.cumsum(axis=1)
