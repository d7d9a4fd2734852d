"""Opening files, and saying how they were read."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QMenu, QWidget

from guiapp import formats
from guiapp.model.notes import is_warning
from guiapp.ui.commands.registry import Command, Keys, Menu
from guiapp.ui.commands.saving import Saving
from guiapp.ui.panels.importing.import_dialog import ImportDialog, ask_choices, table_preview
from guiapp.ui.state.jobs import Task
from guiapp.ui.state.messages import Message, Tone
from guiapp.ui.state.runs import analysis
from guiapp.ui.state.storage.files import OPENING
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets import dialogs
from guiapp.ui.widgets.controls import column, label, literal
from guiapp.ui.widgets.text import in_plain_words

_DOUBT = "doubt"


class Opening:
    def __init__(self, bench: Workbench, window: QWidget, saving: Saving) -> None:
        self._bench, self._window, self._guard = bench, window, saving.guard
        bench.files.imported.connect(self._report_import)
        bench.files.refused.connect(self._report_refusal)

    def commands(self) -> list[Command | Menu]:
        return [
            Command("open", "Open…", self._choose, [Keys.Open], "folder-open-outline"),
            Menu("Open recent", fill=self._list_recent),
            Command("report", "Import report…", self._show_report, enabled=lambda: self._bench.document.origin.path),
        ]

    def open(self, path: Path, choices: dict[str, Any] | None = None, insist: bool = False) -> None:
        """A table that leaves something open is previewed first. ``insist`` asks how to read any file."""
        given = choices or {}

        def proceed(preview: formats.TablePreview | None) -> None:
            if preview is not None and (insist or not preview.settled):
                dialog = ImportDialog(self._window, self._bench.jobs, path, preview, given)
                if dialog.ask():
                    self._guard(lambda: self._bench.files.open(path, dialog.values()))
            elif not insist:
                self._guard(lambda: self._bench.files.open(path, given))
            elif (asked := ask_choices(self._window, path)) is not None:
                self.open(path, asked)

        def refuse(reason: str) -> None:
            if insist:
                proceed(None)
            else:
                self._report_refusal(path, reason)

        task = Task(lambda _: table_preview(path, given), proceed, f"Reading {path.name}", refuse)
        self._bench.jobs.start(OPENING, task)

    def _report_refusal(self, path: Path, reason: str) -> None:
        adjustable = path.is_file() and path.suffix != ".rushmap"
        offers = {"Options…": lambda: self.open(path, insist=True)} if adjustable else {}
        self._bench.messages.post(Message(reason, Tone.PROBLEM, offers, OPENING))

    def _choose(self) -> None:
        if path := dialogs.ask_file(
            self._window, "Open a network", self._bench.files.suggestion("").parent, formats.READABLE
        ):
            self.open(path)

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in self._bench.settings.recent():
            menu.addAction(literal(f"{path.name}  ·  {path.parent}"), partial(self.open, path))
        if menu.isEmpty():
            menu.addAction("Nothing yet").setEnabled(False)

    def _report_import(self) -> None:
        document = self._bench.document
        if not document.origin.path:
            return
        if notes := [note for note in document.network.notes if not is_warning(note)]:
            more = f" And {len(notes) - 2} more." if len(notes) > 2 else ""
            offers = {"Report": self._show_report}
            text = " ".join(notes[:2]) + more
            # The first run takes its place: by then it has been read, and the report keeps it.
            self._bench.messages.post(Message(text, offers=offers, topic=analysis.TOPIC, makes_room=True))
        if doubts := list(filter(is_warning, document.network.notes)):  # these stay until they are dismissed
            offers = {"Read again…": self._read_again, **({"Report": self._show_report} if doubts[2:] else {})}
            text = " ".join(doubts[:2])
            self._bench.messages.post(Message(text, Tone.PROBLEM, offers, _DOUBT, makes_room=True))

    def _read_again(self) -> None:
        if path := self._bench.document.origin.path:
            self.open(path, dict(self._bench.document.origin.choices), insist=True)

    def _show_report(self) -> None:
        network, origin = self._bench.document.network, self._bench.document.origin
        notes = [
            label(in_plain_words(note), "caveat" * is_warning(note), wrap=True)
            for note in network.notes or ["Nothing was merged, dropped or assumed."]
        ]
        content = column(label(network.describe(), "headline"), *notes)
        dialog = dialogs.Dialog(
            self._window, f"Import report: {origin.title}", content, "" if origin.is_project else "Read again…"
        )
        dialog.setMinimumWidth(520)
        if dialog.ask():
            self._read_again()
