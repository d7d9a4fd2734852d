"""Methods name their parameters and figures as scripts do. The window says what its forms say."""

from __future__ import annotations

import re
from collections.abc import Mapping

from guiapp import methods
from guiapp.model import WEIGHTS
from guiapp.ui.state.runs.titles import choice_label, parameter_label

# A parameter is named where a message begins with it, or tells the user to set it or give it.
_MENTION = re.compile(r"^(\w+)(?=:| names | lists | must )|(?:(?<=set )|(?<=Give )|(?<=, but ))(\w+)(?: to ([\w-]+))?")


def plain_names(method: str) -> Mapping[str, str]:
    """A project may hold the result of a method that this program does not have."""
    return methods.find(method).plain_names if method in methods.NAMES else {}


def in_form_words(message: str, method: str) -> str:
    """Such as "set “Measure” to “In the drawing”" for "set space to positions". Weights are set in the bar."""
    parameters = methods.find(method).parameters if method in methods.NAMES else ()
    named = {parameter.name: parameter for parameter in parameters if parameter.name != WEIGHTS.name}

    def reworded(found: re.Match[str]) -> str:
        if (parameter := named.get(found[1] or found[2])) is None:
            return found[0]
        value = f"“{choice_label(parameter, found[3])}”" if found[3] in parameter.choices else found[3]
        return f"“{parameter_label(parameter)}”" + (f" to {value}" if value else "")

    return _MENTION.sub(reworded, message)
