"""Keeps previews to a few a second."""

from __future__ import annotations

import time

_SECONDS_BETWEEN = 0.4


class Pace:
    def __init__(self, due_at_once: bool = True) -> None:
        self._next = time.monotonic() + (0 if due_at_once else _SECONDS_BETWEEN)

    def due(self) -> bool:
        """Whether it is time for a preview. Answering yes starts the next wait."""
        now = time.monotonic()
        if now < self._next:
            return False
        self._next = now + _SECONDS_BETWEEN
        return True
