"""The runs in progress: the one in front, which the window follows, and those that go on in the background."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from guiapp.model import Network, Progress, Result
from guiapp.model.timeline import Timeline
from guiapp.ui.state.document import Document
from guiapp.ui.state.filter.filters import switched_on
from guiapp.ui.state.filter.views import Results, cut, with_known_graph
from guiapp.ui.state.jobs import Jobs
from guiapp.ui.state.runs import computing
from guiapp.ui.state.runs.active_run import ActiveRun, Role
from guiapp.ui.state.runs.run import Request, Run


class Running(QObject):
    previewed = Signal(object)  # these three carry an ActiveRun
    polled = Signal(object)
    ended = Signal(object)

    def __init__(self, document: Document, jobs: Jobs, scheduler: Callable[[], str]) -> None:
        super().__init__()
        self._document, self._jobs, self._scheduler = document, jobs, scheduler
        self.all: list[ActiveRun] = []

    @property
    def front(self) -> ActiveRun | None:
        return next((active for active in self.all if active.role in (Role.ASKED, Role.FOLLOWING)), None)

    def start(self, request: Request, role: Role, replacing: Run | None = None) -> ActiveRun:
        network = self._document.snapshot()
        return self._start(request, role, self._blank(request, network), replacing, lambda: network)

    def start_update(self, old: Run, results: Results) -> ActiveRun:
        """On the network as it now is, under the filters that the old run had."""
        contents = self._document.contents
        if old.filters == switched_on(contents.filters):
            return self.start(old.request, Role.UPDATING, old)

        def network() -> Network:
            view = cut(contents.whole, old.filters, results)
            return with_known_graph(view.network, [contents.whole]) if view else contents.whole

        run = replace(self._blank(old.request, old.result.network), filters=old.filters)
        return self._start(old.request, Role.UPDATING, run, old, network)

    def stop(self, active: ActiveRun | None) -> None:
        """Keeps what it has so far."""
        if active:
            self._jobs.stop(active.queue)

    def drop(self, active: ActiveRun) -> None:
        self._jobs.drop(active.queue)
        self.all.remove(active)

    def _blank(self, request: Request, network: Network) -> Run:
        contents = self._document.contents
        files = computing.files_read(request, contents.setting.demand)
        filters = switched_on(contents.filters)
        return Run(
            Result("", network=network), Timeline(network), False, filters=filters, basis=contents.basis, files=files
        )

    def _start(
        self, request: Request, role: Role, run: Run, replacing: Run | None, find_network: Callable[[], Network]
    ) -> ActiveRun:
        demand, scheduler = self._document.setting.demand, "" if role is Role.FOLLOWING else self._scheduler()

        def compute(progress: Progress) -> Result:
            network = find_network()
            if run.result.network is not network:
                run.timeline = Timeline(network)
            watched = replace(progress, on_step=run.timeline.append)
            return computing.compute(request, network, demand, watched, scheduler)

        active = ActiveRun(request, run, role, compute, replacing)
        active.previewed.connect(self.previewed)
        active.polled.connect(self.polled)
        active.ended.connect(self._end)
        self.all.append(active)
        self._jobs.start(active.queue, active.task(computing.expected_seconds(request, run.result.network)))
        return active

    def _end(self, active: ActiveRun) -> None:
        self.all.remove(active)
        self.ended.emit(active)
