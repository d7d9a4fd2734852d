"""A figure's scene and page, changed so that every node can be named."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from guiapp.model import Floats, as_ints, styling
from guiapp.ui.picture.labels.measuring import Candidates, candidates, discs_of, label_scale
from guiapp.ui.picture.labels.places import centred_boxes
from guiapp.ui.picture.labels.spreading import spread
from guiapp.ui.picture.labels.words import obstacles_of
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.streets import streets_of
from guiapp.ui.picture.viewport import Viewport

BORDER = 10.0  # units kept free round the network


def to_name(view: Projection) -> Candidates:
    return candidates(view, np.union1d(view.scene.nodes.order, view.scene.marks.struck), steady=False)


def with_room_for_names(scene: Scene, viewport: Viewport, top: float, bottom: float) -> tuple[Scene, Viewport]:
    """On a page that is as much taller as need be. ``top`` and ``bottom`` are the bands of the title and the legend."""
    view = Projection(scene, viewport)
    scale, (notes, _, marks), found = label_scale(view), obstacles_of(view), to_name(view)
    discs, named = discs_of(view, as_ints(np.arange(len(scene.positions))), steady=False), found.discs.nodes
    before = np.vstack([notes, marks])
    centres, sides, after = spread(found, discs, before, viewport.width / scale)
    shifts = centres - discs.centres
    labels = found.beside[np.arange(len(named)), sides[named]] + np.tile(shifts[named], 2)
    heights = scale * np.vstack([labels, after, centred_boxes(centres, discs.most[:, None])])[:, 1::2]
    above, below = top + BORDER - heights.min(), heights.max() + BORDER + bottom - viewport.height
    unit = scale / viewport.zoom
    scene = _moved(scene, shifts * unit, *np.split((after - before)[:, :2] * unit, [len(notes)]))
    return scene.lettered(sides=tuple(sides.tolist())), viewport.extended(max(above, 0), max(below, 0))


def _moved(scene: Scene, nodes: Floats, notes: Floats, centres: Floats) -> Scene:
    """With its nodes, its notes and its clusters' centres shifted by this much."""
    network, positions = scene.network, scene.positions + nodes
    for index, place in enumerate(scene.notes + notes):
        network = styling.write_note(network, index, network.annotations[index].text, place)
    return replace(
        scene,
        column_table=replace(scene.column_table, network=network),
        positions=positions,
        streets=streets_of(network, positions),
        marks=replace(scene.marks, centres=scene.marks.centres + centres),
    )
