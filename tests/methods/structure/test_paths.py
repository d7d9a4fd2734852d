import itertools
import json
import math
from collections import Counter

import networkx as nx
import pytest
from hypothesis import given

import guiapp
from tests.graphs import by_edge, by_node, graph_of, random_graphs


def test_the_route_lists_its_nodes_in_order():
    graph = graph_of("z-m z-k m-b k-b b-a m-x")
    route = guiapp.run("paths", graph, source="z", target="a").to_dict()["tables"]["route"]
    rows = [(row["node"], row["distance"], row["share"]) for row in route]
    assert rows == [("z", 0, 1), ("m", 1, 0.5), ("k", 1, 0.5), ("b", 2, 1), ("a", 3, 1)]


def test_three_minpaths_cross_figure_one():
    graph = graph_of("1-2 1-3 2-4 2-5 3-6 4-7 5-7 6-7", directed=True)
    result = guiapp.run("paths", graph, source=1, target=7)
    assert result.summary == {"distance": 3, "count": 3}
    assert by_edge(result, "share")["1", "2"] == pytest.approx(2 / 3)
    assert guiapp.run("paths", graph, source=7, target=1).summary == {"distance": None, "count": 0}
    assert guiapp.run("paths", graph, source=7, target=7).summary == {"distance": 0, "count": 1}


@given(random_graphs(least=2, connected=True, weighted=True) | random_graphs(least=2, connected=True, directed=True))
def test_shares_are_those_of_the_listed_paths(graph):
    target = str(len(graph) - 1)
    paths = list(nx.all_shortest_paths(graph, "0", target, lambda _, __, data: round(20 * data.get("weight", 1))))
    result = guiapp.run("paths", graph, source=0, target=target, weights="length")
    assert result.summary["count"] == len(paths)
    assert result.summary["distance"] == pytest.approx(nx.dijkstra_path_length(graph, "0", target))
    visits = Counter(node for path in paths for node in path)
    assert by_node(result, "share") == {node: visits[node] / len(paths) for node in graph}
    uses = Counter(ends for path in paths for ends in itertools.pairwise(path))
    for ends, share in by_edge(result, "share").items():
        assert share == (uses[ends] + (0 if graph.is_directed() else uses[ends[::-1]])) / len(paths)


def test_the_count_across_a_grid_is_exact():
    result = guiapp.run("paths", nx.grid_2d_graph(40, 40), source=(0, 0), target=(39, 39))
    assert result.summary["count"] == math.comb(78, 39) > 2**64


@pytest.mark.parametrize(
    ("diamonds", "count"), [(1100, 2**1100), (14000, "2.629900367325312e+4214")], ids=["int", "text"]
)
def test_counts_beyond_any_float(diamonds, count):
    steps = [(0, 1), (0, 2), (1, 3), (2, 3)]
    graph = nx.Graph((3 * at + tail, 3 * at + head) for at in range(diamonds) for tail, head in steps)
    result = guiapp.run("paths", graph, source=0, target=3 * diamonds)
    assert json.loads(json.dumps(result.summary))["count"] == count
    assert set(result.edges["share"]) == {0.5}
