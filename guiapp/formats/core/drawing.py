"""A network's picture in the terms of the format that it is written in: the right way up, and with its styles."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np

from guiapp.formats.core.remarks import Remarks
from guiapp.formats.core.styles import channels_of, parse_colour, parsed_style
from guiapp.model import EDGE_LENGTH, Column, CoordinateFrame, Floats, Network
from guiapp.model.arrays import same_values
from guiapp.model.geometry import GEOMETRY, format_wkt, parse_wkt
from guiapp.model.style import COLOUR, SHAPE, SIZE, UNPLACED, by_hand, flags

USUAL_DIAMETER = 20.0  # of a node, where edges are about EDGE_LENGTH long
CHANNELS = ("r", "g", "b")


class Maps(Enum):
    """How a format takes a network that is placed by longitude and latitude."""

    AS_AXES = auto()  # x and y hold the degrees
    AS_COLUMNS = auto()  # the columns longitude and latitude do
    PROJECTED = auto()  # so, and x and y hold a drawing of the map
    PROJECTED_IF_SIZED = auto()  # sizes mean nothing among degrees; without any it is AS_AXES


class DrawingRules(NamedTuple):
    """How a format holds a drawing."""

    frame: CoordinateFrame | None  # None if it can say which, and so takes any
    maps: Maps
    gephi_columns: bool = False  # colours and sizes are the attributes r, g, b and size


SPREADSHEET = DrawingRules(CoordinateFrame.Y_UP, Maps.AS_COLUMNS)


class ElementStyle(NamedTuple):
    colour: str | None
    size: float | None  # a node's diameter, or an edge's thickness
    shape: str | None


class Drawing:
    def __init__(self, network: Network, canvas: DrawingRules) -> None:
        self.node_columns: dict[str, Column] = {}
        self.edge_columns: dict[str, Column] = {}
        is_map = network.frame is CoordinateFrame.GEOGRAPHIC and network.positions is not None
        self.network = network = network if is_map else _in_frame(network, canvas.frame or network.frame)
        self.positions, sizes = network.positions, _diameters(network)
        if is_map and network.positions is not None:
            made_up = flags(network.node_style, UNPLACED, network.node_count)
            self.positions = degrees = np.where(made_up[:, None], np.nan, network.positions)
            if canvas.maps is not Maps.AS_AXES and (canvas.maps is not Maps.PROJECTED_IF_SIZED or sizes is not None):
                self.node_columns = {"longitude": degrees[:, 0], "latitude": degrees[:, 1]}
                drawn, sizes = at_usual_scale(network, network.frame.to_drawing(network.positions), sizes)
                drawn = (canvas.frame or CoordinateFrame.Y_DOWN).from_drawing(drawn)
                self.positions = None if canvas.maps is Maps.AS_COLUMNS else drawn
        self.axes = {} if self.positions is None else {"x": self.positions[:, 0], "y": self.positions[:, 1]}
        self.node_style = _writable({**network.node_style, **({} if sizes is None else {SIZE: sizes})})
        self.edge_style = _writable(network.edge_style)
        self.styled = bool(self.node_style or self.edge_style)
        if canvas.maps in (Maps.PROJECTED, Maps.PROJECTED_IF_SIZED):  # the formats of drawing programs
            self.network = replace(network, node_attributes=_recoloured(network.node_attributes, self.node_style))
        if canvas.gephi_columns:
            self.node_columns |= _rgb(self.node_style) | ({} if sizes is None else {"size": sizes / 2})
            self.edge_columns |= _rgb(self.edge_style)
        unusual = network.positions is not None and network.frame is not (canvas.frame or CoordinateFrame.Y_DOWN)
        self.remarks = Remarks(network.frame if unusual else None, network.annotations)

    def in_pixels(self) -> Drawing:
        """For a program that draws labels at a fixed size: itself if it is about to scale, or else a scaled copy."""
        if self.positions is None or is_to_scale(usual_scale(self.network, self.positions)):
            return self
        scaled = copy(self)
        scaled.positions, sizes = at_usual_scale(self.network, self.positions, self.node_style.get(SIZE))
        scaled.node_style = self.node_style | ({} if sizes is None else {SIZE: sizes})
        return scaled

    def place(self, node: int) -> list[float] | None:
        return None if self.positions is None or np.isnan(self.positions[node, 0]) else self.positions[node].tolist()

    def node_look(self, node: int) -> ElementStyle:
        return _look(self.node_style, node)

    def edge_look(self, edge: int) -> ElementStyle:
        return _look(self.edge_style, edge)


def is_superseded(name: str, attributes: Mapping[str, Column], drawn: Mapping[str, Column]) -> bool:
    """Whether an attribute only holds what the drawing now says, or the colours of an earlier drawing."""
    is_channel = name in CHANNELS and all(channel in attributes for channel in CHANNELS)
    return name in drawn and (is_channel or same_values(attributes[name], drawn[name]))


def usual_scale(network: Network, points: Floats) -> float:
    """What gives a typical edge the length that drawing programs expect."""
    lengths = np.hypot(*(points[network.graph.sources] - points[network.graph.targets]).T)
    lengths = lengths[lengths > 0]
    return EDGE_LENGTH / float(np.median(lengths)) if len(lengths) else 1.0


def is_to_scale(usual: float) -> bool:
    """Whether a drawing with this ``usual_scale`` can be shown as it is."""
    return 0.1 < usual < 4


def at_usual_scale(network: Network, points: Floats, sizes: Floats | None) -> tuple[Floats, Floats | None]:
    """Centred, and with edges and nodes of the sizes that drawing programs expect."""
    placed = points[~np.isnan(points[:, 0])]
    scale = usual_scale(network, points)
    if sizes is not None and not np.isnan(sizes).all():
        typical = float(np.nanmedian(sizes))
        fitting = USUAL_DIAMETER / 10 <= typical * scale <= USUAL_DIAMETER * 10
        sizes = sizes * (scale if fitting else USUAL_DIAMETER / typical)
    return (points - (placed.mean(axis=0) if len(placed) else 0)) * scale, sizes


def _recoloured(attributes: Mapping[str, Column], style: Mapping[str, Column]) -> dict[str, Column]:
    """A column of colour codes is an earlier drawing, which a program might show in place of this one."""

    def is_drawing(name: str) -> bool:
        codes = attributes[name].tolist() if name.lower() in ("color", "colour") and COLOUR in style else []
        return any(codes) and all(code is None or (str(code)[:1] == "#" and parse_colour(code)) for code in codes)

    return {name: style[COLOUR] if is_drawing(name) else column for name, column in attributes.items()}


def _writable(style: Mapping[str, Column]) -> dict[str, Column]:
    """Colours and shapes go into files unescaped, so only well-formed ones pass."""
    return parsed_style({name: style[name].tolist() for name in ElementStyle._fields if name in style})


def _diameters(network: Network) -> Floats | None:
    """In one unit: a size that was set by hand is a multiple of the usual one."""
    sizes, multiples = network.node_style.get(SIZE), flags(network.node_style, by_hand(SIZE), network.node_count)
    if sizes is None or not multiples.any():
        return sizes
    own = sizes[~multiples & ~np.isnan(sizes)]
    return np.where(multiples, sizes * (np.median(own) if len(own) else USUAL_DIAMETER), sizes)


def _in_frame(network: Network, frame: CoordinateFrame) -> Network:
    """Between y down and y up."""
    if network.frame is frame or network.positions is None:
        return network
    if network.frame is CoordinateFrame.UNSTATED:
        return replace(network, frame=frame)

    def flipped(columns: Mapping[str, Column]) -> dict[str, Column]:
        if GEOMETRY not in columns:
            return dict(columns)
        lines = parse_wkt(columns[GEOMETRY])
        shapes = format_wkt(lines._replace(points=lines.points * (1, -1) + 0.0))
        return {**columns, GEOMETRY: np.where(np.diff(lines.indptr) > 0, shapes, columns[GEOMETRY])}

    return replace(
        network,
        frame=frame,
        positions=network.positions * (1, -1) + 0.0,  # adding zero turns -0.0 into 0.0
        edge_attributes=flipped(network.edge_attributes),
        rows=network.rows and replace(network.rows, attributes=flipped(network.rows.attributes)),
        annotations=tuple(replace(note, y=-note.y) for note in network.annotations),
    )


def _rgb(style: Mapping[str, Column]) -> dict[str, Column]:
    if COLOUR not in style:
        return {}
    colours = [channels_of(colour) if isinstance(colour, str) else (None,) * 3 for colour in style[COLOUR].tolist()]
    # As objects, so that a gap does not turn whole numbers into floats, which Gephi would refuse.
    return {name: np.array([colour[at] for colour in colours], dtype=object) for at, name in enumerate(CHANNELS)}


def _look(style: Mapping[str, Column], row: int) -> ElementStyle:
    def value(name: str) -> Any:
        cell = style[name].item(row) if name in style else None
        return cell if cell == cell else None

    return ElementStyle(value(COLOUR), value(SIZE), value(SHAPE))
