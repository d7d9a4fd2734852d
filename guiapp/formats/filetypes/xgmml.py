"""XGMML, as Cytoscape writes it."""

from __future__ import annotations

from typing import Any

from guiapp.formats.core import markup
from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.columns import AttributeCells
from guiapp.formats.core.markup import Element
from guiapp.formats.core.source import Source
from guiapp.formats.core.styles import parse_size
from guiapp.formats.core.values import finite_number, typed
from guiapp.formats.filetypes.visual_mappings import VISUAL_PROPERTIES
from guiapp.model import CoordinateFrame
from guiapp.model.style import COLOUR, SHAPE, SIZE


def read(source: Source, builder: NetworkBuilder) -> None:
    builder.frame, builder.label_names = CoordinateFrame.Y_DOWN, ("name",)
    edges: list[Element] = []
    for element in markup.elements(source, "graph", {"node", "edge", "graph"}):
        if element.tag == "graph":
            if element.parent is None:
                builder.directed = _flag(element, "directed") or False
        elif _is_mention(element):
            continue
        elif element.tag == "node":
            _add_node(element, builder)
        else:
            edges.append(element)
    # Cytoscape lists an edge of a group both there and in the network, and finds an end by its label too.
    outermost = {_identity(edge) for edge in edges if not edge.above("node")}
    labels = builder.node_values.cells.get("label", ())
    by_label = {label: node for node, label in enumerate(labels) if label not in builder.index}
    for edge in edges:
        source.progress.check()
        if not edge.above("node") or _identity(edge) not in outermost:
            _add_edge(edge, by_label, builder)


def _identity(edge: Element) -> tuple[str, ...]:
    return tuple(map(edge.get, ("id", "label", "source", "target")))


def _is_mention(element: Element) -> bool:
    """A group only points to members that are defined elsewhere. The prefix of XLink varies."""
    return any(name.endswith(":href") for name in element.attributes) and not {"id", "source"} & {*element.attributes}


def _flag(element: Element, name: str) -> bool | None:
    flag = typed(element.get(name), "boolean")
    return flag if isinstance(flag, bool) else None


def _values(element: Element) -> dict[str, Any]:
    own = {"label": element.get("label") or element.get("name"), "weight": element.get("weight")}
    values: dict[str, Any] = {name: value for name, value in own.items() if value}
    for att in element.children:
        if att.tag != "att" or not att.get("name") or _flag(att, "cy:hidden"):
            continue
        if att.get("type") == "list":
            values[att.get("name")] = ", ".join(item.get("value") for item in att.below("att"))
        elif "value" in att.attributes:
            values[att.get("name")] = typed(att.get("value"), att.get("type").lower().replace("real", "double"))
    return values


def _add_node(element: Element, builder: NetworkBuilder) -> None:
    values = _values(element)
    if (group := element.above("node")) and group.get("id"):
        values.setdefault("group", group.get("label") or group.get("id"))
    graphics = next((child for child in element.children if child.tag == "graphics"), None)
    if graphics:
        centre = next(graphics.below("center"), graphics)
        for axis in [axis for axis in "xy" if centre.get(axis)]:
            values[axis] = finite_number(centre.get(axis), f"a number for {axis}", centre.line)
    node = builder.declare(element.get("id") or element.need("label"), values)
    if graphics:
        builder.node_style.set(node, COLOUR, graphics.get("fill"))
        builder.node_style.set(node, SHAPE, graphics.get("type"))
        builder.node_style.set(node, SIZE, min(parse_size(graphics.get(side)) for side in "wh"))
        _set_bypasses(graphics, "node", builder.node_style, node)


def _add_edge(element: Element, by_label: dict[str, int], builder: NetworkBuilder) -> None:
    names = element.need("source"), element.need("target")
    tail, head = (by_label[name] if name in by_label else builder.node(name) for name in names)
    edge = builder.edge(tail, head, element.line, _values(element), _flag(element, "cy:directed"))
    for graphics in element.below("graphics"):
        builder.edge_style.set(edge, COLOUR, graphics.get("fill"))
        builder.edge_style.set(edge, SIZE, graphics.get("width"))
        _set_bypasses(graphics, "edge", builder.edge_style, edge)


def _set_bypasses(graphics: Element, owner: str, style: AttributeCells, row: int) -> None:
    """What was set by hand in Cytoscape, over its style."""
    lists = [att for att in graphics.children if att.get("name") == "lockedVisualProperties"]
    locked = {att.get("name"): att.get("value") for listed in lists for att in listed.children}
    for key, name in VISUAL_PROPERTIES[owner].items():
        if key in locked:
            style.set(row, name, locked[key])
