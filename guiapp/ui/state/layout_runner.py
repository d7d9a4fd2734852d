"""Runs layouts, showing them as they move."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QObject, Signal

from guiapp import layout
from guiapp.model import Floats, Ints, Network, Progress
from guiapp.ui.state.document import Document
from guiapp.ui.state.jobs import Jobs, Task

QUEUE = "layout"


class LayoutRunner(QObject):
    started = Signal()
    finished = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__()
        self._document, self._jobs = document, jobs
        self._automatic: Floats | None = None
        document.about_to_edit.connect(self._stop)
        document.replaced.connect(self._drop)

    @property
    def untouched(self) -> bool:
        """Whether the positions are still those that Rushmap chose by itself, which it may therefore improve on."""
        return self._document.network.positions is self._automatic and QUEUE not in self._jobs.queues

    def arrange(self, name: str, values: Floats | None = None) -> None:
        self._stop()
        network = self._document.network
        self._start(lambda progress: layout.arrange(name, network, progress, values), undoable=True)
        self.started.emit()

    def draw_apart(self, clusters: Ints) -> None:
        network, values, untouched = self._document.network, np.where(clusters < 0, np.nan, clusters), self.untouched
        self._stop()
        self._start(lambda progress: layout.arrange("clusters", network, progress, values), True, untouched)
        self.started.emit()

    def tidy(self, nodes: Ints) -> None:
        """The view stays as it is, since most of the drawing does."""
        self._stop()
        network = self._document.network
        self._start(lambda progress: layout.tidy(network, nodes, progress), undoable=True)

    def complete(self, as_read: Network) -> None:
        """The first layout is part of opening, not an edit."""
        self._document.begin_first_layout(as_read)
        self._start(lambda progress: layout.complete(as_read, progress), False, automatic=as_read.positions is None)
        self.started.emit()

    def adopt(self, whole: Network) -> None:
        """Takes the positions of this version of the whole network, and finds places for the nodes that have none."""

        def finish(positioned: Network) -> None:
            self._document.edit_whole("positions", lambda _: positioned)
            self.started.emit()

        self._stop()
        task = Task(lambda progress: layout.with_completion(whole, layout.complete(whole, progress)), finish, "Layout")
        self._jobs.start(QUEUE, task)

    def _start(self, work: Callable[[Progress], Floats], undoable: bool, automatic: bool = False) -> None:
        document = self._document

        def finish(positions: Floats) -> None:
            document.show_moving(positions)
            document.settle(undoable)
            if automatic:
                self._automatic = document.network.positions
            self.finished.emit()

        def refuse(reason: str) -> None:
            document.settle(undoable)
            self._jobs.refused.emit(reason)

        self._jobs.start(
            QUEUE, Task(work, finish, "Layout", refuse, document.show_moving, stopped=lambda: document.settle(undoable))
        )

    def _stop(self) -> None:
        self._jobs.stop(QUEUE)

    def _drop(self) -> None:
        self._jobs.drop(QUEUE)
