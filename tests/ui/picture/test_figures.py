import io
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image

import guiapp
from guiapp import Network, layout
from guiapp.model import Progress, RushmapError
from guiapp.model.style import Annotation
from guiapp.ui.picture import export, limits, standalone
from guiapp.ui.picture.appearance import Appearance, Encoding
from guiapp.ui.picture.figure import FOOTNOTE, Figure, lay_out
from guiapp.ui.picture.labels.measuring import LabelKind, label_scale
from guiapp.ui.picture.legend.painting import covered_boxes
from guiapp.ui.picture.projection import Projection
from tests.ui.picture.scenes import checked_labels, columns, named, placed, scene_of, shots


def content(scene, extension=".svg", **choices):
    return export.content_of(lay_out(scene, Figure(**choices)), Path("figure" + extension), 1000, Progress())


def texts(svg):
    return [run.text for run in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def check_all_named(scene, millimetres):
    page = lay_out(scene, Figure(millimetres, title="A title"))
    view = Projection(page.scene, page.viewport)
    labels = checked_labels(view)
    assert len(labels) == scene.network.node_count and not page.left_out
    assert {label.kind for label in labels} <= {LabelKind.INSIDE, LabelKind.BESIDE}
    points_a_unit = 0.75 if millimetres is None else millimetres / 25.4 * 72 / page.viewport.width
    assert min(label.pixels for label in labels) * label_scale(view) * points_a_unit > 5.99
    return page


@pytest.mark.parametrize("millimetres", [None, 85, 180])
@pytest.mark.parametrize("graph", [nx.les_miserables_graph(), nx.gnm_random_graph(100, 500, 1), nx.star_graph(99)])
def test_a_figure_of_up_to_100_nodes_names_them_all_legibly(graph, millimetres):
    page = check_all_named(scene_of(network := named(graph), "degree"), millimetres)
    assert set(network.labels) <= set(texts(export.content_of(page, Path("figure.svg"), 1000, Progress())))


@pytest.mark.parametrize("seed", range(4))
def test_nodes_on_almost_one_spot_are_moved_apart_and_the_figure_says_so(seed):
    crowd = np.random.default_rng(seed).normal(0, 8 * seed, (28, 2))
    network = replace(named(nx.path_graph(30)), positions=np.vstack([crowd, [(-900, 0), (900, 500)]]))
    scene = scene_of(replace(network, annotations=(Annotation("a note", 0, 60),)))
    page = check_all_named(scene, 180)
    assert page.notes == ("Crowded nodes were moved apart, to make room for their names.",)
    assert np.allclose(page.scene.positions[-2:], scene.positions[-2:], atol=30)
    assert lay_out(scene, Figure(180, label_points=7)).scene.positions is scene.positions


def test_a_drawing_with_room_is_not_moved():
    scene = scene_of(named(nx.cycle_graph(12)))
    assert check_all_named(scene, 85).scene.positions is scene.positions


def test_every_step_s_figure_names_every_node():
    for scene in shots(named(nx.karate_club_graph()), "attack")[:4]:
        check_all_named(scene, 85)


def test_labels_sized_by_a_column_stay_legible():
    network = named(nx.les_miserables_graph())
    network = replace(network, node_attributes=columns(links=network.graph.degrees))
    check_all_named(scene_of(network, appearance=Appearance(Encoding(label_size="links"))), 180)


def test_a_larger_figure_says_how_many_labels_it_left_out():
    scene = scene_of(named(nx.barabasi_albert_graph(500, 2, seed=1)), "degree")
    shown = sum(text.startswith("member") for text in texts(content(scene)))
    assert f"{500 - shown} of 500 labels left out" in texts(content(scene))
    assert lay_out(scene, Figure()).notes == (f"{500 - shown} labels left out, for want of room.",)
    assert not any("left out" in text for text in texts(content(scene, wording={FOOTNOTE: ""})))


def test_millimetres_and_points_are_true_in_every_format():
    scene = scene_of(named(nx.path_graph(4)))
    svg = ElementTree.fromstring(content(scene, millimetres=85, label_points=9))
    assert float(svg.get("width").removesuffix("mm")) == pytest.approx(85, abs=0.01)
    group = next(group for group in svg.iterfind(".//{*}g") if group.findtext("{*}text") == "member 0")
    units = float(group.get("font-size")) * float(group.get("transform").removeprefix("matrix(").split(",")[0])
    assert units * 85 / float(svg.get("viewBox").split()[2]) == pytest.approx(9 * 25.4 / 72, rel=1e-3)
    page = re.search(rb"MediaBox \[0 0 ([\d.]+)", content(scene, ".pdf", millimetres=85))
    assert float(page[1]) == pytest.approx(85 / 25.4 * 72, abs=0.5)
    png = Image.open(io.BytesIO(content(scene, ".png", millimetres=85)))
    assert png.width / png.info["dpi"][0] * 25.4 == pytest.approx(85, abs=0.01)


def test_the_legend_has_sizes_and_can_be_reworded():
    scene = scene_of(named(nx.star_graph(6)), "degree")
    assert {"degree · nodes", "degree · size"} <= set(texts(content(scene)))
    edited = texts(content(scene, title="A star", wording={"degree · nodes": "Friends", "degree · size": ""}))
    assert {"A star", "Friends"} <= set(edited) and not any("degree" in text for text in edited)
    assert not any("degree" in text for text in texts(content(scene, legend=False)))


def test_title_and_legend_cover_no_node():
    scene = scene_of(named(nx.ring_of_cliques(14, 4)), "louvain")
    page = lay_out(scene, Figure(85, title="A title that is long enough to need a second line " * 2))
    view = Projection(page.scene, page.viewport)
    boxes = [box.adjusted(-9, -9, 9, 9) for box in covered_boxes(view)]
    assert len(boxes) > 1 and not any(box.contains(*point) for box in boxes for point in view.at(np.arange(56)))


@pytest.mark.parametrize("odd", ["\x00", "\x01", "\x1b", "\ufffe", "\ud800", "\u202e"])
def test_no_character_makes_an_svg_ill_formed(odd, tmp_path):
    network = placed(nx.path_graph(2), [(0, 0), (80, 0)], labels=(f"left{odd}", "<&>"))
    network = replace(network, annotations=(Annotation(f"note{odd}", 40, 30),))
    column = columns(**{f"kind{odd}": [f"one{odd}", "two"]})
    result = guiapp.run("degree", network)
    result = replace(result, nodes=column, display=replace(result.display, nodes=f"kind{odd}"))
    standalone.save_picture(network, result, path := tmp_path / "a\x02.svg", title=f"title{odd}")
    assert {"left", "<&>", "note", "title", "one", "kind · nodes"} <= set(texts(path.read_bytes()))


def test_a_picture_too_large_is_refused_before_any_work(monkeypatch):
    monkeypatch.setattr(layout, "complete", None)
    with pytest.raises(RushmapError, match="16,000 pixels to a side, not a width of 30,000"):
        standalone.picture_bytes(named(nx.path_graph(2)), None, "png", 30_000)
    monkeypatch.setattr(limits, "_memory", lambda: 2e9)
    limits.check_width(10_000)
    with pytest.raises(RushmapError, match=r"needs about 1\.8 GB"):
        limits.check_width(15_000)


def test_another_thread_draws_the_same_picture():
    network = Network.from_networkx(nx.karate_club_graph())
    arguments = (network, guiapp.run("rush", network), "png", 500)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(standalone.picture_bytes, *arguments).result() == standalone.picture_bytes(*arguments)
