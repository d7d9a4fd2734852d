import threading
from dataclasses import replace

import networkx as nx
import numpy as np
from pyqtgraph import LegendItem
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from guiapp import methods
from guiapp.methods.centrality import rush
from guiapp.methods.optimise.hiding import hide
from guiapp.model import Display, Plot, Result, Series, Step, Table, as_column
from guiapp.ui.state.runs.run import Request
from tests.ui.panels.gestures import click_row, click_tab, run_as_rush, tab_texts
from tests.ui.user import PATIENCE, choose, press, wait_until


def two_removals(network, progress):
    for edge in (3, 5):
        progress.step(Step(f"Edge {edge} goes.", removed=[edge]))
    columns = {"source": as_column(["3", "4", "1"]), "target": as_column(["4", "6", "9"])}
    table = Table("Removals", {**columns, "rank_after": np.array([1, 2.5, 7])}, tuple(columns), np.array([0, 1, 1]))
    curve = Plot("Rank", "Edges", "Rank", (Series("rank", np.arange(2.0), np.arange(2.0)),), step_x=np.arange(2.0))
    return Result("It ends 21st.", tables={"removals": table}, curves=(curve,))


def test_the_panel_lists_what_the_result_declares_and_rows_point_at_the_canvas(committees, monkeypatch):
    run_as_rush(committees, monkeypatch, two_removals)
    pages = committees.window.result.pages
    assert committees.window.result.header.title.text() == "Rush"
    assert tab_texts(pages.tabs) == ["Removals"]
    assert pages.list.texts() == [["3–4", "1.0"], ["4–6", "2.5"], ["1–9", "7.0"]]
    click_row(committees, pages.list, 0)
    assert (committees.document.selection.edges.tolist(), committees.bench.playback.step) == ([3], 0)
    assert len(pages.list.texts()) == 3
    click_row(committees, pages.list, 2)
    assert committees.selected() == ["1", "9"]


def test_the_outcome_is_held_back_while_the_steps_are_watched(committees, monkeypatch):
    run_as_rush(committees, monkeypatch, two_removals)
    panel = committees.window.result
    committees.keys("Home")
    assert "21st" not in panel.headline.text()
    assert [row[0] for row in panel.pages.list.texts()] == ["3–4"]
    assert panel.gallery.curves.veil.isVisible()
    press(panel, "Skip to the answer")
    assert panel.headline.text() == "It ends 21st."
    assert not panel.gallery.curves.veil.isVisible()


def test_hiding_lists_its_links_and_no_other_edges(karate):
    karate.run("hide", budget=3, top=None, strategy="greedy")
    pages = karate.window.result.pages
    assert {frozenset(row[0].split("–")) for row in pages.list.texts()} == set(
        map(frozenset, karate.result.summary["removed"])
    )
    assert "Edges" not in tab_texts(pages.tabs)


def test_caveats_stand_between_the_answer_and_the_word_exact(karate):
    karate.run("core")
    header = karate.window.result.header
    assert "eights are ignored" in header.caveats.text()
    assert header.headline.y() < header.caveats.y() < header.standing.y()
    assert header.standing.text().startswith("Exact, given the above")
    assert "ignored" not in karate.window.result.pages.details.text()


def test_a_very_long_label_leaves_the_value_in_sight(user):
    hub = "The Standing Committee on " + "Very Many Things and " * 40
    user.load(nx.relabel_nodes(nx.star_graph(4), {0: hub}))
    user.run("rush")
    panel, ranking = user.window.result, user.window.result.ranking
    assert len(QLabel.text(panel.headline)) < 150
    assert "12" in panel.headline.text()
    assert ranking.viewport().rect().contains(ranking.visualRect(ranking.rows.index(0, 1)))


def test_the_two_panels_name_one_method(committees):
    user, header, analyse = committees, committees.window.result.header, committees.window.analyse
    user.run("rush")
    analyse.list.setFocus()
    QTest.keyClick(analyse.list, Qt.Key.Key_Down)
    assert header.title.text() == analyse.method.title != "Rush"
    assert user.result.headline != header.headline.text()
    assert not user.window.result.ranking.isVisible()
    press(header, "Back to the last answer")
    assert (analyse.method.name, header.headline.text()) == ("rush", user.result.headline)


def test_a_chart_takes_the_canvass_place_and_gives_it_back(committees):
    committees.run("rush")
    gallery = committees.window.result.gallery
    committees.command("show the chart")
    assert gallery.width() > 600
    assert not committees.canvas.isVisible()
    press(committees.window.stack, "Back to the network")
    committees.settle()
    assert committees.canvas.isVisible()
    assert gallery.isVisible()
    assert gallery.width() < 400


