"""A table's shape: where it starts, what it holds and which column is which. Choices outrank guesses."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import islice

from guiapp.formats.choices import NONE, Choices
from guiapp.formats.export import distinct
from guiapp.formats.faults import Fault, quoted
from guiapp.formats.tables import headers, kinds
from guiapp.formats.tables.grid import Grid, Row, head_of
from guiapp.formats.values import MISSING, is_count, is_number
from guiapp.model import counted

DIRECTIONS = {"directed": 1, "undirected": 0, "mutual": 0, "": -1}
_MOST_TITLE_ROWS = 15
_KIND_TITLES = {
    "adjacency": "an adjacency list (a node and its neighbours a row)",
    "matrix": "an adjacency matrix",
    "distances": "a matrix of distances, so set weights to length",
    "membership": "a table of memberships",
}


@dataclass
class Shape:
    kind: str
    skip: int  # lines above the table
    header: list[str] | None
    body: list[Row]  # its first rows
    pairs: bool = False  # a row is an edge
    recognised: bool = False  # by its header or its form, and not for want of anything better
    remarked: bool = False  # the header is a comment
    directed: bool | None = None  # as the file says
    size: int = 0  # the number of nodes that a size line gives
    titles: list[str] = field(default_factory=list)
    source: int = 0
    target: int = 1
    weight: int | None = None
    direction: int | None = None  # the column that says Directed or Undirected
    notes: list[str] = field(default_factory=list)

    def cells(self, column: int) -> list[str]:
        return [row.cells[column] for row in self.body if column < len(row.cells) and row.cells[column]]

    def is_numeric(self, column: int) -> bool:
        cells = [cell for cell in self.cells(column) if cell.lower() not in MISSING]
        return sum(map(is_number, cells)) > len(cells) / 2


def find_shape(grid: Grid, choices: Choices) -> Shape:
    head = grid.head if choices.skip is None else head_of(grid.rows(choices.skip + 1))
    if not head:
        raise Fault("it has no rows, apart from any comments.")
    complete = next(islice(grid.rows(head[0].line), len(head), None), None) is None
    kind = choices.kind or grid.likely_kind
    size, top = None, 0
    if kind in (None, "edges") and not (choices.skip is None and choices.header is False):
        from_size = head if choices.skip is None else head_of(grid.rows(max(choices.skip, 1)))
        size = _size_line(grid, from_size) if choices.skip in (None, from_size[0].line) else None
    if choices.skip is None and choices.header is not False:
        top = 1 if size is not None else _title_rows(head, complete)
    rows = [row.cells for row in head[top:]]
    guessed, header = _recognise(rows, complete) or (None, False)
    recognised = guessed is not None
    if choices.header is not None and header != choices.header:
        guessed, header = None, choices.header
    if kind is None and (choices.source_column or choices.target_column) and guessed != "membership":
        guessed = "edges"
    kind = kind or guessed or ("adjacency" if not header and kinds.is_adjacency(rows) else "edges")
    pairs = kind == "edges" or (kind == "membership" and _holds_pairs(rows))
    if choices.header is None and not header:
        header = _names_chosen_column(rows[0], choices) if pairs else kind != "adjacency" and _has_labels(rows[0])
    skip = head[top - 1].line if top else choices.skip or 0
    shape = Shape(kind, skip, rows[0] if header else None, head[top + header :], pairs, recognised, size=size or 0)
    if top and size is not None:
        shape.notes.append(f"Read line {head[0].line} as the network's size; set skip to 0 if it is data.")
    elif top:
        first = quoted(next(filter(None, head[0].cells)))
        shape.notes.append(f"Skipped {counted(top, 'row')} above the table, from {first}; set skip to 0 to read them.")
    _heed_remarks(shape, grid, choices)
    if shape.kind == "edges" and choices.project and not choices.kind and not _ends_overlap(shape):
        shape.kind = "membership"
    _name_columns(shape, choices)
    if shape.kind != "edges" and not choices.kind:
        shape.notes.append(f"Read the table as {_KIND_TITLES[shape.kind]}; choose kind if it is something else.")
    return shape


def _recognise(rows: kinds.Rows, complete: bool) -> tuple[str, bool] | None:
    """The kind of a table that shows it plainly, and whether it has a header."""
    if kinds.has_edge_header(rows) and not kinds.is_labelled_matrix(rows):
        return "edges" if headers.find_ends(rows[0]) else "membership", True
    if kinds.is_labelled_matrix(rows):
        return "distances" if kinds.is_distances([row[1:] for row in rows[1:]]) else "matrix", True
    for header in (False, True):
        if (kinds.is_headed_matrix if header else kinds.is_bare_matrix)(rows, complete):
            return "distances" if kinds.is_distances(rows[header:]) else "matrix", header
    if kinds.is_incidence(rows):
        return "membership", True
    return ("edges", True) if kinds.has_titles_over_numbers(rows) else None


def _title_rows(head: list[Row], complete: bool) -> int:
    rows = [row.cells for row in head]
    filled = [sum(map(bool, cells)) for cells in rows]
    usual = sorted(filled)[len(filled) // 2]
    starts = range(min(_MOST_TITLE_ROWS, len(rows)))
    if kinds.is_labelled_matrix(rows):
        return 0
    for top in starts:
        if kinds.has_edge_header(rows[top:]) and not (
            top and min(filled[:top]) >= filled[top] == usual and _is_data(rows, top)
        ):
            return top
    lone = next((top for top in starts if filled[top] > 1), 0)
    gaps = [top for top in starts[1:] if head[top].line > head[top - 1].line + 1]
    for top in (*gaps[:1], lone, 0):
        if (top == lone or not _is_data(rows, top)) and _recognise(rows[top:], complete):
            return top
    if gaps and not _is_data(rows, gaps[0]) and any(filled[top] != usual for top in range(gaps[0])):
        return gaps[0]
    if not _is_data(rows, 1) and len(rows) > 2 and all(is_number(cell) for cells in rows[1:] for cell in cells):
        return int(not is_number(rows[0][0]) and filled[0] != usual)
    return lone if all(" " in "".join(cells) for cells in rows[:lone]) and not _is_data(rows, lone) else 0


def _is_data(rows: kinds.Rows, top: int) -> bool:
    """Whether the rows above ``top`` start with numbers, or with names that come up again below."""
    below = {cell for cells in rows[top:] for cell in cells}
    return any(is_number(cells[0]) or any(cell and cell in below for cell in cells[:2]) for cells in rows[:top])


def _size_line(grid: Grid, head: list[Row]) -> int | None:
    """The node count on a first line of ``nodes edges``, ``nodes nodes edges`` or one count, if the rest agrees."""
    cells = head[0].cells
    if len(head) < 3 or len(cells) > 3 or not all(map(is_count, cells)) or len(set(cells[:-1])) > 1:
        return None
    nodes, edges = int(cells[0]), int(cells[-1])
    if len(cells) > 1 and not grid.may_have(edges):
        return None
    if len(cells) == 1 and any(len(row.cells) != len(head[1].cells) for row in head[1:]):
        return None
    names: set[str] = set()
    rows = 0
    for row in grid.rows(head[1].line):
        names.update(row.cells[:2])
        rows += 1
    highest = max((int(name) for name in names if is_count(name)), default=nodes)
    if len(cells) == 1:
        return nodes if nodes in (len(names), highest, highest + 1) else 0 if nodes == rows else None
    return nodes if rows == edges and len(names) <= nodes and highest <= nodes else None


def _holds_pairs(rows: kinds.Rows) -> bool:
    return kinds.has_edge_header(rows) or not (kinds.is_incidence(rows) or _is_wide_and_numeric(rows))


def _is_wide_and_numeric(rows: kinds.Rows) -> bool:
    cells = [cell for row in rows[1:] for cell in row[1:] if cell]
    return len(rows[0]) > 2 and all(map(is_number, cells)) and (len(rows[0]) > 4 or set(cells) <= {"0", "1"})


def _has_labels(cells: list[str]) -> bool:
    return not all(is_number(cell) or cell.lower() in kinds.BLANKS for cell in cells[1:]) or (
        not cells[0] and all(cells[1:])
    )


def _names_chosen_column(cells: list[str], choices: Choices) -> bool:
    chosen = (choices.source_column, choices.target_column, choices.weight_column)
    return any(name and not is_count(name) and name.lower() in map(str.lower, cells) for name in chosen)


def _ends_overlap(shape: Shape) -> bool:
    """Whether a name stands in both columns. Numbers may do so by chance, as person 1 and committee 1."""
    return not all(map(is_count, set(shape.cells(0)) & set(shape.cells(1))))


def _heed_remarks(shape: Shape, grid: Grid, choices: Choices) -> None:
    """KONECT and SNAP describe the network in comments, and some files comment out their header."""
    shape.directed = grid.directed
    for cells in grid.remarks:
        words = " ".join(cells).lower()
        konect = re.match(r"(sym|asym|bip)\b", words)
        if konect or re.match(r"(un)?directed\b", words):
            shape.directed = words.startswith(("asym", "directed"))
            if not choices.kind:
                shape.kind, shape.pairs = "membership" if words.startswith("bip") else "edges", True
    if grid.remarks and shape.header is None and shape.body:
        titles = grid.remarks[-1]
        if len(titles) == len(shape.body[0].cells) and headers.find_ends(titles):
            shape.header, shape.remarked = titles, True


def _width(shape: Shape) -> int:
    """Under a header, a row that is too long is a fault, unless all rows are."""
    header, rows = shape.header or [], [row.cells for row in shape.body]
    if not shape.pairs or len(header) < 2:
        return max(len(header), *map(len, rows), 2 * shape.pairs)
    width = max(len(header), min(map(len, rows), default=0))
    if width == len(header) + 1 and all(cells[0] == str(number) for number, cells in enumerate(rows, 1)):
        shape.header = ["", *header]  # R numbers the rows, and gives that column no title
    elif len(header) > 2 and all(is_count("".join(cells[len(header) - 1 :])) for cells in rows):
        return len(header)  # unquoted decimal commas
    return width


def _name_columns(shape: Shape, choices: Choices) -> None:
    width = _width(shape)
    header = shape.header or []
    shape.titles = distinct(kinds.entry([header], 0, at) or f"column {at + 1}" for at in range(width))
    if not shape.pairs:
        return
    if max(len(header), *(len(row.cells) for row in shape.body), 0) < 2:
        raise Fault(
            f"{quoted((header or shape.body[0].cells)[0])} is one cell, and an edge needs two. "
            "Choose the separator or the format.",
            shape.body[0].line if shape.body else 0,
        )
    ends = headers.find_ends(header) or headers.find_membership(header) or _likely_ends(shape)
    source, target = (
        None if choice is None else headers.chosen(shape.titles, choice)
        for choice in (choices.source_column, choices.target_column)
    )
    shape.source = source if source is not None else ends[0] if ends[0] != target else ends[1]
    shape.target = target if target is not None else ends[1] if ends[1] != shape.source else ends[0]
    if shape.source == shape.target:
        raise Fault("source_column and target_column are the same column.")
    direction = headers.find(header, ("type", "direction"), (shape.source, shape.target))
    if direction is not None and all(cell.lower() in DIRECTIONS for cell in shape.cells(direction)):
        shape.direction = direction
        if shape.cells(direction):
            shape.directed = "directed" in map(str.lower, shape.cells(direction))
    if choices.weight_column is None:
        shape.weight = _likely_weight(shape)
    elif choices.weight_column.lower() != NONE:
        shape.weight = headers.chosen(shape.titles, choices.weight_column)
    _note_columns(shape, choices)


def _likely_ends(shape: Shape) -> tuple[int, int]:
    """The first two columns, passing over empty ones, a row index, and fractions."""
    header = shape.header or []
    filled = [at for at in range(len(shape.titles)) if shape.cells(at)]
    unlikely = {
        at
        for at in filled
        if any(is_number(cell) and not cell.lstrip("-").isdecimal() for cell in shape.cells(at))
        and shape.is_numeric(at)
    }
    unlikely |= {
        at for at, title in enumerate(header) if headers.plain(title) in ("", "id", "edge", "edgeid", *headers.WEIGHTS)
    }
    ends = [at for at in filled if at not in unlikely]
    first, second, *_ = ends if len(ends) > 1 else filled if len(filled) > 1 else (0, 1)
    return first, second


def _likely_weight(shape: Shape) -> int | None:
    taken = (shape.source, shape.target)
    others = [at for at in range(len(shape.titles)) if at not in taken and shape.cells(at)]
    if shape.header is None:
        return others[0] if others and shape.is_numeric(others[0]) else None
    named = headers.find(shape.header, ("weight",), taken)
    if named is not None or shape.direction is not None:  # Gephi's layout has no other name for it
        return named
    named = headers.find(shape.header, headers.WEIGHTS, taken)
    if named is None and len(others) == 1 and others[0] > max(taken):
        named = None if headers.TIMES.search(headers.plain(shape.titles[others[0]])) else others[0]
    return named if named is not None and shape.is_numeric(named) else None


def _note_columns(shape: Shape, choices: Choices) -> None:
    if shape.header and not headers.find_ends(shape.header) and not (choices.source_column and choices.target_column):
        shape.notes.append(
            f"Read the first row as a header, with edges from {quoted(shape.titles[shape.source])} to "
            f"{quoted(shape.titles[shape.target])}; choose header, source_column or target_column otherwise."
        )
    if shape.header is None and choices.header is None and len(shape.body) > 1:
        rows = [row.cells for row in shape.body]
        if not kinds.entry(rows, 0, shape.source).isdecimal() and not _is_data(rows, 1):
            shape.notes.append(
                f"Read line {shape.body[0].line} as an edge; set header to true if it names the columns."
            )
