"""Bridges and cut nodes: the single failures that cut something off."""

from __future__ import annotations

import numpy as np

from guiapp.methods.engine.blocks import Blocks
from guiapp.methods.link_names import link_name
from guiapp.methods.listing import table_of
from guiapp.model import Display, Family, Ints, Method, Network, Progress, Result, pluralise


def bridges(network: Network, progress: Progress) -> Result:
    graph, blocks = network.graph, Blocks.of(network.graph)
    progress.check()
    is_bridge, is_cut_node = blocks.bridges(), blocks.cut_nodes()
    smaller_side = np.minimum(blocks.mass[blocks.graph.sources], blocks.mass[blocks.graph.targets])
    edge_separates = np.where(is_bridge, smaller_side, 0).astype(np.int64)
    pieces, largest = np.bincount(blocks.original, blocks.beyond), np.zeros(graph.node_count)
    np.maximum.at(largest, blocks.original, blocks.beyond)
    node_separates = (pieces - largest).astype(np.int64)

    edges, nodes = _worst_first(edge_separates), _worst_first(node_separates)
    return Result(
        _headline(network, edges, nodes, edge_separates, node_separates),
        nodes={"cut_node": is_cut_node, "separates": node_separates},
        edges={"bridge": is_bridge, "separates": edge_separates},
        summary={"bridges": len(edges), "cut_nodes": len(nodes)},
        tables={
            "bridges": table_of("Bridges", network, False, edges, {"separates": edge_separates[edges]}),
            "cut_nodes": table_of("Cut nodes", network, True, nodes, {"separates": node_separates[nodes]}),
        },
        caveats=_parallel_caveats(network, edges),
        display=Display(nodes="separates", edges="separates"),
    )


def _worst_first(separates: Ints) -> Ints:
    cutting = np.flatnonzero(separates)
    return cutting[np.argsort(-separates[cutting], kind="stable")]


def _headline(network: Network, edges: Ints, nodes: Ints, edge_separates: Ints, node_separates: Ints) -> str:
    if not len(edges) and not len(nodes):
        return "There is no bridge and no cut node: no single failure cuts anything off."

    def worst(kind: str, name: str, separates: Ints) -> str:
        ties = int(np.count_nonzero(separates == separates.max())) - 1
        others = f", like {pluralise(ties, 'other')}" if ties else ""
        return f" The worst {kind}, {name}, cuts off {pluralise(int(separates.max()), 'node')}{others}."

    headline = (
        f"The network has {pluralise(len(edges), 'bridge')} and {pluralise(len(nodes), 'cut node')}, "
        "whose failure cuts something off."
    )
    if len(edges):
        ends = network.graph.sources[edges[0]], network.graph.targets[edges[0]]
        headline += worst("bridge", link_name(network, *ends), edge_separates)
    if len(nodes):
        headline += worst("node", network.labels[nodes[0]], node_separates)
    return headline


def _parallel_caveats(network: Network, edges: Ints) -> tuple[str, ...]:
    column = network.edge_attributes.get(network.rows.count_column or "") if network.rows else None
    if column is None or not (merged := int(np.count_nonzero(column[edges] > 1))):
        return ()
    return (f"Parallel links count as one, and fail together; that is so for {merged:,} of the bridges.",)


METHOD = Method(
    name="bridges",
    title="Bridges and cut nodes",
    family=Family.STRUCTURE,
    sentence="The links and nodes whose failure alone cuts part of the network off.",
    reading="The hotter a link or node, the more nodes its failure separates from the largest piece that is left.",
    citation="J. Hopcroft and R. Tarjan, Efficient algorithms for graph manipulation, Comm. ACM 16 (1973)",
    function=bridges,
    undirected=True,
    weights_matter=False,
    keywords=("articulation points", "cut vertices", "cut edges", "single point of failure", "biconnected"),
)
