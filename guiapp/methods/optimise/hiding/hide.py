"""Remove a few edges so that a node stops standing out by closeness, and keep the network connected."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from guiapp.methods.citations import JI
from guiapp.methods.optimise.hiding import sentences
from guiapp.methods.optimise.hiding.best import best
from guiapp.methods.optimise.hiding.cost import USUAL_BUDGET, hide_cost, hide_stages
from guiapp.methods.optimise.hiding.exact import exact
from guiapp.methods.optimise.hiding.gsa import gsa
from guiapp.methods.optimise.hiding.parameters import (
    EFFORT,
    GOAL,
    KEYWORDS,
    NODE,
    PROTECTED,
    STRATEGY_LABELS,
    TARGET,
    TOP,
    checked_aim,
    suggested_top,
)
from guiapp.methods.optimise.hiding.problem import Problem
from guiapp.methods.optimise.hiding.ranks import Ranks
from guiapp.methods.optimise.hiding.report import BestSoFar, latest_step, result_of
from guiapp.methods.optimise.hiding.stepwise import CHOOSERS, removals
from guiapp.model import (
    SEED,
    Accuracy,
    Cancelled,
    Changes,
    Family,
    Kind,
    Method,
    Network,
    Parameter,
    Progress,
    Result,
    format_number,
    pluralise,
)
from guiapp.model.throttle import Throttle

_SEARCHES = {"best": best, "gsa": gsa, "exact": exact}


def hide(
    network: Network,
    progress: Progress,
    *,
    strategy: str,
    goal: str,
    budget: int | None,
    target: float | None,
    top: int | None,
    **settings: Any,
) -> Result:
    goal, target = checked_aim(network, goal, target, top, bounded=budget is not None)
    if target is None and budget is None:
        budget = USUAL_BUDGET
    stages = hide_stages(network, strategy, budget, target is not None, settings["effort"])
    ranking, searching, playing = stages.parts(progress)
    problem = Problem.pose(network.graph, ranking, goal=goal, budget=budget, target=target, **settings)
    ranks, proven = Ranks(problem), False
    progress.preview(result_of(network, ranks, Accuracy.PARTIAL))
    if strategy in _SEARCHES:
        found = _SEARCHES[strategy](problem, searching, BestSoFar(network, problem, progress).offer)
        proven = found.proven
        # The last preview is the answer so far; its first few edges alone would be a worse one.
        _play(network, ranks, _counted(found.edges, playing), replace(progress, on_preview=lambda _: None))
    else:
        choosing = progress.part(stages.ranking / sum(stages), 1)
        _play(network, ranks, removals(CHOOSERS[strategy], problem, choosing), progress)
    proven |= problem.budget == 0 or ranks.meets_target(after=0)
    return replace(
        result_of(network, ranks, Accuracy.OPTIMAL if proven else Accuracy.HEURISTIC),
        caveats=sentences.tied_leaders(network, problem, settings["node"]) + _missed_target(ranks, budget, proven),
        notes=_why_it_stopped(ranks, strategy, budget, proven) + (sentences.price(ranks),) * bool(ranks.removed),
    )


def _counted(edges: tuple[int, ...], progress: Progress) -> Iterable[int]:
    for done, edge in enumerate(edges):
        progress.update(done, len(edges), "Ranking after each removal")
        yield edge


def _play(network: Network, ranks: Ranks, edges: Iterable[int], progress: Progress) -> None:
    def preview() -> None:
        progress.preview(result_of(network, ranks, Accuracy.PARTIAL))

    heat, throttle = Changes.of_scores("closeness", network.node_count), Throttle()
    try:
        for edge in edges:
            ranks.remove(edge, progress)
            progress.step(latest_step(network, ranks, heat))
            throttle.offer(preview)
    except Cancelled:
        preview()  # so that what is kept agrees with the steps
        raise


def _missed_target(ranks: Ranks, budget: int | None, proven: bool) -> tuple[str, ...]:
    problem = ranks.problem
    if problem.target is None or ranks.meets_target():
        return ()
    aim = f"{problem.measure_name} {format_number(problem.target)}"
    within = "" if budget is None else f" with {pluralise(budget, 'edge')}"
    return (f"The target, {aim}, {'cannot be' if proven else 'was not'} reached{within}.",)


def _why_it_stopped(ranks: Ranks, strategy: str, budget: int | None, proven: bool) -> tuple[str, ...]:
    spent = len(ranks.removed)
    if ranks.meets_target():
        return () if spent else ("The target is met already, so no edge is removed.",)
    if spent == budget:
        return ()
    opening = f"Only {pluralise(spent, 'edge')} {'is' if spent == 1 else 'are'}" if spent else "No edge is"
    return (f"{opening} removed: {_why_no_more(ranks.problem, strategy, spent, proven)}.",)


def _why_no_more(problem: Problem, strategy: str, spent: int, proven: bool) -> str:
    if problem.graph.edge_count < problem.graph.node_count:
        return "the connected nodes form a tree, so removing any edge would cut some off"
    needed = "is protected or " if problem.protected.any() else "is "
    needed += "needed so that no node is cut off"
    if spent == problem.spare:
        return f"every edge left {needed}"
    if strategy in _SEARCHES:
        return "removing more would not help" if proven else "the search found nothing better with more"
    return f"this strategy removes only the node's own edges, and each one left {needed}"


METHOD = Method(
    name="hide",
    title="Hide the leader",
    family=Family.OPTIMISE,
    sentence="Finds a few edges to remove so that the most central node stops standing out, and no node is cut off.",
    reading="Colour is closeness after the removals. The hidden node is marked, and the removed edges are dashed.",
    citation=JI,
    function=hide,
    parameters=(
        NODE,
        TOP,
        GOAL,
        TARGET,
        Parameter(
            "budget",
            Kind.INTEGER,
            f"The most edges to remove: {USUAL_BUDGET} unless there is a target.",
            minimum=0,
            unset=f"as needed, or {USUAL_BUDGET}",
            label="Most edges",
        ),
        Parameter(
            "strategy",
            Kind.CHOICE,
            "How to choose the edges. The thorough search does best. The exhaustive one proves its answer, for a few "
            "edges. The two greedy ones are the paper's, and the rest are simple rules to compare with.",
            "best",
            (*_SEARCHES, *CHOOSERS),
            label="Choose by",
            choice_labels=STRATEGY_LABELS,
        ),
        PROTECTED,
        EFFORT,
        SEED,
    ),
    undirected=True,
    connected=True,
    least_nodes=2,
    cost=hide_cost,
    quicker={"strategy": "greedy"},
    keywords=KEYWORDS,
    plain_names={
        **{name: f"{name.replace('_', ' ')} after" for name in ("rank", "closeness", "farness", "path_length")},
        "optimal": "proven optimal",
    },
    suggested=suggested_top,
)
