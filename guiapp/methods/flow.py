"""Rush: the flow through each node and edge when every ordered pair sends one unit along its minpaths."""

from __future__ import annotations

import numpy as np

from guiapp.kernels.brandes import rush_from
from guiapp.model import Floats, Graph, Progress


def rush_of(graph: Graph, progress: Progress, lengths: Floats | None = None) -> tuple[Floats, Floats]:
    """The rush of each node and of each edge."""
    progress.check()
    if lengths is not None:
        import networkx as nx

        peer = nx.empty_graph(graph.node_count, nx.DiGraph if graph.directed else nx.Graph)
        ends = list(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))
        whole = np.rint(lengths / lengths.max(initial=1e-300) * 720720e4)
        peer.add_weighted_edges_from((*pair, length) for pair, length in zip(ends, whole, strict=True))
        nodes = nx.betweenness_centrality(peer, normalized=False, weight="weight")
        edges = nx.edge_betweenness_centrality(peer, normalized=False, weight="weight")
        both = 1 if graph.directed else 2
        along = [edges.get(pair, edges.get(pair[::-1])) for pair in ends]
        return both * np.array(list(nodes.values())), both * np.array(along, dtype=float)
    return rush_from(*graph.outgoing, graph.edge_count, np.arange(graph.node_count, dtype=np.int32))
