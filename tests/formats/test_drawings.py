"""Drawings and maps come in and go out the right way up, with their colours and sizes."""

import json
import re
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import guiapp
from guiapp import Network, RushmapError, formats
from guiapp.formats.core.styles import parse_colour
from guiapp.model import CoordinateFrame, Result, as_column
from guiapp.model.style import Annotation
from tests.formats.views import ties, values
from tests.graphs import graph_of

DRAWN = ["graphml", "gexf", "gml", "dot"]
UP, DOWN, MAP = CoordinateFrame.Y_UP, CoordinateFrame.Y_DOWN, CoordinateFrame.GEOGRAPHIC


def drawing(frame=DOWN, styled=True):
    """On the screen a is above b, and left of c."""
    on_screen = np.array([[0.0, -100], [0, 50], [200, 50]]) + (frame is MAP) * np.array([1e6, -6e6])
    network = replace(Network.from_networkx(graph_of("a-b b-c")), positions=frame.from_drawing(on_screen), frame=frame)
    node_style = {
        "colour": as_column(["#ff0010", None, "#00ff00"]),
        "size": np.array([36.0, 18, 9]),
        "shape": as_column(["square", "circle", "diamond"]),
    }
    edge_style = {"colour": as_column(["#0000ff", None]), "size": np.array([3.0, 1])}
    return replace(network, node_style=node_style, edge_style=edge_style) if styled else network


@pytest.fixture
def written(tmp_path):
    def write(network, extension, result=None):
        formats.write(network, tmp_path / f"out.{extension}", result)
        return tmp_path / f"out.{extension}"

    return write


def file_ys(path):
    """Of a and b, and whether the format has y up, read without Rushmap."""
    match path.suffix:
        case ".graphml":
            return [float(y) for _, y in nx.read_graphml(path).nodes(data="y")], True
        case ".gexf":
            return [viz["position"]["y"] for _, viz in nx.read_gexf(path).nodes(data="viz")], True
        case ".gml":
            return [graphics["y"] for _, graphics in nx.read_gml(path).nodes(data="graphics")], False
        case ".net":
            return [y for _, y in nx.read_pajek(path).nodes(data="y")], False
    return [float(y) for y in re.findall(r'pos="[^,]+,([^"]+)"', path.read_text())], True


@pytest.mark.parametrize("styled", [False, True])
@pytest.mark.parametrize("frame", [frame for frame in CoordinateFrame if frame is not CoordinateFrame.UNSTATED])
@pytest.mark.parametrize("extension", [*DRAWN, "net", "json", "geojson", "xlsx"])
def test_every_writer_keeps_the_picture_the_right_way_up(written, extension, frame, styled):
    path = written(drawing(frame, styled), extension)
    if extension in (*DRAWN, "net"):
        (a, b, _), y_up = file_ys(path)
        assert (a > b) == y_up
    back = guiapp.read(path)
    a, b, c = back.frame.to_drawing(back.positions)
    assert np.allclose([(b - a) / (c - b)[0], (c - b) / (c - b)[0]], [[0, 0.75], [1, 0]], atol=1e-6)
    assert (back.frame is MAP) == (frame is MAP and extension != "net")
    if back.frame is frame and extension != "net":
        assert np.array_equal(back.positions, drawing(frame).positions)


@pytest.mark.parametrize("extension", DRAWN)
def test_styles_and_text_notes_read_back(written, extension):
    network = replace(drawing(), annotations=(Annotation('The "top"\n<é>', 5, -120),))
    back = guiapp.read(written(network, extension))
    assert (values(back.node_style), values(back.edge_style)) == (
        values(network.node_style),
        values(network.edge_style),
    )
    (note,) = back.annotations
    assert note.text == 'The "top"\n<é>' and back.frame.to_drawing(np.array([note.x, note.y])).tolist() == [5, -120]


