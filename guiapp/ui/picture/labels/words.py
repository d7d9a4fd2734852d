"""Paints the words on the network: the names of nodes and of large clusters, a step's badge, and edges' labels."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QPainter, QPen

from guiapp.model import Floats, Ints, as_ints
from guiapp.ui.picture.annotations import annotation_boxes
from guiapp.ui.picture.colours import is_light
from guiapp.ui.picture.labels.choosing import place_labels
from guiapp.ui.picture.labels.labeller import Label, LabelKind, label_scale
from guiapp.ui.picture.labels.places import boxes_around, distances, overlapping, side_costs
from guiapp.ui.picture.labels.tags import Tag, cluster_tags, edge_tags
from guiapp.ui.picture.legend.painting import covered_boxes
from guiapp.ui.picture.marks import CENTRE_REACH, RING_REACH
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.symbols import circle, stroke
from guiapp.ui.picture.text import CENTRED, paint_tag, pixel_font
from guiapp.ui.picture.theme import DARK, LIGHT, qcolour


class Words(NamedTuple):
    """Boxes are in units of ``label_scale`` pixels."""

    labels: list[Label]
    tags: list[Tag]


def words_of(view: Projection, seen: Ints) -> Words:
    """``seen`` are the nodes in the window, least important first."""
    scale = label_scale(view)
    notes, legend = (
        np.array([box.getCoords() for box in boxes]).reshape(-1, 4) / scale
        for boxes in (annotation_boxes(view), covered_boxes(view))
    )
    centres = view.viewport.to_screen(view.scene.marks.centres)
    passing = np.vstack([legend, np.hstack([centres - CENTRE_REACH, centres + CENTRE_REACH]) / scale])
    clusters = cluster_tags(view, seen, np.vstack([notes, passing]))
    labels = place_labels(view, seen, np.vstack([notes, _boxes(clusters)]), passing, few=bool(clusters))
    if badge := _badge(view, seen, labels, np.vstack([notes, legend])):
        labels = [label for label in labels if not overlapping(label.box, _boxes(badge)).any()]
    taken = np.vstack([notes, passing, _boxes(labels), _boxes(clusters + badge)])
    return Words(labels, clusters + badge + edge_tags(view, seen, taken))


def _boxes(placed: list[Label] | list[Tag]) -> Floats:
    return np.array([each.box for each in placed]).reshape(-1, 4)


def _badge(view: Projection, seen: Ints, labels: list[Label], obstacles: Floats) -> list[Tag]:
    """Beside the marked node, where it hides least."""
    marks, theme, scale = view.scene.marks, view.scene.theme, label_scale(view)
    if not marks.badge or not len(node := view.seen_nodes(marks.nodes[:1])):
        return []
    size = np.array([[QFontMetricsF(pixel_font(13, bold=True)).horizontalAdvance(marks.badge) + 12, 20]])
    boxes = boxes_around(view.at(node) / scale, (view.radius_range(node)[1] + RING_REACH + 2) / scale, size)[0]
    weights = np.array([100 if label.node == node[0] else 2 for label in labels])
    others = seen[-200:]
    hidden = (distances(boxes[:, None], view.at(others) / scale) < view.radius_range(others)[1] / scale).sum(axis=1)
    costs = overlapping(boxes, _boxes(labels)) @ weights + 3 * hidden + 200 * overlapping(boxes, obstacles).any(axis=1)
    return [Tag(marks.badge, 13, boxes[(costs + side_costs()).argmin()], theme.on_accent, theme.accent, bold=True)]


def _rectangle(box: Floats) -> QRectF:
    return QRectF(QPointF(*box[:2]), QPointF(*box[2:]))


def paint_labels(painter: QPainter, view: Projection, seen: Ints) -> None:
    scene, theme, scale = view.scene, view.scene.theme, label_scale(view)
    labels, tags = words_of(view, seen)
    painter.save()
    painter.scale(scale, scale)
    for label in labels:
        if label.kind in (LabelKind.ATTACHED, LabelKind.TIED):
            _paint_tie(painter, view, label)
    for node, text, pixels, box, kind in labels:
        painter.setFont(pixel_font(pixels))
        if kind is LabelKind.INSIDE:
            painter.setPen(qcolour(LIGHT.text if is_light(scene.nodes.colours[node]) else DARK.text))
            painter.drawText(_rectangle(box), CENTRED, text)
        else:
            paper = qcolour(theme.canvas, 0.9 if kind is LabelKind.ATTACHED else 0.72)
            paint_tag(painter, _rectangle(box), text, qcolour(theme.text), paper)
    for tag in tags:
        painter.setFont(pixel_font(tag.pixels, tag.bold))
        paint_tag(painter, _rectangle(tag.box), tag.text, qcolour(tag.ink), qcolour(tag.paper, 0.94))
    painter.restore()


def _paint_tie(painter: QPainter, view: Projection, label: Label) -> None:
    """Shows whose label it is, where nearness alone would not."""
    scale, nodes, ink = label_scale(view), as_ints([label.node]), qcolour(view.scene.theme.text)
    centre, radius = view.at(nodes)[0] / scale, float(view.radii(nodes)[0]) / scale
    circle(painter, QPointF(*centre), radius, QPen(ink, 1.2))
    end = np.clip(centre, label.box[:2], label.box[2:])
    if (length := float(np.hypot(*(end - centre)))) > radius + 1:
        stroke(painter, np.concatenate([centre + (end - centre) * radius / length, end])[None], ink, 0.8)
