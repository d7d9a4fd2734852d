"""Where the panels sit around the canvas."""

from __future__ import annotations

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QDockWidget, QMainWindow, QTabWidget, QWidget

from guiapp.ui.state.storage.settings import Settings

Area = Qt.DockWidgetArea
_WINDOW, _FRAME = QSize(1440, 900), QSize(16, 48)
_WIDTHS, _TABLE_HEIGHT = [256, 290], 212


class Docks:
    def __init__(
        self,
        window: QMainWindow,
        settings: Settings,
        left: Mapping[str, QWidget],
        right: Mapping[str, QWidget],
        bottom: Mapping[str, QWidget],
    ) -> None:
        self._window, self._settings = window, settings
        self.pages: dict[str, tuple[QDockWidget, QTabWidget, QWidget]] = {}
        self.left, self.right, self.bottom = (self._dock(pages) for pages in (left, right, bottom))
        window.setCorner(Qt.Corner.BottomLeftCorner, Area.LeftDockWidgetArea)
        window.setCorner(Qt.Corner.BottomRightCorner, Area.RightDockWidgetArea)
        self.reset()

    def _dock(self, pages: Mapping[str, QWidget]) -> QDockWidget:
        dock, tabs = QDockWidget(", ".join(pages), self._window), QTabWidget()
        dock.setObjectName(dock.windowTitle())
        dock.setTitleBarWidget(QWidget())  # the tabs are title enough
        dock.setWidget(tabs)
        tabs.setTabBarAutoHide(True)
        tabs.tabBar().setAccessibleName(dock.windowTitle())
        for name, page in pages.items():
            tabs.addTab(page, name)
            self.pages[name] = (dock, tabs, page)
        return dock

    def reset(self) -> None:
        for dock, area in (
            (self.left, Area.LeftDockWidgetArea),
            (self.right, Area.RightDockWidgetArea),
            (self.bottom, Area.BottomDockWidgetArea),
        ):
            self._window.addDockWidget(area, dock)
            dock.setVisible(dock is not self.bottom)
        self._window.resizeDocks([self.left, self.right], _WIDTHS, Qt.Orientation.Horizontal)
        self._window.resizeDocks([self.bottom], [_TABLE_HEIGHT], Qt.Orientation.Vertical)

    def restore(self) -> None:
        if geometry := self._settings.get("geometry"):
            self._window.restoreGeometry(geometry)
        else:
            size = (self._window.screen().availableSize() - _FRAME).boundedTo(_WINDOW)
            self._window.resize(size)
            if size != _WINDOW:
                self._window.setWindowState(Qt.WindowState.WindowMaximized)
        if state := self._settings.get("docks"):
            self._window.restoreState(state)

    def remember(self) -> None:
        self._settings.set("geometry", self._window.saveGeometry())
        self._settings.set("docks", self._window.saveState())

    def toggle(self, *docks: QDockWidget) -> None:
        wanted = not docks[0].isVisible()
        for dock in docks:
            dock.setVisible(wanted)

    def reveal(self, name: str) -> None:
        dock, tabs, page = self.pages[name]
        dock.show()
        tabs.setCurrentWidget(page)
        inside = (w for w in page.findChildren(QAbstractItemView) + page.findChildren(QComboBox) if w.isVisible())
        next(inside, page).setFocus()
