"""Sentences that hold users' labels, made safe to show: in reading order, and with their numbers in sight."""

from __future__ import annotations

import re

from guiapp.model import Network

LONGEST_LABEL = 40  # letters, within a sentence
_LEFT_TO_RIGHT = "\u200e"
_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff"
# Words in a right-to-left script, with the marks that join the words of one name but not those that part two names.
_RIGHT_TO_LEFT_RUN = re.compile(f"[{_RIGHT_TO_LEFT}](?:[ \\-'\"._/\u200c\u200d]{{0,3}}[{_RIGHT_TO_LEFT}])*")
# Those that would reorder a sentence, and all that XML forbids.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u200f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return _CONTROLS.sub("", text)


def in_reading_order(text: str) -> str:
    """A right-to-left name would turn the sentence round, or pull the numbers after it to its left."""
    text = printable(text)
    marked, runs = _RIGHT_TO_LEFT_RUN.subn(rf"\g<0>{_LEFT_TO_RIGHT}", text)
    return "\n".join(_LEFT_TO_RIGHT + line for line in marked.split("\n")) if runs else text


def elided(text: str, most: int = LONGEST_LABEL) -> str:
    """Cut in the middle, because long names, and sentences about them, often differ only at the end."""
    tail = most // 3
    return text if len(text) <= most else f"{text[: most - tail - 1].rstrip()}…{text[-tail:].lstrip()}"


def with_short_labels(text: str, network: Network) -> str:
    """The sentence with each very long label of this network elided."""
    if len(text) > LONGEST_LABEL:
        for label in _long_labels.of(network.labels):
            if label in text:
                text = text.replace(label, elided(label))
    return text


class _LongLabels:
    """Those of the network last asked about, longest first. Captions ask many times a second."""

    def __init__(self) -> None:
        self._labels: tuple[str, ...] = ()
        self._long: list[str] = []

    def of(self, labels: tuple[str, ...]) -> list[str]:
        if labels is not self._labels:
            any_long = max(map(len, labels), default=0) > LONGEST_LABEL  # many times quicker than picking them
            long = {label for label in labels if len(label) > LONGEST_LABEL} if any_long else ()
            self._labels, self._long = labels, sorted(long, key=len, reverse=True)
        return self._long


_long_labels = _LongLabels()
