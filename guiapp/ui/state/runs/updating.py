"""Brings runs that are out of date up to date, one after another, in the background."""

from __future__ import annotations

from collections.abc import Sequence

from guiapp import methods
from guiapp.ui.state.document import Document
from guiapp.ui.state.runs.active_run import ActiveRun, Role, State
from guiapp.ui.state.runs.analysis import Analysis
from guiapp.ui.state.runs.run import Run


class Updating:
    def __init__(self, document: Document, analysis: Analysis) -> None:
        self._analysis = analysis
        self._waiting: list[Run] = []
        document.replaced.connect(lambda: self._waiting.clear())
        analysis.active.ended.connect(self._take_end)

    def update(self, runs: Sequence[Run]) -> None:
        self._waiting += [run for run in runs if run not in self._waiting and run.result.method in methods.NAMES]
        self._start_next()

    def _take_end(self, active: ActiveRun) -> None:
        if active.role is Role.UPDATING and active.state is State.STOPPED:
            self._waiting.clear()
        self._start_next()

    def _start_next(self) -> None:
        analysis = self._analysis
        while self._waiting and not any(active.role is Role.UPDATING for active in analysis.active.all):
            if (run := self._waiting.pop(0)) in analysis.runs:
                analysis.active.start_update(run, {each.key: each.result for each in analysis.runs})