def test_gephi_and_yed_find_the_drawing_where_they_look(written):
    viz = nx.read_gexf(written(drawing(), "gexf")).nodes["a"]["viz"]
    assert [viz["color"][channel] for channel in "rgb"] == [255, 0, 16] and viz["size"] == 18
    path = written(drawing(), "graphml")
    assert {"r": 255, "g": 0, "b": 16, "size": 18, "y": 100}.items() <= nx.read_graphml(path).nodes["a"].items()
    shape = ElementTree.parse(path).find(".//{http://www.yworks.com/xml/graphml}ShapeNode")
    assert shape[0].attrib == {"x": "-18.0", "y": "-118.0", "width": "36.0", "height": "36.0"}
    assert shape[1].get("color") == "#ff0010" and shape[2].text == "a" and shape[3].get("type") == "rectangle"


def test_a_drawing_replaces_older_colours_but_no_data(written):
    old = {"r": np.ones(3), "g": np.ones(3), "b": np.ones(3), "size": np.array([5, 6, 7])}
    network = replace(drawing(), node_attributes=old, edge_attributes={"r": np.array([0.5, -0.5])})
    back = guiapp.read(written(network, "graphml"))
    assert back.node_style["colour"][0] == "#ff0010" and back.node_attributes["size_2"].tolist() == [5, 6, 7]
    assert back.edge_attributes["r_2"].tolist() == [0.5, -0.5]


def test_an_earlier_drawings_colour_codes_follow_the_new_one_but_words_are_data(written):
    old = {"colour": as_column(["#111111"] * 3), "Color": as_column(["red", "red", "blue"])}
    back = guiapp.read(written(replace(drawing(), node_attributes=old), "gexf"))
    assert [back.node_attributes[name].tolist() for name in old] == [
        ["#ff0010", None, "#00ff00"],
        ["red", "red", "blue"],
    ]


def test_shapes_of_streets_are_turned_over_with_their_nodes(written):
    shapes = {"geometry": as_column(["LINESTRING (0 100, 7 30, 0 -50)", None])}
    back = guiapp.read(written(replace(drawing(UP), edge_attributes=shapes), "gml"))
    assert back.edge_attributes["geometry"][0] == "LINESTRING (0.0 -100.0, 7.0 -30.0, 0.0 50.0)"


def test_a_made_up_place_on_a_map_is_not_written_as_a_real_one(written):
    network = replace(drawing(MAP), node_style={"unplaced": np.array([False, False, True])})
    for extension in ("graphml", "gml"):
        assert np.isnan(guiapp.read(written(network, extension)).positions[:, 0]).tolist() == [False, False, True]


def test_gml_from_gephi_has_y_up(load):
    assert load('graph [ Creator "Gephi" node [ id 1 graphics [ x 3 y 4 ] ] ]', "a.gml").frame is UP
    assert load('Creator "Gephi" graph [ node [ id 1 graphics [ x 3 y 4 ] ] ]', "a.gml").frame is UP


def test_pajek_coordinates_lie_between_0_and_1(written):
    positions = guiapp.read(written(drawing(), "net")).positions
    assert positions.min() >= 0 and positions.max() <= 1 and np.ptp(positions[:, 0]) > 0.8
    assert np.array_equal(guiapp.read(written(replace(drawing(), positions=positions), "net")).positions, positions)


def test_dot_tells_graphviz_to_enlarge_a_tiny_drawing(load, tmp_path):
    for place, enlarged in (("1,0", True), ("100,0", False)):
        guiapp.write(load(f'graph {{ a [pos="0,0"]; b [pos="{place}"]; a -- b }}', "a.dot"), tmp_path / "b.dot")
        assert ("scale=160;" in (tmp_path / "b.dot").read_text()) is enlarged
        assert guiapp.read(tmp_path / "b.dot").positions[1, 0] == float(place[:-2])


