"""Writing GraphML. A drawing goes out twice: as the attributes that Gephi reads, and as yEd's graphics."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from guiapp.formats.core import markup
from guiapp.formats.core.drawing import CHANNELS, DrawingRules, Maps
from guiapp.formats.core.export import Export, Rules, type_name
from guiapp.formats.core.markup import escape, literal
from guiapp.formats.core.remarks import REMARKS
from guiapp.formats.filetypes import yed
from guiapp.model import CoordinateFrame

RULES = Rules(markup.FORBIDDEN, canvas=DrawingRules(CoordinateFrame.Y_UP, Maps.PROJECTED_IF_SIZED, gephi_columns=True))


def write(export: Export) -> Iterator[str]:
    drawing = export.drawing
    graphics = drawing.in_pixels() if drawing.styled else None
    namespaces = 'xmlns="http://graphml.graphdrawing.org/xmlns"' + f' xmlns:y="{yed.NAMESPACE}"' * drawing.styled
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<graphml {namespaces}>\n'
    keys: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    for owner, columns in (("node", export.node_columns), ("edge", export.edge_columns)):
        own = ("label", "x", "y", *drawing.node_columns) if owner == "node" else ()
        for number, (name, column) in enumerate(columns.items()):
            key = keys[owner][name] = name if name in own else f"{owner[0]}{number}"
            kind = "int" if name in CHANNELS and type_name(column) == "long" and drawing.styled else type_name(column)
            yield f'  <key id="{key}" for="{owner}" attr.name="{escape(name)}" attr.type="{kind}"/>\n'
        if graphics:
            yield f'  <key id="{owner}graphics" for="{owner}" yfiles.type="{owner}graphics"/>\n'
    if any(drawing.remarks):
        yield f'  <key id="{REMARKS}" for="graph" attr.name="{REMARKS}" attr.type="string"/>\n'

    def data(owner: str, values: dict[str, Any]) -> str:
        # Gephi paints with a column called color too, and goes by whichever comes last.
        names = sorted(values, key=CHANNELS.__contains__)
        return "".join(f'<data key="{keys[owner][name]}">{literal(values[name])}</data>' for name in names)

    ids = list(map(escape, export.ids))
    yield f'  <graph edgedefault="{export.direction}">\n'
    if any(drawing.remarks):
        yield f'    <data key="{REMARKS}">{escape(drawing.remarks.to_text())}</data>\n'
    # The graphics come first, because networkx lets whichever comes last give x and y.
    for node, values in export.nodes():
        label = values["label"]
        drawn = f'<data key="nodegraphics">{yed.node_graphics(graphics, node, label)}</data>' if graphics else ""
        yield f'    <node id="{ids[node]}">{drawn}{data("node", values)}</node>\n'
    for edge, (source, target, values) in enumerate(export.edges()):
        drawn = f'<data key="edgegraphics">{yed.edge_graphics(graphics, edge)}</data>' if graphics else ""
        yield f'    <edge source="{ids[source]}" target="{ids[target]}">{drawn}{data("edge", values)}</edge>\n'
    yield "  </graph>\n</graphml>\n"
