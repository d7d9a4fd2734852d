"""Where the open network came from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from guiapp.model import Network


def version_of(path: Path) -> str:
    """Changes whenever the file is written, and is empty if there is none."""
    try:
        status = path.stat()
    except OSError:
        return ""
    return f"{status.st_mtime_ns} {status.st_size}"


def weighting_of(network: Network) -> tuple[str | None, bool]:
    """The column of the weights, if there are any, and whether the network is directed."""
    return network.weight_name if network.weighted else None, network.directed


@dataclass(frozen=True)
class Origin:
    title: str = "Untitled"
    path: Path | None = None
    choices: Mapping[str, Any] = field(default_factory=dict)  # how the file was read
    is_project: bool = False
    version: str = ""  # of the file, as this window last read or wrote it
    weighting: tuple[str | None, bool] = (None, False)  # of the network in it

    @classmethod
    def of_project(cls, path: Path) -> Origin:
        return cls(path.name, path, is_project=True, version=version_of(path))

    @property
    def changed_elsewhere(self) -> bool:
        """Another window or program has written the project since."""
        return self.is_project and self.path is not None and version_of(self.path) not in ("", self.version)
