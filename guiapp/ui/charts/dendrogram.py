"""A hierarchy of clusters. Dragging its cut line takes the player to the step with those clusters."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QShowEvent

from guiapp.model import Dendrogram, Floats, Ints, Progress, Result
from guiapp.ui.charts.chart import Chart
from guiapp.ui.charts.name_axis import NameAxis
from guiapp.ui.picture.colours import category_colours
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.spoilers import Spoilers
from guiapp.ui.state.workbench import Workbench

_MOST_COLOURED = 2000  # leaves


@dataclass(frozen=True, eq=False)
class Branches:
    tree: Dendrogram
    places: Floats  # each leaf's x
    brackets: Floats  # merges × 4 corners × (x, y)
    a_leaf: Ints  # one leaf under each merge
    cuts: Floats  # cuts[j] is a height above the first j merges and below the rest

    @classmethod
    def of(cls, tree: Dendrogram) -> Branches:
        leaves, merges = len(tree.leaves), len(tree.merges)
        children = tree.merges[:, :2].astype(int).tolist()
        sizes = [1] * leaves + tree.merges[:, 3].astype(int).tolist()
        starts, used = [-1] * (leaves + merges), 0
        for cluster in reversed(range(leaves + merges)):
            if starts[cluster] < 0:
                starts[cluster], used = used, used + sizes[cluster]
            if cluster >= leaves:
                left, right = children[cluster - leaves]
                starts[left], starts[right] = starts[cluster], starts[cluster] + sizes[left]
        x, a_leaf = [float(start) for start in starts], list(range(leaves))
        for merge, (left, right) in enumerate(children):
            x[leaves + merge] = (x[left] + x[right]) / 2
            a_leaf.append(a_leaf[left])
        # Centroid linkage can merge lower than before; a cut line needs heights that only rise.
        heights = np.maximum.accumulate(tree.merges[:, 2]) if merges else np.empty(0)
        y = np.concatenate([np.zeros(leaves), heights])
        sides = np.array(children, dtype=int).reshape(-1, 2)
        xs = np.array(x)[sides[:, [0, 0, 1, 1]]]
        ys = np.column_stack([y[sides[:, 0]], heights, heights, y[sides[:, 1]]])
        bounds = np.concatenate([[0], heights, [1.12 * (heights.max(initial=0) or 1)]])
        places = np.array(x[:leaves])
        return cls(
            tree,
            places,
            np.stack([xs, ys], axis=-1),
            np.array(a_leaf[leaves:], dtype=int),
            (bounds[:-1] + bounds[1:]) / 2,
        )

    def merges_below(self, height: float) -> int:
        return int(np.searchsorted(self.brackets[:, 1, 1], height, side="right"))


class DendrogramChart(Chart):
    def __init__(self, bench: Workbench, spoilers: Spoilers) -> None:
        super().__init__("Dendrogram", NameAxis())
        self._bench, self._spoilers = bench, spoilers
        self._result: Result | None = None
        self.branches: Branches | None = None
        self._coloured: list[pg.PlotCurveItem] = []
        self.veil = self.new_veil("horizontal")
        self.cut = pg.InfiniteLine(angle=0, movable=True)
        self.cut.addMarker("o", 0.97, 9)
        self.cut.setZValue(10)
        self.cut.setCursor(Qt.CursorShape.SizeVerCursor)
        self.setToolTip("Drag the line to cut the tree at another height.")
        self.cut.sigDragged.connect(self._seek)
        self.scene().sigMouseClicked.connect(self._jump)
        self.plotItem.vb.sigResized.connect(self._name_leaves)
        bench.playback.changed.connect(self._follow_player)

    def draw(self, result: Result) -> None:
        tree = result.dendrogram
        assert tree

        def work(_: Progress) -> tuple[Result, Branches]:
            return result, Branches.of(tree)

        self._bench.jobs.enqueue("dendrogram", Task(work, self._show), is_small(result.network))

    def _show(self, drawn: tuple[Result, Branches]) -> None:
        self._result, self.branches = _, branches = drawn
        theme, tree = self._bench.scene_controller.theme, branches.tree
        self.reset(theme, "", tree.height_label)
        self._coloured = []
        self._add(branches.brackets, theme.edge, 1)
        self._name_leaves()
        top = 1.04 * branches.cuts[-1]
        self.cut.setBounds((0, top))
        self.cut.setPen(qcolour(theme.accent), width=2, style=Qt.PenStyle.DashLine)
        self.cut.setHoverPen(qcolour(theme.text), width=3)
        self.addItem(self.cut)
        self.veil.setBrush(qcolour(theme.field))
        self.addItem(self.veil, ignoreBounds=True)
        self.setRange(xRange=(-0.7, len(tree.leaves) - 0.3), yRange=(0, top), padding=0.01)
        self._follow_player()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_player()

    def _name_leaves(self) -> None:
        if not self.branches or not self._result:
            return
        leaves, labels = self.branches.tree.leaves, self._result.network.labels
        room = self.plotItem.vb.width() / max(len(leaves), 1)
        names = (labels[node] for node in leaves)
        self.getAxis("bottom").set_names(self.branches.places, names, room, max(self.height() / 4, 32))

    def _add(self, brackets: Floats, colour: int, width: float) -> pg.PlotCurveItem:
        x, y = brackets.reshape(-1, 2).T
        joined = np.tile([True, True, True, False], len(brackets))
        curve = pg.PlotCurveItem(x, y, connect=joined, pen=self.pen(colour, width), antialias=False)
        self.addItem(curve)
        return curve

    def _jump(self, click: Any) -> None:
        self.cut.setValue(self.plotItem.vb.mapSceneToView(click.scenePos()).y())
        self._seek()

    def _seek(self) -> None:
        if self.branches and self._playing_mine():
            self._spoilers.look_up(int(self.branches.tree.steps[self.branches.merges_below(self.cut.value())]))

    def _playing_mine(self) -> bool:
        run = self._bench.playback.run
        return run is not None and run.result is self._result

    def _follow_player(self) -> None:
        playback, branches = self._bench.playback, self.branches
        playback_frame = playback.playback_frame() if self.isVisible() and self._playing_mine() else None
        self.veil.setVisible(playback_frame is not None and self._spoilers.hidden_after is not None)
        if not branches or not playback_frame:
            return
        # The latest cut that the steps have reached; they may run up the tree or down it.
        steps = branches.tree.steps
        merges = int(np.where(steps <= playback_frame.index, steps, -2).argmax())
        self.veil.setRegion((branches.cuts[merges], 2 * branches.cuts[-1] * (1 if steps[-1] > steps[0] else -1)))
        if not self.cut.moving:
            with QSignalBlocker(self.cut):
                self.cut.setValue(branches.cuts[merges])
        for curve in self._coloured:
            self.removeItem(curve)
        self._coloured = []
        if len(branches.places) <= _MOST_COLOURED:
            colours = category_colours(playback_frame.frame.clusters[branches.tree.leaves[branches.a_leaf[:merges]]])
            for colour in np.unique(colours):
                self._coloured.append(
                    self._add(
                        branches.brackets[:merges][colours == colour], colour, 2 if len(branches.places) < 150 else 1
                    )
                )
