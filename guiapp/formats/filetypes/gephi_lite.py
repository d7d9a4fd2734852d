"""Gephi Lite's workspace: a graphology graph, with its data, layout and appearance kept beside it."""

from __future__ import annotations

from collections import Counter
from typing import Any

from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.source import Source
from guiapp.formats.filetypes.json_records import Record, name_of, scalar, scalars, watched
from guiapp.formats.filetypes.visual_mappings import continuous, discrete, style_if_understood
from guiapp.model.style import COLOUR, SIZE

TITLE = "a Gephi Lite workspace"


def recognises(document: Any) -> bool:
    return isinstance(document, dict) and "graphDataset" in document


def read(document: Any, source: Source, builder: NetworkBuilder) -> None:
    dataset = document["graphDataset"]
    graph = dataset["fullGraph"]
    kinds = [(dataset.get("metadata") or {}).get("type"), (graph.get("options") or {}).get("type")]
    builder.directed = next((kind != "undirected" for kind in kinds if kind), None)

    def values(item: Record, *tables: str) -> Record:
        merged = dict(item.get("attributes") or {})
        for table in tables:
            merged |= (dataset.get(table) or {}).get(item.get("key"), {})
        return scalars(merged, "rawSize", "rawWeight")

    for node in watched(graph.get("nodes") or [], source, 0):
        builder.declare(name_of(node["key"], "a node's key"), values(node, "nodeRenderingData", "nodeData", "layout"))
    tails: Counter[int] = Counter()
    heads: Counter[int] = Counter()
    for edge in watched(graph.get("edges") or [], source, 1):
        tail, head = (builder.node(name_of(edge[end], f"an edge's {end}")) for end in ("source", "target"))
        tails[tail] += 1
        heads[head] += 1
        arc = False if edge.get("undirected") is True else None
        builder.edge(tail, head, 0, values(edge, "edgeRenderingData", "edgeData"), arc)
    # Gephi Lite works these out as it draws, and does not save them.
    degrees = {"degree": tails + heads, "inDegree": heads, "outDegree": tails}
    dynamic = {name: [counts[node] for node in range(len(builder.index))] for name, counts in degrees.items()}
    with style_if_understood(builder.notes):
        _set_style(document.get("appearance") or {}, dynamic, builder)


def _set_style(appearance: Record, dynamic: Record, builder: NetworkBuilder) -> None:
    for part, columns, style, count in (
        ("nodes", dynamic | builder.node_values.cells, builder.node_style, len(builder.index)),
        ("edges", builder.edge_values.cells, builder.edge_style, builder.edge_count),
    ):
        for name, channel in ((COLOUR, "Color"), (SIZE, "Size")):
            rule = appearance.get(part + channel) or {"type": "data"}
            if looks := _apply(rule, channel, columns, count):
                radii = name == SIZE and part == "nodes"
                style.cells[name] = [
                    2 * look if radii and type(look) in (int, float) else scalar(look) for look in looks
                ]


def _apply(rule: Record, channel: str, columns: Record, count: int) -> list[Any]:
    """Each item's colour or size under one rule of the appearance; nothing if it needs what the file does not hold."""
    if rule.get("type") == "fixed":
        return [rule.get("value")] * count
    field = channel.lower() if rule.get("type") == "data" else rule.get("field") or {}
    name = field if isinstance(field, str) else field.get("id", field.get("field"))
    if name not in columns:
        return []
    values = columns[name] + [None] * (count - len(columns[name]))
    numbers = [value for value in values if type(value) in (int, float)]
    low, high = min(numbers, default=0), max(numbers, default=0)
    if "colorPalette" in rule:
        values = discrete(values, rule["colorPalette"].items())
    elif "colorScalePoints" in rule:
        stops = [(low + stop["scalePoint"] * (high - low), stop["color"]) for stop in rule["colorScalePoints"]]
        values = continuous(values, stops)
    elif rule.get("minSize") is not None and rule.get("maxSize") is not None:
        values = continuous(values, [(low, rule["minSize"]), (high, rule["maxSize"])])
    return [rule.get(f"missing{channel}") if value is None else value for value in values]
