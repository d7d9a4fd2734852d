"""Colours, sizes and shapes as files spell them, turned into the columns of model/style.py."""

from __future__ import annotations

import colorsys
import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from guiapp.formats.core.columns import AttributeCells
from guiapp.model import Column
from guiapp.model.numerals import to_number
from guiapp.model.style import COLOUR, SHAPE, SIZE

_SHAPE_WORDS = {
    "diamond": "diamond",
    "triangle": "triangle",
    "square": "square|rect|box",
    "circle": "circle|disc|ellipse|oval|point|dot",
}
_SHADES = {"1": 1, "2": 0.932, "3": 0.804, "4": 0.548}  # of the X11 colours that Graphviz knows, such as red3
# Names of X11 and of Pajek that CSS lacks. Pajek's are printer's inks, so their codes are approximate.
_MORE_NAMES = dict(
    re.findall(
        r"(\w+)(#\w+)",
        "navyblue#000080 violetred#d02090 lightgoldenrod#eedd82 lightslateblue#8470ff apricot#fbb982 bittersweet#c04f17"
        " bluegreen#00b3b8 brickred#b6321c burntorange#f7921d canary#ffff80 carnationpink#f282b4 cerulean#00a2e3"
        " dandelion#fdbc42 emerald#00a99d junglegreen#00a99a lfadedgreen#e5ffcc lightmagenta#ffccff lightorange#ffccb3"
        " lightpurple#ccb3ff lskyblue#d9f2ff mahogany#a9341f melon#f89e7b mulberry#a93c93 olivegreen#3c8031"
        " peach#f7965a periwinkle#7977b8 pinegreen#008b72 processblue#00b0f0 rawsienna#974006 redorange#f26035"
        " redviolet#a1246b rhodamine#ef559f royalpurple#613f99 rubinered#ed017d sepia#671800 tealblue#00aeb3"
        " wildstrawberry#ee2967 yelloworange#faa21a",
    )
)
_CHANNELS = re.compile(r"(?:rgba?\()? *(\d{1,3}) *, *(\d{1,3}) *, *(\d{1,3}) *(?:,[\d. ]+)?\)?")
_HSV = re.compile(r"([01]?\.\d+|[01])[ ,]+([01]?\.\d+|[01])[ ,]+([01]?\.\d+|[01])")


def hex_colour(channels: Sequence[Any]) -> str | None:
    """From red, green and blue, each 0 to 255."""
    if not all(type(part) in (int, float) and 0 <= part <= 255 for part in channels):
        return None
    return "#{:02x}{:02x}{:02x}".format(*map(round, channels))


def channels_of(colour: str) -> tuple[int, ...]:
    return tuple(bytes.fromhex(colour[1:]))


def parse_colour(value: Any) -> str | None:
    """As ``#rrggbb``, from that, ``255,0,0``, a name of CSS, X11 or Pajek, or Graphviz's hue, saturation and value."""
    if not isinstance(value, str) or len(value) > 60:
        return None
    text = value.strip().lower()
    if re.fullmatch("#[0-9a-f]{6}", text):
        return text
    from PIL import ImageColor

    if found := _CHANNELS.fullmatch(text):
        return hex_colour(list(map(int, found.groups())))
    if found := _HSV.fullmatch(text):
        return hex_colour([255 * part for part in colorsys.hsv_to_rgb(*map(float, found.groups()))])
    if found := re.fullmatch(r"gr[ae]y(\d{1,3})", text):
        return hex_colour([255 * int(found[1]) / 100] * 3)
    name, shade = (text[:-1], _SHADES[text[-1]]) if re.fullmatch(r"[a-z]+[1-4]", text) else (text, 1)
    try:
        return hex_colour([part * shade for part in ImageColor.getrgb(_MORE_NAMES.get(name, name))[:3]])
    except ValueError:
        return None


def parse_shape(value: Any) -> str | None:
    return next((shape for shape, words in _SHAPE_WORDS.items() if re.search(words, str(value), re.I)), None)


def parse_size(value: Any) -> float:
    """NaN unless it is a number above zero."""
    try:
        size = to_number(value, grouped=False)
    except (TypeError, ValueError, OverflowError):
        return np.nan
    return size if 0 < size < 1e300 else np.nan


def finished_style(given: AttributeCells, attributes: AttributeCells, count: int) -> dict[str, Column]:
    """What a reader found of the drawing. An attribute that holds nothing but colours stands in for missing ones."""
    cells = {name: given.padded(name, count) for name in (COLOUR, SIZE, SHAPE) if name in given.cells}
    if COLOUR not in cells and (name := attributes.find("color", "colour")):
        colours = attributes.padded(name, count)
        if all(parse_colour(colour) for colour in set(colours) if colour):
            cells[COLOUR] = colours
    return parsed_style(cells)


def parsed_style(cells: dict[str, list[Any]]) -> dict[str, Column]:
    """Without any column in which nothing makes sense."""
    parsers: dict[str, Callable[[Any], Any]] = {COLOUR: parse_colour, SIZE: parse_size, SHAPE: parse_shape}
    style = {}
    for name, values in cells.items():
        parsed = {value: parsers[name](value) for value in set(values)}
        if any(value is not None and value == value for value in parsed.values()):
            style[name] = np.array([parsed[value] for value in values], dtype=float if name == SIZE else object)
    return style


def adopt_gephi_columns(attributes: AttributeCells, style: AttributeCells, count: int, sized: bool) -> None:
    """Gephi keeps a drawing in the attributes r, g, b and size, which is a radius."""
    channels = [attributes.numbers(name, count) for name in "rgb" if name in attributes.cells]
    if len(channels) == 3 and all(channel is not None for channel in channels):
        colours = list(map(hex_colour, np.column_stack(channels).tolist()))  # type: ignore[arg-type]
        if any(colours):
            style.cells[COLOUR] = colours
    if sized and "size" in attributes.cells and (radii := attributes.numbers("size", count)) is not None:
        style.cells[SIZE] = (2 * radii).tolist()
