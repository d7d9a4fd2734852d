"""What people see of a removal: its result, its steps, and previews of a search's best so far."""

from __future__ import annotations

import numpy as np

from guiapp.methods.engine.distances import competition_rank
from guiapp.methods.optimise.hiding import sentences
from guiapp.methods.optimise.hiding.problem import Problem, Removal
from guiapp.methods.optimise.hiding.ranks import Ranks
from guiapp.model import (
    Accuracy,
    Changes,
    Display,
    Network,
    Plot,
    Progress,
    Result,
    Series,
    Step,
    Table,
    as_column,
    as_ints,
)
from guiapp.model.throttle import Throttle

MARKED_MEANS = "the node to hide"


def goal_plot(network: Network, problem: Problem, series: tuple[Series, ...], steps: int | None = None) -> Plot:
    if problem.target is not None:
        span = np.array([0.0, max(1, *(each.x[-1] for each in series))])
        series += (Series("target", span, np.full(2, problem.target), label="Target", guide=True),)
    measure, step_x = problem.measure_name.capitalize(), None if steps is None else np.arange(1.0, steps + 1)
    return Plot(f"{measure} of {network.labels[problem.node]}", "Edges removed", measure, series, step_x=step_x)


def latest_step(network: Network, ranks: Ranks, heat: Changes) -> Step:
    before, after = ranks.history[-2:]
    milestone = "loses the lead" if before.rank == 1 < after.rank else None
    return Step(
        sentences.caption(network, ranks),
        removed=as_ints(ranks.removed[-1:]),
        node_scores=heat.to(ranks.closeness),
        badge=f"rank {after.rank:,}",
        figures={"closeness": after.closeness, "rank": after.rank, "farness": after.farness},
        milestone="meets the target" if ranks.meets_target() else milestone,
    )


def result_of(network: Network, ranks: Ranks, accuracy: Accuracy) -> Result:
    problem, removed, before, after = ranks.problem, ranks.removed, ranks.history[0], ranks.history[-1]
    order = np.full(network.edge_count, np.nan)
    order[removed] = np.arange(1, len(removed) + 1)
    scores = np.array([each.rank if problem.by_rank else each.closeness for each in ranks.history], dtype=np.float64)
    series = Series(network.labels[problem.node], np.arange(len(removed) + 1.0), scores)
    # A preview's edges are not the steps that the player has, which may be none.
    steps = None if accuracy is Accuracy.PARTIAL else len(removed)
    return Result(
        sentences.headline(network, ranks),
        nodes={
            "closeness": ranks.closeness,
            "closeness_before": (network.node_count - 1) / problem.farness,
            "rank": competition_rank(ranks.closeness),
        },
        edges={"removed": order},
        summary={
            "node": network.ids[problem.node],
            "removed": [network.edge_ids(edge) for edge in removed],
            "closeness_before": before.closeness,
            "closeness": after.closeness,
            "rank_before": before.rank,
            "rank": after.rank,
            "farness_before": before.farness,
            "farness": after.farness,
            "path_length_before": before.path_length,
            "path_length": after.path_length,
            "optimal": accuracy is Accuracy.OPTIMAL,
        },
        curves=(goal_plot(network, problem, (series,), steps),),
        tables={"removals": _removals(network, ranks, steps)},
        accuracy=accuracy,
        display=Display(
            nodes="closeness",
            marked_nodes=(problem.node,),
            marked_edges=tuple(removed),
            removes_marked=True,
            marked_means=MARKED_MEANS,
        ),
    )


def _removals(network: Network, ranks: Ranks, steps: int | None) -> Table:
    ends, after = [network.edge_ids(edge) for edge in ranks.removed], ranks.history[1:]
    columns = {
        "source": as_column([source for source, _ in ends]),
        "target": as_column([target for _, target in ends]),
        "rank": np.array([each.rank for each in after], dtype=np.int64),
        "closeness": np.array([each.closeness for each in after], dtype=np.float64),
    }
    return Table("Edges to remove", columns, ("source", "target"), None if steps is None else as_ints(range(steps)))


class BestSoFar:
    """Previews the best removal that the searches have offered."""

    def __init__(self, network: Network, problem: Problem, progress: Progress) -> None:
        self._network, self._problem, self._progress = network, problem, progress
        self._throttle = Throttle()
        self._best = self._shown = Removal((), 0, int(problem.farness[problem.node]))

    def offer(self, removal: Removal) -> None:
        self._best = self._problem.better(self._best, removal)
        if self._best.edges != self._shown.edges:
            self._throttle.offer(self._show)

    def _show(self) -> None:
        ranks, self._shown = Ranks(self._problem), self._best
        for edge in self._best.edges:
            ranks.remove(edge, self._progress)
        self._progress.preview(result_of(self._network, ranks, Accuracy.PARTIAL))
