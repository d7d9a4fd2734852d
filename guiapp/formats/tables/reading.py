"""One way to read a table: where it starts, what it holds, which column is which, and the evidence for that."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

from guiapp.formats.tables.grid import Grid, Row, entry
from guiapp.formats.tables.profiles import Profile

Evidence = dict[str, float]  # points for each sign in the cells; docs/tables.md says how they were set


@dataclass
class Reading:
    grid: Grid
    header: list[str] | None
    body: list[Row]  # a sample: the first rows, then some from further down
    profiles: list[Profile] = field(default_factory=list)  # of the first columns
    evidence: Evidence = field(default_factory=dict)
    skip: int = 0  # lines above the table
    directed: bool | None = None  # as the file says
    titles: list[str] = field(default_factory=list)
    kind: str = "edges"  # as in Choices; or "nodes" or "text", which are no network
    size: int | None = None  # the number of nodes that a size line gives
    remarked: bool = False  # the header is a comment
    pairs: bool = False  # a row is an edge, and not a row of a matrix or a list of neighbours
    source: int = 0
    targets: tuple[int, ...] = (1,)
    titled: bool = False  # the titles say that these are the ends, or name the rows of a matrix
    named: bool = False  # a matrix's rows start with names
    aligned: bool = False  # its columns are its rows in order, whatever their titles
    order: list[int] = field(default_factory=list)  # its columns, where they need putting in order
    # The rest is settled only for the best reading.
    weight: int | None = None
    weight_stays: bool = False  # it is an attribute too
    direction: int | None = None  # the column that says Directed or Undirected
    direction_spent: bool = False  # it is no attribute as well
    node_key: int | None = None  # the column of ids, where some rows are nodes
    target_separator: str = ""  # between several targets in one cell
    missing: frozenset[str] = frozenset()  # words that stand for no node
    floated: bool = False  # 12.0 is the node 12
    notes: list[str] = field(default_factory=list)

    def given(self, evidence: Evidence, **changes: Any) -> Reading:
        """A variant of this reading, with more evidence."""
        added = {sign: self.evidence.get(sign, 0) + points for sign, points in evidence.items()}
        return replace(self, evidence=self.evidence | added, **changes)

    @property
    def score(self) -> float:
        return sum(self.evidence.values())

    @property
    def ends(self) -> tuple[int, ...]:
        return self.source, *self.targets

    @property
    def is_ours(self) -> bool:
        """Laid out as Rushmap writes it, so that its cells mean just what they say."""
        return self.titles[:2] == ["source", "target"] and self.direction == 2 and self.direction_spent

    def title(self, column: int) -> str:
        """As the file has it."""
        return entry([self.header or []], 0, column)

    def profile(self, column: int) -> Profile:
        if column < len(self.profiles):
            return self.profiles[column]
        return Profile([entry([row.cells], 0, column) for row in self.body], len(self.body))

    def others(self) -> list[int]:
        """The columns that say something of the edges, but for their ends."""
        return [at for at in range(len(self.profiles)) if at not in (*self.ends, self.node_key) and self.cells(at)]

    def names(self) -> set[str]:
        """Of the nodes in the sample."""
        return {cell for end in (self.ends if self.pairs else (0,)) for cell in self.cells(end)}

    def cells(self, column: int) -> list[str]:
        return [row.cells[column] for row in self.body if column < len(row.cells) and row.cells[column]]
