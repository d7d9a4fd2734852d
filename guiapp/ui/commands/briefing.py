"""One click for the opening question."""

from __future__ import annotations

from typing import Any

from guiapp import briefing
from guiapp.model import Progress
from guiapp.ui.briefing.export import illustrated, save_briefing
from guiapp.ui.briefing.page import briefing_parts, page_of
from guiapp.ui.briefing.view import BriefingView
from guiapp.ui.commands.registry import Command
from guiapp.ui.state.filter.filters import describe
from guiapp.ui.state.jobs import Task
from guiapp.ui.widgets import dialogs
from guiapp.ui.workspace import Workspace

_QUEUE = "briefing"
_FORMATS = {"Web page": (".html",), "PDF": (".pdf",)}


class BriefingCommands:
    def __init__(self, window: Workspace) -> None:
        self._window, self._bench, self._document = window, window.bench, window.bench.document
        self.view = BriefingView(self._save, self._write)
        self.view.setParent(window)
        self.view.hide()
        self._written: briefing.Briefing | None = None
        self._setting: dict[str, Any] = {}
        self._document.replaced.connect(self._forget)
        self._document.changed.connect(lambda: self.view.set_stale(not self._is_current()))

    def command(self) -> Command:
        return Command(
            "briefing",
            briefing.QUESTION,
            self._show,
            ["Ctrl+B"],
            "text-box-search-outline",
            lambda: self._document.network.edge_count and self._window.canvas.ready,
            short="Briefing",
            about="report briefing summary overview html pdf",
        )

    def _current_setting(self) -> dict[str, Any]:
        values = self._document.starting_values(briefing.FULLEST)
        return {parameter.name: values[parameter.name] for parameter in briefing.PARAMETERS}

    def _is_current(self) -> bool:
        network = self._document.network
        written = self._written.network if self._written else None
        same = written is not None and written.graph is network.graph and written.labels is network.labels
        return same and self._setting == self._current_setting()

    def _show(self) -> None:
        if self._is_current():
            self._window.stack.cover(self.view, "Briefing")
            self.view.setFocus()
        elif _QUEUE not in self._bench.jobs.queues:
            self._write()

    def _write(self) -> None:
        network, setting, document = self._document.snapshot(), self._current_setting(), self._document
        name = document.origin.title + (f" ({view})" if (view := describe(document.contents.filters)) else "")

        def work(progress: Progress) -> tuple[briefing.Briefing, str]:
            written = illustrated(
                briefing.prepare(network, name, setting, progress.part(0, 0.8)), progress.part(0.8, 1)
            )
            return written, page_of(briefing_parts(written))

        def finish(outcome: tuple[briefing.Briefing, str]) -> None:
            self._written, self._setting = outcome[0], setting
            self.view.page.setHtml(outcome[1])
            self.view.set_stale(not self._is_current())
            self._window.stack.cover(self.view, "Briefing")
            self.view.setFocus()

        self._bench.jobs.start(_QUEUE, Task(work, finish, "Writing the briefing"))

    def _save(self) -> None:
        files, written = self._bench.files, self._written
        path = dialogs.ask_destination(self._window, "Save the briefing", files.suggestion(" briefing.html"), _FORMATS)
        if written and path:
            files.export(path, lambda _: save_briefing(written, path))

    def _forget(self) -> None:
        self._bench.jobs.drop(_QUEUE)
        self._written = None
