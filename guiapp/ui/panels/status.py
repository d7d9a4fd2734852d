"""The status bar: what the network is, what the mouse will do, and what is running."""

from __future__ import annotations

from PySide6.QtWidgets import QProgressBar, QSizePolicy, QStatusBar

from guiapp.kernels.compiler import ONLY_ONCE
from guiapp.model import pluralise
from guiapp.model.time_left import roughly
from guiapp.ui.picture.sentences import elided
from guiapp.ui.state.jobs import Job
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import button, holding, label, row
from guiapp.ui.widgets.look import GAP, ROOM

_PATIENCE = 0.15  # seconds before a job is worth mentioning
_LONG_SECONDS = 3  # a job that takes longer says how long
_VISIBLE_SHARE = 0.005
_BAR = 140  # pixels
_LONGEST = 40  # letters


class StatusBar(QStatusBar):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.setSizeGripEnabled(False)
        self.setFixedHeight(30)
        self.facts, self.hint, self.doing = label(), label(kind="muted"), label()
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName("Progress")
        self.bar.setFixedWidth(_BAR)
        self.cancel_button = button("Cancel", self.cancel, "link")
        self.job = holding(row(self.doing, self.bar, self.cancel_button))
        layout = row(self.facts, holding(row(self.hint)), self.job, gap=2 * ROOM)
        layout.setContentsMargins(GAP, 0, GAP, 0)
        layout.setStretch(1, 1)
        self.addPermanentWidget(holding(layout), 1)
        bench.jobs.changed.connect(self._show_job)
        bench.document.changed.connect(self._show_facts)
        bench.document.selected.connect(self._show_facts)
        self._show_facts()
        self._show_job()

    def cancel(self) -> None:
        """Stops the newest job."""
        if queues := list(self._bench.jobs.visible()):
            self._bench.jobs.stop(queues[-1])

    def _show_facts(self) -> None:
        document = self._bench.document
        chosen = [
            pluralise(len(rows), noun)
            for rows, noun in ((document.selection.nodes, "node"), (document.selection.edges, "edge"))
            if len(rows)
        ]
        self.facts.setText(document.network.describe() + (f" · {' and '.join(chosen)} selected" if chosen else ""))

    @staticmethod
    def _standing(job: Job) -> list[str]:
        if job.waits_for_compiler:
            return [ONLY_ONCE]
        left = job.seconds_left
        told = [f"{roughly(left)} left"] if left is not None and left + job.seconds > _LONG_SECONDS else []
        return [
            *([elided(job.text, _LONGEST)] if job.text else []),
            *([f"{job.fraction:.0%}"] * (job.fraction >= _VISIBLE_SHARE)),
            *told,
        ]

    def _show_job(self) -> None:
        jobs = [job for job in self._bench.jobs.visible().values() if job.seconds > _PATIENCE]
        self.job.setVisible(bool(jobs))
        self.hint.setVisible(not jobs)
        if not jobs:
            return
        job = jobs[-1]
        words = [elided(job.task.title, _LONGEST), *self._standing(job)]
        self.doing.setText(" · ".join(words) + (f" (and {len(jobs) - 1} more)" if len(jobs) > 1 else ""))
        self.bar.setMaximum(_BAR if job.fraction >= _VISIBLE_SHARE else 0)
        if (value := round(_BAR * job.fraction)) != self.bar.value():
            self.bar.setUpdatesEnabled(False)  # or it repaints at once, and with it all of the window that has changed
            self.bar.setValue(value)
            self.bar.setUpdatesEnabled(True)
