"""Copies the shown run as a command line or as Python."""

from __future__ import annotations

from functools import partial

from guiapp.model import Progress
from guiapp.ui.state.jobs import Task
from guiapp.ui.state.messages import Message
from guiapp.ui.state.storage.recipe import Recipe, Snippet, recipe_for
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.look import application

_TOPIC = "copy"


def copy_run(bench: Workbench, write: Snippet) -> None:
    """The copy reads a file. If no file gives the network as the window has it, the user is asked to save one."""
    run, document = bench.analysis.shown, bench.document
    assert run
    contents, origin, source = document.contents, document.origin, document.source
    results = {each.key: each.result for each in bench.analysis.runs}
    project = origin.path if origin.path and origin.is_project else bench.files.suggestion(".rushmap")

    def work(progress: Progress) -> Recipe:
        return recipe_for(run, contents, source, project, results, progress)

    def finish(recipe: Recipe) -> None:
        application().clipboard().setText(recipe.written_by(write))
        if not recipe.needs_saving:
            bench.messages.dismiss(_TOPIC)
            return bench.messages.done("Copied.", recipe.notes)
        free = not origin.changed_elsewhere if origin.is_project else not project.exists()
        text = " ".join([f"Copied. It reads {recipe.file}, so save the network there first.", *recipe.notes])
        offers = {"Save there": partial(bench.files.save, project)} if free else {}
        bench.messages.post(Message(text, offers=offers, topic=_TOPIC))

    bench.jobs.start(_TOPIC, Task(work, finish, "Copying"))