def test_dot_quotes_only_where_needed_and_data_is_not_taken_for_style(written):
    network = Network.from_networkx(nx.Graph([("a_1", "-2.5"), ("node", "São"), ("New York", "2b")]))
    columns = {"color": as_column(list("uvwxyz")), "data_color": np.arange(6), "age": np.arange(6)}
    path = written(replace(network, node_attributes=columns, edge_attributes={"len": np.arange(3)}), "dot")
    text = path.read_text("utf-8")
    assert "a_1 -- -2.5 [data_len=0]" in text and '"node" -- São' in text and '"New York" -- "2b"' in text
    assert "a_1 [data_color=u, data_data_color=0, age=0]" in text
    assert values(guiapp.read(path).node_attributes) == values(columns)


@pytest.mark.parametrize("weights", [[2.5, 30], [9e11, 3e8], [0, 1], [-0.5, 2]])
def test_only_weights_that_graphviz_can_work_with_are_called_weight(written, weights):
    graph = nx.Graph([(*ends, {"weight": weight}) for ends, weight in zip(("ab", "bc"), weights, strict=True)])
    path = written(Network.from_networkx(graph), "dot")
    assert ("[weight=" in path.read_text()) == (weights == [2.5, 30])
    back = guiapp.read(path)
    assert back.graph.weights.tolist() == weights and back.weight_name == "weight" and not back.edge_attributes


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_no_data_changes_what_graphviz_draws(written):
    def drawn(network):
        run = subprocess.run(["dot", "-Tplain", written(network, "dot")], capture_output=True, check=True)
        return run.stdout, run.stderr

    bare, heavy = nx.Graph(nx.karate_club_graph().edges), nx.Graph(nx.karate_club_graph().edges)
    words = dict.fromkeys(("color", "pos", "len", "width", "shape", "style", "dir"), "seven")
    nx.set_node_attributes(heavy, {0: words})
    nx.set_edge_attributes(heavy, {edge: words | {"weight": 1e7 * sum(edge)} for edge in heavy.edges})
    heavy.edges[0, 1]["story"] = story = 'a "long" \\ é ' * 2000 + "road" * 5000
    assert drawn(Network.from_networkx(bare)) == drawn(network := Network.from_networkx(heavy))
    assert guiapp.read(written(network, "dot")).edge_attributes["story"][0] == story


def test_a_tiny_drawing_is_enlarged_for_programs_with_labels_of_a_fixed_size(written):
    tiny = replace(drawing(), positions=drawing().positions / 1000, node_style={"size": np.array([0.035, 0.02, 0.01])})
    boxes = [graphics for _, graphics in nx.read_gml(written(tiny, "gml")).nodes(data="graphics")]
    assert (boxes[1]["y"] - boxes[0]["y"], boxes[0]["w"]) == pytest.approx((150 * 80 / 175, 16))
    text = written(tiny, "dot").read_text()
    assert "scale=457;" in text and float(re.search("width=([0-9.]+)", text)[1]) == pytest.approx(16 / 72)
    assert np.array_equal(guiapp.read(written(tiny, "gml")).positions, tiny.positions)
    assert guiapp.read(written(tiny, "dot")).node_style["size"] == pytest.approx(tiny.node_style["size"], rel=0.01)


def test_gephi_meets_the_drawings_colour_after_a_column_of_colour_words(written):
    path = written(replace(drawing(), node_attributes={"color": as_column(["red", "red", "blue"])}), "graphml")
    assert [data.get("key") for data in ElementTree.parse(path).find(".//{*}node")][-3:] == ["r", "g", "b"]


def test_a_result_goes_back_to_a_gis(written):
    network = drawing(MAP, styled=False)
    bent = "LINESTRING ({} {}, 9.0 47.0, {} {})".format(*network.positions[1], *network.positions[0])
    network = replace(network, edge_attributes={"geometry": as_column([bent, None])})
    result = Result("", {"rush": np.array([0, 2, np.inf])}, {"rush": np.array([4.0, 5])}, network=network)
    path = written(network, "geojson", result)
    first, second = json.loads(path.read_text(), parse_constant=pytest.fail)["features"]
    assert first["properties"] == {"source": "a", "target": "b", "rush": 4, "source_rush": 0, "target_rush": 2}
    assert first["geometry"]["coordinates"] == [network.positions[0].tolist(), [9, 47], network.positions[1].tolist()]
    assert second["geometry"] == {"type": "LineString", "coordinates": network.positions[1:].tolist()}
    assert values(guiapp.read(path).node_attributes) == {"rush": [0, 2, None]}
    with pytest.raises(RushmapError, match="needs positions"):
        written(replace(network, positions=None), "geojson")


