"""Roughly how many seconds hiding takes, for a warning beforehand and to share out the progress bar."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from guiapp.methods.optimise.hiding import best, exact, gsa
from guiapp.model import Network, Progress

USUAL_BUDGET = 5
_SECONDS_PER_PAIR = 2e-10  # of a source and a node or arc, in the search from every node
_SECONDS_PER_WORK = 1.5e-9  # as the kernels count work
_WORK_PER_REMOVAL = 15  # in the exhaustive search, for each way of choosing the nodes to push
_ATTEMPTS_FOR_TARGET = 3
_RACERS = 8


class Stages(NamedTuple):
    """Seconds."""

    ranking: float  # all nodes, before any removal
    search: float
    steps: float

    def parts(self, progress: Progress) -> tuple[Progress, Progress, Progress]:
        ranked, searched = self.ranking / sum(self), 1 - self.steps / sum(self)
        return progress.part(0, ranked), progress.part(ranked, searched), progress.part(searched, 1)


def _usual_need(network: Network) -> int:
    """A target takes about as many edges as a node has."""
    return max(3, 2 * network.edge_count // max(network.node_count, 1))


def _has_target(values: Mapping[str, Any]) -> bool:
    return values["target"] is not None or values["top"] is not None


def hide_stages(network: Network, strategy: str, budget: int | None, has_target: bool, effort: float) -> Stages:
    count, edges = network.node_count, network.edge_count
    ranking = 1e-3 + _SECONDS_PER_PAIR * count * (count + 2 * edges)
    size = min(USUAL_BUDGET if budget is None else budget, max(edges - count + 1, 0))
    if has_target:
        size = min(edges if budget is None else budget, _usual_need(network))
    greedy, attempts = size * (1e-4 + 5e-7 * edges), _ATTEMPTS_FOR_TARGET if has_target else 1
    # The number of ways grows with the size up to half the nodes, and is out of reach long before 30.
    proof = _WORK_PER_REMOVAL * math.comb(count, min(size, count // 2, 30))
    annealing = attempts * effort * min(gsa.WORK * _SECONDS_PER_WORK, 0.1 + 1e-5 * edges)
    if strategy == "exact" or (strategy == "best" and proof <= best.PROOF_WORK * effort):
        search = min(proof, exact.WORK * effort) * _SECONDS_PER_WORK
    elif strategy == "best":
        search = greedy + annealing + attempts * effort * best.work_for(edges, size) * _SECONDS_PER_WORK
    else:
        search = greedy * (strategy in ("greedy", "gsa")) + annealing * (strategy == "gsa")
    return Stages(ranking, search, size * (2e-4 + 0.3 * ranking))


def race_stages(network: Network, budget: int, has_target: bool, effort: float) -> Stages:
    size = max(budget, 2 * _usual_need(network)) if has_target else budget
    ranking, search, steps = hide_stages(network, "best", size, False, effort)
    return Stages(ranking, 0.1 + 1.5 * search + _RACERS * steps / 4, 0.0)


def hide_cost(network: Network, values: Mapping[str, Any]) -> float:
    return sum(hide_stages(network, values["strategy"], values["budget"], _has_target(values), values["effort"]))


def race_cost(network: Network, values: Mapping[str, Any]) -> float:
    return sum(race_stages(network, values["budget"], _has_target(values), values["effort"]))
