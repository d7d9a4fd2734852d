import networkx as nx
import numpy as np
import pytest

import guiapp
from guiapp.methods.clustering.space import MOST_NODES
from tests.methods.clustering import plain

EXAMPLE_2_5 = [(3, 5), (5, 2), (1, 7), (12, 1), (10, 1), (5, 11), (4, 4), (7, 10), (9, 12), (10, 3)]


def drawn(points):
    graph = nx.Graph()
    graph.add_nodes_from((f"A{number}", {"pos": point}) for number, point in enumerate(points, 1))
    return graph


def test_example_2_5_round_by_round():
    result = guiapp.run("kmeans", drawn(EXAMPLE_2_5), space="positions", start=["A1", "A3", "A10"])
    assert np.array(result.summary["centres"]) == pytest.approx(np.array([(3.25, 4.5), (7, 11), (32 / 3, 5 / 3)]))
    assert plain.frames(result) == [
        [1, -1, 2, -1, -1, -1, -1, -1, -1, 3],
        [1, 1, 2, 3, 3, 2, 1, 1, 3, 3],
        [1, 1, 2, 3, 3, 2, 1, 2, 2, 3],
        [1, 1, 1, 3, 3, 2, 1, 2, 2, 3],
        [1, 1, 1, 3, 3, 2, 1, 2, 2, 3],
    ]
    assert result.display.centres


@pytest.mark.parametrize("size", [6, 90])
def test_graph_space_finds_a_ring_of_cliques(size):
    result = guiapp.run("kmeans", nx.ring_of_cliques(5, size), clusters=5)
    cliques = {frozenset(map(str, range(first, first + size))) for first in range(0, 5 * size, size)}
    assert plain.clusters_of(result) == cliques


def test_a_deserted_centre_is_given_a_node():
    result = guiapp.run("kmeans", drawn([(0, 0), (0, 0), (5, 0), (6, 0)]), space="positions", start="A1,A2")
    assert result.summary["sizes"] == [2, 2]


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"start": "A1,A1"}, "A1 more than once"),
        ({"start": "A1,A3", "clusters": 3}, "must agree"),
        ({"clusters": 3}, "only 2 places"),
        ({"clusters": 4}, "4 clusters of 3 nodes"),
    ],
)
def test_refusals(parameters, cause):
    with pytest.raises(guiapp.RushmapError, match=cause):
        guiapp.run("kmeans", drawn([(0, 0), (0, 0), (1, 1)]), space="positions", **parameters)


@pytest.mark.parametrize("method", ["kmeans", "linkage"])
def test_spaces_that_cannot_be_had(method):
    with pytest.raises(guiapp.RushmapError, match="no positions"):
        guiapp.run(method, nx.path_graph(3), space="positions")
    half_drawn = drawn(EXAMPLE_2_5)
    half_drawn.add_node("B")
    with pytest.raises(guiapp.RushmapError, match="Node B has no position"):
        guiapp.run(method, half_drawn, space="positions")
    with pytest.raises(guiapp.RushmapError, match=r"at most 6,000 nodes.*louvain"):
        guiapp.run(method, nx.path_graph(MOST_NODES + 1))


@pytest.mark.parametrize("graph", [nx.star_graph(450), nx.empty_graph(450), nx.path_graph(450), nx.cycle_graph(450)])
def test_scaling_survives_repeated_and_missing_axes(graph):
    first, again = (guiapp.run("kmeans", graph) for _ in range(2))
    assert first.summary["clusters"] == 3
    assert plain.clusters_of(first) == plain.clusters_of(again)
