"""The document's setting, and copies that give the window's answer."""

import io
import shlex
from contextlib import redirect_stdout

import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import guiapp
from guiapp import cli
from guiapp.ui.state.setting import likely_length, likely_meaning
from tests.graphs import by_node
from tests.ui.user import LEFT, PLAIN, choose, press

ROADS = [("a", "b", 1), ("b", "a", 1), ("b", "c", 1), ("a", "c", 5), ("c", "d", 2), ("d", "a", 9), ("a", "b", 7)]


@pytest.fixture
def planner(user, tmp_path):
    graph = nx.MultiDiGraph()
    graph.add_edges_from((a, b, {"length": length, "lanes": 1 + length % 2}) for a, b, length in ROADS)
    nx.write_graphml(graph, tmp_path / "roads.graphml")
    (tmp_path / "trips.csv").write_text("from,to,trips\na,c,10\nb,d,5\n")
    user.open(tmp_path / "roads.graphml")
    return user


def use_lengths(user):
    press(user.bar, "Use “length” as length")
    user.settle()


def toggle_one_way(user):
    QTest.mouseClick(user.bar.one_way, LEFT, PLAIN, QPoint(8, user.bar.one_way.height() // 2))
    user.settle()


def choose_demand(user, path):
    user.will(path)
    press(user.bar, "Demand…")
    user.settle()


def assert_copies_agree(user, capsys):
    user.command("copy as python")
    with redirect_stdout(io.StringIO()):
        exec(QApplication.clipboard().text(), names := {})
    assert by_node(names["result"], "rush") == by_node(user.result, "rush")
    user.command("copy as command line")
    assert cli.main(shlex.split(QApplication.clipboard().text())[1:]) == 0
    assert user.result.headline in capsys.readouterr().out


def test_a_length_is_offered_and_every_form_starts_from_it(planner):
    in_steps = planner.result
    assert by_node(in_steps, "rush")["b"] == 0
    use_lengths(planner)
    assert by_node(planner.result, "rush")["b"] == 3  # a→c, a→d and d→c take the short way, by a–b's shorter row
    planner.run("network-closeness")
    assert (planner.result.parameters["weights"], planner.result.parameters["direction"]) == ("length", "follow")
    assert not planner.bench.files.unsaved
    planner.keys("Ctrl+Z")
    assert planner.bar.weights.column.currentText() == "steps" and planner.result.parameters["weights"] == "ignore"
    planner.run("rush")
    assert planner.result is in_steps


def test_directions_are_switched_off_and_on_without_loss(planner):
    use_lengths(planner)
    before, answer = planner.network, planner.result
    toggle_one_way(planner)
    assert planner.network.edge_count == 5 and planner.network.lengths("length")[0] == 1  # the two-way street
    toggle_one_way(planner)
    assert planner.network.graph is before.graph and planner.result is answer


def test_a_column_that_cannot_be_a_length_is_refused_by_its_edge(user):
    user.load(nx.Graph([(1, 2, {"time": 0}), (2, 3, {"time": 4})]))
    press(user.bar, "Use “time” as length")
    assert "Edge 1–2 has weight 0" in user.banners and user.bar.weights.column.currentText() == "steps"


def test_the_bar_shows_only_what_applies(committees):
    assert not committees.bar.weights.isVisible() and not committees.bar.counts.isVisible()


def test_the_setting_and_the_trips_are_kept_in_the_project(planner, start, tmp_path):
    use_lengths(planner)
    choose_demand(planner, tmp_path / "trips.csv")
    assert by_node(planner.result, "rush") == {"a": 0, "b": 10, "c": 5, "d": 0}
    planner.will(tmp_path / "work")
    planner.keys("Ctrl+S")
    (tmp_path / "trips.csv").unlink()
    later = start()
    later.open(tmp_path / "work.rushmap")
    assert (later.bar.weights.column.currentText(), later.bar.demand.text()) == ("length", "Demand: trips.csv")
    choose(later.bar.weights.column, "steps")
    later.settle()
    assert by_node(later.result, "rush") == {"a": 0, "b": 0, "c": 5, "d": 0}


def test_trips_that_are_chosen_again_after_a_change_give_a_new_answer(planner, tmp_path):
    choose_demand(planner, tmp_path / "trips.csv")
    (tmp_path / "trips.csv").write_text("from,to,trips\nb,d,7\n")
    planner.will(tmp_path / "trips.csv")
    press(planner.bar, "Demand: trips.csv")
    planner.settle()
    assert by_node(planner.result, "rush")["c"] == 7


def test_trips_between_unknown_nodes_are_refused(planner, tmp_path):
    (tmp_path / "other.csv").write_text("from,to,trips\na,x,10\n")
    choose_demand(planner, tmp_path / "other.csv")
    assert "There is no node 'x'" in planner.banners and planner.document.setting.demand is None
    use_lengths(planner)
    assert "no node" not in planner.banners


def test_copies_give_the_windows_answer(planner, tmp_path, capsys):
    use_lengths(planner)
    toggle_one_way(planner)
    planner.filter("by an edge column", column="length", high=5)
    assert_copies_agree(planner, capsys)
    assert "roads.graphml" in QApplication.clipboard().text()
    planner.filter("by an edge column", column="rush (length ≤ 5)", low=1)
    planner.run("rush")
    assert_copies_agree(planner, capsys)
    choose_demand(planner, tmp_path / "trips.csv")
    planner.filter("by degree", high=2)
    planner.filter("by a node column", column="rush", low=0)
    planner.run("rush")
    assert_copies_agree(planner, capsys)


def test_hidden_nodes_trips_are_left_out_and_said(planner, tmp_path, capsys):
    choose_demand(planner, tmp_path / "trips.csv")
    planner.filter("by degree", low=3)
    assert "A demand of 5 is left out" in " ".join(planner.result.caveats)
    assert_copies_agree(planner, capsys)


def test_a_copy_does_not_trust_a_file_that_has_changed(planner, tmp_path, capsys):
    guiapp.write(nx.path_graph(3), tmp_path / "roads.graphml")
    planner.command("copy as python")
    press(planner.window.banners.shown[-1], "Save there")
    planner.settle()
    assert_copies_agree(planner, capsys)


@pytest.mark.parametrize(
    ("columns", "length"),
    [(["line", "time"], "time"), (["travelTime", "length"], "length"), (["timestamp", "start_time", "weight"], None)],
)
def test_lengths_are_known_by_name(columns, length):
    assert likely_length(columns) == length


@pytest.mark.parametrize(
    ("name", "values", "meaning"),
    [
        ("combined_score", [0.4, 0.9], "strength"),
        ("weight", [2, 3], "strength"),
        ("a0", [6, 4, 5], "length"),
        ("orders", [3, 12, 40], "strength"),
        ("Bestellungen", [1, 1, 4, np.nan], "strength"),
        ("days", [3, 12, 40], "length"),
        ("minutes", [1, 1, 2], "length"),
    ],
)
def test_strengths_are_known_by_name_or_as_counts(name, values, meaning):
    assert likely_meaning(name, np.array(values, dtype=float)) == meaning
