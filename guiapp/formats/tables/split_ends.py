"""Tables that hold both ends in one cell, as Cytoscape's ``TP53 (pp) MDM2`` does."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Any

from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.tables.grid import Grid, Row, entry

_JOINT = re.compile(r" \([^()]{1,100}\) | ?(?:-{1,2}>|→) ?| ?-- ?")


class SplitEnds(Grid):
    """Another grid, with the two parts of one column as two more columns."""

    def __init__(self, grid: Grid, column: int, width: int) -> None:
        self._grid, self._column, self._width = grid, column, width
        self.source, self.sheets, self.likely_decimal = grid.source, grid.sheets, grid.likely_decimal
        self.fit = grid.fit - 1  # columns that hold the ends already are better
        self.directed = any(">" in (cell := entry([row.cells], 0, column)) or "→" in cell for row in grid.head) or None

    def choices(self) -> dict[str, Any]:
        return self._grid.choices()

    def rows(self, first_line: int = 1) -> Iterator[Row]:
        for line, cells in self._grid.rows(first_line):
            whole = entry([cells], 0, self._column)
            parts = _parts(whole)
            if whole and not parts and line > self._grid.head[0].line:
                raise ParseError(f"expected both ends of an edge, as in the rows above, not {quoted(whole)}.", line)
            padding = [""] * (self._width - len(cells))
            yield Row(line, [*cells, *padding, *(parts or [f"{whole} 1", f"{whole} 2"] * bool(whole))])


def _parts(cell: str) -> list[str]:
    parts = [part.strip() for part in _JOINT.split(cell)]
    return parts if len(parts) == 2 and all(parts) else []


def with_split_ends(grids: Sequence[Grid]) -> list[Grid]:
    """These grids, and one more if every row of the likeliest has both ends in some column."""
    rows = [row.cells for row in grids[0].head]
    width = max(map(len, rows), default=0)
    joined = (at for at in range(min(width, 50)) if all(_parts(entry([cells], 0, at)) for cells in rows[1:]))
    column = next(joined, None) if len(rows) > 1 else None
    return [*grids, *([] if column is None else [SplitEnds(grids[0], column, width)])]
