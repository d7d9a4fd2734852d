"""What runs, their options and their columns are called."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from guiapp import methods
from guiapp.model import Accuracy, Family, Kind, Parameter, Result
from guiapp.model.words import title_of
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.state.runs.run import Run

_LONGEST_VALUE = 24  # letters
_MEASURES = (Family.CENTRALITY, Family.STRUCTURE)  # whose columns need no method to explain them


def parameter_label(parameter: Parameter) -> str:
    return parameter.label or title_of(parameter.name)


def choice_label(parameter: Parameter, choice: str) -> str:
    of_methods = set(parameter.choices) <= set(methods.NAMES)
    return parameter.choice_labels.get(choice, method_title(choice) if of_methods else choice)


def method_title(name: str) -> str:
    """A project may hold the result of a method that this program does not have."""
    return methods.find(name).title if name in methods.NAMES else title_of(name)


def run_title(run: Run) -> str:
    """The method, its filters, and those of its options that are not the defaults."""
    result = run.result
    words = [run.view, *_options(result, {}), "partial" if result.accuracy is Accuracy.PARTIAL else ""]
    return _qualified(method_title(result.method), words)


def column_titles(run: Run, name: str, rival: Run | None) -> Iterator[str]:
    """Titles for one of a run's columns, the plainest first. ``rival`` is a run of the same method that has one too."""
    result = run.result
    is_measure = result.method in methods.NAMES and methods.find(result.method).family in _MEASURES
    method = method_title(result.method).partition(" (")[0]
    method = "computed" if method.casefold() == name.casefold() else method
    own = [] if is_measure or name == result.method else [method]
    name = name.replace("_", " ") if own else name  # a measure's column keeps the name that scripts use
    yield _qualified(name, [*own, run.view])
    words = [*own, *_options(result, dict(rival.result.parameters)), run.view] if rival else [method, run.view]
    yield _qualified(name, words)
    yield from (_qualified(name, [*words, f"run {number}"]) for number in count(2))


def _qualified(title: str, words: Sequence[str]) -> str:
    return f"{title} ({', '.join(filter(None, words))})" if any(words) else title


def _options(result: Result, others: dict[str, Any]) -> list[str]:
    """In words, those that differ from the others, or else from the defaults."""
    parameters = methods.find(result.method).parameters if result.method in methods.NAMES else ()
    values = ((parameter, result.parameters.get(parameter.name, parameter.default)) for parameter in parameters)
    return [_option(each, value, result) for each, value in values if value != others.get(each.name, each.default)]


def _option(parameter: Parameter, value: Any, result: Result) -> str:
    name = parameter_label(parameter).lower()
    if value is None or value is False:
        return f"no {name}"
    if parameter.kind is Kind.CHOICE:
        return f"{name}: {choice_label(parameter, value)}"
    if value is True or parameter.kind in (Kind.DEMAND, Kind.OPTIONS):
        return name
    text = _value_text(value, result) if parameter.kind is not Kind.TEXT else value
    return f"{name} {text}" if len(text) <= _LONGEST_VALUE else name


def _value_text(value: Any, result: Result, joint: str = " ") -> str:
    if isinstance(value, list):
        return joint.join(_value_text(item, result, "–") for item in value[:_LONGEST_VALUE])
    node = result.network.index.get(value) if isinstance(value, str) else None
    return cell_text(value) if node is None else result.network.labels[node]
