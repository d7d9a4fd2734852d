"""Signs in the outcome that a table was misread, or damaged before it came."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

import numpy as np

from guiapp.formats.core.errors import quoted
from guiapp.formats.tables.cell_forms import NO_NODE
from guiapp.formats.tables.coordinates import unplaced_note
from guiapp.model import Network, join_names, pluralise
from guiapp.model.notes import warning

_NAMES_COMPARED = 20_000  # longer lists are not typed
_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Mrz|Okt|Dez)"
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?[eE]\+[1-9]\d|[1-9]\d{14}0+")
_DATE = re.compile(rf"\d\d?[-.] ?{_MONTH}(?:-\d\d)?|{_MONTH}-\d\d|\d{{4}}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{{4}}")
_GAPS = NO_NODE | {"none", "unknown", "Unknown", "UNKNOWN", "missing", "nobody", "-1", "-99", "-999"}


def doubts(network: Network) -> Iterator[str]:
    ids, graph = network.ids[:_NAMES_COMPARED], network.graph
    if not graph.edge_count and ids:
        yield warning("There are no edges. Check the separator, and which columns hold the ends.")
    elif graph.edge_count > 2 and np.count_nonzero(graph.degrees) == 2 * graph.edge_count:
        yield warning("No two edges share a node. Check that the right columns hold the ends.")
    typical = max(2.0, float(np.median(graph.degrees))) if ids else 0
    for node, name in enumerate(ids):
        if name in _GAPS and graph.degrees[node] > 2 * typical:
            yield warning(
                f"A node called {quoted(name)} has {pluralise(int(graph.degrees[node]), 'edge')}. "
                f"If that word stands for no node, set missing to {name}."
            )
    rounded, long = list(filter(_ROUNDED.fullmatch, ids)), sum(name.isdecimal() and len(name) > 15 for name in ids)
    if any(not name.isdecimal() for name in rounded) or len(rounded) == long > 2:
        yield warning(
            f"Ids such as {quoted(rounded[0])} look rounded by a spreadsheet, which may have merged different nodes. "
            "Export the ids again as text."
        )
    if 0 < len(dates := list(filter(_DATE.fullmatch, ids))) <= len(ids) / 2:
        yield warning(
            f"Ids such as {quoted(dates[0])} look like names that a spreadsheet turned into dates. "
            "Export the ids again as text."
        )
    yield from unplaced_note(network)
    yield from _lookalikes(ids)


def _lookalikes(ids: tuple[str, ...]) -> Iterator[str]:
    """Typed names often differ by a slip. They stay apart, since ids are text, but the report points them out."""
    seen: dict[str, str] = {}
    pairs = []
    for name in ids:
        other = seen.setdefault(unicodedata.normalize("NFKC", name).casefold().removesuffix(".0").rstrip("."), name)
        if other != name:
            pairs.append(f"{quoted(other)} / {quoted(name)}")
    if pairs:
        yield f"These names look alike but are different nodes: {join_names(pairs)}."