def test_geojson_keeps_nodes_without_edges_or_places(written):
    network = Network.from_networkx(nx.DiGraph({"a": ["b"], "b": ["c"], "d": [], "e": []}))
    positions = np.array([[1, 2], [3, 4], [5, 6], [np.nan] * 2, [np.nan] * 2])
    back = guiapp.read(written(replace(network, positions=positions, frame=MAP), "geojson"))
    assert ties(back) == "a>b b>c d e" and back.positions[back.index["d"]].tolist() == [5, 6]


@pytest.mark.parametrize(
    ("attributes", "frame", "position"),
    [
        ("Latitude 51.5 Longitude -0.1", MAP, [-0.1, 51.5]),
        ('stop_lat "51.5" stop_lon "-0.1" lateness 3', MAP, [-0.1, 51.5]),
        ("x 3 y 4 lat 51.5 lon -0.1", UP, [3, 4]),
        ("graphics [ x 3 y 4 ]", DOWN, [3, 4]),
        ("lat 5100 lon 10", UP, [10, 5100]),
    ],
)
def test_which_attributes_place_a_node(load, attributes, frame, position):
    network = load(f"graph [ node [ id 1 {attributes} ] ]", "a.gml")
    assert network.frame is frame and network.positions.tolist() == [position]


@pytest.mark.parametrize(
    ("text", "colour"),
    [
        *[("#F00", "#ff0000"), ("#11223344", "#112233"), ("rgba(1, 2, 3, 0.5)", "#010203"), ("Navy", "#000080")],
        *[("0.0 1.0 1.0", "#ff0000"), ("gray40", "#666666"), ("red3", "#cd0000"), ("300,0,0", None), ("team", None)],
    ],
)
def test_colours_as_programs_spell_them(text, colour):
    assert parse_colour(text) == colour


def test_styles_of_graphviz_pajek_and_yed(load, data):
    dot = load("graph { a [color=red, fillcolor=blue, width=1, shape=box]; a -- b [color=red, penwidth=2] }", "a.dot")
    assert values(dot.node_style) == {"colour": ["#0000ff", None], "size": [72, 36], "shape": ["square", None]}
    assert values(dot.edge_style) == {"colour": ["#ff0000"], "size": [2]}
    pajek = guiapp.read(data / "samples/mill.net")
    assert (pajek.node_style["colour"][0], pajek.edge_style["colour"][0], pajek.frame) == ("#ff0000", "#0000ff", DOWN)
    yed = guiapp.read(data / "awkward/yed-labels.graphml")
    assert yed.frame is DOWN and yed.node_style["size"].tolist() == [30] * 4


def test_real_drawings_and_maps(shared):
    tube = guiapp.read(shared("cases/tube/tubeDLR.graphml"))
    camden, stockwell = tube.frame.to_drawing(tube.positions[[*map(tube.find_node, ("Camden Town", "Stockwell"))]])
    assert camden[1] < stockwell[1] and {"colour", "size"} <= tube.node_style.keys()
    novel = guiapp.read(shared("cases/lesmis/LesMiserables.gexf"))
    assert novel.frame is UP and novel.positions[0].tolist() == [-102.81979, -185.35468]
    assert novel.node_style["colour"][0] == "#5b5bf5"
    streets = guiapp.read(shared("cases/streets/piedmont.graphml"))
    assert streets.frame is MAP and streets.edge_attributes["length"][0] == 231.335
