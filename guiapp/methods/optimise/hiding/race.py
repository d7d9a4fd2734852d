"""Every strategy of ``hide`` at every budget up to a limit, as in the paper's Figures 5 and 6."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from guiapp.methods.citations import JI
from guiapp.methods.optimise.hiding import best, gsa
from guiapp.methods.optimise.hiding.cost import race_cost, race_stages
from guiapp.methods.optimise.hiding.exact import optima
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
from guiapp.methods.optimise.hiding.problem import Problem, Removal, unwatched
from guiapp.methods.optimise.hiding.sentences import tied_leaders
from guiapp.methods.optimise.hiding.standings import Curves, race_result, race_so_far
from guiapp.methods.optimise.hiding.stepwise import CHOOSERS, Chooser, follow, removals
from guiapp.model import SEED, Family, Kind, Method, Network, Parameter, Progress, Result
from guiapp.model.throttle import Throttle

_STRATEGIES = ("best", "exact", "gsa", *CHOOSERS)


def race(
    network: Network,
    progress: Progress,
    *,
    goal: str,
    budget: int,
    target: float | None,
    top: int | None,
    **settings: Any,
) -> Result:
    goal, target = checked_aim(network, goal, target, top, bounded=True)
    ranking, racing, _ = race_stages(network, budget, target is not None, settings["effort"]).parts(progress)
    problem = Problem.pose(network.graph, ranking, goal=goal, budget=budget, target=target, **settings)
    if target is not None:
        problem = _with_room_for_target(problem, racing.part(0, 0.01))
    untouched = problem.measure(problem.pruning(), progress)
    curves: Curves = {name: [untouched] for name in _STRATEGIES}
    throttle = Throttle()
    for name, removal in _entries(problem, curves, racing.part(0.01, 1)):
        curves[name].append(removal)
        throttle.offer(lambda: progress.preview(race_so_far(network, problem, curves)))
    return replace(
        race_result(network, problem, curves, budget), caveats=tied_leaders(network, problem, settings["node"])
    )


def _with_room_for_target(problem: Problem, progress: Progress) -> Problem:
    """The slower strategies get twice the edges that greedy search needs. A target that it misses adds none."""
    greedy = follow(CHOOSERS["greedy"], replace(problem, budget=problem.spare), progress)
    needed = 2 * len(greedy.edges) if problem.solved_by(greedy) else 0
    return replace(problem, budget=min(max(problem.budget, needed), problem.spare))


def _entries(problem: Problem, curves: Curves, progress: Progress) -> Iterator[tuple[str, Removal]]:
    """The next point of some curve, quickest strategies first. The caller adds each to ``curves``.

    A curve ends where it meets the target.
    """
    for place, (name, chooser) in enumerate(CHOOSERS.items()):
        part = progress.part(0.02 * place, 0.02 * (place + 1))
        yield from ((name, removal) for removal in _stepwise_curve(chooser, problem, curves[name][0], part))
    proofs = optima(problem, best.PROOF_WORK, progress.part(0.1, 0.2), unwatched)
    next(proofs)
    yield from (("exact", removal) for removal in proofs)
    # One run's effort is spread over the budgets, and each search starts from what is known by then.
    searching, longest = progress.part(0.2, 1), len(curves["greedy"]) - 1
    for size in range(1, longest + 1):
        part = searching.part((size - 1) / longest, size / longest)
        smaller = replace(problem, budget=size, effort=problem.effort / longest)
        if not problem.solved_by(curves["gsa"][-1]):
            yield "gsa", gsa.anneal(smaller, curves["greedy"][size], part.part(0, 0.2), unwatched)
        if problem.solved_by(curves["best"][-1]):
            continue
        if size < len(curves["exact"]):
            yield "best", curves["exact"][size]
        else:
            start = problem.better(curves["gsa"][-1], curves["best"][-1])
            yield "best", best.improve(smaller, start, part.part(0.2, 1), unwatched)


def _stepwise_curve(chooser: Chooser, problem: Problem, latest: Removal, progress: Progress) -> Iterator[Removal]:
    """A strategy that runs out of edges stays where it is."""
    pruning = problem.pruning()
    edges = removals(chooser, replace(problem, target=None), progress, pruning)
    for _ in range(problem.budget):
        if problem.solved_by(latest):
            return
        next(edges, None)
        latest = problem.measure(pruning, progress)
        yield latest


METHOD = Method(
    name="hide-race",
    title="Race the hiding strategies",
    family=Family.OPTIMISE,
    sentence="Compares how well each strategy hides the leader as more edges may be removed.",
    reading="The chart has a line for each strategy, and dots for proven optima. On the network, colour is closeness "
    "before any removal, and the dashed edges are the winner's.",
    citation=JI,
    function=race,
    parameters=(
        NODE,
        TOP,
        GOAL,
        TARGET,
        Parameter(
            "budget",
            Kind.INTEGER,
            "The largest number of edges to race for, unless a target takes more.",
            10,
            minimum=1,
            label="Most edges",
            applies={"top": (None,), "target": (None,)},
        ),
        PROTECTED,
        EFFORT,
        SEED,
    ),
    undirected=True,
    connected=True,
    least_nodes=2,
    cost=race_cost,
    instead="hide",
    keywords=(*KEYWORDS, "compare"),
    plain_names=STRATEGY_LABELS,
    suggested=suggested_top,
)
