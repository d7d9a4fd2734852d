"""Which rows of some columns a filter's expression holds for."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from guiapp.model.arrays import Bools, Column, is_quantity
from guiapp.model.errors import RushmapError
from guiapp.model.expression import Call, Comparison, Constant, Expression, Logic, Membership, Name, Operand
from guiapp.model.numerals import to_number

Lookup = Callable[[Name | Call], Column]
_OPERATORS = {"==": operator.eq, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def matches(expression: Expression, lookup: Lookup) -> Bools:
    """A missing value equals only ``null``, and is neither less nor greater than anything."""
    match expression:
        case Logic("not", (term,)):
            return ~matches(term, lookup)
        case Logic(word, terms):
            join = np.logical_and if word == "and" else np.logical_or
            return reduce(join, (matches(term, lookup) for term in terms))
        case Comparison(left, "!=", right):
            return ~matches(Comparison(left, "==", right), lookup)
        case Comparison(Constant() as value, "==", Name() | Call() as column) | Comparison(
            Name() | Call() as column, "==", Constant() as value
        ):
            return _among(lookup(column), (value.value,), column.name)
        case Comparison(left, sign, right):
            return _compared(left, sign, right, lookup)
        case Membership(Name() | Call() as column, values):
            return _among(lookup(column), values, column.name)
        case Name(name) | Call(name, _):
            cells = lookup(expression)
            if cells.dtype != bool and not all(isinstance(cell, bool | None) for cell in set(cells.tolist())):
                raise RushmapError(f"{name!r} is not true or false; compare it with a value.")
            return cells.astype(bool)
    raise RushmapError("A filter must name a column; only values go in quotes.")


def _among(cells: Column, values: tuple[Any, ...], name: str) -> Bools:
    if cells.dtype.kind in "iufb":
        if text := next((repr(value) for value in values if isinstance(value, str) and np.isnan(_number(value))), ""):
            raise RushmapError(f"{name!r} holds {'numbers' if is_quantity(cells) else 'true or false'}, not {text}.")
        found = np.isin(cells, [_number(v) if isinstance(v, str) else v for v in values if v is not None])
        return found | (np.isnan(cells) & (None in values))
    wanted = {*values, *(str(value) for value in values if isinstance(value, int | float))}  # id == 7 finds "7"
    return np.fromiter(map(wanted.__contains__, cells.tolist()), bool, len(cells))


def _compared(left: Operand, sign: str, right: Operand, lookup: Lookup) -> Bools:
    names = [side.name for side in (left, right) if not isinstance(side, Constant)]
    if not names:
        raise RushmapError("A filter must name a column; only values go in quotes.")
    one, other = np.broadcast_arrays(*(_cells(side, lookup) for side in (left, right)))
    if one.dtype != object or other.dtype != object:
        return _OPERATORS[sign](_numbers(one, names[0]), _numbers(other, names[-1]))
    known = np.not_equal(one, np.array(None)) & np.not_equal(other, np.array(None))
    found = np.zeros(len(one), dtype=bool)
    try:
        found[known] = _OPERATORS[sign](one[known], other[known])
    except TypeError:
        raise RushmapError(f"{names[0]!r} holds numbers, which cannot be compared with text.") from None
    return found


def _cells(operand: Operand, lookup: Lookup) -> Column:
    if isinstance(operand, Constant):
        return np.array([operand.value], dtype=np.float64 if isinstance(operand.value, int | float) else object)
    return lookup(operand)


def _numbers(cells: Column, name: str) -> Column:
    if cells.dtype != object:
        return cells
    try:
        return cells.astype(np.float64)
    except ValueError:
        text = next(cell for cell in cells if isinstance(cell, str) and np.isnan(_number(cell)))
        raise RushmapError(f"The filter on {name!r} compares the text {text!r} with a number.") from None


def _number(text: str) -> float:
    try:
        return to_number(text, grouped=False)
    except ValueError:
        return np.nan
