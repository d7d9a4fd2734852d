"""Clusters, own styles, the legend, and one scene in terms of another."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import guiapp
from guiapp import Network
from guiapp.model import CoordinateFrame, style
from guiapp.ui.picture.annotations import annotation_at
from guiapp.ui.picture.appearance import Appearance, Encoding, Part
from guiapp.ui.picture.blending import blend, matched
from guiapp.ui.picture.categories import distinct_colours
from guiapp.ui.picture.colours import brightness
from guiapp.ui.picture.column_table import ColumnTable
from guiapp.ui.picture.compose import compose
from guiapp.ui.picture.legend.content import Symbol, legend_blocks
from guiapp.ui.picture.legend.layout import legend_panels
from guiapp.ui.picture.legend.painting import members_at
from guiapp.ui.picture.restyling import as_shown
from guiapp.ui.picture.theme import DARK, LIGHT
from tests.ui.picture.scenes import colour_at, columns, placed, scene_of, shots, view_of

BY_GROUP = Appearance(Encoding(colour="group", colour_map="categories"))


def grouped(groups):
    count = len(groups)
    circle = [(np.cos(turn), np.sin(turn)) for turn in np.linspace(0, 6, count)]
    network = placed(nx.path_graph(count), 10 * count * np.array(circle), node_attributes=columns(group=groups))
    return scene_of(network, appearance=BY_GROUP)


def key(scene):
    return {
        entry.symbol: entry.text
        for block in legend_blocks(view_of(scene))
        if not block.title
        for entry in block.entries
    }


def test_the_large_get_distinct_colours_whatever_their_numbers_and_the_crumbs_grey():
    counts = np.ones(500, dtype=int)
    counts[::20] = np.arange(25) + 10
    colours = distinct_colours(counts, grey=0)
    assert len(set(colours[100::20].tolist()) - {0}) == 20 and np.count_nonzero(colours) == 20


def test_edges_take_their_clusters_colour_and_the_legend_gives_sizes_and_members():
    scene = grouped([1] * 3 + [2] * 5 + list(range(3, 18)))
    nodes, edges, view = scene.nodes.colours, scene.edges.colours, view_of(scene)
    assert (edges[0], edges[2], edges[3], edges[-1]) == (nodes[0], LIGHT.edge, nodes[3], LIGHT.edge)
    ((_, box, cells),) = legend_panels(view)
    assert [(cell.entry.text, cell.entry.tally) for cell in cells] == [
        ("2", "(5)"),
        ("1", "(3)"),
        ("15 smaller", "(15)"),
    ]
    picked = [members_at(scene, view.viewport, *(box.topLeft() + cell.box.center()).toTuple()) for cell in cells]
    assert [rows.tolist() for _, rows in picked] == [[3, 4, 5, 6, 7], [0, 1, 2], list(range(8, 23))]
    assert picked[0][0] is Part.NODES and members_at(scene, view.viewport, 300, 200) is None


def test_the_legend_uses_the_clusters_names():
    network = Network.from_networkx(nx.barbell_graph(4, 0))
    result = guiapp.run("louvain", network)
    result = replace(result, partition=replace(result.partition, names={"2": "Officers"}))
    scene = compose(ColumnTable.of(network, result), Appearance().showing(result), LIGHT, scene_of(network).positions)
    assert list(scene.nodes.legend.listed.values()) == ["1", "Officers"]


def test_clusters_end_in_the_colours_that_they_had_in_the_last_step():
    *_, last, result = shots(Network.from_networkx(nx.ring_of_cliques(5, 4)), "louvain")
    assert np.array_equal(last.nodes.colours, result.nodes.colours) and len(set(last.nodes.colours.tolist())) == 5


def test_the_key_explains_the_marks_on_screen_and_the_answer_waits_for_the_end():
    first, *_, result = shots(Network.from_networkx(nx.karate_club_graph()), "centre", strategy="spherical")
    display = result.column_table.result.display
    assert key(first) == {Symbol.RING: display.ringed_means} and not len(first.marks.nodes)
    assert key(result) == {Symbol.ANSWER_RING: display.marked_means}


def test_the_leader_to_be_hidden_is_marked_in_every_step():
    scenes = shots(Network.from_networkx(nx.karate_club_graph()), "hide", budget=2)
    assert [scene.marks.nodes.tolist() for scene in scenes] == [[0]] * 3


def test_a_match_takes_its_partners_colour_and_the_rest_take_unused_ones():
    reference, scene = grouped(list("aaaabbbbcc")), grouped(list("zzzyxxxxww"))
    ours, theirs = matched(scene, reference), reference.nodes.colours
    assert ours.nodes.colours[[0, 4, 8]].tolist() == theirs[[0, 4, 8]].tolist()
    assert ours.nodes.colours[3] not in theirs and ours.edges.colours[0] == theirs[0]
    assert np.array_equal(ours.nodes.legend.colours[ours.nodes.legend.rows], ours.nodes.colours)


def test_a_blend_lies_between_its_ends():
    network = Network.from_networkx(nx.star_graph(4))
    old, new = scene_of(network), scene_of(network, "degree")
    new = replace(new, positions=new.positions + 10)
    start, half, hub = blend(old, new, 0), blend(old, new, 0.5), np.array([0])
    assert np.array_equal(start.nodes.colours, old.nodes.colours) and blend(old, new, 1) is new
    assert np.allclose(half.positions, old.positions + 5)
    radii, shades = zip(
        *((view_of(s).radii(hub)[0], brightness(s.nodes.colours[0])) for s in (old, half, new)), strict=True
    )
    assert radii[0] < radii[1] < radii[2] and shades[0] > shades[1] > shades[2]


@pytest.fixture
def styled():
    own = columns(colour=["#ff0000", "#00ff00", None], size=[10, 20, 10], shape=[None, None, "square"])
    edges = columns(colour=["#000000", "#0000ff"])
    return placed(nx.path_graph(3), [(0, 0), (80, 0), (160, 40)], node_style=own, edge_style=edges)


def test_a_files_own_look_shows_until_a_column_drives_it(styled):
    view, nodes = view_of(scene_of(styled, appearance=Appearance(labels=False))), np.arange(3)
    assert [colour_at(view, point) for point in view.at(nodes)] == [0xFF0000, 0x00FF00, LIGHT.node]
    assert view.radii(nodes)[1] == 2 * view.radii(nodes)[0]
    corner = 0.6 * view.radii(nodes)[2]
    assert colour_at(view, view.at(nodes)[2] + corner) == LIGHT.node
    assert colour_at(view, view.at(nodes)[2] + (0, 1.5 * corner)) == LIGHT.canvas
    assert brightness(scene_of(styled, theme=DARK).edges.colours[0]) > 60
    heat = scene_of(styled, "closeness")
    assert heat.nodes.colours[0] == heat.nodes.colours[2] and heat.nodes.own_sizes is None


def test_what_was_set_by_hand_shows_over_a_heatmap(styled):
    by_hand = columns(colour_by_hand=[True, None, None], size_by_hand=[True, None, None], size=[2, 20, 10])
    scene = scene_of(replace(styled, node_style={**styled.node_style, **by_hand}), "closeness")
    assert scene.nodes.colours[0] == 0xFF0000 and scene.nodes.colours[1] != 0x00FF00
    assert view_of(scene).radii(np.array([0]))[0] == 2 * view_of(scene).radius
    assert key(scene) == {Symbol.DISC: "coloured by hand"}


def test_a_note_is_found_where_it_is_drawn(styled):
    notes = (style.Annotation("far", 0, 40), style.Annotation("here", 120, -10))
    view = view_of(scene_of(replace(styled, annotations=notes, frame=CoordinateFrame.Y_UP)))
    assert [annotation_at(view, *view.viewport.to_screen(np.array([120.0, y]))) for y in (10, -30)] == [1, None]


def test_what_is_on_screen_becomes_the_style(styled):
    untouched = as_shown(styled, scene_of(styled))
    assert all(untouched.node_style[name] is styled.node_style[name] for name in styled.node_style)
    shown = as_shown(styled, scene := scene_of(styled, "closeness"))
    assert [int(text[1:], 16) for text in shown.node_style[style.COLOUR]] == scene.nodes.colours.tolist()
    sizes = shown.node_style[style.SIZE]
    assert (
        5 < sizes[0] == sizes[2] < sizes[1] < 80 and shown.edge_style[style.COLOUR] is styled.edge_style[style.COLOUR]
    )
