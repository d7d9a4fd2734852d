from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist, squareform

from guiapp.examples import GENERATORS, generate
from guiapp.model import EDGE_LENGTH, Cancelled, Progress, RushmapError

RANDOM = ["erdos-renyi", "watts-strogatz", "barabasi-albert", "geometric"]


def made(name, **values):
    """As a networkx graph, checked to be simple and numbered from 1."""
    network = generate(name, values, Progress())
    graph = network.to_networkx()
    assert list(graph) == [str(number) for number in range(1, network.node_count + 1)]
    assert graph.number_of_edges() == network.edge_count and not nx.number_of_selfloops(graph)
    assert network.positions is None or pdist(network.positions).min(initial=1) > 0
    return graph


@pytest.mark.parametrize(
    ("name", "values", "expected"),
    [
        ("path", {"nodes": 1}, nx.path_graph(1)),
        ("path", {"nodes": 95}, nx.path_graph(95)),
        ("cycle", {"nodes": 3}, nx.cycle_graph(3)),
        ("star", {"nodes": 7}, nx.star_graph(6)),
        ("complete", {"nodes": 6}, nx.complete_graph(6)),
        ("complete-bipartite", {"top": 2, "bottom": 5}, nx.complete_bipartite_graph(2, 5)),
        ("tree", {"children": 3, "depth": 3}, nx.balanced_tree(3, 3)),
        ("grid", {"rows": 3, "columns": 5}, nx.grid_2d_graph(3, 5)),
        ("grid", {"rows": 1, "columns": 1}, nx.empty_graph(1)),
        ("erdos-renyi", {"nodes": 9, "edges": 36}, nx.complete_graph(9)),
        ("erdos-renyi", {"nodes": 1, "edges": 0}, nx.empty_graph(1)),
        ("watts-strogatz", {"nodes": 11, "neighbours": 4, "rewiring": 0}, nx.circulant_graph(11, [1, 2])),
        ("watts-strogatz", {"nodes": 5, "neighbours": 4, "rewiring": 1}, nx.complete_graph(5)),
    ],
)
def test_known_forms(name, values, expected):
    assert nx.is_isomorphic(made(name, **values), expected)


@pytest.mark.parametrize("generator", GENERATORS, ids=lambda generator: generator.name)
def test_defaults_make_a_small_network(generator):
    assert 5 < made(generator.name).number_of_edges() < 1500


@pytest.mark.parametrize("name", RANDOM)
def test_the_seed_decides(name):
    assert list(made(name, seed=1).edges) == list(made(name, seed=1).edges) != list(made(name, seed=2).edges)


@given(st.integers(7, 20), st.integers(1, 3), st.floats(0, 1), st.integers(0, 99))
def test_random_networks_have_the_stated_size(nodes, reach, share, seed):
    edges = int(share * nodes * (nodes - 1) / 2)
    assert made("erdos-renyi", nodes=nodes, edges=edges, seed=seed).size() == edges
    assert made("watts-strogatz", nodes=nodes, neighbours=2 * reach, rewiring=share, seed=seed).size() == nodes * reach
    assert made("barabasi-albert", nodes=nodes, links=reach, seed=seed).size() == (nodes - reach) * reach


def test_rewiring_lowers_clustering_as_theory_says():
    graph = made("watts-strogatz", nodes=1500, neighbours=6, rewiring=0.2)
    assert nx.transitivity(graph) == pytest.approx(0.6 * 0.8**3, abs=0.025)


def test_preferential_attachment_gives_its_degree_law():
    degrees = Counter(degree for _, degree in made("barabasi-albert", nodes=8000, links=2).degree)
    for degree in (2, 3, 4, 8):
        assert degrees[degree] / 8000 == pytest.approx(12 / (degree * (degree + 1) * (degree + 2)), abs=0.012)


def test_geometric_links_exactly_the_near_pairs():
    network = generate("geometric", {"nodes": 100, "radius": 0.2}, Progress())
    near = squareform(pdist(network.positions / (10 * EDGE_LENGTH)) <= 0.2)
    assert np.array_equal(nx.to_numpy_array(network.to_networkx()), near)


@pytest.mark.parametrize(
    ("name", "values", "cause"),
    [
        ("complete", {"nodes": 100_000}, "4,999,950,000 edges"),
        ("tree", {"children": 1000, "depth": 20}, "nodes; a generator makes at most"),
        ("grid", {"rows": 10**6, "columns": 10**6}, "1,000,000,000,000 nodes"),
        ("geometric", {"nodes": 100_000, "radius": 0.5}, "edges; a generator makes at most"),
        ("path", {"nodes": 10**9}, "nodes must be at most"),
        ("cycle", {"nodes": 2}, "at least 3"),
        ("erdos-renyi", {"nodes": 4, "edges": 7}, "at most 6"),
        ("watts-strogatz", {"neighbours": 3}, "even"),
        ("barabasi-albert", {"nodes": 3, "links": 3}, "below nodes"),
        ("wheel", {}, "no generator 'wheel'"),
    ],
)
def test_refusals(name, values, cause):
    with pytest.raises(RushmapError, match=cause):
        generate(name, values, Progress())


@pytest.mark.parametrize("name", RANDOM)
def test_cancel(name):
    progress = Progress()
    progress.stop.set()
    with pytest.raises(Cancelled):
        generate(name, {}, progress)
