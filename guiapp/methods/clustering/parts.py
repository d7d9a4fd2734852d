"""A network that falls apart. Each connected part is a graph of its own, so only what changed is recomputed."""

from __future__ import annotations

import heapq
from dataclasses import dataclass

import numpy as np

from guiapp.kernels.union_find import join_pairs
from guiapp.model import Floats, Graph, Ints, Network, as_ints

TOLERANCE = 1e-9


def first_highest(scores: Floats) -> int:
    """The first score that is the highest but for rounding. Scores are not negative."""
    return int((scores >= scores.max() * (1 - TOLERANCE)).argmax())


@dataclass(frozen=True, eq=False)
class Part:
    graph: Graph
    nodes: Ints  # each of its nodes in the network, ascending
    edges: Ints  # likewise

    @classmethod
    def whole(cls, graph: Graph) -> Part:
        return cls(graph, as_ints(np.arange(graph.node_count)), as_ints(np.arange(graph.edge_count)))

    def __len__(self) -> int:
        return len(self.nodes)

    def around(self, network: Network) -> str:
        """Its nodes in words, by the best connected one."""
        hub = network.labels[self.nodes[self.graph.degrees.argmax()]]
        return f"{len(self):,} nodes around {hub}"

    def pieces(self, cut: Ints | None = None) -> list[Part]:
        """The connected parts that are left without these of its own edges, largest first."""
        sources, targets, edges = self.graph.sources, self.graph.targets, self.edges
        if cut is not None:
            kept = np.ones(len(edges), dtype=bool)
            kept[cut] = False
            sources, targets, edges = sources[kept], targets[kept], edges[kept]
        piece, count = join_pairs(len(self), sources, targets)
        if count == 1:
            return [Part(Graph(len(self), sources, targets), self.nodes, edges)]
        node_order, node_starts = _grouped(piece, count)
        edge_order, edge_starts = _grouped(piece[sources], count)
        inside = np.empty(len(self), dtype=np.int32)
        inside[node_order] = np.arange(len(self)) - node_starts[piece[node_order]]
        nodes, edges = self.nodes[node_order], edges[edge_order]
        sources, targets = inside[sources[edge_order]], inside[targets[edge_order]]
        pieces = []
        for at in range(count):
            own_nodes, own_edges = nodes[node_starts[at] : node_starts[at + 1]], slice(*edge_starts[at : at + 2])
            graph = Graph(len(own_nodes), sources[own_edges], targets[own_edges])
            pieces.append(Part(graph, own_nodes, edges[own_edges]))
        return sorted(pieces, key=len, reverse=True)


def _grouped(piece: Ints, count: int) -> tuple[Ints, Ints]:
    order = piece.argsort(kind="stable")
    return order, piece[order].searchsorted(np.arange(count + 1))


class Numbers:
    """Each node's cluster number as parts split, or -1. The largest piece keeps the number, and so the colour."""

    def __init__(self, node_count: int) -> None:
        self.of_node = np.full(node_count, -1, dtype=np.int32)
        self.in_use = 0
        self._free: list[int] = []

    def of(self, part: Part) -> int:
        return int(self.of_node[part.nodes[0]])

    def give(self, parts: list[Part]) -> None:
        """The lowest unused numbers."""
        for part in parts:
            self.in_use += 1
            self.of_node[part.nodes] = heapq.heappop(self._free) if self._free else self.in_use

    def give_up(self, part: Part) -> None:
        """Free the number of a part of which nothing is left."""
        self.in_use -= 1
        heapq.heappush(self._free, self.of(part))
