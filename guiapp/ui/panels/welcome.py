"""What an empty window offers."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QWidget

from guiapp.examples import SAMPLES, Sample
from guiapp.ui.commands.registry import Registry
from guiapp.ui.look import GAP, ROOM, set_glyph
from guiapp.ui.state.document import Document
from guiapp.ui.widgets import button, column, label, row


class Welcome(QFrame):
    def __init__(self, document: Document, commands: Registry, play: Callable[[Sample], None], canvas: QWidget) -> None:
        super().__init__(canvas)
        self._document, self._canvas = document, canvas
        self.setObjectName("card")
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.draw_button = button("Draw a network", self._make_way, "primary")
        others = [button(commands[name].text(), commands[name].trigger) for name in ("open", "generate")]
        self.examples = {}
        for sample in (sample for sample in SAMPLES if sample.featured):
            self.examples[sample.name] = choice = button(
                f" {sample.paper}: {sample.title}", partial(play, sample), "row"
            )
            choice.setToolTip(sample.sentence)
            set_glyph(choice, "play-circle-outline")
        layout = column(
            label("What holds your network together?", "title"),
            label("Draw one, open one, or drop a file here."),
            row(self.draw_button, *others),
            label("Or watch a paper's worked example", "section"),
            column(*self.examples.values(), gap=0),
            margin=2 * ROOM,
            gap=ROOM,
        )
        layout.insertSpacing(3, GAP)
        self.setLayout(layout)
        document.replaced.connect(self._offer)
        document.restructured.connect(self._withdraw)

    def place(self) -> None:
        self.adjustSize()
        self.move(self._canvas.rect().center() - self.rect().center())

    def _offer(self) -> None:
        self.setVisible(not self._document.network.node_count)

    def _withdraw(self) -> None:
        if self._document.network.node_count:
            self.hide()

    def _make_way(self) -> None:
        self._canvas.setFocus()
        self.hide()
