"""A scene laid out as a figure: with room for its title and legend, and labels of a size that suits the page."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from guiapp.model import pluralise
from guiapp.ui.picture.annotations import annotation_boxes
from guiapp.ui.picture.labels.labeller import ALL_NAMED
from guiapp.ui.picture.labels.making_room import BORDER, to_name, with_room_for_names
from guiapp.ui.picture.labels.measuring import LABEL_PIXELS, font_sizes
from guiapp.ui.picture.labels.words import words_of
from guiapp.ui.picture.legend.painting import covered_boxes
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import Lettering, Scene
from guiapp.ui.picture.viewport import LEGEND_ROOM, Viewport, page_for

MILLIMETRES_AN_INCH, UNITS_AN_INCH = 25.4, 96
FOOTNOTE = "How many labels were left out"  # its name in ``Figure.wording``
_LEGEND_POINTS = 7.0
_LEAST_POINTS = 6.0  # smaller print cannot be read
_SHRINKING = 0.9  # from one size that is tried to the next
_NARROWEST = 320  # units of the legend's text, to the page's width
_TALL = 16_000  # units that no legend or title reaches


@dataclass(frozen=True)
class Figure:
    millimetres: float | None = None  # the width; None takes the page's own, at 96 units an inch
    label_points: float | None = None  # None is the largest at which all fit, down to the least that can be read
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
        moved = self.scene.lettering is not None and bool(self.scene.lettering.sides)
        notes = {
            "Crowded nodes were moved apart, to make room for their names.": moved,
            f"{pluralise(self.left_out, 'label')} left out, for want of room.": self.left_out,
        }
        return tuple(note for note, applies in notes.items() if applies)


def lay_out(scene: Scene, figure: Figure, seen: Viewport | None = None) -> Page:
    """The whole network, or the part that is ``seen`` on screen."""
    viewport = page_for(np.vstack([scene.positions, scene.notes]), scene.spacing) if seen is None else seen
    scene = replace(scene, lettering=Lettering(figure.title, figure.legend, figure.wording))
    if seen is None:
        viewport = _holding_notes(scene, viewport)
    viewport = _with_margins(scene, viewport, figure, seen is None)
    inches = viewport.width / UNITS_AN_INCH if figure.millimetres is None else figure.millimetres / MILLIMETRES_AN_INCH
    usual_points = LABEL_PIXELS * viewport.text_scale * 72 * inches / viewport.width
    for points in [figure.label_points] if figure.label_points else _automatic_sizes(scene, usual_points):
        scene = scene.lettered(label_scale=points / usual_points)
        named, left_out = _counts(scene, viewport)
        if not left_out:
            break
    if left_out and len(scene.positions) <= ALL_NAMED and seen is None and not figure.label_points:
        scene, viewport = with_room_for_names(scene, viewport, *_bands(scene, viewport))
        named, left_out = _counts(scene, viewport)
    # Nobody looks for the names of a road map's junctions.
    if left_out and figure.wording.get(FOOTNOTE, FOOTNOTE) and (named or not scene.roads):
        scene = scene.lettered(footnote=f"{left_out:,} of {left_out + named:,} labels left out")
        viewport = viewport.extended(bottom=16 * viewport.text_scale)
    return Page(scene, viewport, figure.millimetres, points, named, left_out)


def _automatic_sizes(scene: Scene, usual: float) -> list[float]:
    """In points, to be tried in turn. Labels shrink only where that can make room for all of them."""
    smallest = min(font_sizes(scene.nodes.label_sizes, scene.nodes.order, LABEL_PIXELS), default=LABEL_PIXELS)
    least = _LEAST_POINTS * LABEL_PIXELS / smallest
    if usual <= least or len(scene.positions) > ALL_NAMED:
        return [max(usual, least)]
    return np.geomspace(usual, least, 1 + int(np.ceil(np.log(least / usual) / np.log(_SHRINKING)))).tolist()


def _counts(scene: Scene, viewport: Viewport) -> tuple[int, int]:
    """How many nodes in the picture are named, and how many are not."""
    view = Projection(scene, viewport)
    seen = view.seen_nodes(scene.nodes.order)
    named = [label.node for label in words_of(view, seen).labels]
    shown = to_name(view).discs.nodes if len(scene.positions) <= ALL_NAMED else seen[viewport.contains(view.at(seen))]
    return len(named), len(np.setdiff1d(shown, named)) if scene.appearance.labels else 0


def _holding_notes(scene: Scene, viewport: Viewport) -> Viewport:
    boxes = annotation_boxes(Projection(scene, viewport))
    sides = max((max(BORDER - box.left(), box.right() + BORDER - viewport.width) for box in boxes), default=0)
    top = max((BORDER - box.top() for box in boxes), default=0)
    return viewport.extended(top=max(top, 0), sides=max(sides, 0))


def _with_margins(scene: Scene, viewport: Viewport, figure: Figure, whole: bool) -> Viewport:
    """With a band above for the title and one below for the legend, so that neither covers the network."""
    text_scale = 1.0
    if figure.millimetres is not None:
        units_a_point = viewport.width * MILLIMETRES_AN_INCH / figure.millimetres / 72
        text_scale = min(max(_LEGEND_POINTS * units_a_point / LABEL_PIXELS, 1.0), max(viewport.width / _NARROWEST, 1))
    viewport = replace(viewport, text_scale=text_scale)
    top, bottom = _bands(scene, viewport)
    if not whole:  # the legend lies over the picture, as on screen
        return viewport.extended(top, max(bottom - LEGEND_ROOM - 24, 0))
    return viewport.extended(top, bottom - LEGEND_ROOM)


def _bands(scene: Scene, viewport: Viewport) -> tuple[float, float]:
    """How much of the page the title takes at the top, and the legend at the bottom."""
    tall = viewport.extended(_TALL / 2, _TALL / 2)
    boxes, middle = covered_boxes(Projection(scene, tall)), tall.height / 2
    top = max((box.bottom() for box in boxes if box.top() < middle), default=0.0)
    return top, max((tall.height - box.top() for box in boxes if box.top() > middle), default=0.0)
