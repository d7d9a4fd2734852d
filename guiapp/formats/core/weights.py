"""Which edge attribute holds the weights."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from guiapp.formats.core.choices import NONE
from guiapp.formats.core.columns import AttributeCells
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.model import Floats, join_names
from guiapp.model.numerals import NotANumber

_SPEAKS_OF_WEIGHT = re.compile(
    r"(?<![A-Za-z])(?i:(?:edge|link)?weights?|gewicht|poids|peso)(?![a-z])|[a-z]Weight(?![a-z])"
)


class WeightColumn(NamedTuple):
    name: str
    values: Floats  # NaN where an edge has none
    by_title: bool  # it is neither chosen nor the format's own, but its title speaks of a weight


def find_weights(
    columns: AttributeCells,
    count: int,
    chosen: str | None,
    usual: tuple[str, ...],
    describe: Callable[[int], tuple[str, int]],
    notes: list[str],
) -> WeightColumn | None:
    """``describe`` gives an edge's ends and line, for a refusal."""
    if chosen and chosen.lower() == NONE:
        return None
    name = columns.find(*((chosen,) if chosen else usual))
    if name is None and chosen and count:
        offer = join_names(list(map(quoted, columns.cells)), 8) or "none"
        raise ParseError(f"edges have no attribute {quoted(chosen)}; they have {offer}.")
    titled = [title for title in columns.cells if _SPEAKS_OF_WEIGHT.search(str(title))] if usual and not name else []
    name = name or (titled[0] if len(titled) == 1 else None)
    if name is None:
        return None
    cells = columns.padded(name, count)
    try:
        weights = columns.style.numbers(cells)
        if np.isinf(weights).any():
            raise NotANumber(int(np.argmax(np.isinf(weights))))
    except NotANumber as bad:
        if not chosen and name.lower() != "weight":
            notes.append(f"Did not take weights from {quoted(name)}: {quoted(cells[bad.row])} is no finite number.")
            return None
        ends, line = describe(bad.row)
        raise ParseError(
            f"the weight {quoted(cells[bad.row])} of the edge {ends} is not a finite number. "
            f"Mend it, or set weight_column to {NONE}.",
            line,
        ) from None
    return WeightColumn(name, weights, bool(titled))
