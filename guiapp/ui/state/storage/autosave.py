"""Keeps unsaved work in a file of its own, and finds what a crashed Rushmap left behind."""

from __future__ import annotations

import time
import uuid
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLockFile, QObject, QTimer

from guiapp import formats
from guiapp.model import Progress, RushmapError
from guiapp.ui.state.document import Document
from guiapp.ui.state.jobs import Jobs, Task
from guiapp.ui.state.messages import Message, Messages, Tone
from guiapp.ui.state.storage.files import Files
from guiapp.ui.state.storage.origin import Origin
from guiapp.ui.state.storage.projects import Opened
from guiapp.ui.state.storage.settings import home

QUEUE = "autosave"
_RECOVERED = " (recovered)"
_DELAY_MS = 3000
_LARGE_DELAY_MS = 30_000
_ABANDONED_SECONDS = 3600
_LARGE = 100_000  # edges


class Autosave(QObject):
    def __init__(self, document: Document, files: Files, jobs: Jobs, messages: Messages) -> None:
        super().__init__()
        self._document, self._files, self._jobs, self._messages = document, files, jobs, messages
        self._folder = home() / "autosave"
        self._path = self._folder / f"{uuid.uuid4().hex}.rushmap"
        self._lock = _lock_of(self._path)  # held while this Rushmap lives, so that another leaves the file alone
        self._wanted = self._warned = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._write)
        files.work_changed.connect(self._schedule)

    def orphans(self) -> list[Path]:
        """Autosaves whose Rushmap is no longer running, newest first."""
        for scrap in self._folder.glob(".*.tmp"):  # left by a kill in mid-write
            with suppress(OSError):
                if time.time() - scrap.stat().st_mtime > _ABANDONED_SECONDS:
                    scrap.unlink()
        found = []
        for path in self._folder.glob("[!.]*.rushmap"):
            if (lock := _lock_of(path)).tryLock(0):
                lock.unlock()
                found.append(path)
        return sorted(found, key=lambda path: -path.stat().st_mtime)

    def recover(self, orphan: Path, then: Callable[[], None]) -> None:
        def work(progress: Progress) -> Opened:
            project = formats.load_project(orphan, progress)
            origin = _recovered_origin(project.extra)
            return replace(Opened.from_project(project, origin), unsaved=True)

        def take_over() -> None:
            with suppress(OSError):
                self._lock.tryLock(0)
                orphan.replace(self._path)
            then()

        self._files.load("Recovering", work, take_over)

    def discard(self, path: Path) -> None:
        with suppress(OSError):
            path.unlink()

    def flush(self) -> None:
        """Writes any unsaved work now, in this thread: the process is about to be ended from outside."""
        self._timer.stop()
        self._wanted = self._files.unsaved
        if self._wanted:
            self._jobs.abandon(QUEUE)  # or it might put its older work in the place of this
            with suppress(RushmapError):
                self._writer()(Progress())

    def close(self) -> None:
        self._timer.stop()
        self._wanted = False
        self.discard(self._path)
        self._lock.unlock()

    def _schedule(self) -> None:
        self._wanted = self._files.unsaved
        if not self._wanted:
            self._timer.stop()
            self._jobs.drop(QUEUE)
            self.discard(self._path)
        elif not self._timer.isActive():
            self._timer.start(_LARGE_DELAY_MS if self._document.contents.basis.edge_count > _LARGE else _DELAY_MS)

    def _write(self) -> None:
        self._jobs.enqueue(QUEUE, Task(self._writer(), self._reassure, failed=self._warn))

    def _writer(self) -> Callable[[Progress], None]:
        work = self._files.work()
        work = replace(work, extra={**work.extra, **_origin_data(self._document.origin)})
        with suppress(OSError):  # writing then fails too, and names the cause
            self._folder.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)

        def write(progress: Progress) -> None:
            try:
                formats.save_project(work.project(), self._path, progress)
            finally:
                if not self._wanted:  # saved or closed meanwhile
                    self.discard(self._path)

        return write

    def _reassure(self, _: None) -> None:
        self._warned = False
        self._messages.dismiss(QUEUE)

    def _warn(self, reason: str) -> None:
        if not self._warned:
            self._warned = True
            self._messages.post(
                Message(f"Autosave is not working, so save your work. {reason}", Tone.PROBLEM, topic=QUEUE)
            )


def _origin_data(origin: Origin) -> dict[str, Any]:
    path = origin.path and str(origin.path.absolute())
    choices = {name: str(value) if isinstance(value, Path) else value for name, value in origin.choices.items()}
    place = {"path": path, "choices": choices, "is_project": origin.is_project, "version": origin.version}
    return {"title": origin.title.removesuffix(_RECOVERED), "origin": place}


def _recovered_origin(extra: Mapping[str, Any]) -> Origin:
    title, place = str(extra.get("title", "Untitled")).removesuffix(_RECOVERED) + _RECOVERED, extra.get("origin")
    if not isinstance(place, dict) or not isinstance(place.get("path"), str):
        return Origin(title)
    choices = place["choices"] if isinstance(place.get("choices"), dict) else {}
    return Origin(title, Path(place["path"]), choices, bool(place.get("is_project")), str(place.get("version")))


def _lock_of(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old
    return lock
