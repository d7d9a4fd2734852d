import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

import guiapp
from guiapp.examples import SAMPLES
from guiapp.model.resources import resource
from tests.graphs import by_node

BY_NAME = {sample.name: sample for sample in SAMPLES}
WORKED = [sample for sample in SAMPLES if sample.group == "Worked examples"]


def played(name, **changes):
    sample = BY_NAME[name]
    return guiapp.run(sample.method, sample.load(), **sample.parameters | changes)


def clusters(result):
    members = by_node(result, "cluster")
    return {frozenset(node for node in members if members[node] == cluster) for cluster in members.values()}


def test_every_file_is_listed_and_each_paper_features_one():
    assert {path.stem for path in resource("samples").iterdir()} == {sample.name for sample in WORKED}
    assert sorted(sample.paper for sample in SAMPLES if sample.featured) == sorted({each.paper for each in WORKED})
    assert sum(sample.featured for sample in SAMPLES) == 5


@pytest.mark.parametrize("sample", WORKED, ids=lambda sample: sample.name)
def test_worked_examples_are_drawn_with_nodes_apart(sample):
    distances = pdist(sample.load().positions)
    assert distances.min() > distances.max() / 60


@pytest.mark.parametrize(
    ("name", "column", "expected"),
    [
        ("rush-figure-1", "rush", dict(zip("1234567", [0, 8 / 3, 4 / 3, 5 / 6, 5 / 6, 4 / 3, 0], strict=True))),
        ("rush-committees", "rush", dict(zip("123456789", [0, 0, 24, 38, 0, 30, 26, 0, 0], strict=True))),
        ("bridging-example-3-1", "bridging", {"1": 0, "2": 0.0375, "3": 0.017857, "5": 0.028571, "6": 0.033333}),
        ("bridging-table-3-1", "bridging", {"E": 0.45714, "B": 0.13333, "F": 0.10617, "A": 0.06556, "J": 0.03519}),
    ],
)
def test_the_papers_scores(name, column, expected):
    scores = by_node(played(name), column)
    assert {node: scores[node] for node in expected} == pytest.approx(expected, abs=1e-5)


def test_example_4_2():
    parts = [range(1, 11), range(11, 14), range(14, 22)]
    assert clusters(played("bridging-example-4-2")) == {frozenset(map(str, part)) for part in parts}


def test_example_2_4():
    assert played("linkage-example-2-4").dendrogram.merges[:, 2].tolist() == [138, 219, 255, 268, 295]


def test_example_2_5():
    result = played("kmeans-example-2-5")
    at = dict(zip(result.network.ids, result.network.positions, strict=True))
    centres = sorted(np.mean([at[node] for node in part], axis=0).round(3).tolist() for part in clusters(result))
    assert centres == [[3.25, 4.5], [7, 11], [10.667, 1.667]]


def test_residual_figure_2():
    summary = played("residual-figure-2").summary
    assert (summary["closeness"], summary["residual"]) == (24.421875, 20.0009765625)


def test_the_genetic_search_finds_the_centre_and_takes_generations_to():
    result = played("centre-geometric")
    assert result.summary["centre"] == nx.center(result.network.to_networkx()) and len(result.steps) > 3


def test_greed_falls_short():
    assert played("hiding-greedy-trap").summary["closeness"] == pytest.approx(11 / 32)
    assert played("hiding-greedy-trap", strategy="best").summary["closeness"] == pytest.approx(11 / 52)


@pytest.mark.parametrize(
    ("name", "nodes", "edges", "member"),
    [
        ("karate", 34, 78, "34"),
        ("les-miserables", 77, 254, "Valjean"),
        ("florentine", 15, 20, "Medici"),
        ("davis", 32, 89, "E14"),
        ("kite", 10, 18, "10"),
    ],
)
def test_classics(name, nodes, edges, member):
    network = BY_NAME[name].load()
    assert (network.node_count, network.edge_count) == (nodes, edges) and member in network.labels
