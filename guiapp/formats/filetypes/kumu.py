"""Kumu's JSON: a blueprint of elements and connections, or a whole exported project with its maps."""

from __future__ import annotations

from typing import Any

from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.source import Source
from guiapp.formats.filetypes.json_records import Record, name_of, scalars, watched
from guiapp.model import CoordinateFrame
from guiapp.model.style import SIZE

TITLE = "Kumu's JSON"
_ARCS = {"directed": True, "mutual": False, "undirected": False}


def recognises(document: Any) -> bool:
    if not isinstance(document, dict) or "nodes" in document or not isinstance(document.get("connections"), list):
        return False
    return all(isinstance(tie, dict) and {"from", "to"} <= _fields(tie).keys() for tie in document["connections"][:1])


def _fields(item: Record) -> Record:
    """Kumu ignores the case of its own fields' names."""
    inner = item.get("attributes")
    fields = {**(inner if isinstance(inner, dict) else {}), **item}
    own = ("id", "label", "from", "to", "direction")
    return {name.lower() if name.lower() in own else name: fields[name] for name in fields if name != "attributes"}


def read(document: Any, source: Source, builder: NetworkBuilder) -> None:
    builder.frame, builder.weight_names = CoordinateFrame.Y_DOWN, ("weight", "strength")
    first_map = (document.get("maps") or [{}])[0]
    places = {shown.get("element"): shown.get("position") or {} for shown in first_map.get("elements") or ()}
    by_label: dict[str, int] = {}
    for element in map(_fields, watched(document.get("elements") or [], source, 0)):
        name = name_of(element.get("_id", element.get("id", element.get("label"))), "an element's label")
        node = builder.declare(name, scalars(element | places.get(name, {}), "_id", "id"))
        by_label.setdefault(str(element.get("label", name)).casefold(), node)

    def find(value: Any) -> int:
        name = name_of(value, "an end of a connection")
        if name in builder.index or name.casefold() not in by_label:
            return builder.node(name)
        return by_label[name.casefold()]

    for tie in map(_fields, watched(document["connections"], source, 1)):
        ends = [find(tie["from"]), find(tie["to"])]
        tail, head = reversed(ends) if tie.get("reversed") is True else ends
        direction = str(tie.get("direction")).lower()
        builder.mutual |= direction == "mutual"
        builder.edge(tail, head, 0, scalars(tie, "_id", "from", "to", "direction", "reversed"), _ARCS.get(direction))
    for columns, style in ((builder.node_values, builder.node_style), (builder.edge_values, builder.edge_style)):
        if size := columns.find("size"):  # Kumu draws this field, as it does color
            style.cells[SIZE] = list(columns.cells[size])
