"""The few nodes of highest closeness, found exactly without a whole search from every node.

Only the nodes that two lower bounds on farness cannot rule out are searched from. FastTopRank's level bound is nearly
free, and is enough in a long, thin network. Elsewhere a bit-parallel search from all nodes, cut off a little beyond the
best node's mean distance, leaves only a handful.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from guiapp.kernels.hiding.bounds import level_bound
from guiapp.kernels.simd import BIT_LANES
from guiapp.kernels.traversal.bfs import breadth_first
from guiapp.kernels.traversal.level_counts import shell_sizes
from guiapp.kernels.traversal.multi_source_bfs import WORD_LANES
from guiapp.methods.citations import JI
from guiapp.methods.engine import sweep
from guiapp.methods.engine.costs import closeness_cost
from guiapp.methods.engine.distances import competition_rank, component_farness, farness_floor
from guiapp.methods.engine.leaders import leading
from guiapp.model import (
    Display,
    Family,
    Ints,
    Kind,
    Method,
    Network,
    Parameter,
    Progress,
    Result,
    Table,
    as_column,
    as_ints,
    format_number,
    pluralise,
)
from guiapp.model.arrays import gather

_MOST_SEARCHED = 1 / 8  # of the nodes; rather than search from more, measure them all
_FEW_NODES = 3 * BIT_LANES  # for which a cutoff saves less than the searches after it cost
_CUTOFF = 1.12  # times the least mean distance seen
_LEAST_COUNTED = 0.95  # of the best farness; a cutoff that counts less, as on a grid, would rule out too few


class _Farness(NamedTuple):
    values: Ints  # exact for all that tie with the last of the top or beat it, and a lower bound for the rest
    searches: int


def top_closeness(network: Network, progress: Progress, *, count: int) -> Result:
    graph = sweep.Numbered.of(network.graph, BIT_LANES)
    largest = int(np.argmax(np.diff(graph.bounds)))
    members = as_ints(np.arange(*graph.bounds[largest : largest + 2]))
    size, nodes = len(members), graph.order[members]
    farness, searches = _least_farness(graph, members, min(count, size), progress)
    contenders = np.flatnonzero(farness <= _least(farness, min(count, size)))
    contenders = contenders[np.lexsort((nodes[contenders], farness[contenders]))]
    top, closeness = nodes[contenders[:count]], (size - 1) / np.maximum(farness[contenders[:count]], 1)
    leaders = nodes[contenders[farness[contenders] == farness.min()]]
    place = np.full(network.node_count, -1)
    place[top] = np.arange(len(top))
    columns = {"closeness": closeness, "rank": competition_rank(closeness)}
    listed = {"node": as_column([network.ids[node] for node in top]), **columns}
    caveats = []
    if size < network.node_count:
        caveats.append(
            f"The network is not connected: this is for its largest component, {size:,} of "
            f"{network.node_count:,} nodes."
        )
    if left_out := len(contenders) - len(top):
        tie = pluralise(left_out, "more node ties", "more nodes tie")
        caveats.append(f"{tie} with the last one listed; of tied nodes, the first in the network are listed.")
    lead = leading(network, leaders, size, "closeness", " of the largest component" * (size < network.node_count))
    return Result(
        f"{lead}: {format_number(closeness[0])}. Finding the top {len(top):,} took whole "
        f"searches from {searches:,} of {pluralise(size, 'node')}.",
        nodes={name: gather(column, place) for name, column in columns.items()},
        summary={"top": [network.ids[node] for node in top], "searches": searches},
        notes=(f"There {'is' if size == 1 else 'are'} only {pluralise(size, 'node')} to rank.",) * (count > size),
        display=Display(nodes="closeness", marked_nodes=tuple(leaders[:count].tolist()), marked_means="the closest"),
        caveats=tuple(caveats),
        tables={"top": Table(f"The top {len(top):,}", listed, ("node",))},
    )


def _least(values: Ints, count: int) -> int:
    return int(np.partition(values, count - 1)[count - 1])


def _least_farness(graph: sweep.Numbered, members: Ints, count: int, progress: Progress) -> _Farness:
    size, csr = len(members), sweep.unsigned(graph.outgoing)
    is_small = size * int(graph.search_work(members[:1])[0]) <= sweep.SMALL_WORK
    bound, depth = (None, size) if is_small or count >= size * _MOST_SEARCHED else _bounds(graph, members, progress)
    if bound is not None:
        is_known, searches = np.zeros(size, dtype=bool), 0
        waiting = _lowest(bound, np.arange(size))
        while len(waiting) <= max(size * _MOST_SEARCHED, WORD_LANES):
            progress.check()
            batch = _lowest(bound, waiting)
            bound[batch] = np.arange(1, depth + 1) @ shell_sizes(*csr, members[batch].view(np.uint32), depth)
            is_known[batch], searches = True, searches + len(batch)
            if searches < count:
                waiting = _lowest(bound, np.flatnonzero(~is_known))
            elif not len(waiting := np.flatnonzero(~is_known & (bound <= _least(bound[is_known], count)))):
                return _Farness(bound, searches)
    return _Farness(component_farness(graph, progress, members, depth), size)


def _lowest(bound: Ints, nodes: Ints) -> Ints:
    """One batch of the nodes."""
    return nodes if len(nodes) <= WORD_LANES else nodes[np.argpartition(bound[nodes], WORD_LANES)[:WORD_LANES]]


def _bounds(graph: sweep.Numbered, members: Ints, progress: Progress) -> tuple[Ints | None, int]:
    """A lower bound on each member's farness, unless it would not help, and an upper one on the diameter."""
    csr, degrees = sweep.unsigned(graph.outgoing), np.diff(graph.outgoing.indptr)[members]

    def hops_from(member: Any) -> Ints:
        return breadth_first(*csr, int(members[member]))[0][members]

    best = hops_from(degrees.argmax())
    bound, depth = np.zeros(len(members), dtype=np.int64), 2 * int(best.max())
    if best.max() > math.log2(len(members)):  # in a small world, levels tell next to nothing
        # From the hub to the rim, the opposite rim, and the middle. A remote node's levels tell most about others.
        rim = hops_from(best.argmax())
        opposite = hops_from(rim.argmax())
        middle = hops_from((np.maximum(rim, opposite) + best / len(best)).argmin())
        bound = np.maximum(level_bound(rim, degrees), level_bound(opposite, degrees))
        best, depth = min(best, middle, key=np.sum), min(depth, 2 * int(middle.max()))
        if np.count_nonzero(bound <= best.sum()) <= WORD_LANES:
            return bound, depth
    cutoff = math.ceil(_CUTOFF * best.mean())
    if len(members) <= _FEW_NODES or np.minimum(best, cutoff + 1).sum() < _LEAST_COUNTED * best.sum():
        return None, depth
    floor = farness_floor(graph, progress.part(0, 0.8), members, cutoff)
    return None if floor is None else np.maximum(bound, floor), depth


METHOD = Method(
    name="top-closeness",
    title="Top closeness",
    family=Family.CENTRE,
    sentence="Finds the few nodes that are closest to the others, without measuring those that cannot be.",
    reading="Only the top nodes are coloured, by closeness. The closest are marked.",
    citation=f"{JI}, Algorithms 6 and 7",
    function=top_closeness,
    parameters=(
        Parameter(
            "count", Kind.INTEGER, "How many of the most central nodes to find.", 10, minimum=1, label="Find the top"
        ),
    ),
    undirected=True,
    cost=closeness_cost,
    instead="degree",
    keywords=("most central", "leader", "top k", "FastTopRank"),
)
