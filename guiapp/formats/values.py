"""Numbers and flags as files spell them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from html.entities import name2codepoint
from typing import Any

import numpy as np

from guiapp.formats.faults import Fault, quoted
from guiapp.model import Column, Floats, as_column

MISSING = frozenset({"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "."})
FLAGS = {"true": True, "false": False}
_NUMBER = re.compile(r"[-+−]?(?:\d++(?:[.,'\xa0\u202f ]\d++)*+\.?|[.,]\d++)(?:[eE][-+]?\d+)?")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:[{mark}'\xa0\u202f ]\d{{3}})+(?!\d)") for mark in ".,"}
_CODE = re.compile(r"[-+]?0\d|\+|-?\d{19,}$")  # 0042, +4420 and very long numerals are names, not quantities
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{2,8}));")
_BATCH = 1 << 15


def batches(values: Sequence[Any]) -> Iterator[Sequence[Any]]:
    return (values[start : start + _BATCH] for start in range(0, len(values), _BATCH))


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def is_count(text: str) -> bool:
    return text.isdecimal() and len(text) < 19


def count_of(text: str, what: str, line: int) -> int:
    if not (text.isdecimal() and len(text) < 100):
        raise Fault(f"expected {what}, not {quoted(text)}.", line)
    return int(text)


def as_text(value: Any) -> str:
    """A value as a name: 101.0 is '101'."""
    return str(int(value)) if isinstance(value, float) and value.is_integer() and abs(value) < 1e16 else str(value)


def number(value: Any, decimal: str = "point") -> float:
    """NaN where the value is missing; ValueError where it is no number."""
    if not isinstance(value, str):
        return math.nan if value is None else float(value) if abs(value) < 2**1023 * 2 - 2**970 else math.inf
    text = value.strip().replace("−", "-")
    if text.lower() in MISSING:
        return math.nan
    mark, grouping = (",", ".") if decimal == "comma" else (".", ",")
    if grouped := _GROUPED[grouping].match(text):
        text = re.sub(r"[^-+\d]", "", grouped[0]) + text[grouped.end() :]
    if grouping in text or "_" in text:
        raise ValueError(text)
    return float(text.replace(mark, "."))


def finite_number(text: str, what: str, line: int) -> float:
    try:
        value = number(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise Fault(f"expected {what}, not {quoted(text)}.", line)
    return value


class Verbatim(str):
    """A cell known to be text, whatever it looks like."""


class NotANumber(ValueError):
    def __init__(self, row: int) -> None:
        self.row = row


class NumberStyle:
    """Reads columns of numbers, working out their decimal mark unless it was chosen."""

    def __init__(self, decimal: str | None, notes: list[str]) -> None:
        self.decimal = decimal
        self.likely = "point"  # for 1,234, which could be either
        self._notes = notes

    def mark_of(self, cells: Sequence[Any]) -> str:
        if self.decimal:
            return self.decimal
        doubtful = None
        for batch in batches(cells):
            for cell in [cell for cell in batch if type(cell) is str and "," in cell and is_number(cell.strip())]:
                if "." in cell or cell.count(",") > 1:
                    return "comma" if cell.rfind(",") > cell.rfind(".") >= 0 else "point"
                if not _GROUPED[","].fullmatch(cell):
                    return "comma"
                doubtful = doubtful or cell
        if doubtful is None:
            return "point"
        mark = "point" if any("." in str(cell) for cell in cells) else self.likely
        self._notes.append(f"Read {doubtful} as {as_text(number(doubtful, mark))}; choose decimal if that is wrong.")
        return mark

    def numbers(self, cells: Sequence[Any]) -> Floats:
        if self.decimal != "comma":
            try:
                return np.concatenate([np.empty(0), *map(_plain_numbers, batches(cells))])
            except (ValueError, TypeError, OverflowError):
                pass
        mark, values = self.mark_of(cells), np.empty(len(cells))
        for row, cell in enumerate(cells):
            try:
                values[row] = number(cell, mark)
            except ValueError:
                raise NotANumber(row) from None
        return values

    def column(self, cells: Sequence[str | None]) -> Column:
        """Numbers if all the text is numbers, flags if all is true or false, and otherwise text."""
        distinct: set[Any] = set()
        for batch in batches(cells):
            distinct.update(batch)
        present = {cell for cell in distinct if cell and cell.lower() not in MISSING}
        if any(type(cell) is Verbatim for cell in distinct - {"inf", "-inf"}):
            present = set()
        if present and all(cell.lower() in FLAGS for cell in present):
            return as_column([FLAGS.get((cell or "").lower()) for cell in cells])
        if present and all(_is_quantity(cell) for cell in present):
            whole = all(cell.removeprefix("-").isdecimal() for cell in present)
            if whole:
                return as_column([int(cell) if cell in present else None for cell in cells])  # type: ignore[arg-type]
            try:
                return self.numbers(cells)
            except NotANumber:
                pass
        return as_column([cell or None for cell in cells])


def _is_quantity(text: str) -> bool:
    return text in ("inf", "-inf") or (is_number(text) and not _CODE.match(text))


def _plain_numbers(cells: Sequence[Any]) -> Floats:
    if isinstance(cells[0], str) and "_" in "".join(cells):
        raise ValueError  # Python would read 1_2 as twelve
    return np.array(cells, dtype=np.float64)


def typed(text: str, kind: str) -> Any:
    """A GraphML or GEXF value of a declared type. Text that belies its type is kept as text."""
    try:
        if kind in ("int", "integer", "long", "short", "byte") and text.strip().lstrip("+-").isdecimal():
            return int(text)
        if kind in ("int", "integer", "long", "short", "byte", "float", "double", "bigdecimal"):
            return float(text) if text.strip() else None
    except ValueError:
        return text
    if kind in ("boolean", "bool"):
        return {**FLAGS, "1": True, "0": False, "": None}.get(text.strip().lower(), text)
    return text


def unescape(text: str) -> str:
    """With ``&amp;`` and ``&#233;`` replaced, as GML, Pajek and DOT use them."""
    return _ENTITY.sub(_character, text) if "&" in text else text


def _character(entity: re.Match[str]) -> str:
    decimal, hexadecimal, name = entity.groups()
    code = name2codepoint.get(name, 0) if name else int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if 0 < code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF else entity[0]
