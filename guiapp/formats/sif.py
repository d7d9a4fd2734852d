"""Cytoscape's simple interaction format: a node, a kind of interaction, and its partners."""

from __future__ import annotations

from guiapp.formats.draft import Draft
from guiapp.formats.faults import Fault, quoted
from guiapp.formats.source import Source


def read(source: Source, draft: Draft) -> None:
    separator = "\t" if "\t" in source.text else None  # with tabs, names may hold blanks
    for line, text in source.lines():
        words = list(filter(None, map(str.strip, text.split(separator))))
        if len(words) == 2:
            raise Fault(f"expected a node, an interaction and another node, not {quoted(text.strip())}.", line)
        if words:
            node = draft.node(words[0])
            for partner in words[2:]:
                draft.edge(node, draft.node(partner), line, {"interaction": words[1]})
