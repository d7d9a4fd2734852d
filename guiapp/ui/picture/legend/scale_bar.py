"""How far a stretch of a map is on the ground."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from guiapp.layout import maps
from guiapp.model import CoordinateFrame, Floats, format_number
from guiapp.ui.picture.number_format import log_ticks
from guiapp.ui.picture.projection import Projection

SCALE_BAR_ROOM = 124.0  # as the legend's measures are, in units of ``Viewport.text_scale`` pixels
_LONGEST = 110.0
_UNEVEN = 1.15  # where the scale changes more than this from the top of the picture to its bottom, the bar says so
_COMPARED = 200  # nodes that tell a turned map from a layout


class ScaleBar(NamedTuple):
    length: float
    text: str


def scale_bar(view: Projection) -> ScaleBar | None:
    """Only latitude and longitude say what a unit is. It is true in the middle of the picture."""
    scene, viewport = view.scene, view.viewport
    if not len(scene.positions) or len(scene.marks.shells) or (latitudes := _latitudes(view)) is None:
        return None
    shrinking = np.maximum(np.cos(np.radians(latitudes)), 1e-4)  # from Mercator's metres to those on the ground
    metres_a_unit = float(shrinking[0]) * viewport.text_scale / viewport.zoom
    metres = log_ticks(_LONGEST * metres_a_unit / 5, _LONGEST * metres_a_unit, 5)[-1]
    text = f"{format_number(metres / 1000)} km" if metres >= 1000 else f"{format_number(metres)} m"
    if shrinking.max() > _UNEVEN * shrinking.min():
        text += f" at {abs(latitudes[0]):.0f}° {'N' if latitudes[0] >= 0 else 'S'}"
    return ScaleBar(metres / metres_a_unit, text)


def _latitudes(view: Projection) -> Floats | None:
    """The middle one, and the two extremes. A map that has been flipped or rotated has them only in its columns."""
    network, viewport, geographic = view.scene.network, view.viewport, CoordinateFrame.GEOGRAPHIC
    if network.frame is geographic:
        places = np.array([viewport.to_plane(0, share * viewport.height) for share in (0.5, 0, 1)])
        return geographic.from_drawing(places)[:, 1]
    if (kept := maps.kept_coordinates(network)) is None or kept.frame is not geographic:
        return None
    some = slice(None, None, network.node_count // _COMPARED + 1)
    degrees = np.column_stack([network.node_attributes[name][some] for name in kept[:2]]).astype(np.float64)
    known = np.isfinite(degrees).all(axis=1)
    if known.sum() < 2:
        return None
    true, drawn = (
        np.hypot(*(points - points[0]).T)
        for points in (geographic.to_drawing(degrees[known]), view.scene.positions[some][known])
    )
    unstretched = true.any() and np.allclose(true, drawn, atol=1e-3)
    return np.percentile(degrees[known, 1], [50, 0, 100]) if unstretched else None
