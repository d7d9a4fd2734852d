"""What the files of Cytoscape, Gephi, EPANET and others say beyond their edges."""

import json
import random

import networkx as nx
import pytest

import guiapp
from guiapp import RushmapError
from guiapp.model import CoordinateFrame
from guiapp.model.style import Annotation
from tests.formats.views import noted, ties, values

UP, DOWN = CoordinateFrame.Y_UP, CoordinateFrame.Y_DOWN


@pytest.mark.parametrize(
    ("name", "frame"),
    [("mill.gdf", UP), ("mill.xgmml", DOWN), ("mill.cx", DOWN), ("mill.cx2", DOWN), ("mill-gephi-lite.json", UP)],
)
def test_a_drawing_comes_along(data, name, frame):
    network = guiapp.read(data / "samples" / name)
    assert network.positions[0].tolist() == [1, -2] and network.frame is frame
    assert (network.node_style["colour"][0], network.node_style["size"][0]) == ("#ff0010", 30)
    assert network.node_style["colour"][1] in (None, "#cccccc") and network.edge_style["colour"][0] == "#0000ff"
    assert network.node_attributes["age"][0] == 90


@pytest.mark.parametrize(("name", "frame"), [("mill-vosviewer.json", UP), ("mill-kumu.json", DOWN)])
def test_maps_of_ideas_keep_their_places(data, name, frame):
    network = guiapp.read(data / "samples" / name)
    assert network.positions[0].tolist() == [1, -2] and network.frame is frame


def test_gdf_quotes_and_defaults(data):
    columns = values(guiapp.read(data / "samples/mill.gdf").node_attributes)
    assert columns["owner"][:2] == ["Smith, John", "O'Brien"] and columns["age"] == [90, 7, 7, 7, 7]


def test_an_epanet_model(data):
    network = guiapp.read(data / "samples/mill.inp")
    edges, nodes = values(network.edge_attributes), values(network.node_attributes)
    assert edges["kind"] == ["pipe", "pipe", "pump"] and edges["length"] == [100, 400, 100]
    assert noted(network, "Gave 1 pump or valve the length of the shortest pipe, 100.")
    assert edges["status"] == ["closed", "open", "open"] and noted(network, "1 link that the model starts as closed")
    assert edges["geometry"] == ["LINESTRING (0.0 0.0, 2.0 1.0, 5.0 0.0)", None, None]
    assert nodes["demand"] == [1.5, 0, 5, None, None] and network.frame is UP
    assert network.annotations == (Annotation("The old mill", 1, -3),)


