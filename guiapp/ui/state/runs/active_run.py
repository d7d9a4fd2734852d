"""A run in progress, from its start to its answer, its refusal or its cancellation."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from guiapp import methods
from guiapp.model import Progress, Result
from guiapp.model.throttle import Throttle
from guiapp.ui.state.jobs import Job, Task
from guiapp.ui.state.runs.form_words import in_form_words
from guiapp.ui.state.runs.run import Request, Run

_WORK_SECONDS = 3
_SAVED_EVERY = 30  # seconds
_MUCH_SLOWER = 4  # times


class Role(Enum):
    ASKED = auto()  # the user is waiting for it, and sees its previews and steps
    FOLLOWING = auto()  # it brings the shown result up to date, unasked
    BACKGROUND = auto()  # it was asked for, but the user has turned to something else
    UPDATING = auto()  # it brings an earlier run up to date, unseen


class State(Enum):
    WAITING = auto()  # there is nothing to show yet
    PREVIEWING = auto()
    FINISHED = auto()
    STOPPED = auto()
    REFUSED = auto()


class ActiveRun(QObject):
    """Each signal carries the object itself."""

    previewed = Signal(object)
    polled = Signal(object)
    ended = Signal(object)

    def __init__(
        self, request: Request, run: Run, role: Role, compute: Callable[[Progress], Result], replacing: Run | None
    ) -> None:
        super().__init__()
        self.request, self.run, self.role, self.replacing, self._compute = request, run, role, replacing, compute
        self.title, self.queue = methods.find(request.method).title, f"analysis {run.key}"
        self.topic = f"run {run.key}"  # of messages about it
        self.state = State.WAITING
        self.refusal = ""
        self.seconds = 0.0
        self.seconds_left: float | None = None
        self.said: float | None = None  # the time left that the user has been told of
        self.worth_saving = Throttle(_SAVED_EVERY)

    @property
    def is_work(self) -> bool:
        """It has run for long enough that the user would mind losing it."""
        return self.role is not Role.FOLLOWING and self.seconds > _WORK_SECONDS

    @property
    def is_slower_than_said(self) -> bool:
        return self.said is None or (self.seconds_left or 0) > _MUCH_SLOWER * self.said

    @property
    def is_quicker_than_said(self) -> bool:
        return self.said is not None and self.seconds + (self.seconds_left or self.said) < self.said / 2

    def task(self, expected: float) -> Task:
        self.seconds_left = expected
        heard = (self._refuse, self._preview, self._poll, self._stop)
        return Task(self._compute, self._finish, self.title, *heard, expected=expected)

    def _preview(self, result: Result) -> None:
        if self.role in (Role.ASKED, Role.BACKGROUND):
            self.run.result, self.state = result, State.PREVIEWING
            self.previewed.emit(self)

    def _poll(self, job: Job) -> None:
        self.seconds, self.seconds_left = job.seconds, job.seconds_left
        self.polled.emit(self)

    def _finish(self, result: Result) -> None:
        self.run.result, self.run.finished, self.state = result, True, State.FINISHED
        self.ended.emit(self)

    def _stop(self) -> None:
        self._end_early(State.STOPPED)

    def _refuse(self, reason: str) -> None:
        self.refusal = in_form_words(reason, self.request.method)
        self._end_early(State.REFUSED)

    def _end_early(self, state: State) -> None:
        """What there is so far becomes the run's answer."""
        if self.state is State.PREVIEWING:
            self.run.result, self.run.finished, self.run.stopped = self.run.so_far(), True, True
        self.state = state
        self.ended.emit(self)
