"""Everything a picture shows, as arrays. It says nothing of zoom, and never changes, so any thread can draw it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from guiapp.model import Bools, Column, Floats, Ints, Network, as_ints
from guiapp.model.geometry import Polylines
from guiapp.ui.picture.appearance import Appearance, Part
from guiapp.ui.picture.colours import mixed
from guiapp.ui.picture.column_table import ColumnTable
from guiapp.ui.picture.scales import Scale
from guiapp.ui.picture.theme import Theme

FEW_LINKS = 80  # marked ones that can each be told apart
SMALL = 400  # nodes; up to here each is seen by itself, and keeps its size and its label from step to step
CROWD = 1500  # nodes in view; more are seen as a mass, in which only the leading ones and the clusters are named


@dataclass(frozen=True, eq=False)
class Legend:
    """A ramp over a scale, or else a colour for each category."""

    title: str
    colours: Ints
    scale: Scale | None = None
    names: tuple[str, ...] = ()
    rows: Ints = field(default_factory=as_ints)  # each node's or edge's category, or -1
    counts: Ints = field(default_factory=as_ints)
    listed: Mapping[int, str] = field(default_factory=dict)  # what to call those with a colour of their own, in order


@dataclass(frozen=True, eq=False)
class SizeLegend:
    title: str
    values: Floats  # a few round ones
    sizes: Floats  # as in ``Layer.sizes``


@dataclass(frozen=True, eq=False)
class Layer:
    """How the nodes, or the edges, look."""

    colours: Ints
    sizes: Floats | None  # 0 to 1; None when no column drives size
    emphasis: Floats  # 0 to 1: what is drawn on top, stays opaque in a crowd and is labelled first
    order: Ints  # those drawn in full, least emphasis first
    faded: Ints  # filtered out, or removed by a step
    legend: Legend | None = None
    step_scores: Mapping[str, Floats] = field(default_factory=dict)  # what a step's heatmap shows, for hovering
    size_legend: SizeLegend | None = None
    own_sizes: Floats | None = None  # multiples of the usual size, which overrule ``sizes``; NaN where there is none
    shapes: Ints | None = None  # places in ``style.SHAPES``
    hand_coloured: Ints = field(default_factory=as_ints)  # those whose colour the legend does not explain
    labels: Column | None = None  # in place of the nodes' own
    label_sizes: Floats | None = None  # 0 to 1


@dataclass(frozen=True, eq=False)
class Marks:
    """What steps, results and the user add to the network."""

    ghosts: Ints = field(default_factory=as_ints)  # edges already removed
    cutting: Ints = field(default_factory=as_ints)  # edges about to go
    added: Ints = field(default_factory=lambda: as_ints().reshape(0, 2))
    struck: Ints = field(default_factory=as_ints)  # nodes removed
    ringed: Ints = field(default_factory=as_ints)
    nodes: Ints = field(default_factory=as_ints)  # the answer
    edges: Ints = field(default_factory=as_ints)
    badge: str = ""
    hulls: tuple[tuple[Ints, int], ...] = ()  # members and colour
    centres: Floats = field(default_factory=lambda: np.empty((0, 2)))
    centre_colours: Ints = field(default_factory=as_ints)
    shells: Floats = field(default_factory=lambda: np.empty((0, 3)))  # circles: x, y, radius
    pinned: Ints = field(default_factory=as_ints)
    unplaced: Ints = field(default_factory=as_ints)  # a map's nodes that have no coordinates

    @property
    def link_count(self) -> int:
        return len(self.ghosts) + len(self.cutting) + len(self.added) + len(self.edges)

    @property
    def ghost_prominence(self) -> float:
        """A few removed edges are the point of the picture; many are background."""
        return float(np.interp(len(self.ghosts), [0.6 * FEW_LINKS, FEW_LINKS], [1, 0]))

    def ghost_colour(self, theme: Theme) -> int:
        return int(mixed(theme.edge, theme.removed, self.ghost_prominence))


@dataclass(frozen=True, eq=False)
class Steps:
    """Present in the scenes of one run's steps, between which labels must not move."""

    final: bool
    result_sizes: Floats | None  # of the nodes, once the steps are over


@dataclass(frozen=True)
class Lettering:
    """What a figure adds to the picture on screen. Such a picture names every node that it can, and shows sizes."""

    title: str = ""
    legend: bool = True
    wording: Mapping[str, str] = field(default_factory=dict)  # new words for the legend's; none leaves an entry out
    label_scale: float = 1.0
    footnote: str = ""
    sides: tuple[int, ...] = ()  # on which each node's label has room, where the nodes were moved to make it


@dataclass(frozen=True, eq=False)
class Scene:
    column_table: ColumnTable
    appearance: Appearance
    theme: Theme
    positions: Floats
    spacing: float  # the usual distance from a node to the nearest other
    nodes: Layer
    edges: Layer
    paired: Bools | None  # arcs whose opposite exists too
    marks: Marks
    streets: Polylines | None = None  # the edges' shapes, each from its source to its target
    wrapped: Bools | None = None  # edges that cross the side of a world map
    on_map: bool = False
    roads: bool = False  # a road map: the edges are the picture, and the nodes mere junctions
    steps: Steps | None = None
    lettering: Lettering | None = None

    @property
    def network(self) -> Network:
        return self.column_table.network

    @property
    def notes(self) -> Floats:
        """Where the annotations are drawn."""
        places = np.array([(note.x, note.y) for note in self.network.annotations], dtype=np.float64)
        return self.network.frame.to_drawing(places.reshape(-1, 2))

    def lettered(self, **changes: Any) -> Scene:
        return replace(self, lettering=replace(self.lettering or Lettering(), **changes))

    def layer(self, part: Part) -> Layer:
        return getattr(self, part)
