"""The Network menu: adding to the network, and changing it as a whole."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from guiapp import formats, layout
from guiapp.model import Network, Progress, editing
from guiapp.ui.canvas.widget import Canvas
from guiapp.ui.commands.joining import join_table
from guiapp.ui.commands.registry import SEPARATOR, Command, Menu
from guiapp.ui.commands.styling import StyleCommands
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench

DIRECTIONS = {"Left": (-1, 0), "Right": (1, 0), "Up": (0, -1), "Down": (0, 1)}
_NUDGE = 12  # pixels
_MOST_LINKED = 200


class NetworkCommands:
    def __init__(self, bench: Workbench, canvas: Canvas) -> None:
        self._bench, self._document, self._canvas = bench, bench.document, canvas

    def menu(self) -> Menu:
        document, canvas = self._document, self._canvas

        def edges_only() -> bool:
            return len(document.selection.edges) > 0 and len(document.selection.nodes) != 1

        def any_nodes() -> int:
            return document.network.node_count

        nudges = [
            Command(
                f"move {name}",
                f"Move {name.lower()}",
                partial(self._nudge, way),
                [f"Ctrl+{name}"],
                enabled=self._nodes_selected,
                on_canvas=True,
            )
            for name, way in DIRECTIONS.items()
        ]
        return Menu(
            "&Network",
            [
                Command("add-node", "Add node", self._add_node, ["N"], "plus-circle-outline"),
                Command(
                    "link",
                    "Link selected nodes",
                    self._link,
                    ["L"],
                    "vector-line",
                    lambda: 2 <= len(document.selection.nodes) <= _MOST_LINKED,
                ),
                Command(
                    "rename",
                    "Rename",
                    canvas.editor.open,
                    ["F2"],
                    "form-textbox",
                    lambda: len(document.selection.nodes) == 1,
                    on_canvas=True,
                ),
                Command("weight", "Set weight", canvas.editor.open, ["F2"], "weight", edges_only, on_canvas=True),
                Command(
                    "reverse",
                    "Reverse arcs",
                    self._reverse,
                    ["R"],
                    "swap-horizontal",
                    lambda: document.network.directed and len(document.selection.edges),
                ),
                Menu("Move selection", nudges),
                *StyleCommands(document, canvas).menus(),
                SEPARATOR,
                Command(
                    "directed",
                    "Directed (one-way)",
                    self._toggle_direction,
                    ["Ctrl+D"],
                    "ray-start-arrow",
                    checked=lambda: document.network.directed,
                ),
                Command("largest", "Keep largest component", self._keep_largest, enabled=any_nodes),
                Command("join", "Join a node table…", lambda: join_table(self._bench, self._canvas), enabled=any_nodes),
                Command(
                    "project-rows",
                    "Project two-mode network onto first mode",
                    partial(self._project, "rows"),
                    enabled=any_nodes,
                ),
                Command(
                    "project-columns",
                    "Project two-mode network onto second mode",
                    partial(self._project, "columns"),
                    enabled=any_nodes,
                ),
            ],
        )

    def _nodes_selected(self) -> int:
        return len(self._document.selection.nodes)

    def _add_node(self) -> None:
        """Under the pointer or in the middle, or else at the nearest free spot on a spiral from there."""
        canvas, viewport = self._canvas, self._canvas.camera.viewport
        x, y = canvas.spot
        spots = [
            (x + 50 * turn**0.5 * np.cos(2.4 * turn), y + 50 * turn**0.5 * np.sin(2.4 * turn)) for turn in range(30)
        ]
        spot = next((spot for spot in spots if canvas.view.node_at(*spot) is None), (x, y))
        canvas.camera.fitting = False
        self._document.edit("add node", lambda network: editing.add_node(network, viewport.to_plane(*spot)))
        self._document.select(Selection.of(Part.NODES, [self._document.network.node_count - 1]))
        canvas.await_name(self._document.network.node_count - 1, repeats="n")

    def _link(self) -> None:
        pairs = list(pairwise(self._document.selection.nodes))
        self._bench.edits.make("add edge", lambda network, _: editing.add_edges(network, pairs))

    def _reverse(self) -> None:
        edges = self._document.selection.edges
        self._bench.edits.make("reverse arcs", lambda network, _: editing.reverse(network, edges))

    def _nudge(self, way: tuple[int, int]) -> None:
        nodes, shift = self._document.selection.nodes, np.multiply(way, _NUDGE / self._canvas.camera.viewport.zoom)
        self._canvas.camera.fitting = False
        self._document.edit("move", lambda network: editing.move(network, nodes, shift))

    def _toggle_direction(self) -> None:
        self._bench.filtering.set_directed(not self._bench.filtering.wish.directed)

    def _keep_largest(self) -> None:
        def change(network: Network, _: object) -> Network:
            return editing.remove(network, np.flatnonzero(~network.graph.largest_component()))

        self._bench.edits.make("keep largest component", change, self._canvas.camera.fit)

    def _project(self, onto: str) -> None:
        self._reshape("project", lambda network, _: formats.project_two_mode(network, onto))

    def _reshape(self, text: str, change: Callable[[Network, Progress], Network]) -> None:
        def placed(network: Network, progress: Progress) -> Network:
            changed = change(network, progress)
            notes = network.notes + tuple(note for note in changed.notes if note not in network.notes)
            return replace(layout.with_completion(changed, layout.complete(changed, progress.quiet())), notes=notes)

        self._bench.edits.make(text, placed, instant=False, whole=True)
