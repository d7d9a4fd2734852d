import threading
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from guiapp import methods
from guiapp.methods.centrality import rush
from guiapp.model import Accuracy, Family, Result, Step
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.runs import analysis
from tests.graphs import by_node
from tests.ui.user import LEFT, PLAIN, SHIFT, choose, fill, pause, press, wait_until


@pytest.fixture
def slow_rush(monkeypatch):
    """Rush that takes two steps and then waits at a gate, deaf to Cancel, as a kernel being compiled is."""
    gate, real = threading.Event(), rush.METHOD

    def function(network, progress, **parameters):
        assert threading.current_thread() is not threading.main_thread()
        for edge in range(2):
            progress.step(Step(f"Step {edge}", removed=[edge]))
        progress.update(0.001)
        gate.wait(60)
        return real.function(network, progress, **parameters)

    monkeypatch.setattr(rush, "METHOD", replace(real, function=function))
    yield gate
    gate.set()


def chart_pixel(chart, x, y):
    return chart.mapFromScene(chart.plotItem.vb.mapViewToScene(QPointF(x, y))).toTuple()


@pytest.mark.parametrize("family", Family)
def test_every_method_runs_and_explains_itself(karate, family):
    for name in (method.name for method in methods.every() if method.family is family):
        check_method(karate, name)


def check_method(karate, name):
    needed = {"paths": {"source": "0", "target": "33"}, "what-if": {"nodes": ["0"]}, "hide-race": {"budget": 2}}
    needed["distances"] = {"source": "0"}
    karate.run(name, **needed.get(name, {}))
    method, panel = methods.find(name), karate.window.result
    assert karate.result.method == name, karate.banners
    assert panel.headline.text() == karate.result.headline
    assert method.sentence and method.reading and method.citation
    for chart in range(panel.gallery.chooser.count()):
        panel.gallery.chooser.setCurrentIndex(chart)
        karate.keys("Home", "Right", "End")
        assert not karate.window.grab().isNull()


def test_steps_arrive_while_running_and_cancel_keeps_them(committees, slow_rush):
    user = committees
    user.run("rush", wait=False)
    wait_until(lambda: user.bench.playback.count == 2 and user.window.status.job.isVisible())
    assert user.window.player.caption.text() == "Step 1"
    press(user.window.status, "Cancel")
    assert not user.bench.analysis.running  # at once, though the thread is still held
    assert (user.result.accuracy, len(user.result.steps)) == (Accuracy.PARTIAL, 2)
    assert "Partial" in user.window.result.standing.text()
    slow_rush.set()
    user.settle()
    assert user.result.accuracy is Accuracy.PARTIAL


def test_an_edit_restarts_a_run_that_has_hardly_begun(committees, slow_rush):
    committees.run("rush", wait=False)
    wait_until(lambda: committees.bench.playback.count)
    committees.keys("N", wait=False)
    slow_rush.set()
    committees.settle()
    assert len(committees.result.nodes["rush"]) == 10


def test_a_long_run_offers_an_estimate(committees, slow_rush):
    committees.run("rush", wait=False)
    wait_until(lambda: committees.window.banners.shown)
    press(committees.window.banners.shown[0], "Estimate instead")
    slow_rush.set()
    committees.settle()
    assert committees.result.parameters["samples"]


def test_a_slow_measure_is_marked_out_of_date(committees, monkeypatch):
    monkeypatch.setattr(analysis, "_ALWAYS_QUICK", 0)
    monkeypatch.setattr(analysis, "_QUICK_SECONDS", 0)
    user, panel = committees, committees.window.result.header
    user.run("rush")
    user.click("1")
    user.keys("Del")
    assert panel.stale.isVisible()
    assert "out of date" in user.scene.nodes.legend.title
    assert user.ranking(1) == [("4", "38")]  # still beside the right node, though all were renumbered
    user.keys("Ctrl+Z")
    assert not panel.stale.isVisible()
    user.keys("Ctrl+Y")
    QTest.mouseClick(panel.rerun, LEFT)
    user.settle()
    assert not panel.stale.isVisible()
    assert by_node(user.result, "rush")["4"] == 28


def test_tables_have_room_for_long_numbers(user):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: 1.5, 1: -123_456_789_012_345.0, 2: float("nan")}, "debt")
    user.load(graph)
    user.window.docks.reveal("Nodes")
    user.settle()
    table = user.window.tables[Part.NODES]
    section = [column.title for column in table.rows.listing.columns].index("debt")
    assert table.columnWidth(section) >= table.sizeHintForColumn(section) > table.columnWidth(0)


def test_a_refusal_names_its_cause(user):
    user.load(nx.Graph([("a", "b", {"weight": 0}), ("b", "c", {"weight": 1})]))
    user.run("rush")
    choose(user.window.analyse.form.fields["weights"].box, "as length")
    user.settle()
    assert "a–b has weight 0" in user.banners


