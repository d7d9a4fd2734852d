"""Opens the window, and returns when it is closed."""

from __future__ import annotations

import gc
import os
from typing import TYPE_CHECKING

from guiapp.ui.startup.warm_up import warming_up

if TYPE_CHECKING:
    from guiapp.ui.state.storage.projects import Opened


def launch(path: str | os.PathLike[str] | None, opened: Opened | None = None) -> int:
    """Importing the window takes seconds, in which the kernels can already be compiling."""
    with warming_up() as warm_up:
        gc.disable()  # importing makes no garbage worth the search, and the window collects on a timer
        from guiapp.ui.startup.app import run

        return run(path, opened, warm_up)
