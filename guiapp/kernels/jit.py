"""The one way a kernel is compiled.

Kernels are serial and release the GIL; threads come from our own pool. They cannot be interrupted, so callers
hand them short chunks. numba's cache misses edits to a callee in another file: keep callees beside their kernel.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numba
import numba.core.event


def tuned(**options: Any) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """``kernel`` with further numba options, such as ``fastmath`` or ``inline``."""

    def compile_lazily(function: Callable[..., Any]) -> Callable[..., Any]:
        try:
            # Under a read-only install numba falls back to the user's cache folder by itself.
            return numba.njit(nogil=True, cache=True, error_model="numpy", **options)(function)
        except RuntimeError:  # nowhere at all to write a cache
            return numba.njit(nogil=True, error_model="numpy", **options)(function)

    return compile_lazily


kernel = tuned()


class _CompilerWatch(numba.core.event.Listener):
    depth = 0

    def on_start(self, _: Any) -> None:
        self.depth += 1

    def on_end(self, _: Any) -> None:
        self.depth -= 1


_watch = _CompilerWatch()
numba.core.event.register("numba:compile", _watch)


def compiling() -> bool:
    """Whether some thread is compiling a kernel now, which explains a job that shows no progress."""
    return _watch.depth > 0
