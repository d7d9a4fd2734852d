"""Proven optima, by trying every removal that could be one, for one edge, then two, and so on."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from guiapp.kernels.hiding.exhaustive import TRAIL_COLUMNS, explore
from guiapp.methods.optimise.hiding.problem import Problem, Removal, Watch
from guiapp.methods.optimise.hiding.pruning import SLICE
from guiapp.model import Progress, RushmapError, pluralise

WORK = 20_000_000_000
_GLANCE = 0.002  # this share of the work is spent before any forecast is trusted


def exact(problem: Problem, progress: Progress, watch: Watch) -> Removal:
    found = list(optima(problem, WORK, progress, watch, foresight=problem.budget if problem.target is None else 1))
    if not found[-1].proven:
        proved = pluralise(len(found) - 1, "edge")
        aim = f"a budget of {problem.budget:,}" if problem.target is None else "this target"
        raise RushmapError(
            f"There are too many removals for the exhaustive search to try for {aim}; it got as far as {proved}. "
            "Ask for less, raise the effort, or set strategy to best."
        )
    return found[-1]


def optima(problem: Problem, work: float, progress: Progress, watch: Watch, foresight: int = 1) -> Iterator[Removal]:
    """The optimum for budgets 0, 1, 2 and on. One that settles the problem itself is ``proven``, and is the last.

    Gives up when the work is spent, or would be within the next ``foresight`` budgets.
    """
    pruning, allowed = problem.pruning(), work * problem.effort
    best = problem.measure(pruning, progress)
    record = best.as_record(problem.budget)
    rivals = problem.rivals if problem.by_rank else None
    costs: list[int] = []
    for size in range(1, problem.budget + 1):
        if problem.solved_by(best):
            break
        yield best
        started = pruning.work
        expected = started + _forecast(costs, min(foresight, problem.budget - len(costs)))
        if expected > 2 * allowed and started > _GLANCE * allowed:
            return
        trail, depth = np.zeros((size, TRAIL_COLUMNS), dtype=np.int64), 0
        while depth >= 0 and not problem.solved_by(best):
            if pruning.work > allowed:
                return
            progress.update(pruning.work, allowed, f"Trying every removal of {pluralise(size, 'edge')}")
            until = pruning.work + SLICE
            depth = explore(pruning.state, pruning.batch, rivals, size, record, trail, depth, until)
            best = Removal.of_record(record)
            watch(best)
        costs.append(pruning.work - started)
    yield best._replace(proven=True)


def _forecast(costs: list[int], ahead: int) -> float:
    """The work of the next budgets, if it goes on growing as the number of ways to choose k things does."""
    if len(costs) < 2:
        return 0.0
    total, cost, choices = 0.0, float(costs[-1]), len(costs) * costs[-1] / costs[-2]
    for step in range(1, ahead + 1):
        cost *= max(choices - step, 1) / (len(costs) + step)
        total += cost
    return total
