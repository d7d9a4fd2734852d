"""A grid and its shape into the draft."""

from __future__ import annotations

from guiapp.formats.draft import Draft
from guiapp.formats.faults import quoted
from guiapp.formats.tables.edge_rows import read_adjacency, read_edges, read_memberships
from guiapp.formats.tables.grid import Grid
from guiapp.formats.tables.matrices import read_matrix
from guiapp.formats.tables.shape import Shape


def read_table(grid: Grid, shape: Shape, draft: Draft) -> None:
    draft.notes += shape.notes
    draft.style.likely = grid.likely_decimal
    draft.directed = False if shape.kind == "membership" else shape.directed
    if shape.pairs:
        draft.edge_values.untyped = True
        (read_edges if shape.kind == "edges" else read_memberships)(grid, shape, draft)
    elif shape.kind == "adjacency":
        read_adjacency(grid, shape, draft)
    else:
        read_matrix(grid, shape, draft)
    if not draft.index:
        draft.notes.append(f"There is nothing below the header {quoted(', '.join(shape.header or ()))}.")
