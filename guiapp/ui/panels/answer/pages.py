"""The lists under a result's sentence: first those that it declares, then its rankings, then its details."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QTabBar, QWidget

from guiapp.methods.clustering.listing import partition_of
from guiapp.model import Result
from guiapp.model.words import title_of
from guiapp.ui.panels.answer.answer_list import AnswerList, part_listed
from guiapp.ui.panels.answer.cluster_list import ClusterList
from guiapp.ui.panels.answer.details import details_of
from guiapp.ui.panels.answer.ranking import Ranking
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.spoilers import Spoilers
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import STRETCH, column, label, literal, row, scrolling
from guiapp.ui.widgets.look import ROOM, TIGHT

_LONGEST_TAB = 12  # letters; a table with a longer title goes by its name


class _Page(NamedTuple):
    title: str
    widget: QWidget
    name: str = ""  # of the table, or the part


class Pages(QWidget):
    picked = Signal()  # something on the canvas
    turned = Signal(object)  # to a list of this part

    def __init__(self, bench: Workbench, spoilers: Spoilers) -> None:
        super().__init__()
        self._spoilers = spoilers
        self._result: Result | None = None
        self._pages: list[_Page] = []
        self._wanted: _Page | None = None  # by the user
        self.ranking, self.clusters, self.list = Ranking(bench), ClusterList(bench), AnswerList(bench, spoilers)
        self.details = label(wrap=True)
        self._details_page = scrolling(column(self.details, STRETCH, margin=ROOM))
        self.tabs, self._stack = QTabBar(expanding=False, usesScrollButtons=False), QStackedWidget()
        self.tabs.setElideMode(Qt.TextElideMode.ElideRight)
        self.tabs.setAccessibleName("Result pages")
        self.tabs.setObjectName("pages")
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._stack.setMinimumHeight(48)
        self._blank = QWidget()
        for widget in (self._blank, self.ranking, self.clusters, self.list, self._details_page):
            self._stack.addWidget(widget)
        top = row(self.tabs, self.clusters.buttons, gap=0)
        top.setStretch(0, 1)
        top.setContentsMargins(0, 0, TIGHT, 0)
        layout = column(top, self._stack, gap=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.tabs.currentChanged.connect(self._choose)
        for source in (self.ranking, self.clusters, self.list):
            source.picked.connect(self.picked)

    @property
    def empty(self) -> bool:
        return not self._pages

    def start_again(self) -> None:
        self._wanted = None
        self.ranking.scrollToTop()

    def show_result(self, result: Result | None) -> None:
        if result is not self._result:
            self._result = result
            self.details.setText(details_of(result) if result else "")
        pages = self._pages_of(result)
        with QSignalBlocker(self.tabs):
            if pages != self._pages:
                self._pages = pages
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for page in pages:
                    self.tabs.addTab(literal(page.title))
            self.tabs.setCurrentIndex(pages.index(self._wanted) if self._wanted in pages else 0)
        self._turn()

    def _pages_of(self, result: Result | None) -> list[_Page]:
        watching = self._spoilers.hidden_after is not None
        clustered = result is not None and partition_of(result) is not None
        pages = [_Page("Clusters", self.clusters)] if clustered and not watching else []
        for name, table in result.tables.items() if result else ():
            if len(table) and not (clustered and name == "clusters") and not (watching and table.steps is None):
                pages.append(
                    _Page(table.title if len(table.title) <= _LONGEST_TAB else title_of(name), self.list, name)
                )
        if not watching:
            parts = [part for part in Part if self._adds_a_ranking(result, part, categories=not pages)]
            pages += [_Page(part.capitalize(), self.ranking, part) for part in parts]
            pages += [_Page("Details", self._details_page)] if self.details.text() else []
        return pages

    def _adds_a_ranking(self, result: Result | None, part: Part, categories: bool) -> bool:
        """It adds none where one of several tables already lists the part by the same values."""
        title = self.ranking.title_for(part, categories)
        if title is None or result is None or len(result.tables) < 2 or title != self.ranking.own_title(part):
            return title is not None
        name = getattr(result.display, part)
        return not any(part_listed(table) is part and name in table.columns for table in result.tables.values())

    def _choose(self, index: int) -> None:
        self._wanted = self._pages[index]
        self._turn()

    def _turn(self) -> None:
        page = self._pages[self.tabs.currentIndex()] if self._pages else _Page("", self._blank)
        if page.widget is self.list and self._result:
            self.list.show_table(self._result, table := self._result.tables[page.name])
            if (part := part_listed(table)) and getattr(self._result.display, part):
                self.turned.emit(part)
        elif page.widget is self.ranking:
            if page.name != self.ranking.part:
                self.ranking.part = Part(page.name)
                self.ranking.refresh()
            self.turned.emit(self.ranking.part)
        self._stack.setCurrentWidget(page.widget)
        self.clusters.buttons.setVisible(page.widget is self.clusters)
