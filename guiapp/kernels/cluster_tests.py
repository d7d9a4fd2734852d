"""The tests by which Eid (§4.4) accepts a connected part as a cluster."""

from __future__ import annotations

import numpy as np

from guiapp.kernels.jit import kernel


@kernel
def within_two_hops(starts: np.ndarray, neighbours: np.ndarray, first: int, last: int) -> bool:
    """Whether each node from ``first`` up to ``last`` reaches every node in at most two hops."""
    count = len(starts) - 1
    seen_by = np.full(count, -1, np.int32)
    for source in range(first, last):
        seen_by[source] = source
        reached = 1 + starts[source + 1] - starts[source]
        for slot in range(starts[source], starts[source + 1]):
            seen_by[neighbours[slot]] = source
        for slot in range(starts[source], starts[source + 1]):
            if reached == count:
                break
            between = neighbours[slot]
            for onward in range(starts[between], starts[between + 1]):
                reached += seen_by[neighbours[onward]] != source
                seen_by[neighbours[onward]] = source
        if reached < count:
            return False
    return True
