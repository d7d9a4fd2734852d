"""The DOT language of Graphviz."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import pairwise, product

from guiapp.formats.core import limits
from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.remarks import REMARKS, Remarks
from guiapp.formats.core.source import Source
from guiapp.formats.core.tokens import Tokens
from guiapp.formats.core.values import unescape
from guiapp.formats.filetypes import graphviz

_NAME = r"(?:[\w.]|[^\0-\x7f\s])+"
_HTML = r"<(?:[^<>]++|<[^<>]*+>)*+>"
_TOKEN = re.compile(
    rf"""(?:\s|/\*.*?(?:\*/|\Z)|(?://|\#)[^\n]*)*+
    (?:("(?:[^"\\]++|\\.)*+"|{_HTML}|-[->]|-?[\d.]++[eE][-+]\d+|-?{_NAME}|.)|\Z)""",
    re.S | re.X,
)
_ID = re.compile(rf'["<].|-?{_NAME}', re.S)
_LINE_BREAKS = {"n": "\n", "l": "\n", "r": "\n"}


@dataclass
class _Scope:
    defaults: dict[str, dict[str, str]]
    group: str = ""
    nodes: dict[str, None] = field(default_factory=dict)  # in order of mention


def _unquote(raw: str, escapes: dict[str, str]) -> str:
    known = {'"': '"', "\\": "\\", "\n": "", **escapes}
    return unescape(
        re.sub(r"\\(.)", lambda match: known.get(match[1], match[0]), raw, flags=re.S) if "\\" in raw else raw
    )


class _Parser:
    def __init__(self, source: Source, builder: NetworkBuilder) -> None:
        self._tokens, self._builder = Tokens(source, _TOKEN), builder
        self._subgraphs: dict[str, dict[str, None]] = {}
        self._progress = source.progress
        self._strict_edges: dict[tuple[int, int], int] | None = None
        self.facts: dict[str, str] = {}  # attributes of the graph itself

    def graph(self) -> None:
        tokens = self._tokens
        if self._keyword("strict"):
            self._strict_edges = {}
        kind = self._keyword("graph", "digraph")
        if not kind:
            raise tokens.unexpected("graph or digraph")
        self._builder.directed = kind == "digraph"
        if tokens.next != "{":
            self._raw_id()
        self._statements(_Scope({"node": {}, "edge": {}, "graph": {}}), 1)
        tokens.skip(";")
        if self._keyword("strict", "graph", "digraph"):
            self._builder.notes.append("The file holds several graphs; read the first.")
        elif tokens.next:
            raise tokens.unexpected("the end of the file")

    def _keyword(self, *words: str) -> str:
        return self._tokens.take().lower() if self._tokens.next.lower() in words else ""

    def _raw_id(self) -> str:
        """An id with its backslash escapes still in it, as they differ between names and labels."""
        if not _ID.match(self._tokens.next):
            raise self._tokens.unexpected("a name")
        token = self._tokens.take()
        if token[0] == "<":
            return " ".join(
                re.sub("<[^<>]*>", lambda tag: " " * bool(re.match("(?i)<(br|td)", tag[0])), token[1:-1]).split()
            )
        if token[0] != '"':
            return token
        parts = [token[1:-1]]
        while self._tokens.skip("+"):
            if len(self._tokens.next) < 2 or self._tokens.next[0] != '"':
                raise self._tokens.unexpected("quoted text")
            parts.append(self._tokens.take()[1:-1])
        return "".join(parts)

    def _statements(self, scope: _Scope, depth: int) -> None:
        limits.NESTING.check(depth, self._tokens.line)
        self._tokens.expect("{")
        while not self._tokens.skip("}"):
            if owner := self._keyword("node", "edge", "graph"):
                scope.defaults[owner] = scope.defaults[owner] | self._attributes()
                self.facts |= scope.defaults["graph"]
            elif not self._tokens.skip(";"):
                self._chain(scope, depth)

    def _chain(self, scope: _Scope, depth: int) -> None:
        tokens, builder, line = self._tokens, self._builder, self._tokens.line
        ends, arrows = [self._end(scope, depth)], []
        while tokens.next in ("--", "->"):
            arrows.append(tokens.take())
            ends.append(self._end(scope, depth))
        given = self._attributes()
        if not arrows:
            for name in ends[0] if given else ():
                builder.node(name, self._node_values(name, given))
            return
        own = {key: _unquote(raw, _LINE_BREAKS) for key, raw in given.items()}
        values = {key: _unquote(raw, _LINE_BREAKS) for key, raw in scope.defaults["edge"].items()} | own
        for arrow, (tails, heads) in zip(arrows, pairwise(ends), strict=True):
            limits.EDGES.check(builder.edge_count + len(tails) * len(heads), line)
            pointing = values.get("dir", "forward" if arrow == "->" else "none").lower()
            arc = pointing != "none" and (arrow == "->" or pointing in ("forward", "back"))
            for tail, head in product(tails, heads):
                self._progress.check()
                pair = builder.index[tail], builder.index[head]
                pairs = (
                    [pair[::-1]] if pointing == "back" else [pair, pair[::-1]] if pointing == "both" and arc else [pair]
                )
                for source, target in pairs:
                    self._add_edge(source, target, line, values, own, arc)

    def _add_edge(
        self, source: int, target: int, line: int, values: dict[str, str], own: dict[str, str], arc: bool
    ) -> None:
        """In a strict graph a repeated statement updates the edge, with the attributes that it gives itself."""
        builder, known = self._builder, self._strict_edges
        pair = (source, target) if builder.directed or source < target else (target, source)
        if known and pair in known:
            for name, value in own.items():
                builder.edge_values.set(known[pair], name, value)
            return
        edge = builder.edge(source, target, line, values, arc)
        if known is not None:
            known[pair] = edge

    def _end(self, scope: _Scope, depth: int) -> list[str]:
        """The nodes at one end of an edge. A graph's own ``name = value`` gives none."""
        tokens = self._tokens
        if self._keyword("subgraph") or tokens.next == "{":
            return self._subgraph(scope, depth)
        names = []
        while True:
            name = _unquote(self._raw_id(), {})
            if tokens.skip("="):
                self.facts[name] = self._raw_id()
                return []
            while tokens.skip(":"):  # a port
                self._raw_id()
            known = name in self._builder.index
            node = self._builder.node(name, None if known else self._node_values(name, scope.defaults["node"]))
            if scope.group:
                self._builder.node_values.set(node, "group", scope.group)
            scope.nodes[name] = None
            names.append(name)
            if not tokens.skip(","):
                return names

    def _subgraph(self, outer: _Scope, depth: int) -> list[str]:
        name = "" if self._tokens.next == "{" else _unquote(self._raw_id(), {})
        scope = _Scope(dict(outer.defaults), name if name.startswith("cluster") else outer.group)
        if name:
            scope.nodes = self._subgraphs.setdefault(name, {})
        if self._tokens.next == "{":
            self._statements(scope, depth + 1)
        outer.nodes |= scope.nodes
        return list(scope.nodes)

    def _attributes(self) -> dict[str, str]:
        tokens, values = self._tokens, {}
        while tokens.skip("["):
            while not tokens.skip("]"):
                key = _unquote(self._raw_id(), {})
                values[key] = self._raw_id() if tokens.skip("=") else "true"
                limits.ATTRIBUTES.check(len(values))
                if not tokens.skip(","):
                    tokens.skip(";")
        return values

    @staticmethod
    def _node_values(name: str, raws: dict[str, str]) -> dict[str, str]:
        values = {key: _unquote(raw, {**_LINE_BREAKS, "N": name}) for key, raw in raws.items()}
        if "," in values.get("pos", ""):
            values["x"], values["y"] = values.pop("pos").rstrip("!").split(",")[:2]
        return values


def read(source: Source, builder: NetworkBuilder) -> None:
    builder.node_values.untyped = builder.edge_values.untyped = True
    parser = _Parser(source, builder)
    parser.graph()
    builder.edge_values.cells.pop("dir", None)
    graphviz.adopt_style(builder, parser.facts.get("scale"))
    if REMARKS in parser.facts:
        builder.remarks = Remarks.from_text(_unquote(parser.facts[REMARKS], {}))
        graphviz.restore_columns(builder.node_values)
        graphviz.restore_columns(builder.edge_values)
