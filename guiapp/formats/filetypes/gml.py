"""GML: nested lists of keys and values."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from guiapp.formats.core import limits
from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.columns import AttributeCells
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.export import CREATOR
from guiapp.formats.core.remarks import REMARKS, Remarks
from guiapp.formats.core.source import Source
from guiapp.formats.core.styles import parse_size
from guiapp.formats.core.tokens import unexpected
from guiapp.formats.core.values import as_text, unescape
from guiapp.model import CoordinateFrame
from guiapp.model.numerals import to_number
from guiapp.model.style import COLOUR, SHAPE, SIZE

_BLANK = r"\s*+(?:\#[^\n]*+\s*+)*+"
_TOKEN = r'"[^"]*+"|[^\s\[\]"]++'
# A key with an integer, a [ or another value; or else whatever stands there, which is right only if it is ].
_PAIR = re.compile(
    rf'{_BLANK}(?:([^\W\d][^\s\[\]"]*+){_BLANK}(?:([-+]?(?:0|[1-9][0-9]{{0,30}}+))(?![^\s\[\]"])|(\[|{_TOKEN}))'
    rf"|({_TOKEN}|.|\Z))"
)
_NEXT = re.compile(rf"{_BLANK}({_TOKEN}|.|)")
_REPORT_EVERY = 1 << 15  # characters
# GML's ids are integers, and networkx needs distinct labels, so other ids and labels travel under these keys.
OWN_ID, OWN_LABEL = "rushmapId", "rushmapLabel"

Record = dict[str, Any]


def _records(source: Source, document: Record) -> Iterator[tuple[int, str, Record]]:
    """The line, key and content of each list within a graph, and of the graph, as it closes."""
    text, current = source.text, document
    outer: list[tuple[Record, str, int]] = []
    line, counted, reported = 1, 0, 0
    for match in _PAIR.finditer(text):
        key, integer, value, other = match.groups()
        if integer:
            current[key] = int(integer)
        elif value == "[":
            line += text.count("\n", counted, counted := match.start(1))
            outer.append((current, key, line))
            current = {}
            if len(outer) > limits.NESTING.most:
                limits.NESTING.check(len(outer), line)
            if counted > reported + _REPORT_EVERY:
                source.reached(reported := counted)
        elif value:
            current[key] = _value(value)
        elif other == "]" and outer:
            closed, (current, key, opened) = current, outer.pop()
            if len(outer) < 2 and (outer[0][1] if outer else key).lower() == "graph":
                yield opened, key.lower() if outer else "", closed
            else:
                current[key] = closed
        elif other or outer:
            if re.match(r"[^\W\d]", other) and (after := _NEXT.match(text, match.end())):
                raise unexpected("a value", after[1], source.line_at(after.start(1) if after[1] else match.end()))
            raise unexpected("a key or ]", other, source.line_at(match.start(4) if other else match.start()))


def _value(text: str) -> Any:
    if text[0] == '"':
        return unescape(text[1:-1])
    try:
        return text if text.isdecimal() else to_number(text, grouped=False)
    except ValueError:
        return text


def read(source: Source, builder: NetworkBuilder) -> None:
    document: Record = {}
    nodes: dict[Any, int] = {}  # by the file's ids
    graphs, has_graphics = 0, False
    for line, key, record in _records(source, document):
        if graphs:
            graphs += not key
        elif key == "edge":
            _add_edge(record, line, nodes, builder)
        elif key == "node":
            has_graphics |= _add_node(record, line, nodes, builder, document.get("Creator") == CREATOR)
        elif not key:
            graphs = 1
            _heed_graph({name.lower(): value for name, value in record.items()}, line, builder)
            document.setdefault("Creator", record.get("Creator"))  # Gephi signs inside the graph
    if not graphs:
        raise ParseError("there is no graph [ ... ] in it.")
    if graphs > 1:
        builder.notes.append(f"The file holds {graphs:,} graphs; read the first.")
    creator = str(document.get("Creator"))
    builder.weight_names = ("weight",) if creator == CREATOR else ("weight", "value")
    builder.label_names = ("name",)
    builder.frame = CoordinateFrame.Y_DOWN if has_graphics and "Gephi" not in creator else CoordinateFrame.Y_UP


def _heed_graph(graph: Record, line: int, builder: NetworkBuilder) -> None:
    for key in {"node", "edge"} & graph.keys():
        raise ParseError(f"expected [ after {key}, not {quoted(graph[key])}, in the graph that starts here.", line)
    if "directed" in graph:
        builder.directed = _is_true(graph["directed"])
    builder.remarks = Remarks.from_text(graph.get(REMARKS))


def _is_true(value: Any) -> bool:
    return str(value).lower() in ("1", "true")


def _add_node(record: Record, line: int, nodes: dict[Any, int], builder: NetworkBuilder, is_own: bool) -> bool:
    """Whether its graphics place it. In Rushmap's own file, x and y beside them are the place before scaling."""
    name = _take(record, "id", "node", line)
    if OWN_LABEL in record:
        record["label"] = record.pop(OWN_LABEL)
    graphics = _take_graphics(record)
    centre = graphics["center"] if isinstance(graphics.get("center"), dict) else graphics
    place = {axis: centre[axis] for axis in "xy" if axis in centre}
    name_given = as_text(record.pop(OWN_ID, name))
    node = nodes[name] = builder.declare(name_given, _flattened(place | record if is_own else record | place))
    if graphics:
        sides = [parse_size(graphics[side]) for side in "wh" if side in graphics and "isGroup" not in record]
        _set_style(builder.node_style, node, graphics.get("fill"), min(sides, default=None), graphics.get("type"))
    return bool(place)


def _add_edge(record: Record, line: int, nodes: dict[Any, int], builder: NetworkBuilder) -> None:
    tail, head = _take(record, "source", "edge", line), _take(record, "target", "edge", line)
    source = nodes[tail] if tail in nodes else builder.node(as_text(tail))
    target = nodes[head] if head in nodes else builder.node(as_text(head))
    if not record:
        builder.edge(source, target, line)
        return
    arc = _is_true(record.pop("directed")) if "directed" in record else None
    graphics = _take_graphics(record)
    edge = builder.edge(source, target, line, _flattened(record), arc)
    if graphics:
        _set_style(builder.edge_style, edge, graphics.get("fill"), graphics.get("width"), None)


def _take(record: Record, key: str, owner: str, line: int) -> Any:
    found = key if key in record else next((name for name in record if name.lower() == key), None)
    if found is None:
        raise ParseError(f"this {owner} has no {key}.", line)
    if type(value := record.pop(found)) is dict:
        raise ParseError(f"this {owner}'s {quoted(key)} is a list.", line)
    return value


def _take_graphics(record: Record) -> Record:
    return record.pop("graphics") if type(record.get("graphics")) is dict else {}


def _set_style(style: AttributeCells, row: int, colour: Any, size: Any, shape: Any) -> None:
    for name, value in ((COLOUR, colour), (SIZE, size), (SHAPE, shape)):
        if isinstance(value, str | int | float):
            style.set(row, name, value)


def _flattened(record: Record) -> Record:
    flat: Record = {}
    for key, value in record.items():
        if type(value) is not dict:
            flat["group" if key == "gid" else key] = value
        elif key != "LabelGraphics":
            flat |= {f"{key}.{name}": inner for name, inner in _flattened(value).items()}
        elif isinstance(value.get("text"), str):
            flat.setdefault("label", value["text"])
    return flat
