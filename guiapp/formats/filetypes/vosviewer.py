"""VOSviewer's JSON: a map of items, and links with strengths."""

from __future__ import annotations

from typing import Any

from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.source import Source
from guiapp.formats.core.styles import parse_size
from guiapp.formats.filetypes.json_records import name_of, scalar, scalars, watched
from guiapp.formats.filetypes.visual_mappings import discrete, style_if_understood
from guiapp.model.style import COLOUR, SIZE

TITLE = "VOSviewer's JSON"


def recognises(document: Any) -> bool:
    network = document.get("network") if isinstance(document, dict) else None
    if not isinstance(network, dict) or "nodes" in network:
        return False
    links = network.get("links")
    return "source_id" in str(links[0]) if isinstance(links, list) and links else "items" in network


def read(document: Any, source: Source, builder: NetworkBuilder) -> None:
    network = document["network"]
    builder.directed, builder.weight_names = False, ("strength",)
    for item in watched(network.get("items") or [], source, 0):
        weights, scores = item.get("weights") or {}, item.get("scores") or {}
        values = scalars(weights | scores | item, "id", "weights", "scores")
        node = builder.declare(name_of(item.get("id", item.get("label")), "an item's id"), values)
        if weights:  # VOSviewer starts with areas that follow the first of them
            builder.node_style.set(node, SIZE, parse_size(next(iter(weights.values()))) ** 0.5)
    with style_if_understood(builder.notes):
        if scheme := document.get("config", {}).get("color_schemes", {}).get("cluster_colors"):
            colours = [(entry["cluster"], scalar(entry["color"])) for entry in scheme]
            builder.node_style.cells[COLOUR] = discrete(builder.node_values.cells.get("cluster", ()), colours)
    for link in watched(network.get("links") or [], source, 1):
        tail, head = (builder.node(name_of(link[end], f"a link's {end}")) for end in ("source_id", "target_id"))
        builder.edge(tail, head, 0, scalars(link, "source_id", "target_id"))
