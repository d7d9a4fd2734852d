"""Joining a table of nodes to the open network."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from guiapp import formats, layout
from guiapp.model import Network, Progress
from guiapp.model.notes import is_warning
from guiapp.ui.canvas.widget import Canvas
from guiapp.ui.panels.importing.join_dialog import JoinDialog, joined
from guiapp.ui.state.jobs import Task
from guiapp.ui.state.messages import Message, Tone
from guiapp.ui.state.runs import analysis
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets import dialogs


def join_table(bench: Workbench, canvas: Canvas) -> None:
    if not (path := dialogs.ask_table(canvas, "Join a node table")):
        return
    contents = bench.document.contents

    def look(progress: Progress) -> tuple[Network, formats.JoinPreview]:
        return contents.whole, formats.preview_join(contents.whole, path, progress)

    def ask(found: tuple[Network, formats.JoinPreview]) -> None:
        dialog = JoinDialog(canvas, bench.jobs, path, *found)
        if dialog.ask():
            _join(bench, canvas, path, dialog.values())

    bench.jobs.start("join", Task(look, ask, f"Reading {path.name}"))


def _join(bench: Workbench, canvas: Canvas, path: Path, choices: dict[str, object]) -> None:
    notes: list[str] = []
    source = bench.document.source

    def change(network: Network, progress: Progress) -> Network:
        changed = joined(network, path, choices, progress)[0]
        notes[:] = changed.notes
        changed = layout.with_completion(changed, layout.complete(changed, progress.quiet()))
        return replace(changed, notes=network.notes + changed.notes)

    def report() -> None:
        """In place of the banner with every note: the import report keeps them all."""
        more = f" And {len(notes) - 2} more in the import report." if notes[2:] else ""
        for replaced in (analysis.TOPIC, ""):
            bench.messages.dismiss(replaced)
        tone = Tone.PROBLEM if is_warning(notes[0]) else Tone.NOTE if notes[1:] else Tone.DONE
        topic = "join" if tone is Tone.PROBLEM else analysis.TOPIC  # as after opening, the next run takes its place
        bench.messages.post(Message(" ".join(notes[:2]) + more, tone, topic=topic, makes_room=True))
        canvas.camera.fit()
        if source and source.path and not source.is_project and "node_table" not in source.choices:
            both = {**source.choices, "node_table": str(path.absolute()), **choices}
            bench.document.mark_joined(replace(source, choices=both, version=""))  # to be checked by reading

    bench.edits.make("join node table", change, report, instant=False, whole=True)
