"""Rows of text cells, wherever they come from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.source import Source

_HEAD_ROWS = 200
_HEAD_CELLS = 100_000
_BLOCK_ROWS = 4096
SPREAD_ROWS = 800


class Row(NamedTuple):
    line: int
    cells: list[str]  # trimmed, with no empty cells at the end


class Block(NamedTuple):
    lines: Sequence[int]
    columns: Sequence[Sequence[str]]


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def entry(rows: Sequence[Sequence[str]], row: int, column: int) -> str:
    return rows[row][column] if row < len(rows) and column < len(rows[row]) else ""


def head_of(rows: Iterable[Row]) -> list[Row]:
    head, cells = [], 0
    for row in islice(rows, _HEAD_ROWS):
        head.append(row)
        cells += len(row.cells)
        if cells > _HEAD_CELLS and len(head) > 5:
            break
    return head


def blocks_of(rows: Iterator[Row], width: int) -> Iterator[Block]:
    while batch := list(islice(rows, _BLOCK_ROWS)):
        for line, cells in batch:
            if len(cells) > width:
                raise ParseError(
                    f"the table has {width} columns, but this row goes on with {quoted(cells[width])}. "
                    "Quote any cell that holds the separator, or choose another separator or kind.",
                    line,
                )
            cells += [""] * (width - len(cells))
        yield Block([row.line for row in batch], list(zip(*(row.cells for row in batch), strict=True)))


class Grid(ABC):
    source: Source
    remarks: Sequence[list[str]] = ()  # the words of the comments above the first row
    skipped_remarks: set[str] | frozenset[str] = frozenset()  # comments met so far that could be rows
    sheets: Sequence[str] = ()
    directed: bool | None = None  # as a comment or arrows between the cells say
    ends_first = False  # a comment says that the first two columns are the ends
    likely_kind: str | None = None
    likely_decimal = "point"
    fit = 0.0  # points for this way of cutting the file into cells
    prose = 0.0  # the share of lines that are sentences, settings or code
    fault: ParseError | None = None  # what cut the head short

    @abstractmethod
    def choices(self) -> dict[str, Any]:
        """The choices in force that gave these cells."""

    @abstractmethod
    def rows(self, first_line: int = 1) -> Iterator[Row]:
        """The rows that hold anything."""

    def blocks(self, first_line: int, width: int) -> Iterator[Block]:
        """The same rows, many at a time and by column."""
        return blocks_of(self.rows(first_line), width)

    def may_have(self, rows: int) -> bool:
        """A quick test that spares counting the rows of a long file."""
        return True

    @cached_property
    def head(self) -> list[Row]:
        """The first rows, below any that are skipped by choice."""
        return head_of(self._until_a_fault(self.rows((self.source.choices.skip or 0) + 1)))

    @cached_property
    def spread(self) -> list[Row]:
        """Some of the rows below the head; none only if there are none."""
        if not self.head or self.fault:
            return []
        most = max(min(SPREAD_ROWS, _HEAD_CELLS // max(len(row.cells) for row in self.head)), 1)
        return list(islice(self._until_a_fault(self._further(most)), most))

    def _further(self, count: int) -> Iterator[Row]:
        return self.rows(self.head[-1].line + 1)

    def _until_a_fault(self, rows: Iterator[Row]) -> Iterator[Row]:
        """A fault is the reader's to report. It must not make a worse way of cutting the file win."""
        try:
            yield from rows
        except ParseError as fault:
            self.fault = fault
