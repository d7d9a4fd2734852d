"""Hop distances in long, thin graphs, where searches from nearby sources never arrive anywhere together.

A batch of sources, a lane each, is relaxed as in Bellman and Ford's algorithm, sweeping the nodes down and up in
turn. Nodes are numbered outward from a root, so a tree settles in two sweeps, and a ring or a ladder in a few.
"""

from __future__ import annotations

import numpy as np

from guiapp.kernels.jit import in_place, kernel
from guiapp.kernels.simd import NUMBER_LANES, as_numbers, broadcast, exp2_negative, less_than, load, store, where
from guiapp.kernels.traversal.csr import CSR
from guiapp.kernels.traversal.profiles import COLUMNS, DECAY, ECCENTRICITY, FARNESS, HARMONIC, REACHED

_UNREACHED = 2**30
_MOST_SWEEPS = 24


@kernel
def profile_by_bellman_ford(graph: CSR, sources: np.ndarray, hops: np.ndarray, columns: int) -> np.ndarray:
    """As ``profile_by_hops``, but it stops short at a batch that is slow to settle. ``hops`` is a hop table.

    It gives all COLUMNS, or those up to FARNESS.
    """
    profile, sums = np.empty((len(sources), columns)), np.empty((COLUMNS, NUMBER_LANES))
    has_news = np.zeros(len(hops), np.bool_)
    for node in range(len(hops)):
        store(hops, node, broadcast(_UNREACHED))
    for first in range(0, len(sources), NUMBER_LANES):
        batch = sources[first : first + NUMBER_LANES]
        low, high = len(hops), 0
        for lane, source in enumerate(batch):
            hops[source, lane], has_news[source] = 0, True
            low, high = min(low, int(source)), max(high, int(source))
        sweeps, unsettled = 0, True
        while unsettled:
            if sweeps == _MOST_SWEEPS:
                return profile[:first]
            low, high, unsettled = _sweep(graph, hops, has_news, low, high, 1 if sweeps % 2 else -1)
            sweeps += 1
        for lane, source in enumerate(batch):
            hops[source, lane] = _UNREACHED  # a source does not count itself
        _add_up_and_clear(hops, low, high, columns, sums)
        for lane in range(len(batch)):
            for column in range(columns):
                profile[first + lane, column] = sums[column, lane]
    return profile


@in_place
def _sweep(graph: CSR, hops: np.ndarray, has_news: np.ndarray, low: int, high: int, step: int) -> tuple[int, int, bool]:
    """Relax the arcs of the nodes with news. Returns the range of nodes reached, and whether there was any news."""
    indptr, indices = graph
    place, busy = low if step > 0 else high, False
    while low <= place <= high:
        node = np.uintp(place)
        place += step
        if has_news[node]:
            has_news[node], busy = False, True
            onward = load(hops, node) + broadcast(1)
            for arc in range(indptr[node], indptr[node + np.uintp(1)]):
                neighbour = indices[arc]
                known = load(hops, neighbour)
                improved = less_than(onward, known)
                if improved:
                    store(hops, neighbour, where(improved, onward, known))
                    has_news[neighbour] = True
                    low, high = min(low, int(neighbour)), max(high, int(neighbour))
    return low, high, busy


@in_place
def _add_up_and_clear(hops: np.ndarray, low: int, high: int, columns: int, sums: np.ndarray) -> None:
    reached = farness = harmonic = decay = broadcast(0.0)
    eccentricity = broadcast(0)
    for node in range(low, high + 1):
        far = load(hops, node)
        store(hops, node, broadcast(_UNREACHED))
        found = less_than(far, broadcast(_UNREACHED))
        reached = where(found, reached + broadcast(1.0), reached)
        farness = where(found, farness + as_numbers(far), farness)
        if columns <= HARMONIC:
            continue
        harmonic = where(found, harmonic + broadcast(1.0) / as_numbers(far), harmonic)
        decay = decay + exp2_negative(far)
        eccentricity = where(found & less_than(eccentricity, far), far, eccentricity)
    store(sums, REACHED, reached)
    store(sums, FARNESS, farness)
    store(sums, HARMONIC, harmonic)
    store(sums, DECAY, decay)
    store(sums, ECCENTRICITY, as_numbers(eccentricity))
