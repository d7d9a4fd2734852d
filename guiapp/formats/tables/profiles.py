"""What the cells of one column are like, and how well another cell would fit among them."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property, lru_cache
from itertools import zip_longest
from string import digits

from guiapp.formats.tables.grid import Row
from guiapp.model.numerals import FLAGS, MISSING, is_number

PROFILED = 60  # columns
WHOLE = re.compile(r"(-?\d{1,40})(?:[.,]0)?")
_DATE = re.compile(r"(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/. ])(?:\d\d?|[^\W\d]{3,9})\2\d{2,4}|\d\d?:\d\d)(?:\b|T)")
_STAMP = re.compile(r"[6-9]\d{8}|1\d{9}(?:\d{3}){0,3}(?:\.\d+)?|(?:19|20)\d\d(?:[01]\d[0-3]\d(?:\d{4}|\d{6})?)?")
_SEVERAL = re.compile(r"[., ](?!\d{3}[., ])\d+[., ]| \d\d?$|(?:\.\d+){3}")  # numbers, as in an IP address
_LISTED = re.compile(r"[^][;|,' ][^][;|,']*")  # a cell may list several names

Sort = IntEnum("Sort", "MISSING TEXT FLAG DATE WHOLE FRACTION")
NUMBERS = (Sort.WHOLE, Sort.FRACTION)
Class = tuple[object, ...]  # the traits that some cells have in common


@lru_cache(1 << 15)
def sort_of(cell: str) -> Sort:
    if cell.lower() in MISSING:
        return Sort.MISSING
    if WHOLE.fullmatch(cell):
        return Sort.WHOLE
    if _DATE.match(cell):
        return Sort.DATE
    decimal = is_number(cell) and not _SEVERAL.search(cell)
    return Sort.FRACTION if decimal else Sort.FLAG if cell.lower() in FLAGS else Sort.TEXT


@lru_cache(1 << 15)
def _classes(cell: str) -> list[tuple[Class, Class, float]]:
    """Each step from a class to a finer one that the cell is in, with the odds against a match there by chance."""
    steps: list[tuple[object, float]] = [(len(cell), 3), (cell, 10 ** min(len(cell), 3))] if cell else []
    if sort_of(cell) is Sort.TEXT:
        cell = next(iter(_LISTED.findall(cell)), cell)
        look = cell.islower(), cell.isupper(), cell.istitle(), "_" in cell, " " in cell
        steps = [(look, 3), (len(cell).bit_length(), 2), (len(cell), 1.5), (cell.rstrip(digits), 100), (cell, 10)]
    traits, odds = zip((sort_of(cell), 1), *steps, strict=True)
    return [(traits[:depth], traits[: depth + 1], against) for depth, against in enumerate(odds)]


class Profile:
    def __init__(self, cells: Sequence[str], lines: int) -> None:
        """``cells`` are a sample of a column that runs over this many lines."""
        spelt = {cell: whole[1] if (whole := WHOLE.fullmatch(cell)) else cell for cell in set(cells)}
        self.cells = ["" if sort_of(cell) is Sort.MISSING else spelt[cell] for cell in cells]
        self.counts = Counter(filled := [*filter(None, self.cells)])
        self.filled, self.unique = len(filled), len(self.counts) == len(filled) > 1
        sorts = Counter(map(sort_of, filled))
        self.numeric = sorts[Sort.WHOLE] + sorts[Sort.FRACTION] > len(filled) / 2
        commonest = max(sorts, key=sorts.__getitem__, default=Sort.MISSING)
        self.sort = Sort.FRACTION if self.numeric and sorts[Sort.FRACTION] else commonest
        self.names = _LISTED.findall(";".join(filled)) if self.sort is Sort.TEXT else filled
        wholes = list(map(int, filled)) if sorts[Sort.WHOLE] == len(cells) > 1 else []
        self.rising, self.highest = [] != wholes == sorted(wholes), max(map(abs, wholes), default=0)
        # A row number never repeats, and spans as many numbers as there are rows.
        self.serial = self.unique and bool(wholes) and max(wholes) - min(wholes) < lines
        self.timed = self.sort is Sort.DATE or (self.numeric and all(map(_STAMP.fullmatch, self.counts)))
        # From 0 to 1: how far the column is a few repeated values.
        self.few = max(0.0, 1 - 1.5 * math.log(len(self.counts), len(filled))) if filled[1:] else 0.0
        # Points against its holding the names of nodes. Round figures that rise are seconds.
        clock = self.timed or (self.rising and len(self.counts) > 3 and math.gcd(*wholes) % 10 == 0)
        by_sort = {Sort.DATE: 6, Sort.FRACTION: 5, Sort.FLAG: 4}.get(self.sort, 2.5 * clock)
        by_repeats = min(len(filled) / 3, 0.5 + self.serial + (self.serial and min(wholes) < 2)) * self.unique
        self.unlike_an_end = by_sort + by_repeats + 2 * self.few * min(len(filled) / 10, 1)

    @cached_property
    def _tally(self) -> tuple[Counter[Class], Counter[Class]]:
        """The cells in each class; and those alone in their part of it, which tell how often a cell is new."""
        sizes = Counter[Class]({(): len(self.names) + len(self.cells) - self.filled})
        for cell, count in (*Counter(self.names).items(), ("", len(self.cells) - self.filled)):
            for _, part, _ in _classes(cell):
                sizes[part] = sizes.get(part, 0) + count
        return sizes, Counter(part[:-1] for part in sizes if part and sizes[part] == 1)

    def likeness(self, cell: str) -> float:
        """The log of how much likelier a cell is in this column than anywhere."""
        sizes, alone = self._tally
        steps = ((odds * sizes[part], sizes[whole], alone[whole] + 0.7) for whole, part, odds in _classes(cell))
        return sum(math.log((part + new) / (whole + new)) for part, whole, new in steps)

    def kinship(self, other: Profile) -> float:
        """The likeness of all the different names in another column, or of 20. One that is new counts for little."""
        names = [*dict.fromkeys(other.names)]
        return sum(max(self.likeness(name), -0.4) for name in names[:: len(names) // 20 or 1][:20])


def profiles_of(rows: Sequence[Row], least: int) -> list[Profile]:
    """Of the first columns; at least ``least`` of them, even if the rows are shorter."""
    columns = list(zip_longest(*(row.cells[:PROFILED] for row in rows), fillvalue=""))
    columns += [("",) * len(rows)] * (min(least, PROFILED) - len(columns))
    return [Profile(cells, rows[-1].line - rows[0].line + 1 if rows else 0) for cells in columns]
