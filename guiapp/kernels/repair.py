"""What the loss of each link or node takes from Σ 2^-d, found by repairing only the distances that it changes.

Seen from one source, a removal cuts a node off from its shortest paths only if it cuts off all the node's parents.
Most such orphans end up just one step farther away; the rest are settled in order of their new distance.
Distances beyond ``horizon`` count as infinite, before and after. Indices are unsigned, which spares a check on each.
"""

from __future__ import annotations

import numpy as np

from guiapp.kernels.jit import kernel, tuned

_FAR = 1 << 20
_NONE = -1
_inlined = tuned(inline="always")


@kernel
def removal_losses(
    adjacency: tuple[np.ndarray, np.ndarray, np.ndarray],
    weight: np.ndarray,
    sources: np.ndarray,
    wanted: np.ndarray,
    of_nodes: bool,
    horizon: int,
) -> np.ndarray:
    """For each wanted node or edge, the closeness that these sources lose without it.

    A node's weight is 1 plus the closeness of whatever hangs from it outside this graph.
    """
    starts, neighbours, edges = adjacency
    count = len(starts) - 1
    loss = np.zeros(len(wanted))
    worth = np.zeros(horizon + 2)
    for level in range(horizon + 1):
        worth[level] = 0.5**level
    distance, former = np.full(count, _FAR, dtype=np.int32), np.empty(count, dtype=np.int32)
    queue, orphans = np.empty(count + 1, dtype=np.uint32), np.empty(count + 1, dtype=np.uint32)
    strays, parent_slot = np.empty(count, dtype=np.uint32), np.empty(count, dtype=np.uint32)
    parents, lost_parents = np.zeros(count, dtype=np.int32), np.zeros(count, dtype=np.int32)
    children = np.empty((count, 2), dtype=np.uint32), np.empty(len(neighbours) + 1, dtype=np.uint32)
    chains = np.full(horizon + 2, _NONE, dtype=np.int32), np.empty((2 * count, 2), dtype=np.int32)
    for source in sources:
        reached = _search(starts, neighbours, source, horizon, distance, parents, parent_slot, children, queue)
        for at in range(1, reached):
            root = queue[at]
            if of_nodes:
                loss[source] += (1 + weight[source]) * weight[root] * worth[distance[root]]
            elif parents[root] > 1:
                continue
            candidate = root if of_nodes else edges[parent_slot[root]]
            if not wanted[candidate]:
                continue
            size = _orphan(root, children, parents, lost_parents, orphans)
            first = 1 if of_nodes else 0  # a removed node is not repaired
            if size == first:
                continue
            for index in range(size):
                former[index], distance[orphans[index]] = distance[orphans[index]], _FAR
            stray_count = _step_back(starts, neighbours, orphans, first, size, former, distance, strays)
            if stray_count:
                gone, barred = (np.int64(root), _NONE) if of_nodes else (_NONE, np.int64(candidate))
                _settle(adjacency, strays, stray_count, gone, barred, horizon, distance, chains)
            lost = 0.0
            for index in range(first, size):
                node = orphans[index]
                lost += weight[node] * (worth[former[index]] - worth[min(distance[node], horizon + 1)])
                distance[node] = former[index]
            distance[root] = former[0]
            loss[candidate] += weight[source] * lost
        for at in range(reached):
            distance[queue[at]], parents[queue[at]] = _FAR, 0
    return loss


@_inlined
def _search(
    starts: np.ndarray,
    neighbours: np.ndarray,
    source: int,
    horizon: int,
    distance: np.ndarray,
    parents: np.ndarray,
    parent_slot: np.ndarray,
    children: tuple[np.ndarray, np.ndarray],
    queue: np.ndarray,
) -> int:
    """Breadth-first search that lists each node's children and counts its parents. Returns the number reached."""
    spans, child_slots = children
    distance[source], queue[0] = 0, source
    head, tail, listed = 0, 1, 0
    while head < tail:
        node = queue[head]
        head += 1
        onward, first = distance[node] + 1, listed
        if onward <= horizon:
            for slot in range(starts[node], starts[node + 1]):
                child_slots[np.uintp(listed)] = slot
                listed += distance[neighbours[slot]] >= onward
        for at in range(first, listed):
            slot = child_slots[np.uintp(at)]
            child = child_slots[np.uintp(at)] = queue[np.uintp(tail)] = neighbours[slot]
            tail += parents[child] == 0
            parents[child] += 1
            distance[child], parent_slot[child] = onward, slot
        spans[node, 0], spans[node, 1] = first, listed
    return tail


@_inlined
def _orphan(
    root: int,
    children: tuple[np.ndarray, np.ndarray],
    parents: np.ndarray,
    lost_parents: np.ndarray,
    orphans: np.ndarray,
) -> int:
    """List the root and every node whose shortest paths all pass through it, nearest first. Returns their number."""
    spans, listed = children
    orphans[0] = root
    head, tail = 0, 1
    while head < tail:
        node = orphans[head]
        head += 1
        for at in range(spans[node, 0], spans[node, 1]):
            child = orphans[np.uintp(tail)] = listed[at]
            lost_parents[child] += 1
            tail += lost_parents[child] == parents[child]
    for index in range(tail):
        for at in range(spans[orphans[index], 0], spans[orphans[index], 1]):
            lost_parents[listed[at]] = 0
    return tail


@_inlined
def _step_back(
    starts: np.ndarray,
    neighbours: np.ndarray,
    orphans: np.ndarray,
    first: int,
    size: int,
    former: np.ndarray,
    distance: np.ndarray,
    strays: np.ndarray,
) -> int:
    """An orphan with a neighbour at its own former distance moves back one step. Lists the rest as strays."""
    stray_count = 0
    for index in range(first, size):
        node = orphans[index]
        for slot in range(starts[node], starts[node + 1]):
            if distance[neighbours[slot]] == former[index]:
                distance[node] = former[index] + 1
                break
        else:
            strays[stray_count] = node
            stray_count += 1
    return stray_count


@_inlined
def _settle(
    adjacency: tuple[np.ndarray, np.ndarray, np.ndarray],
    strays: np.ndarray,
    stray_count: int,
    gone: int,
    barred: int,
    horizon: int,
    distance: np.ndarray,
    chains: tuple[np.ndarray, np.ndarray],
) -> None:
    """Give the strays their new distances, avoiding the node ``gone`` and the edge ``barred``.

    ``first[d]`` heads a chain in ``waiting`` of (node, next) for the nodes that can be reached in d steps.
    """
    starts, neighbours, edges = adjacency
    first, waiting = chains
    used, level, deepest = 0, _FAR, 0
    for index in range(stray_count):
        node, nearest = strays[index], _FAR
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
        while entry != _NONE and level < horizon and stray_count > 1:
            node, entry = np.uint32(waiting[entry, 0]), waiting[entry, 1]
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
