"""A result's tables of nodes or of edges."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from guiapp.methods.link_names import names_of
from guiapp.model import Column, Ints, Network, Table


def ids_of(network: Network, nodes: Ints) -> Column:
    return np.array([network.ids[node] for node in nodes.tolist()], dtype=object)


def table_of(title: str, network: Network, of_nodes: bool, rows: Ints, values: Mapping[str, Column]) -> Table:
    """Of these nodes, or of these edges with their ends and names."""
    if of_nodes:
        return Table(title, {"node": ids_of(network, rows), **values}, ("node",))
    graph = network.graph
    ends = {"source": ids_of(network, graph.sources[rows]), "target": ids_of(network, graph.targets[rows])}
    return Table(title, {**ends, **names_of(network, rows), **values}, tuple(ends))
