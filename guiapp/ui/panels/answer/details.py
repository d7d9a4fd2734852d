"""A result's notes and figures, as text."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from guiapp import methods
from guiapp.model import Network, Result, join_names
from guiapp.model.words import title_of
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.picture.sentences import with_short_labels
from guiapp.ui.state.runs.form_words import in_form_words, plain_names
from guiapp.ui.state.runs.titles import choice_label
from guiapp.ui.widgets.text import in_plain_words

_MOST_LISTED = 12


def other_notes(result: Result) -> list[str]:
    """Those that do not already stand beside the answer."""
    return [note for note in result.notes if note not in result.caveats]


def in_window_words(note: str, result: Result) -> str:
    return with_short_labels(in_plain_words(in_form_words(note, result.method)), result.network)


def details_of(result: Result) -> str:
    parameters = methods.find(result.method).parameters if result.method in methods.NAMES else ()
    choices = {parameter.name: parameter for parameter in parameters if parameter.choices}
    words, figures = plain_names(result.method), []
    for name, value in result.summary.items():
        if name in choices and value in choices[name].choices:
            value = choice_label(choices[name], value)
        text = _in_words([value] if name == "edge" else value, result.network, words)
        figures.append(f"{title_of(words.get(name, name))}: {text}")
    notes = [in_window_words(note, result) for note in other_notes(result)]
    return "\n\n".join(filter(None, [*notes, with_short_labels("\n".join(figures), result.network)]))


def _in_words(value: Any, network: Network, words: Mapping[str, str]) -> str:
    """A summary's value, with ids shown as labels."""
    if isinstance(value, str):
        is_node = network.node_count < 50_000 and value in network.index
        return network.labels[network.index[value]] if is_node else words.get(value, value)
    if isinstance(value, list | tuple):
        items = [_item_in_words(item, network, words) for item in value[:_MOST_LISTED]]
        return join_names(items + [""] * (len(value) - _MOST_LISTED), _MOST_LISTED) or "none"
    if isinstance(value, dict):
        pairs = list(value.items())[:_MOST_LISTED]
        return ", ".join(f"{words.get(key, key)} {_in_words(item, network, words)}" for key, item in pairs)
    return ("yes" if value else "no") if isinstance(value, bool) else cell_text(value, 7) or "none"


def _item_in_words(item: Any, network: Network, words: Mapping[str, str]) -> str:
    if not isinstance(item, list):
        return _in_words(item, network, words)
    if all(isinstance(part, str) for part in item):
        return "–".join(_in_words(end, network, words) for end in item)
    return f"({', '.join(cell_text(part, 4) for part in item[:3])}{', …' if len(item) > 3 else ''})"
