"""Rows at the top and the foot of a table that speak of its columns, and hold no node or edge: units and totals."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterator, Sequence

from guiapp.formats.core.number_style import NumberStyle
from guiapp.formats.tables import headers
from guiapp.formats.tables.grid import Block, Grid, Row
from guiapp.formats.tables.profiles import Profile, Sort, sort_of
from guiapp.model.numerals import NotANumber, is_number

_NO_NAME = re.compile(r"\W*|\(.*\)|\[.*\]")


def blocks_within_margins(
    grid: Grid, body: Sequence[Row], width: int, profiles: Sequence[Profile], keys: Collection[int], notes: list[str]
) -> Iterator[Block]:
    """The rows of the table that ``body`` samples. ``keys`` are the columns that name nodes.

    Without ``profiles``, no row is taken for units.
    """
    if len(body) > 2 and _holds_units(body[0].cells, profiles, keys):
        notes.append(f"Skipped the row of units on line {body[0].line}.")
        body = body[1:]
    return grid.blocks(body[0].line, width) if body else iter(())


def _holds_units(cells: list[str], profiles: Sequence[Profile], keys: Collection[int]) -> bool:
    """Words above the numbers, and no number at all. Beside names it takes several, and names that do not recur."""
    columns = list(enumerate(zip(cells, profiles, strict=False)))
    units = [cell for at, (cell, column) in columns if cell and column.numeric and at not in keys]
    names = [cell for at, (cell, column) in columns if at in keys and _is_a_name(cell, column)]
    mentions = sum(column.counts[name] for at, (_, column) in columns if at in keys for name in names)
    telling = sum(sort_of(cell) is Sort.TEXT for cell in units) > 1 and mentions <= len(names) if names else bool(units)
    return telling and not any(map(is_number, cells))


def _is_a_name(cell: str, column: Profile) -> bool:
    """A dash or [id] is none, unless other names are like it, as (0, 1) is in a grid."""
    return bool(cell) and (not _NO_NAME.fullmatch(cell) or any(map(_NO_NAME.fullmatch, column.counts.keys() - {cell})))


def says_total(cells: Sequence[str]) -> bool:
    """Whether the row's only word is one like Total."""
    words = {cell for cell in cells if cell and not is_number(cell.partition(" ")[0].strip("$€£%"))}
    return len(words) == 1 and bool(headers.TOTAL.fullmatch(words.pop().removeprefix("Sub")))


def adds_up(cells: Sequence[str], grid: Grid, blocks: Iterator[Block], keys: Collection[int]) -> bool:
    """Whether the figures of the last row of these blocks are the sums of those above, whatever it calls itself.

    Beside a name that may be a node's, a sum of few or small numbers is too likely to be chance.
    """
    figures: dict[int, list[str]] = {at: [] for at, cell in enumerate(cells) if at not in keys and is_number(cell)}
    names = [word for key in keys for word in re.findall(r"\w+", cells[key])]
    plain = not names or any(map(headers.TOTAL.fullmatch, names))
    if not figures or not (plain or all(map(str.isalpha, names))):
        return False
    for block in blocks:
        for at, column in figures.items():
            column += block.columns[at]
    try:
        columns = [NumberStyle(grid.source, grid.likely_decimal).numbers(column) for column in figures.values()]
    except NotANumber:
        return False
    sums = [(numbers[:-1][abs(numbers[:-1]) > 0], numbers[-1]) for numbers in columns]
    telling = any(len(terms) > 1 if plain else len(terms) > 2 and total > 2 * len(terms) for terms, total in sums)
    return telling and all(math.isclose(terms.sum(), total) for terms, total in sums)
