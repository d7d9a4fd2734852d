"""Starting, opening and saving."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QMenu, QWidget

from guiapp import api, formats, methods
from guiapp.examples import SAMPLES, Sample, generate
from guiapp.model import Progress
from guiapp.model.result import EMPTY_NETWORK
from guiapp.ui import dialogs
from guiapp.ui.commands.registry import SEPARATOR, Command, Keys, Menu
from guiapp.ui.panels.generate_dialog import GenerateDialog
from guiapp.ui.panels.import_dialog import ImportDialog, ask_choices, table_preview
from guiapp.ui.state import analysis
from guiapp.ui.state.analysis import Request, Run
from guiapp.ui.state.document import Origin
from guiapp.ui.state.files import OPENING, Opened
from guiapp.ui.state.jobs import Task
from guiapp.ui.state.messages import Message, Tone
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets import column, finish_typing, label, literal

_PROJECT = {"Rushmap project": (".rushmap",)}


class FileCommands:
    def __init__(self, bench: Workbench, window: QWidget) -> None:
        self._bench, self._window = bench, window
        bench.files.imported.connect(self._report_import)
        bench.files.refused.connect(self._report_refusal)

    def menu(self, exports: list[Command | None]) -> Menu:
        groups = dict.fromkeys(sample.group for sample in SAMPLES)
        samples = [Menu(group, [self._sample_command(s) for s in SAMPLES if s.group == group]) for group in groups]
        return Menu(
            "&File",
            [
                Command("new", "New drawing", lambda: self.guard(self.new), [Keys.New], "file-outline"),
                Command("open", "Open…", self._choose, [Keys.Open], "folder-open-outline"),
                Menu("Open recent", fill=self._list_recent),
                *samples,
                Command("generate", "Generate…", self._generate, ["Ctrl+G"], "dice-multiple-outline"),
                Command(
                    "report", "Import report…", self._show_report, enabled=lambda: self._bench.document.origin.path
                ),
                Command("recover", "Recover unsaved work…", lambda: self.offer_recovery(asked=True)),
                SEPARATOR,
                Command("save", "Save", self.save, [Keys.Save], "content-save-outline"),
                Command("save-as", "Save as…", self._save_as, ["Ctrl+Shift+S"]),
                SEPARATOR,
                *exports,
                SEPARATOR,
                Command("quit", "Quit", self._window.close, ["Ctrl+Q"]),
            ],
        )

    def guard(self, proceed: Callable[[], object]) -> None:
        """Proceeds once no work would be lost: at once, after saving, or by the user's leave."""
        finish_typing()
        answer = dialogs.Answer.Discard
        if self._bench.files.unsaved:
            answer = dialogs.ask_to_save(self._window, self._bench.document.origin.title)
        if answer == dialogs.Answer.Save:
            self.save(proceed)
        elif answer == dialogs.Answer.Discard:
            proceed()

    def new(self) -> None:
        self._bench.files.adopt(Opened(EMPTY_NETWORK, Origin()))
        self._bench.analysis.follow(Request(methods.DEFAULT))

    def open(self, path: Path, choices: dict[str, Any] | None = None, insist: bool = False) -> None:
        """A table is previewed first. ``insist`` asks how to read other files too."""
        given = choices or {}

        def proceed(preview: formats.TablePreview | None) -> None:
            if preview is not None:
                dialog = ImportDialog(self._window, self._bench.jobs, path, preview, given)
                if dialog.ask():
                    self.guard(lambda: self._bench.files.open(path, dialog.choices))
            elif not insist:
                self.guard(lambda: self._bench.files.open(path, given))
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

    def open_sample(self, sample: Sample) -> None:
        """With its method already run, and the player at its first step."""

        def work(progress: Progress) -> Opened:
            network, origin = sample.load(), Origin(sample.title)
            if sample.method is None:
                return Opened(network, origin)
            run = Run.of(api.run_watched(sample.method, network, sample.parameters, progress.quiet()))
            return Opened(network, origin, (run,), run)

        def introduce() -> None:
            self._bench.playback.seek(0)
            self._bench.messages.post(Message(sample.sentence, topic=analysis.TOPIC))

        self.guard(lambda: self._bench.files.load(sample.title, work, introduce))

    def save(self, then: Callable[[], object] | None = None) -> None:
        finish_typing()
        origin = self._bench.document.origin
        if origin.is_project and origin.path:
            self._bench.files.save(origin.path, then)
        else:
            self._save_as(then)

    def offer_recovery(self, asked: bool = False) -> None:
        autosave = self._bench.autosave
        if orphans := autosave.orphans():

            def discard() -> None:
                autosave.discard(orphans[0])
                self.offer_recovery()

            offers = {
                "Recover": lambda: self.guard(lambda: autosave.recover(orphans[0], self.offer_recovery)),
                "Discard": discard,
            }
            text = "Rushmap did not close properly last time, and there is unsaved work from then."
            self._bench.messages.post(Message(text, offers=offers, topic="recovery", lasting=True))
        elif asked:
            self._bench.messages.done("There is no unsaved work left from an earlier time.")

    def _save_as(self, then: Callable[[], object] | None = None) -> None:
        suggestion = self._bench.files.suggestion(".rushmap")
        if path := dialogs.ask_destination(self._window, "Save project", suggestion, _PROJECT):
            self._bench.files.save(path, then)

    def _choose(self) -> None:
        if path := dialogs.ask_file(
            self._window, "Open a network", self._bench.files.suggestion("").parent, formats.READABLE
        ):
            self.open(path)

    def _sample_command(self, sample: Sample) -> Command:
        text = f"{sample.paper}: {sample.title}" if sample.paper else sample.title
        return Command(f"sample {sample.name}", text, partial(self.open_sample, sample))

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in self._bench.settings.recent():
            menu.addAction(literal(f"{path.name}  ·  {path.parent}"), partial(self.open, path))
        if menu.isEmpty():
            menu.addAction("Nothing yet").setEnabled(False)

    def _generate(self) -> None:
        dialog = GenerateDialog(self._window)
        if dialog.ask():
            generator, values = dialog.generator, dialog.form.values()

            def work(progress: Progress) -> Opened:
                return Opened(generate(generator.name, values, progress), Origin(generator.title))

            self.guard(lambda: self._bench.files.load(f"Generating {generator.title}", work))

    def _report_import(self) -> None:
        document = self._bench.document
        if (notes := document.network.notes) and document.origin.path:
            more = f" And {len(notes) - 2} more." if len(notes) > 2 else ""
            offers = {"Report": self._show_report}
            self._bench.messages.post(Message(" ".join(notes[:2]) + more, offers=offers, topic=OPENING))

    def _show_report(self) -> None:
        network, origin = self._bench.document.network, self._bench.document.origin
        notes = [label(note, wrap=True) for note in network.notes or ["Nothing was merged, dropped or assumed."]]
        content = column(label(network.describe(), "headline"), *notes)
        dialog = dialogs.Dialog(
            self._window, f"Import report: {origin.title}", content, "" if origin.is_project else "Read again…"
        )
        dialog.setMinimumWidth(520)
        if dialog.ask() and origin.path:
            self.open(origin.path, dict(origin.choices), insist=True)