def test_the_water_case(shared):
    graph = guiapp.read(shared("cases/water/Net3.inp")).to_networkx()
    assert (len(graph), graph.number_of_edges()) == (97, 119)
    assert (len(list(nx.bridges(graph))), len(list(nx.articulation_points(graph)))) == (31, 32)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.dot", "digraph { a -> b [dir=both]; b -> c [dir=back]; c -> d [dir=none] }", "a>b b>a c>b c>d d>c"),
        (
            "a.dot",
            "strict graph { edge [weight=9]; a -- b [weight=2]; b -- a; a -- c; c -- a [weight=5] }",
            "a-b:2 a-c:5",
        ),
        ("a.dot", 'digraph { charset="latin1"; "åæ" -> "çñø" }'.encode("latin-1"), "åæ>çñø"),
        (
            "a.gml",
            "graph [ edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 directed 0 ] ]",
            "1>2 2>3 3>2",
        ),
        ("a.net", '*Network n\n*Description "about\n*Vertices 2\n*Legend\nany thing\n*Edges\n1 2\n', "1-2"),
        ("a.net", "*Vertices 3\n*Edges\n1 2 Y\n2 3 N\n", "1-2 2-3"),
        ("a.net", "*Vertices 3\n*Arcs\n1 2 5\n*Edges\n2 3 4\n3 2 4\n", "1>2:5 2>3:4 3>2:4"),
        ("a.gdf", "nodedef>name\na\nedgedef>node1,node2,directed BOOLEAN\na,b,true\nb,c,false\n", "a>b b>c c>b"),
        ("a.json", '{"connections": [{"from": "a", "to": "b", "direction": "directed", "reversed": true}]}', "b>a"),
        ("a.graph", "2 1 110\n9 7 2\n8 6 1\n", "1-2"),
        ("a.json", '{"nodes": [{"id": "a"}, {"id": "c"}], "ties": [{"source": "a", "target": "b"}]}', "a-b c"),
        ("a.json", '{"data": {"people": [{"id": 7}, {"id": 8}], "knows": [{"id": 7, "who": 7, "whom": 8}]}}', "7-8"),
        ("a.json", '{"elements": [], "connections": [{"from": "a", "to": "b", "direction": "directed"}]}', "a>b"),
        ("a.json", '{"nodes": ["a", "b"], "size": [[4, 3]], "ties": [["a", "b", 2]]}', "a-b:2"),
        ("a.json", '{"nodes": ["a", "b"], "graph": {"rels": {"e1": {"from": "a", "to": "b"}}}}', "a-b"),
        ("a.json", '{"nodes": [{"id": "a", "tags": ["x"], "knows": ["b"]}, {"id": "b"}]}', "a-b"),
        (
            "a.json",
            '[{"origin": 1, "destination": 2, "directed": true}, {"from": 2, "to": 3, "directed": false}]',
            "1>2 2>3 3>2",
        ),
        ("a.cx", '[{"edges": [{"s": 0, "t": 1}], "nodes": [{"@id": 0, "n": "a"}, {"@id": 1, "n": "b"}]}]', "a-b"),
        ("a.gdf", 'nodedef>name,post,label\na,"one,\n\n""2"" more",Ada\nedgedef>node1,node2\n# seen\na,b\n', "Ada-b"),
        (
            "a.xgmml",
            '<graph><node id="1" label="a"/><node id="2" label="b"/><edge source="a" target="2"/></graph>',
            "a-b",
        ),
    ],
)
def test_direction_repeats_and_unusual_layouts(load, name, text, expected):
    assert ties(load(text, name)) == expected


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.gdf", "nodedef>name,label\na,Smith, John\n", "line 2: this row has 3 cells for 2 columns"),
        ("a.gdf", 'nodedef>name,label\na,"Ada\nedgedef>node1,node2\n', "line 2: a quote opens here"),
        ("a.inp", "[JUNCTIONS]\na high\n", "line 2: expected the elevation, not 'high'"),
        ("a.inp", "[JUNCTIONS]\na 1\n[CONDUITS]\nc a b 4\n", "SWMM"),
        ("a.cx", '[{"nodes": [{"@id": 1}]}, {"edges": [{"@id": 2, "s": 1}]}]', "like CX, but a record lacks 't'"),
        ("a.net", "*Vertices 2\n*Edgse\n1 2\n", "line 2: expected .*not '.Edgse'"),
        ("a.json", '{"people": [{"id": 1}], "pets": [{"id": 2}]}', "no list in the JSON holds"),
        ("a.gml", "graph [\nnode [ id ]\n]", "line 2: expected a value"),
    ],
)
def test_refusals_name_the_cause(load, name, text, message):
    with pytest.raises(RushmapError, match=message):
        load(text, name)


def test_metis_vertex_sizes_come_before_weights_and_neighbours(load):
    network = load("3 1 111\n9 7 2 5\n8 6 1 5\n3 2\n", "a.graph")
    assert ties(network) == "1-2:5 3" and values(network.node_attributes) == {"size": [9, 8, 3], "weight": [7, 6, 2]}


def graphml(keys, body):
    return f'<graphml>{keys}<graph edgedefault="undirected">\n{body}</graph></graphml>'


def test_numbers_that_are_declared_as_text_become_numbers_but_codes_do_not(load):
    keys = "".join(f'<key id="{name}" for="edge" attr.name="{name}" attr.type="string"/>' for name in ("km", "zip"))
    body = '<edge source="a" target="b"><data key="km">1.5</data><data key="zip">0042</data></edge>'
    assert values(load(graphml(keys, body), "a.graphml").edge_attributes) == {"km": [1.5], "zip": ["0042"]}


def test_a_column_taken_as_the_weight_by_its_title_stays(load):
    network = load("graph [ edge [ source 1 target 2 EdgeWeight 3 weighted 1 ] ]", "a.gml")
    assert ties(network) == "1-2:3" and network.weight_name == "EdgeWeight" and noted(network, "'EdgeWeight'")
    assert values(network.edge_attributes) == {"EdgeWeight": [3], "weighted": [1]}


