"""From a column's values to places between 0 and 1, and back."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from guiapp.model import Column, Floats

AUTOMATIC, LINEAR, LOG, RANK = SCALES = ("automatic", "linear", "log", "rank")
_LOG_RANGE = 1000  # smaller values share the lowest colour, or the many tiny ones would take up most of the map


@dataclass(frozen=True, eq=False)
class Scale:
    kind: str
    low: float
    high: float
    ordered: Floats | None = None  # every finite value, for ranks
    clipped: bool = False  # some values lie below ``low``
    signed: bool = False  # zero is in the middle
    whole: bool = False  # the values are whole numbers, so the ticks should be too

    @classmethod
    def fit(cls, column: Column, kind: str, signed: bool = False) -> Scale:
        values = column[np.isfinite(column)].astype(np.float64)
        if not len(values):
            return cls(LINEAR, 0.0, 0.0)
        sizes = np.abs(values) if signed else values
        low, high = float(sizes.min()), float(sizes.max())
        if kind == AUTOMATIC:
            skewed = len(values) > 200 and low >= 0 and np.median(sizes[:: len(sizes) // 5000 + 1]) < 0.03 * high
            kind = LOG if skewed else LINEAR
        if kind == RANK:
            return cls(RANK, 0.0 if signed else low, high, np.sort(sizes), signed=signed)
        if kind == LOG and high > 0:
            floor = max(float(sizes[sizes > 0].min()), high / _LOG_RANGE)
            floor = floor if floor < high or low == high else high / 10
            return cls(LOG, floor, high, clipped=low < floor, signed=signed)
        some = values[:: len(values) // 5000 + 1]
        whole = high.is_integer() and bool((some == some.round()).all())
        return cls(LINEAR, 0.0 if signed else low, high, signed=signed, whole=whole)

    @property
    def flat(self) -> bool:
        """All values are the same, rounding aside."""
        return self.high - self.low <= 1e-12 * abs(self.high)

    def places(self, column: Column) -> Floats:
        """NaN where a value is missing."""
        values = np.asarray(column, dtype=np.float64)
        sizes = np.abs(values) if self.signed else values
        if self.flat:
            places = np.full(len(values), 0.5 if self.high else 0.0)
        elif self.ordered is not None:
            places = np.searchsorted(self.ordered, sizes) / max(int(np.searchsorted(self.ordered, self.high)), 1)
        elif self.kind == LOG:
            places = np.log(np.maximum(sizes, self.low) / self.low) / np.log(self.high / self.low)
        else:
            places = (sizes - self.low) / (self.high - self.low)
        places = np.where(np.isnan(values), np.nan, np.clip(places, 0, 1))
        return (0.5 + 0.5 * np.sign(values) * places if self.signed else places).astype(np.float32)

    def value_at(self, place: float) -> float:
        sign = 1.0
        if self.signed:
            sign, place = float(np.sign(place - 0.5)), abs(2 * place - 1)
        if self.ordered is not None:
            return sign * float(self.ordered[round(place * int(np.searchsorted(self.ordered, self.high)))])
        if self.kind == LOG:
            return sign * self.low * (self.high / self.low) ** place
        return sign * (self.low + place * (self.high - self.low))

    def emphasis(self, places: Floats, lowest_first: bool = False) -> Floats:
        """How much each should stand out, from 0 to 1. Logs and ranks crowd the top, so they are pulled down."""
        notable = np.abs(2 * places - 1) if self.signed else 1 - places if lowest_first else places
        return np.nan_to_num(notable if self.kind == LINEAR else notable * notable * notable)
