"""Bends an edge round the nodes that it would pass behind, where a straight line would seem to link them.

An edge takes the gentlest bow that is clear of every node. Where there is none, it weaves between them.
Points are complex numbers in pixels: how far along the edge, and how far across it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from guiapp.model import Bools, Floats, Ints
from guiapp.model.geometry import Polylines

_GAP = 3.0  # pixels that show between an edge and a node, where the nodes leave that much room
_LEAST_GAP = 0.5
_BOW_PIECES = 20
_WEAVE_PIECE, _MOST_PIECES = 3.0, 600
_STIFFNESS = (6, 6, 4, 4, 3, 3, 2, 2, 2, 1, 1, 1, 1)  # pieces either side that a point is smoothed over, in turn


def _bows() -> list[Floats]:
    """Pairs of sideways offsets for a cubic Bézier curve's two inner points, in batches from the gentlest."""
    offsets = np.array([0, 3, 6, 10, 14, 19, 25, 32, 41, 52], dtype=np.float32)
    pairs = np.stack(np.meshgrid(*[np.union1d(offsets, -offsets)] * 2), axis=-1).reshape(-1, 2)
    order = np.argsort(np.abs(pairs).sum(axis=1) + 1.2 * np.abs(pairs[:, 0] - pairs[:, 1]), kind="stable")
    return np.split(pairs[order], [40, 130])


_BOWS = _bows()


class _Obstacles(NamedTuple):
    """Each pair of an edge and a node near it, edge by edge."""

    edges: Ints
    places: np.ndarray
    clearances: Floats
    pivots: np.ndarray  # the middle of the nodes that overlap this one, which must all be passed on one side

    def take(self, rows: np.ndarray) -> _Obstacles:
        return _Obstacles(*(each[rows] for each in self))


def detours(sources: Ints, targets: Ints, positions: Floats, radii: Floats, zoom: float) -> Polylines | None:
    """``radii`` are the nodes', in pixels. Edges that need no bend have no points."""
    points = (positions[:, 0] + 1j * positions[:, 1]) * zoom
    # From the lower end, so that two opposite arcs bend alike.
    low, high = np.minimum(sources, targets), np.maximum(sources, targets)
    chords = points[high] - points[low]
    lengths = np.maximum(np.abs(chords), 1e-9)
    places = (points - points[low, None]) * np.conj(chords / lengths)[:, None]
    clearances, clumps = _clearances(points, radii)
    # No bend escapes a node that covers one of the edge's own ends.
    beside = (places.real > 0) & (places.real < lengths[:, None])
    beside &= np.minimum(np.abs(places), np.abs(places - lengths[:, None])) > clearances
    in_the_way = (beside & (np.abs(places.imag) < clearances)).sum(axis=1)
    if not len(blocked := np.flatnonzero(in_the_way)):
        return None
    # Along a row of nodes either side will do. Edges that skip one node take one, those that skip two the other.
    handedness = np.where(in_the_way[blocked] % 2, 1, -1)
    places = places.real[blocked] + 1j * places.imag[blocked] * handedness[:, None]
    edges, nodes = np.nonzero(beside[blocked] & (np.abs(places.imag) < np.abs(_BOWS[-1]).max() + clearances))
    at_an_end = (clumps[low[blocked]] | clumps[high[blocked]])[edges, nodes]
    pivots = np.where(at_an_end, places[edges, nodes], (places @ (clumps / clumps.sum(axis=0)))[edges, nodes])
    owners, curves = _curves(_Obstacles(edges, places[edges, nodes], clearances[nodes], pivots), lengths[blocked])
    curves.imag *= handedness[owners]
    curves = (points[low[blocked]][owners] + curves * (chords / lengths)[blocked][owners]) / zoom
    indptr = np.append(0, np.bincount(blocked[owners], minlength=len(sources)).cumsum())
    return Polylines(indptr, np.column_stack([curves.real, curves.imag])).starting_near(positions[sources])


def _clearances(points: np.ndarray, radii: Floats) -> tuple[Floats, Bools]:
    """How far from each centre an edge must pass, and which pairs of nodes are in one clump with no way through."""
    gaps = np.abs(points[:, None] - points) - radii[:, None] - radii
    clumps = gaps < 2 * _LEAST_GAP
    while clumps.sum() > len(points) and ((wider := clumps.astype(np.float32) @ clumps > 0) != clumps).any():
        clumps = wider
    np.fill_diagonal(gaps, np.inf)
    return radii + np.clip(0.4 * gaps.min(axis=1, initial=np.inf), _LEAST_GAP, _GAP), clumps


