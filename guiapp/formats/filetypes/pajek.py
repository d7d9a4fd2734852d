"""Pajek networks and projects: lists, matrices, two modes, several relations, partitions and vectors."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

from guiapp.formats.core.builder import RELATION, NetworkBuilder
from guiapp.formats.core.entries import expect_end, node_number, row_entries
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.packed_rows import PACKED_ROWS
from guiapp.formats.core.source import Source
from guiapp.formats.core.styles import parse_size
from guiapp.formats.core.values import count_of
from guiapp.formats.filetypes.pajek_text import (
    PajekSection,
    Rows,
    options,
    plain_links,
    plain_vertices,
    rows_of,
    sections,
    unquoted,
)
from guiapp.formats.filetypes.pajek_writing import OWN_ID, OWN_ROWS
from guiapp.model import CoordinateFrame
from guiapp.model.numerals import MISSING, is_number
from guiapp.model.style import COLOUR, SHAPE, SIZE

_LINK_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_COLUMN_SECTIONS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_EDGE_OPTIONS = {"w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font"}
_EDGE_OPTIONS |= {"h1", "h2", "a1", "a2", "k1", "k2"}
_UNIT_DIAMETER = 0.02  # of a vertex whose size factor is 1, where the drawing spans 0 to 1


class _Reader:
    def __init__(self, source: Source, builder: NetworkBuilder) -> None:
        self._source, self._builder = source, builder
        self._count = self._first_mode = 0
        self._labelled: dict[str, int] | None = None
        self._relations: dict[str, str] = {}
        self._first_word: tuple[int, str] | None = None  # the first text that stands where an edge's weight would

    def read(self) -> None:
        networks, column, vertices, notes = 0, None, None, self._builder.notes
        columns: dict[str, list[str]] = {}
        for section in sections(self._source):
            line, heading, name = section.line, section.heading, section.heading[0].lower()
            if name == "*network":
                column = None
            elif name in _COLUMN_SECTIONS:
                column = " ".join(map(unquoted, heading[1:])) or name[1:]
                if name not in ("*partition", "*vector"):
                    notes.append(f"Skipped the {name[1:]} on line {line}.")
                    column = ""
            elif name == "*vertices" and column is not None:
                if column and networks <= 1:
                    columns[column] = [word for _, words in section.rows() for word in words]
            elif name == "*vertices":
                networks += 1
                if networks == 1:
                    vertices = section
                    self._vertices(section)
            elif name not in _LINK_SECTIONS:
                if re.match(r"\*(?:arc|edg|link)", name):  # passing over a slip of the pen would lose edges
                    raise ParseError(f"expected *Arcs, *Edges or *Matrix, not {quoted(heading[0])}.", line)
                notes.append(f"Skipped the section {quoted(heading[0])} on line {line}.")
            elif not networks:
                raise ParseError(f"expected *Vertices before {quoted(heading[0])}.", line)
            elif networks == 1:
                self._links(section, name)
        if vertices is None:
            raise ParseError("there is no *Vertices line.")
        if networks > 1:
            notes.append(f"The file holds {networks:,} networks; read the first.")
        self._finish(columns, vertices)

    def _finish(self, columns: dict[str, list[str]], vertices: PajekSection) -> None:
        builder = self._builder
        if self._first_word and "weight" in builder.edge_values.cells and not builder.weight_chosen:
            line, word = self._first_word
            raise ParseError(f"the weight {quoted(word)} is no number. Mend it, or set weight_column to none.", line)
        _adopt_style(builder)
        for name, cells in columns.items():
            if len(cells) == self._count:
                builder.node_values.cells[name] = list(cells)
            else:
                builder.notes.append(f"Skipped {quoted(name)}, which does not have one value a node.")
        for number, _, cell in (comment.partition(" ") for comment in vertices.comments_above(OWN_ROWS)):
            if number.isdecimal() and len(number) < 19 and 0 < int(number) <= builder.edge_count:
                builder.edge_values.set(int(number) - 1, PACKED_ROWS, cell)

    def _vertices(self, section: PajekSection) -> None:
        builder, line, heading = self._builder, section.line, section.heading
        self._count = count_of(heading[1] if heading[1:] else "", "the number of vertices", line)
        own_ids = [unquoted(name.strip()) for name in section.comments_above(OWN_ID)]
        if len(set(own_ids)) == len(own_ids) == self._count:
            builder.nodes(own_ids)
        else:
            builder.numbered_nodes(self._count, line)
        if heading[2:] and heading[2].isdecimal() and heading[2] != "0":
            self._first_mode = node_number(heading[2], self._count, line) + 1
            builder.two_modes(self._first_mode)
        for first_line, block in section.blocks():
            done = len(builder.node_values.cells.get("label", ()))
            if (plain := plain_vertices(block, done + 1)) and done + len(plain["label"]) <= self._count:
                for name, cells in plain.items():
                    builder.node_values.extend(done, name, cells)
            else:
                for line, (number, *words) in rows_of(first_line, block):
                    self._add_vertex(node_number(number, self._count, line), words, line)

    def _add_vertex(self, node: int, words: list[str], line: int) -> None:
        if words and words[0][0] == '"' and not words[0][1:].endswith('"'):
            raise ParseError("a quote opens here and is never closed.", line)
        values = {"label": unquoted(words.pop(0))} if words else {}
        for axis in ("x", "y", "z"):
            if words and is_number(words[0]):
                values[axis] = words.pop(0)
        values.pop("z", None)
        for name, value in (options(words, "shape") | values).items():
            self._builder.node_values.set(node, name, value)

    def _node(self, word: str, line: int) -> int:
        if not word.isdecimal():
            if self._labelled is None:
                labels = self._builder.node_values.cells.get("label", [])
                self._labelled = {label: node for node, label in reversed(list(enumerate(labels)))}
            if unquoted(word) in self._labelled:
                return self._labelled[unquoted(word)]
        return node_number(word, self._count, line)

    def _links(self, section: PajekSection, name: str) -> None:
        builder, common = self._builder, {}
        if named := re.match(r":\s*(\d+)\s*(.*)", " ".join(section.heading[1:])):
            common[RELATION] = self._relations[named[1]] = unquoted(named[2]) or self._relations.get(named[1], named[1])
        arc = not self._first_mode if name == "*matrix" else name.startswith("*arcs")
        builder.directed = arc and builder.directed is not False
        if name == "*matrix":
            self._matrix(section.rows(), common, arc)
            return
        for first_line, block in section.blocks():
            if not name.endswith("list") and (plain := plain_links(block, self._count)):
                count = len(plain["source"])
                values = {key: [value] * count for key, value in common.items()}
                if "weight" in plain:  # as text only where it may stay an attribute, which is typed from its text
                    values["weight"] = block.split()[2::3] if builder.weight_chosen else plain["weight"].tolist()
                builder.edges(plain["source"], plain["target"], first_line + np.arange(count), values, arc)
            else:
                for line, words in rows_of(first_line, block):
                    self._add_links(words, line, dict(common), arc, name.endswith("list"))

    def _add_links(self, words: list[str], line: int, values: dict[str, Any], arc: bool, listed: bool) -> None:
        if words[0].endswith(":") and words[1:]:
            relation = words.pop(0)[:-1]
            values[RELATION] = self._relations.get(relation, relation)
        source, rest = self._node(words[0], line), words[2:]
        if listed:
            for word in words[1:]:
                self._builder.edge(source, self._node(word.removeprefix("-"), line), line, values, arc)
            return
        if len(words) < 2:
            raise ParseError("this edge has only one end.", line)
        if rest and (is_number(rest[0]) or rest[0].lower() in MISSING):
            values["weight"] = rest.pop(0)
        elif (text := [word for word in rest if word[0] != "["]) and (len(text) % 2 or text[0] not in _EDGE_OPTIONS):
            self._first_word = self._first_word or (line, rest[0])
            end = next((at for at, word in enumerate(rest) if at and (word in _EDGE_OPTIONS or word[0] == "[")), None)
            rest[:end] = [" ".join(rest[:end])]
        self._builder.edge(source, self._node(words[1], line), line, options(rest, "label") | values, arc)

    def _matrix(self, rows: Rows, common: dict[str, str], arc: bool) -> None:
        words = ((line, word) for line, words in rows for word in words)
        for row in range(self._first_mode or self._count):
            for line, column, value in row_entries(words, range(self._first_mode, self._count)):
                self._builder.edge(row, column, line, {**common, "weight": repr(value)}, arc)
        expect_end(words)
        self._builder.ones_are_ties = True


def _adopt_style(builder: NetworkBuilder) -> None:
    nodes, edges = builder.node_values.cells, builder.edge_values.cells
    for style, cells, meanings in (
        (builder.node_style, nodes, {"ic": COLOUR, "shape": SHAPE}),
        (builder.edge_style, edges, {"c": COLOUR}),
    ):
        style.cells |= {name: list(cells[option]) for option, name in meanings.items() if option in cells}
    if set(nodes.get("shape", ())) <= {"ellipse", None}:  # what programs write when they have no shapes
        builder.node_style.cells.pop(SHAPE, None)
    if name := builder.node_values.find("x_fact", "s_size"):
        factors = builder.node_values.padded(name, len(builder.index))
        builder.node_style.cells[SIZE] = [parse_size(factor or 1) * _UNIT_DIAMETER for factor in factors]
    if "w" in edges:
        builder.edge_style.cells[SIZE] = [width or 1 for width in builder.edge_values.padded("w", builder.edge_count)]


def read(source: Source, builder: NetworkBuilder) -> None:
    builder.node_values.untyped = builder.edge_values.untyped = True
    builder.frame = CoordinateFrame.Y_DOWN
    _Reader(source, builder).read()
