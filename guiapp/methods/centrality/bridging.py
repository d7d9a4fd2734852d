"""Bridging centrality: betweenness, weighed by how well a node sits between well-connected regions."""

from __future__ import annotations

import numpy as np

from guiapp.model import Floats, Graph


def bridging_coefficient(graph: Graph) -> Floats:
    """(1 / degree) / Σ (1 / degree) over the neighbours; 0 for an isolated node."""
    count = graph.node_count
    inverse = 1 / np.maximum(graph.degrees, 1)
    around = np.bincount(graph.sources, inverse[graph.targets], count)
    around += np.bincount(graph.targets, inverse[graph.sources], count)
    return np.divide(inverse, around, out=np.zeros(count), where=around > 0)
