"""How the values that colour the canvas are spread. A bar selects its members; the handles filter the canvas."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QShowEvent

from guiapp.model import Column, Ints, Progress, format_number
from guiapp.ui.charts.chart import Chart
from guiapp.ui.picture import layers
from guiapp.ui.picture.appearance import Encoding, Part
from guiapp.ui.picture.categories import categories_of
from guiapp.ui.picture.column_table import ColumnTable
from guiapp.ui.picture.number_format import log_ticks, round_ticks, tick_texts
from guiapp.ui.picture.scales import LINEAR, Scale
from guiapp.ui.picture.scene import Legend, Scene
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench

_BARS = 24
_MOST_CATEGORIES = 60


@dataclass(frozen=True, eq=False)
class Bins:
    column_table: ColumnTable
    part: Part
    legend: Legend
    bar_of: Ints  # for each node or edge; -1 for none
    colours: Ints  # of each bar

    @property
    def whole(self) -> bool:
        """The values count something."""
        return self.column_table.columns(self.part)[self.legend.title].dtype.kind in "iu"

    def heights(self, rows: Any = slice(None)) -> Ints:
        bars = self.bar_of[rows]
        return np.bincount(bars[bars >= 0], minlength=len(self.colours))


def _binned(scene: Scene, part: Part, column: Column, encoding: Encoding) -> Bins:
    name = encoding.colour or ""
    if layers.shows_categories(column, encoding):
        names, bar_of = categories_of(column)
        bar_of = np.where(bar_of < _MOST_CATEGORIES, bar_of, -1)
        # The canvas may be showing a step, so the bars take their colours from the result's own picture.
        shown = scene.layer(part).legend
        same = shown is not None and shown.names == names
        colours = shown.colours if shown and same else np.full(len(names), scene.theme.node)
        return Bins(scene.column_table, part, Legend(name, colours, names=names), bar_of, colours[:_MOST_CATEGORIES])
    legend = layers.ramp_legend(name, column, encoding, scene.theme, scene.column_table.lowest_first(part, name))
    assert legend.scale
    bar_of = np.nan_to_num(np.minimum(legend.scale.places(column) * _BARS, _BARS - 1), nan=-1).astype(np.int32)
    return Bins(
        scene.column_table, part, legend, bar_of, legend.colours[((np.arange(_BARS) + 0.5) * 256 / _BARS).astype(int)]
    )


def _value_ticks(scale: Scale, whole: bool) -> list[tuple[float, str]]:
    """Round values, each at its place on the scale, leaving out any that would crowd the one before."""
    if scale.kind == LINEAR:
        values = round_ticks(-scale.high if scale.signed else scale.low, scale.high, 5, whole)
    else:
        values = log_ticks(scale.low if scale.low > 0 else abs(scale.high) / 1000 or 1, max(scale.high, 1e-9), 4)
        values = [-value for value in reversed(values)] + [0] + values if scale.signed else values
    texts = tick_texts(values, evenly_spaced=scale.kind == LINEAR)
    ticks: list[tuple[float, str]] = []
    for place, text in sorted(zip(scale.places(np.array(values)).tolist(), texts, strict=True), key=_from_the_middle):
        if all(abs(place - other) > 0.14 for other, _ in ticks):
            ticks.append((place, text))
    return sorted(ticks)


def _from_the_middle(tick: tuple[float, str]) -> tuple[bool, float]:
    return tick[1] != "0", abs(tick[0] - 0.5)


class Histogram(Chart):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Histogram")
        self._bench = bench
        self.part = Part.NODES
        self.bins: Bins | None = None
        self._drawn_from: tuple[Any, ...] = ()
        self._chosen = pg.BarGraphItem(x=[], height=[], width=1)
        self.limits = pg.LinearRegionItem((0, 1), bounds=(0, 1), movable=False)
        for handle in self.limits.lines:
            handle.setMovable(True)
            handle.addMarker("o", 0.9, 8)
        self.controls = [self.limits, self._chosen]
        self.setToolTip("Click a bar to select its members. Drag the handles to filter the canvas.")
        self.limits.sigRegionChangeFinished.connect(self._filter)
        self.scene().sigMouseClicked.connect(self._select_bar)
        bench.scene_controller.changed.connect(self.refresh)
        bench.document.selected.connect(self._show_selection)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def refresh(self) -> None:
        scene, part = self._bench.scene_controller.scene, self.part
        encoding, shown = scene.appearance.of(part), scene.layer(part).legend
        inputs = (scene.column_table, part, encoding, scene.theme, shown.names if shown else ())
        if not self.isVisible() or inputs == self._drawn_from:
            return
        self._drawn_from = inputs
        column = scene.column_table.columns(part).get(encoding.colour or "")

        def work(_: Progress) -> Bins | None:
            return None if column is None else _binned(scene, part, column, encoding)

        self._bench.jobs.enqueue("histogram", Task(work, self._draw), is_small(scene.column_table.network))

    def _draw(self, bins: Bins | None) -> None:
        theme = self._bench.scene_controller.theme
        self.bins = bins
        self.reset(theme, bins.legend.title if bins else "", f"{self.part} (√ scale)")
        if bins is None or not len(bins.colours):
            self.bins = None
            return
        count, heights, scale = len(bins.colours), bins.heights(), bins.legend.scale
        middles = (np.arange(count) + 0.5) / count
        brushes = [qcolour(colour) for colour in bins.colours]
        # Square roots keep the few notable values visible beside the many ordinary ones; the axis shows true counts.
        self.addItem(
            pg.BarGraphItem(x=middles, height=np.sqrt(heights), width=0.88 / count, brushes=brushes, pen=pg.mkPen(None))
        )
        self.addItem(self._chosen)
        self.setRange(xRange=(-0.03, 1.03), yRange=(0, 1.05 * np.sqrt(max(heights.max(), 1))), padding=0)
        counts = round_ticks(0, 1.1 * heights.max(), 4, whole=True)
        self.getAxis("left").setTicks([list(zip(np.sqrt(counts), tick_texts(counts), strict=True))])
        if scale:
            only = (float(middles[heights.argmax()]), format_number(scale.high))
            ticks = [only] if scale.flat else _value_ticks(scale, bins.whole)
            self._show_range(bins)
        else:
            ticks = list(zip(middles, (name[:8] for name in bins.legend.names), strict=False))[:: count // 8 + 1]
        self.getAxis("bottom").setTicks([ticks])
        self.getAxis("bottom").setStyle(hideOverlappingLabels=False)
        self._show_selection()

    def _show_range(self, bins: Bins) -> None:
        theme, encoding, scale = (
            self._bench.scene_controller.theme,
            self._bench.scene_controller.appearance.of(bins.part),
            bins.legend.scale,
        )
        if scale is None or scale.flat:
            return
        ends = [
            end if limit is None else scale.places(np.array([limit]))[0]
            for end, limit in enumerate((encoding.low, encoding.high))
        ]
        with QSignalBlocker(self.limits):
            self.limits.setRegion(ends)
        self.limits.setBrush(qcolour(theme.accent, 0 if ends == [0, 1] else 0.1))
        for handle in self.limits.lines:
            handle.setPen(qcolour(theme.accent), width=1.5)
            handle.setHoverPen(qcolour(theme.text), width=2.5)
        self.addItem(self.limits)

    def _usable(self) -> Bins | None:
        return (
            self.bins
            if self.bins and self.bins.column_table.network.graph is self._bench.document.network.graph
            else None
        )

    def _show_selection(self) -> None:
        if (bins := self._usable()) and self.isVisible():
            count, heights = len(bins.colours), bins.heights(self._bench.document.selection.rows(bins.part))
            bars, theme = np.flatnonzero(heights), self._bench.scene_controller.theme
            self._chosen.setVisible(bool(len(bars)))
            if len(bars):
                look = {"brush": qcolour(theme.accent), "pen": pg.mkPen(qcolour(theme.field))}
                self._chosen.setOpts(x=(bars + 0.5) / count, height=np.sqrt(heights[bars]), width=0.88 / count, **look)

    def _select_bar(self, click: Any) -> None:
        place = self.plotItem.vb.mapSceneToView(click.scenePos()).x()
        if (bins := self._usable()) and 0 <= place < 1:
            rows = np.flatnonzero(bins.bar_of == int(place * len(bins.colours)))
            self.select(self._bench.document, Selection.of(bins.part, rows))

    def _filter(self) -> None:
        if self.bins and (scale := self.bins.legend.scale):
            low, high = self.limits.getRegion()
            limits = {
                "low": scale.value_at(low) if low > 0.005 else None,
                "high": scale.value_at(high) if high < 0.995 else None,
            }
            self._bench.scene_controller.set_appearance(
                self._bench.scene_controller.appearance.changed(self.bins.part, **limits)
            )
