"""All minpaths between two nodes, counted exactly."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from guiapp.kernels.traversal.csr import DAG
from guiapp.kernels.traversal.shortest_paths import shortest_path_dag
from guiapp.methods.citations import ANTHONISSE
from guiapp.methods.engine import sweep
from guiapp.methods.listing import table_of
from guiapp.model import (
    WEIGHTS,
    Display,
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

_ARCS_BETWEEN_CHECKS = 10_000
_LONGEST_NUMBER = 10**4000  # Python's JSON refuses whole numbers of much greater length


def paths(network: Network, progress: Progress, *, source: int, target: int, weights: str) -> Result:
    outgoing, lengths = network.graph.outgoing, network.lengths(weights)
    arc_lengths = None if lengths is None else sweep.arc_lengths(outgoing, lengths)
    distances, dag = shortest_path_dag(sweep.unsigned(outgoing), arc_lengths, source)

    # Counts are Python's own integers, which no grid can overflow.
    paths_on: dict[int, int] = {target: 1}
    for tail, head, _ in _arcs(DAG(*(column[::-1] for column in dag)), progress.part(0, 0.5)):
        if head in paths_on:
            paths_on[tail] = paths_on.get(tail, 0) + paths_on[head]
    count = paths_on.get(source, 0)
    paths_to = defaultdict(int, {source: 1})
    edge_share = np.zeros(network.edge_count)
    node_share = np.zeros(network.node_count)
    node_share[source] = count > 0
    for tail, head, arc in _arcs(dag, progress.part(0.5, 1)):
        if head in paths_on:
            paths_to[head] += paths_to[tail]
            edge_share[outgoing.edges[arc]] = paths_to[tail] * paths_on[head] / count
            node_share[head] = paths_to[head] * paths_on[head] / count

    distance = float(distances[target])
    on_route = np.flatnonzero(node_share)
    on_route = on_route[np.argsort(distances[on_route], kind="stable")]
    along = distances[on_route].astype(np.int64 if lengths is None else np.float64)
    route = table_of("Route", network, True, on_route, {"distance": along, "share": node_share[on_route]})
    too_long = count >= _LONGEST_NUMBER
    return Result(
        _headline(f"from {network.labels[source]} to {network.labels[target]}", count, distance, lengths is None),
        nodes={"share": node_share},
        edges={"share": edge_share},
        summary={
            "distance": None if math.isinf(distance) else int(distance) if lengths is None else distance,
            "count": f"{Decimal(count):.15e}" if too_long else count,
        },
        notes=("The count has too many digits for a number, and is given as text.",) if too_long else (),
        display=Display(
            nodes="share", edges="share", marked_nodes=tuple({source, target}), marked_means="start and end"
        ),
        tables={"route": route},
    )


def _arcs(dag: DAG, progress: Progress) -> Iterator[tuple[int, ...]]:
    """Each arc's tail, head and number."""
    for start in range(0, len(dag.arcs), _ARCS_BETWEEN_CHECKS):
        progress.update(start, len(dag.arcs))
        yield from zip(*(column[start : start + _ARCS_BETWEEN_CHECKS].tolist() for column in dag), strict=True)


def _headline(between: str, count: int, distance: float, in_hops: bool) -> str:
    if not count:
        return f"No path leads {between}."
    length = pluralise(int(distance), "edge") if in_hops else f"length {format_number(distance)}"
    if count == 1:
        return f"One shortest path, of {length}, leads {between}."
    return f"{format_number(count)} shortest paths, of {length}, lead {between}."


METHOD = Method(
    name="paths",
    title="Shortest paths",
    family=Family.STRUCTURE,
    sentence="Every shortest route from one node to another, and the share of the routes that uses each edge.",
    reading="An edge with share 1 is on every shortest route; an edge with share 0 is on none.",
    citation=ANTHONISSE,
    function=paths,
    parameters=(
        Parameter("source", Kind.NODE, "The node where the paths begin.", required=True, label="From"),
        Parameter("target", Kind.NODE, "The node where they end.", required=True, label="To"),
        WEIGHTS,
    ),
    counts_paths=True,
    plain_names={"count": "shortest paths"},
    keywords=("route", "geodesic", "minpath", "distance between"),
)
