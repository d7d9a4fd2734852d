"""How the columns of a list share a narrow panel, so that it never scrolls sideways."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from heapq import nlargest

from guiapp.model import Column
from guiapp.model.arrays import is_quantity
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.picture.number_format import NumberFormat

_SWATCH, _NARROWEST_TEXT = 16, 112  # pixels
_BRIEF_DIGITS = 4
_LONGEST_MEASURED = 8  # texts of a column


@dataclass(frozen=True)
class Cells:
    """One column of a list, by line."""

    title: str
    text: Callable[[int], str]
    numeric: bool = False
    colour: Callable[[int], int | None] | None = None  # of a swatch before the text
    edit: Callable[[int, str], None] | None = None
    brief: Callable[[int], str] | None = None  # with fewer decimals

    @classmethod
    def of(cls, title: str, column: Column) -> Cells:
        if not is_quantity(column):
            text = _yes_or_no if column.dtype == bool else cell_text
            return cls(title, lambda line: text(column[line]))
        # These are results, never years or codes, so they have the commas that the sentence gives them.
        formats = (NumberFormat.of(column), NumberFormat.of(column, _BRIEF_DIGITS))
        full, brief = (NumberFormat(",.0f" if each.spec == "d" else "," + each.spec.lstrip(",")) for each in formats)
        return cls(title, lambda line: full(column[line]), True, brief=lambda line: brief(column[line]))


@dataclass(frozen=True)
class Arrangement:
    """A list's cells as they are shown."""

    columns: tuple[Cells, ...] = ()
    second_line: Cells | None = None  # runs under all the columns
    folded: bool = False  # the first column's texts are set in two lines


class Fitter:
    """Measures each column once, and only for the arrangements that it has to try."""

    def __init__(self, lines: Sequence[int], width: Callable[[str], int]) -> None:
        """``width`` includes a cell's margins."""
        self._lines, self._width = lines, width
        self._needed = cache(self._measure)
        self._ever_narrower = cache(lambda wish: list(_ever_narrower(wish)))

    def arranged(self, wish: Arrangement, room: int) -> Arrangement:
        """The first arrangement that shows the lines whole, or else the first that cuts only long texts short."""

        def fits(each: Arrangement, longest: int) -> bool:
            sizes = ((cells.numeric, self._needed(cells)) for cells in each.columns)
            return sum(size if numeric else min(size, longest) for numeric, size in sizes) <= room

        tried = self._ever_narrower(wish)
        complete = [each for each in tried if len(each.columns) == len(wish.columns)]
        whole = (each for each in complete if fits(each, room))
        cut_short = (each for each in tried[len(complete) - 1 :] if fits(each, _NARROWEST_TEXT))
        return next(whole, None) or next(cut_short, tried[-1])

    def widths(self, columns: Sequence[Cells], room: int) -> list[int]:
        """Numbers get the room that they need, and text shares what is left."""
        widths = list(map(self._needed, columns))
        flexible = sorted((n for n, cells in enumerate(columns) if not cells.numeric), key=widths.__getitem__)
        for left, place in zip(range(len(flexible), 0, -1), flexible, strict=True):
            share = (room - sum(widths) + sum(widths[n] for n in flexible[-left:])) // left
            widths[place] = share if left == 1 else min(share, widths[place])
        return widths

    def _measure(self, cells: Cells) -> int:
        texts = {part for line in self._lines for part in cells.text(line).split("\n")}
        widest = max(map(self._width, nlargest(_LONGEST_MEASURED, sorted(texts), key=len)), default=0)
        return max(widest + _SWATCH * bool(cells.colour), *(self._width(part) - 2 for part in cells.title.split("\n")))


def _ever_narrower(wish: Arrangement) -> Iterator[Arrangement]:
    """Titles are wrapped, decimals dropped, names folded, and at last columns move to the second line."""
    yield wish
    wrapped = tuple(replace(each, title=_in_two_lines(each.title)) if each.numeric else each for each in wish.columns)
    brief = tuple(replace(each, text=each.brief or each.text) for each in wrapped)
    yield from (replace(wish, columns=columns) for columns in (wrapped, brief))
    if wrapped and not (wrapped[0].numeric or wrapped[0].colour or wish.second_line):
        folded = replace(wrapped[0], text=lambda line: _in_two_lines(wrapped[0].text(line)))
        yield from (Arrangement((folded, *columns[1:]), folded=True) for columns in (wrapped, brief))
    for kept in range(len(brief) - 1, 1, -1):
        yield Arrangement(brief[:kept], _in_one_line(brief[kept:], wish.second_line))


def _in_one_line(columns: Sequence[Cells], last: Cells | None) -> Cells:
    def text(line: int) -> str:
        parts = [f"{' '.join(cells.title.split())} {value}" for cells in columns if (value := cells.text(line))]
        return " · ".join(filter(None, [*parts, last.text(line) if last else ""]))

    return Cells("", text)


def _in_two_lines(text: str) -> str:
    """A link is broken between its ends, and anything else at the blank nearest to its middle."""
    breaks = [at for at, letter in enumerate(text) if letter in "–→"]
    breaks = breaks or [at for at, letter in enumerate(text) if letter == " "]
    cut = min(breaks, key=lambda at: abs(2 * at - len(text)), default=None)
    return text if cut is None else f"{text[: cut + 1].rstrip()}\n{text[cut + 1 :].lstrip()}"


def _yes_or_no(flag: bool) -> str:
    return "yes" if flag else "no"
