"""What the loss of each link or node takes from Σ 2^-d, found by repairing only the distances that it changes.

Seen from one source, a removal cuts a node off from its shortest paths only if it cuts off all the node's parents.
Those orphans are listed, given their best way back to the rest, and settled in order of their new distance.
Distances beyond ``horizon`` count as infinite, before and after.
"""

from __future__ import annotations

import numpy as np

from guiapp.kernels.jit import kernel, tuned

_FAR = 1 << 20
_NONE = -1
inlined = tuned(inline="always")


@kernel
def removal_losses(
    starts: np.ndarray,
    neighbours: np.ndarray,
    edges: np.ndarray,
    sources: np.ndarray,
    wanted: np.ndarray,
    of_nodes: bool,
    horizon: int,
) -> np.ndarray:
    """For each wanted node or edge, the closeness that these sources lose without it."""
    count = len(starts) - 1
    loss = np.zeros(len(wanted))
    worth = np.empty(horizon + 1)
    for level in range(horizon + 1):
        worth[level] = 0.5**level
    distance = np.full(count, _FAR, dtype=np.int32)
    parents, last_slot = np.empty(count, dtype=np.int32), np.empty(count, dtype=np.int32)
    queue, orphans = np.empty(count, dtype=np.int32), np.empty(count, dtype=np.int32)
    former, lost_parents = np.empty(count, dtype=np.int32), np.zeros(count, dtype=np.int32)
    first = np.full(horizon + 2, _NONE, dtype=np.int32)
    waiting = np.empty((2 * count, 2), dtype=np.int32)
    for source in sources:
        reached = _search(starts, neighbours, source, horizon, distance, parents, last_slot, queue)
        for at in range(1, reached):
            root = queue[at]
            if of_nodes:
                candidate, barred = root, _NONE
                own = worth[distance[root]]
                loss[source] += own
                loss[root] += own
            else:
                candidate = barred = edges[last_slot[root]]
                if parents[root] > 1:
                    continue
            if not wanted[candidate]:
                continue
            size = _orphan(starts, neighbours, root, distance, parents, lost_parents, orphans)
            for index in range(size):
                former[index] = distance[orphans[index]]
                distance[orphans[index]] = _FAR
            skip = 1 if of_nodes else 0  # a removed node is not repaired, and its own pairs are counted above
            if size > skip:
                gone = root if of_nodes else _NONE
                _repair(starts, neighbours, edges, orphans[skip:size], gone, barred, horizon, distance, first, waiting)
            lost = 0.0
            for index in range(size):
                node = orphans[index]
                if index >= skip:
                    lost += worth[former[index]] - (worth[distance[node]] if distance[node] <= horizon else 0.0)
                distance[node] = former[index]
            loss[candidate] += lost
        for at in range(reached):
            distance[queue[at]] = _FAR
    return loss


@inlined
def _search(
    starts: np.ndarray,
    neighbours: np.ndarray,
    source: int,
    horizon: int,
    distance: np.ndarray,
    parents: np.ndarray,
    last_slot: np.ndarray,
    queue: np.ndarray,
) -> int:
    """Breadth-first search that counts each node's parents and notes the slot by which it was found."""
    distance[source] = 0
    queue[0] = source
    head, tail = 0, 1
    while head < tail and distance[queue[head]] < horizon:
        node = queue[head]
        head += 1
        onward = distance[node] + 1
        for slot in range(starts[node], starts[node + 1]):
            neighbour = neighbours[slot]
            if distance[neighbour] == _FAR:
                distance[neighbour], parents[neighbour], last_slot[neighbour] = onward, 0, slot
                queue[tail] = neighbour
                tail += 1
            parents[neighbour] += distance[neighbour] == onward
    return tail


@inlined
def _orphan(
    starts: np.ndarray,
    neighbours: np.ndarray,
    root: int,
    distance: np.ndarray,
    parents: np.ndarray,
    lost_parents: np.ndarray,
    orphans: np.ndarray,
) -> int:
    """List the root and every node whose shortest paths all pass through it."""
    orphans[0] = root
    head, tail = 0, 1
    while head < tail:
        node = orphans[head]
        head += 1
        onward = distance[node] + 1
        for slot in range(starts[node], starts[node + 1]):
            child = neighbours[slot]
            if distance[child] == onward:
                lost_parents[child] += 1
                if lost_parents[child] == parents[child]:
                    orphans[tail] = child
                    tail += 1
    for at in range(tail):
        for slot in range(starts[orphans[at]], starts[orphans[at] + 1]):
            lost_parents[neighbours[slot]] = 0
    return tail


@inlined
def _repair(
    starts: np.ndarray,
    neighbours: np.ndarray,
    edges: np.ndarray,
    orphans: np.ndarray,
    gone: int,
    barred: int,
    horizon: int,
    distance: np.ndarray,
    first: np.ndarray,
    waiting: np.ndarray,
) -> None:
    """Give the orphans their new distances, avoiding the node ``gone`` and the edge ``barred``.

    ``first[d]`` heads a chain in ``waiting`` of (node, next) for the nodes that can be reached in d steps.
    """
    used, level, deepest = 0, _FAR, 0
    for node in orphans:
        nearest = _FAR
        for slot in range(starts[node], starts[node + 1]):
            nearest = min(nearest, distance[neighbours[slot]] if edges[slot] != barred else _FAR)
        if nearest < horizon:
            distance[node] = onward = nearest + 1
            waiting[used, 0], waiting[used, 1], first[onward] = node, first[onward], used
            used += 1
            level, deepest = min(level, onward), max(deepest, onward)
    while level <= deepest:
        entry, first[level] = first[level], _NONE
        onward = level + 1
        while entry != _NONE and level < horizon and len(orphans) > 1:
            node, entry = waiting[entry, 0], waiting[entry, 1]
            if distance[node] < level:
                continue
            for slot in range(starts[node], starts[node + 1]):
                neighbour = neighbours[slot]
                if distance[neighbour] > onward and neighbour != gone:
                    distance[neighbour] = onward
                    waiting[used, 0], waiting[used, 1], first[onward] = neighbour, first[onward], used
                    used += 1
                    deepest = max(deepest, onward)
        level = onward
