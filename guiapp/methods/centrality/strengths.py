"""The adjacency matrix that the spectral measures share."""

from __future__ import annotations

import numpy as np
import scipy

from guiapp.model import Network, RushmapError


def incoming_strengths(network: Network, weights: str) -> scipy.sparse.csr_array:
    """Row v holds the strength, 1 / length, of each arc into v. An arc of strength 0 is as good as none."""
    incoming, strengths = network.graph.incoming, network.strengths(weights)
    values = np.ones(len(incoming.edges)) if strengths is None else strengths[incoming.edges]
    if values.max(initial=0) > 1e280:
        raise RushmapError(f"An edge of strength {values.max():g} is too extreme to add up; rescale the weights.")
    shape = (network.node_count, network.node_count)
    matrix = scipy.sparse.csr_array((values, incoming.indices, incoming.indptr), shape=shape, copy=True)
    matrix.eliminate_zeros()
    return matrix
