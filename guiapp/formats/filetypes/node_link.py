"""JSON: node-link as networkx, D3, graphology and vis.js write it, Cytoscape's elements, and plain lists."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.drawing import DrawingRules, Maps
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.export import CREATOR, Export, Rules
from guiapp.formats.core.remarks import REMARKS
from guiapp.formats.core.source import Source
from guiapp.formats.core.styles import adopt_gephi_columns
from guiapp.formats.filetypes.json_layouts import IDS, end_keys, find_lists, flat
from guiapp.formats.filetypes.json_records import Record, json_items, name_of, scalar, scalars, watched
from guiapp.model import CoordinateFrame
from guiapp.model.style import SIZE

RULES = Rules(
    node_reserved=("id",), edge_reserved=("source", "target", "undirected"), canvas=DrawingRules(None, Maps.AS_AXES)
)


def read(document: Any, source: Source, builder: NetworkBuilder) -> None:
    builder.weight_names, builder.label_names = ("weight", "value"), ("name",)
    builder.frame = CoordinateFrame.Y_DOWN  # as in a web page
    nodes, edges = find_lists(document, builder)
    records = [flat(node, "id") for node in watched(nodes, source, 0)]
    id_key = next((key for key in IDS if any(key in node for node in records)), None)
    ids = _add_nodes(records, id_key, builder)
    _add_edges(edges, ids, id_key is not None, builder, source)
    columns = builder.node_values.cells.keys()
    if "size" in columns and ({"x", "y"} <= columns or "color" in columns):  # a drawing for sigma.js or vis.js
        adopt_gephi_columns(builder.node_values, builder.node_style, len(builder.index), sized=True)
        if width := builder.edge_values.find("size", "width"):
            builder.edge_style.cells[SIZE] = list(builder.edge_values.cells[width])


def _add_nodes(nodes: list[Record], key: str | None, builder: NetworkBuilder) -> list[str]:
    for fallback in ("name", "label"):
        if key is None and len({scalar(node.get(fallback)) for node in nodes} - {None}) == len(nodes):
            key = fallback
    ids = []
    for at, node in enumerate(nodes):
        ids.append(name_of(node.pop(key, None), f"the {key} of node {at + 1}") if key else str(at))
        if isinstance(place := node.get("pos"), list) and len(place) == 2:
            node["x"], node["y"] = node.pop("pos")
        builder.declare(ids[-1], scalars(node))
    return ids


def _edge_record(edge: Any, at: int) -> tuple[Any, Any, Record]:
    if isinstance(edge, list) and 2 <= len(edge) <= 3:
        return edge[0], edge[1], flat(edge[2], "weight") if edge[2:] else {}
    record = flat(edge, "")
    keys = end_keys(record)
    if keys is None:
        raise ParseError(f"link {at + 1} has no source and target: {quoted(scalar(edge))}.")
    return record.pop(keys[0]), record.pop(keys[1]), record


def _add_edges(edges: list[Any], ids: list[str], have_ids: bool, builder: NetworkBuilder, source: Source) -> None:
    places = {str(place): name for place, name in enumerate(ids)}
    names, records = [], []
    by_name = by_place = numeric = True
    for at, edge in enumerate(watched(edges, source, 1)):
        *ends, record = _edge_record(edge, at)
        records.append(record)
        for end in ends:
            names.append(name_of(end, f"an end of link {at + 1}"))
            by_name = by_name and names[-1] in builder.index
            by_place = by_place and names[-1] in places
            numeric = numeric and not isinstance(end, str)
    by_place = by_place and (not by_name or (numeric and not have_ids))
    if by_place and have_ids:
        builder.notes.append("Links name numbers that are not ids; read them as places in the list of nodes.")
    for at, record in enumerate(watched(records, source, 2)):
        tail, head = (builder.node(places[name] if by_place else name) for name in names[2 * at : 2 * at + 2])
        arc = False if record.pop("undirected", None) is True else None
        if builder.directed is None and isinstance(record.get("directed"), bool):
            arc = record.pop("directed")
        builder.edge(tail, head, 0, scalars(record), arc)


def write(export: Export) -> Iterator[str]:
    """Strict JSON, with edges under the key that networkx now expects."""
    ids = export.ids

    yield f'{{"directed": {json.dumps(export.directed)}, "multigraph": false, '
    facts = {"creator": CREATOR} | ({REMARKS: remarks.to_text()} if any(remarks := export.drawing.remarks) else {})
    yield f'"graph": {json.dumps(facts)},\n "nodes": ['
    yield from json_items(({"id": ids[node], **values} for node, values in export.nodes()), export)
    yield '\n ],\n "edges": ['
    yield from json_items(
        ({"source": ids[tail], "target": ids[head], **values} for tail, head, values in export.edges()), export
    )
    yield "\n ]}\n"
