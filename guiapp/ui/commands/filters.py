"""Adding, changing and stepping through filters, and choosing the demand."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import QTimer

from guiapp.ui.commands.registry import SEPARATOR, Command, Menu
from guiapp.ui.panels.setting_bar.filter_dialog import FilterDialog
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.filter import filters
from guiapp.ui.state.filter.columns import BY_CORE, BY_DEGREE, choices, likeliest
from guiapp.ui.state.filter.filters import Filter, FilterKind
from guiapp.ui.state.selection import MOST_NAMED, Selection
from guiapp.ui.widgets import dialogs
from guiapp.ui.workspace import Workspace

KINDS = (
    ("filter-nodes", "filter-edges"),
    ("filter-degree", "filter-k-core", "filter-largest", "filter-clusters"),
    ("filter-selection", "filter-neighbourhood"),
    ("filter-expression",),
)


class FilterCommands:
    def __init__(self, window: Workspace) -> None:
        self._window, self._bench = window, window.bench
        self._document, self._filtering = window.bench.document, window.bench.filtering
        self._filtering.about_to_filter.connect(self._hold_camera)
        window.bench.columns.renamed.connect(self._follow_rename)

    def menu(self) -> Menu:
        document, filtering, stepping = self._document, self._filtering, self._bench.filter_stepping

        def any_nodes() -> object:
            return document.network.node_count or filtering.filters

        def kind(name: str, text: str, run: Callable[[], object], enabled: Callable[[], object] = any_nodes) -> Command:
            return Command(f"filter-{name}", text, run, enabled=enabled, about="filter keep hide subset")

        def step(name: str, way: int, key: str) -> Command:
            text, run = f"Step the filter to its {name} value", partial(stepping.step, way)
            return Command(f"filter-{name}", text, run, [key], enabled=lambda: stepping.place is not None)

        def is_filtered() -> bool:
            return document.contents.filtered is not None

        by_nodes, by_edges = (partial(self._ask_column, part) for part in (Part.NODES, Part.EDGES))
        expression = Filter(FilterKind.EXPRESSION, Part.NODES, "")
        return Menu(
            "Fi&lter",
            [
                kind("nodes", "By a node column…", by_nodes),
                kind("edges", "By an edge column…", by_edges, lambda: self._columns(Part.EDGES)),
                kind("degree", "By degree…", partial(self._ask, BY_DEGREE)),
                kind("k-core", "To a k-core…", partial(self._ask, BY_CORE)),
                kind("largest", "To the largest component", partial(filtering.add, filters.largest_component())),
                kind("clusters", "To clusters…", lambda: self._ask(self._clusterings()[-1]), self._clusterings),
                kind("selection", "Filter to the selection", self._keep_selection, lambda: len(document.selection)),
                kind("neighbourhood", "Filter to its neighbourhood…", self._ask_steps, self._few_selected),
                kind("expression", "By an expression…", partial(self._ask, expression)),
                SEPARATOR,
                step("next", 1, "Alt+Right"),
                step("previous", -1, "Alt+Left"),
                Command(
                    "filter-again", "Filter again after edits", self._again, enabled=lambda: document.contents.drifted
                ),
                Command("filter-off", "Switch all filters off", self._switch_off, enabled=is_filtered),
                Command("no-filters", "Remove all filters", partial(filtering.set_filters, ()), enabled=self._stack),
                SEPARATOR,
                Command("open-view", "Open this view in a new window", self._open_view, (), "open-in-new", is_filtered),
            ],
        )

    def demand_commands(self) -> list[Command]:
        filtering, about = self._filtering, "trips origin destination od matrix"
        return [
            Command("demand", "Choose the demand…", self._choose_demand, about=about),
            Command(
                "no-demand",
                "Remove the demand",
                partial(filtering.set_demand, None),
                enabled=lambda: filtering.wish.setting.demand,
            ),
        ]

    def edit(self, place: int) -> None:
        if (given := self._filtering.filters[place]).kind is not FilterKind.NODES and given.column != filters.COMPONENT:
            self._ask(given, place)

    def _stack(self) -> tuple[Filter, ...]:
        return self._filtering.filters

    def _columns(self, part: Part) -> list[Filter]:
        return choices(part, self._document.network, self._bench.analysis.runs, self._bench.columns)

    def _clusterings(self) -> list[Filter]:
        """The shown one last."""
        shown = self._bench.analysis.shown
        found = [each for each in self._columns(Part.NODES) if each.run_key and each.column == "cluster"]
        return sorted(found, key=lambda each: shown is not None and each.run_key == shown.key)

    def _few_selected(self) -> bool:
        return 0 < len(self._document.selection.nodes) <= MOST_NAMED

    def _ask_column(self, part: Part) -> None:
        self._ask(likeliest(self._columns(part), self._document.network))

    def _ask_steps(self) -> None:
        self._ask(filters.of_neighbourhood(self._document.network, self._document.selection.nodes.tolist()))

    def _ask(self, given: Filter, place: int | None = None) -> None:
        dialog = FilterDialog(self._window, self._bench, given, len(self._stack()) if place is None else place)
        if dialog.ask() and (made := dialog.form.filter()):
            if place is None:
                self._filtering.add(made)
            else:
                self._filtering.put(place, made)

    def _keep_selection(self) -> None:
        network, selection = self._document.network, self._document.selection
        ends = (network.graph.sources[selection.edges], network.graph.targets[selection.edges])
        nodes = np.unique(np.concatenate([selection.nodes, *ends])).tolist()
        self._filtering.add(filters.of_nodes(network, nodes, f"selection of {len(nodes):,}"))
        self._document.select(Selection())

    def _again(self) -> None:
        self._filtering.set_filters(self._stack())

    def _switch_off(self) -> None:
        self._filtering.set_filters([replace(each, on=False) for each in self._stack()])

    def _open_view(self) -> None:
        title = f"{self._document.origin.title} ({filters.describe(self._document.contents.filters)})"
        self._bench.open_in_new_window(self._document.snapshot(), title)

    def _choose_demand(self) -> None:
        folder = self._bench.files.suggestion("").parent
        if path := dialogs.ask_file(self._window, "Choose a table of trips", folder, dialogs.TABLE_FORMATS):
            self._filtering.read_demand(Path(path))

    def _hold_camera(self) -> None:
        """So that nodes stay where they are on the screen too, and two views can be compared by eye."""
        self._window.canvas.camera.fitting = False

    def _follow_rename(self, part: Part, old: str, new: str | None) -> None:
        def follow() -> None:
            renamed = [each.renamed(old, new) if each.part is part else each for each in self._stack()]
            if tuple(renamed) != self._stack():
                self._filtering.set_filters([each for each in renamed if each])

        QTimer.singleShot(0, self._window, follow)  # once the edit that renames an attribute is complete
