"""Drives the window as a person would: with mouse and key events, and by answering its dialogs."""

import time

import networkx as nx
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLineEdit

from guiapp import Network, formats
from guiapp.ui.state.storage.origin import Origin
from guiapp.ui.state.storage.projects import Opened

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN, SHIFT = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier
PATIENCE = 120  # seconds; a first run compiles its kernels


def pause(milliseconds=2):
    """Unlike QTest.qWait, this lets go of the GIL, so jobs run meanwhile."""
    end = time.monotonic() + milliseconds / 1000
    while time.monotonic() < end:
        QApplication.processEvents()
        time.sleep(0.001)


def wait_until(condition):
    end = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < end, "timed out"
        pause()


def press(parent, text):
    buttons = [b for b in parent.findChildren(QAbstractButton) if b.isVisible() and b.text().replace("&", "") == text]
    assert buttons, f"no button {text!r}"
    QTest.mouseClick(buttons[0], LEFT)


def choose(box, text):
    """Picks from a combo box with the arrow keys."""
    wanted = box.findText(text)
    assert wanted >= 0, f"no choice {text!r}"
    box.showPopup()
    box.view().setCurrentIndex(box.model().index(wanted, 0))
    QTest.keyClick(box.view(), Qt.Key.Key_Return)


def fill(line, text):
    line.setFocus()
    line.selectAll()
    QTest.keyClick(line, Qt.Key.Key_Delete)
    QTest.keyClicks(line, text)
    QTest.keyClick(line, Qt.Key.Key_Tab)


