"""What each node's distances to all the others add up to."""

from __future__ import annotations

from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from guiapp.kernels.simd import BIT_LANES, NUMBER_LANES, hop_table
from guiapp.kernels.tolerance import TIE
from guiapp.kernels.traversal.bellman_ford import profile_by_bellman_ford
from guiapp.kernels.traversal.bfs import NO_CUTOFF, UNREACHED
from guiapp.kernels.traversal.csr import CSR
from guiapp.kernels.traversal.dijkstra import new_search
from guiapp.kernels.traversal.hierarchy import profile_by_hierarchy
from guiapp.kernels.traversal.multi_source_bfs import new_wave
from guiapp.kernels.traversal.profiles import (
    COLUMNS,
    DECAY,
    ECCENTRICITY,
    FARNESS,
    HARMONIC,
    LEAF_HARMONIC,
    REACHED,
    profile_by_hops,
    profile_by_length,
    profile_towards,
)
from guiapp.methods.engine import sweep
from guiapp.methods.engine.hierarchy import hierarchy_of, sweep_work
from guiapp.model import Adjacency, Bools, Floats, Graph, Ints, Progress, as_ints

_LANES = sweep.Lanes(BIT_LANES, cost=5.0)
_BELLMAN_FORD_COST = 6  # of a batch, in plain searches
_FEW_SOURCES = 16
_FEW_LEVELS = 16  # with no more than these, lanes are sure to pay
_LANES_PAY_FROM = 20  # one node in this many
_LEAVES_PAY_FROM = 100  # one leaf for this many arcs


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
    """The profile of each source, by default of every node. Without ``lengths`` every edge counts as one."""
    progress.check()
    sources = as_ints(np.arange(graph.node_count) if sources is None else sources)
    work = sweep.search_work(graph)
    if len(sources) * work <= sweep.SMALL_WORK or len(sources) < _FEW_SOURCES:
        return _profile(_source_by_source(graph.outgoing, progress, lengths, sources, work))
    numbered = sweep.Numbered.of(graph, _LANES.width)
    return _numbered_profile(numbered, progress, lengths, numbered.number[sources])


def _numbered_profile(
    graph: sweep.Numbered, progress: Progress, lengths: Floats | None, sources: Ints
) -> DistanceProfile:
    """The same, for sources that are given by their new numbers."""
    progress.check()
    count, work = len(graph.order), graph.search_work(sources)
    is_small = work.sum() <= sweep.SMALL_WORK
    if lengths is not None and not is_small:
        return _profile(_by_length(graph, progress, lengths, sources))
    # Bit lanes give every node's profile or none, but quickly enough to be worth it for a fair share of them.
    if is_small or len(sources) * _LANES_PAY_FROM < count:
        return _profile(_source_by_source(graph.outgoing, progress, lengths, sources, work))
    if chunks := sweep.lane_chunks(graph, graph.outgoing, as_ints(np.arange(count)), _LANES):
        return _profile(_in_bit_lanes(graph, progress, chunks).take(sources, axis=0))
    return _profile(_by_bellman_ford(graph, progress, sources))


def component_farness(graph: sweep.Numbered, progress: Progress, members: Ints, diameter: int) -> Ints:
    """The farness in hops of each node of one component, given an upper bound on its diameter."""
    if (work := graph.search_work(members)).sum() <= sweep.SMALL_WORK:
        rows = _source_by_source(graph.outgoing, progress, None, members, work)
    elif (farness := farness_floor(graph, progress, members, diameter)) is not None:
        return farness
    else:
        rows = _by_bellman_ford(graph, progress, members, FARNESS + 1)
    return rows[:, FARNESS].astype(np.int64)


def farness_floor(graph: sweep.Numbered, progress: Progress, members: Ints, cutoff: int) -> Ints | None:
    """For each node of one component, its farness in hops if all beyond the cutoff were just one step beyond it.

    None where bit lanes do not pay, since nothing else gains from a cutoff.
    """
    if cutoff <= _FEW_LEVELS:
        batch_work = graph.search_work(members[:1]) * cutoff * _LANES.cost
        chunks: list[Ints] | None = sweep.chunks_of(members, batch_work, _LANES.width)
    else:
        chunks = sweep.lane_chunks(graph, graph.outgoing, members, _LANES)
    if not chunks:
        return None
    leaves, stems = _leaves(graph)
    task = partial(profiles_towards, cutoff=cutoff, columns=FARNESS + 1)
    rows = reduce(np.add, progress.map(task, _without_arcs_from(leaves, graph), chunks))
    floor = (rows[:, FARNESS] + (len(members) - 1 - rows[:, REACHED]) * (cutoff + 1)).astype(np.int64)
    floor[leaves] = floor[stems] + len(members) - 2
    return floor[members]


def _profile(rows: Floats) -> DistanceProfile:
    reached, *sums = np.ascontiguousarray(rows[:, :COLUMNS].T)
    return DistanceProfile(reached.astype(np.int64), *sums)


def _source_by_source(
    outgoing: Adjacency, progress: Progress, lengths: Floats | None, sources: Ints, work: Ints | int
) -> Floats:
    shared = sweep.unsigned(outgoing), None if lengths is None else sweep.arc_lengths(outgoing, lengths)
    chunks = sweep.chunks_of(sources, work * (1 if lengths is None else sweep.HEAP_COST))
    return np.concatenate([np.empty((0, COLUMNS)), *progress.map(_profile_from, shared, chunks)])


