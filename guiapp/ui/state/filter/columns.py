"""The columns that a filter can be put on, and the values in them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from guiapp.model import Column, Network, filtering
from guiapp.model.arrays import is_quantity
from guiapp.model.expression import quote_name
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.columns import Columns
from guiapp.ui.state.filter.filters import CORE, DEGREE, Filter, FilterKind
from guiapp.ui.state.filter.views import Results, result_columns
from guiapp.ui.state.runs.run import Run
from guiapp.ui.state.setting import names_things

_FEW_VALUES = 12


class Distinct(NamedTuple):
    """A column's values in order, without the missing, and how many nodes or rows have each."""

    values: Sequence[Any]
    counts: Sequence[int]
    missing: int
    is_quantity: bool

    @property
    def suits_a_range(self) -> bool:
        """Books 1 to 5 are categories, though they are numbers."""
        return self.is_quantity and (len(self.values) > _FEW_VALUES or any(value % 1 for value in self.values))


def on_column(part: Part, name: str, column: str | None = None, run_key: str = "") -> Filter:
    """A filter that says only which column it is on."""
    return Filter(FilterKind.VALUES, part, name, column or name, run_key)


BY_DEGREE, BY_CORE = on_column(Part.NODES, "degree", DEGREE), on_column(Part.NODES, "core number", CORE)


def choices(part: Part, network: Network, runs: Sequence[Run], columns: Columns) -> list[Filter]:
    """The network's own columns first, then those of results."""
    own = list(network.node_attributes if part is Part.NODES else network.edge_attributes)
    if part is Part.EDGES and network.weighted and network.weight_name not in own:
        own.append(network.weight_name)
    titles = columns.titles_by_run()
    computed = [
        on_column(part, title, name, run.key)
        for run in runs
        for (each, name), title in titles.get(run, {}).items()
        if each is part
    ]
    return [*(on_column(part, name) for name in own), *computed, *([BY_DEGREE, BY_CORE] if part is Part.NODES else [])]


def likeliest(columns: Sequence[Filter], network: Network) -> Filter:
    """The column to open on: not a serial number, and best one that tells the rows of a merged edge apart."""
    varying = network.rows.attributes.keys() - {network.weight_name} if network.rows else set()
    return min(columns, key=lambda each: (names_things(each.name), each.column not in varying))


def distinct(whole: Network, of: Filter, results: Results) -> Distinct:
    cells = _cells(whole, of, results)
    if is_quantity(cells):
        values, counts = np.unique(cells[~np.isnan(cells)], return_counts=True)
        return Distinct(values.tolist(), counts.tolist(), len(cells) - int(counts.sum()), True)
    counted = Counter(cells.tolist())
    missing = counted.pop(None, 0)
    ordered = sorted(counted, key=lambda value: (isinstance(value, str), value))
    return Distinct(ordered, [counted[value] for value in ordered], missing, False)


def _cells(whole: Network, of: Filter, results: Results) -> Column:
    if of.run_key:
        return result_columns(whole, [of], results)[of.variable]
    if of.part is Part.NODES:
        return filtering.node_column(whole, of.column if of.column in (DEGREE, CORE) else quote_name(of.column))
    return filtering.row_column(whole, quote_name(of.column))
