from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QPointF, QRectF

from guiapp import Network
from guiapp.model import editing
from guiapp.model.style import Annotation
from guiapp.ui.picture.annotations import annotation_boxes
from guiapp.ui.picture.appearance import Appearance, Encoding
from guiapp.ui.picture.labels.labeller import LabelKind, label_scale
from guiapp.ui.picture.labels.words import words_of
from guiapp.ui.picture.legend.painting import covered_boxes
from tests.ui.picture.scenes import columns, named, placed, scene_of, shots, view_of


def words(view):
    return words_of(view, view.seen_nodes(view.scene.nodes.order))


def rectangle(view, box):
    return QRectF(QPointF(*box[:2]) * label_scale(view), QPointF(*box[2:]) * label_scale(view))


def gaps(view, box):
    """From the box to each node's rim."""
    nodes, box = np.arange(view.graph.node_count), box * label_scale(view)
    return np.linalg.norm(view.at(nodes) - np.clip(view.at(nodes), box[:2], box[2:]), axis=1) - view.radii(nodes)


def check_rules(view):
    labels, tags = words(view)
    diamonds = [QRectF(x - 10, y - 10, 20, 20) for x, y in view.viewport.to_screen(view.scene.marks.centres)]
    window, obstacles = QRectF(0, 0, 730, 520), [*covered_boxes(view), *annotation_boxes(view), *diamonds]
    for label in labels:
        box, apart = rectangle(view, label.box), gaps(view, label.box)
        assert window.contains(box) and not any(map(box.intersects, obstacles))
        if label.kind is LabelKind.BESIDE:
            assert apart.argmin() == label.node and apart.min() > 0
            rings = np.concatenate([view.scene.marks.ringed, view.scene.marks.nodes])
            assert (apart[rings] > 4).all()
        elif label.kind is LabelKind.ATTACHED:
            assert view.radius < 4.5 and apart[label.node] < 6
    boxes = [rectangle(view, each.box).adjusted(0.01, 0.01, -0.01, -0.01) for each in (*labels, *tags)]
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
    return labels


@pytest.mark.parametrize(("zoom", "text_scale"), [(1, 1), (2.5, 1), (1, 1.6)])
@pytest.mark.parametrize("nodes", [15, 70, 250, 700])
def test_no_label_misleads_or_is_covered(nodes, zoom, text_scale):
    network = replace(named(nx.powerlaw_cluster_graph(nodes, 2, 0.4, seed=nodes)), annotations=(Annotation("a", 0, 0),))
    assert check_rules(view_of(scene_of(network, "rush"), zoom, text_scale))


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
    labels = check_rules(view_of(scene_of(replace(network, positions=np.array(points, float)), method)))
    assert {label.text: label.kind for label in labels}["member 24"] is LabelKind.TIED


@pytest.mark.parametrize(
    ("nodes", "method", "parameters"),
    [(45, "hcrc", {}), (45, "hide", {"budget": 4}), (45, "kmeans", {"clusters": 3}), (450, "attack", {})],
)
def test_labels_do_not_hop_between_steps(nodes, method, parameters):
    scenes = shots(named(nx.powerlaw_cluster_graph(nodes, 2, 0.4, seed=2)), method, **parameters)
    places = {}
    for scene in [*scenes[:-1][:8], *(scenes[-1:] if nodes < 400 else [])]:
        for label in check_rules(view_of(scene)):
            assert places.setdefault(label.node, label.box).tolist() == label.box.tolist()
    assert len(places) > (25 if nodes < 400 else 2)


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