def test_a_crash_in_a_method_keeps_the_document(start, monkeypatch):
    user = start()
    user.load(nx.path_graph(3))
    network = user.network
    monkeypatch.setattr(rush, "METHOD", replace(rush.METHOD, function=lambda *_, **__: 1 / 0))
    user.run("rush")
    assert "ZeroDivisionError" in user.banners
    assert user.network is network
    start.crashes.clear()


def test_required_nodes_are_picked_on_the_canvas(committees):
    committees.run("paths")
    assert "From: click a node" in committees.banners
    committees.click("1")
    committees.click("9")
    assert committees.result.summary["distance"] == 5


def test_protected_edges_are_picked_on_the_canvas(committees):
    committees.window.analyse.show_method("hide", {"budget": 1, "node": "3"})
    pause()
    QTest.mouseClick(committees.window.analyse.form.fields["protected"].pick, LEFT)
    committees.click("1-3")
    committees.click("1-2", SHIFT)
    press(committees.window.banners.shown[0], "Done")
    committees.settle()
    assert committees.result.summary["removed"] == [["2", "3"]]


def test_appearance_follows_any_column(karate):
    karate.run("rush")
    karate.command("go to appearance")
    editor = karate.window.appearance.editors[Part.NODES]
    choose(editor.colour, "club")
    assert karate.scene.nodes.legend.names == ("Mr. Hi", "Officer")
    choose(editor.colour, "degree")
    choose(editor.scale, "rank")
    assert karate.scene.nodes.legend.scale.kind == "rank"
    fill(editor.limits["low"], "10")
    assert sorted(karate.scene.nodes.order) == [0, 2, 32, 33]
    choose(karate.window.appearance.editors[Part.EDGES].size_by, "weight")
    karate.settle()
    assert karate.scene.edges.sizes.argmax() == karate.network.graph.weights.argmax()


def test_histogram_selects_and_filters(committees):
    committees.run("rush")
    chart = committees.window.result.gallery.histogram
    committees.drag(*[chart_pixel(chart, 0.97, 0.3)] * 2, widget=chart.viewport())
    assert committees.selected() == ["4"]
    committees.drag(chart_pixel(chart, 0, 1), chart_pixel(chart, 0.5, 1), widget=chart.viewport())
    assert {committees.network.ids[node] for node in committees.scene.nodes.order} == set("3467")


def test_tables_share_the_selection_sort_and_edit(committees):
    user, table = committees, committees.window.tables[Part.NODES]
    user.run("rush")
    user.keys("Ctrl+T")
    header = table.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, PLAIN, user.at((header.sectionViewportPosition(2) + 30, 8)))
    assert [table.rows.index(line, 0).data() for line in range(4)] == list("4673")
    QTest.mouseClick(table.viewport(), LEFT, PLAIN, table.visualRect(table.rows.index(1, 1)).center())
    assert user.selected() == ["6"]
    table.setFocus()
    user.keys("F2")
    user.type("Audit")
    assert user.network.labels[5] == "Audit"
    user.click("7")
    assert [index.row() for index in table.selectionModel().selectedRows()] == [2]


def test_a_large_selection_is_tinted(user):
    user.load(nx.grid_2d_graph(50, 50))
    user.keys("Ctrl+T", "Ctrl+A")
    table = user.window.tables[Part.NODES]
    assert table.rows.index(2499, 0).data(Qt.ItemDataRole.BackgroundRole) is not None
    assert user.canvas.renderer.picture.scene.nodes.colours[0] == user.scene.theme.accent


def test_the_player_shows_each_step_and_its_reason(user):
    QTest.mouseClick(user.window.welcome.examples["bridging-example-4-2"], LEFT)
    user.settle()

    def named(edges):
        return {frozenset(user.network.edge_ids(edge)) for edge in edges}

    first_cuts = {frozenset(("10", "14")), frozenset(("10", "15"))}
    marks = user.scene.marks
    assert {user.network.ids[node] for node in marks.ringed} == {"14", "15"}
    assert (named(marks.cutting), len(marks.ghosts)) == (first_cuts, 0)
    assert "0.1279" in user.window.player.caption.text()
    user.keys("Right")
    assert named(user.scene.marks.ghosts) == first_cuts
    ((members, colour),) = user.scene.marks.hulls
    assert len(members) == 8
    user.keys("End")
    assert set(user.scene.nodes.colours[members]) == {colour}
    user.keys("Up", "Up", "Up", "Up", "Space")
    wait_until(lambda: not user.bench.playback.playing)
    assert user.bench.playback.step is None
    apart = user.scene.positions
    user.command("drift")
    assert not np.allclose(user.scene.positions, apart)
    user.keys("Home", "Right")
    user.command("keep clusters")
    assert sorted(Counter(user.network.node_attributes["hcrc cluster"]).values()) == [8, 13]
    user.keys("Ctrl+Return")
    assert user.network.edge_count == 20
    assert set(user.scene.nodes.colours[members]) == {colour}
    user.keys("Ctrl+Z")
    assert user.network.edge_count == 23


