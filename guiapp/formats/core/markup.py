"""XML in and out, for GraphML, GEXF and XGMML: read as a stream, with entities refused."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from guiapp.formats.core import limits
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.source import Source

FORBIDDEN = "\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff"  # XML 1.0 cannot hold these at all
_NAMED = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_VERBATIM = re.compile(r"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:]]>|\Z)|\?.*?(?:\?>|\Z))", re.S)
_PIECE = 1 << 16


@dataclass(slots=True, eq=False)
class Element:
    tag: str  # without its namespace prefix
    attributes: dict[str, str]
    line: int
    parent: Element | None
    children: list[Element] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def need(self, name: str) -> str:
        if name not in self.attributes:
            raise ParseError(f"this <{self.tag}> has no {name}.", self.line)
        return self.attributes[name]

    def below(self, tag: str) -> Iterator[Element]:
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.below(tag)

    def above(self, tag: str) -> Element | None:
        parent = self.parent
        while parent and parent.tag != tag:
            parent = parent.parent
        return parent


class XmlStream:
    """Calls ``start`` and ``end`` for each element. Character data piles up in ``text`` until a handler clears it."""

    def __init__(
        self, source: Source, start: Callable[[str, dict[str, str]], None], end: Callable[[str], None]
    ) -> None:
        self.text: list[str] = []
        self._source, self.document = source, source.text.lstrip()
        self.offset = 0  # how much of the document has been parsed
        self._verbatim = _VERBATIM.search(self.document)  # the first such stretch that may not end before the offset
        self._lines_above = source.line_at(len(source.text) - len(self.document)) - 1
        self._parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = self.text.append
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._lines_above

    def pieces(self, pause_before: str = "") -> Iterator[None]:
        """Parses the document, and pauses after each piece of it: if it can, just before that opening of a tag."""
        size, document = _PIECE, self.document
        while self.offset < len(document):
            self._source.reached(self.offset)
            before, end = self._parser.CurrentByteIndex, self.offset + size
            if pause_before:
                end = max(end, document.find(pause_before, end, end + size))
            self._parse(document[self.offset : end], last=False)
            self.offset = end
            # expat rescans an unfinished token with each piece.
            size = _PIECE if self._parser.CurrentByteIndex != before else 2 * size
            yield
        self._parse("", last=True)
        yield

    def is_in_markup(self) -> bool:
        """Whether the offset is outside every comment, CDATA and instruction, so that what looks like a tag is one."""
        while self._verbatim and self._verbatim.end() <= self.offset:
            self._verbatim = _VERBATIM.search(self.document, self._verbatim.end())
        return not self._verbatim or self._verbatim.start() >= self.offset

    def skip_to(self, offset: int) -> None:
        """Hide some whole elements from the parser."""
        self._lines_above += self.document.count("\n", self.offset, offset)
        self.offset = offset
        self._source.reached(offset)

    def _parse(self, piece: str, last: bool) -> None:
        try:
            self._parser.Parse(piece, last)
        except expat.ExpatError as error:
            cause = f"the XML is damaged or cut short ({expat.ErrorString(error.code)})."
            raise ParseError(cause, error.lineno + self._lines_above) from None

    def _refuse_entity(self, name: str, *_: Any) -> None:
        cause = f"the XML declares or uses the entity {quoted(name)}; entities are refused as unsafe."
        raise ParseError(cause, self.line)


def elements(source: Source, root: str, wanted: Container[str]) -> Iterator[Element]:
    """Each wanted element as it closes. Its parent does not keep it, so memory stays small."""
    stack: list[Element] = []
    closed: list[Element] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], attributes, stream.line, stack[-1] if stack else None)
        if not stack and element.tag.lower() != root:
            raise ParseError(f"expected <{root}>, not {quoted(name)}.", element.line)
        stream.text.clear()
        stack.append(element)
        limits.NESTING.check(len(stack), element.line)

    def end(_: str) -> None:
        element = stack.pop()
        element.pieces += stream.text
        stream.text.clear()
        if element.tag in wanted:
            closed.append(element)
        elif stack:
            stack[-1].children.append(element)

    stream = XmlStream(source, start, end)
    for _ in stream.pieces():
        yield from closed
        closed.clear()


def escape(text: str, also: str = "") -> str:
    """Safe in content and in a quoted attribute."""
    return _escaped(text, f'&<>"\t{also}', _NAMED)


def escape_sparingly(text: str, also: str = "") -> str:
    """For formats where few programs know entities: an & is escaped only where it would start one."""
    return _escaped(re.sub(r"&(?=#?\w+;)", "&#38;", text), f"\x01-\x1f{also}", {})


def _escaped(text: str, special: str, named: dict[str, str]) -> str:
    # Reading would join loose accents to their letters.
    loose = "" if unicodedata.is_normalized("NFC", text) else "\x80-\U0010ffff"
    return re.sub(f"[\n\r{special}{loose}]", lambda match: named.get(match[0]) or f"&#{ord(match[0])};", text)


def literal(value: Any) -> str:
    """A value as XML Schema spells it."""
    if isinstance(value, bool):
        return str(value).lower()
    return escape(value) if isinstance(value, str) else repr(value).replace("inf", "INF")
