"""Keeps a picture of the scene, drawn off the GUI thread: a quick draft first, then in full once things rest."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from guiapp.model import Progress
from guiapp.ui.canvas.legend_layer import LegendLayer
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.paint import Picture, render
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.viewport import Viewport
from guiapp.ui.state.jobs import Jobs, Task
from guiapp.ui.state.selection import Selection

MOST_OUTLINED = 300  # a larger selection is tinted into the picture instead of outlined over it
_INSTANT = 250  # nodes plus edges
_REST_MS = 120


class Renderer(QObject):
    changed = Signal()

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self._draft, self._full = f"draft picture {id(self)}", f"full picture {id(self)}"  # queues
        self.picture: Picture | None = None
        self.legend: LegendLayer | None = None
        self._wanted: tuple[Scene, Viewport, float, Selection] | None = None
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._refine)

    @property
    def settled(self) -> bool:
        return not (self._rest.isActive() or {self._draft, self._full} & self._jobs.queues.keys())

    def clear(self) -> None:
        self._rest.stop()
        self._jobs.drop(self._draft)
        self._jobs.drop(self._full)
        self.picture = self.legend = None

    def request(self, scene: Scene, viewport: Viewport, ratio: float, selection: Selection) -> None:
        self._wanted = (scene, viewport, ratio, selection)
        self._rest.stop()
        self._jobs.drop(self._full)
        network = scene.column_table.network
        self._jobs.enqueue(self._draft, self._task(draft=True), network.node_count + network.edge_count <= _INSTANT)

    def _task(self, draft: bool) -> Task:
        assert self._wanted
        scene, viewport, ratio, selection = self._wanted

        def work(progress: Progress) -> tuple[Picture, LegendLayer | None]:
            picture = render(_tinted(scene, selection), viewport, ratio, progress.check, draft)
            return picture, LegendLayer.of(scene, viewport, ratio)

        return Task(work, self._show)

    def _show(self, drawn: tuple[Picture, LegendLayer | None]) -> None:
        self.picture, self.legend = drawn
        if self.picture.draft and self._draft not in self._jobs.queues:
            self._rest.start()
        self.changed.emit()

    def _refine(self) -> None:
        self._jobs.start(self._full, self._task(draft=False))


def _tinted(scene: Scene, selection: Selection) -> Scene:
    if len(selection) <= MOST_OUTLINED:
        return scene
    layers = {}
    for part in Part:
        colours = scene.layer(part).colours.copy()
        colours[selection.rows(part)] = np.uint32(scene.theme.accent)
        layers[part] = replace(scene.layer(part), colours=colours)
    return replace(scene, nodes=layers[Part.NODES], edges=layers[Part.EDGES])
