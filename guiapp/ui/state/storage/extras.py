"""Lets any part of the window keep JSON data in projects and autosaves."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QObject, Signal, SignalInstance


class Extras(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._parts: dict[str, tuple[Callable[[], Any], Callable[[Any], None]]] = {}

    def keep(self, key: str, dump: Callable[[], Any], restore: Callable[[Any], None], changed: SignalInstance) -> None:
        """``dump`` gives fresh JSON data, and is called often. ``restore`` is called whenever a network has been opened
        and its runs are back: with None if it brings nothing under this key, else with whatever the file holds.
        """
        self._parts[key] = (dump, restore)
        changed.connect(self.changed)

    def dump(self) -> dict[str, Any]:
        return {key: dump() for key, (dump, _) in self._parts.items()}

    def restore(self, data: Mapping[str, Any]) -> None:
        for key, (_, restore) in self._parts.items():
            restore(data.get(key))
