"""The nodes and edges that are selected."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from guiapp.model import Ints, Network, as_ints
from guiapp.ui.picture.appearance import Part

MOST_NAMED = 5000  # selected nodes and edges that can become a method's parameters


@dataclass(frozen=True, eq=False)
class Selection:
    nodes: Ints = field(default_factory=as_ints)  # in the order picked
    edges: Ints = field(default_factory=as_ints)

    @classmethod
    def of(cls, part: Part, rows: Any) -> Selection:
        return cls(**{str(part): as_ints(rows)})

    def __len__(self) -> int:
        return len(self.nodes) + len(self.edges)

    def rows(self, part: Part) -> Ints:
        return getattr(self, part)

    def holds(self, other: Selection) -> bool:
        return all(np.isin(other.rows(part), self.rows(part)).all() for part in Part)

    def carried(self, old: Network, new: Network) -> Selection:
        """Those of its nodes that another view of the network shows too."""
        names = [old.ids[node] for node in self.nodes.tolist()] if len(self.nodes) <= MOST_NAMED else []
        return Selection(as_ints([new.index[name] for name in names if name in new.index]))

    def toggled(self, other: Selection) -> Selection:
        """Without the other if it holds all of it, else with it."""
        rest = {part: self.rows(part)[~np.isin(self.rows(part), other.rows(part))] for part in Part}
        if not self.holds(other):
            rest = {part: np.concatenate([rows, other.rows(part)]) for part, rows in rest.items()}
        return Selection(rest[Part.NODES], rest[Part.EDGES])
