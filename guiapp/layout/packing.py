"""Boxes packed on shelves into a whole of about 4:3.

A plan says only which box stands beside which, so the boxes slide smoothly when their sizes change.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from guiapp.model import Floats, Ints

_ASPECT = 4 / 3
_ALIKE = 0.6  # a box lower than this share of its shelf is stacked with others at the shelf's end


class Shelf(NamedTuple):
    boxes: Ints
    beside: list[Shelf]  # lower shelves, one above another, in the room left on the right


def plan_shelves(sizes: Floats) -> list[Shelf]:
    """``sizes`` has a row of width and height for each box."""
    ideal = np.sqrt(sizes.prod(axis=1).sum() * _ASPECT)
    widths = np.unique(np.maximum(ideal * np.linspace(0.85, 1.5, 14), sizes[:, 0].max()))
    stock = _Stock(sizes)
    return min((stock.shelve_all(width) for width in widths), key=lambda plan: frame_width(plan, sizes))


def centres(plan: list[Shelf], sizes: Floats) -> Floats:
    """Of each box, with the whole centred on the origin."""
    found = np.empty_like(sizes)
    extent = _place(plan, sizes, 0.0, 0.0, found)
    return found - np.array(extent) / 2


def frame_width(plan: list[Shelf], sizes: Floats) -> float:
    """Of the smallest 4:3 frame around the whole."""
    width, height = _place(plan, sizes, 0.0, 0.0, np.empty_like(sizes))
    return max(width, height * _ASPECT)


def _place(plan: list[Shelf], sizes: Floats, left: float, top: float, found: Floats) -> tuple[float, float]:
    width = height = 0.0
    for boxes, beside in plan:
        widths, heights = sizes.take(boxes, axis=0).T
        ends = widths.cumsum()
        rest_width, rest_height = _place(beside, sizes, left + ends[-1], top + height, found)
        shelf_height = max(heights.max(), rest_height)
        found[boxes, 0], found[boxes, 1] = left + ends - widths / 2, top + height + shelf_height / 2
        width, height = max(width, ends[-1] + rest_width), height + shelf_height
    return width, height


class _Stock:
    """The boxes, handed out tallest first."""

    def __init__(self, sizes: Floats) -> None:
        self._order = np.argsort(-sizes[:, 1].round(), kind="stable")
        self._heights = sizes[self._order, 1].round()
        self._falling = -self._heights
        self._ends = np.append(0, sizes[self._order, 0].cumsum())
        self._next = 0

    def shelve_all(self, width: float) -> list[Shelf]:
        self._next = 0
        return self._shelve(width + 1, np.inf)

    def _shelve(self, width: float, height: float) -> list[Shelf]:
        plan = []
        while (first := self._next) < len(self._order) and self._heights[first] <= height:
            fitting = self._ends.searchsorted(self._ends[first] + width, side="right") - 1
            last = int(min(fitting, self._falling.searchsorted(self._falling[first] * _ALIKE)))
            if last <= first:
                break
            self._next = last
            beside = self._shelve(width - (self._ends[last] - self._ends[first]), self._heights[first])
            plan.append(Shelf(self._order[first:last], beside))
            height -= self._heights[first]
        return plan
