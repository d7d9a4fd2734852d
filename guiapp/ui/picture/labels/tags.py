"""Words that name no node: on edges, and on large clusters. Measures are in units of ``label_scale`` pixels."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QFontMetricsF

from guiapp.model import Floats, Ints
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.picture.labels.measuring import LABEL_PIXELS, font_sizes, label_scale
from guiapp.ui.picture.labels.places import centred_boxes, distances, overlapping
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import CROWD
from guiapp.ui.picture.text import fitted, ink_on, pixel_font

_MOST_WEIGHTS, _MOST_EDGE_LABELS = 40, 200
_SHARES = (0.5, 0.38, 0.62, 0.28, 0.72)  # of an edge's length


class Tag(NamedTuple):
    text: str
    pixels: int
    box: Floats
    ink: int
    paper: int
    bold: bool = False


def _labelled_edges(view: Projection) -> tuple[Ints, np.ndarray] | None:
    """By the chosen column, most notable first; or else by weight, while there are few to show."""
    layer, network = view.scene.edges, view.scene.network
    if layer.labels is not None:
        return view.seen_edges(layer.order)[: -_MOST_EDGE_LABELS - 1 : -1], layer.labels
    if (weights := view.graph.weights) is None:
        return None
    # Setting one weight gives every other edge the weight 1, which nobody asked to see.
    edges = view.seen_edges(np.flatnonzero((weights != 1) | (network.weight_name != "weight")))
    return (edges[np.isin(edges, layer.order)], weights) if len(edges) <= _MOST_WEIGHTS else None


def edge_tags(view: Projection, seen: Ints, taken: Floats) -> list[Tag]:
    if not view.scene.appearance.labels or not (labelled := _labelled_edges(view)) or not len(labelled[0]):
        return []
    (edges, values), theme, scale = labelled, view.scene.theme, label_scale(view)
    strokes, nodes = view.strokes(edges), seen[-500:]
    places = np.stack([strokes.points_at(share * strokes.edge_lengths) for share in _SHARES], axis=1) / scale
    centres, radii = view.at(nodes) / scale, view.radius_range(nodes)[1] / scale
    tags = []
    sizes = font_sizes(view.scene.edges.label_sizes, edges, LABEL_PIXELS)
    for value, pixels, middles, length in zip(values[edges], sizes, places, strokes.edge_lengths / scale, strict=True):
        metrics = QFontMetricsF(pixel_font(pixels))
        if length < 24 or not (text := fitted(cell_text(value, 4), metrics, 120)):
            continue
        boxes = centred_boxes(middles, np.array([metrics.horizontalAdvance(text) + 5, 1.25 * pixels]) / 2)
        free = ~overlapping(boxes, taken).any(axis=1) & (distances(boxes[:, None], centres) > radii).all(axis=1)
        if free.any():
            tags.append(Tag(text, pixels, boxes[free.argmax()], theme.muted, theme.canvas))
            taken = np.vstack([taken, tags[-1].box])
    return tags


def cluster_tags(view: Projection, seen: Ints, taken: Floats) -> list[Tag]:
    """In a crowd, each large category that has a patch of the picture to itself is named there, in its colour."""
    legend = view.scene.nodes.legend
    if len(seen) <= CROWD or legend is None or len(legend.listed) < 3 or not view.scene.appearance.labels:
        return []
    sample = np.sort(seen)[:: len(seen) // 4000 + 1]
    points, rows = view.at(sample) / label_scale(view), legend.rows[sample]
    metrics, tags = QFontMetricsF(pixel_font(12, bold=True)), []
    for category, name in legend.listed.items():
        if len(members := points[rows == category]) < 10:
            continue
        middle, text, colour = np.median(members, axis=0), fitted(name, metrics, 140), int(legend.colours[category])
        around = rows[np.argpartition(np.square(points - middle).sum(axis=1), 12)[:12]]
        box = centred_boxes(middle, np.array([metrics.horizontalAdvance(text) + 9, 16]) / 2)
        hidden = np.mean(distances(box, members) == 0)
        if (around == category).mean() >= 0.8 and hidden < 0.75 and not overlapping(box, taken).any():
            tags.append(Tag(text, 12, box, ink_on(colour), colour, bold=True))
            taken = np.vstack([taken, box])
    return tags
