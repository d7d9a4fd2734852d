"""The Result panel. It is about the method that is chosen on the left, and shows no other method's answer."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QBoxLayout, QMenu, QPushButton, QSplitter, QToolButton, QWidget

from guiapp import methods
from guiapp.ui.panels.answer.chart_area import ChartArea
from guiapp.ui.panels.answer.header import Header
from guiapp.ui.panels.answer.pages import Pages
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.runs.run import Run
from guiapp.ui.state.spoilers import Spoilers
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.canvas_stack import CanvasStack
from guiapp.ui.widgets.controls import action_button, button, column, holding, row, set_kind
from guiapp.ui.widgets.look import GAP, ROW_HEIGHT, TIGHT

_ROOM_FOR_CHART = 270  # pixels under the sentence, which it shares with the top of a list
_ROWS_OF_AN_ANSWER = 10  # a list that is the answer itself keeps room for so many, and the chart folds away


class ResultPanel(QWidget):
    def __init__(self, bench: Workbench, stack: CanvasStack) -> None:
        super().__init__()
        self._bench = bench
        self._method = methods.DEFAULT
        self._buttons: dict[QAction, QPushButton] = {}
        spoilers = Spoilers(bench.playback, self)
        self.header, self.pages = Header(bench, spoilers), Pages(bench, spoilers)
        self.chart_area = ChartArea(bench, spoilers, stack)
        self.headline, self.standing = self.header.headline, self.header.standing
        self.ranking, self.gallery, self.inspector = (
            self.pages.ranking,
            self.chart_area.gallery,
            self.chart_area.inspector,
        )
        self._button_row = row(margin=TIGHT, gap=TIGHT)
        self._footer = holding(self._button_row)
        self._body = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=1)
        self._lists = holding(column(self.pages))
        self._body.addWidget(self._lists)
        self._body.addWidget(self.chart_area)
        self._body.setSizes([11_000, 9_000])
        self._body.installEventFilter(self)
        layout = column(self.header, self._body, self._footer, gap=0)
        layout.setContentsMargins(0, GAP // 2, 0, 0)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.pages.turned.connect(self.gallery.set_part)
        self.chart_area.arranged.connect(self._give_way_to_chart)
        bench.analysis.presented.connect(self._start_again)
        for signal in (bench.analysis.changed, bench.scene_controller.appearance_changed, spoilers.changed):
            signal.connect(self._refresh)
        bench.scene_controller.columns_changed.connect(self._refresh)
        self._refresh()

    def add_actions(self, on_result: list[QAction], on_chart: list[QAction], main: list[QAction]) -> None:
        """Each of ``main`` has a button while it is enabled, and the first stands out."""
        menu = QMenu(self)
        menu.addActions(on_result)
        self.header.more.setMenu(menu)
        self.header.more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        for action in on_chart:
            self.gallery.bar.addWidget(action_button(action))
        for action in main:
            self._buttons[action] = button("", action.trigger)
            self._buttons[action].setMinimumWidth(1)  # long wording must not widen the panel
            self._buttons[action].setObjectName("action")
            self._buttons[action].setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keys with the steps
            self._button_row.addWidget(self._buttons[action])
            action.changed.connect(self._offer_actions)
        self._offer_actions()

    def name_method(self, name: str) -> None:
        self._method = name
        self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fit_chart()
        return False

    @property
    def _run(self) -> Run | None:
        shown = self._bench.analysis.shown
        unlisted = shown is not None and shown.result.method not in methods.NAMES
        return shown if shown and (shown.result.method == self._method or unlisted) else None

    @property
    def _waiting(self) -> bool:
        """The canvas shows another method's answer."""
        return self._run is None and self._bench.analysis.shown is not None

    def _start_again(self) -> None:
        self.pages.start_again()
        if shown := self._bench.analysis.shown:
            display = shown.result.display
            self.gallery.set_part(Part.EDGES if display.edges and not display.nodes else Part.NODES)

    def _refresh(self) -> None:
        run, shown = self._run, self._bench.analysis.shown
        if run:
            self.header.show_run(run)
        else:
            self.header.show_nothing(self._method)
        self.pages.setVisible(not self._waiting)
        self.pages.show_result(shown.result if shown else None)
        self.gallery.show_result(shown.result if shown else None)
        self._offer_actions()
        self._fit_chart()

    def _offer_actions(self) -> None:
        offered = [action for action in self._buttons if action.isEnabled()]
        for action, widget in self._buttons.items():
            widget.setText(action.text())
            widget.setToolTip(action.whatsThis())
            widget.setVisible(action in offered)
            set_kind(widget, "primary" if action is next(iter(self._buttons)) else "")
        needed = sum(self._buttons[action].sizeHint().width() + TIGHT for action in offered) + TIGHT
        directions = QBoxLayout.Direction
        self._button_row.setDirection(directions.LeftToRight if needed <= self.width() else directions.TopToBottom)
        self._footer.setVisible(bool(offered) and self._run is not None)

    def _give_way_to_chart(self) -> None:
        """While steps are watched there may be nothing to list."""
        self._lists.setVisible(not self.pages.empty or self.chart_area.isHidden() or self.chart_area.folded)

    def _fit_chart(self) -> None:
        run, appearance = self._run, self._bench.scene_controller.appearance
        coloured = bool(appearance.nodes.colour or appearance.edges.colour)
        tables = run.result.tables.values() if run and not run.result.dendrogram and not self.pages.empty else ()
        rows = min(len(next(iter(tables), ())), _ROWS_OF_AN_ANSWER) * (1.6 if run and run.result.partition else 1)
        has_room = self._body.height() >= _ROOM_FOR_CHART + ROW_HEIGHT * max(rows - 2, 0)
        self.chart_area.fit(run is not None or (coloured and not self._waiting), has_room)
