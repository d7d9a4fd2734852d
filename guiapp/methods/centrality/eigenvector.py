"""Eigenvector centrality: the leading eigenvector of the adjacency matrix."""

from __future__ import annotations

import numpy as np
import scipy

from guiapp.kernels.tolerance import TIE
from guiapp.methods.centrality.strengths import incoming_strengths
from guiapp.methods.engine.leaders import leaders_sentence
from guiapp.model import WEIGHTS, Display, Family, Floats, Method, Network, Progress, Result, RushmapError

_DENSE_UP_TO = 100
_LANCZOS_VECTORS = 40
_TOLERANCE = 1e-13


def eigenvector(network: Network, progress: Progress, *, weights: str) -> Result:
    matrix = incoming_strengths(network, weights)
    scale = matrix.data.max() if matrix.nnz else 1.0
    matrix.data /= scale
    if not matrix.nnz and network.edge_count:
        raise RushmapError("Every edge has strength 0, so no node is connected to another.")
    value, vector = _dense(matrix) if network.node_count <= _DENSE_UP_TO else _lanczos(matrix, progress)
    centrality = np.abs(vector) / np.abs(vector).max()
    return Result(
        leaders_sentence(network, centrality, "eigenvector centrality"),
        nodes={"eigenvector": centrality},
        summary={"eigenvalue": float(value * scale)},
        display=Display(nodes="eigenvector"),
    )


def _dense(matrix: scipy.sparse.csr_array) -> tuple[float, Floats]:
    values, vectors = np.linalg.eigh(matrix.toarray())
    # Like parts far apart have eigenvalues that rounding cannot tell apart. Projecting all ones treats them alike.
    leading = vectors[:, values >= values[-1] * (1 - TIE)]
    return values[-1], leading @ leading.sum(axis=0)


def _lanczos(matrix: scipy.sparse.csr_array, progress: Progress) -> tuple[float, Floats]:
    from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

    def multiply(vector: Floats) -> Floats:
        progress.check()
        return matrix @ vector

    operator = LinearOperator(matrix.shape, multiply, dtype=np.float64)
    try:
        values, vectors = eigsh(
            operator, 1, which="LA", v0=np.ones(matrix.shape[0]), ncv=_LANCZOS_VECTORS, tol=_TOLERANCE
        )
    except ArpackError:
        raise RushmapError("The leading eigenvector does not settle on this network; try PageRank.") from None
    return values[0], vectors[:, 0]


METHOD = Method(
    name="eigenvector",
    title="Eigenvector centrality",
    family=Family.CENTRALITY,
    sentence="How well connected each node is to other well-connected nodes.",
    reading="High values lie in the densest, best-connected region. The highest is 1.",
    citation="P. Bonacich, Factoring and weighting approaches to status scores and clique identification, "
    "Journal of Mathematical Sociology 2 (1972)",
    function=eigenvector,
    parameters=(WEIGHTS,),
    undirected=True,
    connected=True,
    needs_lengths=False,
    keywords=("influence", "prestige", "Bonacich"),
)
