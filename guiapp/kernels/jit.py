"""The one way a kernel is compiled.

Kernels are serial and release the GIL; threads come from our own pool. They cannot be interrupted, so callers
hand them short chunks.

Compiling takes seconds, and a small input takes milliseconds even in Python. So a kernel marked ``interpretable``
runs as plain Python while it has no machine code, its arrays are small, and that has cost less than compiling would.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, update_wrapper
from typing import Any

import numba
import numba.core.event
import numba.extending
import numpy as np

from guiapp.kernels import compiler
from guiapp.kernels.cache import KernelCache

_SMALL_ARRAY = 1000  # rows
_interpreter_seconds = 1.0  # that each kernel may spend uncompiled
_thread = threading.local()


class Kernel:
    """A function that Python and other kernels can call. Other attributes are those of its numba dispatcher."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        update_wrapper(self, function)
        self.py_func = function
        self.interpretable = False
        self._options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, **options}
        self._interpreted_seconds = 0.0
        self._dispatcher = numba.njit(**self._options)(function)
        self._cache: KernelCache | None = None
        # Under a read-only install numba falls back to the user's cache folder, and raises if there is none either.
        with suppress(RuntimeError, OSError):
            self._cache = self._dispatcher._cache = KernelCache(function)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        if getattr(_thread, "interpreting", False):
            return self.py_func(*arguments, **keywords)
        if self._dispatcher.overloads:
            return self._dispatcher(*arguments, **keywords)
        if not self._quicker_uncompiled(arguments):
            compiler.before_first_use(self.py_func.__module__)
            return self._dispatcher(*arguments, **keywords)
        started = time.thread_time()
        try:
            return self.interpret(*arguments, **keywords)
        finally:
            self._interpreted_seconds += time.thread_time() - started
            if self._cache and self._interpreted_seconds >= _interpreter_seconds:
                self._cache.mark_wanted()  # or a short script would be slow every time

    def interpret(self, *arguments: Any, **keywords: Any) -> Any:
        """Run it, and every kernel that it calls, as plain Python."""
        before, _thread.interpreting = getattr(_thread, "interpreting", False), True
        try:
            with np.errstate(all="ignore"):
                return self.py_func(*arguments, **keywords)
        finally:
            _thread.interpreting = before

    @property
    def is_worth_avoiding(self) -> bool:
        """Whether it has no machine code yet, so that a slower way may be quicker for a small input."""
        if self._dispatcher.overloads or self._interpreted_seconds >= _interpreter_seconds:
            return False
        return not (self._cache and self._cache.is_wanted())

    def _quicker_uncompiled(self, arguments: tuple[Any, ...]) -> bool:
        return self.interpretable and _is_small(arguments) and self.is_worth_avoiding

    @cached_property
    def _numba_type_(self) -> Any:
        """What other kernels call: a version with no entry point for Python, which is most of a small kernel's code."""
        callee = numba.njit(no_cpython_wrapper=True, **self._options)(self.py_func)
        template_for = callee.get_call_template
        # numba would compile it again for every constant that it is passed, such as a counter's first 0.
        callee.get_call_template = lambda types, keywords: template_for(
            tuple(map(numba.types.unliteral, types)), keywords
        )
        self._callee = callee  # its type refers to it only weakly
        return callee._numba_type_

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._dispatcher, name)

    def __reduce__(self) -> str:
        return self.py_func.__qualname__


def _is_small(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return len(value) <= _SMALL_ARRAY
    # A tuple that says so is scratch space, whose size tells nothing of the work.
    return not isinstance(value, tuple) or hasattr(value, "is_scratch") or all(map(_is_small, value))


def tuned(**options: Any) -> Callable[[Callable[..., Any]], Kernel]:
    """``kernel`` with further numba options, such as ``fastmath`` or ``inline``."""
    return lambda function: Kernel(function, options)


kernel = tuned()
# For kernels that allocate nothing. They compile sooner, and do not count references to every array of a state.
in_place = tuned(_nrt=False)
# For plain Python that kernels may call too, such as a function that allocates a state.
jitable = numba.extending.register_jitable


def interpretable(compiled: Kernel) -> Kernel:
    """Marks a kernel that gives the same answers as plain Python, and takes at most quadratic time."""
    compiled.interpretable = True
    return compiled


def always_compile() -> None:
    """For a process that is to fill the cache, test machine code or time it."""
    global _interpreter_seconds
    _interpreter_seconds = 0.0


class _CompilerWatch(numba.core.event.Listener):
    def on_start(self, _: Any) -> None:
        compiler.begin()

    def on_end(self, _: Any) -> None:
        compiler.end()


numba.core.event.register("numba:compile", _CompilerWatch())
