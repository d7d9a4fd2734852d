"""Eases a small scene into the next, so that the eye can follow."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QEasingCurve, QObject, QVariantAnimation

from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.blending import blend
from guiapp.ui.picture.scene import Scene
from guiapp.ui.state.jobs import is_small

MILLISECONDS = 320


class Tween(QVariantAnimation):
    def __init__(self, show: Callable[[Scene], None], parent: QObject) -> None:
        super().__init__(parent, startValue=0.0, endValue=1.0, duration=MILLISECONDS)
        self.setEasingCurve(QEasingCurve.Type.OutCubic)
        self._show = show
        self._ends: tuple[Scene, Scene] | None = None
        self.valueChanged.connect(self._draw)

    @property
    def running(self) -> bool:
        return self.state() == QVariantAnimation.State.Running

    def go(self, old: Scene, new: Scene, at_once: bool) -> None:
        interrupted = self.running
        self.stop()
        self._ends = None
        if at_once or not _worth_easing(old, new):
            self._show(new)
        else:
            self._ends = (old, new)
            self.start()
            # Starting from rest each time, a quick run of changes would never get away from the first one's colours.
            self.setCurrentTime(self.duration() // 4 if interrupted else 0)
            self._draw(self.currentValue())

    def _draw(self, share: float) -> None:
        if self._ends is not None:
            self._show(self._ends[1] if share >= 1 else blend(*self._ends, share))


def _worth_easing(old: Scene, new: Scene) -> bool:
    if old.column_table.network.graph is not new.column_table.network.graph or not is_small(new.column_table.network):
        return False
    still = np.allclose(old.positions, new.positions) and np.array_equal(old.marks.centres, new.marks.centres)
    alike = all(np.array_equal(old.layer(part).colours, new.layer(part).colours) for part in Part)
    return old.theme is new.theme and not (still and alike)
