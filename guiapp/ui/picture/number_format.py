"""Numbers that are read together: a column whose cells share their decimals, and round ticks on an axis."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from guiapp.model import Column, Floats, format_number

_DIGITS = 7  # of a column's largest value, counting a zero before the point
_MOST_DECIMALS = 9
_SAMPLE = 20_000


@dataclass(frozen=True)
class NumberFormat:
    spec: str  # as ``format`` takes it

    @classmethod
    def of(cls, column: Column, digits: int = _DIGITS) -> NumberFormat:
        """No more decimals than the values have, and enough to tell the typical ones apart."""
        if column.dtype.kind != "f":
            return cls("d")  # whole numbers are often years or codes, which read badly with commas
        sizes = np.abs(column[np.isfinite(column) & (column != 0)])
        if not len(sizes):
            return cls(".0f")
        sample = sizes[:: len(sizes) // _SAMPLE + 1]
        largest, typical = float(sizes.max()), float(np.median(sample))
        if not 1e-5 <= largest < 1e15:
            return cls(".4e")
        decimals = max(digits - max(_magnitude(largest), 0) - 1, 3 - _magnitude(largest), 0)
        decimals = min(max(decimals, min(1 - _magnitude(typical), decimals + 2)), _MOST_DECIMALS)
        exact = (places for places in range(decimals) if _is_exact(sample, places) and _is_exact(sizes, places))
        decimals = next(exact, decimals)
        return cls(f"{',' if decimals or largest >= 1e4 else ''}.{decimals}f")

    def __call__(self, value: float) -> str:
        if not math.isfinite(value):
            return "" if math.isnan(value) else format_number(value)
        return format(value, self.spec if self.spec == "d" else "z" + self.spec)


def _is_exact(sizes: Floats, decimals: int) -> bool:
    return bool((np.abs(sizes - sizes.round(decimals)) <= sizes * (4 * np.finfo(sizes.dtype).eps)).all())


def _magnitude(size: float) -> int:
    return math.floor(math.log10(size))


def round_ticks(low: float, high: float, most: int, whole: bool = False) -> list[float]:
    """At most this many multiples of 1, 2 or 5 times a power of ten; whole numbers only, if asked."""
    if not 1e-12 * max(abs(low), abs(high), 1e-280) < high - low < math.inf:
        return [low] if math.isfinite(low) else []
    power = _magnitude((high - low) / most) - 1
    steps = (factor * 10.0 ** (power + extra) for extra in range(4) for factor in (1, 2, 5))
    for step in (max(step, 1) if whole else step for step in steps):
        multiples = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        if len(multiples) <= most:
            break
    return [round(multiple * step, 1 - power) for multiple in multiples]


def log_ticks(low: float, high: float, most: int) -> list[float]:
    """Powers of ten between two positive numbers, with their doubles and fives where there is room."""
    if high < 4 * low:
        return round_ticks(low, high, most)
    powers = range(_magnitude(low), _magnitude(high) + 1)
    for factors in ((1, 2, 5), (1,)):
        ticks = [tick for power in powers for factor in factors if low <= (tick := float(f"{factor}e{power}")) <= high]
        if len(ticks) <= most:
            break
    return ticks[:: math.ceil(len(ticks) / most) or 1]


def tick_texts(ticks: list[float], evenly_spaced: bool = True) -> list[str]:
    """Short, and with the same decimals and unit all along an evenly spaced axis."""
    if not evenly_spaced:
        return [tick_texts([tick])[0] for tick in ticks]
    largest = max(map(abs, ticks), default=0)
    if largest and not 1e-5 <= largest < 1e15:
        return [f"{tick:g}" for tick in ticks]
    units = ((1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k"))
    unit, letter = next(((size, letter) for size, letter in units if largest >= max(size, 1e4)), (1, ""))
    text = NumberFormat.of(np.array(ticks, dtype=np.float64) / unit)
    return [text(tick / unit) + letter if tick or not letter else "0" for tick in ticks]