class User:
    def __init__(self, window):
        self.window, self.bench, self.canvas = window, window.bench, window.canvas
        self.document = window.bench.document
        self._answers = []
        self._watch = QTimer(interval=5)
        self._watch.timeout.connect(self._answer_dialog)
        self._watch.start()
        self._answered = None
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.resize(1280, 720)
        window.show()
        self.activate()

    # What is on show

    @property
    def network(self):
        return self.document.network

    @property
    def result(self):
        return self.bench.analysis.shown.result

    @property
    def scene(self):
        return self.canvas.scene

    @property
    def banners(self):
        return " ".join(banner.message.text for banner in self.window.banners.shown)

    @property
    def bar(self):
        return self.window.commands.setting_bar

    def edges(self):
        return {"-".join(self.network.edge_ids(edge)) for edge in range(self.network.edge_count)}

    def selected(self):
        return [self.network.ids[node] for node in self.document.selection.nodes]

    def ranking(self, lines=3):
        rows = self.window.result.ranking.rows
        return [tuple(rows.index(line, place).data() for place in range(2)) for line in range(lines)]

    def settle(self):
        def settled():
            busy = not self.bench.jobs.idle or self.canvas.tween.running or not self.canvas.renderer.settled
            return not busy and not self._answers and QApplication.activeModalWidget() is None

        pause()
        wait_until(settled)
        QApplication.processEvents()  # what the last answer left for the next turn
        self.activate()

    def activate(self):
        if self.window.isVisible() and not self.window.isActiveWindow():
            self.window.activateWindow()
            wait_until(self.window.isActiveWindow)

    # Mouse and keys

    def at(self, place):
        """A pixel, a node's id, or an edge as "a-b"."""
        if isinstance(place, tuple):
            return QPoint(*place)
        nodes = [self.network.index[name] for name in place.split("-")]
        return QPoint(*self.canvas.view.at(nodes).mean(axis=0).round().astype(int).tolist())

    def click(self, place, modifier=PLAIN, button=LEFT):
        QTest.mouseClick(self.canvas, button, modifier, self.at(place))
        self.settle()

    def double_click(self, place):
        QTest.mouseDClick(self.window.windowHandle(), LEFT, PLAIN, self.canvas.mapTo(self.window, self.at(place)))
        self.settle()

    def drag(self, start, end, modifier=PLAIN, button=LEFT, widget=None):
        widget, start, end = widget or self.canvas, self.at(start), self.at(end)
        QTest.mouseMove(widget, start)
        QTest.mousePress(widget, button, modifier, start)
        for share in (0.2, 0.6, 1):
            pause(12)  # pyqtgraph drops moves that come faster than this
            QTest.mouseMove(widget, start + (end - start) * share)
        QTest.mouseRelease(widget, button, modifier, end)
        self.settle()

    def hover(self, place):
        QTest.mouseMove(self.window.windowHandle(), self.canvas.mapTo(self.window, self.at(place)))
        pause(80)

    def keys(self, *sequences, wait=True):
        for sequence in sequences:
            self.activate()
            QTest.keySequence(self.window.focusWidget() or self.window, QKeySequence(sequence))
            if wait:
                self.settle()

    def type(self, text):
        for letter in text:  # the first may open a field, which then takes the rest
            QTest.keyClicks(self.window.focusWidget(), letter)
        self.keys("Return")

    def command(self, words, wait=True):
        """Through the palette."""

        def search(dialog):
            QTest.keyClicks(dialog.query, words)
            assert dialog.table.rowCount(), f"no command {words!r} is available"
            QTest.keyClick(dialog.query, Qt.Key.Key_Return)

        self._answers.insert(0, search)
        self.keys("Ctrl+K", wait=wait)

    def run(self, name, wait=True, **options):
        """Clicks a method in the list or, given options, fills them in and presses Run."""
        panel = self.window.analyse
        panel.show_method(name)
        pause()
        if options:
            panel.form.set_values(options)
            QTest.mouseClick(panel.run_button, LEFT)
        else:
            QTest.mouseClick(
                panel.list.viewport(), LEFT, PLAIN, panel.list.visualItemRect(panel.list.rows[name]).center()
            )
        if wait:
            self.settle()

    # Dialogs

    def will(self, *answers):
        """How to answer the next dialogs: a path for a file dialog, a button's text, or a function of the dialog."""
        self._answers += answers

    def _owns(self, widget):
        return widget is not None and (widget is self.window or self._owns(widget.parentWidget()))

    def _answer_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog is self._answered or not self._owns(dialog):
            return
        self._answered = dialog
        if not self._answers:
            dialog.reject()
            raise AssertionError(f"unexpected dialog {dialog.windowTitle()!r}")
        answer = self._answers.pop(0)
        try:
            if callable(answer):
                answer(dialog)
            elif isinstance(dialog, QFileDialog):
                dialog.findChild(QLineEdit, "fileNameEdit").setText(str(answer))
                dialog.accept()
            else:
                press(dialog, answer)
        except BaseException:
            self._answers.clear()
            dialog.reject()
            raise

    def open(self, path, table=False):
        """A ``table`` is opened as guessed, whether or not that has to be confirmed."""
        self.will(path, *(["Open"] if table and not formats.preview(path).settled else []))
        self.keys("Ctrl+O")

    def filter(self, command, low=None, high=None, values=(), column=None):
        """Adds a filter on a column, through the palette and its dialog."""

        def answer(dialog):
            form = dialog.form
            if column:
                choose(form.column, column)
            wait_until(lambda: form.values.count())
            choose(form.way, "is one of" if values else "is between")
            for line, bound in ((form.low, low), (form.high, high)):
                if bound is not None:
                    fill(line, str(bound))
            for value in values:
                item = form.values.findItems(f"{value}   (", Qt.MatchFlag.MatchStartsWith)[0]
                form.values.scrollToItem(item)
                QTest.mouseClick(form.values.viewport(), LEFT, PLAIN, form.values.visualItemRect(item).center())
            press(dialog, "Filter")

        self.will(answer)
        self.command(command)

    def load(self, graph, wait=True):
        """Not a gesture: a short cut to a network to work on."""
        network = Network.from_networkx(graph) if isinstance(graph, nx.Graph) else graph
        self.bench.files.adopt(Opened(network, Origin("Test")))
        if wait:
            self.settle()

    def leave(self):
        if self.window.isVisible():
            self._answers[:] = ["Discard"] if self.bench.files.unsaved else []
            self.window.close()
        self._watch.stop()
        assert self.bench.jobs.wait(1000 * PATIENCE)
