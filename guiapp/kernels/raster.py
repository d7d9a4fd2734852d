"""Smooth lines and discs blended into 0xFFRRGGBB pixels.

QPainter holds the GIL and needs a call for each colour. These take every colour at once and leave the window free.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from guiapp.kernels.jit import tuned

RUN = 4  # pixels blended at once; a picture must be at least this wide and high
THICKEST = 64  # pixels; distances across a thicker line could overflow the vector's 16 bits
_FINE = 32  # bits after the point in a line's position, so that rounding does not build up along it
_OPAQUE = 0xFF000000


@intrinsic
def _blend_run(_: Any, pixels: Any, at: Any, stride: Any, low: Any, high: Any, colour: Any, opacity: Any) -> Any:
    """Blends into ``RUN`` pixels, ``stride`` apart, each by how much of it lies between ``low`` and ``high``.

    Those two count 256ths of a pixel from the run's start, and ``opacity`` runs to 255. All channels of the run
    share one vector, which numba does not arrange by itself.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array, at, stride, low, high, colour, opacity = arguments
        data = context.make_array(signature.args[0])(context, builder, array).data
        count, word = 4 * RUN, ir.IntType(32)
        run = ir.VectorType(word, RUN)
        narrow, channels = (ir.VectorType(ir.IntType(bits), count) for bits in (8, 16))

        def repeated(value: Any, kind: Any) -> Any:
            first = builder.insert_element(kind(None), builder.trunc(value, kind.element), word(0))
            return builder.shuffle_vector(first, first, ir.VectorType(word, kind.count)(None))

        def pick(comparison: str, one: Any, other: Any) -> Any:
            return builder.select(builder.icmp_signed(comparison, one, other), one, other)

        def unpacked(colours: Any) -> Any:
            return builder.zext(builder.bitcast(colours, narrow), channels)

        starts, ends = (channels([256 * (channel // 4 + end) for channel in range(count)]) for end in (0, 1))
        covered = builder.sub(pick("<", repeated(high, channels), ends), pick(">", repeated(low, channels), starts))
        weighed = builder.mul(pick(">", covered, channels(0)), repeated(opacity, channels))
        share = builder.lshr(weighed, channels(8))

        places = [builder.gep(data, [builder.add(at, builder.mul(stride, at.type(step)))]) for step in range(RUN)]
        old = run(None)
        for step, place in enumerate(places):
            old = builder.insert_element(old, builder.load(place), word(step))
        old = unpacked(old)
        change = builder.mul(builder.sub(unpacked(repeated(colour, run)), old), share)
        new = builder.lshr(builder.add(builder.add(builder.shl(old, channels(8)), change), channels(128)), channels(8))
        new = builder.bitcast(builder.trunc(new, narrow), run)
        for step, place in enumerate(places):
            builder.store(builder.extract_element(new, word(step)), place)
        return context.get_dummy_value()

    return types.void(pixels, *[types.int64] * 6), generate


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
        along, across = width, height
        steep = abs(b1 - b0) > abs(a1 - a0)
        if steep:
            a0, b0, a1, b1 = b0, a0, b1, a1
            along, across = height, width
        if a0 > a1:
            a0, b0, a1, b1 = a1, b1, a0, b0
        if a1 - a0 < 1e-3:
            continue
        slope = (b1 - b0) / (a1 - a0)
        breadth = thicknesses[line] * np.sqrt(1.0 + slope * slope)
        start, end = int(min(max(a0 + 0.5, 0.0), along)), int(min(max(a1 + 0.5, 0.0), along))
        first = int((b0 + slope * (start + 0.5 - a0) - 0.5 * breadth) * (1 << _FINE))
        rise, span = int(slope * (1 << _FINE)), int(256 * breadth)
        colour, opacity = colours[line] | _OPAQUE, int(255 * opacities[line] + 0.5)
        for offset in range(0, int(breadth) + 2, RUN):
            side = first
            for a in range(start, end):
                b, low = (side >> _FINE) + offset, side >> (_FINE - 8)
                side += rise
                high = low + span
                if np.uint64(b) > np.uint64(across - RUN):
                    if not -RUN < b < across:
                        continue
                    # The run hangs over the border: move it inside, and blend only its own pixels.
                    low, high = max(low, b << 8), min(high, (b + RUN) << 8)
                    b = min(max(b, 0), across - RUN)
                low, high = low - (b << 8), high - (b << 8)
                if steep:
                    _blend_run(pixels, a * width + b, 1, low, high, colour, opacity)
                else:
                    _blend_run(pixels, a + b * width, width, low, high, colour, opacity)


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
