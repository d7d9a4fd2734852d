"""Fits a discrete power law to the tail of a degree distribution, after Clauset, Shalizi and Newman (2009)."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import scipy

from guiapp.model import Floats, Ints

_LEAST_TAIL_NODES = 10
_LEAST_TAIL_DEGREES = 3
_EXPONENTS = (1.001, 30.0)


class PowerLaw(NamedTuple):
    misfit: float  # the Kolmogorov–Smirnov distance from the tail
    exponent: float
    least_degree: int
    tail_nodes: int

    def expected_nodes(self, degrees: Floats) -> Floats:
        return self.tail_nodes * degrees**-self.exponent / scipy.special.zeta(self.exponent, self.least_degree)


def fit_power_law(degrees: Ints, nodes: Ints) -> PowerLaw | None:
    """The best fit, given the distinct positive degrees, ascending, and the nodes of each. None if too few."""
    fits = [
        _fit_tail(degrees[first:], nodes[first:])
        for first in range(len(degrees) - _LEAST_TAIL_DEGREES + 1)
        if nodes[first:].sum() >= _LEAST_TAIL_NODES
    ]
    # An exponent at the end of the range is no maximum of the likelihood.
    return min((fit for fit in fits if fit.exponent < 0.999 * _EXPONENTS[1]), default=None)


def _fit_tail(degrees: Ints, nodes: Ints) -> PowerLaw:
    least, size = int(degrees[0]), int(nodes.sum())
    mean_log = float(nodes @ np.log(degrees)) / size
    zeta = scipy.special.zeta
    exponent = scipy.optimize.minimize_scalar(
        lambda exponent: exponent * mean_log + math.log(zeta(exponent, least)), bounds=_EXPONENTS, method="bounded"
    ).x
    at_least = np.cumsum(nodes[::-1])[::-1] / size
    misfit = np.abs(at_least - zeta(exponent, degrees) / zeta(exponent, least)).max()
    return PowerLaw(float(misfit), float(exponent), least, size)