def _profile_from(shared: tuple[CSR, Floats | None], sources: Ints) -> Floats:
    graph, lengths = shared
    rows, count = np.empty((len(sources), COLUMNS)), len(graph.indptr) - 1
    if lengths is None:
        hops, queue = np.full(count, UNREACHED, np.int32), np.empty(count + 1, np.uint32)
        profile_by_hops(graph, sources.view(np.uint32), hops, queue, rows)
    else:
        profile_by_length(graph, lengths, sources.view(np.uint32), new_search(graph), rows)
    return rows


def _by_length(graph: sweep.Numbered, progress: Progress, lengths: Floats, sources: Ints) -> Floats:
    hierarchy = hierarchy_of(graph.outgoing, sweep.arc_lengths(graph.outgoing, lengths), len(sources), progress)
    if hierarchy is None:
        return _source_by_source(graph.outgoing, progress, lengths, sources, graph.search_work(sources))
    chunks = sweep.chunks_of(sources.view(np.uint32), sweep_work(hierarchy), NUMBER_LANES)
    return np.concatenate(list(progress.map(profile_by_hierarchy, hierarchy, chunks)))


def _in_bit_lanes(graph: sweep.Numbered, progress: Progress, chunks: list[Ints]) -> Floats:
    rows, eccentricity = np.zeros((len(graph.order), COLUMNS + 1)), np.zeros(len(graph.order))
    leaves, stems = _leaves(graph)
    for part in progress.map(profiles_towards, _without_arcs_from(leaves, graph), chunks):
        rows += part
        np.maximum(eccentricity, part[:, ECCENTRICITY], out=eccentricity)
    rows[:, ECCENTRICITY] = eccentricity
    # A leaf is one step further than its stem from every node but those two.
    of_leaf = rows.take(stems, axis=0)
    of_leaf[:, FARNESS] += of_leaf[:, REACHED] - 1
    of_leaf[:, HARMONIC] = of_leaf[:, LEAF_HARMONIC] + 0.5
    of_leaf[:, DECAY] = of_leaf[:, DECAY] / 2 + 0.25
    of_leaf[:, ECCENTRICITY] += 1
    rows[leaves] = of_leaf
    return rows


def _leaves(graph: sweep.Numbered) -> tuple[Ints, Ints]:
    """In an undirected graph, the nodes with one neighbour, which itself has more; and that neighbour of each.

    None are given where they are too few to be worth setting aside.
    """
    indptr, indices, _ = graph.outgoing
    degrees = np.diff(indptr)
    ends = np.flatnonzero((degrees == 1) & (graph.incoming is graph.outgoing))
    if len(ends) * _LEAVES_PAY_FROM < len(indices):
        ends = ends[:0]
    stems = indices[indptr[ends]]
    return ends[degrees[stems] > 1], stems[degrees[stems] > 1]


def _without_arcs_from(nodes: Ints, graph: sweep.Numbered) -> tuple[CSR, CSR]:
    """The outgoing and incoming adjacency in which these nodes can be reached but lead nowhere."""
    outgoing, incoming = sweep.unsigned(graph.outgoing), sweep.unsigned(graph.incoming)
    if not len(nodes):
        return outgoing, incoming
    leads_on = np.ones(len(graph.order), dtype=bool)
    leads_on[nodes] = False
    tail_leads_on = np.repeat(leads_on, np.diff(graph.outgoing.indptr))
    return _only(outgoing, tail_leads_on), _only(incoming, leads_on.take(graph.incoming.indices))


def _only(graph: CSR, arcs: Bools) -> CSR:
    kept_before = np.zeros(len(arcs) + 1, np.uint32)
    np.cumsum(arcs, out=kept_before[1:])
    return CSR(kept_before.take(graph.indptr), graph.indices.compress(arcs))


def profiles_towards(
    shared: tuple[CSR, CSR], targets: Ints, cutoff: int = NO_CUTOFF, columns: int = COLUMNS + 1
) -> Floats:
    """Every node's profile, in hops, over these targets alone. ``shared`` is the outgoing and incoming adjacency."""
    outgoing, incoming = shared
    count = len(outgoing.indptr) - 1
    rows = np.zeros((count, columns))
    profile_towards(outgoing, incoming, targets.view(np.uint32), cutoff, new_wave(count, BIT_LANES), rows)
    return rows


def _by_bellman_ford(graph: sweep.Numbered, progress: Progress, sources: Ints, columns: int = COLUMNS) -> Floats:
    distinct, row_of_source = np.unique(sources, return_inverse=True)
    chunks = sweep.chunks_of(distinct, graph.search_work(distinct[::NUMBER_LANES]) * _BELLMAN_FORD_COST, NUMBER_LANES)
    task = partial(_relaxed_profile, columns=columns)
    return np.concatenate(list(progress.map(task, sweep.unsigned(graph.outgoing), chunks)))[row_of_source]


def _relaxed_profile(outgoing: CSR, sources: Ints, columns: int = COLUMNS) -> Floats:
    rows = profile_by_bellman_ford(outgoing, sources.view(np.uint32), hop_table(len(outgoing.indptr) - 1), columns)
    if len(rows) == len(sources):
        return rows
    return np.concatenate([rows, _profile_from((outgoing, None), sources[len(rows) :])[:, :columns]])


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
    leads[1:] = falling[1:] < falling[:-1] - TIE * np.abs(falling[:-1])
    rank = np.empty(len(values), dtype=np.int64)
    rank[order] = np.maximum.accumulate(np.where(leads, np.arange(1, len(values) + 1), 0))
    return rank
