"""The bare structure that methods compute on: numbered nodes, numbered edges and weights."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from guiapp.model.arrays import Bools, Floats, Ints, as_ints
from guiapp.model.words import counted


class Adjacency(NamedTuple):
    """CSR in int32: node v's neighbours, ascending, are ``neighbours[starts[v]:starts[v + 1]]``."""

    starts: Ints
    neighbours: Ints
    edges: Ints  # the edge behind each entry of neighbours


@dataclass(frozen=True, eq=False)
class Graph:
    """A simple graph. A result stays valid exactly as long as its network keeps this same object."""

    node_count: int
    sources: Ints
    targets: Ints
    weights: Floats | None = None
    directed: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "sources", as_ints(self.sources))
        object.__setattr__(self, "targets", as_ints(self.targets))
        if self.weights is not None:
            object.__setattr__(self, "weights", np.ascontiguousarray(self.weights, dtype=np.float64))

    @property
    def edge_count(self) -> int:
        return len(self.sources)

    @cached_property
    def incident(self) -> Adjacency:
        """Every edge from both of its ends. A pair of opposite arcs lists the neighbour twice."""
        edges = np.arange(self.edge_count, dtype=np.int32)
        return self._adjacency(
            np.concatenate([self.sources, self.targets]),
            np.concatenate([self.targets, self.sources]),
            np.concatenate([edges, edges]),
        )

    @cached_property
    def outgoing(self) -> Adjacency:
        if not self.directed:
            return self.incident
        return self._adjacency(self.sources, self.targets, np.arange(self.edge_count, dtype=np.int32))

    @cached_property
    def incoming(self) -> Adjacency:
        if not self.directed:
            return self.incident
        return self._adjacency(self.targets, self.sources, np.arange(self.edge_count, dtype=np.int32))

    def _adjacency(self, tails: Ints, heads: Ints, edges: Ints) -> Adjacency:
        order = np.argsort(tails.astype(np.int64) * self.node_count + heads)
        starts = np.zeros(self.node_count + 1, dtype=np.int32)
        np.cumsum(np.bincount(tails, minlength=self.node_count), out=starts[1:])
        return Adjacency(starts, heads[order], edges[order])

    @cached_property
    def degrees(self) -> Ints:
        """Edges at each node; in plus out if directed."""
        count = self.node_count
        return np.bincount(self.sources, minlength=count) + np.bincount(self.targets, minlength=count)

    @cached_property
    def components(self) -> Ints:
        """Each node's component, ignoring direction, numbered in order of first node."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import connected_components

        if not self.node_count:
            return as_ints()
        starts, neighbours, _ = self.incident
        matrix = csr_array((np.ones(len(neighbours)), neighbours, starts), shape=(self.node_count,) * 2)
        return as_ints(connected_components(matrix, directed=False)[1])

    def largest_component(self) -> Bools:
        return self.components == np.argmax(np.bincount(self.components, minlength=1))

    def edge_between(self, source: int, target: int) -> int | None:
        starts, neighbours, edges = self.outgoing
        slot = starts[source] + int(np.searchsorted(neighbours[starts[source] : starts[source + 1]], target))
        return int(edges[slot]) if slot < starts[source + 1] and neighbours[slot] == target else None

    def subgraph(self, nodes: Bools, edges: Bools | None = None) -> tuple[Graph, Ints]:
        """The graph on the kept nodes and edges, in their order, and the index here of each of its edges."""
        kept = nodes[self.sources] & nodes[self.targets]
        if edges is not None:
            kept &= edges
        number = np.cumsum(nodes) - 1
        weights = None if self.weights is None else self.weights[kept]
        graph = Graph(int(nodes.sum()), number[self.sources[kept]], number[self.targets[kept]], weights, self.directed)
        return graph, as_ints(np.flatnonzero(kept))


class Simplified(NamedTuple):
    graph: Graph
    first: Ints  # for each edge, the first input row that gave it
    edge_of_row: Ints  # for each input row, its edge; -1 for a self loop
    notes: tuple[str, ...]


def simplify(
    node_count: int, sources: Ints, targets: Ints, weights: Floats | None, directed: bool, merge: np.ufunc | None = None
) -> Simplified:
    """Drop self loops and merge repeated edges, keeping the order of first appearance.

    Weights of repeats are combined by ``merge``. By default they are added, unless every repeat is merely the
    same edge listed from its other end with the same weight, as in a symmetric matrix.
    """
    sources, targets = as_ints(sources), as_ints(targets)
    rows = np.flatnonzero(sources != targets)
    tails, heads = sources[rows].astype(np.int64), targets[rows].astype(np.int64)
    if not directed:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    _, first, inverse = np.unique(tails * node_count + heads, return_index=True, return_inverse=True)
    order = np.argsort(first)
    number = np.empty(len(order), dtype=np.int32)
    number[order] = np.arange(len(order))
    first = rows[first[order]]
    edge_of_row = np.full(len(sources), -1, dtype=np.int32)
    edge_of_row[rows] = number[inverse]
    repeats = rows[first[edge_of_row[rows]] != rows]
    notes = []
    if len(rows) < len(sources):
        notes.append(f"Dropped {counted(len(sources) - len(rows), 'self loop')}.")
    merged = None if weights is None else np.array(weights[first], dtype=np.float64)
    if len(repeats):
        how = ""
        if merged is not None and weights is not None:
            into = edge_of_row[repeats]
            mirrored = (
                np.array_equal(weights[repeats], merged[into])
                and np.array_equal(sources[repeats], targets[first[into]])
                and np.bincount(into).max() == 1
            )
            if mirrored:
                how = "; each was listed from both ends with one weight, which is kept"
            else:
                (merge or np.add).at(merged, into, weights[repeats])
                how = "" if merge else "; their weights are added"
        notes.append(f"Merged {counted(len(repeats), 'repeated edge')}{how}.")
    graph = Graph(node_count, sources[first], targets[first], merged, directed)
    return Simplified(graph, as_ints(first), edge_of_row, tuple(notes))
