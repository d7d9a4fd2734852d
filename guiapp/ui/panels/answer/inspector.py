"""The selected node: each of its values with its rank among all nodes, and its neighbours."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from guiapp.kernels.tolerance import TIE
from guiapp.model import Column, Ints, Progress, pluralise
from guiapp.model.arrays import is_quantity
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.column_table import DEGREE, WEIGHT, ColumnTable, cell_text
from guiapp.ui.picture.sentences import elided
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import STRETCH, column, icon_button, literal, row
from guiapp.ui.widgets.list_fit import Cells
from guiapp.ui.widgets.list_view import ListView
from guiapp.ui.widgets.text import tooltip


def rank_text(values: Column, node: int, lowest_first: bool) -> str:
    """One more than the number that are ahead, with "=" where others have the same value."""
    if not is_quantity(values) or np.isnan(values[node]):
        return ""
    tied = np.isclose(values, values[node], rtol=TIE, atol=0)
    ahead = (values < values[node] if lowest_first else values > values[node]) & ~tied
    return f"{'=' if np.count_nonzero(tied) > 1 else ''}{np.count_nonzero(ahead) + 1:,}"


@dataclass(frozen=True, eq=False)
class _Inspected:
    column_table: ColumnTable
    node: int
    values: list[tuple[str, str, str]]  # title, value and rank
    neighbours: Ints  # a line for each edge, so a node that is linked both ways comes twice
    neighbour_cells: list[Cells]

    @classmethod
    def of(cls, column_table: ColumnTable, node: int) -> _Inspected:
        network, graph, part = column_table.network, column_table.network.graph, Part.NODES
        values = [("id", network.ids[node], "")] if network.ids[node] != network.labels[node] else []
        for title, each in column_table.listed(part).items():
            rank = rank_text(each, node, column_table.lowest_first(part, title))
            values.append((title + " (out of date)" * column_table.is_stale(part, title), cell_text(each[node]), rank))

        edges = np.flatnonzero((graph.sources == node) | (graph.targets == node))
        leaving = graph.sources[edges] == node
        others = np.where(leaving, graph.targets[edges], graph.sources[edges])
        title = column_table.displayed(part) or DEGREE
        title = title if is_quantity(column_table.nodes[title]) else DEGREE
        scores = column_table.nodes[title][others].astype(np.float64)
        order = np.argsort(scores if column_table.lowest_first(part, title) else -scores, kind="stable")
        edges, leaving, others = edges[order], leaving[order], others[order]

        def name(line: int) -> str:
            return ("→ " if leaving[line] else "← ") * graph.directed + network.labels[others[line]]

        cells = [Cells("neighbour", name), Cells.of(elided(title, 18), column_table.nodes[title][others])]
        if graph.weights is not None:
            cells.insert(1, Cells.of(elided(network.weight_name, 12), column_table.edges[WEIGHT][edges]))
        return cls(column_table, node, values, others, cells)


class Inspector(QWidget):
    picked = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._inspected: _Inspected | None = None
        self.values, self.neighbours = ListView("Values of the selected node"), ListView("Neighbours")
        self.values.setSelectionMode(ListView.SelectionMode.NoSelection)
        self.neighbours.setSelectionMode(ListView.SelectionMode.SingleSelection)
        self.tabs, pages = QTabBar(expanding=False, usesScrollButtons=False), QStackedWidget()
        self.tabs.setAccessibleName("Selected node")
        self.tabs.setElideMode(Qt.TextElideMode.ElideMiddle)
        for page in (self.values, self.neighbours):
            self.tabs.addTab("")
            pages.addWidget(page)
        close = icon_button("close", "Select nothing", lambda: bench.document.select(Selection()))
        self.setLayout(column(row(self.tabs, STRETCH, close, gap=0), pages, gap=0))
        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        self.neighbours.clicked.connect(self._go_to)
        self.neighbours.activated.connect(self._go_to)
        bench.document.selected.connect(self._refresh)
        bench.scene_controller.columns_changed.connect(self._refresh)

    @property
    def node(self) -> int | None:
        selection = self._bench.document.selection
        return int(selection.nodes[0]) if len(selection) == len(selection.nodes) == 1 else None

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _refresh(self) -> None:
        column_table, node = self._bench.scene_controller.scene.column_table, self.node
        if not self.isVisible() or node is None or column_table.network.graph is not self._bench.document.network.graph:
            return

        def work(_: Progress) -> _Inspected:
            return _Inspected.of(column_table, node)

        self._bench.jobs.enqueue("inspector", Task(work, self._show), is_small(column_table.network))

    def _show(self, inspected: _Inspected) -> None:
        self._inspected, network, values = inspected, inspected.column_table.network, inspected.values
        label = network.labels[inspected.node]
        self.tabs.setTabText(0, literal(elided(label, 18)))
        self.tabs.setTabToolTip(0, tooltip(label))
        self.tabs.setTabText(1, pluralise(len(np.unique(inspected.neighbours)), "neighbour"))
        cells = [
            Cells("column", lambda line: values[line][0]),
            Cells("value", lambda line: values[line][1]),
            Cells("rank", lambda line: values[line][2], numeric=True),
        ]
        self.values.show_rows(cells, len(values))
        self.neighbours.show_rows(inspected.neighbour_cells, len(inspected.neighbours))
        self.neighbours.mark([])

    def _go_to(self) -> None:
        inspected, lines = self._inspected, self.neighbours.selectionModel().selectedRows()
        if inspected and lines and inspected.column_table.network.graph is self._bench.document.network.graph:
            self._bench.document.select(Selection.of(Part.NODES, [inspected.neighbours[lines[0].row()]]))
            self.picked.emit()
