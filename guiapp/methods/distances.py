"""What each node's distances to all the others add up to."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from guiapp.model import Floats, Graph, Ints, Progress, as_ints


class DistanceProfile(NamedTuple):
    """One entry a source, over its outgoing distances d to the other nodes that it reaches."""

    reached: Ints
    farness: Floats  # Σ d
    harmonic: Floats  # Σ 1 / d
    decay: Floats  # Σ 2^-d
    eccentricity: Floats  # max d


def distance_profile(
    graph: Graph, progress: Progress, lengths: Floats | None = None, sources: Ints | None = None
) -> DistanceProfile:
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    sources = as_ints(np.arange(graph.node_count) if sources is None else sources)
    starts, neighbours, edges = graph.outgoing
    data = np.ones(len(edges)) if lengths is None else lengths[edges]
    matrix = csr_array((data, neighbours, starts), shape=(graph.node_count,) * 2)
    sums = np.zeros((5, len(sources)))
    for at, source in enumerate(sources):
        progress.update(at, len(sources))
        d = dijkstra(matrix, indices=source)
        d = d[np.isfinite(d) & (d > 0)]
        sums[:, at] = len(d), d.sum(), (1 / d).sum(), np.exp2(-d).sum(), d.max(initial=0)
    return DistanceProfile(sums[0].astype(np.int64), *sums[1:])


def closeness_of(profile: DistanceProfile, node_count: int) -> Floats:
    """(n - 1) / farness, scaled as Wasserman and Faust do by the share of nodes reached; 0 if none is."""
    reached = profile.reached.astype(np.float64)
    closeness = np.zeros(len(reached))
    np.divide(reached * reached / max(node_count - 1, 1), profile.farness, out=closeness, where=reached > 0)
    return closeness


def competition_rank(values: Floats) -> Ints:
    """Ranks in the style "1224", highest first. Values that differ only by rounding share a rank."""
    order = np.argsort(-values)
    falling = values[order]
    leads = np.ones(len(values), dtype=bool)
    leads[1:] = falling[1:] < falling[:-1] - 1e-13 * np.abs(falling[:-1])
    rank = np.empty(len(values), dtype=np.int64)
    rank[order] = np.maximum.accumulate(np.where(leads, np.arange(1, len(values) + 1), 0))
    return rank
