"""Starting without a file: a new drawing, a sample, or a generated network."""

from __future__ import annotations

from functools import partial

from guiapp import api, methods
from guiapp.examples import SAMPLES, Sample, generate
from guiapp.model import Progress
from guiapp.model.result import EMPTY_NETWORK
from guiapp.ui.canvas.gestures import Tool
from guiapp.ui.commands.registry import Command, Keys, Menu
from guiapp.ui.commands.saving import Saving
from guiapp.ui.panels.generate_dialog import GenerateDialog
from guiapp.ui.state.messages import Message
from guiapp.ui.state.runs import analysis
from guiapp.ui.state.runs.run import Request, Run
from guiapp.ui.state.storage.origin import Origin
from guiapp.ui.state.storage.projects import Opened
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.workspace import Workspace


class Starting:
    def __init__(self, bench: Workbench, window: Workspace, saving: Saving) -> None:
        self._bench, self._window, self._guard = bench, window, saving.guard

    def commands(self) -> list[Command | Menu]:
        groups = dict.fromkeys(sample.group for sample in SAMPLES)
        return [
            Command("new", "New drawing", lambda: self._guard(self._draw), [Keys.New], "file-outline"),
            Command("generate", "Generate…", self._generate, ["Ctrl+G"], "dice-multiple-outline"),
            *(Menu(group, [self._command(s) for s in SAMPLES if s.group == group]) for group in groups),
        ]

    def new(self) -> None:
        self._bench.files.adopt(Opened(EMPTY_NETWORK, Origin()))
        self._bench.analysis.follow(Request(methods.DEFAULT))

    def _draw(self) -> None:
        self.new()
        self._window.canvas.set_tool(Tool.DRAW)

    def _command(self, sample: Sample) -> Command:
        text = f"{sample.paper}: {sample.title}" if sample.paper else sample.title
        return Command(f"sample {sample.name}", text, partial(self._open_sample, sample), about=sample.sentence)

    def _open_sample(self, sample: Sample) -> None:
        """With its method already run, and the player at its first step."""

        def work(progress: Progress) -> Opened:
            network, origin = sample.load(), Origin(sample.title)
            if sample.method is None:
                return Opened(network, origin)
            run = Run.of(api.run_watched(sample.method, network, sample.parameters, progress.quiet()))
            return Opened(network, origin, (run,), run)

        def introduce() -> None:
            self._bench.playback.seek(0)
            self._bench.messages.post(Message(sample.sentence, topic=analysis.TOPIC, makes_room=True))

        self._guard(lambda: self._bench.files.load(sample.title, work, introduce))

    def _generate(self) -> None:
        dialog = GenerateDialog(self._window)
        if dialog.ask():
            generator, values = dialog.generator, dialog.form.values()

            def work(progress: Progress) -> Opened:
                return Opened(generate(generator.name, values, progress), Origin(generator.title))

            self._guard(lambda: self._bench.files.load(f"Generating {generator.title}", work))
