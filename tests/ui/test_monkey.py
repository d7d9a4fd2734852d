"""Long random sequences of edits, undos, runs and cancels, fired without waiting for the window to catch up."""

import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from PySide6.QtTest import QTest

import guiapp
from guiapp import methods
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state import jobs
from guiapp.ui.state.filter.filters import DEGREE, Filter, FilterKind, largest_component
from tests.ui.user import LEFT, PLAIN, SHIFT, pause

KEYS = "V D D E N L R W Shift+W M Del Ctrl+Z Ctrl+Z Ctrl+Y Ctrl+D Ctrl+C Ctrl+V Ctrl+L Ctrl+T Ctrl+Return ] F Esc Esc"
PLAYER_KEYS = "Space Left Right Home End Ctrl+Left Ctrl+Shift+A Alt+Right"
METHODS = [name for name in methods.NAMES if name != "hide-race"]
FILTERS = [
    largest_component(),
    Filter(FilterKind.RANGE, Part.NODES, "degree", DEGREE, low=3),
    Filter(FilterKind.RANGE, Part.EDGES, "year", "year", low=1, high=3),
]


def act(user, rng):
    canvas, analysis = user.canvas, user.bench.analysis

    def somewhere():
        if canvas.ready and user.network.node_count and rng.random() < 0.7:
            return user.at(tuple(canvas.view.at([rng.randrange(user.network.node_count)])[0].astype(int).tolist()))
        return user.at((rng.randrange(canvas.width()), rng.randrange(canvas.height())))

    def press_keys():
        canvas.setFocus()
        user.keys(rng.choice(f"{KEYS} {PLAYER_KEYS}".split()), wait=False)

    def stroke():
        start, modifier = somewhere(), rng.choice([PLAIN, PLAIN, SHIFT])
        end = rng.choice([start, somewhere()])
        QTest.mousePress(canvas, LEFT, modifier, start)
        QTest.mouseMove(canvas, end)
        if rng.random() < 0.15:
            press_keys()
        QTest.mouseRelease(canvas, LEFT, modifier, end)

    def show_earlier():
        if analysis.runs:
            analysis.show(rng.choice(analysis.runs))

    def run():
        user.window.analyse.launch(rng.choice(METHODS))

    def refilter():
        chosen = [replace(each, on=rng.random() < 0.8) for each in rng.sample(FILTERS, rng.randrange(3))]
        user.bench.filtering.set_filters(chosen)

    def reweigh():
        user.bench.filtering.set_weights(rng.choice(["time", "year"]), rng.choice(["ignore", "length", "strength"]))

    actions = [press_keys, stroke, run, user.window.status.cancel, show_earlier, refilter, reweigh, lambda: pause(15)]
    rng.choices(actions, [8, 6, 2, 1, 1, 2, 1, 3])[0]()
    pause(1)


def check(user):
    if view := user.document.contents.view:
        assert tuple(view.whole.ids[node] for node in view.nodes) == user.network.ids
    column_table, shown = user.scene.column_table, user.bench.analysis.shown
    assert all(len(column) == column_table.network.node_count for column in column_table.nodes.values())
    assert all(len(column) == column_table.network.edge_count for column in column_table.edges.values())
    if shown and shown.result.network.graph is not user.network.graph:
        header = user.window.result.header  # which offers the way back while another method is being read about
        assert header.stale.isVisible() or header.back.isVisible() or user.bench.analysis.running
        assert not user.window.player.isVisible()


@pytest.mark.fuzz
@pytest.mark.parametrize(("seed", "instant"), [(1, jobs._INSTANT), (2, jobs._INSTANT), (3, -1), (4, -1)])
def test_random_use(user, monkeypatch, seed, instant):
    monkeypatch.setattr(jobs, "_INSTANT", instant)  # below zero, every view is prepared in a job, as for large networks
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(24, 4, 0.2, seed=seed)
    nx.set_edge_attributes(
        graph, {edge: {"time": rng.randint(1, 9), "year": rng.randint(1, 5)} for edge in graph.edges}
    )
    user.load(graph)
    for _ in range(4):
        for _ in range(50):
            act(user, rng)
            check(user)
        user.canvas.setFocus()
        user.keys("Esc", "N")
        user.run("rush", weights="ignore")
        assert user.canvas.renderer.picture.scene.column_table.network.graph is user.network.graph
        expected = guiapp.run("rush", user.network).nodes["rush"]
        assert np.allclose(user.scene.column_table.nodes[user.scene.column_table.displayed(Part.NODES)], expected)