def test_an_answer_that_is_a_chart_comes_first(committees, monkeypatch):
    curve = Plot("Race", "Edges", "Rank", (Series("rank", np.arange(3.0), np.arange(3.0)),))
    run_as_rush(committees, monkeypatch, lambda *_: Result("", curves=(curve,), display=Display(chart_first=True)))
    assert committees.window.result.gallery.curves.width() > 600
    committees.run("degree")
    assert committees.canvas.isVisible()


def test_a_selected_node_shows_its_values_ranks_and_neighbours(committees):
    user, inspector = committees, committees.window.result.inspector
    user.run("eccentricity")
    user.run("rush")
    user.click("6")
    rows = {title: (value, rank) for title, value, rank in inspector.values.texts()}
    assert rows["rush"] == ("30", "2")
    assert rows["eccentricity"] == ("3", "=1")
    assert rows["degree"] == ("2", "=4")
    click_tab(user, inspector.tabs, "2 neighbours")
    assert inspector.neighbours.texts() == [["4", "38"], ["7", "26"]]
    click_row(user, inspector.neighbours, 1)
    assert user.selected() == ["7"]
    user.keys("Esc")
    assert not inspector.isVisible()
    assert user.window.result.gallery.isVisible()


def test_the_citation_is_folded_away(committees):
    panel = committees.window.analyse
    assert not panel.citation.isVisible()
    press(panel, "Source")
    assert panel.citation.isVisible()
    assert panel.citation.text() == methods.find("rush").citation


def test_the_dendrogram_grows_with_the_steps_and_takes_the_room_of_the_lists(karate):
    karate.run("divisive")
    panel = karate.window.result
    chart, height = panel.gallery.dendrogram, panel.gallery.height()
    karate.keys("Home", ".")
    low, high = chart.veil.getRegion()
    assert chart.veil.isVisible()
    assert low < 0 < high == chart.cut.value()
    assert panel.gallery.height() > 1.5 * height
    press(panel, "Keep 2 clusters")
    karate.keys("End")
    assert not chart.veil.isVisible()
    assert panel.pages.clusters.isVisible()


def test_a_refusal_names_the_field_as_the_form_does(karate):
    karate.run("kmeans", clusters=2, start=["0", "1", "2"])
    assert karate.banners.startswith("“Start from” names 3 nodes, but “Clusters” is 2")
    karate.run("hide", top=None, target=5)
    assert karate.banners.endswith("set “Lower its” to “place in the ranking”.")
    karate.run("rush")
    assert not karate.banners


def test_a_slow_hiding_offers_the_greedy_search(karate, monkeypatch):
    slow = replace(hide.METHOD, cost=lambda _, values: 0 if values["strategy"] == "greedy" else 100)
    monkeypatch.setattr(hide, "METHOD", slow)
    karate.run("hide")
    press(karate.window.analyse, "Quicker: Greedy search")
    karate.settle()
    assert (karate.result.parameters["strategy"], karate.result.parameters["top"]) == ("greedy", 11)


def test_a_list_follows_the_steps_and_then_shows_its_top_again(karate):
    karate.run("attack")
    listed = karate.window.result.pages.list
    choose(karate.window.result.gallery.chooser, "Largest component")  # which leaves the list a few rows
    karate.canvas.setFocus()
    karate.keys("Left")
    assert listed.rowAt(0) > 0
    karate.keys("Right")
    assert listed.rowAt(0) == 0


def test_a_warning_of_a_long_run_goes_when_the_run_turns_out_short(committees, monkeypatch):
    hurry, end = threading.Event(), threading.Event()

    def run(network, progress):
        hurry.wait(PATIENCE)
        for done in range(500, 1000):
            progress.update(done, 1000)
            end.wait(0.02)
        return Result("Done.")

    monkeypatch.setattr(rush, "METHOD", replace(rush.METHOD, function=run, parameters=(), cost=lambda *_: 600))
    committees.bench.analysis.run(Request("rush"))
    assert "about 10 minutes" in committees.banners
    hurry.set()
    wait_until(lambda: "minutes" not in committees.banners)
    assert committees.bench.analysis.running
    end.set()
    committees.settle()


def test_the_key_of_a_chart_stays_under_it_when_it_is_redrawn(karate):
    karate.run("hide-race", top=5, effort=0.05)
    gallery = karate.window.result.gallery
    gallery.redraw()
    (key,) = (item for item in gallery.curves.scene().items() if isinstance(item, LegendItem))
    assert key.sceneBoundingRect().top() >= gallery.curves.plotItem.vb.sceneBoundingRect().bottom()
