"""Whether anyone is waiting for the compiler. It does without numba, so that asking costs nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

ONLY_ONCE = "compiling, which happens only once"

_waits: list[None] = []  # one for each compilation, here or in another process, that holds a thread up
_listeners: list[Callable[[], None]] = []
_wait_for: Callable[[str], None] | None = None


def compiling() -> bool:
    """It explains a job that shows no progress."""
    return bool(_waits)


def begin() -> None:
    _waits.append(None)
    for listener in _listeners:
        listener()


def end() -> None:
    _waits.pop()


@contextmanager
def listening(listener: Callable[[], None]) -> Iterator[None]:
    """Calls the listener whenever a wait begins, in the thread that has to wait."""
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


def defer_to(wait_for: Callable[[str], None] | None) -> None:
    """``wait_for`` is given a kernel's module before its first use, and may wait while another process compiles it."""
    global _wait_for
    _wait_for = wait_for


def before_first_use(module: str) -> None:
    if _wait_for:
        begin()
        try:
            _wait_for(module)
        finally:
            end()
