"""Starts the window as the ``rushmap`` command does, acts at once, and prints JSON for ``benchmarks.first_run``.

It imports none of the window's modules, since the order of their import is part of what is timed.
"""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.event_loop import Figures, until
from guiapp import cli
from guiapp.ui.startup.warm_up import WarmUp

_LEFT, _PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def _is_drawn(window: Any, coloured: bool = False) -> bool:
    """Whether the picture on the canvas is of the network as it now is."""
    picture, graph = window.canvas.renderer.picture, window.bench.document.network.graph
    if not (picture and window.canvas.ready and graph.node_count):
        return False
    shown = picture.scene.column_table
    return shown.network.graph is graph and (not coloured or bool(shown.result and shown.result.network.graph is graph))


def opening(window: Any, launched: str) -> Figures:
    figures = {"window": [time.time() - float(launched)]}
    stalls = []
    for stage, coloured in (("picture", False), ("heatmap", True)):
        stalls.append(until(lambda coloured=coloured: _is_drawn(window, coloured))[1])
        figures[stage] = [time.time() - float(launched)]
    until(lambda: window.bench.jobs.idle)  # the layout's last kernels, which a warm start must find compiled
    return figures | {"stall": [max(stalls)]}


def drawing(window: Any) -> Figures:
    window.commands.registry.actions["new"].trigger()
    canvas, ends = window.canvas, (QPoint(200, 200), QPoint(320, 240))
    for end in ends:
        QTest.mouseClick(canvas, _LEFT, _PLAIN, end)

    def join() -> None:
        QTest.mousePress(canvas, _LEFT, _PLAIN, ends[0])
        QTest.mouseMove(canvas, ends[1])
        QTest.mouseRelease(canvas, _LEFT, _PLAIN, ends[1])

    return {"time": [until(lambda: window.bench.document.network.edge_count and _is_drawn(window, True), join)[0]]}


def example(window: Any, name: str) -> Figures:
    choose = window.commands.registry.actions[f"sample {name}"].trigger
    return {"time": [until(lambda: _is_drawn(window, True), choose)[0]]}


def _started(act: Callable[..., Figures], details: list[str], arguments: list[str]) -> Figures:
    figures: Figures = {}

    def begin() -> None:
        window = next(widget for widget in QApplication.topLevelWidgets() if hasattr(widget, "bench"))
        try:
            figures.update(act(window, *details))
        finally:
            window.bench.close()
            QApplication.exit()

    _application = QApplication([])
    QTimer.singleShot(0, begin)
    cli.main(arguments)
    return figures


if __name__ == "__main__":
    kind, *details = sys.argv[1:]
    if kind == "warm":  # as when the second process has finished its work
        WarmUp.start = lambda _: None
    if kind in ("cold", "warm"):
        print(json.dumps(_started(opening, details[1:], details[:1])))
    else:
        print(json.dumps(_started({"drawing": drawing, "example": example}[kind], details, [])))
