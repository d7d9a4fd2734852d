"""The Layout menu: layouts, positions from columns, and flipping and turning the drawing."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtWidgets import QDoubleSpinBox

from guiapp.layout import LAYOUTS, Layout, Needs, maps
from guiapp.layout.legibility import are_mingled
from guiapp.model import Floats, Ints, Result
from guiapp.model.arrays import is_quantity
from guiapp.ui.canvas.widget import Canvas
from guiapp.ui.commands.registry import SEPARATOR, Command, Menu
from guiapp.ui.panels.positions_dialog import PositionsDialog
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state import layout_runner
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.messages import Message, Tone
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import form
from guiapp.ui.widgets.dialogs import Dialog

_MINGLED = "mingled clusters"  # a job queue, and a topic of messages
_BORDER = 12  # pixels, within which a node is only partly seen
_TURNS = {
    "Flip left to right": np.diag([-1.0, 1.0]),
    "Flip top to bottom": np.diag([1.0, -1.0]),
    "Rotate 90° clockwise": maps.rotation(90),
    "Rotate 90° anticlockwise": maps.rotation(-90),
}


class LayoutCommands:
    def __init__(self, bench: Workbench, canvas: Canvas) -> None:
        self._bench, self._canvas, self._runner = bench, canvas, bench.layout_runner
        self._examined: Result | None = None
        self._all_seen = False  # when a tidying began
        self._runner.finished.connect(self._keep_in_view)
        bench.analysis.changed.connect(self._examine_clusters)

    def menu(self) -> Menu:
        document, jobs = self._bench.document, self._bench.jobs
        first, *layouts = (
            Command(f"layout {each.name}", each.title, partial(self._arrange, each), enabled=partial(self._suits, each))
            for each in LAYOUTS
        )
        first = replace(first, name="layout", text="Automatic layout", keys=["Ctrl+L"], short="Layout")
        turns = [Command(text.lower(), text, partial(self._turn, m), enabled=self._drawn) for text, m in _TURNS.items()]
        items = [
            replace(first, glyph="graph-outline"),
            *layouts,
            Command(
                "tidy-selection",
                "Tidy the selection",
                self._tidy,
                ["Ctrl+Shift+L"],
                enabled=lambda: self._drawn() and len(document.selection.nodes),
            ),
            SEPARATOR,
            Command(
                "positions-from-columns",
                "Positions from columns…",
                self._ask_columns,
                enabled=self._drawn,
                about="map latitude longitude coordinates",
            ),
            Command(
                "back-to-map",
                "Back to the map",
                self._back_to_map,
                enabled=lambda: self._drawn() and maps.kept_coordinates(document.network),
            ),
            Menu("Flip and rotate", [*turns, Command("rotate", "Rotate by…", self._ask_angle, enabled=self._drawn)]),
            SEPARATOR,
            Command(
                "stop-layout",
                "Stop layout",
                lambda: jobs.stop(layout_runner.QUEUE),
                enabled=lambda: layout_runner.QUEUE in jobs.queues,
            ),
        ]
        return Menu("&Layout", items)

    def _drawn(self) -> bool:
        return self._canvas.ready and self._bench.document.network.node_count > 0

    def _suits(self, layout: Layout) -> bool:
        return self._drawn() and (layout.needs is not Needs.CLUSTERS or self._clusters() is not None)

    def _clusters(self) -> Ints | None:
        """The categories that colour the nodes, or else the shown result's clusters."""
        scene = self._canvas.scene
        if scene.nodes.legend and scene.nodes.legend.names:
            return scene.nodes.legend.rows
        result = None if scene.column_table.out_of_date else scene.column_table.result
        return result.partition.membership if result and result.partition else None

    def _measure(self) -> Floats:
        """The column that colours the nodes, or else their degrees; the higher, the more notable."""
        column_table, name = self._canvas.scene.column_table, self._bench.scene_controller.appearance.nodes.colour
        values = column_table.nodes.get(name or "")
        if values is None or not is_quantity(values):
            values, name = column_table.network.graph.degrees, None
        return values.astype(np.float64) * (-1 if column_table.lowest_first(Part.NODES, name) else 1)

    def _arrange(self, layout: Layout) -> None:
        self._bench.messages.dismiss(_MINGLED)
        self._leaving_map()
        if layout.needs is Needs.CLUSTERS and (clusters := self._clusters()) is not None:
            self._runner.draw_apart(clusters)
        else:
            self._runner.arrange(layout.name, self._measure() if layout.needs is Needs.MEASURE else None)

    def _tidy(self) -> None:
        self._all_seen = self._is_all_seen()
        self._runner.tidy(self._bench.document.selection.nodes)

    def _keep_in_view(self) -> None:
        if self._all_seen and not self._is_all_seen():
            self._canvas.camera.fit()
        self._all_seen = False

    def _is_all_seen(self) -> bool:
        inner = self._canvas.camera.viewport.extended(-_BORDER, -_BORDER, -_BORDER)
        return bool(inner.contains(inner.to_screen(self._bench.document.positions)).all())

    def _leaving_map(self) -> None:
        if maps.is_map(self._bench.document.network):
            text = "The map's coordinates are kept as two node columns. Layout › Back to the map puts the nodes back."
            self._bench.messages.post(Message(text, Tone.DONE, topic="map"))

    def _turn(self, matrix: Floats) -> None:
        self._leaving_map()
        text = "rotation" if np.linalg.det(matrix) > 0 else "flip"
        self._bench.document.edit_whole(text, lambda network: maps.transformed(network, matrix))
        self._canvas.camera.fit()

    def _ask_angle(self) -> None:
        angle, content = QDoubleSpinBox(minimum=-360, maximum=360, value=45, decimals=1, suffix="°"), form()
        angle.setAccessibleName("Clockwise by")
        content.addRow(angle.accessibleName(), angle)
        if Dialog(self._canvas, "Rotate the drawing", content, "Rotate").ask() and angle.value() % 360:
            self._turn(maps.rotation(angle.value()))

    def _ask_columns(self) -> None:
        self._bench.document.hold_still()
        table = self._bench.columns.whole_table()
        numbers = {title: column for title, column in table.nodes.items() if is_quantity(column)}
        if (dialog := PositionsDialog(self._canvas, table.network, numbers)).ask():
            self._runner.adopt(dialog.positioned())

    def _back_to_map(self) -> None:
        self._bench.document.hold_still()
        if columns := maps.kept_coordinates(whole := self._bench.document.whole):
            self._runner.adopt(maps.back_on_map(whole, columns))

    def _examine_clusters(self) -> None:
        """Draws confetti apart: at once if the drawing is nobody's work, and otherwise on request."""
        run, document = self._bench.analysis.current, self._bench.document
        result = run.result if run and run.finished else None
        if result is self._examined:
            return
        self._examined = result
        self._bench.messages.dismiss(_MINGLED)
        self._bench.jobs.drop(_MINGLED)
        if not result or not result.partition or is_small(document.network) or maps.is_map(document.network):
            return
        clusters, positions = result.partition.membership, document.positions

        def draw_apart() -> None:
            if document.network.graph is result.network.graph:
                self._runner.draw_apart(clusters)

        def respond(mingled: bool) -> None:
            if mingled and self._runner.untouched:
                draw_apart()
                self._bench.messages.post(Message("Drawing the clusters apart. Undo puts them back.", Tone.DONE))
            elif mingled:
                text = "The clusters are mingled in this drawing."
                self._bench.messages.post(Message(text, offers={"Draw them apart": draw_apart}, topic=_MINGLED))

        self._bench.jobs.start(_MINGLED, Task(lambda _: are_mingled(clusters, positions), respond))
