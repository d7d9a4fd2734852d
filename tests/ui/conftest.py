import gc
import threading

import networkx as nx
import pytest
from PySide6.QtCore import QCoreApplication, QEvent, Qt

from guiapp.ui.canvas import tween
from guiapp.ui.window import Window
from tests.graphs import graph_of
from tests.ui.user import User, pause, press


@pytest.fixture
def start(qtbot, tmp_path, monkeypatch):
    """Opens windows. Afterwards no thread may be left, and no job may have crashed."""
    monkeypatch.setenv("RUSHMAP_HOME", str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tween, "MILLISECONDS", 1)  # or most of a test's time would go into easing
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    threads, users, crashes = set(threading.enumerate()), [], []
    gc.disable()  # as in the application: a collection in a worker thread would destroy widgets there
    gc.freeze()  # so that collecting after the test looks only at what it made

    def open_window():
        users.append(User(Window()))
        users[-1].bench.jobs.crashed.connect(crashes.append)
        return users[-1]

    open_window.crashes = crashes
    yield open_window
    for user in users:
        user.leave()
        user.window.deleteLater()
    pause()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    users.clear()
    gc.collect()
    gc.enable()
    if crashes:
        raise crashes[0]
    assert not [thread for thread in set(threading.enumerate()) - threads if thread.name.startswith("rushmap")]


@pytest.fixture
def user(start):
    return start()


@pytest.fixture
def artist(user):
    """Before an empty canvas, pen in hand."""
    press(user.window.welcome, "Draw a network")
    return user


@pytest.fixture
def committees(user):
    user.load(graph_of("1-2 1-3 2-3 3-4 4-5 4-6 6-7 7-8 7-9"))
    return user


@pytest.fixture
def karate(user):
    user.load(nx.karate_club_graph())
    return user
