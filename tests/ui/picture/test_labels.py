from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import guiapp
from guiapp import Network
from guiapp.model import Progress, editing
from guiapp.model.style import Annotation
from guiapp.ui.picture.appearance import Appearance, Encoding
from guiapp.ui.picture.figure import Figure, lay_out
from guiapp.ui.picture.labels.measuring import LabelKind
from guiapp.ui.picture.paint import render
from guiapp.ui.picture.projection import Projection
from tests.ui.picture.scenes import checked_labels, colour_at, columns, named, placed, scene_of, shots, view_of, words


@pytest.mark.parametrize(("zoom", "text_scale"), [(1, 1), (2.5, 1), (1, 1.6)])
@pytest.mark.parametrize("nodes", [15, 70, 250, 700])
def test_no_label_misleads_or_is_covered(nodes, zoom, text_scale):
    network = replace(named(nx.powerlaw_cluster_graph(nodes, 2, 0.4, seed=nodes)), annotations=(Annotation("a", 0, 0),))
    assert checked_labels(view_of(scene_of(network, "rush"), zoom, text_scale))


def test_the_leader_of_a_crowd_is_named_and_zooming_names_more():
    scene = scene_of(named(nx.barabasi_albert_graph(700, 2, seed=1)), "rush")
    far, near = ({label.node for label in words(view_of(scene, zoom)).labels} for zoom in (1, 5))
    assert scene.column_table.nodes["rush"].argmax() in far
    assert len(near - far) > 10


@pytest.mark.parametrize("method", ["rush", "centre"])
def test_the_answer_is_named_even_where_large_discs_hem_it_in(method):
    grid = [(x, y) for x in range(-3, 4) for y in range(-3, 4)]
    network = named(nx.Graph([(24, other) for other in range(50) if other != 24]))
    points = [[*grid, (60, 40)][int(label.split()[1])] for label in network.labels]
    labels = checked_labels(view_of(scene_of(replace(network, positions=np.array(points, float)), method)))
    assert {label.text: label.kind for label in labels}["member 24"] is LabelKind.ACROSS


@pytest.mark.parametrize(
    "file",
    [
        "networks/karate.gml",
        "networks/dolphins.gml",
        "networks/football.gml",
        "networks/PGPgiantcompo.graph",
        "cases/lesmis/LesMiserables.gexf",
        "cases/tube/tubeDLR.graphml",
    ],
)
def test_the_rules_hold_on_real_networks_and_the_leader_is_named(shared, file):
    scene = scene_of(guiapp.read(shared(file)), "degree")
    degrees, page = scene.column_table.nodes["degree"], lay_out(scene, Figure(180))
    for view in (view_of(scene), Projection(page.scene, page.viewport)):
        assert degrees[[label.node for label in checked_labels(view)]].max() == degrees.max()
    assert checked_labels(view_of(scene, zoom=4))


def test_a_plate_has_its_node_s_colour_and_is_picked_as_that_node():
    view = view_of(scene_of(named(nx.barabasi_albert_graph(1600, 2, seed=1)), "degree"))
    leader = view.scene.column_table.nodes["degree"].argmax()
    plates = render(view.scene, view.viewport, 1, Progress().check).plates
    end = view.at(np.array([leader]))[0] + (plates[leader][0] - 3, 0)
    assert colour_at(view, end) == view.scene.nodes.colours[leader] & 0xFFFFFF
    assert Projection(view.scene, view.viewport, plates).node_at(*end) == leader != view.node_at(*end)


@pytest.mark.parametrize(
    ("nodes", "method", "parameters"),
    [(45, "hcrc", {}), (45, "hide", {"budget": 4}), (45, "kmeans", {"clusters": 3}), (450, "attack", {})],
)
def test_labels_do_not_hop_between_steps(nodes, method, parameters):
    scenes = shots(named(nx.powerlaw_cluster_graph(nodes, 2, 0.4, seed=2)), method, **parameters)
    places = {}
    for scene in [*scenes[:-1][:8], *(scenes[-1:] if nodes < 400 else [])]:
        for label in checked_labels(view_of(scene)):
            middle = label.box.reshape(2, 2).mean(axis=0)
            assert places.setdefault(label.node, middle) == pytest.approx(middle)
    assert len(places) > (25 if nodes < 400 else 2)


def test_no_cross_runs_through_the_name_in_a_removed_node():
    scene = shots(Network.from_networkx(nx.karate_club_graph()), "attack")[1]
    view, struck = view_of(scene), scene.marks.struck[:1]
    assert {label.node: label.kind for label in words(view).labels}[struck[0]] is LabelKind.INSIDE
    assert colour_at(view, view.at(struck)[0] + 0.55 * view.radius) == scene.theme.canvas


def test_any_column_gives_the_text_and_the_size():
    towns = columns(town=["Ambleside", None, "Chelmsford"], people=[1, 5, 9])
    network = placed(nx.path_graph(3), [(0, 0), (80, 0), (160, 0)], node_attributes=towns)
    network = replace(network, edge_attributes=columns(road=["A591", "M6"]))
    appearance = Appearance(Encoding(label="town", label_size="people"), Encoding(label="road"))
    labels, tags = words(view_of(scene_of(network, appearance=appearance)))
    sizes = {label.text: label.pixels for label in labels}
    assert sizes.keys() == {"Ambleside", "Chelmsford"} and sizes["Chelmsford"] > 2 * sizes["Ambleside"]
    assert {tag.text for tag in tags} == {"A591", "M6"}


def test_setting_a_weight_shows_only_that_weight():
    network = editing.set_weight(Network.from_networkx(nx.cycle_graph(5)), [2], 2.5)
    assert [tag.text for tag in words(view_of(scene_of(network))).tags] == ["2.5"]


def test_a_very_long_label_keeps_both_its_ends():
    network = Network.from_networkx(nx.Graph([("start " + "x" * 5000 + " end", "b")]))
    text = max((label.text for label in words(view_of(scene_of(network))).labels), key=len)
    assert text.startswith("start") and text.endswith("end") and len(text) < 45


def test_no_name_hides_a_short_link_that_is_the_answer():
    halves = nx.disjoint_union(nx.grid_2d_graph(20, 20), nx.grid_2d_graph(20, 20))
    halves.add_edge(390, 410)
    network = named(halves)
    numbers = np.array([int(label.split()[1]) for label in network.labels])
    scene = scene_of(replace(network, positions=np.column_stack(np.divmod(numbers, 20)) * 1.0), "residual-links")
    view, (link,) = view_of(scene), scene.marks.edges
    middle = view.at(np.array([view.graph.sources[link], view.graph.targets[link]])).mean(axis=0)
    assert not [label for label in words(view).labels if ((label.box[:2] < middle) & (middle < label.box[2:])).all()]
