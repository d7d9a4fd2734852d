"""What ``hide`` and ``hide-race`` declare in common, and the check of what they are asked to reach."""

from __future__ import annotations

from guiapp.model import Kind, Network, Parameter, RushmapError, format_number

KEYWORDS = ("privacy", "disguise", "edge removal", "closeness rank", "simulated annealing")
STRATEGY_LABELS = {
    "best": "Thorough search",
    "exact": "Exhaustive search",
    "gsa": "Greedy and annealing",
    "greedy": "Greedy search",
    "random": "Random edges",
    "top-degree": "Edges between hubs",
    "top-closeness": "Most central edges",
    "top-neighbour": "Its edges to hubs",
}
_WITHOUT_TOP = {"top": (None,)}
_USUAL_TOP = 20

NODE = Parameter("node", Kind.NODE, "The node to hide.", unset="the leader", label="Push")
TOP = Parameter(
    "top",
    Kind.INTEGER,
    "Remove as few edges as it takes for this many nodes to have a higher closeness. It stands for the goal rank with "
    "a target of one more.",
    minimum=1,
    unset="no target",
    label="out of the top",
)
GOAL = Parameter(
    "goal",
    Kind.CHOICE,
    "Whether to lower the node's closeness, or its place in the ranking by closeness.",
    "value",
    ("value", "rank"),
    label="Lower its",
    choice_labels={"value": "closeness", "rank": "place in the ranking"},
    applies=_WITHOUT_TOP,
)
TARGET = Parameter(
    "target",
    Kind.NUMBER,
    "Stop at this closeness or, if the ranking is the goal, at this rank.",
    unset="no target",
    label="down to",
    applies=_WITHOUT_TOP,
)
PROTECTED = Parameter("protected", Kind.EDGES, "Edges that must stay.", unset="none", label="Never remove")
EFFORT = Parameter(
    "effort",
    Kind.NUMBER,
    "How long the searches may work, as a multiple of the usual.",
    1.0,
    minimum=0.01,
    maximum=1000,
    advanced=True,
    label="Effort",
)


def suggested_top(network: Network) -> dict[str, int]:
    return {"top": max(1, min(_USUAL_TOP, network.node_count // 3))}


def checked_aim(
    network: Network, goal: str, target: float | None, top: int | None, bounded: bool
) -> tuple[str, float | None]:
    """The goal and the target. Without a bound on the edges, a hopeless target would strip the network to a tree."""
    count = network.node_count
    if top is not None:
        if target is not None:
            raise RushmapError("Give top or target, not both: top stands for the target rank top + 1.")
        if top >= count and not bounded:
            raise RushmapError(f"No node can leave the top {top:,}: only {count:,} connected nodes are ranked.")
        return "rank", top + 1.0
    if target is None:
        return goal, None
    given = format_number(target)
    if goal == "rank" and (target < 1 or not target.is_integer()):
        raise RushmapError(f"A target rank is a whole number from 1, not {given}.")
    if goal == "value" and not 0 < target <= 1:
        raise RushmapError(
            f"A target for closeness is above 0 and at most 1, not {given}. To aim for a rank, set goal to rank."
        )
    if not bounded and goal == "rank" and target > count:
        raise RushmapError(f"The target rank {given} cannot be reached: the last rank is {count:,}.")
    if not bounded and goal == "value" and target < 2 / count:
        raise RushmapError(
            f"The target closeness {given} cannot be reached: among {count:,} connected nodes none is below "
            f"{format_number(2 / count)}."
        )
    return goal, target
