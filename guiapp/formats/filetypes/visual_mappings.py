"""Styles that Cytoscape and Gephi Lite store as rules on an attribute, worked out for each node or edge."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from guiapp.formats.core.styles import channels_of, hex_colour, parse_colour
from guiapp.formats.core.values import as_text
from guiapp.model.style import COLOUR, SHAPE, SIZE

# Cytoscape's visual properties, of which later ones outrank earlier.
VISUAL_PROPERTIES = {
    "node": {
        "NODE_FILL_COLOR": COLOUR,
        "NODE_BACKGROUND_COLOR": COLOUR,
        "NODE_SHAPE": SHAPE,
        "NODE_WIDTH": SIZE,
        "NODE_HEIGHT": SIZE,
        "NODE_SIZE": SIZE,
    },
    "edge": {
        "EDGE_UNSELECTED_PAINT": COLOUR,
        "EDGE_STROKE_UNSELECTED_PAINT": COLOUR,
        "EDGE_LINE_COLOR": COLOUR,
        "EDGE_WIDTH": SIZE,
    },
}


@contextmanager
def style_if_understood(notes: list[str]) -> Iterator[None]:
    """A network is worth having without its style."""
    try:
        yield
    except (KeyError, TypeError, AttributeError, ValueError, OverflowError):
        notes.append("Left out some of the file's colours and sizes, whose rules could not be read.")


def discrete(values: Sequence[Any], pairs: Iterable[tuple[Any, Any]]) -> list[Any]:
    def key(value: Any) -> str:
        return str(value).lower() if isinstance(value, bool) else as_text(value).removesuffix(".0")

    looks = {key(value): look for value, look in pairs}
    return [looks.get(key(value)) for value in values]


def continuous(values: Sequence[Any], stops: Iterable[tuple[Any, Any]]) -> list[Any]:
    """Sizes or colours, interpolated between the stops and constant beyond them."""
    ordered = sorted(((float(at), look) for at, look in stops), key=lambda stop: stop[0])
    if not ordered:
        return [None] * len(values)
    colours = [parse_colour(look) for _, look in ordered]
    looks = [channels_of(colour) for colour in colours if colour] if all(colours) else [[float(s)] for _, s in ordered]
    numbers = np.array([value if type(value) in (int, float) else np.nan for value in values], dtype=float)
    places = [at for at, _ in ordered]
    rows = np.column_stack([np.interp(numbers, places, part) for part in zip(*looks, strict=True)]).tolist()
    return [None if row[0] != row[0] else hex_colour(row) if all(colours) else row[0] for row in rows]
