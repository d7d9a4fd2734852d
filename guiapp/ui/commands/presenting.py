"""Presenting: the canvas and the caption alone, large, on the whole screen."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QToolBar, QWidget

from guiapp.ui.canvas.gestures import Tool
from guiapp.ui.commands.registry import Command
from guiapp.ui.state.selection import Selection
from guiapp.ui.workspace import Workspace

_TEXT_SCALE = 1.6


class Presenting:
    def __init__(self, window: Workspace) -> None:
        self._window = window
        self._hidden: list[QWidget] = []
        self._before = (window.windowState(), window.canvas.tool, window.saveState())
        window.bench.document.replaced.connect(self.leave)

    @property
    def active(self) -> bool:
        return bool(self._hidden)

    def command(self) -> Command:
        return Command(
            "present",
            "Present",
            lambda: self.leave() if self.active else self._enter(),
            ["F11"],
            "presentation-play",
            lambda: self._window.bench.document.network.node_count,
            about="full screen class lecture slides",
        )

    def _enter(self) -> None:
        window, canvas, playback = self._window, self._window.canvas, self._window.bench.playback
        around = [*window.findChildren(QDockWidget), *window.findChildren(QToolBar), window.menuBar(), window.status]
        around += [
            part
            for part in window.centre.children()
            if isinstance(part, QWidget) and part not in (window.stack, window.player)
        ]
        self._hidden = [part for part in around if part.isVisible()]
        self._before = (window.windowState(), canvas.tool, window.saveState())
        for part in self._hidden:
            part.hide()
        window.setWindowState(window.windowState() | Qt.WindowState.WindowFullScreen)
        canvas.set_tool(Tool.PAN)  # a stray click must not edit the network in front of a class
        window.bench.document.select(Selection())
        window.bench.messages.clear()
        self._magnify(_TEXT_SCALE)
        if playback.place == playback.last:
            playback.seek(0)

    def leave(self) -> bool:
        """Says whether it was presenting."""
        if not self.active:
            return False
        while self._hidden:
            self._hidden.pop().show()
        self._window.setWindowState(self._before[0])
        self._window.restoreState(self._before[2])
        self._window.canvas.set_tool(self._before[1])
        self._magnify(1.0)
        return True

    def _magnify(self, scale: float) -> None:
        window = self._window
        window.player.set_presenting(scale > 1)
        window.canvas.camera.scale_text(scale)
        (window.stack.covering or window.canvas).setFocus()
