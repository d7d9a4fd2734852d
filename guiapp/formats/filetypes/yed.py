"""yEd's graphics, which it keeps inside GraphML's data elements."""

from __future__ import annotations

from typing import Any

from guiapp.formats.core.drawing import USUAL_DIAMETER, Drawing
from guiapp.formats.core.markup import Element, escape
from guiapp.formats.core.values import finite_number
from guiapp.model.style import COLOUR, SHAPE, SIZE

NAMESPACE = "http://www.yworks.com/xml/graphml"
SHAPES = {"circle": "ellipse", "square": "rectangle", "diamond": "diamond", "triangle": "triangle"}
_LABELS = ("NodeLabel", "EdgeLabel", "Label.Text", "Label")
_STYLES = (
    ("Fill", "color", COLOUR),
    ("Shape", "type", SHAPE),
    ("LineStyle", "color", COLOUR),
    ("LineStyle", "width", SIZE),
)


def read_graphics(data: Element) -> dict[str, Any]:
    """Any of label, x and y (the centre), and the style's columns."""
    values: dict[str, Any] = {}
    labels = [label.text.strip() or label.get("Text") for tag in _LABELS for label in data.below(tag)]
    if any(labels):
        values["label"] = next(filter(None, labels))
    if box := next(data.below("Geometry"), None) or next(data.below("RectD"), None):
        sizes = {name.lower(): text for name, text in box.attributes.items()}
        x, y, width, height = (
            finite_number(sizes.get(name, "0"), f"a number for {name}", box.line)
            for name in ("x", "y", "width", "height")
        )
        values |= {"x": x + width / 2, "y": y + height / 2}
        if data.parent is None or data.parent.get("yfiles.foldertype") != "group":  # its box spans its members
            values[SIZE] = min(width, height)
    for tag, attribute, name in _STYLES:
        if (found := next(data.below(tag), None)) and found.get(attribute):
            values[name] = found.get(attribute)
    return values


def node_graphics(drawing: Drawing, node: int, label: str) -> str:
    look, place = drawing.node_look(node), drawing.place(node)
    size = look.size or USUAL_DIAMETER
    corner = f' x="{place[0] - size / 2!r}" y="{-place[1] - size / 2!r}"' if place else ""
    fill = f'<y:Fill color="{look.colour}" transparent="false"/>' if look.colour else ""
    return (
        f'<y:ShapeNode><y:Geometry{corner} width="{size!r}" height="{size!r}"/>{fill}'
        f"<y:NodeLabel>{escape(label)}</y:NodeLabel>"
        f'<y:Shape type="{SHAPES[look.shape or "circle"]}"/></y:ShapeNode>'
    )


def edge_graphics(drawing: Drawing, edge: int) -> str:
    look = drawing.edge_look(edge)
    line = (f' color="{look.colour}"' if look.colour else "") + (f' width="{look.size!r}"' if look.size else "")
    head = "standard" if drawing.network.directed else "none"
    arrows = f'<y:Arrows source="none" target="{head}"/>'
    return f'<y:PolyLineEdge><y:LineStyle{line} type="line"/>{arrows}</y:PolyLineEdge>'
