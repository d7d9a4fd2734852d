"""What a project holds."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from guiapp.model import Network, Result


@dataclass(frozen=True, eq=False)
class Project:
    network: Network
    appearance: dict[str, Any] = field(default_factory=dict)  # JSON data
    results: tuple[Result, ...] = ()  # each with its own network, which may be older than the project's
    shown: int | None = None  # an index into results
    extra: dict[str, Any] = field(default_factory=dict)  # JSON data
