"""Bridges and cut nodes, by Hopcroft and Tarjan's depth-first search."""

from __future__ import annotations

import numpy as np

from guiapp.kernels.jit import kernel


@kernel
def bridges_and_cut_nodes(
    starts: np.ndarray, neighbours: np.ndarray, edges: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Which edges and which nodes of an undirected graph split their component when removed."""
    count = len(starts) - 1
    is_bridge = np.zeros(len(edges) // 2, dtype=np.bool_)
    pieces = np.ones(count, dtype=np.int32)  # into which a node's removal breaks its component
    found = np.zeros(count, dtype=np.int32)
    low, path = np.empty(count, dtype=np.int32), np.empty(count, dtype=np.int32)
    entered_by = np.full(count, -1, dtype=np.int32)
    next_slot = starts.copy()
    clock = 0
    for root in range(count):
        if found[root]:
            continue
        clock += 1
        found[root] = low[root] = clock
        pieces[root], path[0], depth = 0, root, 0
        while depth >= 0:
            node = path[depth]
            slot = next_slot[node]
            if slot < starts[node + 1]:
                next_slot[node] += 1
                neighbour = neighbours[slot]
                if not found[neighbour]:
                    clock += 1
                    found[neighbour] = low[neighbour] = clock
                    entered_by[neighbour] = edges[slot]
                    depth += 1
                    path[depth] = neighbour
                elif edges[slot] != entered_by[node]:
                    low[node] = min(low[node], found[neighbour])
                continue
            depth -= 1
            if depth >= 0:
                parent = path[depth]
                low[parent] = min(low[parent], low[node])
                pieces[parent] += low[node] >= found[parent]
                is_bridge[entered_by[node]] = low[node] > found[parent]
    return is_bridge, pieces > 1
