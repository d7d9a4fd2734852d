"""The one way a kernel is compiled.

Kernels are serial and release the GIL; threads come from our own pool. They cannot be interrupted, so callers
hand them short chunks. numba's cache misses edits to a callee in another file: keep callees beside their kernel.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numba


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
