"""GraphML, with the drawings of Gephi and yEd and the maps of OSMnx."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple

from guiapp.formats.core import limits
from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.columns import AttributeCells
from guiapp.formats.core.edge_list import UNSAID
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.markup import Element, XmlStream
from guiapp.formats.core.placing import frame_of_crs
from guiapp.formats.core.remarks import REMARKS, Remarks
from guiapp.formats.core.source import Source
from guiapp.formats.core.styles import adopt_gephi_columns
from guiapp.formats.core.values import typed, typed_all
from guiapp.formats.filetypes import yed
from guiapp.formats.filetypes.graphml_runs import edge_run
from guiapp.model import CoordinateFrame, pluralise

_DIRECTIONS = {"directed": True, "undirected": False, "true": True, "false": False, "1": True, "0": False}
_OUTSIDE = (None,) * 4


class _Key(NamedTuple):
    name: str
    kind: str = "string"


class _Owner:
    """What is gathered of nodes, of edges, or of the graph."""

    def __init__(self, values: AttributeCells) -> None:
        self.values, self.drawn = values, AttributeCells(values.style)
        self.keys: dict[str, _Key] = {}
        self.defaults: dict[str, Any] = {}
        self.texts: defaultdict[str, dict[int, str]] = defaultdict(dict)  # by key and row, until they are typed

    def type_texts(self) -> None:
        for key, texts in self.texts.items():
            name, kind = self.keys.get(key) or _Key(key)
            self.values.update(name, texts, typed_all(list(texts.values()), kind))
        self.texts.clear()


class _Reader:
    """Handles the parser's events itself, as making an Element of every node, edge and value would be too slow."""

    def __init__(self, source: Source, builder: NetworkBuilder) -> None:
        self._builder, self._stream = builder, XmlStream(source, self._start, self._end)
        self._text = self._stream.text
        self.nodes, self.edges = _Owner(builder.node_values), _Owner(builder.edge_values)
        self.graph = _Owner(AttributeCells(builder.style))
        self.graphs = 0
        self.skipped: Counter[str] = Counter()
        self._open: list[tuple[str, dict[str, str], _Owner | None, int]] = []  # tag, attributes, owner and row
        self._directed: list[bool | None] = []  # for each open graph
        self._groups: list[str] = []
        self._tree: Element | None = None  # the innermost open element of a key, or of data that is more than text
        self._waiting: list[dict[str, str]] = []  # edges, which go to the builder in batches
        self._lines: list[int] = []
        self._edge_count = 0

    def run(self) -> None:
        stream = self._stream
        for _ in stream.pieces(pause_before="<edge "):
            self._flush()
            among_edges = bool(self._open) and self._open[-1][2] is self.graph and stream.is_in_markup()
            while among_edges and (run := edge_run(stream.document, stream.offset, stream.line)):
                for row, data in enumerate(run.data, self._edge_count):
                    for key, text in data:
                        self.edges.texts[key][row] = text
                self._edge_count += len(run.ends)
                self._hand_over(run.ends, run.lines, run.attributes)
                self._flush()
                stream.skip_to(run.end)

    def _flush(self) -> None:
        self._add_edges()
        for owner in (self.nodes, self.edges, self.graph):
            owner.type_texts()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        opened = self._open
        _, _, parent, _ = opened[-1] if opened else _OUTSIDE
        if name == "data" and parent:
            self._text.clear()
            opened.append((name, attributes, None, 0))
        elif name == "edge" and parent is self.graph:
            opened.append((name, attributes, self.edges, self._queue_edge(attributes)))
        else:
            self._start_other(name.rpartition(":")[2], attributes)

    def _start_other(self, tag: str, attributes: dict[str, str]) -> None:
        opened, owner, row = self._open, None, 0
        if not opened and tag.lower() != "graphml":
            raise ParseError(f"expected <graphml>, not {quoted(tag)}.", self._stream.line)
        if len(opened) >= limits.NESTING.most:
            limits.NESTING.check(len(opened) + 1, self._stream.line)
        if self._tree or tag == "key" or (opened and opened[-1][0] == "data"):
            self._grow_tree(tag, attributes)
        elif tag == "graph":
            owner = self._start_graph(attributes)
        elif self._directed and self.graphs == 1:
            if tag == "node":
                owner, row = self.nodes, self._add_node(attributes)
            elif tag == "edge":
                owner, row = self.edges, self._queue_edge(attributes)
            elif tag == "hyperedge":
                self.skipped[tag] += 1
        self._text.clear()
        opened.append((tag, attributes, owner, row))

    def _end(self, _name: str) -> None:
        tag, attributes, _, _ = self._open.pop()
        if self._tree:
            self._close_tree(self._tree)
        elif tag == "data":
            _, _, owner, row = self._open[-1]
            if "key" not in attributes:
                raise ParseError("this <data> has no key.", self._stream.line)
            if owner:
                owner.texts[attributes["key"]][row] = "".join(self._text)
        elif tag == "graph":
            self._add_edges()
            self._directed.pop()
            self._groups.pop()

    def _grow_tree(self, tag: str, attributes: dict[str, str]) -> None:
        parent, line = self._tree, self._stream.line
        if parent is None and tag != "key":
            parent = Element("data", {}, line, Element(*self._open[-2][:2], line, None))
        self._tree = Element(tag, attributes, line, parent)
        if parent:
            parent.pieces += self._text
            parent.children.append(self._tree)

    def _close_tree(self, tree: Element) -> None:
        tree.pieces += self._text
        self._text.clear()
        self._tree = tree.parent
        if tree.parent is None:
            self._declare(tree)
        elif not tree.parent.children:  # the node or edge, which was put there only to be looked at
            self._tree, (_, _, owner, row) = None, self._open[-1]
            if owner:
                for name, value in yed.read_graphics(tree).items():
                    owner.drawn.set(row, name, value)

    def _declare(self, element: Element) -> None:
        key = _Key(element.get("attr.name") or element.need("id"), element.get("attr.type", "string").lower())
        default = next(element.below("default"), None)
        for tag, owner in (("node", self.nodes), ("edge", self.edges), ("graph", self.graph)):
            if element.get("for", "all") in (tag, "all"):
                owner.keys[element.need("id")] = key
                if default and not default.children:
                    owner.defaults[key.name] = typed(default.text, key.kind)

    def _start_graph(self, attributes: dict[str, str]) -> _Owner | None:
        self._add_edges()
        outermost = not self._directed
        self.graphs += outermost
        self._directed.append(_DIRECTIONS.get(attributes.get("edgedefault", "").strip().lower()))
        tag, around, _, _ = self._open[-1]
        self._groups.append(around.get("id", "") if tag == "node" else "")
        if outermost and self.graphs > 1:
            self.skipped["further graph"] += 1
        elif outermost:
            self._builder.directed = self._directed[0]
            return self.graph
        return None

    def _add_node(self, attributes: dict[str, str]) -> int:
        if "id" not in attributes:
            raise ParseError("this <node> has no id.", self._stream.line)
        self._add_edges()
        group = {"group": self._groups[-1]} if self._groups[-1] else {}
        return self._builder.declare(attributes["id"], group | self.nodes.defaults)

    def _queue_edge(self, attributes: dict[str, str]) -> int:
        self._waiting.append(attributes)
        self._lines.append(self._stream.line)
        self._edge_count += 1
        return self._edge_count - 1

    def _add_edges(self) -> None:
        if not self._waiting:
            return
        edges, lines, self._waiting, self._lines = self._waiting, self._lines, [], []
        try:
            pairs = list(map(itemgetter("source", "target"), edges))
        except KeyError as missing:
            line = next(line for line, edge in zip(lines, edges, strict=True) if missing.args[0] not in edge)
            raise ParseError(f"this <edge> has no {missing.args[0]}.", line) from None
        self._hand_over(pairs, lines, edges)

    def _hand_over(self, pairs: list[tuple[str, str]], lines: list[int], edges: list[dict[str, str]]) -> None:
        """``edges`` are their XML attributes, if they may have any beyond their ends."""
        ends = self._builder.nodes(list(chain.from_iterable(pairs)))
        given, arcs = set().union(*edges), UNSAID if self._directed[-1] is None else self._directed[-1]
        values = {name: [value] * len(pairs) for name, value in self.edges.defaults.items()}
        if "weight" in given:
            values["weight"] = [edge.get("weight", self.edges.defaults.get("weight")) for edge in edges]
        own = (
            [_DIRECTIONS.get(edge.get("directed", "").lower(), arcs) for edge in edges] if "directed" in given else arcs
        )
        self._builder.edges(ends[0::2], ends[1::2], lines, values, own)


