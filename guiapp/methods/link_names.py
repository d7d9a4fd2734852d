"""What a link is called: by its ends, and by its own name where the file gives one, as for a street."""

from __future__ import annotations

import numpy as np

from guiapp.model import Column, Ints, Network, as_ints

_COLUMNS = ("name", "label", "id")  # what a file may call an edge, such as a pipe's number


def names_of(network: Network, edges: Ints) -> dict[str, Column]:
    """The column ``name`` for these edges, or nothing if none of them has one. Words go before numbers and codes."""
    columns = (network.edge_attributes[name][edges] for name in _COLUMNS if name in network.edge_attributes)
    filled = [column for column in columns if any(value == value and value not in (None, "") for value in column)]
    if any(column.dtype == object for column in filled[1:]):
        rows = zip(*(column.tolist() for column in filled), strict=True)
        return {"name": np.array([next(filter(is_a_name, row), row[0]) for row in rows], dtype=object)}
    return {"name": filled[0]} if filled else {}


def is_a_name(value: object) -> bool:
    """Words, rather than a serial number or a code such as "e12"."""
    return isinstance(value, str) and sum(map(str.isalpha, value)) > 1


def link_name(network: Network, source: int, target: int, one_way: bool = False) -> str:
    """Such as "Oakland Avenue (4–7)". The ends stay, since a street is many links."""
    ends = f"{network.labels[source]}{'→' if one_way else '–'}{network.labels[target]}"
    if (
        network.edge_attributes.keys().isdisjoint(_COLUMNS)
        or (edge := network.graph.edge_between(source, target)) is None
    ):
        return ends
    (name,) = names_of(network, as_ints([edge])).get("name", [None])
    return f"{name} ({ends})" if is_a_name(name) else ends
