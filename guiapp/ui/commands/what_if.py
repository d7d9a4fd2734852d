"""Trying a change without making it, and going back to where one was."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from guiapp import methods
from guiapp.methods.vulnerability.what_if_request import measure_behind, preview_of
from guiapp.model import Graph, as_ints, editing
from guiapp.ui.commands.registry import Command
from guiapp.ui.picture.appearance import Appearance
from guiapp.ui.state.runs.run import Request, Run
from guiapp.ui.state.selection import MOST_NAMED, Selection
from guiapp.ui.state.workbench import Workbench


@dataclass(frozen=True, eq=False)
class _Place:
    """What was on show before the what-if."""

    run: Run | None
    appearance: Appearance
    step: int
    graph: Graph
    selection: Selection


class WhatIf:
    def __init__(self, bench: Workbench) -> None:
        self._bench, self._document, self._analysis = bench, bench.document, bench.analysis
        self._before: _Place | None = None
        bench.analysis.requested.connect(self._remember)
        bench.document.replaced.connect(self._forget)

    def commands(self) -> list[Command | None]:
        removal, link = partial(self._preview, False), partial(self._preview, True)
        return [
            Command(
                "preview-removal",
                "What if this is removed?",
                removal,
                ["W"],
                "link-variant-remove",
                self._removable,
                short="What if?",
            ),
            Command(
                "preview-link", "What if these two are linked?", link, ["Shift+W"], "link-variant-plus", self._unlinked
            ),
            Command("leave-preview", "Leave the what-if", self.leave, enabled=self._measure_behind, short="Leave"),
            Command("select-answer", "Select what the result marks", self._select_marked, ["M"], "target", self.marked),
        ]

    def leave(self) -> None:
        """Back to the answer, step, colours and selection from before; or else to the measure that was compared."""
        measure, before, analysis = self._measure_behind(), self._before, self._analysis
        if measure is None:
            return
        if before is None or (before.run is not None and before.run not in analysis.runs):
            analysis.run(measure)
        elif before.run and not analysis.fits(before.run) and analysis.is_quick(before.run):
            analysis.run(before.run.request)
        else:
            analysis.show(before.run)
            self._bench.scene_controller.set_appearance(before.appearance)
            if before.graph is self._document.network.graph:
                self._bench.playback.seek(before.step)
                self._document.select(before.selection)

    def marked(self) -> Selection:
        run = self._analysis.current
        if run is None:
            return Selection()
        return Selection(as_ints(run.result.display.marked_nodes), as_ints(run.result.display.marked_edges))

    def _remember(self) -> None:
        bench, shown = self._bench, self._analysis.shown
        if self._measure_behind() is None:
            appearance, graph = bench.scene_controller.appearance, self._document.network.graph
            self._before = _Place(shown, appearance, bench.playback.place, graph, self._document.selection)

    def _forget(self) -> None:
        self._before = None

    def _measure_behind(self) -> Request | None:
        measure = measure_behind(self._analysis.shown.result) if self._analysis.shown else None
        return measure and Request(*measure)

    def _select_marked(self) -> None:
        self._document.select(self.marked())

    def _subject(self) -> Selection:
        return self._document.selection or self.marked()

    def _removable(self) -> bool:
        return 0 < len(self._subject()) <= MOST_NAMED

    def _unlinked(self) -> bool:
        nodes = self._document.selection.nodes
        return len(nodes) == 2 and not editing.linked(self._document.network.graph, *nodes)

    def _preview(self, linking: bool) -> None:
        chosen, shown, nothing = self._subject(), self._analysis.shown, as_ints()
        change = (nothing, nothing, chosen.nodes) if linking else (chosen.nodes, chosen.edges, nothing)
        name, parameters = preview_of(self._document.network, shown.result if shown else None, *change)
        judged_by = shown.result.parameters if shown else {}  # these win over the document's setting
        starting = self._document.starting_values(methods.find(name))
        self._analysis.run(Request(name, {k: v for k, v in starting.items() if k not in judged_by} | parameters))
        self._document.select(Selection())  # it would hide the marks of the change