def test_a_column_that_fails_as_the_weight_is_said_to(load):
    network = load('graph [ edge [ source 1 target 2 value "high" ] ]', "a.gml")
    assert not network.weighted and noted(network, "Did not take weights from 'value': 'high'")


def test_labels_and_parallel_weights_can_be_chosen(load):
    text = "graph { a [town=Ayr]; b [town=Bude]; a -- b [weight=2]; a -- b [weight=5] }"
    assert ties(load(text, "a.dot", label_column="town", parallel="mean")) == "Ayr-Bude:3.5"
    with pytest.raises(RushmapError, match=r"no attribute 'city'.*'town'"):
        load(text, "a.dot", label_column="city")


def test_large_graphml_reads_the_same_in_bulk_as_event_by_event(load, monkeypatch):
    rng = random.Random(0)
    spellings = [
        '<edge source="{}" target="{}">\n<data key="weight">{}</data>\n</edge>\n',
        '<edge id="e" source="{}" target="{}"><data key="weight">{}</data><data key="note">a &amp; b</data></edge>',
        '<edge source="{}" target="{}" />\n',
        '<edge label="a source=" source="{}" directed="false" target="{}" weight="{}"/>',
        '<edge source="{}" target="{}"><data key="note"><![CDATA[a ]] &amp; b>]]></data></edge>',
        '<!-- <edge source="{}" target="{}"/> -->',
    ]
    shares = (500, 50, 100, 50, 50, 0.2)
    edges = [rng.choices(spellings, shares)[0].format(*rng.sample(range(900), 2), rng.random()) for _ in range(6000)]
    text = graphml("", "".join(edges))
    with monkeypatch.context() as patch:
        patch.setattr("guiapp.formats.filetypes.graphml.edge_run", lambda *_: None)
        slow = load(text, "a.graphml")
    bulk = load(text, "a.graphml")
    assert (ties(bulk), bulk.ids, bulk.notes) == (ties(slow), slow.ids, slow.notes)
    assert values(bulk.edge_attributes) == values(slow.edge_attributes)
    hidden = load(graphml("", "<!--" + spellings[2].format(1, 2) * 6000 + '--><node id="a"/>'), "a.graphml")
    assert ties(hidden) == "a"
    for bad, cause in ((spellings[0].format(1, 2, "x"), "the weight 'x'"), ("<edge &>", "the XML is damaged")):
        above = "".join(edges[:5000])
        with pytest.raises(RushmapError, match=f"line {above.count(chr(10)) + 2}: {cause}"):
            load(graphml("", above + bad + "".join(edges[5000:])), "a.graphml")


def test_pajek_in_bulk_names_the_right_line(load):
    with pytest.raises(RushmapError, match="line 5: expected a node's number, 1 to 2, not '3'"):
        load("*Vertices 2\n*Edges\n1 2\n\n1 3\n", "a.net")
    with pytest.raises(RushmapError, match="line 5: the weight"):
        load("*Vertices 2\n*Edges\n1 2 1\n\n2 1 1e999\n", "a.net")
    assert load('*Vertices 2\n2 "b"\n1 "a"\n', "a.net").labels == ("a", "b")


def lines(*features):
    shapes = [
        {"type": "Feature", "properties": properties, "geometry": {"type": "LineString", "coordinates": points}}
        for points, properties in features
    ]
    return json.dumps({"type": "FeatureCollection", "features": shapes})


def test_lines_without_ids_meet_at_their_ends_and_are_measured(load):
    network = load(lines(([[0, 0], [0, 1]], {"fid": 1}), ([[1, 1], [0, 1.00000001]], {"fid": 2})), "a.geojson")
    assert ties(network) == "1-2 2-3" and network.frame is CoordinateFrame.GEOGRAPHIC
    assert network.edge_attributes["length"][0] == pytest.approx(111_195, rel=1e-4)
    metres = load(lines(([[500, 0], [500, 300], [900, 300]], {})), "a.geojson")
    assert metres.frame is UP and metres.edge_attributes["length"].tolist() == [700]