def _curves(near: _Obstacles, lengths: Floats) -> tuple[Ints, np.ndarray]:
    """The points of each edge in turn, with the edge that each belongs to."""
    bows, clear = _gentlest(near, lengths)
    pieces = np.where(clear, _BOW_PIECES, np.clip(lengths // _WEAVE_PIECE, _BOW_PIECES, _MOST_PIECES)).astype(int)
    owners, firsts = np.repeat(np.arange(len(lengths)), pieces + 1), np.append(0, (pieces + 1).cumsum())
    shares = (np.arange(len(owners)) - firsts[owners]) / pieces[owners]
    curves = shares * lengths[owners] + 1j * (_weights(shares) * bows[owners]).sum(axis=1)
    if not clear.all():
        curves.imag += _weave(curves, firsts, near.take(~clear[near.edges]))
    return owners, curves


def _weights(shares: Floats) -> Floats:
    """How much each inner point moves the curve, at these shares of its way."""
    return 3 * np.column_stack([shares * (1 - shares) ** 2, shares**2 * (1 - shares)])


def _gentlest(near: _Obstacles, lengths: Floats) -> tuple[Floats, Bools]:
    """For each edge the first bow that clears its nodes, or else the slight one that cuts least; and which clear."""
    best, clear = np.zeros((len(lengths), 2)), np.zeros(len(lengths), dtype=bool)
    for bows in _BOWS:
        reached = np.abs(near.places.imag) < near.clearances + 0.8 * np.abs(bows).max()
        some = near.take(reached & ~clear[near.edges])
        if not len(some.edges):
            break
        firsts = np.flatnonzero(np.diff(some.edges, prepend=-1))
        edges, depths = some.edges[firsts], np.maximum.reduceat(_depths(some, lengths[some.edges], bows), firsts)
        depths[np.abs(bows).max(axis=1) > 0.8 * lengths[edges, None]] = np.inf  # a loop would not read as this edge
        clear[edges] = depths.min(axis=1) == 0
        chosen = clear[edges] | (bows is _BOWS[0])
        best[edges[chosen]] = bows[depths[chosen].argmin(axis=1)]
    return best, clear


def _depths(near: _Obstacles, lengths: Floats, bows: Floats) -> Floats:
    """How far each bow cuts into each node's clearance."""
    shares = (near.places.real / lengths).astype(np.float32)
    slopes = 3 * np.column_stack([(1 - shares) * (1 - 3 * shares), shares * (2 - 3 * shares)]) / lengths[:, None]
    misses = np.abs(_weights(shares) @ bows.T - near.places.imag[:, None].astype(np.float32))
    misses /= np.sqrt(1 + (slopes.astype(np.float32) @ bows.T) ** 2)
    return np.maximum(near.clearances[:, None].astype(np.float32) - misses, 0)


def _weave(curves: np.ndarray, firsts: Ints, near: _Obstacles) -> Floats:
    """How far each point moves across its edge: as smoothly as it can, while every node stays on its own side."""
    low, high = _corridor(curves, firsts, near)
    moves, rows = np.clip(0, low, high), np.arange(len(curves))
    to_an_end = np.minimum(
        rows - np.repeat(firsts[:-1], np.diff(firsts)), np.repeat(firsts[1:], np.diff(firsts)) - 1 - rows
    )
    for stiffness in _STIFFNESS:
        reach, sums = np.minimum(stiffness, to_an_end), np.append(0, moves.cumsum())
        moves = np.clip((sums[rows + reach + 1] - sums[rows - reach]) / (2 * reach + 1), low, high)
    return np.where(to_an_end > 0, moves, 0)


def _corridor(curves: np.ndarray, firsts: Ints, near: _Obstacles) -> tuple[Floats, Floats]:
    """The least and the most that each point may move."""
    first, last = firsts[near.edges], firsts[near.edges + 1] - 1
    step = curves.real[first + 1]
    middles = first + np.round(near.places.real / step).astype(int)
    spans = np.ceil(near.clearances / step).astype(int) + 1
    pairs = np.repeat(np.arange(len(spans)), 2 * spans + 1)
    rows = np.arange(len(pairs)) - ((2 * spans + 1).cumsum() - spans - 1 - middles)[pairs]
    rows = np.clip(rows, first[pairs], last[pairs])
    offsets = near.places[pairs] - curves[rows]
    # A piece is straight, so its ends must clear the part of the node that lies between them.
    squares = near.clearances[pairs] ** 2 - np.maximum(np.abs(offsets.real) - step[pairs] / 2, 0) ** 2
    at_pivots = np.clip(first + np.round(near.pivots.real / step).astype(int), first, last)
    above, heights = (near.pivots.imag > curves.imag[at_pivots])[pairs], np.sqrt(np.maximum(squares, 0))
    low, high = np.full(len(curves), -1e6), np.full(len(curves), 1e6)
    np.maximum.at(low, rows[~above & (squares > 0)], (offsets.imag + heights)[~above & (squares > 0)])
    np.minimum.at(high, rows[above & (squares > 0)], (offsets.imag - heights)[above & (squares > 0)])
    return np.minimum(low, (low + high) / 2), np.maximum(high, (low + high) / 2)
