import csv
import os
import subprocess
import sys
import threading
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLabel

import guiapp
from guiapp import formats
from guiapp.ui.panels.form import ParameterForm
from guiapp.ui.picture.appearance import Part
from guiapp.ui.startup.app import report_exceptions
from tests.ui.user import LEFT, PLAIN, choose, fill, press, wait_until

ROOT = Path(__file__).parents[3]


def test_an_unreadable_file_leaves_the_network(committees, tmp_path):
    network = committees.network
    (tmp_path / "bad.gml").write_text("graph [\n node [ id 1 ]\n edge [ source 1 target 7 ]\n")
    committees.open(tmp_path / "bad.gml")
    assert "bad.gml, line" in committees.banners
    assert committees.network is network


def test_a_table_is_previewed_and_its_guesses_changed(user, tmp_path):
    (tmp_path / "ties.csv").write_text("year;to;from\n2001;a;b\n2002;b;c\n2002;b;c\n")

    def adjust(dialog):
        assert dialog.boxes["separator"].currentText() == "semicolon"
        assert [box.currentText() for box in dialog.table.boxes] == ["attribute", "target", "source"]
        choose(dialog.boxes["directed"], "directed")
        choose(dialog.table.boxes[0], "weight")
        press(dialog, "Open")

    user.will(tmp_path / "ties.csv", adjust)
    user.keys("Ctrl+O")
    assert user.edges() == {"b-a", "c-b"}
    assert user.network.describe() == "3 nodes · 2 edges · directed · weighted"
    assert "Merged 1 repeated edge" in " ".join(user.network.notes)
    assert "Report" in user.window.banners.shown[0].message.offers


def test_a_refused_file_offers_options(user, tmp_path):
    (tmp_path / "odd.gml").write_bytes(
        'graph [ node [ id 1 label "é é é é" ] node [ id 2 label "'.encode() + b'\xe9" ] ]'
    )
    user.open(tmp_path / "odd.gml")

    def adjust(dialog):
        fill(dialog.findChild(ParameterForm).fields["encoding"].line, "cp1252")
        press(dialog, "Open")

    user.will(adjust)
    press(user.window.banners.shown[0], "Options…")
    user.settle()
    assert user.network.labels[1] == "é"


