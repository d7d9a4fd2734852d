import csv
import json
import os
import signal
import subprocess
import sys
import types
from pathlib import Path

import networkx as nx
import pytest

import guiapp
from guiapp import methods
from guiapp.cli import main
from guiapp.methods.snippets import option
from guiapp.ui.startup import system

COMMITTEES = "1-2 1-3 2-3 3-4 4-5 4-6 6-7 7-8 7-9"
RUSHMAP = [sys.executable, "-m", "guiapp"]
POSIX = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(guiapp.__file__).parents[1]))
    monkeypatch.chdir(tmp_path)
    Path("c.csv").write_text("source,target\n" + COMMITTEES.replace("-", ",").replace(" ", "\n"))


@pytest.fixture
def rushmap(capsys):
    def call(line):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return types.SimpleNamespace(status=status, **capsys.readouterr()._asdict())

    return call


def last_table(text):
    return [line.split() for line in text.strip().split("\n\n")[-1].splitlines()]


def rows(name):
    with open(name, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_run_prints_a_ranking_and_keeps_notes_off_standard_output(rushmap):
    done = rushmap("run rush c.csv")
    assert done.status == 0 and "Note" not in done.out and done.err.startswith("Note: ")
    assert [row[:2] for row in last_table(done.out)[:5]] == [
        ["node", "rush"], ["4", "38"], ["6", "30"], ["7", "26"], ["3", "24"],
    ]  # fmt: skip


def test_the_top_ten_follows_the_display(rushmap):
    assert [row[:2] for row in last_table(rushmap("run eccentricity c.csv").out)[1:3]] == [["4", "3"], ["6", "3"]]
    assert last_table(rushmap("run residual-links c.csv").out)[0][:2] == ["edge", "loss"]
    assert [row[1] for row in last_table(rushmap("run divisive c.csv --clusters 2").out)] == ["size", "5", "4"]
    nx.write_edgelist(nx.path_graph(30), "long.txt", data=False)
    assert len(last_table(rushmap("run closeness long.txt").out)) == 11


def test_json_is_the_results_dictionary(rushmap):
    expected = guiapp.run("paths", guiapp.read("c.csv", directed=True), source="1", target="9").to_dict()
    done = rushmap("run --json paths --source 1 c.csv --target 9 --directed -o out.json")
    assert json.loads(done.out) == json.loads(Path("out.json").read_text()) == expected


@pytest.mark.parametrize("name", methods.NAMES)
def test_every_method_has_help_and_runs(rushmap, name):
    helped = rushmap(f"run {name} --help")
    assert helped.status == 0 and all(option(each.name) in helped.out for each in methods.find(name).parameters)
    needs = {"paths": "--source 1 --target 9", "what-if": "--edges 3-4", "kmeans": "--clusters 2"}
    needs["distances"] = "--source 1"
    done = rushmap(f"run {name} c.csv {needs.get(name, '')}")
    assert done.status == 0 and "accuracy" in done.out and "nan" not in done.out.split()


def test_methods_lists_the_table(rushmap):
    listing = json.loads(rushmap("methods --json").out)
    assert [method["name"] for method in listing] == list(methods.NAMES)
    assert listing[0]["parameters"][0]["choices"] == ["ignore", "length", "strength"]
    assert set(methods.NAMES) <= set(rushmap("methods").out.split())


@pytest.mark.parametrize(
    ("words", "refine"),
    [
        ("c.csv", False),
        ("c.csv --refine", True),
        ("--refine c.csv", True),
        ("--refine true c.csv", True),
        ("c.csv --refine false", False),
        ("c.csv --refine=no", False),
        ("c.csv --refine --no-refine", False),
    ],
)
def test_flags(rushmap, words, refine):
    assert json.loads(rushmap(f"run hcrc --json {words}").out)["parameters"]["refine"] is refine


def test_tables_as_values(rushmap):
    Path("demand.csv").write_text("source,target,amount\n1,5,7\n")
    assert last_table(rushmap("run rush c.csv --demand demand.csv").out)[1][:2] == ["3", "7"]
    Path("keep.csv").write_text("source,target\n1,3\n")
    done = rushmap("run hide c.csv --node 3 --budget 1 --protected keep.csv --json")
    assert json.loads(done.out)["summary"]["removed"] == [["2", "3"]]


def test_info_and_import_choices(rushmap):
    Path("t.csv").write_text("a;b;km\nx;y;2\ny;x;3\n")
    facts = json.loads(rushmap("info t.csv --json --header --weight-column km --directed").out)
    assert (facts["nodes"], facts["edges"], facts["directed"], facts["weighted"]) == (2, 2, True, True)
    lines = rushmap("info t.csv --header --weight-column km --undirected").out
    assert "2 nodes · 1 edge · undirected · weighted" in lines and "Merged 1 repeated edge" in lines


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run", "METHOD"),
        ("run rush", "FILE"),
        ("run rsh c.csv", "Did you mean 'rush'"),
        ("run rush c.csv --colour red", "--colour"),
        ("run rush c.csv --weight length", "--weight"),
        ("run rush c.csv --weights heavy", "ignore, length, strength"),
        ("run rush c.csv --samples 1.5", "whole number"),
        ("run rush c.csv --demand [1,", "--demand"),
        ("run rush c.csv --directed --undirected", "not allowed"),
        ("run rush c.csv --table edges", "-o"),
        ("run hcrc c.csv --refine maybe", "maybe"),
        ("run best-links c.csv --budget -1", "at least"),
        ("run paths c.csv --source 1", "--target"),
        ("convert c.csv", "OUT"),
        ("info", "FILE"),
        ("rnu rush c.csv", "'run'"),
        ("rush c.csv", "rushmap run rush FILE"),
        ("--colour", "--colour"),
    ],
)
def test_bad_usage(rushmap, line, cause):
    done = rushmap(line)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1) and cause in done.err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run rush absent.csv", "absent.csv"),
        ("info .", "."),
        ("run paths c.csv --source 1 --target Zed", "Zed"),
        ("run rush c.csv --demand absent.csv", "absent.csv"),
        ("run rush absent.csv -o out.docx", ".graphml"),
        ("run rush absent.csv -o nowhere/out.csv", "no folder nowhere"),
        ("run rush absent.csv -o out.gml --table nodes", "--table"),
        ("run rush absent.csv -o out.csv --width 10", "--width"),
        ("run rush c.csv -o ./c.csv", "being read"),
        ("run rush absent.csv -o out.png.gz", "gzipped"),
        ("run rush c.csv -o out.gif", "steps"),
        ("convert absent.csv out.gif", "out.gif"),
    ],
)
def test_bad_input_is_one_line_and_outputs_are_checked_first(rushmap, line, cause):
    done = rushmap(line)
    assert (done.status, done.out, done.err.count("\n")) == (1, "", 1) and cause in done.err
    assert os.listdir() == ["c.csv"]


