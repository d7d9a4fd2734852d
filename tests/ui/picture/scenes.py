"""Scenes to test on, and ways to look at them."""

from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
from PySide6.QtCore import QPointF, QRectF

import guiapp
from guiapp import Network, layout
from guiapp.model import CoordinateFrame, Progress, as_column
from guiapp.model.timeline import Timeline
from guiapp.ui.picture import export
from guiapp.ui.picture.animation import Animation
from guiapp.ui.picture.annotations import annotation_boxes
from guiapp.ui.picture.appearance import Appearance
from guiapp.ui.picture.column_table import ColumnTable
from guiapp.ui.picture.compose import compose
from guiapp.ui.picture.labels.measuring import LabelKind, label_scale
from guiapp.ui.picture.labels.words import words_of
from guiapp.ui.picture.legend.painting import covered_boxes
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.theme import LIGHT
from guiapp.ui.picture.viewport import Viewport


def named(graph):
    """With labels too long to fit inside their discs."""
    return Network.from_networkx(nx.relabel_nodes(nx.Graph(graph.edges), "member {}".format))


def placed(graph, positions, frame=CoordinateFrame.Y_DOWN, **fields):
    return replace(Network.from_networkx(graph), positions=np.array(positions, float), frame=frame, **fields)


def columns(**values):
    return {name.replace("_", " "): as_column(column) for name, column in values.items()}


def scene_of(network, method=None, appearance=None, theme=LIGHT):
    result = guiapp.run(method, network) if method else None
    appearance = appearance or (Appearance().showing(result) if result else Appearance())
    return compose(ColumnTable.of(network, result), appearance, theme, layout.complete(network, Progress()))


def shots(network, method, **parameters):
    """A scene for each step, and last the result's."""
    result = guiapp.run(method, network, **parameters)
    table, timeline = ColumnTable.of(network, result), Timeline(network, result.steps)
    positions = layout.complete(network, Progress())
    animation = Animation(table, result, timeline, Appearance().showing(result), LIGHT, positions, None)
    return [animation.shot(index)[0] for index in range(len(animation))]


def view_of(scene, zoom=1, text_scale=1):
    viewport = Viewport(730, 520, text_scale=text_scale).fitted(scene.positions, scene.spacing)
    return Projection(scene, viewport.zoomed(zoom, 365, 260))


def words(view):
    return words_of(view, view.seen_nodes(view.scene.nodes.order))


def rectangle(view, box):
    return QRectF(QPointF(*box[:2]) * label_scale(view), QPointF(*box[2:]) * label_scale(view))


def checked_labels(view):
    """The labels, once each has been held to the rules that the manual states."""
    labels, tags = words(view)
    nodes, marks, viewport = np.arange(view.graph.node_count), view.scene.marks, view.viewport
    centres, radii = view.at(nodes), view.radii(nodes)
    unseen = np.where(viewport.contains(centres), 0, np.inf)
    diamonds = [QRectF(x - 10, y - 10, 20, 20) for x, y in viewport.to_screen(marks.centres)]
    window, obstacles = QRectF(0, 0, viewport.width, viewport.height), [*covered_boxes(view), *annotation_boxes(view)]
    for label in labels:
        box, corners = rectangle(view, label.box), label.box.reshape(2, 2) * label_scale(view)
        assert window.contains(box) and not any(map(box.intersects, obstacles + diamonds))
        to_rims = np.maximum(np.linalg.norm(centres - np.clip(centres, *corners), axis=1) - radii, 0) + unseen
        to_centres = np.linalg.norm(centres - corners.mean(axis=0), axis=1) + unseen
        assert to_rims[label.node] == to_rims.min() and to_centres[label.node] <= to_centres.min() + 1e-6
        if label.kind is LabelKind.BESIDE:
            assert to_rims.min() > 0 and (to_rims[np.concatenate([marks.ringed, marks.nodes])] > 4).all()
    boxes = [rectangle(view, each.box).adjusted(0.01, 0.01, -0.01, -0.01) for each in (*labels, *tags)]
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
    return labels


def pixels_of(view):
    """Rows of 0xRRGGBB."""
    image = export.image_of(view.scene, view.viewport, round(view.viewport.width), Progress())
    return np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), image.width()) & 0xFFFFFF


def colour_at(view, point):
    return int(pixels_of(view)[round(point[1] - 0.5), round(point[0] - 0.5)])
