import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import guiapp
from tests.graphs import by_node, graph_of, random_graphs


def check(graph, count):
    result = guiapp.run("top-closeness", graph, count=count)
    closeness = {str(node): value for node, value in nx.closeness_centrality(graph).items()}
    top = sorted(closeness, key=lambda node: -closeness[node])[:count]
    assert result.summary["top"] == top
    assert by_node(result, "closeness") == pytest.approx(dict.fromkeys(closeness) | {v: closeness[v] for v in top})
    ranks = by_node(result, "rank")
    assert [ranks[v] for v in top] == [1 + sum(other > closeness[v] for other in closeness.values()) for v in top]
    return result


@given(random_graphs(1, 30, connected=True), st.integers(1, 35))
def test_agrees_with_networkx(graph, count):
    check(graph, count)


@pytest.mark.parametrize("count", [1, 10, 100])
@pytest.mark.parametrize("graph", [nx.grid_2d_graph(14, 20), nx.cycle_graph(200), nx.barabasi_albert_graph(400, 2, 1)])
def test_is_exact_where_bounds_prune_and_ties_abound(graph, count):
    check(graph, count)


def test_searches_from_few_nodes():
    assert guiapp.run("top-closeness", nx.barabasi_albert_graph(3000, 2, 1)).summary["searches"] < 600


def test_takes_the_largest_component():
    result = guiapp.run("top-closeness", graph_of("x-y a-b b-c"), count=1)
    assert result.summary["top"] == ["b"]
    assert "largest component" in result.notes[0]
    assert result.headline.startswith("Node b has the highest closeness of the largest component")


@pytest.mark.parametrize("count", [1, 7, 40])
@pytest.mark.parametrize("seed", range(2))
def test_searches_that_stop_early_lose_nobody(count, seed):
    small_world, thin = nx.barabasi_albert_graph(1800, 2, seed=seed), nx.grid_2d_graph(2, 400 + seed)
    for graph in (nx.connected_watts_strogatz_graph(1800, 4, 0.03, seed=seed), small_world, thin):
        closeness = guiapp.run("closeness", graph).nodes["closeness"]
        result = guiapp.run("top-closeness", nx.disjoint_union(nx.path_graph(3), graph), count=count)
        assert result.summary["top"] == [str(3 + node) for node in np.argsort(-closeness, kind="stable")[:count]]
        assert result.summary["searches"] < len(graph)


@pytest.mark.parametrize("graph", [nx.grid_2d_graph(26, 27), nx.cycle_graph(3000), nx.barabasi_albert_graph(700, 2, 1)])
def test_where_no_bound_pays_every_node_is_measured(graph):
    closeness = guiapp.run("closeness", graph).nodes["closeness"]
    result = guiapp.run("top-closeness", graph, count=30)
    top = np.argsort(-closeness, kind="stable")[:30]
    assert result.nodes["closeness"][top] == pytest.approx(closeness[top])
    assert result.summary["searches"] == len(graph)


def test_ties_are_told():
    ring = guiapp.run("top-closeness", nx.cycle_graph(20), count=1)
    assert ring.headline.startswith("Every node has the same closeness")
    assert "19 more nodes tie" in ring.caveats[0]
    assert guiapp.run("top-closeness", graph_of("a-b b-c c-d"), count=1).headline.startswith("Nodes b and c share")


def test_one_node_is_all_there_is_to_rank():
    assert guiapp.run("top-closeness", nx.empty_graph(1)).notes == ("There is only 1 node to rank.",)
