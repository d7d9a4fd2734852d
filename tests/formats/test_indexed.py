"""Every indexed file gives its counts, labels and values."""

import json
from pathlib import Path

import igraph
import networkx as nx
import pytest

import guiapp
from guiapp import formats
from tests.formats.views import ties, values

AWKWARD = Path(__file__).parent / "data" / "awkward"


def check_counts(path, entry):
    network = guiapp.read(path)
    undirected = entry.get("edges_if_undirected", entry["edges"])
    assert network.node_count == entry["nodes"], path.name
    assert network.directed == bool(entry["directed"]), path.name
    assert network.edge_count == (entry["edges"] if network.directed else undirected), path.name
    assert set(entry.get("labels", ())) <= set(network.labels)
    if entry["edges"] != undirected:
        assert guiapp.read(path, directed=False).edge_count == undirected, path.name
        assert guiapp.read(path, directed=True).edge_count == entry["edges"], path.name
    if entry["edges"] < 10_000 and (preview := formats.preview(path)):
        assert ties(guiapp.read(path, **preview.choices)) == ties(network), path.name
    return network


@pytest.mark.parametrize("folder", ["networks", "formats"])
def test_public_files(shared, folder):
    for entry in json.loads(shared(f"{folder}/index.json").read_text(encoding="utf-8")):
        check_counts(shared(f"{folder}/{entry['file']}"), entry)


@pytest.mark.parametrize("entry", json.loads((AWKWARD / "index.json").read_text("utf-8")), ids=lambda e: e["file"])
def test_awkward_files(entry):
    network = check_counts(AWKWARD / entry["file"], entry)
    graph = network.graph
    oracle = igraph.Graph(network.node_count, list(zip(graph.sources, graph.targets, strict=True)))
    for measure, expected in entry.get("expect", {}).items():
        if measure.startswith("betweenness"):
            weights = None if measure == "betweenness" else graph.weights ** (-1 if "inverse" in measure else 1)
            assert dict(zip(network.labels, oracle.betweenness(weights=weights), strict=True)) == pytest.approx(
                expected
            )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("key-default.graphml", "p-q:1 p-r:5 q-r:1"),
        ("third-column-weight.edges", "1-2:7.5 1-4:9 2-3:12 3-4:0.25"),
        ("version-1-3.gexf", "Alder-Birch:2 Birch-Cedar:1"),
        ("one-line-header.dl", "chalk-slate:1 flint-marl:3 flint-slate:2 shale"),
        ("tight-arrows.dot", "dry>iron dry>put away iron>put away rinse>dry wash>rinse"),
        ("zero-weight.csv", "e-f:1 e-g:1 f-g:0 g-h:2"),
    ],
)
def test_awkward_values(name, expected):
    assert ties(guiapp.read(AWKWARD / name)) == expected


def test_yed_positions_are_box_centres():
    assert guiapp.read(AWKWARD / "yed-labels.graphml").positions.tolist() == [[15, 15], [105, 15], [105, 95], [195, 95]]


def test_yed_groups(shared):
    network = guiapp.read(shared("formats/yed-groups.graphml"))
    assert values(network.node_attributes)["group"] == [None, None, None, "n2", "n2"]


@pytest.mark.parametrize("name", ["lesmis.gml", "netscience.gml"])
def test_gml_weights_agree_with_networkx(shared, name):
    path = shared(f"networks/{name}")
    ours = guiapp.read(path).to_networkx()
    assert all(ours[str(a)][str(b)]["weight"] == w for a, b, w in nx.read_gml(path, label="id").edges(data="value"))
