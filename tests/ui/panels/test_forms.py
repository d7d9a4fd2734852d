import re

import networkx as nx
import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLabel

from guiapp import methods
from guiapp.model import Kind, Parameter, Result
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.selection import Selection
from tests.ui.panels.gestures import run_as_rush
from tests.ui.user import LEFT, choose, fill, pause, press


def test_no_form_shows_a_code_name(committees):
    panel = committees.window.analyse
    for method in methods.every():
        panel.show_method(method.name)
        pause()
        texts = [label.text() for label in panel.form.findChildren(QLabel)]
        texts += [box.itemText(n) for box in panel.form.findChildren(QComboBox) for n in range(box.count())]
        assert not [text for text in texts if re.search(r"_|^(gsa|n4n|value)$", text)], method.name


def test_an_option_appears_only_where_it_applies(committees, monkeypatch):
    parameters = (
        Parameter("goal", Kind.CHOICE, "", "a", ("a", "b"), label="Aim", choice_labels={"b": "Plan B"}),
        Parameter("top", Kind.INTEGER, "", 3, applies={"goal": ("b",)}),
    )
    run_as_rush(committees, monkeypatch, lambda *_, goal, top: Result(f"{goal} {top}"), parameters=parameters)
    fields = committees.window.analyse.form.fields
    assert not fields["top"].isVisible()
    choose(fields["goal"].box, "Plan B")
    committees.settle()
    fill(fields["top"].line, "9")
    committees.settle()
    assert committees.result.headline == "b 9"
    choose(fields["goal"].box, "a")
    committees.settle()
    assert committees.result.headline == "a 3"


def test_an_error_is_in_the_forms_words_and_goes_with_its_cause(committees):
    panel = committees.window.analyse
    panel.show_method("kmeans")
    field = panel.form.fields["clusters"]
    fill(field.line, "many")
    assert panel.note.text().startswith(f"“{field.line.accessibleName()}” must be a whole number")
    fill(field.line, "99")
    assert not panel.note.isVisible()
    QTest.mouseClick(panel.run_button, LEFT)
    committees.settle()
    assert committees.banners
    fill(field.line, "2")
    assert not committees.banners


def test_forms_start_from_the_documents_setting(karate):
    panel = karate.window.analyse
    panel.show_method("closeness")
    karate.document.set_weights("length")
    assert panel.form.values()["weights"] == "length"
    karate.run("rush")
    assert karate.result.parameters["weights"] == "length"
    assert not panel.form.fields["weights"].isVisible()
    press(panel, "More options")
    assert panel.form.fields["weights"].isVisible()


def test_a_click_does_not_start_what_would_take_long(committees, monkeypatch):
    run_as_rush(committees, monkeypatch, lambda *_: Result("Done."), cost=lambda *_: 7200, instead="degree")
    panel = committees.window.analyse
    assert not [run for run in committees.bench.analysis.runs if run.result.headline == "Done."]
    assert "2 hours" in panel.note.text()
    QTest.mouseClick(panel.run_button, LEFT)
    committees.settle()
    assert committees.result.headline == "Done."


@pytest.fixture
def road(user):
    """Five towns in a row, ten apart."""
    graph = nx.path_graph("abcde")
    nx.set_edge_attributes(graph, 10, "weight")
    user.load(graph)
    user.document.set_weights("length")
    user.settle()
    return user


def test_candidate_links_are_typed_picked_and_given_lengths(road):
    panel = road.window.analyse
    panel.show_method("best-links", {"objective": "travel"})
    pause()
    field = panel.form.fields["candidates"]
    fill(field.line, "a-e=35, a-c=19")
    QTest.mouseClick(field.pick, LEFT)
    road.click("b")
    road.click("d")
    fill(field.lengths[2], "2")
    assert field.value() == [["a", "e", 35], ["a", "c", 19], ["b", "d", 2]]
    QTest.mouseClick(panel.run_button, LEFT)
    road.settle()
    assert (road.result.summary["added"], road.result.summary["saving"]) == ([["b", "d"]], 8 * 18)


def test_candidate_links_come_from_a_file(road, tmp_path):
    (tmp_path / "new.csv").write_text("source,target,length\na,e,35\nb,d,2\n")
    panel = road.window.analyse
    panel.show_method("best-links", {"objective": "travel"})
    pause()
    road.will(tmp_path / "new.csv")
    QTest.mouseClick(panel.form.fields["candidates"].browse, LEFT)
    QTest.mouseClick(panel.run_button, LEFT)
    road.settle()
    assert road.result.summary["added"] == [["b", "d"]]


def test_a_what_if_link_takes_a_length(road):
    road.run("closeness")
    road.document.select(Selection.of(Part.NODES, [0, 4]))
    road.keys("Shift+W")
    fill(road.window.analyse.form.fields["links"].lengths[0], "1")
    road.settle()
    assert road.result.parameters["links"] == [["a", "e", 1]]
    assert road.result.nodes["after"][0] == pytest.approx(4 / (10 + 20 + 11 + 1))