@pytest.mark.parametrize("method", ["linkage", "divisive"])
def test_dragging_the_dendrogram_recolours_the_canvas(karate, method):
    karate.run(method)
    chart = karate.window.result.gallery.dendrogram
    top = chart.branches.cuts[-1]
    karate.drag(chart_pixel(chart, 10, chart.cut.value()), chart_pixel(chart, 10, top), widget=chart.viewport())
    (colour,) = set(karate.scene.nodes.colours)
    karate.drag(chart_pixel(chart, 10, chart.cut.value()), chart_pixel(chart, 10, -top / 50), widget=chart.viewport())
    assert len(set(karate.bench.playback.playback_frame().frame.clusters)) == 34
    assert colour not in karate.scene.nodes.colours  # so many clusters of one node are all grey


def test_kmeans_centres_move(karate):
    karate.run("kmeans", clusters=3)
    karate.keys("Home")
    first = karate.scene.marks.centres
    karate.keys("End")
    assert first.shape == karate.scene.marks.centres.shape == (3, 2)
    assert not np.allclose(first, karate.scene.marks.centres)


def test_the_genetic_search_plays_over_shells_round_the_fittest_so_far(user):
    user.load(nx.path_graph(41))
    user.run("centre", strategy="spherical", population=3, seed=2)
    user.keys("Home")
    fittest = user.scene.marks.ringed[0]
    assert len(user.scene.marks.ringed) == 3 and fittest not in user.result.display.marked_nodes
    radii = np.hypot(*(user.scene.positions - user.scene.marks.shells[0, :2]).T)
    distance = np.abs(np.arange(41) - fittest)
    assert radii.argmin() == fittest and radii[distance == 1].max() < radii[distance == 9].min()


def test_runs_are_compared_with_an_attribute(karate):
    karate.run("louvain")
    karate.run("divisive", clusters=2)
    karate.command("go to runs")
    runs = karate.window.runs
    choose(runs.reference, "attribute club")
    assert [runs.table.item(1, place).text() for place in (1, 4, 5)] == ["2", "0.732", "0.772"]
    QTest.mouseClick(runs.table.viewport(), LEFT, PLAIN, runs.table.visualItemRect(runs.table.item(0, 0)).center())
    assert karate.result.method == "louvain"


def test_what_if_leaves_the_network_alone(committees):
    committees.run("closeness")
    network = committees.network
    committees.click("1")
    committees.click("9", SHIFT)
    committees.keys("Shift+W")
    assert committees.network is network
    assert committees.result.parameters["measure"] == "closeness"
    assert committees.scene.nodes.legend.scale.signed
    assert committees.scene.marks.added.tolist() == [[0, 8]]
    committees.keys("Esc")
    assert committees.result.method == "closeness"
    committees.click("5")
    committees.keys("W", "Ctrl+Return")
    assert (committees.result.method, len(committees.result.nodes["closeness"])) == ("closeness", 8)


def test_a_best_so_far_can_be_applied(committees, monkeypatch):
    def function(network, progress, **_):
        progress.preview(Result("So far", display=replace(Result("").display, marked_edges=(0,), removes_marked=True)))
        progress.stop.wait(60)
        progress.check()

    monkeypatch.setattr(rush, "METHOD", replace(rush.METHOD, function=function))
    committees.run("rush", wait=False)
    wait_until(lambda: committees.bench.analysis.shown)
    committees.keys("Esc", "Ctrl+Return", wait=False)
    assert "1-2" not in committees.edges()


def test_copying_an_unsaved_run_says_to_save(committees):
    committees.run("rush")
    committees.command("copy as python")
    assert "guiapp.run('rush'" in QApplication.clipboard().text()
    assert "save the network" in committees.banners


def test_rows_hold_still_under_an_open_editor(committees):
    user, table = committees, committees.window.tables[Part.NODES]
    user.run("rush")
    user.keys("Ctrl+T")
    table.horizontalHeader().sectionClicked.emit(2)
    table.edit(table.rows.index(0, 1))
    user.bench.analysis.run(analysis.Request("rush", {"demand": [("6", "8", 1)]}))
    user.settle()
    assert user.ranking(1)[0][0] != "4"
    user.type("Finance")
    assert user.network.labels[3] == "Finance"


def test_typed_nodes_are_labels_first(user):
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, {node: str(node + 1) for node in graph}, "label")
    user.load(graph)
    user.window.analyse.show_method("hide")
    fields = user.window.analyse.form.fields
    fill(fields["node"].line, "1")
    fill(fields["protected"].line, "2-3")
    assert (fields["node"].value(), fields["protected"].value()) == ("0", [["1", "2"]])


def test_the_headline_follows_a_rename(committees):
    committees.run("rush")
    committees.double_click("4")
    committees.type("Finance")
    assert "Finance" in committees.window.result.headline.text()


def test_rush_is_found_as_betweenness(committees):
    committees.command("betweenness")
    assert committees.result.method == "rush"
