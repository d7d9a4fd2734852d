"""The parts of the main window, made and introduced to each other. Commands act on these."""

from __future__ import annotations

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QMainWindow, QMenu

from guiapp.model.resources import resource
from guiapp.ui.briefing.view import BriefingView
from guiapp.ui.canvas.gestures import HINTS, Tool
from guiapp.ui.canvas.widget import Canvas
from guiapp.ui.panels.analyse import AnalysePanel
from guiapp.ui.panels.answer.panel import ResultPanel
from guiapp.ui.panels.appearance import AppearancePanel
from guiapp.ui.panels.banners import Banners
from guiapp.ui.panels.docks import Docks
from guiapp.ui.panels.player import Player
from guiapp.ui.panels.runs import RunsPanel
from guiapp.ui.panels.search import SearchBox
from guiapp.ui.panels.side_by_side import SideBySide
from guiapp.ui.panels.status import StatusBar
from guiapp.ui.panels.table import DataTable
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.storage.settings import Settings
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.canvas_stack import CanvasStack
from guiapp.ui.widgets.controls import column, holding
from guiapp.ui.widgets.look import Look, repaint_glyphs


class Workspace(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        settings = Settings()
        self.look = Look(settings, self)
        self.bench = bench = Workbench(settings, self.look.theme)
        self.canvas, self.player = Canvas(bench), Player(bench.playback)
        self.stack = CanvasStack(self.canvas)
        self.side_by_side = SideBySide(bench)
        self.side_by_side.setParent(self)
        self.side_by_side.hide()
        self.analyse, self.appearance = AnalysePanel(bench), AppearancePanel(bench)
        self.result = ResultPanel(bench, self.stack)
        self.tables = {part: DataTable(bench, part, part.capitalize()) for part in Part}
        self.runs, self.search, self.status = RunsPanel(bench), SearchBox(bench), StatusBar(bench)
        centre = column(self.stack, self.player, gap=0)
        centre.setStretch(0, 1)
        self.centre = holding(centre)
        self.setCentralWidget(self.centre)
        self.setStatusBar(self.status)
        self.setWindowIcon(QIcon(str(resource("icons/rushmap.svg"))))
        self.setAcceptDrops(True)
        self.docks = Docks(
            self,
            settings,
            left={"Analyse": self.analyse},
            right={"Result": self.result, "Appearance": self.appearance},
            bottom={"Nodes": self.tables[Part.NODES], "Edges": self.tables[Part.EDGES], "Runs": self.runs},
        )
        self.banners = Banners(bench.messages, self.canvas, self.stack)
        self._introduce()

    def _introduce(self) -> None:
        self.look.changed.connect(self._follow_look)
        self.bench.files.work_changed.connect(self._show_title)
        self.bench.document.state_changed.connect(self._show_title)
        self.bench.document.replaced.connect(self.stack.uncover)
        self.bench.document.replaced.connect(self.canvas.setFocus)
        self.stack.resized.connect(self.banners.place)
        self.stack.changed.connect(self.banners.place)
        self.stack.changed.connect(
            lambda: self.player.set_wanted(not isinstance(self.stack.covering, SideBySide | BriefingView))
        )
        self.canvas.tool_changed.connect(lambda: self.status.hint.setText(HINTS[self.canvas.tool]))
        self.analyse.picking.connect(lambda: self.canvas.set_tool(Tool.SELECT))
        self.analyse.picking.connect(self.stack.uncover)
        self.analyse.described.connect(self.result.name_method)
        self.result.header.returned.connect(self.analyse.show_method)
        self.analyse.started.connect(self.canvas.setFocus)
        self.search.found.connect(self._go_to_found)
        for picked in (
            *(table.picked for table in self.tables.values()),
            self.result.pages.picked,
            self.result.inspector.picked,
        ):
            picked.connect(self.canvas.reveal_selection)

    def _go_to_found(self) -> None:
        self.canvas.reveal_selection(close=True)
        self.canvas.setFocus()

    def _follow_look(self) -> None:
        self.bench.scene_controller.set_theme(self.look.theme)
        self.result.gallery.redraw()
        repaint_glyphs(self)

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.bench.document.origin.title}[*] – Rushmap")
        self.setWindowModified(self.bench.files.unsaved)

    def createPopupMenu(self) -> QMenu:
        return QMenu(self)  # the View menu shows and hides panels; Qt's own list would also hide the toolbar for good
