"""Running methods, and doing things with a result."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from guiapp import methods
from guiapp.methods import snippets
from guiapp.methods.changes import preview_of
from guiapp.methods.clustering.comparison import membership
from guiapp.model import Column, Family, Network, as_ints, editing
from guiapp.model.arrays import gather
from guiapp.ui import dialogs
from guiapp.ui.commands.registry import SEPARATOR, Command, Menu
from guiapp.ui.look import application
from guiapp.ui.panels.analyse import AnalysePanel
from guiapp.ui.state.analysis import Request
from guiapp.ui.state.document import MOST_NAMED, Selection
from guiapp.ui.state.messages import Message
from guiapp.ui.state.workbench import Workbench


class AnalyseCommands:
    def __init__(self, bench: Workbench, panel: AnalysePanel) -> None:
        self._bench, self._panel = bench, panel

    def analyse_menu(self) -> Menu:
        analysis, every = self._bench.analysis, methods.every()
        families = [
            Menu(
                family,
                [
                    Command(f"run {m.name}", m.title, partial(self._panel.launch, m.name))
                    for m in every
                    if m.family is family
                ],
            )
            for family in Family
        ]

        def known() -> bool:
            return analysis.shown is not None and analysis.shown.result.method in methods.NAMES

        return Menu(
            "&Analyse",
            [
                *families,
                Command("run", "Run with these options", self._panel.run, ["F5", "Ctrl+R"], "play-outline"),
                SEPARATOR,
                Command(
                    "preview-removal",
                    "What if the selection is removed?",
                    partial(self._preview, False),
                    ["W"],
                    "link-variant-remove",
                    lambda: 0 < len(self._bench.document.selection) <= MOST_NAMED,
                    short="What if?",
                ),
                Command(
                    "preview-link",
                    "What if these two are linked?",
                    partial(self._preview, True),
                    ["Shift+W"],
                    "link-variant-plus",
                    self._two_unlinked,
                ),
                Command(
                    "select-answer",
                    "Select what the result marks",
                    self._select_answer,
                    ["M"],
                    "target",
                    lambda: len(self._answer()),
                ),
                SEPARATOR,
                Command(
                    "apply",
                    "Apply to the network",
                    self._apply,
                    ["Ctrl+Return"],
                    "check",
                    self._applicable,
                    short="Apply",
                ),
                Command(
                    "keep-clusters",
                    "Keep clusters as an attribute",
                    self._keep_clusters,
                    (),
                    "tag-outline",
                    self._has_clusters,
                ),
                Command(
                    "copy-command",
                    "Copy as command line",
                    partial(self._copy, snippets.command_line),
                    (),
                    "console-line",
                    known,
                ),
                Command(
                    "copy-python",
                    "Copy as Python",
                    partial(self._copy, snippets.python_code),
                    (),
                    "language-python",
                    known,
                ),
                Command("clear", "Clear the result", lambda: analysis.show(None), enabled=lambda: analysis.shown),
                SEPARATOR,
                Command("cluster", "Compute on a Dask cluster…", self._choose_cluster),
            ],
        )

    def _two_unlinked(self) -> bool:
        document = self._bench.document
        return len(nodes := document.selection.nodes) == 2 and not editing.linked(document.network.graph, *nodes)

    def _preview(self, linking: bool) -> None:
        document, analysis, nothing = self._bench.document, self._bench.analysis, as_ints()
        chosen = document.selection
        change = (nothing, nothing, chosen.nodes) if linking else (chosen.nodes, chosen.edges, nothing)
        analysis.run(Request(*preview_of(document.network, analysis.shown.result if analysis.shown else None, *change)))
        document.select(Selection())  # it would hide the marks of the change

    def _answer(self) -> Selection:
        run = self._bench.analysis.current
        return (
            Selection(as_ints(run.result.display.marked_nodes), as_ints(run.result.display.marked_edges))
            if run
            else Selection()
        )

    def _select_answer(self) -> None:
        self._bench.document.select(self._answer())

    def _applicable(self) -> bool:
        marks = self._bench.stage.scene.marks
        changes = (marks.ghosts, marks.cutting, marks.added, marks.struck, marks.edges)
        return self._bench.analysis.current is not None and any(map(len, changes))

    def _apply(self) -> None:
        """Whatever the canvas shows as removed or added, up to this step; failing that, removes the marked edges."""
        moment, marked = self._bench.playback.moment(), self._answer().edges
        self._bench.analysis.stop()

        def change(network: Network, _: object) -> Network:
            return moment.frame.applied_to(network) if moment else editing.remove(network, edges=marked)

        self._bench.edits.make(
            "apply", change, lambda: self._bench.messages.done("Applied to the network. Undo takes it back.")
        )

    def _has_clusters(self) -> bool:
        run = self._bench.analysis.current
        return run is not None and membership(run.result) is not None

    def _clusters_now(self) -> Column | None:
        run, moment = self._bench.analysis.current, self._bench.playback.moment()
        if moment is None or moment.final:
            return membership(run.result) if run else None
        clusters = moment.frame.clusters
        number = np.searchsorted(np.unique(clusters[clusters >= 0]), clusters) + 1
        return gather(number.astype(object), np.where(clusters >= 0, np.arange(len(clusters)), -1))

    def _keep_clusters(self) -> None:
        run, clusters, document = self._bench.analysis.current, self._clusters_now(), self._bench.document
        assert run and clusters is not None
        taken = document.network.node_attributes
        names = (f"{run.result.method} cluster{f' {n}' if n > 1 else ''}" for n in range(1, len(taken) + 2))
        name = next(name for name in names if name not in taken)
        document.edit("keep clusters", lambda network: replace(network, node_attributes={**taken, name: clusters}))
        self._bench.messages.done(f"The clusters are now the node attribute “{name}”.")

    def _copy(self, write: Callable[..., str]) -> None:
        run, document, files = self._bench.analysis.shown, self._bench.document, self._bench.files
        assert run
        on_disk = document.origin.path if not document.unsaved else None
        path = on_disk or (document.origin.path if document.origin.is_project else None) or files.suggestion(".rushmap")
        application().clipboard().setText(
            write(run.result, str(path.absolute()), document.origin.choices if on_disk else {})
        )
        if on_disk:
            self._bench.messages.done("Copied.")
        else:
            offers = (
                {"Save there": partial(files.save, path)} if document.origin.is_project or not path.exists() else {}
            )
            self._bench.messages.post(
                Message(f"Copied. It reads {path.absolute()}, so save the network there first.", offers=offers)
            )

    def _choose_cluster(self) -> None:
        settings = self._bench.settings
        note = "Runs that you start then use that scheduler's workers. Leave it empty to compute here."
        address = dialogs.ask_text(
            self._panel, "Compute on a Dask cluster", "Scheduler address", settings.text("cluster"), note
        )
        if address is not None:
            settings.set("cluster", address.strip())
