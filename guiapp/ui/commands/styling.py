"""Making a drawing look as one wants: colours, sizes, shapes, pins, notes, and nodes in line."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtWidgets import QColorDialog

from guiapp.model import Ints, Network, styling
from guiapp.model.style import PINNED, SHAPES, flags
from guiapp.ui.canvas.snapping import GRID, GUIDES
from guiapp.ui.canvas.widget import Canvas
from guiapp.ui.commands.registry import SEPARATOR, Command, Menu
from guiapp.ui.state.document import Document

_COLOURS = {
    "Red": "#d9433b",
    "Orange": "#ee8a2b",
    "Yellow": "#e8c531",
    "Green": "#3fa45b",
    "Blue": "#3a7bd5",
    "Purple": "#8e5bc4",
    "Grey": "#8b919e",
}
_GROWTH = 1.3


class StyleCommands:
    def __init__(self, document: Document, canvas: Canvas) -> None:
        self._document, self._canvas = document, canvas

    def menus(self) -> list[Menu | Command]:
        return [
            self._style_menu(),
            self._arrange_menu(),
            Command("note", "Add a note", self._add_note, ["Shift+T"], "text-box-outline"),
        ]

    def _style_menu(self) -> Menu:
        def on_both(name: str, text: str, change: Callable[..., Network], *values: object, key: str = "") -> Command:
            run = partial(self._edit_both, text.lower(), change, *values)
            return Command(name, text, run, [key] if key else (), enabled=self._any, about="colour size style by hand")

        shapes = [
            Command(
                f"shape {shape}",
                shape.title(),
                partial(self._edit_nodes, "shape", styling.set_shape, shape),
                enabled=self._at_least(1),
                about="shape",
            )
            for shape in SHAPES
        ]
        return Menu(
            "Style",
            [
                *(
                    on_both(f"colour {name}", f"Colour {name.lower()}", styling.set_colour, code)
                    for name, code in _COLOURS.items()
                ),
                Command("colour", "Another colour…", self._choose_colour, enabled=self._any),
                SEPARATOR,
                on_both("larger", "Larger", self._resized, _GROWTH, key=">"),
                on_both("smaller", "Smaller", self._resized, 1 / _GROWTH, key="<"),
                SEPARATOR,
                *shapes,
                SEPARATOR,
                on_both("clear-style", "Clear the style", styling.clear_style),
            ],
        )

    def _arrange_menu(self) -> Menu:
        def lining(name: str, text: str, change: Callable[..., Network], axis: int, least: int) -> Command:
            return Command(
                name,
                text,
                partial(self._edit_nodes, text.split()[0].lower(), change, axis),
                enabled=self._at_least(least),
            )

        aids = [
            Command(aid, text, partial(self._toggle, aid), keys, checked=partial(self._canvas.snapping.is_on, aid))
            for aid, text, keys in ((GUIDES, "Snap to guides", ()), (GRID, "Snap to a grid", ["G"]))
        ]
        return Menu(
            "Arrange",
            [
                lining("align-row", "Align in a row", styling.align, 1, 2),
                lining("align-column", "Align in a column", styling.align, 0, 2),
                lining("distribute-across", "Distribute across", styling.distribute, 0, 3),
                lining("distribute-down", "Distribute down", styling.distribute, 1, 3),
                SEPARATOR,
                Command("pin", "Pin in place", self._pin, ["P"], enabled=self._at_least(1), checked=self._pinned),
                *aids,
            ],
        )

    def _any(self) -> int:
        return len(self._document.selection)

    def _at_least(self, count: int) -> Callable[[], bool]:
        return lambda: len(self._document.selection.nodes) >= count

    def _edit_both(self, text: str, change: Callable[..., Network], *values: object) -> None:
        selection = self._document.selection
        self._document.edit(text, lambda network: change(network, selection.nodes, selection.edges, *values))

    def _edit_nodes(self, text: str, change: Callable[..., Network], *values: object) -> None:
        nodes, self._canvas.camera.fitting = self._document.selection.nodes, False
        self._document.edit(text, lambda network: change(network, nodes, *values))

    def _resized(self, network: Network, nodes: Ints, edges: Ints, factor: float) -> Network:
        shown = self._canvas.view.multiples(nodes, edges) if self._canvas.ready else (np.ones(1), np.ones(1))
        return styling.resize(network, nodes, edges, factor, shown)

    def _choose_colour(self) -> None:
        if (colour := QColorDialog.getColor(parent=self._canvas, title="Colour")).isValid():
            self._edit_both("colour", styling.set_colour, colour.name())

    def _pinned(self) -> bool:
        network, nodes = self._document.network, self._document.selection.nodes
        return len(nodes) > 0 and bool(flags(network.node_style, PINNED, network.node_count)[nodes].all())

    def _pin(self) -> None:
        self._edit_nodes("unpin" if self._pinned() else "pin", styling.set_pinned, not self._pinned())

    def _toggle(self, aid: str) -> None:
        self._canvas.snapping.toggle(aid)
        self._canvas.update()

    def _add_note(self) -> None:
        self._canvas.camera.fitting = False
        self._canvas.editor.open_note(None, np.array(self._canvas.camera.viewport.to_plane(*self._canvas.spot)))
