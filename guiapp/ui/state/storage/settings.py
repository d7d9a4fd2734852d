"""What is remembered from one day to the next."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import platformdirs
from PySide6.QtCore import QSettings

_MOST_RECENT = 10


def home() -> Path:
    """Holds settings and autosaves. RUSHMAP_HOME moves it."""
    return Path(os.environ.get("RUSHMAP_HOME") or platformdirs.user_data_dir("rushmap", appauthor=False))


class Settings:
    def __init__(self) -> None:
        self._store = QSettings(str(home() / "settings.ini"), QSettings.Format.IniFormat)

    def get(self, key: str) -> Any:
        return self._store.value(key)

    def text(self, key: str, default: str = "") -> str:
        return str(self._store.value(key, default))

    def set(self, key: str, value: Any) -> None:
        self._store.setValue(key, value)
        self._store.sync()

    def reset(self) -> None:
        """Recent files are history rather than a setting, so they stay."""
        for key in self._store.allKeys():
            if key != "recent":
                self._store.remove(key)

    def recent(self) -> list[Path]:
        return [Path(line) for line in self.text("recent").split("\n") if line]

    def remember(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.recent()])
        self.set("recent", "\n".join(map(str, list(paths)[:_MOST_RECENT])))
