import csv

import networkx as nx
import numpy as np
import pytest

import guiapp
from guiapp import formats
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.filter import filters
from tests.ui.panels.gestures import headings, on_column, typing
from tests.ui.user import choose, press


def column(user, title, part=Part.NODES):
    return dict(zip(user.network.ids, user.scene.column_table.columns(part)[title].tolist(), strict=True))


def test_columns_stay_under_names_that_tell_runs_apart(karate):
    karate.run("rush")
    karate.run("louvain")
    karate.run("divisive", clusters=2)
    karate.run("divisive", clusters=3)
    karate.run("rush", weights="length")
    titles = headings(karate)
    assert {"rush", "cluster (Louvain)"} <= set(titles)
    (weighted,) = [title for title in titles if title.startswith("rush (weights")]
    (three,) = [title for title in titles if title.endswith("clusters 3)")]
    assert column(karate, "rush")["0"] == pytest.approx(462.142857)
    assert column(karate, weighted)["0"] == pytest.approx(500.3)
    assert len(set(column(karate, three).values())) == 3
    assert "rush" in headings(karate, Part.EDGES)


@pytest.mark.parametrize("order", [("rush", "louvain"), ("louvain", "rush")])
def test_any_column_drives_colour_size_and_labels_in_any_order(karate, order):
    for name in order:
        karate.run(name)
    karate.command("colour, size")
    editor = karate.window.appearance.editors[Part.NODES]
    for box, title in ((editor.colour, "cluster (Louvain)"), (editor.label, "club"), (editor.label_size, "rush")):
        choose(box, title)
    on_column(karate, "rush", "Size by this")
    assert len(set(karate.scene.nodes.colours)) == len(set(column(karate, "cluster (Louvain)").values()))
    karate.run("pagerank")
    encoding = karate.scene.appearance.nodes
    assert (encoding.colour, encoding.size, encoding.label, encoding.label_size) == ("pagerank", "rush", "club", "rush")
    assert karate.scene.nodes.sizes.argmax() == 0  # PageRank would make 33 the largest


def test_one_command_brings_out_of_date_columns_up_to_date(committees):
    user = committees
    user.run("rush")
    user.run("degree")
    user.click("1")
    user.keys("Del")
    assert {"rush · out of date", "degree"} <= set(headings(user))
    assert column(user, "rush")["4"] == 38
    press(user.window.docks.bottom, "Update 3 columns")
    user.settle()
    assert column(user, "rush")["4"] == 28
    assert not [title for title in headings(user) if "out of date" in title or "(" in title]
    assert user.result.method == "degree"


def test_columns_stay_across_filters(committees):
    user = committees
    user.run("rush")
    user.bench.filtering.add(filters.of_nodes(user.network, range(2, 7), "five"))
    user.settle()
    user.run("rush")
    (filtered,) = [title for title in headings(user) if title.startswith("rush (")]
    assert (column(user, "rush")["4"], column(user, filtered)["4"]) == (38, 10)
    assert user.scene.column_table.edges["rush"].tolist() == [36, 16, 40, 36]
    user.keys("Ctrl+Z")
    assert np.isnan(column(user, filtered)["9"])
    assert column(user, filtered)["4"] == 10
    assert not [title for title in headings(user) if "out of date" in title]


def test_renaming_hiding_and_deleting_reach_the_export_and_the_project(karate, tmp_path):
    user = karate
    user.run("pagerank")
    user.run("rush")
    on_column(user, "rush", "Rename…", typing("brokerage"))
    assert user.scene.appearance.nodes.colour == "brokerage"
    on_column(user, "club", "Rename…", typing("faction"))
    on_column(user, "degree", "Hide")
    on_column(user, "betweenness", "Delete")
    expected = ["id", "label", "pagerank", "brokerage", "faction"]
    user.will(tmp_path / "all.csv")
    user.command("export the node table")
    rows = list(csv.DictReader((tmp_path / "all.csv").read_text("utf-8-sig").splitlines()))
    assert list(rows[0]) == expected
    assert (rows[0]["faction"], float(rows[0]["brokerage"])) == ("Mr. Hi", pytest.approx(462.142857))
    user.will(tmp_path / "kept.rushmap")
    user.keys("Ctrl+S")
    user.open(tmp_path / "kept.rushmap")
    assert headings(user) == expected
    assert user.scene.nodes.legend.title.startswith("brokerage")
    assert not user.bench.files.unsaved
    on_column(user, "id", "Show 1 hidden column")
    assert "degree" in headings(user)
    assert user.bench.files.unsaved


def test_a_name_that_is_taken_is_refused_and_a_deletion_can_be_undone(karate):
    def try_club(dialog):
        typing("club")(dialog)
        assert "already" in dialog.problem.text()
        dialog.reject()

    karate.run("rush")
    on_column(karate, "rush", "Rename…", try_club)
    on_column(karate, "rush", "Delete")
    assert karate.scene.nodes.legend is None
    press(karate.window.banners.shown[-1], "Undo")
    assert "rush" in headings(karate)


def test_a_renamed_edge_column_still_filters_rows_and_is_safe_while_it_does(user, tmp_path):
    (tmp_path / "books.csv").write_text("source,target,book\na,b,1\na,b,2\nb,c,2\nc,d,1\n")
    user.load(guiapp.read(tmp_path / "books.csv", weight_column="none"))
    on_column(user, "book", "Rename…", typing("volume"), part=Part.EDGES)
    user.bench.filtering.add(filters.Filter(filters.FilterKind.VALUES, Part.EDGES, "volume", "volume", values=(2,)))
    assert user.edges() == {"a-b", "b-c"}
    on_column(user, "volume", "Delete", part=Part.EDGES)
    assert "needs this column" in user.banners
    assert "volume" in user.network.edge_attributes


def test_an_attribute_keeps_its_name_beside_a_result_of_that_name(user):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, 7, "rush")
    user.load(graph)
    user.run("rush")
    assert (column(user, "rush")["1"], column(user, "rush (computed)")["1"]) == (7, 2)


def test_a_project_without_titles_opens_as_it_looked(user, tmp_path):
    network = guiapp.Network.from_networkx(nx.karate_club_graph())
    results = tuple(guiapp.run("divisive", network, clusters=count) for count in (2, 3))
    project = formats.Project(network, {"nodes": {"colour": "cluster"}}, results, 1)
    formats.save_project(project, tmp_path / "old.rushmap", guiapp.model.Progress())
    user.open(tmp_path / "old.rushmap")
    assert user.scene.nodes.legend.title.startswith("cluster ·")
    assert len(set(user.scene.nodes.colours)) == 3


def test_the_colours_follow_an_attribute_through_undo_and_redo(karate):
    def colour():
        return karate.scene.appearance.nodes.colour

    on_column(karate, "club", "Colour by this")
    on_column(karate, "club", "Rename…", typing("faction"))
    on_column(karate, "faction", "Delete")
    karate.canvas.setFocus()
    for key, expected in (("Ctrl+Z", "faction"), ("Ctrl+Z", "club"), ("Ctrl+Shift+Z", "faction")):
        karate.keys(key)
        assert colour() == expected
