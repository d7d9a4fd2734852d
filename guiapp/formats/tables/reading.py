"""A grid and its shape into the draft."""

from __future__ import annotations

import unicodedata
from itertools import islice

from guiapp.formats.draft import Draft
from guiapp.formats.faults import quoted
from guiapp.formats.tables.edge_rows import read_adjacency, read_edges, read_memberships
from guiapp.formats.tables.grid import Grid
from guiapp.formats.tables.matrices import read_matrix
from guiapp.formats.tables.shape import Shape
from guiapp.model import listed

_NAMES_COMPARED = 20_000  # longer lists are not typed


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
    _note_lookalikes(draft)
    if not draft.index:
        draft.notes.append(f"There is nothing below the header {quoted(', '.join(shape.header or ()))}.")


def _note_lookalikes(draft: Draft) -> None:
    """Typed names often differ by a slip. They stay apart, since ids are text, but the report points them out."""
    seen: dict[str, str] = {}
    pairs = []
    for name in islice(draft.index, _NAMES_COMPARED):
        other = seen.setdefault(unicodedata.normalize("NFKC", name).casefold().removesuffix(".0").rstrip("."), name)
        if other != name:
            pairs.append(f"{quoted(other)} / {quoted(name)}")
    if pairs:
        draft.notes.append(f"These names look alike but are different nodes: {listed(pairs)}.")
