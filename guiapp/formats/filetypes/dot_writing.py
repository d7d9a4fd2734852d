"""Writing DOT, with a drawing that Graphviz shows as it is."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from guiapp.formats.core.drawing import DrawingRules, Maps
from guiapp.formats.core.export import Export, Rules
from guiapp.formats.core.remarks import REMARKS
from guiapp.formats.filetypes import graphviz
from guiapp.formats.filetypes.graphviz import quote
from guiapp.model import CoordinateFrame

RULES = Rules(forbidden="\0", canvas=DrawingRules(CoordinateFrame.Y_UP, Maps.PROJECTED))


def write(export: Export) -> Iterator[str]:
    drawing, ids, arrow = export.drawing, list(map(quote, export.ids)), "->" if export.directed else "--"
    names = graphviz.data_names([*export.node_columns, *export.edge_columns], export.network.graph.weights)
    renamed = {name: new for name, new in names.items() if new != name}
    for name, new in renamed.items():
        export.note(f"Wrote the column {name!r} as {new!r}, so that Graphviz does not act on it.")
    yield "digraph {\n" if export.directed else "graph {\n"
    if renamed or drawing.styled or any(drawing.remarks):
        yield f"  {REMARKS}={quote(drawing.remarks.to_text())};\n"
    yield from (f"  {name}={quote(value)};\n" for name, value in graphviz.graph_style(drawing).items())
    scaled = drawing.in_pixels()  # Graphviz's scale moves the nodes, and leaves their sizes
    for node, values in export.nodes():
        place = export.take_position(values)
        if values["label"] == export.ids[node] and "\\" not in values["label"]:
            del values["label"]
        values = {names[name]: value for name, value in values.items()} | graphviz.node_style(scaled.node_look(node))
        if place:
            values["pos"] = f"{place[0]!r},{place[1]!r}"
        yield f"  {ids[node]}{_attribute_list(values)};\n"
    for edge, (source, target, values) in enumerate(export.edges()):
        values = {names[name]: value for name, value in values.items()} | graphviz.edge_style(drawing.edge_look(edge))
        yield f"  {ids[source]} {arrow} {ids[target]}{_attribute_list(values)};\n"
    yield "}\n"


def _attribute_list(values: dict[str, Any]) -> str:
    pairs = ", ".join(f"{quote(name)}={quote(value)}" for name, value in values.items())
    return pairs and f" [{pairs}]"
