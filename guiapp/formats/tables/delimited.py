"""Text cut into cells, minding quotes and comments."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, takewhile
from typing import Any

from guiapp.formats.core import limits
from guiapp.formats.core.errors import ParseError
from guiapp.formats.core.source import Source
from guiapp.formats.tables.grid import Block, Grid, Row, blocks_of, trimmed
from guiapp.formats.tables.packed import pack

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
ARROW = "arrow"  # a -> b, a -- b or a-b
LIST = "list"  # a: b, c
FORMULA = re.compile(r"'*[-=+@]")  # a spreadsheet would run such text, so it is written behind an apostrophe
ARROWS = re.compile(r"-+>|=>|→|--+|–|(?<=\s)-(?=\s)")
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
# By whether comments are expected. Beside names like #python, a mark and a blank still make one.
REMARK = {True: re.compile(r"\s*(?:[#%]|//)"), False: re.compile(r"\s*(?:[#%]+|//)(?:\s|$)")}
_DESCRIPTION = re.compile(r"(sym|asym|bip)\b|(?:un)?directed\b")  # as KONECT and SNAP give it in a comment
_MARKDOWN_RULE = re.compile(r"[ |:]*---[- |:]*")
SAMPLE_LINES = 200
_SPREAD_OVER = 4_000_000  # characters; no more than a preview reads, so that it guesses the same

Lines = Iterable[tuple[int, str]]


class Delimited(Grid):
    def __init__(self, source: Source, separator: str, comments: bool, top: int, fit: float) -> None:
        """``top`` is the first line that may hold cells."""
        self.source, self.separator, self.comments, self._top, self.fit = source, separator, comments, top, fit
        self.skipped_remarks: set[str] = set()
        self._is_remark = REMARK[comments].match
        self.likely_kind = "adjacency" if separator == LIST or source.extension == ".adjlist" else None
        self.likely_decimal = "comma" if separator == ";" else "point"
        lines = [line for _, line in islice(source.lines(), SAMPLE_LINES) if line.strip()]
        self.remarks = [_remark_words(line) for line in takewhile(self._is_remark, lines)]
        for said in filter(None, (_DESCRIPTION.match(" ".join(words).lower()) for words in self.remarks)):
            self.likely_kind = "membership" if said[0] == "bip" else "edges"
            self.directed, self.ends_first = said[0] in ("asym", "directed"), bool(said[1])
        if separator == ARROW:
            self.directed = any(re.search("[>→]", line) for line in lines if not self._is_remark(line)) or None

    def choices(self) -> dict[str, Any]:
        separator = next((name for name, mark in SEPARATORS.items() if mark == self.separator), self.separator)
        return {"encoding": self.source.encoding, "separator": separator, "comments": self.comments}

    def may_have(self, rows: int) -> bool:
        lines = self.source.text.count("\n")
        return rows <= lines <= 2 * rows + 100

    def rows(self, first_line: int = 1) -> Iterator[Row]:
        return self._rows(self.source.lines(max(first_line, self._top)))

    def _further(self, count: int) -> Iterator[Row]:
        """Evenly spread, since a sorted list shows few of its nodes at the top."""
        text, line = self.source.text, self.head[-1].line + 1
        start = self.source.offset_of(line)
        end = min(len(text), max(_SPREAD_OVER, 2 * start))
        step = max((end - start) // count, 1) if text.count("\n", start, end) > count else 1
        while start < end:
            stop = text.find("\n", start) + 1 or len(text)
            if not text.count('"', start, stop) % 2:
                yield from self._rows([(line, text[start:stop].removesuffix("\n"))])
            following = max(text.find("\n", start + step - 1) + 1 or len(text), stop)
            start, line = following, line + text.count("\n", start, following)

    def _rows(self, lines: Lines) -> Iterator[Row]:
        for line, cells in _split(lines, self.separator, self._skips):
            limits.ROW.check(len(cells), line)
            if self.separator == " " and self.comments and "#" in cells[2:]:
                del cells[cells.index("#", 2) :]
            if cells := trimmed(list(map(_tidy, cells))):
                yield Row(line, cells)

    def _skips(self, line: str) -> bool:
        if not self._is_remark(line):
            return self.separator == "|" and bool(_MARKDOWN_RULE.fullmatch(line))
        if len(self.skipped_remarks) < 2 and not REMARK[False].match(line) and self.separator in line.strip():
            self.skipped_remarks.add(line)
        return True

    def blocks(self, first_line: int, width: int) -> Iterator[Block]:
        for line, text in self.source.blocks(max(first_line, self._top)):
            columns = pack(text.rstrip("\n"), self.separator, width) if self.separator in set(",;\t ") else None
            if columns:
                yield Block(range(line, line + len(columns[0])), columns)
            elif '"' in text:  # a quoted cell may run on into the next block
                yield from super().blocks(line, width)
                return
            else:
                yield from blocks_of(self._rows(enumerate(text.split("\n"), line)), width)


def _remark_words(line: str) -> list[str]:
    return [word.strip() for word in re.split("[,;\t]" if re.search("[,;\t]", line) else " +", line.strip("#%/ \t"))]


def _tidy(cell: str) -> str:
    cell = cell.strip().replace("\xa0", " ")
    return cell[1:] if cell[:1] == "'" and FORMULA.match(cell) else cell


def _split(lines: Lines, separator: str, skips: Callable[[str], bool]) -> Iterator[tuple[int, list[str]]]:
    lines = iter(lines)
    for number, line in lines:
        if not line or skips(line):
            continue
        if separator == ARROW:
            cells = ARROWS.split(line) if ARROWS.search(line) else line.split("-")
            yield number, [cell.strip(' \t";') for cell in cells]
        elif separator == LIST:
            name, _, rest = line.partition(":")
            yield number, [name, *rest.split("," if "," in rest else None)]
        elif '"' not in line:
            yield number, line.split(None if separator == " " else separator)
        elif separator == " ":
            yield number, [bare or inside.replace('""', '"') for inside, bare in _WORD.findall(line)]
        else:
            yield number, _quoted_cells(number, line, lines, separator)


def _quoted_cells(number: int, line: str, rest: Iterator[tuple[int, str]], separator: str) -> list[str]:
    def record() -> Iterator[str]:
        yield line + "\n"
        for _, more in rest:  # asked for only while a quote is open
            yield more + "\n"
        raise ParseError("a quote opens here and is never closed.", number)

    try:
        return next(csv.reader(record(), delimiter=separator, skipinitialspace=True))
    except csv.Error:
        raise ParseError("a quote opens here and does not close within 131,072 characters.", number) from None
