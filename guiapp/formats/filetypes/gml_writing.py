"""Writing GML, with the drawing as yEd and Gephi read it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from guiapp.formats.core.drawing import DrawingRules, Maps
from guiapp.formats.core.export import CREATOR, Export, Rules
from guiapp.formats.core.markup import escape
from guiapp.formats.core.remarks import REMARKS
from guiapp.formats.filetypes import yed
from guiapp.formats.filetypes.gml import OWN_ID, OWN_LABEL, Record
from guiapp.model import CoordinateFrame

RULES = Rules(
    "\0",
    ("id", "gid", "graphics"),
    ("source", "target", "directed", "gid", "graphics"),
    word_names=True,
    flags=False,
    canvas=DrawingRules(CoordinateFrame.Y_DOWN, Maps.PROJECTED),
)


def write(export: Export) -> Iterator[str]:
    drawing = export.drawing.in_pixels() if export.drawing.styled else export.drawing
    integer_ids = all(re.fullmatch("0|[1-9][0-9]{0,8}", name) for name in export.ids)
    numbers = export.ids if integer_ids else range(len(export.ids))
    distinct_labels = len(set(export.node_columns["label"].tolist())) == len(export.ids)
    yield f'Creator "{CREATOR}"\ngraph [\n  directed {int(export.directed)}\n'
    if any(drawing.remarks):
        yield f"  {REMARKS} {_literal(drawing.remarks.to_text())}\n"
    for node, values in export.nodes():
        if not integer_ids:
            values[OWN_ID] = export.ids[node]
        if not distinct_labels:
            values[OWN_LABEL], values["label"] = values["label"], export.ids[node]
        if drawing is export.drawing:  # beside scaled graphics, the network's own x and y stay as attributes
            export.take_position(values)
        (x, y), look = drawing.place(node) or (None, None), drawing.node_look(node)
        shape = yed.SHAPES[look.shape or "circle"] if any(look) else None
        graphics = _graphics(x=x, y=y, w=look.size, h=look.size, type=shape, fill=look.colour)
        yield f"  node [\n    id {numbers[node]}\n{_pairs(values)}{graphics}  ]\n"
    for edge, (source, target, values) in enumerate(export.edges()):
        look = drawing.edge_look(edge)
        arrow = "standard" if export.directed and any(look) else None
        graphics = _graphics(width=look.size, fill=look.colour, targetArrow=arrow)
        yield f"  edge [\n    source {numbers[source]}\n    target {numbers[target]}\n{_pairs(values)}{graphics}  ]\n"
    yield "]\n"


def _graphics(**values: Any) -> str:
    inside = " ".join(f"{name} {_literal(value)}" for name, value in values.items() if value is not None)
    return inside and f"    graphics [ {inside} ]\n"


def _pairs(values: Record) -> str:
    return "".join(f"    {name} {_literal(value)}\n" for name, value in values.items())


def _literal(value: Any) -> str:
    if isinstance(value, str):
        return '"' + escape(value, also="\0-\x1f\x7f-\U0010ffff") + '"'
    if isinstance(value, int):
        return str(int(value))
    text = {"inf": "+INF", "-inf": "-INF"}.get(repr(value), repr(value))
    return text.replace("e", ".0e") if "." not in text else text  # a GML real needs its point
