"""Eccentricities from few searches.

A search from s bounds every node v: max(d(s, v), ecc(s) - d(s, v)) ≤ ecc(v) ≤ ecc(s) + d(s, v) (Takes and Kosters).
The searches go mostly to the rim, farthest first as seen from a central landmark z. Any node not yet searched is then
within d(v, z) + r of v, where r is the farthest such node's distance from z, and that upper bound falls quickly.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from guiapp.methods.centre.searcher import TIE, Searcher
from guiapp.methods.distances import distance_profile
from guiapp.model import Floats, Ints, Progress, as_ints

_LANDMARKS = 3
_CENTRAL_EVERY = 4  # searches; the others go to the rim

# About how many sources distance_profile sweeps in the time of one bounding search.
_SWEPT_A_SEARCH = 32
_SWEPT_A_WEIGHTED_SEARCH = 4
_LEAST_SEARCHES = 16
_SMALL_COMPONENT = 128  # nodes


@dataclass
class _Landmark:
    eccentricity: float
    distances: Floats
    unsearched: Floats  # the distances again, but 0 for nodes that have been searched


class _Bounds:
    """Nodes are numbered within one component. The bounds are kept for the open nodes only."""

    def __init__(self, searcher: Searcher, members: Ints) -> None:
        self._searcher, self._members = searcher, members
        self._degrees = searcher.graph.degrees[members]
        self._landmarks: list[_Landmark] = []
        self._searched: list[int] = []
        self.eccentricity = np.full(len(members), np.nan)
        self.open = np.arange(len(members))
        self._lower, self._upper = np.zeros(len(members)), np.full(len(members), np.inf)
        self._radius_at_most = np.inf

    @property
    def searches(self) -> int:
        return len(self._searched)

    def search(self, centre_only: bool) -> None:
        central = self.searches % _CENTRAL_EVERY == 0 or (centre_only and self.searches % 2 == 0)
        source = self._most_central() if central else int(np.argmax(self._landmarks[0].unsearched))
        distances = self._searcher.distances(int(self._members[source]))
        if len(distances) > len(self._members):
            distances = distances[self._members]
        eccentricity = float(distances.max())
        self._note(source, distances, eccentricity)

        near = distances[self.open]
        lower = self._lower = np.maximum(self._lower, np.maximum(near, eccentricity - near))
        upper = np.minimum(self._upper, eccentricity + near)
        for landmark in self._landmarks:
            np.minimum(upper, landmark.distances[self.open] + landmark.unsearched.max(), out=upper)

        settled = upper <= lower * (1 + TIE)
        self.eccentricity[self.open[settled]] = lower[settled]
        still = ~settled
        if centre_only:
            self._radius_at_most = min(self._radius_at_most, np.maximum(lower, upper).min(), eccentricity)
            still &= lower <= self._radius_at_most * (1 + TIE)
        self.open, self._lower, self._upper = self.open[still], lower[still], upper[still]

    def _most_central(self) -> int:
        tied = self.open[self._lower == self._lower.min()]
        return int(tied[np.argmax(self._degrees[tied])])

    def _note(self, source: int, distances: Floats, eccentricity: float) -> None:
        self._searched.append(source)
        for landmark in self._landmarks:
            landmark.unsearched[source] = 0
        if len(self._landmarks) < _LANDMARKS or eccentricity < self._landmarks[-1].eccentricity:
            unsearched = distances.copy()
            unsearched[self._searched] = 0
            self._landmarks.append(_Landmark(eccentricity, distances, unsearched))
            self._landmarks = sorted(self._landmarks, key=lambda landmark: landmark.eccentricity)[:_LANDMARKS]


def eccentricities(searcher: Searcher, progress: Progress, centre_only: bool = False) -> Floats:
    """Each node's eccentricity within its component.

    With ``centre_only``, NaN is left for a node as soon as it is known not to be central.
    """
    graph = searcher.graph
    sizes = np.bincount(graph.components)
    bounded = np.ones(len(sizes), dtype=bool) if centre_only else sizes > _SMALL_COMPONENT
    swept_a_search = _SWEPT_A_SEARCH if searcher.lengths is None else _SWEPT_A_WEIGHTED_SEARCH
    eccentricity = np.full(graph.node_count, np.nan)
    left = [np.flatnonzero(~bounded[graph.components])]
    done = 0
    for component in np.flatnonzero(bounded):
        members = np.flatnonzero(graph.components == component)
        bounds = _Bounds(searcher, members)
        # Stop once the searches have cost as much as sweeping the rest would, so at most half the time is wasted.
        while len(bounds.open) and bounds.searches < max(_LEAST_SEARCHES, len(bounds.open) / swept_a_search):
            progress.update(done + len(members) - len(bounds.open), 2 * graph.node_count)
            bounds.search(centre_only)
        eccentricity[members] = bounds.eccentricity
        left.append(members[bounds.open])
        done += len(members)
    sources = as_ints(np.concatenate(left))
    if len(sources):
        eccentricity[sources] = distance_profile(graph, progress.part(0.5, 1), searcher.lengths, sources).eccentricity
        searcher.searches += len(sources)
    return eccentricity


def least_eccentric(eccentricity: Floats) -> Ints:
    return as_ints(np.flatnonzero(eccentricity <= np.nanmin(eccentricity) * (1 + TIE)))
