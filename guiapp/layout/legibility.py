"""What a reader can make out in a drawing: its single edges, and its clusters."""

from __future__ import annotations

import numpy as np

from guiapp.model import Floats, Graph, Ints

_FEWEST_NODES = 1000  # in a smaller drawing the eye finds each colour by itself
_LARGE = 30
_MINGLED = 0.8


def is_read_edge_by_edge(graph: Graph) -> bool:
    """A larger drawing is read as a whole, so it does not matter that an edge passes behind a node."""
    return graph.node_count <= 150 and graph.edge_count <= 800


def cohesion(clusters: Ints, positions: Floats, nodes: Ints | None = None) -> float:
    """The share of a node's ten nearest on the page that are in its cluster, from a few thousand of the nodes."""
    from scipy.spatial import KDTree

    nodes = np.arange(len(positions)) if nodes is None else nodes
    some = nodes[:: len(nodes) // 5000 + 1]
    nearest = KDTree(positions, balanced_tree=False).query(positions[some], 11)[1][:, 1:]
    return float((clusters[nearest] == clusters[some, None]).mean())


def are_mingled(clusters: Ints, positions: Floats) -> bool:
    """Whether the large clusters look like confetti."""
    in_large = np.flatnonzero((np.bincount(clusters + 1)[clusters + 1] >= _LARGE) & (clusters >= 0))
    return len(in_large) >= _FEWEST_NODES and cohesion(clusters, positions, in_large) < _MINGLED