def test_a_line_that_is_drawn_backwards_does_not_swap_its_nodes(load):
    text = lines(([[0, 0], [0, 1]], {"u": 1, "v": 2}), ([[5, 5], [0, 1]], {"u": 2, "v": 3}))
    assert load(text, "a.geojson").positions.tolist() == [[0, 0], [0, 1], [5, 5]]


def test_a_style_that_cannot_be_read_does_not_cost_the_network(load):
    text = '[{"nodes": [{"@id": 1}]}, {"visualProperties": [{"nodeMapping": {"NODE_SHAPE": {"type": "NEW"}}}]}]'
    assert noted(load(text, "a.cx"), "Left out some of the file's colours")


def test_a_line_that_ends_in_the_middle_of_another_is_warned_of(load):
    network = load(lines(([[0, 0], [1, 0], [2, 0]], {}), ([[1, 0], [1, 1]], {})), "a.geojson")
    assert noted(network, "Warning: At 1 place a line ends in the middle")


def test_lines_from_a_gis(shared):
    path = shared("cases/streets/anaheim.geojson")
    network = guiapp.read(path)
    assert (network.node_count, network.edge_count, guiapp.read(path, directed=True).edge_count) == (416, 634, 914)
    assert network.edge_ids(0) == ["1", "117"] and network.frame is CoordinateFrame.GEOGRAPHIC


def test_xgmml_groups_mention_their_members_under_any_prefix(load):
    group = '<node id="3" name="all"><att><graph><node ns1:href="#1"/><edge ns1:href="#9"/></graph></att></node>'
    ends = '<node id="1" label="a" ns1:href="a.html"/><node id="2" label="b"/><edge id="9" source="1" target="2"/>'
    assert ties(load(f"<graph>{group}{ends}</graph>", "a.xgmml")) == "a-b all"


def test_an_xgmml_edge_that_a_group_repeats_counts_once_and_a_bypass_shows(load):
    edge = '<edge source="1" target="2" weight="3"/>'
    locked = '<att name="lockedVisualProperties"><att name="NODE_FILL_COLOR" value="#FF0000"/></att>'
    nodes = f'<node id="1"><graphics fill="#ffffff">{locked}</graphics></node><node id="2"/>'
    network = load(f'<graph>{nodes}<node id="g"><att><graph>{edge}</graph></att></node>{edge}</graph>', "a.xgmml")
    assert ties(network) == "1-2:3 g" and network.node_style["colour"][0] == "#ff0000"


def test_sizes_and_colours_that_a_file_gives_by_rule(load):
    ranking = {"type": "ranking", "field": {"id": "degree", "dynamic": True}, "minSize": 5, "maxSize": 20}
    graph = {"edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]}
    lite = load(json.dumps({"graphDataset": {"fullGraph": graph}, "appearance": {"nodesSize": ranking}}), "a.json")
    assert values(lite.node_style) == {"size": [10, 40, 10]}
    items = [{"id": 1, "cluster": 2}, {"id": 2, "cluster": 1}]
    config = {"color_schemes": {"cluster_colors": [{"cluster": 2, "color": "#ee3e80"}]}}
    vosviewer = load(json.dumps({"network": {"items": items}, "config": config}), "a.json")
    assert values(vosviewer.node_style) == {"colour": ["#ee3e80", None]}
    kumu = load('{"elements": [{"label": "a", "Size": 40}], "connections": []}', "a.json")
    assert values(kumu.node_style) == {"size": [40]}


def test_pajek_text_of_several_words_its_own_colours_and_its_usual_sizes(load):
    network = load("*Vertices 3\n1 a ic BrickRed x_fact 2\n*Edges\n1 2 best friend w 3\n2 3 old foe\n", "a.net")
    assert values(network.edge_attributes)["label"] == ["best friend", "old foe"]
    assert values(network.node_style) == {"colour": ["#b6321c", None, None], "size": [0.04, 0.02, 0.02]}
    assert values(network.edge_style) == {"size": [3, 1]}


def test_what_may_have_been_missed_is_said(load):
    assert noted(load('{"nodes": ["a"], "ties": "a-b"}', "a.json"), "Warning: Found nodes in the JSON, but no list")
    assert noted(load("graph { a -- b [cost=2] }", "a.dot"), "choose weight_column to take them from 'cost'")
