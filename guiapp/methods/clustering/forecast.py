"""How long the clusterings that cut edges take: beforehand from the size alone, and better as they run."""

from __future__ import annotations

import math
from typing import NamedTuple

from guiapp.methods.engine import sweep
from guiapp.model import Graph, Network, Progress


class Forecast:
    """Keeps the progress bar at the work done, as a share of that and the work expected. It never goes back."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self._done, self._shown = progress, 0.0, 0.0

    def advance(self, work: float, expected: float, text: str) -> Progress:
        """The share of the bar for this much work, after which so much more is expected."""
        start, self._done = self._shown, self._done + work
        self._shown = max(start, self._done / (self._done + expected or 1))
        self._progress.update(start, text=text)
        return self._progress.part(start, self._shown)


class RushCutting(NamedTuple):
    """The seconds that a method takes which computes a part's rush, cuts it, and so on until it is in crumbs.

    Each cycle must be broken, but the longer a part's paths are, the narrower its waist and the sooner it halves.
    """

    per_pair: float  # of a source and a node or arc
    per_step: float  # for each part, whatever its size
    rounds_per_cycle: float  # how often the whole part's rush is computed, where paths are one edge long
    steps_per_edge: float
    exponent: float = 1.0  # of the pairs: below 1 if rush is updated, which pays more in a larger part

    def step(self, graph: Graph) -> float:
        return self.per_step + self.per_pair * (graph.node_count * sweep.search_work(graph)) ** self.exponent

    def left(self, graph: Graph, mean_hops: float, cuts_per_step: float = 1.0) -> float:
        cycles = max(graph.edge_count - graph.node_count + 1, 0)
        rounds = 2 + self.rounds_per_cycle * cycles / (max(mean_hops, 2) * cuts_per_step)
        return rounds * (self.step(graph) - self.per_step) + self.steps_per_edge * graph.edge_count * self.per_step

    def cost(self, network: Network, weights: str) -> float:
        return self.left(network.graph, likely_hops(network.graph)) * _for_lengths(network, weights)


def bridging_cut_cost(network: Network, weights: str) -> float:
    """Fitted to whole runs on networks of 100 to 10,000 nodes. A sparse one soon falls into parts, which cost less."""
    graph = network.graph
    cycles, pairs = max(graph.edge_count - graph.node_count + 1, 0), graph.node_count * sweep.search_work(graph)
    exponent = 0.4 if graph.edge_count < 4 * graph.node_count else 0.46
    return (1e-4 * graph.edge_count + 1.4e-6 * cycles * pairs**exponent) * _for_lengths(network, weights)


def _for_lengths(network: Network, weights: str) -> float:
    return sweep.HEAP_COST if network.weighted and weights != "ignore" else 1


def likely_hops(graph: Graph) -> float:
    """The mean distance in a random network of this size."""
    count = max(graph.node_count, 2)
    return math.log(count) / math.log(max(2 * graph.edge_count / count - 1, 1.2))


def mean_hops(node_rush_sum: float, node_count: int) -> float:
    """In a connected part: a path of k edges adds k − 1 to the nodes' rush."""
    return 1 + node_rush_sum / max(node_count * (node_count - 1), 1)
