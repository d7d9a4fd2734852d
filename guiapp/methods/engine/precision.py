"""Whether lengths are alike enough in size for equal paths to be told from unequal ones."""

from __future__ import annotations

import numpy as np

from guiapp.kernels.tolerance import TIE
from guiapp.model import Floats, Graph

_VISIBLE = 10 * TIE  # the least share of a path's length that an edge must have, with a margin


def ties_are_reliable(graph: Graph, lengths: Floats | None) -> bool:
    """False where the shortest edge may be lost in the tolerance by which long paths tie."""
    if lengths is None or not len(lengths):
        return True
    reach = float(lengths.min()) / _VISIBLE
    if lengths.max() >= reach:
        return False
    if float(lengths.max()) * graph.node_count < reach:
        return True
    # The runner imports this module, and should not bring numba with it.
    from guiapp.kernels.traversal.dijkstra import distances_from
    from guiapp.methods.engine import sweep

    roots = np.unique(graph.components, return_index=True)[1]
    arc_lengths = sweep.arc_lengths(graph.incident, lengths)
    return bool(distances_from(sweep.unsigned(graph.incident), arc_lengths, roots).max() < reach)


def tie_caveats(graph: Graph, lengths: Floats | None) -> tuple[str, ...]:
    if lengths is None or ties_are_reliable(graph, lengths):
        return ()
    return (
        f"Lengths run from {lengths.min():.3g} to {lengths.max():.3g}. Beside the longest paths the shortest edges are "
        "too small to count, so unequal paths may be taken as tied and the answer may be wrong. Round the lengths, or "
        "remove the extreme edges.",
    )
