"""A graph's components, with the identical ones grouped, so that ten thousand lone edges are laid out once."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from guiapp.kernels.placing import depth_first
from guiapp.model import Graph, Ints, Progress, as_ints, simplify


@dataclass(frozen=True, eq=False)
class Shape:
    """A connected, undirected graph in CSR, numbered depth first."""

    starts: Ints
    neighbours: Ints
    copies: Ints  # a row for each component of this shape: its nodes in the whole graph

    @property
    def node_count(self) -> int:
        return len(self.starts) - 1

    @cached_property
    def degrees(self) -> Ints:
        return np.diff(self.starts)

    @cached_property
    def sampled_edges(self) -> tuple[Ints, Ints]:
        """The ends of enough edges to judge the typical length by."""
        slots = np.linspace(0, len(self.neighbours) - 1, min(len(self.neighbours), 1001)).round().astype(np.int32)
        return np.searchsorted(self.starts, slots, side="right") - 1, self.neighbours[slots]


def find_shapes(graph: Graph, progress: Progress) -> list[Shape]:
    """Largest first."""
    count = graph.node_count
    if graph.directed:
        graph = simplify(count, graph.sources, graph.targets, None, directed=False).graph
        progress.check()
    order, parent = np.empty(count, dtype=np.int32), np.full(count, -1, dtype=np.int32)
    depth_first(graph.incident.starts, graph.incident.neighbours, order, parent)
    progress.check()
    number = np.empty(count, dtype=np.int32)
    number[order] = np.arange(count)
    starts, neighbours, _ = Graph(count, number[graph.sources], number[graph.targets]).incident
    bounds = np.append(np.flatnonzero(parent[order] == order), count)
    neighbours = as_ints(neighbours - np.repeat(bounds[:-1], np.diff(starts[bounds])))

    degrees, nodes, slots = np.diff(starts), bounds.tolist(), starts[bounds].tolist()
    alike: dict[bytes, list[int]] = {}
    for component in range(len(nodes) - 1):
        progress.check()
        own_degrees = degrees[nodes[component] : nodes[component + 1]]
        own_neighbours = neighbours[slots[component] : slots[component + 1]]
        alike.setdefault(own_neighbours.tobytes() + own_degrees.tobytes(), []).append(component)

    shapes = []
    for components in alike.values():
        first, last = nodes[components[0]], nodes[components[0] + 1]
        copies = order[bounds[components][:, None] + np.arange(last - first)]
        shapes.append(Shape(starts[first : last + 1] - starts[first], neighbours[starts[first] : starts[last]], copies))
    return sorted(shapes, key=lambda shape: (-shape.node_count, -len(shape.neighbours)))
