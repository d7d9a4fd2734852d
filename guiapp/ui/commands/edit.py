"""The Edit menu: undo, the clipboard, the selection and the tools."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from guiapp.model import as_ints, editing
from guiapp.ui.canvas.gestures import Tool
from guiapp.ui.canvas.widget import Canvas
from guiapp.ui.commands.clipboard import Clipboard
from guiapp.ui.commands.registry import SEPARATOR, Command, Keys, Menu
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench

_TOOLS = {
    Tool.SELECT: ("V", "cursor-default-outline"),
    Tool.DRAW: ("D", "pencil-outline"),
    Tool.ERASE: ("E", "eraser"),
    Tool.PAN: ("H", "hand-back-right-outline"),
}


class EditCommands:
    def __init__(self, bench: Workbench, canvas: Canvas) -> None:
        self._bench, self._document, self._canvas = bench, bench.document, canvas
        self.clipboard = Clipboard(bench, canvas)

    def edit_menu(self, find: Callable[[], None]) -> Menu:
        document, canvas, history = self._document, self._canvas, self._document.history

        def selected() -> int:
            return len(document.selection)

        def any_nodes() -> int:
            return document.network.node_count

        tools = [
            Command(
                tool.lower(),
                f"{tool} tool",
                partial(canvas.set_tool, tool),
                [key],
                glyph,
                checked=partial(self._using, tool),
                short=tool,
            )
            for tool, (key, glyph) in _TOOLS.items()
        ]
        return Menu(
            "&Edit",
            [
                Command("undo", "Undo", document.undo, [Keys.Undo], "undo", history.canUndo, detail=history.undoText),
                Command(
                    "redo",
                    "Redo",
                    document.redo,
                    ["Ctrl+Shift+Z", "Ctrl+Y"],
                    "redo",
                    history.canRedo,
                    detail=history.redoText,
                ),
                SEPARATOR,
                Command("cut", "Cut", self._cut, [Keys.Cut], "content-cut", selected),
                Command("copy", "Copy", self.clipboard.copy, [Keys.Copy], "content-copy", selected),
                Command("paste", "Paste", self.clipboard.paste, [Keys.Paste], "content-paste"),
                Command("delete", "Delete", self._delete, ["Del", "Backspace"], "delete-outline", selected),
                SEPARATOR,
                Command("select-all", "Select all", document.select_all, [Keys.SelectAll], enabled=any_nodes),
                Command(
                    "neighbours",
                    "Select neighbours",
                    self._spread,
                    ["Ctrl+Shift+A"],
                    enabled=lambda: len(document.selection.nodes),
                ),
                Command(
                    "next-node", "Select next node by importance", partial(self._walk, 1), ["]"], enabled=any_nodes
                ),
                Command("previous-node", "Select previous node", partial(self._walk, -1), ["["], enabled=any_nodes),
                Command("find", "Find a node", find, [Keys.Find], "magnify"),
                SEPARATOR,
                *tools,
            ],
        )

    def _using(self, tool: Tool) -> bool:
        return self._canvas.tool is tool

    def _delete(self) -> None:
        selection = self._document.selection
        self._canvas.camera.fitting = False
        self._bench.edits.make("delete", lambda network, _: editing.remove(network, selection.nodes, selection.edges))

    def _cut(self) -> None:
        self.clipboard.copy()
        self._delete()

    def _spread(self) -> None:
        graph = self._document.network.graph
        chosen = np.zeros(graph.node_count, dtype=bool)
        chosen[self._document.selection.nodes] = True
        edges = np.flatnonzero(chosen[graph.sources] | chosen[graph.targets])
        chosen[graph.sources[edges]] = chosen[graph.targets[edges]] = True
        self._document.select(Selection(as_ints(np.flatnonzero(chosen)), as_ints(edges)))

    def _walk(self, step: int) -> None:
        order = self._canvas.scene.nodes.order[::-1]
        if self._canvas.ready and len(order):
            here = np.flatnonzero(np.isin(order, self._document.selection.nodes[-1:]))
            self._document.select(Selection.of(Part.NODES, [order[(here[0] + step) % len(order) if len(here) else 0]]))
            self._canvas.reveal_selection()
