"""Clusters moved apart, so that a cut can be seen."""

from __future__ import annotations

import numpy as np

from guiapp.model import Floats, Ints

_SPREAD = 0.5  # two clusters part by this share of the distance between their middles


def drift(positions: Floats, clusters: Ints) -> Floats:
    """Each cluster moved rigidly outwards; nodes in none (-1) move together, as one more cluster.

    A cluster's move depends on its own members alone, so it stays put while others are cut.
    """
    if not len(positions):
        return positions.copy()
    groups = clusters.astype(np.intp) + 1
    sizes = np.maximum(np.bincount(groups), 1)
    middles = np.column_stack([np.bincount(groups, axis) / sizes for axis in positions.T])
    return positions + _SPREAD * (middles - positions.mean(axis=0))[groups]
