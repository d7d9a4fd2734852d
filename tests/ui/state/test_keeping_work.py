"""Nothing that has cost the user something goes without a word."""

import signal
import subprocess
import sys
import threading
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import guiapp
from guiapp import formats
from guiapp.methods.centrality import rush
from guiapp.model import Accuracy, Progress, Step
from guiapp.ui.startup.ending import flush_autosaves
from guiapp.ui.state.runs.run import Request
from tests.ui.user import press, wait_until

ROOT = Path(__file__).parents[3]


@pytest.fixture
def gate(monkeypatch):
    """Rush takes two steps and then waits for this. Any run counts as long."""
    opened, real = threading.Event(), rush.METHOD
    opened.calls = 0

    def function(network, progress, **parameters):
        opened.calls += 1
        for edge in range(2):
            progress.step(Step(f"Step {edge}", removed=[edge]))
        while not opened.wait(0.01):
            progress.check()
        return real.function(network, progress, **parameters)

    monkeypatch.setattr(rush, "METHOD", replace(real, function=function, quicker={}, instead="degree"))
    monkeypatch.setattr("guiapp.ui.state.runs.active_run._WORK_SECONDS", 0)
    yield opened
    opened.set()


@pytest.fixture
def waiting(committees, gate):
    committees.run("rush", wait=False)
    wait_until(lambda: committees.bench.playback.count == 2 and committees.bench.files.unsaved)
    return committees


def question_at(user, keys):
    asked = []
    user.will(lambda box: (asked.append(box.text()), press(box, "Cancel")))
    user.keys(keys, wait=False)
    wait_until(lambda: asked)
    return asked[0]


def test_an_edit_and_its_undo_leave_a_long_run_running(waiting, gate):
    waiting.keys("Ctrl+A", "Del", wait=False)
    assert "goes on in the background" in waiting.banners and waiting.bench.analysis.shown is None
    waiting.keys("Ctrl+Z", wait=False)
    assert waiting.bench.playback.count == 2 and not waiting.banners
    gate.set()
    waiting.settle()
    assert waiting.bench.analysis.current.result.accuracy is Accuracy.EXACT and gate.calls == 1


def test_another_method_does_not_end_a_long_run(waiting, gate):
    waiting.run("degree", wait=False)
    gate.set()
    waiting.settle()
    assert waiting.result.method == "degree" and "Rush has finished" in waiting.banners
    press(waiting.window.banners.shown[-1], "Show")
    assert waiting.result.method == "rush" and gate.calls == 1


def test_quitting_asks_about_a_long_run_and_saving_keeps_its_steps(waiting, gate, start, tmp_path):
    assert question_at(waiting, "Ctrl+Q").startswith("Rush is still running")
    waiting.will("Save project…", tmp_path / "work")
    waiting.keys("Ctrl+Q")
    assert not waiting.window.isVisible()
    later = start()
    later.open(tmp_path / "work.rushmap")
    assert (later.result.accuracy, later.bench.playback.count) == (Accuracy.PARTIAL, 2)
    gate.set()
    press(later.window.banners.shown[-1], "Run again")
    later.settle()
    assert [run.result.accuracy for run in later.bench.analysis.runs] == [Accuracy.EXACT]


def test_a_run_of_hours_says_so_at_once_and_names_a_quick_method(committees, gate, monkeypatch):
    monkeypatch.setattr(rush, "METHOD", replace(rush.METHOD, cost=lambda *_: 3 * 3600))
    assert not committees.bench.analysis.is_quick_to_run(Request("rush"))
    committees.keys("F5", wait=False)
    assert committees.banners == "Rush will take about 3 hours here. Degree answers a like question quickly."
    wait_until(lambda: "about 3 hours left" in committees.window.status.doing.text())
    press(committees.window.banners.shown[0], "Run Degree")
    committees.settle()
    assert committees.result.method == "degree" and not committees.banners


def test_a_finished_run_is_shown_and_not_computed_again(committees, gate):
    gate.set()
    for name in ("rush", "degree", "rush"):
        committees.run(name)
    assert committees.result.method == "rush" and gate.calls == 1


def test_a_run_that_measured_the_drawing_is_computed_again_after_a_move(committees):
    committees.run("kmeans", space="positions", clusters=2)
    before = committees.result
    committees.keys("V")
    committees.drag("1", (30, 30))
    committees.run("kmeans", space="positions", clusters=2)
    assert committees.result is not before


