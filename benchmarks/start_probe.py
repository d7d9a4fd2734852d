"""Starts the real window on a file, and prints as JSON when its stages were reached, for ``benchmarks.window``."""

from __future__ import annotations

import json
import sys
import time
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from guiapp import cli
from guiapp.ui.startup.warm_up import WarmUp


def start(kind: str, path: str, launched: str) -> dict[str, list[float]]:
    figures: dict[str, list[float]] = {}
    ticks: list[float] = []

    def reach(stage: str) -> None:
        figures.setdefault(stage, [time.time() - float(launched)])

    def tick() -> None:
        window = next(widget for widget in QApplication.topLevelWidgets() if hasattr(widget, "bench"))
        if "heatmap" in figures:
            if window.bench.jobs.idle:  # with the layout's last kernels, which a warm start must find compiled
                window.close()
            return
        reach("window")
        ticks.append(time.perf_counter())
        picture = window.canvas.renderer.picture
        if picture and window.canvas.ready and picture.scene.column_table.network.node_count:
            reach("picture")
            if picture.scene.column_table.result is not None:
                reach("heatmap")

    if kind == "warm":  # as when the second process has finished its work
        WarmUp.start = lambda _: None
    _application = QApplication([])
    timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(tick)
    timer.start()
    cli.main([path])
    return figures | {"stall": [max(later - earlier for earlier, later in pairwise(ticks))]}


if __name__ == "__main__":
    print(json.dumps(start(*sys.argv[1:])))
