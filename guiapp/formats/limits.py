"""How much a file may hold. Sizes that a file claims are checked before anything is allocated."""

from __future__ import annotations

from typing import NamedTuple

from guiapp.formats.faults import Fault


class Limit(NamedTuple):
    most: int
    of: str

    def check(self, count: int, line: int = 0) -> int:
        if count > self.most:
            raise Fault(f"it asks for {count:,} {self.of} or more, and the limit is {self.most:,}.", line)
        return count


NODES = Limit(5_000_000, "nodes")
EDGES = Limit(50_000_000, "edges")
BYTES = Limit(1_000_000_000, "bytes")
NESTING = Limit(100, "levels of nesting")
ATTRIBUTES = Limit(2_000, "attributes")
CELLS = Limit(200_000_000, "cells")
