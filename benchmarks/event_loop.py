"""Waiting in the window's event loop, for the probes."""

from __future__ import annotations

import time
from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer

Figures = dict[str, list[float]]  # each figure's runs


def until(condition: Callable[[], object], first: Callable[[], object] = lambda: None) -> tuple[float, float]:
    """Does ``first`` and runs the event loop until the condition holds. Gives the time, and the longest stall."""
    loop, timer = QEventLoop(), QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
    ticks = [time.perf_counter()]

    def tick() -> None:
        ticks.append(time.perf_counter())
        if condition():
            loop.quit()

    timer.timeout.connect(tick)
    first()
    timer.start()
    loop.exec()
    timer.stop()
    return ticks[-1] - ticks[0], float(np.diff(ticks).max())
