"""CX and CX2, the JSON of NDEx and Cytoscape: a list of fragments, each adding to some aspect of the network."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import Any, NamedTuple

from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.columns import AttributeCells
from guiapp.formats.core.errors import ParseError
from guiapp.formats.core.source import Source
from guiapp.formats.core.values import typed
from guiapp.formats.filetypes.json_records import Record, name_of, scalar, scalars, watched
from guiapp.formats.filetypes.visual_mappings import VISUAL_PROPERTIES, continuous, discrete, style_if_understood
from guiapp.model import CoordinateFrame

TITLE = "CX"
_SHORT_NAMES = {"node": {"n": "name", "r": "represents"}, "edge": {"i": "interaction"}}

Aspects = defaultdict[str, list[Record]]


class _Style(NamedTuple):
    """Each by visual property."""

    defaults: Record
    mappings: Record
    bypasses: dict[Any, Record]  # by the id of a node or edge


def recognises(document: Any) -> bool:
    def opens(fragment: Any) -> bool:
        if not isinstance(fragment, dict):
            return False
        lists = all(isinstance(elements, list) for elements in fragment.values())
        return "CXVersion" in fragment or (
            lists and bool(fragment.keys() & {"numberVerification", "metaData", "nodes"})
        )

    return isinstance(document, list) and any(map(opens, document[:50]))


def read(document: Any, source: Source, builder: NetworkBuilder) -> None:
    aspects: Aspects = defaultdict(list)
    for fragment in document:
        for name, elements in fragment.items():
            aspects[name] += elements if isinstance(elements, list) else []
    for status in aspects["status"]:
        if status.get("success") is False:
            raise ParseError(f"the program that wrote this CX reports that it failed: {str(status.get('error'))[:80]}")
    builder.frame, builder.label_names = CoordinateFrame.Y_DOWN, ("name",)
    nodes, edges = _records(aspects, "node"), _records(aspects, "edge")
    for place in aspects["cartesianLayout"]:
        nodes.get(place["node"], {}).update(x=place["x"], y=place["y"])
    node_rows = {
        key: builder.declare(name_of(key, "a node's id"), values)
        for key, values in watched(list(nodes.items()), source, 0)
    }
    edge_rows = {}
    for key, values in watched(list(edges.items()), source, 1):
        tail, head = (builder.node(name_of(end, "an end of an edge")) for end in values.pop(""))
        arc = values.pop("directed") if isinstance(values.get("directed"), bool) else None
        edge_rows[key] = builder.edge(tail, head, 0, values, arc)
    with style_if_understood(builder.notes):
        _set_style(aspects, "node", node_rows, builder.node_values, builder.node_style)
        _set_style(aspects, "edge", edge_rows, builder.edge_values, builder.edge_style)


def _records(aspects: Aspects, owner: str) -> dict[Any, Record]:
    """By id. An edge's ends are under the empty name."""
    declared: Record = {}
    for declarations in aspects["attributeDeclarations"]:
        declared |= declarations.get(f"{owner}s", {})
    aliases = {details["a"]: name for name, details in declared.items() if "a" in details}
    defaults = {name: details["v"] for name, details in declared.items() if "v" in details}
    records = {}
    for place, item in enumerate(aspects[f"{owner}s"]):
        values = {name: item[short] for short, name in _SHORT_NAMES[owner].items() if short in item}
        values |= {aliases.get(name, name): value for name, value in (item.get("v") or {}).items()}
        values = scalars(defaults | values | {axis: item[axis] for axis in "xy" if axis in item})
        key = item.get("@id", item.get("id", f"place {place}" if owner == "edge" else None))
        if key in records:
            raise ParseError(f"two {owner}s have the id {key}.")
        records[key] = values | ({"": (item["s"], item["t"])} if owner == "edge" else {})
    for attribute in aspects[f"{owner}Attributes"]:
        value, keys = attribute.get("v"), attribute["po"]
        value = typed(value, attribute.get("d", "string")) if isinstance(value, str) else scalar(value)
        for key in keys if isinstance(keys, list) else [keys]:
            records.get(key, {})[attribute["n"] or "unnamed"] = value
    return records


def _style_of(aspects: Aspects, owner: str) -> _Style:
    style = _Style({}, {}, {bypass["id"]: bypass["v"] for bypass in aspects[f"{owner}Bypasses"]})
    for visual in aspects["visualProperties"] + aspects["cyVisualProperties"]:
        if "properties_of" not in visual:  # CX2
            style.defaults.update(visual.get("default", {}).get(owner, {}))
            style.mappings.update(visual.get(f"{owner}Mapping", {}))
        elif visual["properties_of"] == f"{owner}s:default":
            style.defaults.update(visual.get("properties", {}))
            style.mappings.update({name: _as_cx2(rule) for name, rule in visual.get("mappings", {}).items()})
        elif visual["properties_of"] == f"{owner}s":
            style.bypasses[visual["applies_to"]] = visual.get("properties", {})
    return style


def _as_cx2(rule: Record) -> Record:
    """From a definition such as ``COL=kind,T=string,K=0=gene,V=0=#ff0000``, in which a comma is written twice."""
    parts = [part.replace(",,", ",") for part in re.findall("(?:[^,]|,,)+", rule["definition"])]
    fields = {found[1]: found[2] for part in parts if (found := re.fullmatch(r"([A-Z]+(?:=\d+(?==))?)=(.*)", part))}
    value, look = ("K", "V") if rule["type"] == "DISCRETE" else ("OV", "E")
    pairs = [(fields[key], fields[key.replace(value, look)]) for key in fields if key.startswith(f"{value}=")]
    entries = [{"v": at, "vp": look, "min": at, "minVPValue": look} for at, look in pairs]
    return {"type": rule["type"], "definition": {"attribute": fields["COL"], "map": entries}}


def _mapped(rule: Record, columns: AttributeCells, count: int) -> list[Any]:
    name, entries = rule["definition"]["attribute"], rule["definition"].get("map", [])
    values = columns.padded(name, count) if name in columns.cells else [None] * count
    if rule["type"] == "DISCRETE":
        return discrete(values, [(entry["v"], entry["vp"]) for entry in entries])
    if rule["type"] == "CONTINUOUS":
        ends = [(entry.get(end), entry.get(f"{end}VPValue")) for entry in entries for end in ("min", "max")]
        return continuous(values, [(at, look) for at, look in ends if at is not None and look is not None])
    return values


def _set_style(
    aspects: Aspects, owner: str, rows: dict[Any, int], columns: AttributeCells, target: AttributeCells
) -> None:
    """A bypass outranks a mapping, which outranks the default."""
    style, properties = _style_of(aspects, owner), VISUAL_PROPERTIES[owner]
    layers = [(key, [style.defaults[key]] * len(rows)) for key in properties if key in style.defaults]
    layers += [(key, _mapped(style.mappings[key], columns, len(rows))) for key in properties if key in style.mappings]
    layers += [(key, [style.bypasses.get(item, {}).get(key) for item in rows]) for key in properties]
    for key, looks in layers:
        for row, look in zip(rows.values(), looks, strict=True):
            if look is not None:
                target.set(row, properties[key], scalar(look))
