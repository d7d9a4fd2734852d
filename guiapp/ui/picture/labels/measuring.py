"""What there is to place: each label's text and size, and the disc that it names.

Measures are in units of ``label_scale`` pixels.
"""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np
from PySide6.QtGui import QFontMetricsF

from guiapp.model import Bools, Floats, Ints, as_ints
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.picture.labels.places import Discs, boxes_around, centred_boxes, overlapping
from guiapp.ui.picture.marks import RING_REACH
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.text import fitted, pixel_font

LABEL_PIXELS = 11
_LONGEST = 16  # in font heights
_PADDING = np.array([5.0, 3.0])  # round the letters, across and down
_INSIDE_ROOM, _PLATE_ROOM = np.array([1.0, 2.0]), np.array([2.5, 0.8])


class LabelKind(Enum):
    INSIDE = auto()
    BESIDE = auto()
    # Where a node must be named and no place beside it will do, its name is centred on it:
    PLATE = auto()  # the node is widened to hold it
    ACROSS = auto()  # or, in a drawing that is read edge by edge, only the letters cover what is around


class Label(NamedTuple):
    node: int
    text: str
    pixels: int
    box: Floats
    kind: LabelKind


class Placed(Protocol):
    @property
    def box(self) -> Floats: ...


class Candidates(NamedTuple):
    """Nodes that have something to say, with the boxes in which they could say it."""

    discs: Discs
    texts: list[tuple[str, int]]  # each with its font's size
    beside: Floats  # a box for each side
    inside: Floats
    fit_inside: Bools
    centred: Floats


def label_scale(view: Projection) -> float:
    return view.viewport.text_scale * (view.scene.lettering.label_scale if view.scene.lettering else 1)


def boxes_of(placed: Sequence[Placed]) -> Floats:
    return np.array([each.box for each in placed]).reshape(-1, 4)


def clear_of(labels: list[Label], obstacles: Floats) -> list[Label]:
    return [labels[row] for row in np.flatnonzero(overlapping(boxes_of(labels), obstacles).sum(axis=1) == 0)]


def font_sizes(sizes: Floats | None, rows: Ints, usual: int) -> list[int]:
    return [usual] * len(rows) if sizes is None else np.round(usual * (0.82 + 1.4 * sizes[rows])).astype(int).tolist()


def discs_of(view: Projection, nodes: Ints, steady: bool) -> Discs:
    """``steady`` discs are the same in every step of a run."""
    marks, scale = view.scene.marks, label_scale(view)
    least, most = view.radius_range(nodes)
    if not steady and len(wearing := np.concatenate([marks.nodes, marks.ringed, marks.pinned])):
        most = most + RING_REACH * np.isin(nodes, wearing)
    return Discs(nodes, view.at(nodes) / scale, least / scale, most / scale)


def candidates(view: Projection, nodes: Ints, steady: bool) -> Candidates:
    """Those of the nodes that are in the window and have a label, in the same order."""
    layer, names, scale = view.scene.nodes, view.scene.network.labels, label_scale(view)
    nodes = nodes[view.viewport.contains(view.at(nodes))]
    texts, sizes = {}, []
    for node, pixels in zip(nodes.tolist(), font_sizes(layer.label_sizes, nodes, LABEL_PIXELS), strict=True):
        text, width = set_in_type(names[node] if layer.labels is None else cell_text(layer.labels[node], 4), pixels)
        if text:
            texts[node] = (text, pixels)
            sizes.append((width + _PADDING[0], 1.18 * pixels))
    discs, halves = discs_of(view, as_ints(list(texts)), steady), np.reshape(sizes, (-1, 2)) / 2
    gap = (RING_REACH + 0.2 if steady else 1.0) / scale  # any node may be ringed in a later step
    letters, radii = halves - _PADDING / 2, view.radii(discs.nodes) / scale
    room = discs.least if layer.shapes is None else np.where(layer.shapes[discs.nodes], 0.7, 1) * discs.least
    return Candidates(
        discs,
        list(texts.values()),
        boxes_around(discs.centres, discs.most + gap, 2 * halves),
        centred_boxes(discs.centres, letters),
        room >= (letters + _INSIDE_ROOM).max(axis=1),
        centred_boxes(discs.centres, np.maximum(halves + _PLATE_ROOM, radii[:, None])),
    )


@lru_cache(maxsize=8192)
def set_in_type(text: str, pixels: int) -> tuple[str, float]:
    """The text as it is shown, and its width. Every frame of a zoom or a pan asks for the same ones again."""
    metrics = QFontMetricsF(pixel_font(pixels))
    text = fitted(text, metrics, _LONGEST * pixels)
    return text, metrics.horizontalAdvance(text)
