"""A quick first sketch of a shape from its distances to a few pivots (pivot MDS, by Brandes and Pich)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from guiapp.kernels.search import breadth_first
from guiapp.layout.finish import levelled
from guiapp.layout.shapes import Shape
from guiapp.model import Floats, Ints, Progress

_SKETCH_PIVOTS = 50
_FEWEST_PIVOTS = 16
_MOST_DISTANCES = 8_000_000
_ROWS_AT_ONCE = 50_000


class Pivots(NamedTuple):
    nodes: Ints
    distances: Ints  # nodes × pivots


def choose_pivots(shape: Shape, progress: Progress, wanted: int = _SKETCH_PIVOTS) -> Pivots:
    """Each pivot is the node farthest from those before it. A huge shape gets fewer than wanted."""
    count = min(wanted, shape.node_count, max(_FEWEST_PIVOTS, _MOST_DISTANCES // shape.node_count))
    pivots = Pivots(np.empty(count, dtype=np.int32), np.empty((shape.node_count, count), dtype=np.int32))
    nearest = np.full(shape.node_count, shape.node_count, dtype=np.int32)
    node = int(shape.degrees.argmax())
    for pivot in range(count):
        progress.check()
        distance, _ = breadth_first(shape.starts, shape.neighbours, node)
        pivots.nodes[pivot], pivots.distances[:, pivot] = node, distance
        node = int(np.minimum(nearest, distance, out=nearest).argmax())
    return pivots


def sketch(pivots: Pivots, progress: Progress) -> Floats:
    """Positions in units of one edge, roughly. Nodes that the pivots cannot tell apart are scattered a little."""
    distances = pivots.distances[:, :_SKETCH_PIVOTS]
    blocks = []
    for first in range(0, len(distances), _ROWS_AT_ONCE):
        progress.check()
        squares = distances[first : first + _ROWS_AT_ONCE].astype(np.float64) ** 2
        blocks.append(squares - squares.mean(axis=1, keepdims=True))
    middle = sum(block.sum(axis=0) for block in blocks) / len(distances)
    scatter = np.zeros((len(middle),) * 2)
    for block in blocks:
        progress.check()
        block -= middle
        scatter += block.T @ block
    strengths, axes = np.linalg.eigh(scatter)
    # Projecting stretches each axis by the square root of its eigenvalue once too often.
    axes = axes[:, [-1, -2]] / np.maximum(strengths[[-1, -2]], 1e-9 * strengths[-1]) ** 0.25
    axes *= np.where(axes[0] < 0, -1, 1)  # LAPACK builds differ in the sign that they pick
    positions = np.concatenate([block @ axes for block in blocks])
    positions *= distances[:, 0].mean() / np.hypot(*(positions - positions[pivots.nodes[0]]).T).mean()
    return levelled(positions) + np.random.default_rng(0).uniform(-0.1, 0.1, positions.shape)
