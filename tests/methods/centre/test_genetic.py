import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import guiapp
from guiapp.api import run_watched
from guiapp.methods.centre.searcher import Searcher
from guiapp.model import Cancelled, Progress
from tests.graphs import by_node, random_graphs

STRATEGIES = ["spherical", "n4n"]


@given(random_graphs(most=40, connected=True, weighted=True), st.sampled_from(STRATEGIES), st.booleans())
def test_what_is_reported_is_true(graph, strategy, weighted):
    result = guiapp.run("centre", graph, strategy=strategy, weights="length" if weighted else "ignore")
    truth = nx.eccentricity(graph, weight="weight" if weighted else None)
    known = {node: value for node, value in by_node(result, "eccentricity").items() if value is not None}
    assert known == approx({node: truth[node] for node in known})
    assert result.summary["radius"] == approx(min(known.values()))
    assert all(truth[node] == approx(result.summary["radius"]) for node in result.summary["centre"])
    assert len(known) <= result.summary["searches"]
    assert result.accuracy == "best found"


@given(random_graphs(least=2, most=30, connected=True, weighted=True), st.integers(0, 99))
def test_crossover_walks_a_shortest_path(graph, turn):
    network = guiapp.Network.from_networkx(graph)
    searcher, last = Searcher(network.graph, network.lengths("length")), len(graph) - 1
    path = [network.ids[node] for node in searcher.path(searcher.distances(0), last, turn)]
    assert (path[0], path[-1]) == (str(last), "0")
    assert nx.path_weight(graph, path, "weight") == approx(nx.dijkstra_path_length(graph, "0", str(last)))


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_the_population_tightens_on_the_centre_step_by_step(strategy):
    result = guiapp.run("centre", nx.grid_2d_graph(21, 21), strategy=strategy, population=12)
    assert result.summary["centre"] == ["(10, 10)"]
    distance = result.nodes[result.display.shells]
    spread = [distance[step.ringed].mean() for step in result.steps]
    assert spread[-1] < 3 < 6 < spread[0]
    assert all(len(set(step.ringed)) == 12 for step in result.steps)
    (plot,) = result.curves
    assert len(plot.step_x) == len(result.steps) == result.summary["generations"] + 1
    assert (np.diff(plot.series[0].y) <= 0).all()
    scored = np.concatenate([step.node_scores.at for step in result.steps])
    assert sorted(scored) == np.flatnonzero(np.isfinite(result.nodes["eccentricity"])).tolist()


@pytest.mark.parametrize(
    ("graph", "printed"),
    [(nx.barabasi_albert_graph(500, 2, seed=1), 16), (nx.random_geometric_graph(500, 0.1, seed=1), 38)],
)
def test_spherical_errs_no_more_often_than_printed(graph, printed):
    network = guiapp.Network.from_networkx(graph)
    radius = guiapp.run("centre", network).summary["radius"]
    found = [guiapp.run("centre", network, strategy="spherical", seed=seed).summary["radius"] for seed in range(25)]
    assert 4 * sum(value != radius for value in found) <= printed


def test_a_seed_fixes_the_run():
    def steps(seed):
        return guiapp.run("centre", nx.grid_2d_graph(9, 9), strategy="spherical", seed=seed).to_dict()["steps"]

    assert steps(1) == steps(1) != steps(2)


def test_a_cancelled_search_leaves_a_preview_to_play_over():
    previews = []
    progress = Progress(on_preview=previews.append, on_step=lambda _: progress.stop.set())
    with pytest.raises(Cancelled):
        run_watched("centre", guiapp.Network.from_networkx(nx.path_graph(50)), {"strategy": "spherical"}, progress)
    assert (previews[-1].accuracy, previews[-1].display.shells) == ("partial", "distance")
