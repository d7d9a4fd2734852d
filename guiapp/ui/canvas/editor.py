"""A text field that opens on a node, for its label, or on an edge, for its weight."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit

from guiapp.model import RushmapError, editing, typed
from guiapp.ui.state.document import Selection

if TYPE_CHECKING:
    from guiapp.ui.canvas.widget import Canvas


class InPlaceEditor(QLineEdit):
    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._canvas, self._document = canvas, canvas.bench.document
        self._subject = Selection()  # one node, or some edges
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setAccessibleName("Label or weight")
        self.editingFinished.connect(self._commit)
        self.hide()

    def open(self) -> None:
        """On the selected node, or else on the selected edges."""
        canvas, network, selection = self._canvas, self._document.network, self._document.selection
        if not canvas.ready or not len(selection):
            return
        if len(selection.nodes) == 1 or not len(selection.edges):
            self._subject = anchor = Selection(nodes=selection.nodes[-1:])
            self.setText(network.labels[anchor.nodes[0]])
        else:
            self._subject, anchor = Selection(edges=selection.edges), Selection(edges=selection.edges[:1])
            weights = network.graph.weights
            self.setText("1" if weights is None else typed.as_typed(weights[anchor.edges[0]]))
        canvas.camera.reveal(canvas.places_of(anchor))
        x, y = canvas.camera.viewport.to_screen(canvas.places_of(anchor)).mean(axis=0).round().astype(int).tolist()
        self.resize(140, self.sizeHint().height())
        left = min(max(x - self.width() // 2, 0), canvas.width() - self.width())
        top = min(max(y - self.height() // 2, 0), canvas.height() - self.height())
        self.move(left, top)
        self.selectAll()
        self.show()
        self.setFocus()

    def abandon(self) -> None:
        self._subject = Selection()
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()

    def _commit(self) -> None:
        subject, text = self._subject, self.text()
        self.abandon()
        if len(subject.nodes):
            self._document.edit("rename", lambda network: editing.rename(network, int(subject.nodes[0]), text))
        elif len(subject.edges):
            try:
                weight = typed.parse_number(text)
            except RushmapError as error:
                self._canvas.bench.messages.problem(str(error))
            else:
                self._document.edit("set weight", lambda network: editing.set_weight(network, subject.edges, weight))
