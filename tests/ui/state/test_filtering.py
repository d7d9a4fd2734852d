"""The stack of filters, through the bar and its dialogs."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from PySide6.QtTest import QTest

import guiapp
from guiapp import layout
from guiapp.model import Progress
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state import jobs
from guiapp.ui.state.filter.columns import BY_DEGREE
from guiapp.ui.state.selection import Selection
from guiapp.ui.window import Window
from tests.ui.user import LEFT, choose, fill, press, wait_until

BOOKS = """source,target,weight,book,year
a,b,1,1,1990
b,c,2,1,1991
c,d,1,1,1993
a,b,10,2,1995
b,e,3,2,1999
e,f,1,2,1999
a,f,4,3,2012
"""


@pytest.fixture(params=["at once", "in jobs"])
def reader(request, user, tmp_path, monkeypatch):
    if request.param == "in jobs":
        monkeypatch.setattr(jobs, "_INSTANT", -1)
    (tmp_path / "books.csv").write_text(BOOKS)
    user.open(tmp_path / "books.csv", table=True)
    return user


def click(user, widget):
    QTest.mouseClick(widget, LEFT)
    user.settle()


def places(user):
    return {name: user.at(name) for name in user.network.ids}


def test_one_book_is_picked_from_the_rows_and_stepped_through(reader):
    before = places(reader)
    reader.filter("by an edge column", column="book", values=[1])
    assert reader.edges() == {"a-b", "b-c", "c-d"} and reader.network.graph.weights[0] == 1
    assert reader.bar.counts.text() == "4 of 6 nodes"
    assert places(reader).items() <= before.items()
    first = reader.result
    assert first.nodes["rush"].tolist() == [0, 4, 4, 0]
    click(reader, reader.bar.chips[0].next)
    assert reader.edges() == {"a-b", "b-e", "e-f"} and reader.network.graph.weights[0] == 10
    assert reader.bar.chips[0].title.text() == "book = 2"
    assert {"rush", "rush (book = 1)", "rush (book = 2)"} <= reader.scene.column_table.nodes.keys()
    reader.keys("Alt+Left")
    assert reader.result is first  # found again, not computed again
    reader.keys("Alt+Left")
    assert "nothing before book = 1" in reader.banners
    click(reader, reader.bar.chips[0].switch)
    assert reader.network.node_count == 6 and reader.result is reader.bench.analysis.runs[0].result
    assert len(reader.bench.analysis.runs) == 3 and not reader.bench.files.unsaved


def test_a_span_of_years_steps_past_empty_spans(reader):
    reader.filter("by an edge column", column="year", low=1990, high=1994)
    seen = []
    for _ in range(2):
        reader.keys("Alt+Right")
        seen.append((reader.bar.chips[0].title.text(), reader.network.edge_count))
    assert seen == [("year 1995 to 1999", 3), ("year 2010 to 2014", 1)]


def test_an_edit_under_a_filter_loses_nothing_that_is_hidden(reader):
    reader.filter("by an edge column", column="book", values=[1])
    reader.keys("V")
    reader.click("a-b")
    reader.keys("Del")
    reader.document.select(Selection())
    reader.command("add node")
    reader.keys("Esc")
    assert reader.network.node_count == 5  # it stays in sight, though it is in no book
    click(reader, reader.bar.chips[0].remove)
    assert reader.network.node_count == 7 and reader.network.edge_count == 6
    whole = reader.network
    assert whole.graph.weights[whole.graph.edge_between(whole.index["a"], whole.index["b"])] == 10  # book 2's row
    reader.keys(*["Ctrl+Z"] * 4)
    assert reader.network.graph is reader.bench.analysis.runs[0].result.network.graph


def test_deleting_a_node_says_what_hidden_edges_go_with_it(reader):
    reader.filter("by an edge column", column="book", values=[1])
    reader.click("b")
    reader.keys("Del")
    assert "also deleted 2 edges that the filters were hiding" in reader.banners


def test_filters_their_runs_and_an_edited_view_are_saved(reader, start, tmp_path):
    reader.filter("by an edge column", column="book", values=[1, 2])
    reader.filter("by degree", low=2)
    reader.command("add node")
    reader.keys("Esc")
    reader.will(tmp_path / "work")
    reader.keys("Ctrl+S")
    assert guiapp.read(tmp_path / "work.rushmap").node_count == 7
    later = start()
    later.open(tmp_path / "work.rushmap")
    assert [chip.title.text() for chip in later.bar.chips] == ["book = 1, 2", "degree ≥ 2"]
    assert (later.network.ids, later.edges()) == (reader.network.ids, reader.edges())
    assert later.bench.analysis.current and not later.bench.files.unsaved
    press(later.bar, "Filter again")
    later.settle()
    assert later.network.ids == ("b", "c", "e")


def test_every_kind_of_node_filter(karate):
    graph = nx.karate_club_graph()

    def kept():
        ids = set(map(int, karate.network.ids))
        karate.command("remove all filters")
        return ids

    karate.filter("by a node column", column="club", values=["Officer"])
    assert kept() == {node for node, club in graph.nodes(data="club") if club == "Officer"}
    karate.filter("to a k-core", low=4)
    assert kept() == set(nx.k_core(graph, 4))
    karate.filter("by degree", high=5)
    karate.command("to the largest component")
    small = graph.subgraph(node for node, degree in graph.degree if degree <= 5)
    assert kept() == max(nx.connected_components(small), key=len)
    karate.document.select(Selection(np.array([16])))
    karate.will(lambda dialog: (fill(dialog.form.steps, "2"), press(dialog, "Filter")))
    karate.command("its neighbourhood")
    assert karate.selected() == ["16"]
    assert kept() == set(nx.ego_graph(graph, 16, 2))
    karate.document.select(Selection(np.array([3, 4])))
    karate.command("filter to the selection")
    assert kept() == {3, 4}
    karate.run("louvain")
    clusters = karate.result.nodes["cluster"]
    karate.filter("to clusters", values=[2])
    assert kept() == set(np.flatnonzero(clusters == 2))
    karate.run("rush")
    rush = karate.result
    karate.filter("by a node column", column="rush", low=100)
    assert karate.result is rush  # the values that were filtered on stay in sight
    assert kept() == set(np.flatnonzero(rush.nodes["rush"] >= 100))


def test_a_filter_leaves_the_users_colours_alone(karate):
    karate.run("louvain")
    karate.run("rush")
    karate.bench.scene_controller.encode(Part.NODES, "colour", "cluster (Louvain)")
    karate.filter("by degree", low=3)
    nodes = karate.scene.appearance.nodes
    assert (nodes.colour, nodes.size) == ("cluster (Louvain)", "rush (degree ≥ 3)")


def test_a_bad_filter_is_explained_in_its_dialog(karate):
    def answer(dialog):
        fill(dialog.form.text, "clubb == 'Officer'")
        wait_until(dialog.problem.text)
        assert "Did you mean 'club'?" in dialog.problem.text()
        press(dialog, "Filter")
        assert dialog.isVisible()
        choose(dialog.form.part, "edges")
        fill(dialog.form.text, "weight >= 6")
        wait_until(dialog.outcome.text)
        assert dialog.outcome.text() == "Keeps 4 of 34 nodes · 2 of 78 edges" and not dialog.problem.text()
        press(dialog, "Filter")

    karate.will(answer)
    karate.command("by an expression")
    assert karate.network.edge_count == 2


def test_the_counts_stay_in_sight_beside_many_filters(karate):
    height = karate.canvas.height()
    karate.bench.filtering.set_filters([replace(BY_DEGREE, values=tuple(range(2, n))) for n in range(9, 18)])
    karate.settle()
    assert not karate.bar.chips[3].visibleRegion().isEmpty()
    assert karate.bar.counts.isVisible() and (karate.window.width(), karate.canvas.height()) == (1280, height)


def test_a_filter_may_leave_nothing(karate):
    karate.run("rush")
    karate.filter("by degree", low=99)
    assert karate.bar.counts.text().startswith("0 of 34") and not karate.window.welcome.isVisible()
    karate.keys("Ctrl+Z")
    assert karate.bench.analysis.current


def test_a_view_opens_in_a_window_of_its_own(karate):
    karate.filter("by degree", low=9)
    karate.command("view in a new window")
    (other,) = Window.opened
    wait_until(lambda: other.bench.analysis.current and other.bench.jobs.idle)
    assert other.bench.document.whole.ids == karate.network.ids and "degree ≥ 9" in other.windowTitle()
    other.close()
    wait_until(lambda: not Window.opened)


def test_the_first_layout_goes_on_under_a_filter(user):
    user.load(nx.path_graph(30), wait=False)
    user.bench.filtering.add(replace(BY_DEGREE, values=(2,)))
    user.settle()
    user.keys("Ctrl+Z")
    assert np.array_equal(user.document.positions, layout.arrange("automatic", user.network, Progress()))
