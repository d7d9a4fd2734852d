"""A text field that opens on a node for its label, on an edge for its weight, or on a note for its text."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from guiapp.model import Floats, Ints, RushmapError, editing, styling, typed
from guiapp.ui.canvas.scene_view import SceneView
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.messages import Message
from guiapp.ui.state.selection import Selection

_WIDTH = 140
_TABS: dict[int, int] = {Qt.Key.Key_Tab: 1, Qt.Key.Key_Backtab: -1}


class InPlaceEditor(QLineEdit):
    def __init__(self, canvas: SceneView) -> None:
        super().__init__(canvas)
        self._canvas, self._document = canvas, canvas.bench.document
        self._keep: Callable[[str], None] | None = None  # what becomes of the text
        self._go_on: Callable[[int], None] | None = None  # opens it on the next thing, or the one before
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setAccessibleName("Label, weight or note")
        self.editingFinished.connect(self._commit)
        self.hide()

    def open(self) -> None:
        """On the selected node, or else on the selected edges."""
        selection = self._document.selection
        if len(selection.nodes) == 1 or (len(selection.nodes) and not len(selection.edges)):
            self.open_on_node(int(selection.nodes[-1]))
        elif len(selection.edges):
            self._open_on_edges(selection.edges)

    def open_on_node(self, node: int, begun: str | None = None) -> None:
        """``begun`` is the start of the new label, if that has been typed already."""
        network = self._document.network

        def rename(text: str) -> None:
            self._document.edit("rename", lambda network: editing.rename(network, node, text))

        self._open_at(self._document.positions[[node]], network.labels[node], rename)
        self._go_on = partial(self._move_on, Part.NODES, node, network.node_count)
        if begun is not None:
            self.setText(begun)

    def open_note(self, index: int | None, place: Floats | None = None) -> None:
        """On an existing note, or on a new one at a place in the drawing."""
        network = self._document.network
        if index is not None:
            place = styling.note_place(network, index)
        assert place is not None

        def write(text: str) -> None:
            self._document.edit("note", lambda network: styling.write_note(network, index, text, place))

        self._open_at(place[None], "" if index is None else network.annotations[index].text, write, 2 * _WIDTH)
        self.setPlaceholderText("Note")

    def _open_on_edges(self, edges: Ints) -> None:
        graph, first = self._document.network.graph, int(edges[0])
        weight = "1" if graph.weights is None else typed.as_typed(graph.weights[first])
        ends = self._document.positions[[graph.sources[first], graph.targets[first]]]
        self._open_at(ends, weight, partial(self._set_weight, edges, weight if len(edges) == 1 else None))
        self._go_on = partial(self._move_on, Part.EDGES, first, graph.edge_count)

    def _open_at(self, places: Floats, text: str, keep: Callable[[str], None], width: int = _WIDTH) -> None:
        canvas = self._canvas
        self._keep, self._go_on = keep, None
        canvas.camera.reveal(places)
        x, y = np.round(canvas.camera.viewport.to_screen(places).mean(axis=0)).astype(int).tolist()
        self.resize(width, self.sizeHint().height())
        left = min(max(x - self.width() // 2, 0), canvas.width() - self.width())
        top = min(max(y - self.height() // 2, 0), canvas.height() - self.height())
        self.move(left, top)
        self.setPlaceholderText("")
        self.setText(text)
        self.selectAll()
        self.show()
        self.setFocus()

    def abandon(self) -> None:
        self._keep = self._go_on = None
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _TABS:
            go_on = self._go_on
            self._commit()
            if go_on:
                go_on(_TABS[event.key()])
            return True
        return super().event(event)

    def _move_on(self, part: Part, row: int, count: int, step: int) -> None:
        if count > 1:
            self._document.select(Selection.of(part, [(row + step) % count]))
            self.open()

    def _commit(self) -> None:
        keep, text = self._keep, self.text()
        self.abandon()
        if keep:
            keep(text)

    def _set_weight(self, edges: Ints, before: str | None, text: str) -> None:
        document, messages = self._document, self._canvas.bench.messages
        if text == before:
            return
        try:
            weight = typed.parse_number(text)
        except RushmapError as error:
            messages.problem(str(error))
            return
        document.edit("set weight", lambda network: editing.set_weight(network, edges, weight))
        if document.network.weighted and document.setting.weights == "ignore":
            offers = {
                f"Use as {meaning}s": partial(document.set_weights, meaning) for meaning in ("length", "strength")
            }
            messages.post(Message("The methods still count every edge as one.", offers=offers, topic="weights"))
