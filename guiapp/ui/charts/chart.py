"""What all charts share: the theme, plain text, and export."""

from __future__ import annotations

from contextlib import ExitStack

import pyqtgraph as pg
from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter, QPen

from guiapp.ui.charts.axis import TEXT_PIXELS, RoundAxis
from guiapp.ui.picture.text import pixel_font
from guiapp.ui.picture.theme import Theme, qcolour
from guiapp.ui.state.document import Document
from guiapp.ui.state.selection import Selection


class Chart(pg.PlotWidget):
    def __init__(self, name: str, bottom: RoundAxis | None = None) -> None:
        super().__init__(
            enableMenu=False, axisItems={"bottom": bottom or RoundAxis("bottom"), "left": RoundAxis("left")}
        )
        self.selection: Selection | None = None  # the last that was made here
        self.controls: list[pg.GraphicsObject] = []  # handles, which an export leaves out
        self.setBackground(None)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAntialiasing(True)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.plotItem.layout.setContentsMargins(2, 8, 12, 2)

    def reset(self, theme: Theme, x_label: str, y_label: str) -> None:
        self.plotItem.clear()
        self.setBackground(qcolour(theme.field))
        for side, text in (("bottom", x_label), ("left", y_label)):
            axis = self.getAxis(side)
            axis.setPen(qcolour(theme.border))
            axis.setTextPen(qcolour(theme.muted))
            axis.setTickFont(pixel_font(TEXT_PIXELS))
            axis.setStyle(maxTickLevel=1, tickLength=-3)
            axis.set_title(text, qcolour(theme.muted))

    def new_veil(self, orientation: str) -> pg.LinearRegionItem:
        """To lie over the steps that are yet to come."""
        veil = pg.LinearRegionItem(orientation=orientation, movable=False, pen=pg.mkPen(None))
        veil.setZValue(1)
        self.controls.append(veil)
        return veil

    def select(self, document: Document, selection: Selection) -> None:
        self.selection = selection
        document.select(selection)

    def pen(self, colour: int, width: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
        """pyqtgraph's widths are in the device's pixels."""
        return pg.mkPen(qcolour(colour), width=width * self.devicePixelRatioF(), style=style)

    def paint_onto(self, painter: QPainter, size: QSizeF) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        page = QRectF(0, 0, size.width(), size.height())
        painter.fillRect(page, self.backgroundBrush())
        with ExitStack() as restore:
            self._dress_for_export(size.width() / self.sceneRect().width(), restore)
            self.scene().render(painter, page, self.sceneRect())

    def _dress_for_export(self, growth: float, restore: ExitStack) -> None:
        """pyqtgraph sizes lines and dots in the device's pixels, so they do not grow with the page by themselves."""
        for item in self.scene().items():
            if hasattr(item, "setExportMode"):
                item.setExportMode(True, {"antialias": True, "resolutionScale": growth})
                restore.callback(item.setExportMode, False)
        for curve in self.plotItem.listDataItems():
            if isinstance(pen := curve.opts.get("pen"), QPen) and hasattr(curve, "setPen"):
                curve.setPen(pen.color(), width=pen.widthF() * growth / self.devicePixelRatioF(), style=pen.style())
                restore.callback(curve.setPen, pen)
        for control in self.controls:
            restore.callback(control.setVisible, control.isVisible())
            control.hide()

    def image(self, width: int) -> QImage:
        size = self.sceneRect().size() * (width / self.sceneRect().width())
        image = QImage(size.toSize(), QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            self.paint_onto(painter, QSizeF(image.size()))
        return image
