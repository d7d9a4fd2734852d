"""Networks of a fixed form, drawn as a textbook would."""

from __future__ import annotations

import numpy as np

from guiapp.examples.making import check_size, numbered, on_circle
from guiapp.model import EDGE_LENGTH, Network, Progress

_MOST_IN_A_ROW = 40  # a longer path winds to and fro
_MOST_LEAVES_IN_A_ROW = 40  # a wider tree, or a fuller star, is left to the automatic layout


def path(progress: Progress, *, nodes: int) -> Network:
    node = np.arange(nodes)
    width = max(_MOST_IN_A_ROW, round(np.sqrt(nodes * 4 / 3)))
    row, column = np.divmod(node, width)
    column = np.where(row % 2, width - 1 - column, column)
    return numbered(progress, nodes, node[:-1], node[1:], np.column_stack([column, row]) * EDGE_LENGTH)


def cycle(progress: Progress, *, nodes: int) -> Network:
    node = np.arange(nodes)
    return numbered(progress, nodes, node, np.roll(node, -1), on_circle(nodes))


def star(progress: Progress, *, nodes: int) -> Network:
    leaves = np.arange(1, nodes)
    positions = None
    if len(leaves) <= _MOST_LEAVES_IN_A_ROW:
        positions = np.vstack([[0, 0], on_circle(len(leaves), EDGE_LENGTH / 2)])
    return numbered(progress, nodes, np.zeros_like(leaves), leaves, positions)


def complete(progress: Progress, *, nodes: int) -> Network:
    check_size(nodes, nodes * (nodes - 1) // 2)
    sources, targets = np.triu_indices(nodes, 1)
    return numbered(progress, nodes, sources, targets, on_circle(nodes))


def complete_bipartite(progress: Progress, *, top: int, bottom: int) -> Network:
    check_size(top + bottom, top * bottom)
    sources, targets = np.divmod(np.arange(top * bottom), bottom)
    x = np.concatenate([np.arange(top) - (top - 1) / 2, np.arange(bottom) - (bottom - 1) / 2])
    y = np.repeat([0, max(1.5, max(top, bottom) / 3)], [top, bottom])
    return numbered(progress, top + bottom, sources, top + targets, np.column_stack([x, y]) * EDGE_LENGTH)


def tree(progress: Progress, *, children: int, depth: int) -> Network:
    widths = [children**level for level in range(depth + 1)]
    count = sum(widths)
    check_size(count, count - 1)
    positions = None
    if widths[-1] <= _MOST_LEAVES_IN_A_ROW:
        x = np.concatenate([((np.arange(width) + 0.5) / width - 0.5) * widths[-1] * 0.6 for width in widths])
        y = np.repeat(np.arange(depth + 1), widths) * max(1, widths[-1] * 0.25 / depth)
        positions = np.column_stack([x, y]) * EDGE_LENGTH
    child = np.arange(1, count)
    return numbered(progress, count, (child - 1) // children, child, positions)


def grid(progress: Progress, *, rows: int, columns: int) -> Network:
    check_size(rows * columns, 2 * rows * columns - rows - columns)
    node = np.arange(rows * columns).reshape(rows, columns)
    sources = np.concatenate([node[:, :-1].ravel(), node[:-1].ravel()])
    targets = np.concatenate([node[:, 1:].ravel(), node[1:].ravel()])
    row, column = np.divmod(node.ravel(), columns)
    return numbered(progress, node.size, sources, targets, np.column_stack([column, row]) * EDGE_LENGTH)