def test_no_number_of_runs_pushes_out_the_first(committees, tmp_path):
    results = tuple(guiapp.run("louvain", committees.network, seed=seed) for seed in range(45))
    formats.save_project(formats.Project(committees.network, results=results), tmp_path / "many.rushmap", Progress())
    committees.open(tmp_path / "many.rushmap")
    committees.run("degree")
    committees.keys("Ctrl+S")
    assert len(formats.load_project(tmp_path / "many.rushmap", Progress()).results) == 46


def test_outdated_runs_are_brought_up_to_date_under_their_own_filters(karate):
    analysis = karate.bench.analysis
    karate.filter("by degree", low=9)
    karate.run("louvain")
    karate.command("remove all filters")
    karate.run("degree")
    key = analysis.runs[0].key
    assert not analysis.is_outdated(analysis.runs[0])
    karate.document.edit("delete", lambda network: guiapp.model.editing.remove(network, nodes=[33]))
    karate.settle()
    assert analysis.is_outdated(analysis.runs[0])
    karate.bench.updating.update(analysis.runs[:1])
    karate.settle()
    assert analysis.runs[0].result.network.ids == karate.network.filter(nodes="degree >= 9").ids
    assert analysis.runs[0].key == key and not analysis.is_outdated(analysis.runs[0])
    assert karate.result.method == "degree"


def test_saving_asks_before_it_overwrites_what_another_window_saved(committees, start, tmp_path):
    committees.will(path := tmp_path / "work.rushmap")
    committees.keys("Ctrl+S", "Ctrl+S")
    other = start()
    other.open(path)
    other.keys("Ctrl+A", "Del", "Ctrl+S")
    assert "has changed work.rushmap" in question_at(committees, "Ctrl+S")
    committees.will("Save as…", tmp_path / "mine")
    committees.keys("Ctrl+S")
    assert (guiapp.read(path).node_count, guiapp.read(tmp_path / "mine.rushmap").node_count) == (0, 9)
    guiapp.write(nx.path_graph(2), path)
    other.will("Overwrite")
    other.keys("Ctrl+S", "Ctrl+S")
    assert guiapp.read(path).node_count == 0


def test_the_question_on_closing_says_what_is_at_stake(user, tmp_path, monkeypatch):
    guiapp.write(nx.path_graph(4), tmp_path / "line.gml")
    user.open(tmp_path / "line.gml")
    monkeypatch.setattr("guiapp.ui.state.storage.files._COSTLY_SECONDS", 0)
    assert question_at(user, "Ctrl+Q") == "Keep the results in a project? line.gml itself stays as it is."
    user.keys("Ctrl+A", "Del")
    assert question_at(user, "Ctrl+Q").startswith("Keep your edits in a project?")


def test_a_recovered_project_is_saved_where_it_was(committees, start, tmp_path):
    committees.will(path := tmp_path / "work.rushmap")
    committees.keys("Ctrl+S", "Ctrl+A", "Del")
    flush_autosaves()
    (autosave,) = (tmp_path / "home" / "autosave").glob("*.rushmap")
    autosave.rename(autosave.with_name("left behind.rushmap"))
    later = start()
    later.command("recover unsaved work")
    assert later.window.windowTitle().startswith("work.rushmap (recovered)")
    later.keys("Ctrl+S")
    assert guiapp.read(path).node_count == 0 and not later.bench.files.unsaved


EDIT_AND_BE_ENDED = """
import signal, sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from guiapp import cli
from guiapp.model import editing
from guiapp.ui.startup import ending, warm_up

def edit():
    ending.open_windows()[0].bench.document.edit("add node", lambda network: editing.add_node(network, (0, 0)))
    signal.raise_signal(signal.SIGTERM)

warm_up.WarmUp.start = lambda _: None
sys.stdout = sys.stderr = None  # as when there is no console
app = QApplication([])
QTimer.singleShot(0, edit)
cli.main([])
"""


@pytest.mark.skipif(sys.platform == "win32", reason="the exit status is POSIX's")
def test_a_signal_to_end_flushes_the_autosave(tmp_path, monkeypatch):
    monkeypatch.setenv("RUSHMAP_HOME", str(tmp_path))
    assert (
        subprocess.run([sys.executable, "-c", EDIT_AND_BE_ENDED], cwd=ROOT, timeout=120).returncode == -signal.SIGTERM
    )
    assert [guiapp.read(path).node_count for path in tmp_path.glob("autosave/*.rushmap")] == [1]


def test_a_problem_goes_when_the_user_moves_on(committees):
    committees.bench.messages.problem("That cannot be pasted.")
    committees.keys("Ctrl+A", "Del")
    assert "pasted" not in committees.banners
