"""The clusters of the shown clustering: their names, sizes, edges, and their central members or make-up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from guiapp.methods.clustering.listing import cluster_name, clusters_table, partition_of
from guiapp.methods.clustering.make_up import make_up
from guiapp.model import Column, Ints, Partition, Progress, Table
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.column_table import ColumnTable
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import action_button, column, combo, holding, refill, row
from guiapp.ui.widgets.list_fit import Cells
from guiapp.ui.widgets.list_view import TALL_ROW, ListView
from guiapp.ui.widgets.look import TIGHT

_MOST_MARKED = 100
_FEWEST_ROWS = 5  # in sight; short of that, the members make way


@dataclass(frozen=True, eq=False)
class _Listed:
    column_table: ColumnTable
    partition: Partition
    table: Table
    members: Column  # in words: the most central, or the make-up
    a_member: Ints  # of each cluster

    @classmethod
    def of(cls, column_table: ColumnTable, partition: Partition, by: str | None) -> _Listed:
        assert column_table.result
        network = column_table.result.network if column_table.out_of_date else column_table.network
        table = clusters_table(network, partition)
        members = table.columns["most_central"]
        if by:  # only an attribute's whole numbers may be codes
            categories = None if (Part.NODES, by) in column_table.attributes else False
            members = make_up(partition, column_table.nodes[by], categories).columns["make_up"]
        a_member = np.zeros(partition.membership.max(initial=0) + 2, dtype=np.int64)
        a_member[partition.membership] = np.arange(network.node_count)
        return cls(column_table, partition, table, members, a_member[table.columns["cluster"]])


class ClusterList(QWidget):
    picked = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._listed: _Listed | None = None
        self._offered: list[str | None] = [None]
        self.list, self.by = ListView("Clusters"), combo("What to show of each cluster's members")
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._bar, self._buttons = holding(row(self.by, margin=TIGHT)), row(gap=0)
        self.buttons = holding(self._buttons)  # for its owner to place
        self.setLayout(column(self.list, self._bar, gap=0))
        self.by.currentIndexChanged.connect(self.refresh)
        self.list.chosen.connect(self._select)
        bench.scene_controller.columns_changed.connect(self.refresh)
        bench.scene_controller.changed.connect(self.list.viewport().update)
        bench.document.selected.connect(self._follow_selection)

    def add_actions(self, actions: Sequence[QAction]) -> None:
        self.list.addActions(actions)
        for action in actions:
            self._buttons.addWidget(action_button(action))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_height()

    def _share_height(self) -> None:
        rows = min(self.list.rows.count, _FEWEST_ROWS) + 1  # with the titles
        roomy = self.height() >= rows * TALL_ROW + self._bar.sizeHint().height()
        self.list.set_roomy(roomy)
        self._bar.setVisible(roomy)

    def refresh(self) -> None:
        column_table = self._bench.scene_controller.scene.column_table
        if not self.isVisible() or not column_table.result or not (partition := partition_of(column_table.result)):
            return
        by, own = self._offered[max(self.by.currentIndex(), 0)], column_table.displayed(Part.NODES)
        titles = [] if column_table.out_of_date else [t for t in column_table.listed(Part.NODES) if t != own]
        self._offered = [None, *sorted(titles, key=lambda title: (Part.NODES, title) not in column_table.attributes)]
        by = by if by in self._offered else None
        texts = [
            f"Make-up by {title.replace('_', ' ')}" if title else "Most central members" for title in self._offered
        ]
        refill(self.by, texts, self._offered.index(by))

        def work(_: Progress) -> _Listed:
            return _Listed.of(column_table, partition, by)

        self._bench.jobs.enqueue("cluster list", Task(work, self._show), is_small(column_table.network))

    def _show(self, listed: _Listed) -> None:
        self._listed, columns = listed, listed.table.columns
        numbers, by = columns["cluster"], self._offered[self.by.currentIndex()]

        def name(line: int) -> str:
            return cluster_name(listed.partition, int(numbers[line]))

        def colour(line: int) -> int | None:
            scene = self._bench.scene_controller.scene
            fits = scene.column_table is listed.column_table and not scene.column_table.out_of_date
            by_cluster = fits and scene.appearance.nodes.colour == scene.column_table.displayed(Part.NODES)
            return int(scene.nodes.colours[listed.a_member[line]]) if by_cluster else None

        def rename(line: int, text: str) -> None:
            self._bench.clusters.name(int(numbers[line]), text)

        cells = [Cells("name", name, colour=colour, edit=rename), Cells.of("size", columns["size"])]
        cells += [Cells.of(f"{side} edges", columns[f"{side}_edges"]) for side in ("inner", "outer")]
        self.list.show_rows(cells, len(numbers), Cells.of(by or "most central", listed.members))
        self._share_height()
        self._follow_selection()

    def _select(self, lines: list[int]) -> None:
        if self._listed:
            self._bench.clusters.select(self._listed.table.columns["cluster"][lines].tolist())
            self.picked.emit()

    def _follow_selection(self) -> None:
        if self._listed and self.isVisible():
            lines = np.flatnonzero(np.isin(self._listed.table.columns["cluster"], self._bench.clusters.selected()))
            self.list.mark(lines.tolist() if len(lines) <= _MOST_MARKED else [])
