"""The steps of which whole jobs are made. Each is done with mouse and keys, and read off the window or a file."""

import csv
import io
import re
import shlex
from contextlib import redirect_stdout

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from guiapp import cli
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.labels.words import words_of
from guiapp.ui.picture.legend.scale_bar import scale_bar
from guiapp.ui.state.runs.titles import parameter_label
from tests.ui.panels.gestures import click_tab
from tests.ui.user import LEFT, PLAIN, choose, fill, pause, press, wait_until


def number(text):
    return float(text.replace(",", ""))


def ends(link):
    return set(re.split("[–→]", link))


class Analyst:
    def __init__(self, user, folder, desk):
        """The job's files are in ``folder``, and whatever is saved goes to ``desk``."""
        self.user, self.window, self.folder, self.desk = user, user.window, folder, desk

    # Files

    def open(self, name, direction=None):
        """Takes the guesses of the preview, if there is one, but for the ``direction``."""

        def adjust(dialog):
            choose(dialog.boxes["directed"], direction)
            wait_until(lambda: f"· {direction}" in dialog.counts.text())
            press(dialog, "Open")

        if direction is None:
            return self.user.open(self.folder / name, table=name.endswith((".csv", ".tsv")))
        self.user.will(self.folder / name, adjust)
        self.user.keys("Ctrl+O")

    def join(self, name):
        """Takes the preview's guesses, and returns what it said of the rows."""
        said = []

        def accept(dialog):
            wait_until(lambda: "match" in dialog.counts.text())
            said.append(dialog.counts.text())
            press(dialog, "Join")

        self.user.will(self.folder / name, accept)
        self.user.command("join a node table")
        return said[0]

    def export_nodes(self):
        """The node table's rows, by label."""
        path = self.desk / "nodes.csv"
        path.unlink(missing_ok=True)
        self.user.will(path)
        self.user.command("export the node table")
        return {row["label"]: row for row in csv.DictReader(path.read_text("utf-8-sig").splitlines())}

    def export_network(self, name):
        self.user.will(self.desk / name)
        self.user.keys("Ctrl+Shift+E")
        return self.desk / name

    def import_report(self):
        said = []

        def read(dialog):
            said.extend(label.text() for label in dialog.findChildren(QLabel))
            QTest.keyClick(dialog, Qt.Key.Key_Escape)

        self.user.will(read)
        self.user.command("import report")
        return " ".join(said)

    # Asking

    def click(self, widget):
        assert widget.isVisible()
        QTest.mouseClick(widget, LEFT)
        self.user.settle()

    def pick(self, box, text):
        assert box.isVisible()
        choose(box, text)
        self.user.settle()

    def run(self, title):
        """Clicks a method in the list, and presses Run if it waits for that."""
        panel = self.window.analyse
        (item,) = [item for item in panel.list.rows.values() if item.text(0) == title]
        for each in [item] if item.parent().isExpanded() else [item.parent(), item]:
            QTest.mouseClick(panel.list.viewport(), LEFT, PLAIN, panel.list.visualItemRect(each).center())
            pause(20)
        self._await_answer()

    def set(self, label, text):
        """Changes one option of the method on show."""
        form = self.window.analyse.form
        (field,) = [field for field in form.fields.values() if parameter_label(field.parameter) == label]
        if not field.isVisible():
            press(form, "More options")
        if hasattr(field, "box"):
            choose(field.box, text)
        else:
            fill(field.line, text)
        self._await_answer()

    def _await_answer(self):
        """How long a run may take before it waits for its button depends on the machine."""
        panel = self.window.analyse
        self.user.settle()
        if "has not started" in panel.note.text() or panel.run_button.text() != "Run":
            self.click(panel.run_button)

    def show(self, **columns):
        """Chooses the nodes' ``colour``, ``size_by`` or ``label_size`` in the Appearance panel."""
        self.user.command("colour, size")
        for name, title in columns.items():
            self.pick(getattr(self.window.appearance.editors[Part.NODES], name), title)

    # Reading

    @property
    def counts(self):
        return self.window.statusBar().facts.text()

    @property
    def sentence(self):
        return self.window.result.headline.text()

    @property
    def caveats(self):
        return self.window.result.header.caveats.text()

    @property
    def details(self):
        pages = self.window.result.pages
        self._turn_to("Details")
        return dict(line.split(": ", 1) for line in pages.details.text().splitlines() if ": " in line)

    def listed(self, tab):
        """The rows under one of the answer's tabs, each by its headings."""
        view = self.window.result.pages.list
        self._turn_to(tab)
        assert view.isVisible()
        return [dict(zip((cells.title for cells in view.rows.every), row, strict=True)) for row in view.texts()]

    def _turn_to(self, tab):
        tabs = self.window.result.pages.tabs
        click_tab(self.user, tabs, tab)
        assert tabs.tabText(tabs.currentIndex()) == tab

    @property
    def names_on_canvas(self):
        view = self.user.canvas.view
        return {label.text for label in words_of(view, view.seen_nodes(view.scene.nodes.order)).labels}

    @property
    def scale(self):
        bar = scale_bar(self.user.canvas.view)
        return bar and bar.text

    def where(self, label):
        """A node's pixel on the canvas, from the left and from the top."""
        return self.user.canvas.view.at([self.user.network.labels.index(label)])[0]

    # Repeating

    def repeat(self):
        """Runs both copies of the answer on show, which must give its sentence from the job's own files."""
        with redirect_stdout(io.StringIO()) as printed:
            assert cli.main(shlex.split(self._copy("command line"))[1:]) == 0
        with redirect_stdout(io.StringIO()):
            exec(self._copy("Python"), names := {})
        assert names["result"].headline == self.user.result.headline
        assert " ".join(self.user.result.headline.split()) in " ".join(printed.getvalue().split())
        return names["result"]

    def _copy(self, form):
        self.user.command(f"copy as {form}")
        assert "save the network" not in self.user.banners
        return QApplication.clipboard().text()
