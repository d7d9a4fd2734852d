"""Detours round nodes, the shapes of streets, and what else makes a map look like one."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import guiapp
from guiapp import Network, layout
from guiapp.layout import maps
from guiapp.model import CoordinateFrame, Progress
from guiapp.model.frames import great_circle_metres
from guiapp.ui.picture import paint
from guiapp.ui.picture.appearance import Appearance
from guiapp.ui.picture.labels.words import words_of
from guiapp.ui.picture.legend.scale_bar import scale_bar
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.strokes import Strokes
from guiapp.ui.picture.theme import LIGHT
from tests.ui.picture.scenes import colour_at, columns, pixels_of, placed, scene_of, view_of

GEOGRAPHIC = CoordinateFrame.GEOGRAPHIC


def behind(view):
    """The pairs of an edge and a node that its drawn line runs through, where that node overlaps neither end."""
    graph, nodes, edges = view.graph, np.arange(view.graph.node_count), np.arange(view.graph.edge_count)
    strokes, centres, radii = view.strokes(edges), view.at(nodes) @ (1, 1j), view.radii(nodes)
    starts, ends = (strokes.lines.reshape(-1, 2, 2) @ (1, 1j)).T[..., None]
    nearest = starts + np.clip(((centres - starts) / (ends - starts)).real, 0, 1) * (ends - starts)
    touching, owners = np.abs(centres[:, None] - centres) < radii[:, None] + radii, strokes.each(edges)
    inside = (np.abs(nearest - centres) < radii) & ~touching[graph.sources[owners]] & ~touching[graph.targets[owners]]
    return {(owners[piece], node) for piece, node in np.argwhere(inside)}


@pytest.mark.parametrize(
    "graph",
    [nx.karate_club_graph(), nx.complete_graph(9), nx.petersen_graph(), nx.gnm_random_graph(25, 60, 1, directed=True)]
    + [nx.gnm_random_graph(nodes, edges, nodes) for nodes, edges in ((40, 80), (41, 300), (105, 441), (150, 800))],
)
def test_no_edge_passes_behind_a_node_that_it_does_not_touch(graph):
    assert not behind(view_of(scene_of(Network.from_networkx(graph), "rush")))


@pytest.mark.parametrize("file", ["networks/dolphins.gml", "networks/football.gml", "cases/lesmis/LesMiserables.gexf"])
def test_nor_does_one_in_real_networks(shared, file):
    assert not behind(view_of(scene_of(guiapp.read(shared(file)), "rush")))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("form", ["row", "grid", "circle", "scatter"])
def test_nor_does_one_in_a_drawing_made_by_hand(form, seed):
    places = np.arange(count := 12 if form == "row" else 49)
    positions = {
        "row": np.column_stack([60 * places, 0 * places]),
        "grid": 60 * np.column_stack(np.divmod(places, 7)),
        "circle": 300 * np.column_stack([np.cos(turns := 2 * np.pi * places / count), np.sin(turns)]),
        "scatter": np.random.default_rng(seed).uniform(0, 600, (count, 2)),
    }[form]
    assert not behind(view_of(scene_of(placed(nx.gnm_random_graph(count, 3 * count, seed), positions))))


def test_an_edge_drawn_through_a_row_of_nodes_bends_and_is_picked_where_it_is_drawn():
    view = view_of(scene_of(placed(nx.cycle_graph(4), [(0, 0), (80, 0), (160, 0), (240, 0)])))
    long = view.graph.edge_between(0, 3)
    strokes = view.strokes(np.array([long]))
    middle = strokes.points_at(strokes.edge_lengths / 2)[0]
    assert not behind(view) and view.edge_at(*middle) == long and colour_at(view, middle) != LIGHT.canvas
    assert len(view.strokes(np.array([view.graph.edge_between(0, 1)])).lines) == 1


def test_opposite_arcs_bend_side_by_side_each_from_its_own_source():
    view = view_of(scene_of(placed(nx.DiGraph([(0, 1), (0, 2), (2, 0)]), [(0, 0), (80, 0), (160, 0)])))
    there, back = (view.strokes(np.array([edge])).lines for edge in (1, 2))
    assert there[0, 0] < there[-1, 2] and back[0, 0] > back[-1, 2]
    assert np.linalg.norm(there[:, :2] - back[::-1, 2:], axis=1) == pytest.approx(7, abs=0.1)


def test_trimming_follows_the_pieces():
    strokes = Strokes(np.array([[0.0, 0, 2, 0], [2, 0, 2, 10], [5, 5, 6, 5]]), np.array([2, 1]))
    trimmed = strokes.trimmed(np.array([3.0, 1]), np.array([4.0, 1]))
    assert trimmed.lines.tolist() == [[2, 1, 2, 6]] and trimmed.each(np.array([7, 8])).tolist() == [7]


@pytest.fixture
def crescents():
    """The first street bends to the north, and the second is listed from its far end."""
    shapes = [
        "LINESTRING (0 50, 0.005 50.004, 0.01 50)",
        "LINESTRING (0.01 49.99, 0.014 49.995, 0.01 50)",
        "LINESTRING (0.01 49.99, 0.005 49.988, 0 49.99)",
    ]
    corners = [(0, 50), (0.01, 50), (0.01, 49.99), (0, 49.99)]
    return placed(nx.path_graph(4), corners, GEOGRAPHIC, edge_attributes=columns(geometry=shapes))


def test_streets_follow_their_geometry_with_north_up(crescents):
    view = view_of(scene_of(crescents))
    bend, ends = view.viewport.to_screen(GEOGRAPHIC.to_drawing(np.array([0.005, 50.004]))), view.at(np.arange(4))
    assert bend[1] < ends[0, 1] < ends[3, 1]
    assert view.edge_at(*bend) == 0 and view.edge_at(*ends[:2].mean(axis=0)) is None
    assert colour_at(view, (bend + ends[0]) / 2) != LIGHT.canvas
    second = view.strokes(np.array([1])).lines
    assert np.allclose([second[0, :2], second[-1, 2:]], ends[1:3])
    close = Projection(view.scene, view.viewport.zoomed(40, *bend).panned(365 - bend[0], 260 - bend[1]))
    assert close.seen_edges(np.arange(3)).tolist() == [0]


@pytest.mark.parametrize("matrix", [maps.rotation(70), np.diag([1.0, -1.0])])
def test_streets_turn_with_the_map(crescents, matrix):
    before, after = scene_of(crescents), scene_of(maps.transformed(crescents, matrix))
    offsets = [scene.streets.points - scene.positions[0] for scene in (before, after)]
    assert np.allclose(offsets[0] @ matrix.T, offsets[1])


def test_a_street_whose_node_was_moved_away_is_straight(crescents):
    positions = crescents.positions.copy()
    positions[0] = (-0.01, 50.01)
    assert np.diff(scene_of(replace(crescents, positions=positions)).streets.indptr).tolist() == [0, 3, 3]


@pytest.mark.parametrize("latitude", [0, 60, -35])
def test_the_scale_bar_is_as_long_as_it_says(latitude):
    view = view_of(scene_of(placed(nx.path_graph(2), [(10, latitude), (10.3, latitude + 0.05)], GEOGRAPHIC)))
    bar = scale_bar(view)
    ends = [GEOGRAPHIC.from_drawing(np.array(view.viewport.to_plane(x, 260))) for x in (100, 100 + bar.length)]
    assert bar.text.endswith(" km") and 40 < bar.length <= 110
    assert great_circle_metres(*ends) == pytest.approx(1000 * float(bar.text[:-3]), rel=1e-3)


def test_a_turned_map_keeps_its_scale_bar_and_a_layout_has_none():
    network = placed(nx.path_graph(3), [(10, 60), (10.3, 60.05), (10.1, 59.9)], GEOGRAPHIC)
    view = view_of(scene_of(maps.transformed(network, maps.rotation(40))))
    bar, pixels = scale_bar(view), np.hypot(*np.diff(view.at([0, 1]), axis=0)[0])
    metres = 1000 * float(bar.text.removesuffix(" km")) * pixels / bar.length
    assert metres == pytest.approx(great_circle_metres(*network.positions[:2]), rel=0.01)
    assert scale_bar(view_of(scene_of(maps.with_drawing(network, 2 * maps.drawing_of(network))))) is None


def test_a_new_link_bends_round_a_node_in_its_way():
    scene = scene_of(placed(nx.path_graph(3), [(0, 0), (80, 0), (160, 0)]))
    view = view_of(replace(scene, marks=replace(scene.marks, added=np.array([[0, 2]]))))
    lines = view.new_links()
    assert np.allclose([lines[0, :2], lines[-1, 2:]], view.at([0, 2]))
    assert np.hypot(*(lines[:, :2] - view.at([1])).T).min() > view.radius


def test_plain_coordinates_have_no_scale_bar():
    assert scale_bar(view_of(scene_of(placed(nx.path_graph(2), [(0, 0), (9, 9)], CoordinateFrame.Y_UP)))) is None


def test_a_route_across_the_date_line_leaves_at_one_side_and_returns_at_the_other():
    view = view_of(scene_of(placed(nx.path_graph(3), [(140, 35), (-120, 35), (0, -40)], GEOGRAPHIC)))
    tokyo, los_angeles = view.at(np.array([0, 1]))
    assert view.edge_at(tokyo[0] + 20, tokyo[1]) == view.edge_at(los_angeles[0] - 20, tokyo[1]) == 0
    assert view.edge_at(*(tokyo + los_angeles) / 2) is None


@pytest.fixture
def town():
    grid = nx.grid_2d_graph(30, 30).to_directed()
    grid.remove_edge((15, 15), (15, 16))
    return placed(nx.convert_node_labels_to_integers(grid), np.array(list(grid)) / 1000, GEOGRAPHIC)


def test_a_road_map_has_small_junctions_no_ids_and_heads_only_on_one_way_streets_close_up(town, monkeypatch):
    heads = []
    monkeypatch.setattr(paint, "_paint_arrows", lambda _, found, *__: heads.append(np.isfinite(found[:, 0, 0]).sum()))
    far = view_of(scene := scene_of(town, "closeness"))
    assert far.radius < 1.5 and not words_of(far, scene.nodes.order).labels
    assert len(set(scene.edges.colours.tolist())) > 20  # the streets show the nodes' measure
    pixels_of(far)
    assert not heads
    x, y = scene.positions[15 * 30 + 15]
    pixels_of(Projection(scene, replace(far.viewport, x=x, y=y, zoom=10 * far.viewport.zoom)))
    assert heads == [1]
    pixels_of(view_of(scene_of(town, appearance=Appearance(arrows="always"))))
    assert heads[-1] == town.edge_count


def test_stations_with_names_are_named(town):
    view = view_of(scene := scene_of(replace(town, labels=tuple(f"Stop {name}" for name in town.ids))), 4)
    assert not scene.roads and len(words_of(view, view.seen_nodes(scene.nodes.order)).labels) > 20


def test_a_map_marks_the_nodes_that_have_no_coordinates():
    network = placed(nx.path_graph(3), [(0, 50), (1, 50), (np.nan, np.nan)], GEOGRAPHIC)
    network = layout.with_completion(network, layout.complete(network, Progress()))
    assert scene_of(network).marks.unplaced.tolist() == [2]
