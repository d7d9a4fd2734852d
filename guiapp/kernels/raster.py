"""Smooth lines and discs blended into 0xFFRRGGBB pixels.

QPainter holds the GIL and needs a call for each colour. These take every colour at once and leave the window free.
"""

from __future__ import annotations

import numpy as np

from guiapp.kernels.jit import tuned


@tuned(inline="always")
def _blend(pixels: np.ndarray, at: int, colour: int, opacity: float) -> None:
    share = np.int64(opacity * 256.0)
    old = np.int64(pixels[np.uint64(at)])
    red_blue = ((old & 0xFF00FF) * (256 - share) + (colour & 0xFF00FF) * share + 0x800080) >> 8
    green = ((old & 0xFF00) * (256 - share) + (colour & 0xFF00) * share + 0x8000) >> 8
    pixels[np.uint64(at)] = 0xFF000000 | (red_blue & 0xFF00FF) | (green & 0xFF00)


@tuned(fastmath=True)
def draw_lines(
    pixels: np.ndarray,
    width: int,
    height: int,
    lines: np.ndarray,
    colours: np.ndarray,
    opacities: np.ndarray,
    thicknesses: np.ndarray,
) -> None:
    """Each row of ``lines`` is x0, y0, x1, y1. A line is walked along its longer axis, and clipped to the picture."""
    for line in range(len(lines)):
        a0, b0, a1, b1 = lines[line, 0], lines[line, 1], lines[line, 2], lines[line, 3]
        along, across, along_stride, across_stride = width, height, 1, width
        if abs(b1 - b0) > abs(a1 - a0):
            a0, b0, a1, b1 = b0, a0, b1, a1
            along, across, along_stride, across_stride = height, width, width, 1
        if a0 > a1:
            a0, b0, a1, b1 = a1, b1, a0, b0
        if a1 - a0 < 1e-3:
            continue
        slope = (b1 - b0) / (a1 - a0)
        half = 0.5 * thicknesses[line] * np.sqrt(1.0 + slope * slope)
        colour, opacity = np.int64(colours[line]), opacities[line]
        for a in range(int(min(max(a0 + 0.5, 0.0), along)), int(min(max(a1 + 0.5, 0.0), along))):
            middle = b0 + slope * (a + 0.5 - a0)
            low, high = max(middle - half, 0.0), min(middle + half, across - 1e-3)
            if low < high:
                for b in range(int(low), int(high) + 1):
                    covered = min(high, b + 1.0) - max(low, float(b))
                    _blend(pixels, a * along_stride + b * across_stride, colour, opacity * covered)


@tuned(fastmath=True)
def draw_discs(
    pixels: np.ndarray,
    width: int,
    height: int,
    centres: np.ndarray,
    radii: np.ndarray,
    fills: np.ndarray,
    rims: np.ndarray,
    rim_width: float,
) -> None:
    for disc in range(len(centres)):
        x, y, radius = centres[disc, 0], centres[disc, 1], radii[disc]
        for row in range(max(int(y - radius - 1), 0), min(int(y + radius + 2), height)):
            for column in range(max(int(x - radius - 1), 0), min(int(x + radius + 2), width)):
                depth = radius + 0.5 - np.sqrt((column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2)
                if depth > 0.0:
                    _blend(pixels, row * width + column, np.int64(rims[disc]), min(depth, 1.0))
                    if depth > rim_width:
                        _blend(pixels, row * width + column, np.int64(fills[disc]), min(depth - rim_width, 1.0))
