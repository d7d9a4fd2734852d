"""Has the kernels compiled before they are needed.

A process compiles one kernel at a time and holds the GIL for much of it, so a second process fills the cache on disk.
It starts before the window's own modules are imported, which is why this one imports so little.
"""

from __future__ import annotations

import hashlib
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version

from guiapp import kernels
from guiapp.kernels.fingerprint import fingerprint
from guiapp.ui.state.storage.settings import home

# Files by which the second process says how far it has come.
HEATMAP_READY, LAYOUT_READY, ALL_READY = "heatmap", "layout", "all"
# The modules of kernels that it compiles first. The window waits for these, and meanwhile compiles what draws.
PROMISED = {
    "guiapp.kernels.connectivity.biconnected": HEATMAP_READY,
    "guiapp.kernels.traversal.ordering": HEATMAP_READY,
    "guiapp.kernels.betweenness.brandes_simd": HEATMAP_READY,
    "guiapp.kernels.layout.forces": LAYOUT_READY,
}
_POLL_SECONDS = 0.02


class WarmUp:
    def __init__(self) -> None:
        key = repr((fingerprint(), kernels.__file__, version("numba"), sys.version))
        self._folder = home() / "compiled" / hashlib.sha256(key.encode()).hexdigest()[:16]
        self._process: subprocess.Popen[bytes] | None = None

    @property
    def compiling(self) -> bool:
        return self._process is not None and self._process.poll() is None

    def start(self) -> None:
        if not (self._folder / ALL_READY).exists():
            command = [sys.executable, "-m", "guiapp.ui.startup.precompile", str(self._folder)]
            quiet = subprocess.DEVNULL
            priority = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0)  # Windows; elsewhere it lowers its own
            with suppress(OSError):  # kernels then compile when first used
                self._process = subprocess.Popen(
                    command, stdin=quiet, stdout=quiet, stderr=quiet, creationflags=priority
                )

    def stop(self) -> None:
        if self._process:
            self._process.terminate()
            self._process.wait()

    def wait_for(self, module: str) -> None:
        """Until the other process has compiled this module's kernels, if they are among its first."""
        while module in PROMISED and self.compiling and not (self._folder / PROMISED[module]).exists():
            time.sleep(_POLL_SECONDS)


@contextmanager
def warming_up() -> Iterator[WarmUp]:
    warm_up = WarmUp()
    warm_up.start()
    try:
        yield warm_up
    finally:
        warm_up.stop()
