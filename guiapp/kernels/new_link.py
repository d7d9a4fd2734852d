"""What a new link p–q adds to Σ 2^-d, from the matrix of distances (uint8, capped at 126 or less).

The link shortens the way from i to j only if i is at least two steps nearer to p than to q, and j to q than to p.
Those are the link's two sides.
"""

from __future__ import annotations

import numpy as np

from guiapp.kernels.jit import kernel, tuned

_ROUNDING = 1.001  # a ceiling is summed in float32


@tuned(inline="always")
def _decay(distance: int) -> np.float32:
    """2^-distance, written straight into the exponent so that loops over it vectorise."""
    return np.int32((127 - distance) << 23).view(np.float32)


@tuned(fastmath=True)
def gain_ceiling(from_p: np.ndarray, from_q: np.ndarray) -> float:
    """An upper bound in linear time. It rests on d(i, j) ≤ d(i, q) + d(q, j), and the same through p."""
    zero, half = np.float32(0), np.float32(0.5)
    side_p = side_q = saved_p = saved_q = zero
    for node in range(len(from_p)):
        near_p, near_q = _decay(from_p[node]), _decay(from_q[node])
        saving_p, saving_q = half * near_p - near_q, half * near_q - near_p
        side_p += near_p if saving_p > zero else zero
        side_q += near_q if saving_q > zero else zero
        saved_p += saving_p if saving_p > zero else zero
        saved_q += saving_q if saving_q > zero else zero
    return 2 * _ROUNDING * float(min(saved_p * side_q, saved_q * side_p))


@kernel
def link_gains(
    distances: np.ndarray, p: int, partners: np.ndarray, closeness: np.ndarray, to_beat: float
) -> np.ndarray:
    """The gain of linking p to each partner; 0 if they are linked already or a ceiling shows it is below ``to_beat``.

    All the partners that remain share one table, so the whole row costs no more than one pass over the matrix.
    """
    count = len(distances)
    from_p = distances[p]
    gains = np.zeros(len(partners))
    farthest_partner = np.zeros(count, dtype=np.uint8)
    for at in range(len(partners)):
        q = partners[at]
        if from_p[q] < 2 or (1 + closeness[p]) * (1 + closeness[q]) * _ROUNDING < to_beat:
            continue
        from_q = distances[q]
        if gain_ceiling(from_p, from_q) >= to_beat:
            gains[at] = 1
            for node in range(count):
                farthest_partner[node] = max(farthest_partner[node], from_q[node])
    if not gains.any():
        return gains

    # mass[lead, j] sums 2^-d(i, p) over the nodes i on p's side that are `lead` steps farther from j than from p.
    depth = 0
    for node in range(count):
        depth = max(depth, from_p[node])
    mass = np.zeros((depth + 1, count))
    for i in range(count):
        if from_p[i] + 1 < farthest_partner[i]:
            to_p, weight, from_i = np.int64(from_p[i]), np.float64(_decay(from_p[i])), distances[i]
            for j in range(count):
                mass[np.uint64(max(from_i[j] - to_p, 0)), j] += weight

    # gained[t, j] is what p's side gains towards j if q lies t steps from j: Σ mass × (2^-(t + 1) - 2^-lead).
    gained = np.zeros((depth + 1, count))
    shortened = np.zeros(count)
    for t in range(depth - 2, -1, -1):
        step = np.float64(_decay(t + 2))
        for j in range(count):
            shortened[j] += mass[t + 2, j]
            gained[t, j] = gained[t + 1, j] + step * shortened[j]
    for at in range(len(partners)):
        if gains[at]:
            from_q, total = distances[partners[at]], 0.0
            for j in range(count):
                total += gained[min(from_q[j], depth), j]
            gains[at] = 2 * total
    return gains


@kernel
def add_link(distances: np.ndarray, p: int, q: int) -> None:
    """Update the matrix in place for the new link."""
    from_p, from_q = distances[p].copy(), distances[q].copy()
    for i in range(len(distances)):
        if abs(np.int64(from_p[i]) - np.int64(from_q[i])) < 2:
            continue
        across = min(from_p[i], from_q[i]) + 1
        onward, from_i = from_q if from_p[i] < from_q[i] else from_p, distances[i]
        for j in range(len(distances)):
            from_i[j] = min(from_i[j], across + onward[j])


@tuned(fastmath=True)
def node_closeness(distances: np.ndarray) -> np.ndarray:
    """Each node's Σ 2^-d."""
    closeness = np.empty(len(distances))
    for i in range(len(distances)):
        total = 0.0
        for j in range(len(distances)):
            total += _decay(distances[i, j])
        closeness[i] = total - 1
    return closeness
