"""Finished runs, with clusterings compared side by side."""

from __future__ import annotations

from dataclasses import dataclass

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem, QWidget

from guiapp.methods.clustering import comparison
from guiapp.model import Column, Progress
from guiapp.model.words import duration
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.picture.sentences import in_reading_order, with_short_labels
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.runs.run import Run
from guiapp.ui.state.runs.titles import run_title
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import STRETCH, button, column, combo, label, refill, row, style_table
from guiapp.ui.widgets.look import GAP, TIGHT

HEADER = ("run", "clusters", "singletons", "modularity", "NMI", "adj. Rand", "steps", "time", "sizes, or answer")


@dataclass(frozen=True)
class _Line:
    run: Run
    current: bool  # of the nodes and edges that are shown
    outdated: bool

    def cells(self, reference: Column | None) -> list[str]:
        result = self.run.result
        figures = comparison.describe(result) or {}
        cells = {name: f"{v:z.3f}" if isinstance(v, float) else cell_text(v) for name, v in figures.items()}
        cells |= {
            "run": run_title(self.run) + (" · out of date" if self.outdated else ""),
            "time": duration(result.seconds),
        }
        cells |= {
            "steps": f"{len(result.steps):,}",
            HEADER[-1]: cells.get("sizes") or with_short_labels(result.headline, result.network),
        }
        membership = comparison.membership(result)
        if self.current and membership is not None and reference is not None:
            agreement = comparison.agreement(membership, reference)
            cells |= {"NMI": f"{agreement.nmi:.3f}", "adj. Rand": f"{agreement.adjusted_rand:.3f}"}
        return [in_reading_order(cells.get(name, "")) for name in HEADER]


class RunsPanel(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._listed: list[Run] = []
        self.reference = combo("Agreement with")
        self.reference.setMinimumWidth(240)
        self.table = QTableWidget(0, len(HEADER))
        style_table(self.table, "Runs")
        self.table.setHorizontalHeaderLabels(HEADER)
        self.table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self._forget = button("Forget run", self._discard)
        bar = row(label("Agreement with"), self.reference, STRETCH, self._forget)
        bar.setContentsMargins(GAP, TIGHT, GAP, TIGHT)
        self.setLayout(column(bar, self.table, gap=0))
        self.table.itemSelectionChanged.connect(self._show_chosen)
        self.reference.currentIndexChanged.connect(self._refresh)
        bench.analysis.runs_changed.connect(self._refresh)
        bench.analysis.presented.connect(self._mark_shown)
        bench.scene_controller.columns_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        analysis, network = self._bench.analysis, self._bench.document.network
        lines = [_Line(run, analysis.fits(run), analysis.is_outdated(run)) for run in analysis.runs]
        references = [
            (run_title(line.run), membership)
            for line in lines
            if line.current and (membership := comparison.membership(line.run.result)) is not None
        ]
        references += [(f"attribute {name}", values) for name, values in network.node_attributes.items()]
        names, chosen = [name for name, _ in references], self.reference.currentText()
        refill(self.reference, names, names.index(chosen) if chosen in names else 0)
        reference = references[self.reference.currentIndex()][1] if references else None

        def work(_: Progress) -> list[tuple[Run, list[str]]]:
            return [(line.run, line.cells(reference)) for line in lines]

        self._bench.jobs.enqueue("comparison", Task(work, self._fill), is_small(network))

    def _fill(self, lines: list[tuple[Run, list[str]]]) -> None:
        self._listed = []  # so that filling shows no run
        self.table.setRowCount(len(lines))
        for line, (_, cells) in enumerate(lines):
            for place, text in enumerate(cells):
                self.table.setItem(line, place, QTableWidgetItem(text))
        for place in range(1, len(HEADER)):
            self.table.setColumnHidden(place, not any(cells[place] for _, cells in lines))
        self.table.resizeColumnsToContents()
        self._listed = [run for run, _ in lines]
        self._mark_shown()

    def _mark_shown(self) -> None:
        shown = self._bench.analysis.shown
        self._forget.setEnabled(shown in self._listed)
        if shown in self._listed:
            self.table.selectRow(self._listed.index(shown))
        else:
            self.table.clearSelection()

    def _show_chosen(self) -> None:
        analysis = self._bench.analysis
        for index in self.table.selectionModel().selectedRows():
            run = self._listed[index.row()] if index.row() < len(self._listed) else None
            if run is not analysis.shown and run in analysis.runs:
                analysis.show(run)

    def _discard(self) -> None:
        analysis = self._bench.analysis
        if analysis.shown in analysis.runs:
            analysis.discard(analysis.shown)