def read(source: Source, builder: NetworkBuilder) -> None:
    reader = _Reader(source, builder)
    reader.run()
    if not reader.graphs:
        raise ParseError("there is no <graph> in it.")
    builder.notes += [f"Skipped {pluralise(count, what)}." for what, count in reader.skipped.items()]
    builder.label_names = ("name",)
    builder.node_values.numerals = all(key.kind == "string" for key in reader.nodes.keys.values())  # as from OSMnx
    facts = {name: cells[0] for name, cells in reader.graph.values.cells.items()}
    builder.remarks = Remarks.from_text(facts.get(REMARKS))
    builder.frame = frame_of_crs(str(facts.get("crs")))
    if not (builder.node_values.find("x") and builder.node_values.find("y")) and "x" in reader.nodes.drawn.cells:
        builder.frame = CoordinateFrame.Y_DOWN
        builder.node_values.cells |= {axis: reader.nodes.drawn.cells[axis] for axis in "xy"}
    _adopt_drawing(reader.nodes, builder.node_style, len(builder.index))
    _adopt_drawing(reader.edges, builder.edge_style, builder.edge_count)


def _adopt_drawing(owner: _Owner, style: AttributeCells, count: int) -> None:
    """Plain attributes outrank yEd's graphics."""
    values, style.cells = owner.values, owner.drawn.cells
    if "label" in style.cells:
        pairs = zip(values.padded("label", count), style.padded("label", count), strict=True)
        values.cells["label"] = [drawn if drawn and plain in (None, "") else plain for plain, drawn in pairs]
    adopt_gephi_columns(values, style, count, sized=bool({"x", "r"} & values.cells.keys()))
