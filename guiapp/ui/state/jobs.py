"""Work off the GUI thread.

Jobs run in named queues, one at a time in each. A worker only writes to its job's fields, and a timer in the GUI
thread reads them: that throttles progress, and no slot can end up running in the worker.
"""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

# These two import each other, so jobs that were the first to need them, at the same moment, could fail.
import scipy.linalg
import scipy.sparse  # noqa: F401
from PySide6.QtCore import QObject, QThread, QTimer, Signal

from guiapp.kernels.compiler import compiling
from guiapp.model import Cancelled, Network, Progress, RushmapError
from guiapp.model.pool import STACK_BYTES
from guiapp.model.time_left import TimeLeft

_POLL_MS = 40
_INSTANT = 3000  # nodes plus edges for which preparing a view takes less than a frame


def is_small(network: Network) -> bool:
    return network.node_count + network.edge_count <= _INSTANT


def _nothing(*_: Any) -> None:
    pass


@dataclass(frozen=True)
class Task:
    """``work`` runs in a thread; the rest are called in the GUI thread."""

    work: Callable[[Progress], Any]
    done: Callable[[Any], None] = _nothing
    title: str = ""  # a task with a title shows its progress, and can be cancelled
    failed: Callable[[str], None] | None = None  # by default the refusal goes to a banner
    previewed: Callable[[Any], None] = _nothing
    polled: Callable[[Job], None] = _nothing
    stopped: Callable[[], None] = _nothing  # by the user
    outlives_window: bool = False  # closing the window waits for it: for writing files
    expected: float | None = None  # seconds


class Job(QThread):
    def __init__(self, task: Task) -> None:
        super().__init__()
        self.setStackSize(STACK_BYTES)
        self.task = task
        self.started_at = time.monotonic()
        self.fraction, self.text = 0.0, ""
        self.seconds_left: float | None = task.expected
        self._time_left, self._measured_from = TimeLeft(task.expected), 0.0
        self.previews: list[Any] = []
        self.over = False
        self.answer: Any = None
        self.error: BaseException | None = None
        self.progress = Progress(on_update=self._take_update, on_preview=self._take_preview)

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started_at

    @property
    def waits_for_compiler(self) -> bool:
        return compiling()

    def estimate_time_left(self) -> None:
        if self.waits_for_compiler:  # which says nothing about the rest
            self._time_left, self._measured_from = TimeLeft(self.task.expected), self.seconds
        self.seconds_left = self._time_left.estimate(self.seconds - self._measured_from, self.fraction)

    def _take_update(self, fraction: float, text: str) -> None:
        self.fraction, self.text = fraction, text

    def _take_preview(self, preview: Any) -> None:
        self.previews[:] = [preview]

    def run(self) -> None:
        try:
            self.answer = self.task.work(self.progress)
        except (Exception, Cancelled) as error:
            self.error = error
        finally:
            self.over = True


class Jobs(QObject):
    changed = Signal()
    refused = Signal(str)
    crashed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.queues: dict[str, Job] = {}
        self._waiting: dict[str, Task] = {}
        self._alive: list[Job] = []  # dropped jobs too, until their threads end
        self._closed = False
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    @property
    def idle(self) -> bool:
        return not self._alive

    def start(self, queue: str, task: Task) -> None:
        """Supersedes the queue's job, whose answer is dropped."""
        self.drop(queue)
        if self._closed:
            return
        job = self.queues[queue] = Job(task)
        self._alive.append(job)
        job.finished.connect(self._reap)
        job.start()
        if not self._timer.isActive():
            self._timer.start()

    def enqueue(self, queue: str, task: Task, instant: bool = False) -> None:
        """Follows the queue's job, in place of any that waited: a stream of changes still gives a stream of answers.

        An ``instant`` task takes less time than a frame, and is simply done now.
        """
        if instant:
            self.drop(queue)
            task.done(task.work(Progress()))
        elif queue in self.queues:
            self._waiting[queue] = task
        else:
            self.start(queue, task)

    def drop(self, queue: str) -> None:
        """Takes effect at once: the thread ends when it next checks, and its answer is ignored."""
        self._waiting.pop(queue, None)
        if job := self.queues.pop(queue, None):
            job.progress.stop.set()

    def abandon(self, queue: str) -> None:
        """As ``drop``, but returns only when the thread has ended."""
        job = self.queues.get(queue)
        self.drop(queue)
        if job:
            job.wait()

    def stop(self, queue: str) -> None:
        """The user's cancel, which keeps what there is so far."""
        if job := self.queues.get(queue):
            self.drop(queue)
            self._hand_over_preview(job)
            job.task.stopped()
            self.changed.emit()

    def visible(self) -> dict[str, Job]:
        return {queue: job for queue, job in self.queues.items() if job.task.title}

    def close(self) -> None:
        self._closed = True
        self._timer.stop()
        self.queues.clear()
        for job in self._alive:
            if not job.task.outlives_window:
                job.progress.stop.set()

    def wait(self, patience_ms: int) -> bool:
        """After ``close``: whether every thread has ended. Files being written are waited for however long."""
        ended = [job.wait() if job.task.outlives_window else job.wait(patience_ms) for job in self._alive]
        while self._waiting:
            if (task := self._waiting.popitem()[1]).outlives_window:
                task.work(Progress())
        return all(ended)

    def _hand_over_preview(self, job: Job) -> None:
        if job.previews:
            job.task.previewed(job.previews.pop())

    def _poll(self) -> None:
        for job in list(self.queues.values()):
            if job in self.queues.values():
                self._hand_over_preview(job)
                job.estimate_time_left()
                job.task.polled(job)
        if not self.queues:
            self._timer.stop()
        self.changed.emit()

    def _reap(self) -> None:
        """One job for each ``finished`` signal, so that the window breathes between answers that come together."""
        if job := next((job for job in self._alive if job.over), None):
            self._retire(job)

    def _retire(self, job: Job) -> None:
        job.wait()
        self._alive.remove(job)
        job.progress = Progress()  # breaks the cycle, so that the job and its answer are freed promptly
        queue = next((queue for queue, current in self.queues.items() if current is job), None)
        if queue is None:
            return
        del self.queues[queue]
        if waiting := self._waiting.get(queue):
            self.start(queue, waiting)
        self._deliver(job)
        self.changed.emit()

    def _deliver(self, job: Job) -> None:
        fail = job.task.failed or self.refused.emit
        if job.error is None:
            job.task.done(job.answer)
        elif isinstance(job.error, RushmapError):
            fail(str(job.error))
        elif isinstance(job.error, MemoryError):
            fail("There is not enough memory for that.")
        else:
            job.task.stopped()
            self.crashed.emit(job.error)
