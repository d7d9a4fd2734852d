"""The charts of the shown result and of the columns, one at a time."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QWidget

from guiapp.model import Plot, Result
from guiapp.model.words import title_of
from guiapp.ui.charts.chart import Chart
from guiapp.ui.charts.curves import Curves
from guiapp.ui.charts.dendrogram import DendrogramChart
from guiapp.ui.charts.histogram import Histogram
from guiapp.ui.charts.scatter_page import ScatterPage
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.spoilers import Spoilers
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import column, combo, refill, row
from guiapp.ui.widgets.look import TIGHT

_DENDROGRAM, _HISTOGRAM, SCATTER = "Dendrogram", "Histogram", "Scatter plot"
_LEAST_HEIGHT = 164  # pixels, with the chooser
_LONGEST_NAME = 22  # letters that the chooser has room for


def _by_name(plots: tuple[Plot, ...]) -> dict[str, Plot]:
    """A plot with a long title goes by what it measures, if that tells it from the others."""
    short = {plot.title if len(plot.title) <= _LONGEST_NAME else title_of(plot.y_label): plot for plot in plots}
    return short if len(short) == len(plots) else {plot.title: plot for plot in plots}


class Gallery(QWidget):
    chosen = Signal()  # a chart, by the user

    def __init__(self, bench: Workbench, spoilers: Spoilers) -> None:
        super().__init__()
        self._bench = bench
        self._result: Result | None = None
        self._plots: dict[str, Plot] = {}
        self.chooser = combo("Chart")
        self.histogram, self.scatter = Histogram(bench), ScatterPage(bench)
        self.curves, self.dendrogram = Curves(bench.playback, spoilers), DendrogramChart(bench, spoilers)
        self.pages = QStackedWidget()
        self.pages.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for page in (self.histogram, self.curves, self.dendrogram, self.scatter):
            self.pages.addWidget(page)
        self.bar = row(self.chooser, margin=TIGHT, gap=0)
        layout = column(self.bar, self.pages, gap=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.chooser.currentIndexChanged.connect(self.redraw)
        self.chooser.activated.connect(self.chosen)
        self.show_result(None)

    @property
    def chart(self) -> Chart:
        page = self.pages.currentWidget()
        return page if isinstance(page, Chart) else self.scatter.chart

    @property
    def least_height(self) -> int:
        """At which the chart can still be read."""
        return _LEAST_HEIGHT + (self.curves.key_height if self.chart is self.curves else 0)

    @contextmanager
    def enlarged(self) -> Iterator[Chart]:
        """The chart with the proportions of a figure, for export."""
        chart, size = self.chart, self.chart.size()
        chart.resize(640, 420)
        chart.plotItem.layout.activate()
        chart.grab()  # axes settle their ticks and widths only when painted
        try:
            yield chart
        finally:
            chart.resize(size)

    def show_result(self, result: Result | None) -> None:
        if result is self._result and self.chooser.count():
            return
        same_kind = result is not None and self._result is not None and result.method == self._result.method
        self._result = result
        self._plots = _by_name(result.curves) if result else {}
        names = [*([_DENDROGRAM] if result and result.dendrogram else []), *self._plots, _HISTOGRAM, SCATTER]
        index = self.chooser.currentIndex() if same_kind and len(names) == self.chooser.count() else 0
        # The scatter plot is of all the columns, so it stays for a result that only adds some.
        stays = self.chooser.currentText() == SCATTER and len(names) == 2
        refill(self.chooser, names, names.index(SCATTER) if stays else index)
        self.redraw()

    def show_first_curve(self) -> None:
        self.chooser.setCurrentText(next(iter(self._plots)))

    def set_part(self, part: Part) -> None:
        self.histogram.part = part
        self.histogram.refresh()

    def redraw(self) -> None:
        name = self.chooser.currentText()
        if name in self._plots:
            self.pages.setCurrentWidget(self.curves)
            self.curves.shown = self._plots[name]
            # For a large network, in a turn of its own: a new result gives the window enough to do.
            task = Task(lambda _: self._bench.scene_controller.theme, self.curves.draw)
            self._bench.jobs.enqueue("curves", task, is_small(self._bench.document.network))
        elif name == _DENDROGRAM and self._result:
            self.pages.setCurrentWidget(self.dendrogram)
            self.dendrogram.draw(self._result)
        elif name == SCATTER:
            self.scatter.refresh()
            self.pages.setCurrentWidget(self.scatter)
        else:
            self.pages.setCurrentWidget(self.histogram)
