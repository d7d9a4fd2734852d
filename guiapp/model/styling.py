"""Edits to how a network looks: colours, sizes, shapes, pins, notes and tidy rows. The graph stays the same."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from guiapp.model import editing
from guiapp.model.arrays import Column, Floats, Ints
from guiapp.model.network import Network
from guiapp.model.style import COLOUR, PINNED, SHAPE, SIZE, Annotation, by_hand, flags

_SIZE_RANGE = (0.25, 6.0)


def set_colour(network: Network, nodes: Ints, edges: Ints, colour: str | None) -> Network:
    values = {COLOUR: colour, by_hand(COLOUR): colour is not None}
    return _styled(network, nodes, values, edges, values)


def set_shape(network: Network, nodes: Ints, shape: str) -> Network:
    return _styled(network, nodes, {SHAPE: shape})


def set_pinned(network: Network, nodes: Ints, pinned: bool) -> Network:
    return _styled(network, nodes, {PINNED: pinned})


def resize(network: Network, nodes: Ints, edges: Ints, factor: float, shown: tuple[Floats, Floats]) -> Network:
    """Those not yet sized by hand start from how they are ``shown``, in multiples of the usual size."""

    def sized(style: Mapping[str, Column], rows: Ints, count: int, sizes: Floats) -> dict[str, Any]:
        if SIZE in style:
            sizes = np.where(flags(style, by_hand(SIZE), count)[rows], style[SIZE][rows], sizes).astype(np.float64)
        return {SIZE: np.clip(sizes * factor, *_SIZE_RANGE), by_hand(SIZE): True}

    node_sizes = sized(network.node_style, nodes, network.node_count, shown[0])
    return _styled(network, nodes, node_sizes, edges, sized(network.edge_style, edges, network.edge_count, shown[1]))


def clear_style(network: Network, nodes: Ints, edges: Ints) -> Network:
    values = {COLOUR: None, SIZE: np.nan, by_hand(COLOUR): False, by_hand(SIZE): False}
    return _styled(network, nodes, {**values, SHAPE: None}, edges, values)


def _styled(
    network: Network, nodes: Ints, for_nodes: Mapping[str, Any], edges: Any = (), for_edges: Mapping[str, Any] = {}
) -> Network:
    return replace(
        network,
        node_style=_with_values(network.node_style, nodes, for_nodes, network.node_count),
        edge_style=_with_values(network.edge_style, edges, for_edges, network.edge_count),
    )


def _with_values(
    style: Mapping[str, Column], rows: Ints, values: Mapping[str, Any], count: int
) -> Mapping[str, Column]:
    if not len(rows):
        return style
    changed = dict(style)
    for name, value in values.items():
        if isinstance(value, bool):
            changed[name] = flags(style, name, count)
        else:
            missing = np.full(count, np.nan if name == SIZE else None)
            changed[name] = style.get(name, missing).astype(missing.dtype)
        changed[name][rows] = value
    return changed


def align(network: Network, nodes: Ints, axis: int) -> Network:
    """Gives the nodes their mean position on one axis of the drawing: 0 makes a column, and 1 a row."""
    along = _drawn(network, nodes)[:, axis]
    return _moved_along(network, nodes, axis, along.mean() - along)


def distribute(network: Network, nodes: Ints, axis: int) -> Network:
    """Spaces the nodes evenly along one axis, between the outermost two."""
    along = _drawn(network, nodes)[:, axis]
    even = np.linspace(along.min(), along.max(), len(nodes))[np.argsort(np.argsort(along, kind="stable"))]
    return _moved_along(network, nodes, axis, even - along)


def _drawn(network: Network, nodes: Ints) -> Floats:
    assert network.positions is not None
    return network.frame.to_drawing(network.positions[nodes])


def _moved_along(network: Network, nodes: Ints, axis: int, shifts: Floats) -> Network:
    return editing.move(network, nodes, np.outer(shifts, np.eye(2)[axis]))


def note_place(network: Network, index: int) -> Floats:
    """In drawing coordinates."""
    note = network.annotations[index]
    return network.frame.to_drawing(np.array([note.x, note.y]))


def write_note(network: Network, index: int | None, text: str, place: Floats) -> Network:
    """Changes a note, or adds one if ``index`` is None. A note without text is removed."""
    notes = list(network.annotations)
    at = len(notes) if index is None else index
    notes[at : at + 1] = [Annotation(text, *network.frame.from_drawing(place).tolist())] if text.strip() else []
    return network if tuple(notes) == network.annotations else replace(network, annotations=tuple(notes))
