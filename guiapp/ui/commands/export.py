"""Writing networks, tables and pictures."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from pathlib import Path

from PySide6.QtGui import QImage

from guiapp import formats
from guiapp.layout import maps
from guiapp.model import Progress, Result
from guiapp.ui.canvas.widget import Canvas
from guiapp.ui.charts.gallery import Gallery
from guiapp.ui.commands.registry import Command
from guiapp.ui.panels.figure_dialog import FigureChoices, FigureDialog
from guiapp.ui.picture import export
from guiapp.ui.picture.compose import compose
from guiapp.ui.picture.figure import Figure
from guiapp.ui.picture.labels.labeller import ALL_NAMED
from guiapp.ui.picture.restyling import as_shown
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.theme import LIGHT
from guiapp.ui.state.jobs import Task
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets import dialogs
from guiapp.ui.widgets.controls import column, combo, label
from guiapp.ui.widgets.look import application

_ANIMATIONS = {"Animated GIF": (".gif",), "Numbered pictures": (".png",)}
_CHART_WIDTH = 2000


class ExportCommands:
    def __init__(self, bench: Workbench, canvas: Canvas, gallery: Gallery) -> None:
        self._bench, self._canvas, self._gallery = bench, canvas, gallery
        self._last = FigureChoices(Figure(millimetres=180))  # a paper's figures share their width and type size
        bench.document.replaced.connect(self._forget_wording)

    def commands(self) -> list[Command | None]:
        def drawn() -> bool:
            return self._canvas.ready and self._bench.document.network.node_count > 0

        return [
            Command("export-picture", "Export picture…", self._picture, ["Ctrl+E"], "image-outline", drawn),
            Command("copy-picture", "Copy picture", self._copy_picture, ["Ctrl+Shift+C"], enabled=drawn),
            Command("export-network", "Export network…", self._network, ["Ctrl+Shift+E"], enabled=drawn),
            Command("export-table", "Export result table…", self._table, enabled=self._result),
            Command("export-chart", "Export chart…", self._chart, (), "tray-arrow-down", self._gallery.isVisible),
            Command(
                "export-steps",
                "Export steps as GIF or pictures…",
                self._steps,
                (),
                "movie-open-outline",
                self._has_steps,
            ),
        ]

    def _result(self) -> Result | None:
        run = self._bench.analysis.current
        return run.result if run and run.finished else None

    def _has_steps(self) -> bool:
        return bool((result := self._result()) and result.steps)

    def _ask_path(self, title: str, ending: str, kinds: dialogs.Formats) -> Path | None:
        return dialogs.ask_destination(self._canvas, title, self._bench.files.suggestion(ending), kinds)

    def _forget_wording(self) -> None:
        self._last = replace(self._last, figure=replace(self._last.figure, title="", wording={}))

    def _picture(self) -> None:
        controller, camera = self._bench.scene_controller, self._canvas.camera
        shown, seen, playback_frame = controller.scene, camera.viewport, self._bench.playback.playback_frame()
        positions, shells = self._bench.document.positions, controller.shells

        @cache
        def scene_for(white: bool) -> Scene:
            if not white or shown.theme is LIGHT:
                return shown
            return compose(shown.column_table, shown.appearance, LIGHT, positions, playback_frame, shells)

        whole = camera.fitting or shown.network.node_count <= ALL_NAMED
        dialog = FigureDialog(self._canvas, self._bench.jobs, scene_for, seen, replace(self._last, whole=whole))
        if not dialog.ask():
            return
        choices = self._last = dialog.choices()
        kinds = dict(sorted(export.PICTURE_FORMATS.items(), key=lambda kind: choices.extension not in kind[1]))
        if not (path := self._ask_path("Export picture", choices.extension, kinds)):
            return

        def work(progress: Progress) -> tuple[str, ...]:
            page = choices.page(scene_for, seen)
            export.save_bytes(export.content_of(page, path, choices.pixels, progress), path)
            return page.notes

        self._bench.files.export(path, work)

    def _copy_picture(self) -> None:
        scene, viewport = self._bench.scene_controller.scene, self._canvas.camera.viewport

        def copy(image: QImage) -> None:
            application().clipboard().setImage(image)
            self._bench.messages.done("Copied the picture.")

        task = Task(
            lambda progress: export.image_of(scene, viewport, round(2 * viewport.width), progress), copy, "Copying"
        )
        self._bench.jobs.start("clipboard", task)

    def _network(self) -> None:
        if not (path := self._ask_path("Export network", "-export.graphml", formats.WRITABLE)):
            return
        network, scene = self._bench.document.snapshot(), self._bench.scene_controller.scene

        def work(progress: Progress) -> tuple[str, ...]:
            shown = as_shown(network, scene)
            if ".geojson" in map(str.lower, path.suffixes) and not maps.is_map(shown):
                kept = maps.kept_coordinates(shown)  # a GIS wants the map, however it is drawn just now
                shown = maps.back_on_map(shown, kept) if kept else shown
            return formats.write(shown, path, scene.column_table.as_result(), progress, bom=True)

        self._bench.files.export(path, work)

    def _table(self) -> None:
        result = self._result()
        assert result
        renamed = replace(result, network=self._bench.document.snapshot())
        names = [*result.tables, *(name for name in ("nodes", "edges", "steps") if getattr(result, name))] or ["nodes"]
        rows = combo("Rows", names)
        content = column(label("What each row stands for"), rows)
        if len(names) > 1 and not dialogs.Dialog(self._canvas, "Export result table", content, "Export…").ask():
            return
        if (name := rows.currentText()) in result.tables:
            renamed = replace(renamed, tables={name: result.tables[name]})
        table = "answer" if name in result.tables else name
        if path := self._ask_path("Export result table", f"-{result.method}-{name}.csv", dialogs.TABLE_FORMATS):
            self._bench.files.export(path, lambda _: formats.write_result_table(renamed, path, table, bom=True))

    def _chart(self) -> None:
        if not (path := self._ask_path("Export chart", "-chart.png", export.PICTURE_FORMATS)):
            return
        with self._gallery.enlarged() as chart:
            if path.suffix.lower() == ".png":
                image = chart.image(_CHART_WIDTH)
                self._bench.files.export(path, lambda _: export.save_image(image, path))
            else:
                size = chart.sceneRect().size()
                drawing = export.drawing_of(lambda painter: chart.paint_onto(painter, size), size, path)
                self._bench.files.export(path, lambda _: export.save_bytes(drawing, path))

    def _steps(self) -> None:
        path = self._ask_path("Export steps", "-steps.gif", _ANIMATIONS)
        if path and (animation := self._bench.scene_controller.animation()):
            viewport = self._canvas.camera.viewport
            self._bench.files.export(path, lambda progress: export.save_steps(animation, viewport, path, progress))
