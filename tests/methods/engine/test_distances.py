import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from guiapp.kernels.simd import hop_table
from guiapp.kernels.traversal.bellman_ford import profile_by_bellman_ford
from guiapp.methods.engine import distances, hierarchy, sweep
from guiapp.methods.engine.distances import competition_rank, distance_profile
from guiapp.model import Network, Progress, as_ints
from tests.graphs import random_graphs


def assert_as_igraph(graph, sources=None):
    graph = Network.from_networkx(graph).graph
    peer = igraph.Graph(graph.node_count, np.c_[graph.sources, graph.targets].tolist(), directed=graph.directed)
    matrix = np.array(peer.distances(weights=graph.weights), dtype=float)[slice(None) if sources is None else sources]
    joined = np.isfinite(matrix) & (matrix > 0)
    far = np.where(joined, matrix, 1.0)
    expected = [(joined * terms).sum(axis=1) for terms in (1, far, 1 / far, 2**-far)] + [(joined * far).max(axis=1)]
    np.testing.assert_allclose(distance_profile(graph, Progress(), graph.weights, sources), expected, rtol=1e-12)


@pytest.fixture(params=["direct", "bellman-ford", "lanes"])
def route(request, monkeypatch):
    """Sends even the smallest graph down each way of computing."""
    if request.param != "direct":
        monkeypatch.setattr(sweep, "SMALL_WORK", -1)
        monkeypatch.setattr(distances, "_FEW_SOURCES", 0)
        cost = 1e-3 if request.param == "lanes" else 1e3
        monkeypatch.setattr(distances, "_LANES", distances._LANES._replace(cost=cost))
        monkeypatch.setattr(hierarchy, "_LEAST_SOURCES", 0 if request.param == "lanes" else np.inf)


@given(random_graphs(most=80) | random_graphs(most=80, directed=True))
def test_hops(route, graph):
    assert_as_igraph(graph)


@given(random_graphs(weighted=True) | random_graphs(weighted=True, directed=True))
def test_lengths(route, graph):
    assert_as_igraph(graph)


@pytest.mark.parametrize("directed", [False, True])
def test_several_batches_and_chosen_sources(route, directed):
    graph = nx.gnm_random_graph(1200, 1700, seed=3, directed=directed)
    assert_as_igraph(graph)
    assert_as_igraph(graph, as_ints([7, 7, *range(1100, 0, -9)]))


def test_a_graph_too_tangled_to_relax_is_searched_instead():
    # A one-way path that jumps to and fro among the leaves of a star needs a sweep for every jump.
    graph = nx.DiGraph((leaf, 0) for leaf in range(1, 101))
    nx.add_path(graph, [leaf for near in range(1, 51) for leaf in (near, 101 - near)])
    outgoing, sources = sweep.unsigned(Network.from_networkx(graph).graph.outgoing), as_ints(range(101))
    assert len(profile_by_bellman_ford(outgoing, sources.view(np.uint32), hop_table(101), distances.COLUMNS)) < 101
    np.testing.assert_allclose(
        distances._relaxed_profile(outgoing, sources), distances._profile_from((outgoing, None), sources)
    )


def test_a_long_tail_is_searched_in_short_pieces(monkeypatch):
    monkeypatch.setattr(sweep, "_LONGEST_BATCH_WORK", 1_000_000)
    graph = nx.barabasi_albert_graph(1100, 3, seed=1)
    nx.add_path(graph, range(1099, 1300))
    numbered = sweep.Numbered.of(Network.from_networkx(graph).graph, 512)
    assert len(sweep.lane_chunks(numbered, numbered.outgoing, as_ints(range(1300)), distances._LANES)) > 3
    assert_as_igraph(graph)


@pytest.mark.parametrize(("graph", "in_lanes"), [(nx.path_graph(3000), False), (nx.grid_2d_graph(50, 50), True)])
def test_the_probe_takes_lanes_only_where_sources_share_distances(graph, in_lanes):
    numbered = sweep.Numbered.of(Network.from_networkx(graph).graph, 512)
    chunks = sweep.lane_chunks(numbered, numbered.outgoing, as_ints(range(len(graph))), distances._LANES)
    assert (chunks is not None) == in_lanes


def test_ranks_share_ties_and_skip():
    assert competition_rank(np.array([0.1 + 0.2, 5.0, 0.0, 0.3, 0.0])).tolist() == [2, 1, 4, 2, 4]


@pytest.mark.parametrize("cutoff", [1, 3, 50])
def test_the_floor_of_farness_counts_the_unreached_as_just_beyond_the_cutoff(cutoff):
    graph = nx.barabasi_albert_graph(600, 2, seed=1)
    graph.add_edges_from((node, 600 + node) for node in range(100))
    numbered = sweep.Numbered.of(Network.from_networkx(graph).graph, 512)
    floor = distances.farness_floor(numbered, Progress(), as_ints(range(700)), cutoff)[numbered.number]
    matrix = np.array(igraph.Graph(700, list(graph.edges)).distances())
    assert floor[:600].tolist() == np.minimum(matrix, cutoff + 1).sum(axis=1)[:600].tolist()
    assert floor[600:].tolist() == (floor[:100] + 698).tolist()
    assert (floor <= matrix.sum(axis=1)).all()
