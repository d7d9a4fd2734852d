"""Paints the words on the network: the names of nodes and of large clusters, a step's badge, and edges' labels."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QPainter, QPen

from guiapp.model import Floats, Ints, as_ints
from guiapp.ui.picture.annotations import annotation_boxes
from guiapp.ui.picture.labels.choosing import place_labels
from guiapp.ui.picture.labels.labeller import ALL_NAMED
from guiapp.ui.picture.labels.measuring import Label, LabelKind, boxes_of, clear_of, label_scale
from guiapp.ui.picture.labels.places import boxes_around, centred_boxes, distances, overlapping, side_costs
from guiapp.ui.picture.labels.tags import Tag, cluster_tags, edge_tags
from guiapp.ui.picture.legend.painting import covered_boxes
from guiapp.ui.picture.marks import CENTRE_REACH, RING_REACH
from guiapp.ui.picture.projection import Plates, Projection
from guiapp.ui.picture.symbols import crosses
from guiapp.ui.picture.text import CENTRED, ink_on, paint_outlined, paint_tag, pixel_font
from guiapp.ui.picture.theme import qcolour

_FOREMOST_LINKS, _LINK_REACH = 4, 3.0


class Words(NamedTuple):
    """Boxes are in units of ``label_scale`` pixels."""

    labels: list[Label]
    tags: list[Tag]

    @property
    def overlying(self) -> Words:
        """Those that a ring round a node, or a line along an edge, would cross."""
        return Words([label for label in self.labels if label.kind in (LabelKind.PLATE, LabelKind.ACROSS)], self.tags)


def words_of(view: Projection, seen: Ints) -> Words:
    """``seen`` are the nodes in the window, least important first."""
    notes, legend, centres = obstacles_of(view)
    clusters = cluster_tags(view, seen, np.vstack([notes, legend, centres]))
    passing = np.vstack([legend, centres, boxes_of(clusters)])
    labels = place_labels(view, seen, notes, np.vstack([passing, _link_middles(view)]), few=bool(clusters))
    badge = _badge(view, seen, labels, np.vstack([notes, legend]))
    spared = clear_of(labels, boxes_of(badge))
    if view.scene.lettering and len(spared) < len(labels):
        badge = []  # a figure keeps its names
    else:
        labels = spared
    taken = np.vstack([notes, passing, boxes_of(labels), boxes_of(badge)])
    return Words(labels, clusters + badge + edge_tags(view, seen, taken))


def obstacles_of(view: Projection) -> tuple[Floats, Floats, Floats]:
    """The boxes of the notes, of the legend, and of the clusters' centres."""
    scale = label_scale(view)
    notes, legend = (
        np.array([box.getCoords() for box in boxes]).reshape(-1, 4) / scale
        for boxes in (annotation_boxes(view), covered_boxes(view))
    )
    centres = centred_boxes(view.viewport.to_screen(view.scene.marks.centres), np.full(2, CENTRE_REACH))
    return notes, legend, centres / scale


def _link_middles(view: Projection) -> Floats:
    """A name on one end of a short link would hide the answer. A figure that names every node has made room."""
    if view.scene.lettering and view.graph.node_count <= ALL_NAMED:
        return np.empty((0, 4))
    links = view.strokes(view.scene.marks.edges[:_FOREMOST_LINKS])
    return centred_boxes(links.points_at(links.edge_lengths / 2), np.full(2, _LINK_REACH)) / label_scale(view)


def plates_of(view: Projection, words: Words) -> Plates:
    scale = label_scale(view) / 2
    return {each.node: (each.box[2:] - each.box[:2]) * scale for each in words.labels if each.kind is LabelKind.PLATE}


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
    costs = (
        overlapping(boxes, boxes_of(labels)) @ weights + 3 * hidden + 200 * overlapping(boxes, obstacles).any(axis=1)
    )
    return [Tag(marks.badge, 13, boxes[(costs + side_costs()).argmin()], theme.on_accent, theme.accent, bold=True)]


def _rectangle(box: Floats) -> QRectF:
    return QRectF(QPointF(*box[:2]), QPointF(*box[2:]))


def paint_words(painter: QPainter, view: Projection, words: Words) -> None:
    scene, theme, scale = view.scene, view.scene.theme, label_scale(view)
    painter.save()
    painter.scale(scale, scale)
    ink, paper = qcolour(theme.text), qcolour(theme.canvas, 0.72)
    for label in words.labels:
        painter.setFont(pixel_font(label.pixels))
        if label.kind is LabelKind.BESIDE:
            paint_tag(painter, _rectangle(label.box), label.text, ink, paper)
        elif label.kind is not LabelKind.ACROSS and label.node in scene.marks.struck:
            _paint_struck(painter, view, label)
        elif label.kind is LabelKind.PLATE:
            fill = int(scene.nodes.colours[label.node])
            _paint_plate(painter, _rectangle(label.box), label.text, ink_on(fill), fill, theme.canvas)
        elif label.kind is LabelKind.ACROSS:
            paint_outlined(painter, _rectangle(label.box), label.text, ink, qcolour(theme.canvas, 0.9))
        else:
            painter.setPen(qcolour(ink_on(scene.nodes.colours[label.node])))
            painter.drawText(_rectangle(label.box), CENTRED, label.text)
    for tag in words.tags:
        painter.setFont(pixel_font(tag.pixels, tag.bold))
        paint_tag(painter, _rectangle(tag.box), tag.text, qcolour(tag.ink), qcolour(tag.paper, 0.94))
    painter.restore()


def _paint_plate(painter: QPainter, box: QRectF, text: str, ink: int, fill: int, rim: int) -> None:
    painter.setPen(QPen(qcolour(rim), 1.2))
    painter.setBrush(qcolour(fill))
    painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
    painter.setPen(qcolour(ink))
    painter.drawText(box, CENTRED, text)


def _paint_struck(painter: QPainter, view: Projection, label: Label) -> None:
    """A removed node that holds its name is hollow, with its cross moved to its shoulder."""
    theme, scale, nodes = view.scene.theme, label_scale(view), as_ints([label.node])
    box = centred_boxes(view.at(nodes), view.extents(nodes))[0] / scale if label.kind is LabelKind.INSIDE else label.box
    _paint_plate(painter, _rectangle(box), label.text, theme.removed, theme.canvas, theme.removed)
    crosses(painter, np.array([[box[2] - 2, box[1] + 2]]), 3.5, theme)
