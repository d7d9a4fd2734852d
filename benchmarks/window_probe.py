"""One process's worth of measurements for ``benchmarks.window``, printed as JSON."""

from __future__ import annotations

import json
import resource
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.event_loop import Figures, until
from guiapp.ui.picture.appearance import Part
from guiapp.ui.startup.app import prepare_process
from guiapp.ui.state.filter.columns import BY_DEGREE
from guiapp.ui.state.filter.filters import FilterKind
from guiapp.ui.state.runs.run import Request
from guiapp.ui.window import Window

_OPENINGS = 3
_COLOUR_MAPS = ("viridis", "cividis", "plasma")
_LEFT, _PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def _times(action: Callable[[int], object], repeats: int = 20) -> list[float]:
    times = []
    for turn in range(repeats):
        started = time.perf_counter()
        action(turn)
        times.append(time.perf_counter() - started)
        rested = time.perf_counter() + 0.016
        until(lambda rested=rested: time.perf_counter() > rested)
    return times


def _window() -> Window:
    window = Window()
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(1440, 900)
    window.show()
    until(window.isActiveWindow)
    return window


def use(path: str, positions: str) -> Figures:
    window = _window()
    _collector = prepare_process()
    bench, canvas = window.bench, window.canvas

    def settled() -> bool:
        return bench.jobs.idle and canvas.renderer.settled

    figures: Figures = defaultdict(list)
    bench.files.colour_if_quick = lambda: None  # so that laying out and computing are timed apart
    for _ in range(_OPENINGS):
        former = bench.document.contents
        opening = until(
            lambda former=former: bench.document.contents is not former, lambda: bench.files.open(Path(path))
        )
        figures["load stall"].append(opening[1])
        for name, value in zip(("layout", "layout stall"), until(settled), strict=True):
            figures[name].append(value)
        graph = bench.document.network.graph
        request = Request("rush", {"samples": 64} if graph.edge_count > 30_000 else {})
        figures["compute stall"].append(until(settled, partial(bench.analysis.run, request))[1])

    def recolour(turn: int) -> None:
        appearance = bench.scene_controller.appearance.changed(Part.EDGES, colour_map=_COLOUR_MAPS[turn])
        until(settled, lambda: bench.scene_controller.set_appearance(appearance))
        assert canvas.renderer.picture.scene.appearance == appearance

    figures["recolour"] = _times(recolour, repeats=len(_COLOUR_MAPS))
    np.savez(
        positions,
        positions=canvas.scene.positions,
        edges=np.column_stack([graph.sources, graph.targets]),
        colours=canvas.scene.edges.colours,
        size=[canvas.width(), canvas.height()],
    )
    for _ in range(3):
        old = canvas.renderer.picture
        figures["draft"].append(
            until(lambda old=old: canvas.renderer.picture is not old, lambda: canvas.camera.pan(5, 0))[0]
        )
        figures["full"].append(figures["draft"][-1] + until(settled)[0])

    def frame(turn: int) -> None:
        canvas.camera.pan(6, 3) if turn % 2 else canvas.camera.zoom(1.03)
        canvas.repaint()

    figures["frame"] = _times(frame)
    until(settled)
    figures |= _pointing(window)
    until(settled)
    figures |= _filtering(window)
    figures["memory"] = [
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 1024)
    ]
    bench.close()
    window.hide()
    return figures


def _filtering(window: Window) -> Figures:
    bench, renderer = window.bench, window.canvas.renderer
    bench.analysis.show(None)
    figures: Figures = defaultdict(list)

    def drawn() -> bool:
        return renderer.picture.scene.column_table.network.graph is bench.document.network.graph

    for least in (6, 7, 8):
        until(lambda: bench.jobs.idle and renderer.settled)
        wanted = (replace(BY_DEGREE, kind=FilterKind.RANGE, low=least),)
        counted = until(
            lambda w=wanted: bench.document.contents.filters == w, partial(bench.filtering.set_filters, wanted)
        )
        shown = until(drawn)
        figures["filter"].append(counted[0])
        figures["filter picture"].append(counted[0] + shown[0])
        figures["filter stall"].append(max(counted[1], shown[1]))
    until(lambda: bench.jobs.idle and renderer.settled)
    return figures


def _pointing(window: Window) -> Figures:
    canvas, table = window.canvas, window.tables[Part.EDGES]
    nodes = canvas.view.seen_nodes(canvas.scene.nodes.order)[-20:]
    points = [QPoint(*point) for point in canvas.view.at(nodes).round().astype(int).tolist()]

    def painted(event: Callable[[int], object]) -> list[float]:
        def act(turn: int) -> None:
            event(turn)
            QApplication.processEvents()
            canvas.repaint()

        return _times(act)

    figures = {
        "hover": painted(lambda turn: QTest.mouseMove(window.windowHandle(), canvas.mapTo(window, points[turn])))
    }
    assert canvas.hover
    figures["select"] = painted(lambda turn: QTest.mouseClick(canvas, _LEFT, _PLAIN, points[turn]))
    QTest.mousePress(canvas, _LEFT, _PLAIN, points[0])
    figures["drag"] = painted(lambda turn: QTest.mouseMove(canvas, points[0] + QPoint(10 + 4 * turn, 0)))
    QTest.mouseRelease(canvas, _LEFT, _PLAIN, points[0] + QPoint(90, 0))
    until(
        lambda: table.rows.rowCount() and window.bench.jobs.idle and canvas.renderer.settled,
        lambda: window.docks.reveal("Edges"),
    )
    bar = table.verticalScrollBar()
    figures["scroll"] = painted(lambda turn: bar.setValue(bar.maximum() * (turn + 1) // 20))
    return figures


def graph_item(saved: str) -> Figures:
    data = np.load(saved)
    plot, item = pg.PlotWidget(), pg.GraphItem()
    plot.resize(*data["size"].tolist())
    plot.addItem(item)
    plot.show()
    until(plot.isActiveWindow)
    colours, pens = (
        data["colours"],
        np.zeros(len(data["edges"]), [(c, "u1") for c in ("red", "green", "blue", "alpha")] + [("width", "f8")]),
    )
    pens["alpha"], pens["width"] = 128, 1
    positions, edges = data["positions"], data["edges"]

    def recolour(turn: int) -> None:
        pens["red"], pens["green"], pens["blue"] = (colours >> shift & 255 for shift in np.roll([16, 8, 0], turn))
        item.setData(pos=positions, adj=edges, pen=pens, size=4, symbolPen=None)
        plot.viewport().repaint()

    recolouring = _times(recolour, repeats=len(_COLOUR_MAPS))
    until(lambda: True, plot.autoRange)
    view = plot.getViewBox()

    def frame(turn: int) -> None:
        view.translateBy(x=6 * view.viewPixelSize()[0]) if turn % 2 else view.scaleBy((1 / 1.03, 1 / 1.03))
        plot.viewport().repaint()

    return {"recolour": recolouring, "frame": _times(frame, repeats=3)}


if __name__ == "__main__":
    application = QApplication([])
    probes = {"use": use, "graph-item": graph_item}
    print(json.dumps(probes[sys.argv[1]](*sys.argv[2:])))
