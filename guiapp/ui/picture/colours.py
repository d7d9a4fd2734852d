"""Colour maps and colour arithmetic, on 0xRRGGBB numbers and arrays of them."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np

from guiapp.model import Ints

HEAT, DIVERGING, CATEGORIES = "heat", "diverging", "categories"
COLOUR_MAPS = (HEAT, "viridis", "cividis", "plasma", DIVERGING, CATEGORIES)

# Okabe and Ito's colours, which colour-blind eyes tell apart, then some of Paul Tol's, then others to fill the gaps.
CATEGORY_COLOURS = np.array(
    [
        0x1F83C4, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0xE3D32E, 0x7A5CC7, 0x999933, 0xAA3366,
        0x66CCBB, 0x96694B, 0x8CD04B, 0xF0435A, 0x3550C8, 0xD348D8, 0x3F7A2E, 0xF6A98C, 0x12737F, 0xBDA8F2,
    ],
    dtype=np.uint32,
)  # fmt: skip
_LUMA = np.array([0.299, 0.587, 0.114])
_SHIFTS = np.array([16, 8, 0], dtype=np.uint32)


def _channels(colours: Any) -> np.ndarray:
    return (np.asarray(colours, dtype=np.uint32)[..., None] >> _SHIFTS & 0xFF).astype(np.float32)


def _packed(channels: np.ndarray) -> Any:
    return (np.round(channels).astype(np.uint32) << _SHIFTS).sum(axis=-1, dtype=np.uint32)


def mixed(colours: Any, other: Any, share: float) -> Any:
    """Moved this share of the way to the other colour, or each to its own other."""
    return _packed(_channels(colours) * (1 - share) + _channels(other) * share)


def brightness(colours: Any) -> Any:
    """From 0 to 255."""
    return _channels(colours) @ _LUMA


def is_light(colour: int) -> bool:
    return bool(brightness(colour) > 140)


def category_colours(numbers: Ints) -> Ints:
    return CATEGORY_COLOURS[numbers % len(CATEGORY_COLOURS)]


@cache
def ramp(name: str, dark: bool) -> Ints:
    """256 colours from low to high. Heat turns over with the theme, so that high values always stand out."""
    if name == DIVERGING:
        stops = (
            [0x7DB8FF, 0x3F74BD, 0x565B68, 0xC9603F, 0xFFA36B]
            if dark
            else [0x17479E, 0x5E9BD6, 0xD4D6DC, 0xEE8A5C, 0xB2182B]
        )
        places = np.linspace(0, 1, len(stops))
        return _packed(np.column_stack([np.interp(np.linspace(0, 1, 256), places, c) for c in _channels(stops).T]))
    from pyqtgraph import colormap

    source, start, stop = name, 0.0, 0.96
    if name == HEAT:
        source, start, stop = ("inferno", 0.39, 0.97) if dark else ("magma", 0.87, 0.16)
    return _packed(colormap.get(source).map(np.linspace(start, stop, 256), mode="byte")[:, :3].astype(np.float32))
