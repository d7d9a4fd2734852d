"""Every way of opening ends with the network on the canvas, judged by its pixels."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

import guiapp
from guiapp import formats
from guiapp.model import Progress, style
from guiapp.ui.state import jobs
from tests.ui.user import LEFT, PLAIN, press

CIRCLE = 100 * np.array(list(nx.circular_layout(range(7)).values()), dtype=float)
POSITIONS = {"placed": CIRCLE, "unplaced": None, "partly placed": np.vstack([CIRCLE[:6], [np.nan, np.nan]])}


def assert_painted(user):
    user.settle()
    user.bench.messages.clear()
    user.settle()
    assert user.network.node_count == 7 and user.canvas.ready and not user.window.welcome.isVisible()
    image = user.canvas.grab().toImage()
    background = image.pixel(1, 1)
    spots = [user.at(name) for name in user.network.ids]
    assert len({spot.toTuple() for spot in spots}) == 7
    for place in [*user.network.ids, *user.edges()]:
        x, y = user.at(place).toTuple()
        near = [image.pixel(x + right, y + down) for right in range(-4, 5) for down in range(-4, 5)]
        assert set(near) != {background}, f"{place} is not painted"


def by_menu(user, path):
    user.open(path)


def by_dropping(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    user.window.dropEvent(QDropEvent(QPointF(600, 300), Qt.DropAction.CopyAction, data, LEFT, PLAIN))


def by_recovering(user, path):
    (folder := path.parent / "home" / "autosave").mkdir(parents=True, exist_ok=True)
    path.rename(folder / path.name)
    user.window.commands.saving.offer_recovery()
    press(user.window.banners.shown[-1], "Recover")


@pytest.mark.parametrize("way", [by_menu, by_dropping, by_recovering])
def test_a_project_is_painted(user, tmp_path, monkeypatch, way):
    for instant in (jobs._INSTANT, -1):
        monkeypatch.setattr(jobs, "_INSTANT", instant)
        for positions in POSITIONS.values():
            network = replace(guiapp.Network.from_networkx(nx.path_graph(7)), positions=positions)
            for results in ((), (guiapp.run("degree", network),)):
                project = formats.Project(network, results=results, shown=0 if results else None)
                formats.save_project(project, tmp_path / "work.rushmap", Progress())
                user.document.mark_saved(user.document.contents)
                way(user, tmp_path / "work.rushmap")
                assert_painted(user)
                assert len(user.bench.analysis.runs) == len(results)


@pytest.mark.parametrize("positions", POSITIONS)
def test_a_file_is_painted_and_coloured_at_once(user, tmp_path, positions):
    network = replace(guiapp.Network.from_networkx(nx.path_graph(7)), positions=POSITIONS[positions])
    guiapp.write(network, tmp_path / "path.graphml")
    user.open(tmp_path / "path.graphml")
    assert_painted(user)
    assert user.result.method == "rush" and len(set(user.scene.nodes.colours.tolist())) == 4
    assert not user.bench.files.unsaved


def test_a_file_with_its_own_colours_keeps_them(user, tmp_path):
    network = guiapp.Network.from_networkx(nx.path_graph(7))
    guiapp.write(replace(network, node_style={style.COLOUR: np.full(7, "#ff0000", object)}), tmp_path / "red.gexf")
    user.open(tmp_path / "red.gexf")
    assert_painted(user)
    assert user.bench.analysis.shown is None


def test_a_file_is_not_coloured_when_that_would_take_long(user, tmp_path, monkeypatch):
    monkeypatch.setattr("guiapp.ui.state.runs.analysis._QUICK_TO_RUN", 0)
    guiapp.write(nx.path_graph(7), tmp_path / "path.gml")
    user.open(tmp_path / "path.gml")
    assert_painted(user)
    assert user.bench.analysis.shown is None


def test_a_new_drawing_is_blank_and_ready_for_the_pen(committees):
    committees.keys("Ctrl+N")
    assert not committees.window.welcome.isVisible()
    committees.click((300, 200))
    assert committees.network.node_count == 1


@pytest.mark.parametrize("frame", list(guiapp.model.CoordinateFrame))
def test_moving_one_node_leaves_the_others_numbers_alone(user, frame):
    positions = np.column_stack([np.linspace(-0.3, 0.1, 7), 51.3 + np.linspace(0.1, 0.7, 7) ** 2])
    user.load(replace(guiapp.Network.from_networkx(nx.path_graph(7)), positions=positions, frame=frame))
    assert (user.at("6").y() > user.at("0").y()) == (frame == "y down")
    x, y = user.at("3").toTuple()
    user.drag("3", (x + 40, y))
    assert user.at("3").x() == pytest.approx(x + 40, abs=2)
    assert (user.network.positions == positions).all(axis=1).tolist() == [True] * 3 + [False] + [True] * 3
