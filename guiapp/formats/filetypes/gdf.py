"""GUESS's GDF, as Gephi and many collectors of social media write it: a table of nodes, then one of edges."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from guiapp.formats.core import limits
from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.source import Source
from guiapp.formats.core.values import typed
from guiapp.model.style import SIZE

_HEADING = re.compile(r"\s*(node|edge)def\s*>(.*)", re.I)
# A quote closes a cell only before a comma, so that O'Brien needs no escape.
_CELL = re.compile(r"""[ \t]*+(?:(["'])(.{0,100000}?)\1[ \t]*+|([^,]*+))(,|\Z)""", re.S)
_DEFINITION = re.compile(
    r"(.+?)(?:\s+(varchar|string|text|boolean|bool|(?:tiny|small|big)?int|integer|long|float|double)\b(?: *\(\d+\))?"
    r"(?:\s+default\s+(.*))?)?",
    re.I,
)


class _Column(NamedTuple):
    name: str
    kind: str
    default: str


def _cells(text: str) -> list[str]:
    if '"' not in text and "'" not in text:
        return [cell.strip() for cell in text.split(",")]
    cells = []
    for quote, inside, bare, comma in (match.groups() for match in _CELL.finditer(text)):
        cells.append(inside.replace(2 * quote, quote).replace("\\" + quote, quote) if quote else bare.strip())
        if not comma:
            break
    return cells


def _columns(heading: str, ends: int, line: int) -> list[_Column]:
    found = [_DEFINITION.fullmatch(cell[:1000]) for cell in _cells(heading.rstrip(", \t"))]
    limits.ATTRIBUTES.check(len(found), line)
    columns = [
        _Column(name.strip("'\""), re.sub("^(tiny|small|big)", "", (kind or "").lower()), (default or "").strip("'\""))
        for name, kind, default in (match.groups() for match in found if match)
    ]
    if len(columns) < max(len(found), ends):
        raise ParseError(f"expected the columns' names and types, not {quoted(heading)}.", line)
    return columns


def _values(columns: list[_Column], cells: list[str]) -> dict[str, Any]:
    texts = zip(columns, cells + [""] * (len(columns) - len(cells)), strict=True)
    return {name: typed(text or default, kind) for (name, kind, default), text in texts if text or default}


def _ends_in_quotes(text: str) -> bool:
    """Whether a cell opens a double quote that the line does not close."""
    bare = (match[3] or "" for match in _CELL.finditer(text)) if '"' in text else ()
    return any(cell.startswith('"') and cell.count('"') % 2 for cell in bare)


def _rows(source: Source) -> Iterator[tuple[int, str]]:
    """A cell in double quotes may run over several lines, as the text of a post does."""
    lines = iter(source.lines())
    for line, text in lines:
        parts, is_open = [text], _ends_in_quotes(text)
        while is_open:
            following = next(lines, None)
            if following is None or _HEADING.match(following[1]):
                raise ParseError("a quote opens here and is never closed.", line)
            parts.append(following[1])
            is_open = _ends_in_quotes(f'" {following[1]}')
        yield line, "\n".join(parts)


def read(source: Source, builder: NetworkBuilder) -> None:
    columns: list[_Column] = []
    ends = 0  # how many cells at the start of a row name nodes
    for line, text in _rows(source):
        if heading := _HEADING.match(text):
            ends = 1 if heading[1].lower() == "node" else 2
            columns = _columns(heading[2], ends, line)
        elif not text.strip() or (text.startswith("#") and (not ends or (columns[1:] and "," not in text))):
            continue
        elif not ends:
            raise ParseError(f"expected nodedef>, not {quoted(text)}.", line)
        else:
            cells = _cells(text)
            if any(cells[len(columns) :]):
                cause = f"this row has {len(cells)} cells for {len(columns)} columns. Quote any text with a comma."
                raise ParseError(cause, line)
            if len(cells) < ends or not all(cells[:ends]):
                raise ParseError(f"this row lacks a node's name: {quoted(text)}.", line)
            values = _values(columns[ends:], cells[ends : len(columns)])
            if ends == 1:
                builder.declare(cells[0], values)
            else:
                arc = typed(str(values.pop("directed", "")), "boolean")
                tail, head = builder.node(cells[0]), builder.node(cells[1])
                builder.edge(tail, head, line, values, arc if isinstance(arc, bool) else None)
    for values_of, style in ((builder.node_values, builder.node_style), (builder.edge_values, builder.edge_style)):
        if width := values_of.find("width"):
            style.cells[SIZE] = list(values_of.cells[width])
