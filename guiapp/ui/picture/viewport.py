"""Which part of the plane is seen, and how large."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from guiapp.model import EDGE_LENGTH, Bools, Floats

_MARGIN = 36.0
LEGEND_ROOM = 52.0
_LABEL_ROOM = 80.0
_WIDEST_SPACING = 2.0 * EDGE_LENGTH  # in pixels: fitting does not blow a few nodes up to fill the window


@dataclass(frozen=True)
class Viewport:
    width: float
    height: float
    x: float = 0.0  # the point in the middle
    y: float = 0.0
    zoom: float = 1.0  # pixels for one unit
    text_scale: float = 1.0  # enlarges labels, notes and the legend, as for presenting

    def to_screen(self, points: Floats) -> Floats:
        # An axis at a time: numpy is several times slower at spreading a pair over every row.
        x = (points[..., 0] - self.x) * self.zoom + self.width / 2
        y = (points[..., 1] - self.y) * self.zoom + self.height / 2
        return np.stack([x, y], axis=-1)

    def to_plane(self, x: float, y: float) -> tuple[float, float]:
        return self.x + (x - self.width / 2) / self.zoom, self.y + (y - self.height / 2) / self.zoom

    def contains(self, pixels: Floats) -> Bools:
        x, y = pixels.T
        return (x >= 0) & (x <= self.width) & (y >= 0) & (y <= self.height)

    def panned(self, right: float, down: float) -> Viewport:
        return replace(self, x=self.x - right / self.zoom, y=self.y - down / self.zoom)

    def zoomed(self, factor: float, x: float, y: float) -> Viewport:
        """The point under the pixel (x, y) stays there."""
        fixed_x, fixed_y = self.to_plane(x, y)
        return replace(self, x=fixed_x, y=fixed_y, zoom=self.zoom * factor).panned(
            x - self.width / 2, y - self.height / 2
        )

    def fitted(self, points: Floats, spacing: float, covered: float = 0.0) -> Viewport:
        """``covered`` pixels at the top are kept clear."""
        if not len(points):
            return replace(self, x=0.0, y=0.0, zoom=1.0)
        low, high = np.array([axis.min() for axis in points.T]), np.array([axis.max() for axis in points.T])
        margin, legend = _MARGIN * self.text_scale, LEGEND_ROOM * self.text_scale
        room = np.maximum([self.width - 2 * margin, self.height - 2 * margin - legend - covered], 20.0)
        zoom = min(float((room / np.maximum(high - low, 1e-12)).min()), _WIDEST_SPACING / spacing)
        x, y = ((low + high) / 2).tolist()
        return replace(self, x=x, y=y, zoom=zoom).panned(0, (covered - legend) / 2)

    def extended(self, top: float = 0.0, bottom: float = 0.0, sides: float = 0.0) -> Viewport:
        """With this many more pixels at its edges, and the same in the middle."""
        wider = replace(self, width=self.width + 2 * sides, height=self.height + top + bottom)
        return wider.panned(0, (top - bottom) / 2)


def page_for(points: Floats, spacing: float) -> Viewport:
    """The whole network, on a page of its own shape."""
    extent = np.ptp(points, axis=0) * Viewport(1000, 850).fitted(points, spacing).zoom if len(points) else np.zeros(2)
    width, height = np.ceil(extent + 2 * _MARGIN + (_LABEL_ROOM, LEGEND_ROOM)).tolist()
    return Viewport(max(width, 480), max(height, 200)).fitted(points, spacing)
