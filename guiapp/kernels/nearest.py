"""Dijkstra's search from one node, and the way back along a shortest path."""

from __future__ import annotations

from heapq import heappop, heappush

import numpy as np

from guiapp.kernels.jit import kernel


@kernel
def nearest_first(starts: np.ndarray, neighbours: np.ndarray, slot_lengths: np.ndarray, source: int) -> np.ndarray:
    """Each node's distance from the source; infinite if there is no way."""
    distance = np.full(len(starts) - 1, np.inf)
    distance[source] = 0.0
    heap = [(0.0, np.int32(source))]
    while heap:
        so_far, node = heappop(heap)
        if so_far > distance[node]:
            continue
        for slot in range(starts[node], starts[node + 1]):
            neighbour, onward = neighbours[slot], so_far + slot_lengths[slot]
            if onward < distance[neighbour]:
                distance[neighbour] = onward
                heappush(heap, (onward, neighbour))
    return distance


@kernel
def way_back(
    starts: np.ndarray, neighbours: np.ndarray, slot_lengths: np.ndarray, distance: np.ndarray, node: int, turn: int
) -> np.ndarray:
    """The nodes of a shortest path from ``node`` to the source of ``distance``. ``turn`` chooses among such paths."""
    path = np.empty(len(distance), dtype=np.int32)
    size = 0
    while size < len(path):
        path[size] = node
        size += 1
        if distance[node] == 0:
            break
        degree = starts[node + 1] - starts[node]
        for offset in range(degree):
            slot = starts[node] + (turn + offset) % degree
            if distance[neighbours[slot]] + slot_lengths[slot] <= distance[node]:
                node = neighbours[slot]
                break
    return path[:size]
