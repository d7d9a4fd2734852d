"""Bridges, components and distances."""

import networkx as nx
import pytest
from hypothesis import given
from pytest import approx

import guiapp
from tests.graphs import by_edge, by_node, graph_of, random_graphs


def separated(graph, component, nodes=(), edges=()):
    rest = nx.restricted_view(graph.subgraph(component), nodes, edges)
    return len(rest) - max(map(len, nx.connected_components(rest)), default=0)


@pytest.mark.parametrize("directed", [False, True])
def test_bridges_and_cut_nodes_equal_brute_force(directed):
    @given(random_graphs(directed=directed))
    def check(given):
        result, graph = guiapp.run("bridges", given), nx.Graph(given)
        around = {node: nx.node_connected_component(graph, node) for node in graph}
        nodes = {node: separated(graph, around[node], nodes=[node]) for node in graph}
        edges = {edge: separated(graph, around[edge[0]], edges=[edge]) for edge in by_edge(result, "bridge")}
        assert (by_node(result, "separates"), by_edge(result, "separates")) == (nodes, edges)
        assert by_node(result, "cut_node") == {node: count > 0 for node, count in nodes.items()}
        assert by_edge(result, "bridge") == {edge: count > 0 for edge, count in edges.items()}
        bridges, cut_nodes = list(nx.bridges(graph)), set(nx.articulation_points(graph))
        assert result.summary == {"bridges": len(bridges), "cut_nodes": len(cut_nodes)}
        tables = result.to_dict()["tables"]
        assert [row["node"] for row in tables["cut_nodes"]] == sorted(filter(nodes.get, nodes), key=lambda n: -nodes[n])
        assert {frozenset([row["source"], row["target"]]) for row in tables["bridges"]} == set(map(frozenset, bridges))

    check()


def test_the_worst_are_named_with_their_ties_and_parallel_links_are_said():
    result = guiapp.run("bridges", nx.MultiGraph(["ab", "bc", "cb", "cd"]))
    assert result.headline.endswith("bridge, b–c, cuts off 2 nodes. The worst node, b, cuts off 1 node, like 1 other.")
    assert "fail together; that is so for 1 of the bridges" in result.caveats[-1]


@pytest.mark.parametrize(
    ("direction", "oracle"), [("ignore", nx.weakly_connected_components), ("follow", nx.strongly_connected_components)]
)
@given(graph=random_graphs(directed=True))
def test_components_equal_networkx_and_are_numbered_by_size(direction, oracle, graph):
    result = guiapp.run("components", graph, direction=direction)
    pieces = sorted(oracle(graph), key=lambda piece: (-len(piece), min(map(int, piece))))
    assert by_node(result, "component") == {node: at for at, piece in enumerate(pieces, 1) for node in piece}
    inner = graph if direction == "follow" else nx.Graph(graph)
    for row, piece in zip(result.to_dict()["tables"]["components"], pieces, strict=True):
        assert (row["nodes"], row["edges"]) == (len(piece), inner.subgraph(piece).number_of_edges())
        assert inner.degree[row["best_linked"]] == max(inner.degree[node] for node in piece)
    assert result.summary == {"components": len(pieces), "largest": len(pieces[0])}


@pytest.mark.parametrize(
    ("weights", "length"),
    [("ignore", None), ("length", "weight"), ("strength", lambda _, __, data: 1 / data["weight"])],
)
@given(graph=random_graphs(directed=True, weighted=True))
def test_distances_equal_networkx(weights, length, graph):
    result = guiapp.run("distances", graph, source="0", weights=weights)
    truth = nx.shortest_path_length(graph, "0", weight=length)
    assert by_node(result, "distance") == approx(dict.fromkeys(graph) | truth)
    assert result.tables["nearest"].columns["distance"] == approx(sorted(truth.values())[1:])


def test_the_farthest_and_the_unreached_are_said():
    assert guiapp.run("distances", graph_of("a-b b-c b-d x-y"), source="a").headline == (
        "Farthest from a are c and d, at 2 steps; the mean distance is 1.667. 2 nodes cannot be reached."
    )


@pytest.mark.parametrize("method", ["bridges", "components"])
def test_weights_that_cannot_matter_are_not_mentioned(method):
    assert guiapp.run(method, nx.karate_club_graph()).notes == ()
