"""Where a table of nodes starts, and which columns hold the ids, the labels and the coordinates."""

from __future__ import annotations

from collections.abc import Set
from typing import NamedTuple

from guiapp.formats.core.choices import NONE, Choices
from guiapp.formats.core.errors import ParseError
from guiapp.formats.core.export import distinct
from guiapp.formats.tables import coordinates, headers
from guiapp.formats.tables.cell_forms import NO_NODE
from guiapp.formats.tables.grid import Grid, Row, entry
from guiapp.formats.tables.profiles import NUMBERS, WHOLE, Profile, Sort, profiles_of, sort_of


class NodeColumns(NamedTuple):
    grid: Grid
    top: int  # rows above the table
    headed: bool
    titles: list[str]
    body: list[Row]  # a sample
    profiles: list[Profile]
    key: int
    label: int | None
    axes: coordinates.Axes | None
    score: float  # for comparing sheets and separators


def find_node_columns(grid: Grid, known: Set[str], choices: Choices) -> NodeColumns:
    """``known`` names of nodes are the evidence for the column of ids, and for the header."""
    if not grid.head:
        raise grid.fault or ParseError("it has no rows, apart from any comments.")
    rows = [*grid.head, *grid.spread]
    top = _top([row.cells for row in grid.head], known)
    first, below = rows[top].cells, profiles_of(rows[top + 1 :], len(rows[top].cells))
    if len(below) == len(first) + 1 and below[0].unique and all(len(row.cells) > len(first) for row in rows[top + 1 :]):
        first = ["", *first]  # R gives no title to the names of the rows
    key = _key(first, profiles_of(rows[top:], 1), known)
    headed = _is_header(first, below, key, known) if choices.node_header is None else choices.node_header
    body = rows[top + headed :]
    profiles = profiles_of(body, len(first))
    width = len(first) if headed else max(len(row.cells) for row in body)
    titles = distinct(entry([first * headed], 0, at) or f"column {at + 1}" for at in range(width))
    key = headers.chosen(titles, choices.key_column) if choices.key_column else min(key, width - 1)
    blank = [at for at, column in enumerate(profiles) if not column.filled]  # Gephi writes Label even so
    words = [title if title.isalpha() else "" for title in titles]
    found_labels = (headers.find(words, ("label", "name"), taken) for taken in ((key, *blank), (key,)))
    label = next((at for at in found_labels if at is not None), None)
    if choices.label_column:
        none = choices.label_column.lower() == NONE
        label = None if none else headers.chosen(titles, choices.label_column)
    axes = coordinates.find_axes(titles, profiles, headed, choices)
    found = len(profiles[key].counts.keys() & known) if key < len(profiles) else 0
    edges = headers.names_ends(titles, 5.5)
    score = grid.fit + 4 * bool(found) + (1 - edges) * found / max(len(body), len(known), 1)
    return NodeColumns(grid, top, headed, titles, body, profiles, key, label, axes, score)


def _top(rows: list[list[str]], known: Set[str]) -> int:
    """The first row that is as full as those below it; or the last such above the nodes, if it has a title for ids."""
    filled = [sum(map(bool, cells)) for cells in rows]
    usual = sorted(filled)[len(filled) // 2]
    nodes = next((top for top, cells in enumerate(rows) if not known.isdisjoint(cells)), len(rows))
    tops = range(min(nodes + 1, len(rows), headers.MOST_ROWS_ABOVE))
    titled = [top for top in tops if headers.find(rows[top], headers.IDS) is not None and filled[top] >= usual - 1]
    full = (top for top in tops if filled[top] >= max(usual - 1, min(usual, 2)))
    return max(titled, key=filled.__getitem__) if titled else next(full, tops[-1])


def _key(first: list[str], profiles: list[Profile], known: Set[str]) -> int:
    """The column that names most nodes. Small numbers match by chance, so a title for ids counts double."""
    titled = headers.find(first, headers.IDS)
    if first[:2] == ["id", "label"] and known <= {*profiles[0].counts, *NO_NODE}:
        return 0

    def merit(at: int) -> tuple[float, bool, bool]:
        title, names = headers.plain(entry([first], 0, at)), profiles[at].counts
        found = len(names.keys() & known) * (2 if at == titled else 1)
        return found * len(names) / max(profiles[at].filled, 1), at == titled, bool(title)

    return max(range(len(profiles)), key=merit)


def _is_header(first: list[str], below: list[Profile], key: int, known: Set[str]) -> bool:
    name = entry([first], 0, key)
    if headers.find(first, headers.IDS) is not None:
        return True
    sorts = [(sort_of(cell), column.sort) for cell, column in zip(first, below, strict=False)]
    if any(above is Sort.TEXT and sort in NUMBERS for above, sort in sorts):
        return name not in known or all(above not in NUMBERS for above, _ in sorts)
    recurs = any(cell in column.counts for cell, column in zip(first, below, strict=False))
    return not (name in known or WHOLE.fullmatch(name) or recurs or (Sort.FRACTION, Sort.FRACTION) in sorts)
