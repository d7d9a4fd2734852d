"""A text field that opens on a node, for its label, or on an edge, for its weight."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QLineEdit, QWidget


class InPlaceEditor(QLineEdit):
    def __init__(self, canvas: QWidget) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._commit: Callable[[str], None] | None = None
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setAccessibleName("Label or weight")
        self.editingFinished.connect(self._finish)
        self.hide()

    def open(self, at: QPointF, text: str, commit: Callable[[str], None]) -> None:
        self._commit = commit
        self.setText(text)
        self.selectAll()
        self.resize(140, self.sizeHint().height())
        left = min(max(round(at.x()) - self.width() // 2, 0), self._canvas.width() - self.width())
        top = min(max(round(at.y()) - self.height() // 2, 0), self._canvas.height() - self.height())
        self.move(left, top)
        self.show()
        self.setFocus()

    def abandon(self) -> None:
        self._commit = None
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()

    def _finish(self) -> None:
        commit = self._commit
        self.abandon()
        if commit:
            commit(self.text())
