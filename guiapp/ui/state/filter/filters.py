"""One filter of the stack, as data: what it keeps, how it reads, and the expression that says so to a script."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

import numpy as np

from guiapp.model import Column, Network, RushmapError, join_names, pluralise
from guiapp.model.expression import quote_name, quote_value
from guiapp.ui.picture.appearance import Part

# Columns that the structure gives. They are counted on what the filters before have left.
DEGREE, CORE, COMPONENT = "degree()", "core()", "component()"
_MOST_SPELT = 3  # values in a title


class FilterKind(StrEnum):
    RANGE = "range"  # ``column`` from ``low`` to ``high``; either may be open
    VALUES = "values"  # ``column`` is one of ``values``
    NODES = "nodes"  # ``values`` are their ids
    NEIGHBOURHOOD = "neighbourhood"  # up to ``high`` steps from the nodes whose ids are ``values``
    EXPRESSION = "expression"  # ``name`` is the expression, as typed


@dataclass(frozen=True)
class Filter:
    kind: FilterKind
    part: Part
    name: str  # what the user calls the column or the nodes
    column: str = ""
    run_key: str = ""  # of the run whose column it is, if it is a result's
    low: float | None = None
    high: float | None = None
    values: tuple[Any, ...] = ()
    on: bool = True

    @property
    def title(self) -> str:
        low, high = (None if bound is None else spelt(bound) for bound in (self.low, self.high))
        match self.kind:
            case FilterKind.VALUES if self.column != COMPONENT:
                more = len(self.values) - _MOST_SPELT
                listed = ", ".join(map(spelt, self.values[:_MOST_SPELT]))
                return f"{self.name} = {listed}" + (f" and {more:,} more" if more > 0 else "")
            case FilterKind.RANGE if low and high:
                return f"{self.name} = {low}" if low == high else f"{self.name} {low} to {high}"
            case FilterKind.RANGE:
                return f"{self.name} ≥ {low}" if low else f"{self.name} ≤ {high}"
            case FilterKind.NEIGHBOURHOOD:
                return f"{pluralise(int(self.high or 1), 'step')} from {self.name}"
        return self.name

    @property
    def is_steppable(self) -> bool:
        """It picks one value or one span of a column, so there is a next and a previous."""
        if self.kind is FilterKind.RANGE:
            return self.low is not None and self.high is not None
        return self.kind is FilterKind.VALUES and len(self.values) == 1 and self.column != COMPONENT

    @property
    def variable(self) -> str:
        """The column's name in the expression. A result's column is put among the attributes under this name."""
        return f"{self.column} of run {self.run_key}" if self.run_key else self.column

    @property
    def expression(self) -> str:
        variable = self.column if self.column in (DEGREE, CORE, COMPONENT) else quote_name(self.variable)
        match self.kind:
            case FilterKind.RANGE:
                bounds = ((">=", self.low), ("<=", self.high))
                return " and ".join(f"{variable} {sign} {quote_value(at)}" for sign, at in bounds if at is not None)
            case FilterKind.VALUES:
                return one_of(variable, self.values)
            case FilterKind.NODES:
                return one_of("id", self.values)
            case FilterKind.NEIGHBOURHOOD:
                return f"distance({', '.join(map(quote_value, self.values))}) <= {int(self.high or 1)}"
        return self.name

    def is_on_column_of(self, other: Filter) -> bool:
        return (self.part, self.column, self.run_key) == (other.part, other.column, other.run_key)

    def renamed(self, old: str, new: str | None) -> Filter | None:
        """After a column was renamed, or deleted. A deleted result's column can still be filtered on."""
        if self.name != old or not self.column or self.column in (DEGREE, CORE, COMPONENT):
            return self
        if self.run_key:
            return replace(self, name=new or old)
        return replace(self, name=new, column=new) if new else None

    def stepped(self, ordered: Sequence[Any], way: int) -> Filter | None:
        """On to the next (1) or previous (-1) value or span of the column's distinct values; None at the end."""
        if self.kind is FilterKind.VALUES:
            place = ordered.index(self.values[0]) + way if self.values[0] in ordered else 0
            return replace(self, values=(ordered[place],)) if 0 <= place < len(ordered) else None
        assert self.low is not None and self.high is not None
        numbers = np.asarray(ordered, dtype=np.float64)
        beyond = numbers[numbers > self.high] if way > 0 else numbers[numbers < self.low][::-1]
        if not len(beyond):
            return None
        if self.low == self.high:
            return replace(self, low=float(beyond[0]), high=float(beyond[0]))
        # 1990 to 1994 goes on to 1995 to 1999, and 0.5 to 0.7 to 0.7 to 0.9. Empty spans are passed over.
        whole = not (np.append(numbers, [self.low, self.high]) % 1).any()
        span = self.high - self.low + whole
        shift = way * span * np.ceil(round(abs(beyond[0] - (self.high if way > 0 else self.low)) / span, 9))
        return replace(self, low=float(f"{self.low + shift:.15g}"), high=float(f"{self.high + shift:.15g}"))

    def to_data(self) -> dict[str, Any]:
        return dict(vars(self))


def filters_from_data(data: Any) -> tuple[Filter, ...]:
    try:
        filters = tuple(
            Filter(
                FilterKind(each["kind"]),
                Part(each["part"]),
                str(each["name"]),
                str(each["column"]),
                str(each["run_key"]),
                None if each["low"] is None else float(each["low"]),
                None if each["high"] is None else float(each["high"]),
                tuple(each["values"]),
                bool(each["on"]),
            )
            for each in data
        )
        describe(filters)
    except (KeyError, TypeError, ValueError, OverflowError):
        raise RushmapError("The project's filters are damaged.") from None
    return filters


def one_of(variable: str, values: Sequence[Any]) -> str:
    if len(values) == 1:
        return f"{variable} == {quote_value(values[0])}"
    return f"{variable} in ({', '.join(map(quote_value, values))})"


def spelt(value: Any, exactly: bool = False) -> str:
    """Without separators of thousands, as these are often years."""
    if value is None or isinstance(value, bool):
        return "missing" if value is None else str(value).lower()
    if isinstance(value, float):
        return quote_value(value) if exactly or not value % 1 else f"{value:.6g}"
    return str(value)


def switched_on(filters: Iterable[Filter]) -> tuple[Filter, ...]:
    return tuple(each for each in filters if each.on)


def describe(filters: Iterable[Filter]) -> str:
    return ", ".join(each.title for each in switched_on(filters))


def largest_component() -> Filter:
    return Filter(FilterKind.VALUES, Part.NODES, "largest component", COMPONENT, values=(1,))


def of_nodes(network: Network, nodes: Any, title: str) -> Filter:
    return Filter(FilterKind.NODES, Part.NODES, title, values=tuple(network.ids[node] for node in nodes))


def of_cluster(network: Network, membership: Column, numbers: Sequence[int], title: str) -> Filter:
    return of_nodes(network, np.flatnonzero(np.isin(membership, numbers)).tolist(), title)


def of_neighbourhood(network: Network, nodes: Any, steps: int = 1) -> Filter:
    names = join_names([network.labels[node] for node in nodes], 2)
    return replace(of_nodes(network, nodes, names), kind=FilterKind.NEIGHBOURHOOD, high=steps)
