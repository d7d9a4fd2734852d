"""Connected components, weak or strong."""

from __future__ import annotations

import numpy as np

from guiapp.methods.listing import ids_of
from guiapp.model import DIRECTION, Display, Family, Ints, Method, Network, Progress, Result, Table, pluralise


def components(network: Network, progress: Progress, *, direction: str) -> Result:
    graph = network.graph  # undirected by now, unless directions are followed
    found = graph.strong_components
    largest_first = np.argsort(-np.bincount(found), kind="stable")
    component = np.argsort(largest_first)[found]
    sizes, inner = np.bincount(component), component[graph.sources] == component[graph.targets]
    by_degree = np.argsort(-graph.degrees, kind="stable")
    hubs = by_degree[np.unique(component[by_degree], return_index=True)[1]]
    columns = {
        "component": np.arange(1, len(sizes) + 1),
        "nodes": sizes,
        "edges": np.bincount(component[graph.sources[inner]], minlength=len(sizes)),
        "best_linked": ids_of(network, hubs),
    }
    return Result(
        _headline(sizes, graph.directed),
        nodes={"component": (component + 1).astype(object)},
        summary={"components": len(sizes), "largest": int(sizes[0])},
        tables={"components": Table("Components", columns, ("best_linked",))},
        display=Display(nodes="component"),
    )


def _headline(sizes: Ints, strong: bool) -> str:
    if len(sizes) == 1:
        return f"The network is {'strongly ' * strong}connected: every node can reach every other."
    count, ties, alone = int(sizes.sum()), int((sizes == sizes[0]).sum()), int((sizes == 1).sum())
    start = f"The network falls into {len(sizes):,} {'strong ' * strong}components"
    if ties == len(sizes):
        return f"{start} of {pluralise(int(sizes[0]), 'node')} each."
    largest = "The largest has" if ties == 1 else f"The {ties:,} largest each have"
    singles = f", and {pluralise(alone, 'node stands', 'nodes stand')} alone" if alone else ""
    return f"{start}. {largest} {sizes[0]:,} of the {count:,} nodes{singles}."


METHOD = Method(
    name="components",
    title="Components",
    family=Family.STRUCTURE,
    sentence="The separate pieces of the network. Where directions are followed, a piece is a group of nodes that "
    "can all reach each other.",
    reading="Each component has a colour. They are numbered from the largest down.",
    citation="R. Tarjan, Depth-first search and linear graph algorithms, SIAM Journal on Computing 1 (1972)",
    function=components,
    parameters=(DIRECTION,),
    undirected=True,
    weights_matter=False,
    keywords=("connected", "strongly connected", "giant component", "islands", "pieces"),
)
