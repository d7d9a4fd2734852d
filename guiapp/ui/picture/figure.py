"""A scene laid out as a figure: with room for its title and legend, and labels of a size that suits the page."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from guiapp.model import pluralise
from guiapp.ui.picture.annotations import annotation_boxes
from guiapp.ui.picture.labels.labeller import ALL_NAMED, LABEL_PIXELS, Label, LabelKind
from guiapp.ui.picture.labels.words import words_of
from guiapp.ui.picture.legend.painting import covered_boxes
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import Lettering, Scene
from guiapp.ui.picture.viewport import LEGEND_ROOM, Viewport, page_for

MILLIMETRES_AN_INCH, UNITS_AN_INCH = 25.4, 96
FOOTNOTE = "How many labels were left out"  # its name in ``Figure.wording``
_LEGEND_POINTS = 7.0
_SHRINKING = (1.0, 0.9, 0.8, 0.72, 0.62, 0.52, 0.42)  # tried in turn, until every label has room beside its node
_SMALL_PRINT = 0.72  # below this, labels shrink only so that none is left out
_NARROWEST = 320  # units of the legend's text, to the page's width
_TALL = 16_000  # units that no legend or title reaches


@dataclass(frozen=True)
class Figure:
    millimetres: float | None = None  # the width; None takes the page's own, at 96 units an inch
    label_points: float | None = None  # None is the largest at which all fit
    title: str = ""
    legend: bool = True
    wording: Mapping[str, str] = field(default_factory=dict)


class Page(NamedTuple):
    scene: Scene
    viewport: Viewport
    millimetres: float | None
    label_points: float
    named: int
    left_out: int  # nodes in the picture that are not named

    @property
    def notes(self) -> tuple[str, ...]:
        return (f"{pluralise(self.left_out, 'label')} left out, for want of room.",) if self.left_out else ()


def lay_out(scene: Scene, figure: Figure, seen: Viewport | None = None) -> Page:
    """The whole network, or the part that is ``seen`` on screen."""
    viewport = page_for(np.vstack([scene.positions, scene.notes]), scene.spacing) if seen is None else seen
    lettering = Lettering(figure.title, figure.legend, figure.wording)
    if seen is None:
        viewport = _holding_notes(scene, viewport)
    viewport = _with_margins(replace(scene, lettering=lettering), viewport, figure, seen is None)
    inches = viewport.width / UNITS_AN_INCH if figure.millimetres is None else figure.millimetres / MILLIMETRES_AN_INCH
    usual_points = LABEL_PIXELS * viewport.text_scale * 72 * inches / viewport.width
    scales = _SHRINKING if len(scene.positions) <= ALL_NAMED else _SHRINKING[:1]
    tries = []
    for scale in scales if figure.label_points is None else (figure.label_points / usual_points,):
        tries.append(_labelled(replace(scene, lettering=replace(lettering, label_scale=scale)), viewport))
        if not tries[-1].faults or (scale <= _SMALL_PRINT and not tries[-1].left_out):
            break
    scene, labels, left_out = min(tries, key=lambda each: each.faults)
    assert scene.lettering
    points = usual_points * scene.lettering.label_scale
    left_out = left_out if labels else 0  # a picture without names, such as a road map, misses none
    if left_out and figure.wording.get(FOOTNOTE, FOOTNOTE):
        footnote = f"{left_out:,} of {left_out + len(labels):,} labels left out"
        scene = replace(scene, lettering=replace(scene.lettering, footnote=footnote))
        viewport = viewport.extended(bottom=16 * viewport.text_scale)
    return Page(scene, viewport, figure.millimetres, points, len(labels), left_out)


class _Labelled(NamedTuple):
    scene: Scene
    labels: list[Label]
    left_out: int

    @property
    def faults(self) -> int:
        return (
            ALL_NAMED * self.left_out + sum(label.kind is LabelKind.TIED for label in self.labels) if self.labels else 0
        )


def _labelled(scene: Scene, viewport: Viewport) -> _Labelled:
    view = Projection(scene, viewport)
    seen = view.seen_nodes(scene.nodes.order)
    labels, points = words_of(view, seen).labels, view.at(seen)
    unnamed = seen[((points >= 0) & (points <= (viewport.width, viewport.height))).all(axis=1)]
    return _Labelled(scene, labels, len(np.setdiff1d(unnamed, [label.node for label in labels])))


def _holding_notes(scene: Scene, viewport: Viewport) -> Viewport:
    boxes = annotation_boxes(Projection(scene, viewport))
    sides = max((max(4 - box.left(), box.right() + 4 - viewport.width) for box in boxes), default=0)
    top = max((4 - box.top() for box in boxes), default=0)
    return viewport.extended(top=max(top, 0), sides=max(sides, 0))


def _with_margins(scene: Scene, viewport: Viewport, figure: Figure, whole: bool) -> Viewport:
    """With a band above for the title and one below for the legend, so that neither covers the network."""
    text_scale = 1.0
    if figure.millimetres is not None:
        units_a_point = viewport.width * MILLIMETRES_AN_INCH / figure.millimetres / 72
        text_scale = min(max(_LEGEND_POINTS * units_a_point / LABEL_PIXELS, 1.0), max(viewport.width / _NARROWEST, 1))
    viewport = replace(viewport, text_scale=text_scale)
    tall = viewport.extended(_TALL / 2, _TALL / 2)
    boxes, middle = covered_boxes(Projection(scene, tall)), tall.height / 2
    top = max((box.bottom() for box in boxes if box.top() < middle), default=0.0)
    bottom = max((tall.height - box.top() for box in boxes if box.top() > middle), default=0.0)
    if not whole:  # the legend lies over the picture, as on screen
        return viewport.extended(top, max(bottom - LEGEND_ROOM - 24, 0))
    return viewport.extended(top, bottom - LEGEND_ROOM)