def test_dropping_a_file_keeps_its_positions_and_remembers_it(user, tmp_path):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {node: (7.0 * node, -3.0 * node**2) for node in graph}, "pos")
    guiapp.write(graph, tmp_path / "path.graphml")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "path.graphml")])
    user.window.dropEvent(QDropEvent(QPointF(600, 300), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    user.settle()
    assert user.network.positions.tolist() == [[0, 0], [7, -3], [14, -12]]
    assert user.bench.settings.recent() == [tmp_path / "path.graphml"]


def test_generating(user):
    def adjust(dialog):
        choose(dialog.kind, "Star")
        fill(next(iter(dialog.form.fields.values())).line, "many")
        press(dialog, "Generate")
        assert "'many'" in dialog.problem.text()
        fill(next(iter(dialog.form.fields.values())).line, "7")
        press(dialog, "Generate")

    user.will(adjust)
    user.keys("Ctrl+G")
    assert user.network.graph.degrees.max() == user.network.edge_count >= 6


def test_changes_are_not_discarded_unasked(committees):
    committees.keys("N")
    committees.will("Cancel")
    committees.keys("Ctrl+N")
    committees.will("Cancel")
    committees.keys("Ctrl+Q")
    assert committees.window.isVisible() and committees.network.node_count == 10
    committees.will("Discard")
    committees.keys("Ctrl+N")
    assert committees.network.node_count == 0


def test_a_failed_save_keeps_the_window_open(committees, tmp_path):
    committees.keys("N")
    committees.bench.files.save(tmp_path / "missing" / "work.rushmap", committees.window.close)
    committees.settle()
    assert "Not saved" in committees.banners
    assert committees.window.isVisible() and committees.bench.files.unsaved


def test_a_project_keeps_appearance_results_and_steps(karate, start, tmp_path):
    karate.run("rush")
    karate.run("hcrc")
    karate.command("go to appearance")
    choose(karate.window.appearance.editors[Part.NODES].size_by, "degree")
    karate.will(tmp_path / "club")
    karate.keys("Ctrl+S")
    later = start()
    later.open(tmp_path / "club.rushmap")
    assert [run.result.method for run in later.bench.analysis.runs] == ["rush", "hcrc"]
    assert later.result.to_dict() == karate.result.to_dict()
    assert later.canvas.renderer.picture.scene.appearance == karate.scene.appearance
    assert np.array_equal(later.scene.nodes.colours, karate.scene.nodes.colours)
    assert np.array_equal(later.network.positions, karate.network.positions)
    assert later.bench.playback.count == len(karate.result.steps)
    assert not later.bench.files.unsaved


DRAW_AND_HANG = """
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from guiapp.ui.window import Window
from tests.ui.user import User, pause
app = QApplication([])
user = User(Window())
user.keys("N", "N", "Ctrl+A", "L")
pause(120_000)
"""


def test_work_is_recovered_after_a_kill(start, tmp_path):
    with subprocess.Popen([sys.executable, "-c", DRAW_AND_HANG], cwd=ROOT) as victim:
        try:
            user = start()

            def saved():
                return [guiapp.read(path).edge_count for path in (tmp_path / "home").glob("autosave/[!.]*.rushmap")]

            wait_until(lambda: saved() == [1])
            user.window.commands.saving.offer_recovery()
            assert not user.banners  # its owner is alive
        finally:
            victim.kill()
    user.window.commands.saving.offer_recovery()
    press(user.window.banners.shown[0], "Recover")
    user.settle()
    assert user.edges() == {"1-2"} and user.bench.files.unsaved
    user.leave()
    assert not saved()


def test_a_failing_autosave_says_so(committees, tmp_path):
    (tmp_path / "home").mkdir(exist_ok=True)
    (tmp_path / "home" / "autosave").write_text("in the way")
    committees.keys("N")
    wait_until(lambda: "Autosave is not working" in committees.banners)
    assert committees.network.node_count == 10


def test_an_unexpected_exception_becomes_a_message(committees, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr("guiapp.model.editing.add_node", lambda *_: [][0])
    report_exceptions()
    committees.keys("N")
    assert "IndexError" in committees.banners and "Traceback" not in committees.banners
    assert committees.network.node_count == 9


def test_users_text_stays_text(user, tmp_path):
    hostile = "<b>京都</b> & co"
    user.load(nx.Graph([("a", hostile), (hostile, "b")]))
    user.run("rush")
    showing = [label for label in user.window.findChildren(QLabel) if hostile in label.text()]
    assert showing and all(label.textFormat() == Qt.TextFormat.PlainText for label in showing)
    user.will("Export…", tmp_path / "figure.svg")
    user.keys("Ctrl+E")
    runs = ElementTree.parse(tmp_path / "figure.svg").iterfind(".//{*}text")  # one for each change of font
    text = "".join(run.text for run in runs)
    assert hostile in text and "rush · nodes" in text


@pytest.mark.parametrize(("name", "start_of_file"), [("c.png", b"\x89PNG"), ("c.svg", b"<?xml"), ("c.pdf", b"%PDF")])
def test_charts_export(karate, tmp_path, name, start_of_file):
    karate.run("overview")
    karate.will(tmp_path / name)
    karate.command("export chart")
    assert (tmp_path / name).read_bytes().startswith(start_of_file)


def test_steps_export(karate, tmp_path):
    karate.run("hide", budget=2)
    for name in ("film.gif", "film.png"):
        karate.will(tmp_path / name)
        karate.command("export steps")
    assert Image.open(tmp_path / "film.gif").n_frames == 3
    assert sorted(path.name for path in tmp_path.glob("film-*")) == ["film-01.png", "film-02.png", "film-03.png"]

    def adjust(dialog):
        choose(dialog.findChild(QComboBox), "steps")
        press(dialog, "Export…")

    karate.will(adjust, tmp_path / "removed.csv")
    karate.command("export result table")
    rows = csv.DictReader((tmp_path / "removed.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [[row["source"], row["target"]] for row in rows] == karate.result.summary["removed"]


def test_the_network_exports_with_its_result(committees, tmp_path):
    committees.run("rush")
    committees.will(tmp_path / "out.graphml")
    committees.keys("Ctrl+Shift+E")
    assert nx.read_graphml(tmp_path / "out.graphml").nodes["4"]["rush"] == 38


@pytest.mark.parametrize(("name", "start_of_file"), [("p.png", b"\x89PNG"), ("p.pdf", b"%PDF"), ("p.gif", b"GIF")])
def test_pictures_need_no_display(tmp_path, name, start_of_file):
    guiapp.write(nx.karate_club_graph(), tmp_path / "club.gml")
    bare = {
        key: value for key, value in os.environ.items() if key not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    command = [sys.executable, "-m", "guiapp", "run", "louvain", tmp_path / "club.gml", "-o", tmp_path / name]
    subprocess.run(command, env=bare, cwd=ROOT, check=True, capture_output=True)
    assert (tmp_path / name).read_bytes().startswith(start_of_file)


def test_saving_includes_the_label_being_typed(committees, tmp_path):
    committees.will(tmp_path / "work")
    committees.keys("Ctrl+S")
    committees.double_click("4")
    QTest.keyClicks(committees.canvas.editor, "Finance")
    committees.keys("Ctrl+S")
    assert guiapp.read(tmp_path / "work.rushmap").labels[3] == "Finance"


def test_overlapping_saves_are_all_written_despite_escape_and_closing(committees, tmp_path, monkeypatch):
    gate, save = threading.Event(), formats.save_project
    monkeypatch.setattr(formats, "save_project", lambda *arguments: gate.wait(60) and save(*arguments))
    committees.bench.files.save(tmp_path / "work.rushmap")
    committees.keys("N", "Esc", wait=False)
    committees.bench.files.save(tmp_path / "work.rushmap")
    committees.will("Discard")
    committees.window.close()
    gate.set()
    committees.leave()
    assert guiapp.read(tmp_path / "work.rushmap").node_count == 10


def test_a_costly_result_is_unsaved_work(committees, monkeypatch):
    committees.run("rush")
    assert not committees.bench.files.unsaved
    monkeypatch.setattr("guiapp.ui.state.storage.files._COSTLY_SECONDS", 0)
    assert committees.bench.files.unsaved


def test_absurd_positions_are_laid_out_anew(user):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: (1.7e308, 0), 1: (-1.7e308, 0), 2: (0, 0)}, "pos")
    user.load(graph)
    assert np.abs(user.scene.positions).max() < 1000
