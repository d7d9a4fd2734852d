"""Every node's distance from one."""

from __future__ import annotations

import numpy as np

from guiapp.methods.engine.all_pairs import distance_rows
from guiapp.methods.listing import ids_of
from guiapp.methods.vulnerability.ranking import LISTED, LossOrder
from guiapp.model import WEIGHTS, Display, Family, Kind, Method, Network, Parameter, Progress, Result, Table, as_ints
from guiapp.model.words import format_number, join_names, pluralise


def distances(network: Network, progress: Progress, *, source: int, weights: str) -> Result:
    lengths = network.lengths(weights)
    distance = distance_rows(network.graph, as_ints([source]), lengths)[0]
    reached = np.setdiff1d(np.flatnonzero(distance < np.inf), source)
    unreached, name = network.node_count - 1 - len(reached), network.labels[source]
    ranking = LossOrder.by(distance[reached])
    farthest = reached[ranking.order[: ranking.ties]]
    greatest = float(distance[reached].max(initial=0))
    headline = f"No other node can be reached from {name}."
    if len(reached):
        far = pluralise(int(greatest), "step") if lengths is None else format_number(greatest, 6)
        headline = (
            f"Farthest from {name} {'is' if len(farthest) == 1 else 'are'} "
            f"{join_names([network.labels[node] for node in farthest])}, at {far}; the mean distance is "
            f"{format_number(distance[reached].mean())}."
        )
        headline += f" {pluralise(unreached, 'node')} cannot be reached." if unreached else ""
    nearest = reached[LossOrder.by(-distance[reached]).order[:LISTED]]
    tables = {
        key: Table(title, {"node": ids_of(network, nodes), "distance": distance[nodes]}, ("node",))
        for key, title, nodes in [
            ("nearest", "Nearest nodes", nearest),
            ("farthest", "Farthest nodes", reached[ranking.order[:LISTED]]),
        ]
    }
    return Result(
        headline,
        nodes={"distance": distance},
        summary={"source": network.ids[source], "reached": len(reached), "eccentricity": greatest},
        tables=tables,
        display=Display(nodes="distance", lowest_first=True, marked_nodes=(source,), marked_means="the start"),
    )


METHOD = Method(
    name="distances",
    title="Distances from a node",
    family=Family.STRUCTURE,
    sentence="How far every node is from one node, by the shortest route.",
    reading="The hotter a node, the nearer it is. Nodes that cannot be reached have no colour.",
    citation="E. W. Dijkstra, A note on two problems in connexion with graphs, Numerische Mathematik 1 (1959)",
    function=distances,
    parameters=(Parameter("source", Kind.NODE, "The node to measure from.", required=True, label="From"), WEIGHTS),
    keywords=("isochrone", "travel time", "reach", "Dijkstra", "breadth-first search", "hops"),
)
