"""How the columns of a list share a narrow panel, so that it never scrolls sideways."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from guiapp.model import Column
from guiapp.model.arrays import is_quantity
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.picture.number_format import NumberFormat

_SWATCH, _NARROWEST_TEXT = 16, 112  # pixels
_BRIEF_DIGITS = 4

Width = Callable[[Iterable[str]], int]  # of the widest text, with a cell's margins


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

    columns: Sequence[Cells] = ()
    second_line: Cells | None = None  # runs under all the columns
    folded: bool = False  # the first column's texts are set in two lines

    def needed(self, lines: Sequence[int], width: Width) -> list[int]:
        def of(cells: Cells) -> int:
            texts = (part for line in lines for part in cells.text(line).split("\n"))
            return max(width(texts) + _SWATCH * bool(cells.colour), width(cells.title.split("\n")) - 2)

        return list(map(of, self.columns))

    def shares(self, needed: Sequence[int], room: int) -> list[int]:
        """Numbers get the room that they need, and text shares what is left."""
        widths = list(needed)
        flexible = sorted((n for n, cells in enumerate(self.columns) if not cells.numeric), key=widths.__getitem__)
        for left, place in zip(range(len(flexible), 0, -1), flexible, strict=True):
            share = (room - sum(widths) + sum(widths[n] for n in flexible[-left:])) // left
            widths[place] = share if left == 1 else min(share, widths[place])
        return widths


def arranged(wish: Arrangement, lines: Sequence[int], width: Width, room: int) -> Arrangement:
    """The first arrangement that shows these lines whole, or else the first that cuts only long texts short."""
    tried = [(each, each.needed(lines, width)) for each in _ever_narrower(wish)]

    def fits(each: Arrangement, needed: list[int], longest: int) -> bool:
        sizes = zip(each.columns, needed, strict=True)
        return sum(size if cells.numeric else min(size, longest) for cells, size in sizes) <= room

    complete = [(each, needed) for each, needed in tried if len(each.columns) == len(wish.columns)]
    whole = (each for each, needed in complete if fits(each, needed, room))
    cut_short = (
        each for each, needed in [complete[-1], *tried[len(complete) :]] if fits(each, needed, _NARROWEST_TEXT)
    )
    return next(whole, None) or next(cut_short, tried[-1][0])


def _ever_narrower(wish: Arrangement) -> Iterator[Arrangement]:
    """Titles are wrapped, decimals dropped, names folded, and at last columns move to the second line."""
    yield wish
    wrapped = [replace(cells, title=_in_two_lines(cells.title)) if cells.numeric else cells for cells in wish.columns]
    brief = [replace(cells, text=cells.brief or cells.text) for cells in wrapped]
    yield from (replace(wish, columns=columns) for columns in (wrapped, brief))
    if wrapped and not (wrapped[0].numeric or wrapped[0].colour or wish.second_line):
        folded = replace(wrapped[0], text=lambda line: _in_two_lines(wrapped[0].text(line)))
        yield from (Arrangement([folded, *columns[1:]], folded=True) for columns in (wrapped, brief))
    for kept in range(len(brief) - 1, 1, -1):
        yield Arrangement(brief[:kept], _in_one_line(brief[kept:], wish.second_line))


def _in_one_line(columns: Sequence[Cells], last: Cells | None) -> Cells:
    def text(line: int) -> str:
        parts = [f"{' '.join(cells.title.split())} {value}" for cells in columns if (value := cells.text(line))]
        return " · ".join(filter(None, [*parts, last and last.text(line)]))

    return Cells("", text)


def _in_two_lines(text: str) -> str:
    """A link is broken between its ends, and anything else at the blank nearest to its middle."""
    breaks = [at for at, letter in enumerate(text) if letter in "–→"]
    breaks = breaks or [at for at, letter in enumerate(text) if letter == " "]
    cut = min(breaks, key=lambda at: abs(2 * at - len(text)), default=None)
    return text if cut is None else f"{text[: cut + 1].rstrip()}\n{text[cut + 1 :].lstrip()}"


def _yes_or_no(flag: bool) -> str:
    return "yes" if flag else "no"
