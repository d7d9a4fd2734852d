"""Opening and saving, as jobs. A failure leaves the open network as it was."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, Signal

from guiapp import formats, methods
from guiapp.model import Progress, style
from guiapp.ui.state import edits
from guiapp.ui.state.document import Document
from guiapp.ui.state.jobs import Jobs, Task
from guiapp.ui.state.layout_runner import LayoutRunner
from guiapp.ui.state.messages import Message, Messages, Tone
from guiapp.ui.state.positions import within_reach
from guiapp.ui.state.runs.active_run import ActiveRun, State
from guiapp.ui.state.runs.analysis import Analysis
from guiapp.ui.state.runs.run import Request
from guiapp.ui.state.scene_controller import SceneController
from guiapp.ui.state.storage.extras import Extras
from guiapp.ui.state.storage.origin import Origin, version_of, weighting_of
from guiapp.ui.state.storage.projects import Opened, Work
from guiapp.ui.state.storage.settings import Settings

OPENING, _SAVING = "open", "save"
_COSTLY_SECONDS = 10


class Files(QObject):
    imported = Signal()  # a network has been opened that is no project
    refused = Signal(object, str)  # a path, and why it could not be opened
    new_window_wanted = Signal(object)  # an Opened
    work_changed = Signal()  # anything that a project holds

    def __init__(
        self,
        document: Document,
        analysis: Analysis,
        scene_controller: SceneController,
        layout_runner: LayoutRunner,
        jobs: Jobs,
        messages: Messages,
        settings: Settings,
        extras: Extras,
    ) -> None:
        super().__init__()
        self._document, self._analysis, self._scene_controller, self._layout_runner = (
            document,
            analysis,
            scene_controller,
            layout_runner,
        )
        self._jobs, self._messages, self._settings = jobs, messages, settings
        self._extras = extras
        self._revision = self._openings = 0
        self._saved_trimmings: tuple[Any, ...] = ()
        document.history.indexChanged.connect(self._count_change)
        for signal in (analysis.runs_changed, analysis.progressed, scene_controller.appearance_changed, extras.changed):
            signal.connect(self.work_changed)

    @property
    def edited(self) -> bool:
        return self._document.edited or edits.QUEUE in self._jobs.queues

    @property
    def unfinished(self) -> list[ActiveRun]:
        """The runs in progress that would be a loss."""
        return [active for active in self._analysis.active.all if active.is_work]

    @property
    def unsaved(self) -> bool:
        """The setting, filters, appearance and quick results count only once there is a project to keep them in."""
        if self.edited or self.unfinished:
            return True
        if self._document.origin.is_project:
            return self._document.unsaved or self._trimmings() != self._saved_trimmings
        return any(run.result.seconds > _COSTLY_SECONDS for run in self._analysis.runs)

    def _trimmings(self) -> tuple[Any, ...]:
        """What a project holds that undo knows nothing of."""
        return (self._scene_controller.appearance, self._extras.dump(), *(run.result for run in self._analysis.runs))

    def _count_change(self) -> None:
        self._revision += 1
        self.work_changed.emit()

    def suggestion(self, ending: str) -> Path:
        """A name for a new file, beside the open one."""
        origin = self._document.origin
        folder = next((path.parent for path in [origin.path, *self._settings.recent()] if path), Path())
        name = (origin.path.name if origin.path else origin.title).removeprefix("out.")  # KONECT's extension
        return folder / (re.sub(r'[\\/:*?"<>|]', "-", Path(name).stem if origin.path else name) + ending)

    def open(self, path: Path, choices: Mapping[str, Any] | None = None) -> None:
        """``choices`` are the reader's, with ``directed``."""
        choices = choices or {}

        def work(progress: Progress) -> Opened:
            if formats.is_project(path):
                origin = Origin.of_project(path)  # first, so that a change during the reading is noticed too
                return Opened.from_project(formats.load_project(path, progress), origin)
            origin = Origin(path.name, path, choices, version=version_of(path))
            return Opened(formats.read(path, progress, **choices), origin)

        self.load(f"Reading {path.name}", work, failed=lambda reason: self.refused.emit(path, reason))

    def load(
        self,
        title: str,
        work: Callable[[Progress], Opened],
        then: Callable[[], object] | None = None,
        failed: Callable[[str], None] | None = None,
    ) -> None:
        revision = self._revision
        self._messages.dismiss(OPENING)

        def adopt(opened: Opened) -> None:
            self.adopt(opened)
            if opened.appearance is None:
                self.colour_if_quick()
            if then:
                then()

        def arrive(opened: Opened) -> None:
            if revision == self._revision or not self.unsaved:
                return adopt(opened)
            text = f"{opened.origin.title} is ready, but you have edited the open network meanwhile."
            self._messages.post(Message(text, offers={"Discard edits and open": lambda: adopt(opened)}, topic=OPENING))

        self._jobs.start(OPENING, Task(work, arrive, title, failed))

    def adopt(self, opened: Opened) -> None:
        network, origin = within_reach(opened.network), replace(opened.origin, weighting=weighting_of(opened.network))
        self._openings += 1
        self._jobs.drop(OPENING)
        self._jobs.drop(edits.QUEUE)
        self._messages.clear()
        self._document.open(opened.contents(), origin, placed=network.positions is not None or not network.node_count)
        self._analysis.restore(opened.runs, opened.shown)
        if opened.appearance:
            self._scene_controller.set_appearance(opened.appearance)
        self._extras.restore(opened.extra)
        self._saved_trimmings = self._trimmings()
        if opened.unsaved:
            self._document.mark_saved(None)
        is_placed = network.positions is not None and np.isfinite(network.positions).all()
        if network.node_count and (opened.appearance is None or not is_placed):
            self._layout_runner.complete(network)
        if origin.path:
            self._settings.remember(origin.path)
        for request in opened.unfinished:
            text = f"{methods.find(request.method).title} had not finished when this was saved."
            self._messages.post(Message(text, offers={"Run again": partial(self._analysis.run, request)}, topic=text))
        self.work_changed.emit()
        if opened.appearance is None:
            self.imported.emit()

    def colour_if_quick(self) -> None:
        """Gives a network that comes with neither results nor colours its first heatmap."""
        document, analysis = self._document, self._analysis
        if analysis.runs or style.COLOUR in document.network.node_style:
            return
        request = Request(methods.DEFAULT, document.starting_values(methods.find(methods.DEFAULT)))
        if analysis.is_quick_to_run(request):
            analysis.follow(request)

    def work(self) -> Work:
        """A run in progress is in it as far as it has come."""
        runs, shown = self._analysis.runs, self._analysis.shown
        begun = [active.run for active in self._analysis.active.all if active.state is State.PREVIEWING]
        return Work(
            self._document.settled(),
            self._scene_controller.appearance,
            (*runs, *(replace(run, result=run.so_far(), stopped=True) for run in begun)),
            [*runs, *begun].index(shown) if shown in [*runs, *begun] else None,
            tuple(active.request for active in self.unfinished),
            self._extras.dump(),
        )

    def would_overwrite_changes(self, path: Path) -> bool:
        """Whether this is the open project, and another window or program has written it since."""
        origin = self._document.origin
        return path == origin.path and f"{_SAVING} {path}" not in self._jobs.queues and origin.changed_elsewhere

    def save(self, path: Path, then: Callable[[], object] | None = None) -> None:
        self._document.hold_still()
        work, trimmings, revision, openings = self.work(), self._trimmings(), self._revision, self._openings

        def write(progress: Progress) -> Origin:
            formats.save_project(work.project(), path, progress)
            return replace(Origin.of_project(path), weighting=weighting_of(work.contents.network))

        def finish(origin: Origin) -> None:
            self._settings.remember(path)
            self._messages.dismiss(_SAVING)
            self._messages.done(f"Saved {path.name}.")
            if self._openings != openings:
                return
            self._document.origin, self._saved_trimmings = origin, trimmings
            self._document.mark_saved(work.contents)
            self.work_changed.emit()
            if then and revision == self._revision:
                then()

        def refuse(reason: str) -> None:
            self._messages.post(Message(f"Not saved. {reason}", Tone.PROBLEM, topic=_SAVING))

        cancelled = partial(refuse, "It was cancelled.")
        task = Task(write, finish, f"Saving {path.name}", refuse, stopped=cancelled, outlives_window=True)
        self._jobs.enqueue(f"{_SAVING} {path}", task)

    def export(self, path: Path, work: Callable[[Progress], tuple[str, ...] | None]) -> None:
        """``work`` writes the file and may return notes."""

        def finish(notes: tuple[str, ...] | None) -> None:
            self._messages.done(f"Exported {path.name}.", notes or ())

        self._jobs.enqueue(f"export {path}", Task(work, finish, f"Exporting {path.name}", outlives_window=True))
