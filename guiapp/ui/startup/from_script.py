"""The window, opened by ``guiapp.show``."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import Qt, QThread
from PySide6.QtWidgets import QApplication

from guiapp import formats
from guiapp.model import Network, Progress, Result
from guiapp.ui.startup.launching import launch
from guiapp.ui.state.document import Origin
from guiapp.ui.state.runs.run import Run
from guiapp.ui.state.storage.files import Opened
from guiapp.ui.window import Window

_open_windows: list[Window] = []


def show_window(network: Network, result: Result | None) -> None:
    app = QApplication.instance()
    if app is not None and QThread.currentThread().loopLevel():
        window = Window()
        window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        _open_windows.append(window)
        window.destroyed.connect(lambda: _open_windows.remove(window))
        window.show()
        window.bench.files.adopt(_opened(network, result))
    elif "ipykernel" in sys.modules:
        _start_process(network, result)
    elif isinstance(app, QApplication) and app.platformName() == "offscreen" != os.environ.get("QT_QPA_PLATFORM"):
        # Writing a picture has made this process's one application, which has no screen.
        _start_process(network, result).wait()
    else:
        launch(None, _opened(network, result))


def _opened(network: Network, result: Result | None) -> Opened:
    run = None if result is None else Run.of(result)
    return Opened(network, Origin("From Python"), (run,) if run else (), run)


def _start_process(network: Network, result: Result | None) -> subprocess.Popen[bytes]:
    descriptor, path = tempfile.mkstemp(".rushmap")
    os.close(descriptor)
    formats.write(network, path, result)
    return subprocess.Popen([sys.executable, "-m", __name__, path])


if __name__ == "__main__":
    project = formats.load_project(sys.argv[1], Progress())
    Path(sys.argv[1]).unlink()
    sys.exit(launch(None, _opened(project.network, next(iter(project.results), None))))
