"""What the cells of one column are like."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from enum import Enum
from functools import lru_cache
from itertools import zip_longest

from guiapp.formats.tables.grid import Row
from guiapp.model.numerals import FLAGS, MISSING, is_number

PROFILED = 60  # columns
WHOLE = re.compile(r"(-?\d{1,40})(?:[.,]0)?")
_DATE = re.compile(r"(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/. ])(?:\d\d?|[^\W\d]{3,9})\2\d{2,4}|\d\d?:\d\d)(?:\b|T)")
_STAMP = re.compile(r"[6-9]\d{8}|1\d{9}(?:\d{3}){0,3}(?:\.\d+)?|(?:19|20)\d\d(?:[01]\d[0-3]\d(?:\d{4}|\d{6})?)?")
_LISTED = re.compile(r"[^;|, ][^;|,]*")  # a cell may list several names

Sort = Enum("Sort", "MISSING TEXT FLAG DATE WHOLE FRACTION")
NUMBERS = (Sort.WHOLE, Sort.FRACTION)
FIGURES = (*NUMBERS, Sort.DATE)


@lru_cache(1 << 15)
def sort_of(cell: str) -> Sort:
    if cell.lower() in MISSING:
        return Sort.MISSING
    if WHOLE.fullmatch(cell):
        return Sort.WHOLE
    if _DATE.match(cell):
        return Sort.DATE
    return Sort.FRACTION if is_number(cell) else Sort.FLAG if cell.lower() in FLAGS else Sort.TEXT


class Profile:
    def __init__(self, cells: Sequence[str], lines: int) -> None:
        """``cells`` are a sample of a column that runs over this many lines."""
        spelt = {cell: whole[1] if (whole := WHOLE.fullmatch(cell)) else cell for cell in set(cells)}
        self.cells = ["" if sort_of(cell) is Sort.MISSING else spelt[cell] for cell in cells]
        self.counts = Counter(filter(None, self.cells))
        self.filled = self.counts.total()
        tally = Counter(map(sort_of, self.counts.elements()))
        self.numeric = tally[Sort.WHOLE] + tally[Sort.FRACTION] > self.filled / 2
        commonest = max(tally, key=tally.__getitem__, default=Sort.MISSING)
        self.sort = (Sort.FRACTION if tally[Sort.FRACTION] else Sort.WHOLE) if self.numeric else commonest
        self.names = Counter(_LISTED.findall(";".join(self.cells))) if self.sort is Sort.TEXT else self.counts
        wholes = [int(cell) for cell in self.counts if sort_of(cell) is Sort.WHOLE]
        self.highest = max(map(abs, wholes), default=0)
        self.unique = len(self.counts) == self.filled > 1
        # A row number never repeats, and spans as many numbers as there are rows.
        self.serial = self.unique and len(wholes) == len(cells) and max(wholes) - min(wholes) < lines
        self.timed = self.sort is Sort.DATE or (self.numeric and all(map(_STAMP.fullmatch, self.counts)))
        # From 0 to 1: how far the column is a few repeated values.
        self.few = max(0.0, 1 - 1.5 * math.log(len(self.counts), self.filled)) if self.filled > 1 else 0.0
        # Points against its holding the names of nodes.
        by_sort = {Sort.DATE: 6, Sort.FRACTION: 4, Sort.FLAG: 4}.get(self.sort, 0)
        by_repeats = min(self.filled / 5, 2.5 if self.serial else 0.5) if self.unique else 0
        self.unlike_an_end = max(by_sort, 2.5 * self.timed) + by_repeats + 2 * self.few * min(self.filled / 10, 1)


def profiles_of(rows: Sequence[Row], least: int) -> list[Profile]:
    """Of the first columns; at least ``least`` of them, even if the rows are shorter."""
    columns = list(zip_longest(*(row.cells[:PROFILED] for row in rows), fillvalue=""))
    columns += [("",) * len(rows)] * (min(least, PROFILED) - len(columns))
    return [Profile(cells, rows[-1].line - rows[0].line + 1 if rows else 0) for cells in columns]
