"""Two runs as two pictures, with shared positions, zoom and selection, and matching cluster colours."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QWidget

from guiapp.model import Floats, Network, Progress, as_ints
from guiapp.ui.canvas.camera import Camera
from guiapp.ui.canvas.gestures.base import SLOP
from guiapp.ui.canvas.scene_view import SceneView
from guiapp.ui.picture.appearance import Appearance
from guiapp.ui.picture.blending import matched
from guiapp.ui.picture.column_table import ColumnTable
from guiapp.ui.picture.compose import compose
from guiapp.ui.picture.marking import PlaybackFrame
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.sentences import with_short_labels
from guiapp.ui.picture.theme import Theme
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.runs.run import Run
from guiapp.ui.state.runs.titles import run_title
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import column, combo, label, refill
from guiapp.ui.widgets.look import GAP, TIGHT


class RunView(SceneView):
    """Looks and selects, but never edits."""

    clicked = Signal(object, bool)  # the ids of the nodes clicked, and whether to add them to the selection

    def __init__(self, bench: Workbench, camera: Camera) -> None:
        self._selection, self._composed = Selection(), False
        super().__init__(bench, camera)
        self._pressed = self._last = QPointF()

    @property
    def ready(self) -> bool:
        return self._composed and self.isVisible()

    @property
    def selection(self) -> Selection:
        return self._selection

    def present(self, scene: Scene, ids: list[str]) -> None:
        self.scene, self._composed = scene, True
        self.select(ids)
        self.show_scene(scene)

    def select(self, ids: list[str]) -> None:
        index = self.scene.column_table.network.index
        self._selection = Selection(as_ints([index[name] for name in ids if name in index]))
        self.follow_selection()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = self._last = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.point_at(None if event.buttons() else event.position())
        if event.buttons():
            shift, self._last = event.position() - self._last, event.position()
            self.camera.pan(shift.x(), shift.y())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if (event.position() - self._pressed).manhattanLength() <= SLOP:
            ids = [self.scene.column_table.network.ids[node] for node in self.under(self._pressed, False).nodes]
            self.clicked.emit(ids, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))


class SideBySide(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.camera = Camera(bench.scene_controller.scene, self)
        self.views = [RunView(bench, self.camera) for _ in "ab"]
        self.choosers = [combo("Left run"), combo("Right run")]
        self.headlines = [label(wrap=True) for _ in "ab"]
        self._runs: list[Run] = []
        self._chosen = ["", ""]  # keys of runs
        self._selected: list[str] = []  # ids, since the runs may be of different views
        grid, divider = QGridLayout(self), QFrame()
        divider.setObjectName("divider")
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.setRowStretch(1, 1)
        grid.addWidget(divider, 0, 1, 2, 1)
        for side, (view, chooser, headline) in enumerate(zip(self.views, self.choosers, self.headlines, strict=True)):
            headline.setAlignment(Qt.AlignmentFlag.AlignTop)
            grid.addLayout(column(chooser, headline, margin=GAP, gap=TIGHT), 0, 2 * side)
            grid.addWidget(view, 1, 2 * side)
            grid.setColumnStretch(2 * side, 1)
            chooser.activated.connect(self._choose)
            view.clicked.connect(self._click)
        for signal in (bench.analysis.runs_changed, bench.document.changed, bench.scene_controller.changed):
            signal.connect(self._refresh)
        bench.document.selected.connect(self._follow_document)
        self._drawn_from: tuple[object, ...] = ()

    def start(self) -> None:
        """With the shown run on the right and, on the left, the latest that is most like it."""
        runs, shown = self._bench.analysis.runs, self._bench.analysis.shown
        right = shown if shown in runs else runs[-1]

        def likeness(run: Run) -> tuple[bool, bool]:
            both_cluster = (run.result.partition is None) == (right.result.partition is None)
            return run.result.method == right.result.method, both_cluster

        self._chosen = [max((run for run in runs[::-1] if run is not right), key=likeness).key, right.key]
        self.camera.fitting, self._drawn_from = True, ()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_document()
        self._refresh()

    def _choose(self) -> None:
        self._chosen = [self._runs[chooser.currentIndex()].key for chooser in self.choosers]
        self._refresh()

    def _refresh(self) -> None:
        bench = self._bench
        self._runs = list(bench.analysis.runs)
        if not self.isVisible() or not self._runs:
            return
        keys = [run.key for run in self._runs]
        places = [keys.index(key) if key in keys else len(keys) - 1 for key in self._chosen]
        pair = [self._runs[place] for place in places]
        for chooser, headline, place, run in zip(self.choosers, self.headlines, places, pair, strict=True):
            refill(chooser, map(self._title, self._runs), place)
            headline.setText(with_short_labels(run.result.headline, run.result.network))
            headline.setToolTip(" ".join(run.result.caveats))
        whole, appearance, theme = bench.document.whole, bench.scene_controller.appearance, bench.scene_controller.theme
        left_is_shown = pair[0] is bench.analysis.shown  # that run keeps the colours that the Result panel lists
        inputs = (whole, appearance, theme, left_is_shown, *(run.result for run in pair))
        if len(inputs) == len(self._drawn_from) and all(map(lambda a, b: a is b, inputs, self._drawn_from)):
            return
        self._drawn_from = inputs

        def work(_: Progress) -> list[Scene]:
            left, right = (_scene_of(run, whole, appearance, theme) for run in pair)
            return [left, matched(right, left)] if left_is_shown else [matched(left, right), right]

        bench.jobs.enqueue("side by side", Task(work, self._show), is_small(whole))

    def _title(self, run: Run) -> str:
        return run_title(run) + (" · out of date" if self._bench.analysis.is_outdated(run) else "")

    def _show(self, scenes: list[Scene]) -> None:
        self.camera.watch(replace(scenes[0], positions=np.vstack([scene.positions for scene in scenes])))
        for view, scene in zip(self.views, scenes, strict=True):
            view.present(scene, self._selected)

    def _follow_document(self) -> None:
        if self.isVisible():
            document = self._bench.document
            self._select([document.network.ids[node] for node in document.selection.nodes.tolist()])

    def _click(self, ids: list[str], extending: bool) -> None:
        if extending:
            ids = [name for name in self._selected + ids if (name in self._selected) != (name in ids)]
        index = self._bench.document.network.index
        self._bench.document.select(Selection(as_ints([index[name] for name in ids if name in index])))
        self._select(ids)

    def _select(self, ids: list[str]) -> None:
        self._selected = ids
        for view in self.views:
            view.select(ids)


def _scene_of(run: Run, whole: Network, appearance: Appearance, theme: Theme) -> Scene:
    result = run.result
    network = whole if result.network.graph is whole.graph else result.network
    frame = PlaybackFrame.at(run.timeline, None, result) if result.steps else None
    shown = Appearance(labels=appearance.labels, node_scale=appearance.node_scale).showing(result)
    return compose(ColumnTable.of(network, result), shown, theme, _positions_in(whole, network), frame)


def _positions_in(whole: Network, network: Network) -> Floats:
    """Where the nodes are drawn now. Any that have since been deleted stay where they were."""
    assert whole.positions is not None and network.positions is not None
    nodes = as_ints([whole.index.get(name, -1) for name in network.ids])
    now = whole.frame.to_drawing(np.vstack([whole.positions, [0, 0]])[nodes])
    return np.where(nodes[:, None] >= 0, now, np.nan_to_num(network.frame.to_drawing(network.positions)))
