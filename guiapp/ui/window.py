"""The main window: the workspace with its commands."""

from __future__ import annotations

from pathlib import Path
from typing import ClassVar

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent

from guiapp.ui.commands.bar import Commands
from guiapp.ui.panels.welcome import Welcome
from guiapp.ui.state.storage.projects import Opened
from guiapp.ui.workspace import Workspace

_CASCADE = 32  # pixels
_LET_GO_MS = 200


class Window(Workspace):
    opened: ClassVar[list[Window]] = []  # those opened from another, which nothing else keeps alive

    def __init__(self) -> None:
        super().__init__()
        self._may_close = False
        self.commands = Commands(self)
        self.welcome = Welcome(self.bench, self.commands.registry.actions, self.commands.opening.open, self.canvas)
        self.canvas.resized.connect(self.welcome.place)
        self.bench.files.new_window_wanted.connect(self._open_another)
        self.docks.restore()
        self.commands.starting.new()
        self.welcome.show()
        self.canvas.setFocus()

    def _open_another(self, opened: Opened) -> None:
        other = Window()
        Window.opened.append(other)
        other.setGeometry(self.geometry().translated(_CASCADE, _CASCADE))
        other.show()
        other.bench.files.adopt(opened)
        other.bench.files.colour_if_quick()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        data = event.mimeData()
        if files := [url.toLocalFile() for url in data.urls() if url.isLocalFile()]:
            self.commands.opening.open(Path(files[0]))
        elif data.hasUrls():
            self.bench.messages.problem("Only files on this computer can be dropped here. Download it first.")
        else:
            self.commands.edit.clipboard.paste_text(data.text())
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_close:
            self.commands.saving.guard(self._allow_close)
        event.setAccepted(self._may_close)
        if self._may_close:
            self.docks.remember()
            self.bench.close()
            self._let_go()

    def _let_go(self) -> None:
        """Frees a closed window's network, once its threads have ended."""
        if self not in Window.opened:
            return
        if self.bench.jobs.wait(0):
            Window.opened.remove(self)
            self.deleteLater()
        else:
            QTimer.singleShot(_LET_GO_MS, self, self._let_go)

    def _allow_close(self) -> None:
        """Called during the close event, or later if there was work to save first."""
        self._may_close = True
        QTimer.singleShot(0, self, self.close)
