"""Starts the application."""

from __future__ import annotations

import gc
import os
import sys
import traceback
from pathlib import Path
from types import TracebackType

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtWidgets import QApplication

from guiapp import methods
from guiapp.kernels import compiler
from guiapp.model import RushmapError
from guiapp.ui.startup.ending import keeping_work, open_windows
from guiapp.ui.startup.precompile import small_world
from guiapp.ui.startup.warm_up import WarmUp
from guiapp.ui.state.jobs import Task
from guiapp.ui.state.storage.projects import Opened
from guiapp.ui.widgets.look import application
from guiapp.ui.window import Window

_PATIENCE_MS = 1500
_SWITCH_SECONDS = 0.001 if sys.platform == "win32" else 0.0002  # Windows rounds anything under a millisecond to zero


def prepare_process() -> GarbageCollector:
    """Keep the answer for as long as the window lives."""
    # Painting takes the GIL back after every Qt call, and would wait 5 ms for it each time a job is running Python.
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.freeze()
    # Left to itself, the collector may run in a worker thread and destroy widgets there.
    return GarbageCollector(interval=1.0)


def report_exceptions() -> None:
    """In a banner of the window that is in use."""

    def report(_: type[BaseException], error: BaseException, __: TracebackType | None) -> None:
        if not isinstance(error, RushmapError):
            traceback.print_exception(error)
        window = max(open_windows(), key=Window.isActiveWindow, default=None)
        if window and isinstance(error, RushmapError):
            window.bench.messages.problem(str(error))
        elif window:
            window.bench.messages.crash(error)

    sys.excepthook = report


def run(path: str | os.PathLike[str] | None, opened: Opened | None, warm_up: WarmUp) -> int:
    app = application() if QApplication.instance() else QApplication(["rushmap"])
    app.setApplicationName("Rushmap")
    QApplication.setDesktopFileName("rushmap")
    compiler.defer_to(warm_up.wait_for)
    window = Window()
    report_exceptions()
    window.show()
    collector = prepare_process()
    if path is None and opened is None:  # there is time to load what the first edge of a drawing needs
        method = methods.find(methods.DEFAULT)
        window.bench.jobs.start("warm up", Task(lambda progress: methods.run(method, small_world(12), {}, progress)))
    if path is not None:
        window.commands.opening.open(Path(path))
    if opened is not None:
        window.bench.files.adopt(opened)
        window.bench.files.colour_if_quick()
    window.commands.saving.offer_recovery()
    with keeping_work(app, warm_up.stop):
        status = app.exec()
    collector.timer.stop()
    warm_up.stop()
    ended = [each.bench.jobs.wait(_PATIENCE_MS) for each in (window, *Window.opened)]
    if not all(ended):
        os._exit(status)  # a thread is inside the compiler, which cannot be interrupted and holds nothing of the user's
    return status
