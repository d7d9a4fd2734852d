"""What Graphviz makes of the names and attributes in a DOT file."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

import numpy as np

from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.columns import AttributeCells
from guiapp.formats.core.drawing import Drawing, ElementStyle, is_to_scale, usual_scale
from guiapp.formats.core.markup import escape_sparingly
from guiapp.formats.core.styles import parse_size
from guiapp.model import Floats
from guiapp.model.style import COLOUR, SHAPE, SIZE

_POINTS_AN_INCH = 72
_USUAL_HEIGHT = 0.5  # of a node, in inches
_KEYWORDS = ("node", "edge", "graph", "digraph", "subgraph", "strict")
_BARE = re.compile(r"[^\W\d]\w*|-?(?:\.[0-9]+|[0-9]+(?:\.[0-9]*)?)")
_LONGEST = 4000  # characters in one piece of text; Graphviz refuses more than 16,384 bytes
_PIECE = re.compile(rf"(?:\\.|.){{1,{_LONGEST}}}", re.S)
_MOST_WEIGHT = 1e7  # of all edges together; dot multiplies and adds them as 32-bit integers, and crashes on overflow
_PREFIX = "data_"
# All that Graphviz acts on in a node or an edge, but for label, which means to it what it means here.
_ACTIVE = re.compile(
    f"(?:{_PREFIX})*(?:URL|area|arrow(?:head|size|tail)|class|color|colorscheme|comment|constraint|decorate|dir"
    "|distortion|(?:edge|head|tail|label)(?:URL|href|target|tooltip)|fillcolor|fixedsize|font(?:color|name|size)"
    "|gradientangle|group|(?:head|tail)(?:_lp|clip|label|port)|height|href|id|image(?:pos|scale)?|key"
    "|label(?:angle|distance|float|fontcolor|fontname|fontsize|loc)|layer|len|lhead|lp|ltail|margin|minlen|nojustify"
    "|ordering|orientation|penwidth|peripheries|pin|pos|radius|rects|regular|root|same(?:head|tail)|samplepoints|shape"
    "|shapefile|showboxes|sides|size|skew|sortv|style|target|tooltip|vertices|weight|width|xlabel|xlp|z)"
)


def quote(value: Any) -> str:
    """Bare if it is a name or a numeral, and no keyword."""
    text = value if isinstance(value, str) else str(value).lower()
    is_word = len(text) <= _LONGEST and _BARE.fullmatch(text) and unicodedata.is_normalized("NFC", text)
    if is_word and text.lower() not in _KEYWORDS:
        return text
    escaped = escape_sparingly(text).replace("\\", "\\\\").replace('"', '\\"')
    return '"' + '" + "'.join(_PIECE.findall(escaped)) + '"'


def data_names(columns: Iterable[str], weights: Floats | None = None) -> dict[str, str]:
    """Each column's name in the file. ``weights`` keep theirs if Graphviz can work with them."""
    names = {name: _PREFIX + name if _ACTIVE.fullmatch(name) else name for name in columns}
    if weights is not None and (weights > 0).all() and np.minimum(weights, 2 * _MOST_WEIGHT).sum() <= _MOST_WEIGHT:
        names["weight"] = "weight"
    return names


def restore_columns(values: AttributeCells) -> None:
    """Of a file that Rushmap wrote: without the drawing, and with the data under its own names."""
    values.cells = {
        name.removeprefix(_PREFIX) if _ACTIVE.fullmatch(name) else name: cells
        for name, cells in values.cells.items()
        if name.startswith(_PREFIX) or name == "weight" or not _ACTIVE.fullmatch(name)
    }


def adopt_style(builder: NetworkBuilder, scale: str | None) -> None:
    """The graph's ``scale`` spreads the nodes, so that they are the smaller in the units of their positions."""

    def rows(values: AttributeCells, count: int, *names: str) -> list[tuple[Any, ...]]:
        given = [values.padded(name, count) for name in names if name in values.cells]
        return [tuple(filter(None, row)) for row in zip(*given, strict=True)]

    def first(values: AttributeCells, count: int, *names: str) -> list[Any]:
        return [row[0].split(":")[0] if row else None for row in rows(values, count, *names)]  # red:blue is a list

    nodes, edges, count = builder.node_values, builder.edge_values, len(builder.index)
    inch = _POINTS_AN_INCH / float(np.nan_to_num(parse_size(scale), nan=1))
    sides = rows(nodes, count, "width", "height")
    builder.node_style.cells = {
        COLOUR: first(nodes, count, "fillcolor", "color"),
        SHAPE: first(nodes, count, "shape"),
        SIZE: [min(map(parse_size, row), default=_USUAL_HEIGHT) * inch for row in sides],
    }
    builder.edge_style.cells = {
        COLOUR: first(edges, builder.edge_count, "color"),
        SIZE: [width or 1 for width in first(edges, builder.edge_count, "penwidth")],
    }


def graph_style(drawing: Drawing) -> dict[str, Any]:
    style: dict[str, Any] = {"outputorder": "edgesfirst"} if COLOUR in drawing.node_style else {}
    if drawing.positions is not None:
        # Graphviz takes positions for points, so a drawing between 0 and 1 would be one heap. Its own nodes are large.
        scale = usual_scale(drawing.network, drawing.positions) * (1 if SIZE in drawing.node_style else 2)
        style |= {} if is_to_scale(scale) else {"scale": f"{scale:.3g}"}
    return style


def node_style(look: ElementStyle) -> dict[str, Any]:
    style: dict[str, Any] = {"shape": look.shape or "circle"} if look.shape or look.size else {}
    if look.size:
        style |= {"width": look.size / _POINTS_AN_INCH, "height": look.size / _POINTS_AN_INCH, "fixedsize": "shape"}
    return style | ({"style": "filled", "fillcolor": look.colour} if look.colour else {})


def edge_style(look: ElementStyle) -> dict[str, Any]:
    return {name: value for name, value in (("color", look.colour), ("penwidth", look.size)) if value}
