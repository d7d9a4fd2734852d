"""The network with what a scene shows as its own style, for a file that other programs will draw."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from guiapp.layout import maps
from guiapp.model import Column, CoordinateFrame, Ints, Network, as_ints, style
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.styles import style_of
from guiapp.ui.picture.viewport import page_for

_KEPT = (style.COLOUR, style.SIZE, style.SHAPE, style.PINNED)


def as_shown(network: Network, scene: Scene) -> Network:
    """What the file's own style decides stays as the file had it. Positions that were made up are left out again."""
    discs = replace(scene, nodes=replace(scene.nodes, shapes=None))  # a size does not count a shape's corners
    view = Projection(discs, page_for(scene.positions, scene.spacing))
    if not np.array_equal(maps.drawing_of(network), scene.positions):  # clusters have drifted, or steps use rings
        network = maps.with_drawing(network, scene.positions)
    nodes, edges = (_style(view, part) for part in Part)
    frame = CoordinateFrame.Y_UP if network.frame is CoordinateFrame.UNSTATED else network.frame
    return replace(network, frame=frame, positions=maps.known_positions(network), node_style=nodes, edge_style=edges)


def _style(view: Projection, part: Part) -> dict[str, Column]:
    scene = view.scene
    layer, own, rows = (
        scene.layer(part),
        style_of(scene.network, part),
        as_ints(np.arange(scene.column_table.count(part))),
    )
    columns = {name: own[name] for name in _KEPT if name in own}
    neutral = scene.theme.node if part is Part.NODES else scene.theme.edge
    playing = scene.steps is not None and not scene.steps.final
    from_ends = scene.nodes.legend is not None and (bool(scene.nodes.legend.names) or scene.roads)
    if (layer.legend or from_ends or playing) and (layer.colours != neutral).any():
        columns[style.COLOUR] = _hex(layer.colours)
    nodes = part is Part.NODES  # even their usual size is part of the drawing, as other programs have their own
    if layer.sizes is not None or style.by_hand(style.SIZE) in own or (nodes and style.SIZE not in own):
        sizes = 2 * view.radii(rows) / view.viewport.zoom if nodes else view.thicknesses(rows) / view.thickness
        columns[style.SIZE] = np.round(sizes, 4 - int(np.log10(sizes.max(initial=1e-9))))
    return columns


def _hex(colours: Ints) -> Column:
    distinct, rows = np.unique(colours, return_inverse=True)
    return np.array([f"#{colour:06x}" for colour in distinct.tolist()], dtype=object)[rows]
