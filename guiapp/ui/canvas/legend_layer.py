"""The legend as an image of its own: made with each picture, but laid over it unmoved while the view pans and zooms."""

from __future__ import annotations

from functools import reduce
from typing import NamedTuple

from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from guiapp.ui.picture.legend.painting import covered_boxes, paint_legends
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.viewport import Viewport


class LegendLayer(NamedTuple):
    image: QImage
    rise: int  # of its top above the bottom of the view, to which it keeps when that is resized

    @classmethod
    def of(cls, scene: Scene, viewport: Viewport, ratio: float) -> LegendLayer | None:
        if not (boxes := covered_boxes(Projection(scene, viewport))):
            return None
        box = reduce(QRectF.united, boxes).toAlignedRect().adjusted(0, -2, 2, 2)
        size = round(box.right() * ratio), round(box.height() * ratio)
        image = QImage(*size, QImage.Format.Format_ARGB32_Premultiplied)
        if image.isNull():
            return None
        image.fill(Qt.GlobalColor.transparent)
        image.setDevicePixelRatio(ratio)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(0, -box.top())
            paint_legends(painter, scene, viewport)
        return cls(image, round(viewport.height) - box.top())

    def paint(self, painter: QPainter, viewport: Viewport) -> None:
        painter.drawImage(QPoint(0, round(viewport.height) - self.rise), self.image)
