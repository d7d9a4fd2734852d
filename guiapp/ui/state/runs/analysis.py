"""Starts runs, keeps the finished ones, and knows which is shown."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Signal

from guiapp import methods
from guiapp.model import Result
from guiapp.ui.state.document import Document
from guiapp.ui.state.jobs import Jobs
from guiapp.ui.state.messages import Message, Messages, Tone
from guiapp.ui.state.runs.active_run import ActiveRun, Role, State
from guiapp.ui.state.runs.computing import expected_seconds, files_read
from guiapp.ui.state.runs.run import Request, Run
from guiapp.ui.state.runs.running import Running

TOPIC = "analysis"  # of messages about the run that is asked for
_QUICK_SECONDS = 0.7  # a measure that takes less follows every edit
_QUICK_TO_RUN = 5  # seconds; a method that is expected to take less may start without being asked twice
_ALWAYS_QUICK = 500  # nodes plus edges; a first run's time says little, as it may include compiling


class Analysis(QObject):
    presented = Signal()  # another kind of result is about to be shown, which the appearance should follow
    changed = Signal()  # the shown run, its result, or its standing
    requested = Signal(object)  # a Request that was started, or whose run was chosen
    steps_arrived = Signal()
    runs_changed = Signal()
    progressed = Signal()  # a run in progress has more that is worth keeping
    heard_from = Signal(object)  # these three carry an ActiveRun: it has started, or knows more of its time
    set_aside = Signal(object)  # it goes on in the background
    finished_unseen = Signal(object)

    def __init__(self, document: Document, jobs: Jobs, messages: Messages, scheduler: Callable[[], str]) -> None:
        super().__init__()
        self._document, self._messages = document, messages
        self.active = Running(document, jobs, scheduler)
        self.runs: list[Run] = []
        self.shown: Run | None = None
        self.predecessor: Run | None = None  # only while ``succeed`` is presenting the run that takes its place
        self.refusal = ""  # why the shown measure could not follow the last edit
        self.following: Request | None = None  # recomputed after each edit, while that is quick
        document.replaced.connect(self._forget)
        self.active.previewed.connect(self._take_preview)
        self.active.polled.connect(self._take_progress)
        self.active.ended.connect(self._take_end)

    @property
    def running(self) -> bool:
        return self.active.front is not None

    @property
    def asked(self) -> Request | None:
        """What the user is waiting for."""
        front = self.active.front
        return front.request if front and front.role is Role.ASKED else None

    @property
    def current(self) -> Run | None:
        """The shown run, if it is of the network as it now is."""
        return self.shown if self.shown and self.fits(self.shown) else None

    def fits(self, run: Run) -> bool:
        return run.result.network.graph is self._document.network.graph

    def is_outdated(self, run: Run) -> bool:
        """The network has been edited since. A run under other filters is not out of date."""
        return not self._document.contents.has_seen(run)

    def is_quick(self, run: Run) -> bool:
        """Whether it can be computed again after every change."""
        network = self._document.network
        if network.node_count + network.edge_count <= _ALWAYS_QUICK and not run.step_count:
            return True
        return run.result.seconds < _QUICK_SECONDS and not run.cut_short and self.is_quick_to_run(run.request)

    def expected_seconds(self, request: Request) -> float:
        return expected_seconds(request, self._document.network)

    def is_quick_to_run(self, request: Request) -> bool:
        return self.finished_run(request) is not None or self.expected_seconds(request) < _QUICK_TO_RUN

    def finished_run(self, request: Request) -> Run | None:
        """The run that has the answer already, for the network as it now is."""
        network, files = self._document.network, files_read(request, self._document.setting.demand)
        found = (run for run in reversed(self.runs) if self.fits(run) and run.files == files and run.answers(request))
        return next((run for run in found if run.holds_at(network.positions)), None)

    def every_run(self) -> list[Run]:
        """Those in progress too."""
        return [*self.runs, *(active.run for active in self.active.all)]

    def run(self, request: Request) -> None:
        """Shows the answer, and computes it only if no run has it or is working on it."""
        self._messages.dismiss(TOPIC)
        self._messages.forget_problems()
        self.requested.emit(request)
        if not self._document.network.node_count:
            self.follow(request)
            text = f"Draw or open a network: {methods.find(request.method).title} will follow as you draw."
            return self._messages.post(Message(text, Tone.DONE, topic=TOPIC))
        under_way = next(
            (each for each in self.active.all if self.fits(each.run) and each.request.same_as(request)), None
        )
        if under_way is None or under_way is not self.active.front:
            self.make_way()
        if known := self.finished_run(request):
            self.present(known, anew=True)
            self.refresh_names()
        elif under_way and under_way.role is not Role.UPDATING:
            self.bring_forward(under_way)
        else:
            self._take_progress(self.active.start(request, Role.ASKED))
            self.changed.emit()

    def follow(self, request: Request) -> None:
        """Compute this, as soon as there is something to compute it on, unless another run is asked for first."""
        self.following = request
        if self._document.network.node_count:
            self.active.start(request, Role.FOLLOWING)
            self.changed.emit()

    def stop(self) -> None:
        self.active.stop(self.active.front)

    def show(self, run: Run | None) -> None:
        self.make_way()
        self._messages.dismiss(TOPIC)
        self.present(run, anew=True)
        if run:
            self.requested.emit(run.request)

    def restore(self, runs: Sequence[Run], shown: Run | None) -> None:
        self.runs = list(runs)
        self.show(shown)
        self.runs_changed.emit()

    def amend(self, run: Run, result: Result) -> None:
        """The run stays the same run, with what the user has added to its result, such as names for its clusters."""
        run.result = result
        self.changed.emit()
        self.runs_changed.emit()

    def discard(self, run: Run) -> None:
        self.runs.remove(run)
        if run is self.shown:
            self.show(None)
        self.runs_changed.emit()

    def make_way(self) -> None:
        """The run in front gives up its place. One that has cost something goes on in the background."""
        if (front := self.active.front) is None:
            return
        if not front.is_work:
            return self.active.drop(front) if front.state is State.WAITING else self.active.stop(front)
        front.role, front.replacing = Role.BACKGROUND, None
        if self.shown is front.run:
            self.present(None, anew=True)
        self.set_aside.emit(front)

    def bring_forward(self, active: ActiveRun) -> None:
        """From the background."""
        active.role = Role.ASKED
        self._messages.dismiss(active.topic)
        if active.state is State.PREVIEWING:
            self.present(active.run, anew=True)
        self.changed.emit()

    def _take_preview(self, active: ActiveRun) -> None:
        if active.role is Role.ASKED:
            self.present(active.run, anew=self.shown is not active.run)

    def _take_progress(self, active: ActiveRun) -> None:
        if self.shown is active.run:
            self.steps_arrived.emit()
        if active.is_work and active.worth_saving.due():
            self.progressed.emit()
        self.heard_from.emit(active)

    def _take_end(self, active: ActiveRun) -> None:
        run, role = active.run, active.role
        self._messages.dismiss(active.topic)
        if role is Role.ASKED:
            self._messages.dismiss(TOPIC)
        if run.finished:
            self._record(run, active.replacing)
            if role in (Role.ASKED, Role.FOLLOWING) or (self.shown and self.shown is active.replacing):
                another = self.shown is None or self.shown.key != run.key
                if another and role is Role.FOLLOWING:
                    self.succeed(run)
                else:
                    self.present(run, anew=another or role is Role.ASKED)
                self.refresh_names()  # they may have changed while it ran
            elif role is Role.BACKGROUND and active.state is State.FINISHED:
                self.finished_unseen.emit(active)
        if active.state is State.REFUSED and role is Role.FOLLOWING:
            self.refusal = active.refusal
        elif active.state is State.REFUSED:
            self._messages.post(Message(active.refusal, Tone.PROBLEM, topic=TOPIC))
        self.changed.emit()
        self.progressed.emit()

    def _record(self, run: Run, replacing: Run | None) -> None:
        """It takes the place and the key of the run that it brings up to date, or of the same run made earlier."""
        if replacing not in self.runs:
            replacing = next((old for old in self.runs if run.supersedes(old)), None)
        if replacing:
            run.key = replacing.key
        self.runs = [run if old is replacing else old for old in self.runs] if replacing else [*self.runs, run]
        self.runs_changed.emit()

    def present(self, run: Run | None, anew: bool) -> None:
        """``anew`` has the appearance follow it."""
        self.shown, self.refusal = run, ""
        # A run with steps is a story being watched, or applied: an edit does not start it again.
        known = run is not None and run.result.method in methods.NAMES
        self.following = run.request if run and known and run.finished and not run.step_count else None
        if anew:
            self.presented.emit()
        self.changed.emit()

    def succeed(self, run: Run) -> None:
        """Shows a run that the user did not ask for: the shown method under other filters or another setting."""
        self.predecessor = self.shown
        self.present(run, anew=True)
        self.predecessor = None
        self.requested.emit(run.request)

    def refresh_names(self) -> None:
        """The values hold, but the sentences name nodes."""
        run = self.current
        renamed = run is not None and run.result.network.labels != self._document.network.labels
        quick = run is not None and run.result.seconds < _QUICK_TO_RUN and not run.cut_short
        if run and renamed and self.following and quick and not self.asked:
            self.make_way()
            self.active.start(self.following, Role.FOLLOWING, run)

    def _forget(self) -> None:
        for active in list(self.active.all):
            self.active.drop(active)
        self.restore([], None)
