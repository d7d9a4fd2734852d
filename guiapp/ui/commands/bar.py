"""Puts the commands where people reach them: the menus, the toolbar, the canvas's menu and the panels' buttons."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QObject, QPoint, QTimer
from PySide6.QtWidgets import QMenu

from guiapp.ui.commands.analyse import analyse_menu
from guiapp.ui.commands.briefing import BriefingCommands
from guiapp.ui.commands.columns import ColumnCommands
from guiapp.ui.commands.edit import EditCommands
from guiapp.ui.commands.export import ExportCommands
from guiapp.ui.commands.filters import KINDS, FilterCommands
from guiapp.ui.commands.help import help_menu
from guiapp.ui.commands.layouts import LayoutCommands
from guiapp.ui.commands.network import NetworkCommands
from guiapp.ui.commands.opening import Opening
from guiapp.ui.commands.presenting import Presenting
from guiapp.ui.commands.registry import SEPARATOR, Command, Menu, Registry
from guiapp.ui.commands.saving import Saving
from guiapp.ui.commands.starting import Starting
from guiapp.ui.commands.steps import steps_menu
from guiapp.ui.commands.toolbar import Toolbar
from guiapp.ui.commands.view import view_menu
from guiapp.ui.commands.what_if import WhatIf
from guiapp.ui.panels.setting_bar.bar import SettingBar
from guiapp.ui.state.jobs import is_small
from guiapp.ui.state.selection import Selection
from guiapp.ui.workspace import Workspace

_ON_SELECTION = (
    "rename weight reverse link neighbours zoom-selection",
    "filter-selection filter-neighbourhood",
    "preview-removal preview-link",
    "cut copy delete",
)
_ON_EMPTY = ("add-node note paste select-all", "fit layout labels directed", "copy-picture export-picture")


class Commands(QObject):
    def __init__(self, window: Workspace) -> None:
        super().__init__(window)
        self._window = window
        bench, canvas = window.bench, window.canvas
        self.registry = registry = Registry(window, window.centre)
        self.saving, self.edit, self._what_if = Saving(bench, window), EditCommands(bench, canvas), WhatIf(bench)
        self.columns, self.filters = ColumnCommands(window), FilterCommands(window)
        self.opening, self.starting = Opening(bench, window, self.saving), Starting(bench, window, self.saving)
        network_menu = NetworkCommands(bench, canvas).menu()
        self.presenting, self.briefing = Presenting(window), BriefingCommands(window)
        analyse = analyse_menu(window, self._what_if, self.columns.menu(), self._compare_command())
        edit_menu = self.edit.edit_menu(self._find)
        escape = Command("escape", "Cancel, or select nothing", self._escape, ["Esc"])
        for menu in (
            self._file_menu(),
            replace(edit_menu, items=[*edit_menu.items, SEPARATOR, escape]),
            replace(network_menu, items=[*network_menu.items, SEPARATOR, *self.filters.demand_commands()]),
            self.filters.menu(),
            LayoutCommands(bench, canvas).menu(),
            replace(analyse, items=[self.briefing.command(), SEPARATOR, *analyse.items]),
            steps_menu(bench, self.presenting.command()),
            view_menu(bench, canvas, window.docks, window.look),
            help_menu(window, registry, bench.messages),
        ):
            widget = window.menuBar().addMenu(menu.title)
            widget.aboutToShow.connect(registry.refresh)
            registry.build(menu, widget)
        registry.refresh()
        window.addToolBar(Toolbar(registry, window.search))
        window.addToolBarBreak()
        self.setting_bar = SettingBar(bench, registry.actions, KINDS, self.filters.edit)
        window.addToolBar(self.setting_bar)
        window.player.add_actions(
            registry.pick("first back play forward last"),
            registry.pick("answer-here drift export-steps present leave-preview"),
        )
        on_result = "copy-command copy-python export-table select-answer keep-clusters apply compare clear"
        on_chart, main = registry.pick("enlarge-chart export-chart"), registry.pick("keep-clusters apply")
        window.result.add_actions(registry.pick(on_result), on_chart, main)
        window.result.pages.clusters.add_actions(registry.pick("name-cluster filter-cluster collapse-clusters"))
        self.columns.install(registry)
        for table in (window.runs.table, window.result.ranking, window.result.pages.list):
            table.addActions(registry.pick("play back forward"))
        canvas.menu_requested.connect(self._pop_up)
        for signal in (
            bench.document.selected,
            bench.document.history.indexChanged,
            bench.filtering.changed,
            canvas.tool_changed,
            window.stack.changed,
            window.docks.bottom.visibilityChanged,
        ):
            signal.connect(registry.refresh)
        self._later = QTimer(self, singleShot=True, interval=0)
        self._later.timeout.connect(registry.refresh)
        for signal in (bench.scene_controller.changed, bench.analysis.changed, bench.playback.changed):
            signal.connect(self._follow_run)

    def _follow_run(self) -> None:
        """A result sends many signals at once. On a large network the commands answer them together, afterwards."""
        if is_small(self._window.bench.document.network):
            self.registry.refresh()
        else:
            self._later.start()

    def _file_menu(self) -> Menu:
        window = self._window
        groups = (
            self.starting,
            self.opening,
            self.saving,
            ExportCommands(window.bench, window.canvas, window.result.gallery),
        )
        items = [item for group in groups for item in (*group.commands(), SEPARATOR)]
        return Menu("&File", [*items, Command("quit", "Quit", window.close, ["Ctrl+Q"])])

    def _compare_command(self) -> Command:
        window, analysis = self._window, self._window.bench.analysis

        def compare() -> None:
            if window.stack.covering is window.side_by_side:
                window.stack.uncover()
            elif len(analysis.runs) < 2:
                window.bench.messages.done("Run two methods, or one method twice with other options, to compare them.")
            else:
                window.side_by_side.start()
                window.stack.cover(window.side_by_side, "Two runs side by side")
                window.side_by_side.views[0].setFocus()

        return Command("compare", "Compare runs", compare, (), "compare-horizontal", short="Compare")

    def _pop_up(self, at: QPoint) -> None:
        self.registry.refresh()
        menu = QMenu(self._window)
        for group in _ON_SELECTION if len(self._window.bench.document.selection) else _ON_EMPTY:
            menu.addActions([action for action in self.registry.pick(group) if action.isEnabled()])
            menu.addSeparator()
        if len(self._window.bench.document.selection):
            for title in ("Style", "Arrange"):
                menu.addMenu(self.registry.menus[title])
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(at)

    def _find(self) -> None:
        self._window.search.setFocus()
        self._window.search.selectAll()

    def _escape(self) -> None:
        """Backs out of one thing at a time, the most immediate first."""
        window, bench = self._window, self._window.bench
        if window.canvas.interrupt() or self.presenting.leave():
            return
        if queues := [queue for queue, job in bench.jobs.visible().items() if not job.task.outlives_window]:
            bench.jobs.stop(queues[-1])
            return
        window.analyse.stop_picking()
        bench.messages.clear()
        if bench.document.selection:
            bench.document.select(Selection())
        elif window.stack.covering:
            window.stack.uncover()
        else:
            self._what_if.leave()
        window.canvas.setFocus()
