"""ForceAtlas2's forces, which draw communities together, from a pivot-MDS start.

Nodes move with momentum rather than at the published adaptive speed: the balance of forces is the same, and is
reached in far fewer rounds.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from guiapp.kernels.layout.forces import (
    CHILD,
    FIRST,
    LAST,
    MASS,
    MOST_BORNE,
    RADIUS,
    advance,
    build_tree,
    gravitate,
    repel,
)
from guiapp.layout.adjusting import NODE_GAP, even_spacing, levelled, to_scale, without_overlaps
from guiapp.layout.components import ComponentGroup
from guiapp.layout.pivot_mds import pivot_mds
from guiapp.model import Floats, Ints, Progress, as_ints
from guiapp.model.pool import ThreadPool

_THETA = 0.9  # a cell counts as one mass when its radius is under this share of its distance
_MOST_ROUNDS, _FEWEST_ROUNDS = 160, 80
_MOST_MOVES = 20_000_000
_MOVES_A_FRAME = 50_000
_LEAVES_AT_ONCE = 2000
_GRAVITY, _MOST_GRAVITY = 0.0022, 0.13  # for each unit of mean mass, as denser networks fling their parts further
_ROOM = 1.15 * NODE_GAP


def force_atlas(component: ComponentGroup, progress: Progress) -> Iterator[Floats]:
    """Ever better positions for the component."""
    mass = component.degrees + 1.0
    gravity = min(_GRAVITY * float(mass.mean()), _MOST_GRAVITY)
    positions = _balanced(pivot_mds(component, progress), component, mass, gravity)
    yield _first_picture(positions)
    velocity, repulsion = np.zeros_like(positions), _Repulsion(positions, mass)
    rounds = int(np.clip(_MOST_MOVES // component.node_count, _FEWEST_ROUNDS, _MOST_ROUNDS))
    for done in range(rounds):
        field = repulsion.field(progress.part(done / rounds, (done + 1) / rounds))
        gravitate(positions, mass, gravity, field)
        cooling = min(1.0, 4 * (1 - done / rounds))
        advance(positions, velocity, field, component.indptr, component.indices, 0.9 * cooling**0.3, 0.7 * cooling)
        if done == rounds // 8:  # the outline has formed, and all is still moving too fast for a turn to jar
            positions, velocity = levelled(positions), np.zeros_like(velocity)
        repulsion.move_to(positions)
        if done * component.node_count % _MOVES_A_FRAME < component.node_count:
            yield to_scale(positions, component, _ROOM / repulsion.spacing())
    yield without_overlaps(to_scale(positions, component, _ROOM / repulsion.spacing()), progress)


def _first_picture(positions: Floats) -> Floats:
    """Pivot MDS is too clumped for its edges to give a scale: show it, strays reined in, as most networks end up."""
    reach = 3.5 * positions.std(axis=0)
    return positions.clip(-reach, reach) * (2.1 * NODE_GAP / even_spacing(positions))


def _balanced(positions: Floats, component: ComponentGroup, mass: Floats, gravity: float) -> Floats:
    """At the size where the pull of edges and gravity, which grows with its square, cancels the repulsion."""
    sources, targets = component.sampled_edges
    edges = ((positions[sources] - positions[targets]) ** 2).sum(axis=1).mean() * len(component.indices) / 2
    pull = min(edges + gravity * (mass[:, None] * positions**2).sum(), edges / (1 - MOST_BORNE))
    return positions * np.sqrt((mass.sum() ** 2 - (mass**2).sum()) / 2 / pull)


class _Repulsion:
    """Keeps the tree's arrays, and its order of nodes, which barely changes from round to round."""

    def __init__(self, positions: Floats, mass: Floats) -> None:
        count = len(mass)
        self._order = as_ints(np.arange(count))
        self._bodies = np.empty((count, 3), dtype=np.float32)
        self._bodies[:, MASS] = mass
        self._cells = np.empty((count, 4), dtype=np.float32)
        self._spans = np.empty((count, 3), dtype=np.int32)
        self._field = np.empty((count, 2))
        # In balance, even the tightest crowd gives each unit of its mass an area of π.
        self._least_spacing = float(np.sqrt(np.pi * np.median(mass)))
        self.move_to(positions)

    def move_to(self, positions: Floats) -> None:
        self._bodies[:, :MASS] = positions.take(self._order, axis=0)
        cell_count = build_tree(self._bodies, self._order, self._cells, self._spans)
        self._leaves = as_ints(np.flatnonzero(self._spans[:cell_count, CHILD] == 0))

    def spacing(self) -> float:
        """About how far apart nodes stand in the more crowded parts."""
        counts = self._spans[self._leaves, LAST] - self._spans[self._leaves, FIRST]
        spacings = self._cells[self._leaves, RADIUS] * np.sqrt(2 / counts)
        quartile = len(spacings) // 4
        return max(self._least_spacing, float(np.partition(spacings, quartile)[quartile]))

    def field(self, progress: Progress) -> Floats:
        leaves = self._leaves
        chunks = [leaves[first : first + _LEAVES_AT_ONCE] for first in range(0, len(leaves), _LEAVES_AT_ONCE)]
        # Not progress.map: the chunks write into one array, so they must stay in this process.
        for done, _ in enumerate(ThreadPool().map(_Repulsion._repel, self, chunks, progress.check), 1):
            progress.update(done, len(chunks))
        return self._field

    def _repel(self, leaves: Ints) -> None:
        repel(self._bodies, self._order, self._cells, self._spans, leaves, _THETA, self._field)