def test_tables_and_networks_are_written(rushmap):
    for line in ("rush c.csv -o n.CSV", "rush c.csv -o e.csv --table edges", "residual-links c.csv -o l.csv"):
        assert rushmap(f"run {line}").status == 0
    assert [float(row["rush"]) for row in rows("n.CSV")] == [0, 0, 24, 38, 0, 30, 26, 0, 0]
    assert [float(row["rush"]) for row in rows("e.csv")] == [2, 14, 14, 36, 16, 40, 36, 16, 16]
    assert {"source", "target", "loss"} <= set(rows("l.csv")[0])
    rushmap("run rush c.csv -o out.graphml.gz")
    assert nx.read_graphml("out.graphml.gz").nodes["4"]["rush"] == 38
    rushmap("convert c.csv out.json --directed")
    assert nx.node_link_graph(json.loads(Path("out.json").read_text()), edges="edges").in_degree("3") == 2


def test_pictures_need_no_display(monkeypatch):
    from PIL import Image

    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    subprocess.run([*RUSHMAP, "run", "degree", "c.csv", "-o", "out.png", "--width", "300"], check=True)
    with Image.open("out.png") as picture:
        assert picture.width == 300 and len(picture.getcolors(10**6)) > 20


def test_only_the_window_and_pictures_load_qt():
    code = """
import sys
from guiapp.cli import main
for line in ("methods", "info c.csv", "run rush c.csv -o out.xlsx", "convert c.csv out.rushmap"):
    assert main(line.split()) == 0
assert not {"PySide6", "pyqtgraph"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_window_opens_unless_the_machine_cannot(rushmap, monkeypatch):
    opened = []
    monkeypatch.setitem(
        sys.modules, "guiapp.ui.startup.launching", types.SimpleNamespace(launch=lambda p: opened.append(p) or 0)
    )
    monkeypatch.setattr(system, "problem", lambda: None)
    assert (rushmap("").status, rushmap("c.csv").status, opened) == (0, 0, [None, "c.csv"])
    monkeypatch.setattr(system, "problem", lambda: "No display.")
    done = rushmap("c.csv")
    assert (done.status, done.err, len(opened)) == (1, "rushmap: No display.\n", 2)


def test_version(rushmap, monkeypatch):
    monkeypatch.setattr("importlib.metadata.version", {"rushmap": "7.1"}.get)
    assert rushmap("--version").out == "rushmap 7.1\n"


def test_labels_survive_an_ascii_console_and_cannot_steer_it(monkeypatch):
    graph = {
        "nodes": [{"id": "東京"}, {"id": "b", "label": "x\x1b[2J\ny"}],
        "edges": [{"source": "東京", "target": "b"}],
    }
    Path("n.json").write_text(json.dumps(graph))
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    printed = subprocess.check_output([*RUSHMAP, "run", "residual-links", "n.json"]).decode("ascii")
    assert "\\u6771\\u4eac-x\\x1b[2J\\ny" in printed and "\x1b" not in printed


@POSIX
def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*RUSHMAP, "info", "c.csv"], stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


@POSIX
def test_a_terminal_shows_a_bar_and_ctrl_c_gives_130():
    import termios

    nx.write_edgelist(nx.barabasi_albert_graph(20_000, 3, seed=1), "big.txt", data=False)
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    with subprocess.Popen([*RUSHMAP, "run", "divisive", "big.txt"], stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        try:
            shown = b""
            while b"%|" not in shown:
                shown += os.read(screen, 1000)
            process.send_signal(signal.SIGINT)
            assert (process.communicate(timeout=60)[0], process.returncode) == (b"", 130)
            assert b"Traceback" not in os.read(screen, 10_000)
        finally:
            process.kill()
            os.close(screen)
