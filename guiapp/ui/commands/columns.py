"""What can be done with the columns of the node and edge tables."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QToolButton

from guiapp import formats
from guiapp.model import Network, Progress, pluralise
from guiapp.model.arrays import is_quantity
from guiapp.model.attributes import renamed_attribute
from guiapp.model.expression import quote_name
from guiapp.ui.commands.registry import SEPARATOR, Command, Menu, Registry
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.column_table import ColumnTable
from guiapp.ui.picture.sentences import elided
from guiapp.ui.state.filter.filters import Filter, FilterKind
from guiapp.ui.state.messages import Message, Tone
from guiapp.ui.widgets import dialogs
from guiapp.ui.widgets.controls import action_button, holding, literal, row
from guiapp.ui.workspace import Workspace

_CHANNELS = {"colour": "Colour by", "size": "Size by", "label": "Label with", "label_size": "Size the labels by"}


def _names(condition: Filter, attribute: str) -> bool:
    typed = condition.kind is FilterKind.EXPRESSION
    return quote_name(attribute) in condition.expression if typed else condition.column == attribute


class ColumnCommands:
    def __init__(self, window: Workspace) -> None:
        self._window, self._bench, self._columns = window, window.bench, window.bench.columns

    @property
    def _table(self) -> ColumnTable:
        return self._bench.scene_controller.scene.column_table

    def menu(self) -> Menu:
        def filled() -> int:
            return self._bench.document.network.node_count

        chart_area, go_to_appearance = self._window.result.chart_area, partial(self._window.docks.reveal, "Appearance")
        exports = [
            Command(f"export-{part}", f"Export the {part[:-1]} table…", partial(self._export, part), enabled=filled)
            for part in Part
        ]
        return Menu(
            "Columns",
            [
                Command("encode", "Colour, size or label by a column…", go_to_appearance, glyph="palette-outline"),
                Command(
                    "scatter",
                    "Plot one column against another",
                    chart_area.plot_columns,
                    glyph="chart-scatter-plot",
                    enabled=filled,
                    about="Scatter plot with the rank correlation",
                ),
                Command(
                    "enlarge-chart",
                    "Show the chart in the canvas's place",
                    chart_area.toggle_enlarged,
                    ["Ctrl+Shift+F"],
                    lambda: "arrow-collapse" if chart_area.enlarged else "arrow-expand",
                    filled,
                ),
                SEPARATOR,
                Command(
                    "update-columns",
                    "Update columns",
                    lambda: self._bench.updating.update(self._columns.outdated_runs()),
                    ["Shift+F5"],
                    "refresh",
                    self._stale_count,
                    wording=lambda: f"Update {pluralise(n, 'column')}" if (n := self._stale_count()) else "",
                    about="Update columns that are out of date; refresh, recompute",
                ),
                *exports,
            ],
        )

    def install(self, registry: Registry) -> None:
        """A menu on each table's header, and buttons beside the tables' tabs."""
        for part, table in self._window.tables.items():
            table.horizontalHeader().setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            table.horizontalHeader().customContextMenuRequested.connect(partial(self._pop_up, part))
        update = action_button(registry["update-columns"], with_text=True)
        update.setVisible(False)
        registry["update-columns"].enabledChanged.connect(update.setVisible)
        self.button = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.button.setText("Columns ▾")
        self.button.setMenu(menu := QMenu(self.button))
        menu.aboutToShow.connect(lambda: self._fill_overview(menu, registry))
        tabs = self._window.docks.pages[Part.NODES.capitalize()][1]
        tabs.setCornerWidget(holding(row(update, self.button, gap=0)))
        tabs.currentChanged.connect(
            lambda: self.button.setVisible(tabs.currentWidget() in self._window.tables.values())
        )

    def _stale_count(self) -> int:
        return sum(column.stale for column in self._table.computed.values())

    def _fill_overview(self, menu: QMenu, registry: Registry) -> None:
        part = Part.EDGES if self._window.tables[Part.EDGES].isVisible() else Part.NODES
        menu.clear()
        menu.addActions(registry.pick(f"export-{part} scatter"))
        menu.addSeparator()
        for title in self._table.columns(part):
            hidden = " (hidden)" * ((part, title) in self._columns.hidden)
            self._fill(menu.addMenu(literal(elided(title)) + hidden), part, title)

    def _pop_up(self, part: Part, at: QPoint) -> None:
        table, menu = self._window.tables[part], QMenu(self._window)
        section = table.horizontalHeader().logicalIndexAt(at)
        if section >= 0 and (title := table.rows.listing.columns[section].title) in self._table.columns(part):
            self._fill(menu, part, title)
        if hidden := {key for key in self._columns.hidden if key[0] is part}:
            show = partial(self._columns.set_hidden, self._columns.hidden - hidden)
            menu.addAction(f"Show {pluralise(len(hidden), 'hidden column')}", show)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(table.horizontalHeader().mapToGlobal(at))

    def _fill(self, menu: QMenu, part: Part, title: str) -> None:
        table, hidden = self._table, self._columns.hidden
        for channel, text in _CHANNELS.items():
            numbers_only = channel.endswith("size")
            if (is_quantity(table.columns(part)[title]) or not numbers_only) and (part, channel) != (
                Part.EDGES,
                "label_size",
            ):
                menu.addAction(f"{text} this", partial(self._bench.scene_controller.encode, part, channel, title))
        menu.addSeparator()
        toggle = partial(self._columns.set_hidden, hidden ^ {(part, title)})
        menu.addAction("Show" if (part, title) in hidden else "Hide", toggle)
        if (part, title) in table.computed or (part, title) in table.attributes:
            menu.addAction("Rename…", partial(self._rename, part, title))
            menu.addAction("Delete", partial(self._delete, part, title))

    def _rename(self, part: Part, title: str) -> None:
        def check(text: str) -> None:
            if text.strip() != title:
                self._columns.check_title(part, text.strip())

        new = (dialogs.ask_text(self._window, "Rename the column", "Name", title, "", check) or title).strip()
        if new != title:
            self._retitle(part, title, new)

    def _delete(self, part: Part, title: str) -> None:
        computed = self._table.computed.get((part, title))
        offers = {"Undo": partial(self._columns.undelete, computed) if computed else self._bench.document.undo}
        self._retitle(part, title, None, Message(f"Deleted the column “{title}”.", Tone.DONE, offers))

    def _retitle(self, part: Part, title: str, new: str | None, message: Message | None = None) -> None:
        """For an attribute this is an edit of the network. A result's column is no part of that."""
        bench, attribute = self._bench, self._table.attributes.get((part, title))

        encoding = bench.scene_controller.appearance.of(part)
        channels = [channel for channel in _CHANNELS if getattr(encoding, channel) == title]

        def take_back() -> None:
            if new:
                return self._columns.retitle(part, new, title)
            for channel in channels:
                bench.scene_controller.encode(part, channel, title)

        def announce() -> None:
            self._columns.retitle(part, title, new)
            if attribute is not None:
                bench.document.history.accompany(take_back, partial(self._columns.retitle, part, title, new))
            if message:
                bench.messages.post(message)

        def change(network: Network, _: Progress) -> Network:
            return renamed_attribute(network, part, str(attribute), new)

        on_part = (each for each in bench.filtering.filters if each.part is part and not each.run_key)
        if attribute is None:
            announce()
        elif needing := [each for each in on_part if _names(each, attribute)]:
            bench.messages.problem(f"The filter “{needing[0].title}” needs this column. Remove that filter first.")
        else:
            bench.edits.make(f"{'rename' if new else 'delete'} {title}", change, announce, whole=True)

    def _export(self, part: Part) -> None:
        files, table = self._bench.files, self._table
        title = f"Export the {part[:-1]} table"
        if path := dialogs.ask_destination(
            self._window, title, files.suggestion(f"-{part}.csv"), dialogs.TABLE_FORMATS
        ):
            stale = [each.title for each in table.computed.values() if each.stale and each.part is part]
            notes = (f"Out of date: {', '.join(stale)}.",) if stale else ()

            def work(_: Progress) -> tuple[str, ...]:
                formats.write_result_table(table.as_result(with_attributes=True), path, part, bom=True)
                return notes

            files.export(path, work)
