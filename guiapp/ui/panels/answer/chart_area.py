"""The lower part of the Result panel: a chart, which folds away or takes the canvas's place, or the selected node."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from guiapp.ui.charts.gallery import SCATTER, Gallery
from guiapp.ui.panels.answer.inspector import Inspector
from guiapp.ui.state.runs.titles import method_title
from guiapp.ui.state.spoilers import Spoilers
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.canvas_stack import CanvasStack
from guiapp.ui.widgets.controls import column, icon_button
from guiapp.ui.widgets.look import set_glyph

_UNLIMITED = (1 << 24) - 1  # Qt's own greatest height


class ChartArea(QWidget):
    arranged = Signal()

    def __init__(self, bench: Workbench, spoilers: Spoilers, stack: CanvasStack) -> None:
        super().__init__()
        self._bench, self._spoilers, self._stack = bench, spoilers, stack
        self._has_charts, self._has_room = False, True
        self._unfolded: bool | None = None  # by the user; otherwise the room decides
        self.gallery, self.inspector = Gallery(bench, spoilers), Inspector(bench)
        self.fold = icon_button("chevron-down", "Fold or unfold the chart", self._toggle_fold)
        self.gallery.bar.addWidget(self.fold)
        self._layout = column(self.gallery, self.inspector, gap=0)
        self.setLayout(self._layout)
        self.gallery.chosen.connect(self._unfold)
        stack.released.connect(self._take_back)
        bench.analysis.presented.connect(self._follow_result)
        for signal in (bench.document.selected, spoilers.changed, self.gallery.chooser.currentIndexChanged):
            signal.connect(self._arrange)

    @property
    def enlarged(self) -> bool:
        return self._stack.covering is self.gallery

    @property
    def folded(self) -> bool:
        return not self.enlarged and not (self._has_room if self._unfolded is None else self._unfolded)

    def fit(self, has_charts: bool, has_room: bool) -> None:
        self._has_charts, self._has_room = has_charts, has_room
        self._arrange()

    def enlarge(self) -> None:
        shown = self._bench.analysis.shown
        self._stack.cover(self.gallery, method_title(shown.result.method) if shown else "Columns")
        self._arrange()

    def toggle_enlarged(self) -> None:
        if self.enlarged:
            self._stack.uncover()
        else:
            self.enlarge()

    def plot_columns(self) -> None:
        self.gallery.chooser.setCurrentText(SCATTER)
        self.enlarge()

    def _follow_result(self) -> None:
        """A new answer is seen on the canvas, unless it is a chart or adds a column to the scatter plot."""
        shown, self._unfolded = self._bench.analysis.shown, None
        self.gallery.show_result(shown.result if shown else None)
        if shown and shown.result.display.chart_first and shown.result.curves:
            self.gallery.show_first_curve()
            self.enlarge()
        elif self.enlarged and self.gallery.chooser.currentText() == SCATTER:
            self.enlarge()
        else:
            self._stack.uncover(self.gallery)

    def _take_back(self, widget: QWidget) -> None:
        if widget is self.gallery:
            self._layout.insertWidget(0, widget)
            self._arrange()

    def _toggle_fold(self) -> None:
        self._unfolded = self.folded
        self._arrange()

    def _unfold(self) -> None:
        self._unfolded = True
        self._arrange()

    def _arrange(self) -> None:
        watching = self._spoilers.hidden_after is not None
        from_this_chart = self._bench.document.selection is self.gallery.chart.selection and not self.enlarged
        inspecting = self.inspector.node is not None and not from_this_chart and not watching
        spoils = watching and self.gallery.chart is self.gallery.histogram
        charting = self._has_charts and not (inspecting or spoils or self.enlarged)
        self.inspector.setVisible(inspecting)
        self.gallery.setVisible(charting or self.enlarged)
        self.gallery.pages.setMaximumHeight(0 if self.folded else _UNLIMITED)
        self.fold.setVisible(not self.enlarged)
        set_glyph(self.fold, "chevron-up" if self.folded else "chevron-down")
        folded = charting and self.folded
        self.setMinimumHeight(0 if folded else self.gallery.least_height)
        self.setMaximumHeight(self.gallery.bar.sizeHint().height() if folded else _UNLIMITED)
        self.setVisible(inspecting or charting)
        self.arranged.emit()
