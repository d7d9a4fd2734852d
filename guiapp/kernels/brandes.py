"""Brandes's algorithm."""

from __future__ import annotations

import numpy as np

from guiapp.kernels.jit import kernel


@kernel
def rush_from(starts: np.ndarray, neighbours: np.ndarray, edges: np.ndarray, edge_count: int, sources: np.ndarray) -> tuple[np.ndarray, np.ndarray]:  # fmt: skip
    count = len(starts) - 1
    node_rush, edge_rush = np.zeros(count), np.zeros(edge_count)
    queue = np.empty(count, np.int32)
    for source in sources:
        distance, paths, onward = np.full(count, -1, np.int32), np.zeros(count), np.zeros(count)
        distance[source], paths[source], queue[0] = 0, 1.0, source
        head, tail = 0, 1
        while head < tail:
            node = queue[head]
            head += 1
            for slot in range(starts[node], starts[node + 1]):
                other = neighbours[slot]
                if distance[other] < 0:
                    distance[other] = distance[node] + 1
                    queue[tail] = other
                    tail += 1
                if distance[other] == distance[node] + 1:
                    paths[other] += paths[node]
        for at in range(tail - 1, -1, -1):
            node = queue[at]
            for slot in range(starts[node], starts[node + 1]):
                other = neighbours[slot]
                if distance[other] == distance[node] + 1:
                    flow = paths[node] / paths[other] * (1 + onward[other])
                    onward[node] += flow
                    edge_rush[edges[slot]] += flow
            if at:
                node_rush[node] += onward[node]
    return node_rush, edge_rush
