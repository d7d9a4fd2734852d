"""A bottom axis with a name at each of some places. Names that do not fit side by side stand upright."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from guiapp.ui.charts.axis import TEXT_PIXELS, RoundAxis
from guiapp.ui.picture.sentences import in_reading_order
from guiapp.ui.picture.text import fitted, pixel_font

_GAP = 6  # pixels


class NameAxis(RoundAxis):
    def __init__(self) -> None:
        self.upright: list[tuple[float, str]] = []
        super().__init__("bottom")

    def set_names(self, places: Iterable[float], names: Iterable[str], room: float, depth: float) -> None:
        """``room`` is the pixels from one place to the next, and ``depth`` the most that an upright name may take."""
        metrics = QFontMetricsF(pixel_font(TEXT_PIXELS))
        texts = [fitted(name, metrics, max(depth, room - _GAP)) for name in names] if room >= TEXT_PIXELS else []
        ticks = list(zip(places, map(in_reading_order, texts), strict=False))
        widest = max(map(metrics.horizontalAdvance, texts), default=0)
        self.upright = ticks if widest > room - _GAP else []
        self.setTicks([[] if self.upright else ticks])
        self.setHeight(widest + 2 * _GAP if self.upright else None)

    def paint(self, painter: QPainter, *rest: Any) -> None:
        super().paint(painter, *rest)
        painter.save()
        painter.setFont(pixel_font(TEXT_PIXELS))
        painter.setPen(self.textPen())
        painter.rotate(-90)
        for place, text in self.upright:
            x = float(np.interp(place, self.range, (0, self.width())))
            box = QRectF(-self.height(), x - TEXT_PIXELS, self.height() - _GAP, 2 * TEXT_PIXELS)
            painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, text)
        painter.restore()
