"""Two ways to put many lines and discs down: as shapes, or straight into pixels."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPen

from guiapp.kernels.jit import Kernel
from guiapp.kernels.raster import RUN, THICKEST, draw_discs, draw_lines
from guiapp.model import Bools, Floats, Ints
from guiapp.ui.picture.theme import qcolour

_WORTH_A_KERNEL, _WORTH_COMPILING = 400, 5000  # shapes; fewer are quick enough through QPainter
_CHUNK = 4000
_NOTCHED, _FEW_BENDS = 2.5, 15  # pixels of thickness; and so many edges may follow one another by chance


def _continuing(lines: Floats, *looks: np.ndarray) -> Bools:
    """For each line after the first, whether it starts where the one before ends, and looks like it."""
    return np.logical_and.reduce([(lines[1:, :2] == lines[:-1, 2:]).all(axis=1), *(a[1:] == a[:-1] for a in looks)])


def joined(lines: Floats, *looks: np.ndarray) -> Iterator[tuple[int, list[QPointF]]]:
    """Each run of lines that look alike and continue one another: its first row, and its points."""
    continues = _continuing(lines, *looks)
    bounds = [0, *(np.flatnonzero(~continues) + 1).tolist(), len(lines)] if len(lines) else []
    for first, last in pairwise(bounds):
        rows = lines[first:last].tolist()
        yield first, [QPointF(*rows[0][:2]), *(QPointF(x, y) for _, _, x, y in rows)]


class Surface:
    """Draws through QPainter, so the same calls make SVG and PDF."""

    def __init__(self, painter: QPainter, check: Callable[[], None]) -> None:
        self.painter, self.check = painter, check

    def lines(self, lines: Floats, colours: Ints, opacities: Floats, thicknesses: Floats) -> None:
        for done, (row, points) in enumerate(joined(lines, colours, opacities, thicknesses)):
            if not done % _CHUNK:
                self.check()
            colour = qcolour(colours[row], opacities[row])
            self.painter.setPen(QPen(colour, thicknesses[row], c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.RoundJoin))
            self.painter.drawPolyline(points)

    def discs(self, centres: Floats, radii: Floats, fills: Ints, rims: Ints, rim_width: float) -> None:
        for start in range(0, len(centres), _CHUNK):
            self.check()
            rows = (array[start : start + _CHUNK].tolist() for array in (centres, radii - rim_width / 2, fills, rims))
            for centre, radius, fill, rim in zip(*rows, strict=True):
                self.painter.setPen(QPen(qcolour(rim), rim_width))
                self.painter.setBrush(qcolour(fill))
                self.painter.drawEllipse(QPointF(*centre), radius, radius)

    def polygons(self, corners: Floats, fills: Ints, rims: Ints, rim_width: float) -> None:
        """``corners`` has a row of points for each."""
        for done, (points, fill, rim) in enumerate(zip(corners.tolist(), fills.tolist(), rims.tolist(), strict=True)):
            if not done % _CHUNK:
                self.check()
            self.painter.setPen(QPen(qcolour(rim), rim_width))
            self.painter.setBrush(qcolour(fill))
            self.painter.drawConvexPolygon([QPointF(*point) for point in points])


class PixelSurface(Surface):
    """``pixels`` is the memory of the image that the painter paints, with ``ratio`` of them to a unit.

    A ``draft`` of a small network does not wait for the compiler. An export does, so that its pixels never vary.
    """

    def __init__(
        self, painter: QPainter, check: Callable[[], None], pixels: np.ndarray, ratio: float, draft: bool = False
    ) -> None:
        super().__init__(painter, check)
        self._target = (pixels.ravel(), pixels.shape[1], pixels.shape[0])
        self._ratio, self._draft = ratio, draft
        self._discs_drawn = 0

    def _pays(self, kernel: Kernel, shapes: int) -> bool:
        if shapes < _WORTH_A_KERNEL:
            return False
        return not (self._draft and shapes < _WORTH_COMPILING and kernel.is_worth_avoiding)

    def lines(self, lines: Floats, colours: Ints, opacities: Floats, thicknesses: Floats) -> None:
        fits = min(self._target[1:]) >= RUN and thicknesses.max(initial=0) * self._ratio <= THICKEST
        if not (fits and self._pays(draw_lines, len(lines))):
            return super().lines(lines, colours, opacities, thicknesses)
        # The kernel leaves a notch where a thick line bends. Those are among the last, which are the most notable.
        tail = max(len(lines) - _CHUNK, 0)
        bends = _continuing(lines[tail:], thicknesses[tail:]) & (thicknesses[tail + 1 :] * self._ratio > _NOTCHED)
        rest = tail + int(bends.argmax()) if bends.sum() > _FEW_BENDS else len(lines)
        for start in range(0, rest, _CHUNK):
            self.check()
            part = slice(start, min(start + _CHUNK, rest))
            draw_lines(
                *self._target,
                lines[part] * self._ratio,
                colours[part].astype(np.uint32),
                opacities[part].astype(np.float64),
                thicknesses[part] * self._ratio,
            )
        super().lines(lines[rest:], colours[rest:], opacities[rest:], thicknesses[rest:])

    def discs(self, centres: Floats, radii: Floats, fills: Ints, rims: Ints, rim_width: float) -> None:
        self._discs_drawn += len(centres)
        if not self._pays(draw_discs, self._discs_drawn):
            return super().discs(centres, radii, fills, rims, rim_width)
        ratio = self._ratio
        draw_discs(
            *self._target,
            centres * ratio,
            radii * ratio,
            fills.astype(np.uint32),
            rims.astype(np.uint32),
            rim_width * ratio,
        )
