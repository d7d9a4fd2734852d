"""Every column that can be shown for a network: its attributes and the values of all results, row for row."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from guiapp.model import Column, Graph, Ints, Network, Result, as_column, format_number
from guiapp.ui.picture.appearance import Part

WEIGHT, DEGREE, CLUSTER = "weight", "degree", "cluster"
Key = tuple[Part, str]  # a column's part and title


class Within(NamedTuple):
    """Where the nodes and edges that a filter leaves are in the whole."""

    whole: Graph
    nodes: Ints
    edges: Ints


@dataclass(frozen=True)
class ResultColumn:
    part: Part
    title: str
    result: Result
    name: str  # in the result
    stale: bool = False  # the network has been edited since
    origin: str = ""  # the run that made it, in words

    @property
    def values(self) -> Column:
        return getattr(self.result, self.part)[self.name]

    @property
    def category_names(self) -> Mapping[str, str]:
        named = self.result.partition is not None and (self.part, self.name) == (Part.NODES, CLUSTER)
        return self.result.partition.names if named and self.result.partition else {}


@dataclass(frozen=True, eq=False)
class ColumnTable:
    network: Network
    result: Result | None  # the shown one
    nodes: Mapping[str, Column]
    edges: Mapping[str, Column]
    attributes: Mapping[Key, str]  # the attribute behind a column, where there is one
    computed: Mapping[Key, ResultColumn] = field(default_factory=dict)
    hidden: frozenset[Key] = frozenset()  # left out of the tables and their exports

    @classmethod
    def of(
        cls,
        network: Network,
        result: Result | None,
        computed: Sequence[ResultColumn] | None = None,
        hidden: frozenset[Key] = frozenset(),
        earlier: ColumnTable | None = None,
        within: Within | None = None,
    ) -> ColumnTable:
        """Without ``computed``, the result's columns under their own names. The last two only save matching rows."""
        if computed is None:
            stale = result is not None and result.network.graph is not network.graph
            names = ((part, name) for part in Part for name in getattr(result, part, ()))
            computed = [ResultColumn(part, name, result, name, stale) for part, name in names if result]
        matched = _matched(network, computed, earlier, within)
        columns: dict[Part, dict[str, Column]] = {part: {} for part in Part}
        for each in computed:
            values = columns[each.part][each.title] = matched[each.part, each.title]
            if each.category_names:
                columns[each.part][f"{each.title} name"] = as_column(
                    [each.category_names.get(cell_text(value)) for value in values.tolist()]
                )
        if network.graph.weights is not None:
            columns[Part.EDGES][WEIGHT] = network.graph.weights
        behind = {}
        for part in Part:
            for name, column in attributes_of(network, part).items():
                title = f"{name} (attribute)" if name in columns[part] else name
                columns[part][title], behind[part, title] = column, name
        columns[Part.NODES].setdefault(DEGREE, network.graph.degrees)
        by_key = {(each.part, each.title): each for each in computed}
        return cls(network, result, columns[Part.NODES], columns[Part.EDGES], behind, by_key, hidden)

    @property
    def out_of_date(self) -> bool:
        """Whether the shown result is of other nodes or edges than these, so that its marks and steps do not apply."""
        return self.result is not None and self.result.network.graph is not self.network.graph

    def columns(self, part: Part) -> Mapping[str, Column]:
        return getattr(self, part)

    def listed(self, part: Part) -> dict[str, Column]:
        """Those that are not hidden."""
        return {title: column for title, column in self.columns(part).items() if (part, title) not in self.hidden}

    def displayed(self, part: Part) -> str | None:
        """The title of the column that the shown result is about. It may differ from the name that the result gives."""
        wanted = (part, self.result, self.result and getattr(self.result.display, part))
        return next((c.title for c in self.computed.values() if (c.part, c.result, c.name) == wanted), None)

    def is_stale(self, part: Part, title: str | None) -> bool:
        """Whether this column was computed before the network was last edited."""
        source = self.computed.get((part, title or ""))
        return source is not None and source.stale

    def lowest_first(self, part: Part, title: str | None) -> bool:
        """Whether small values of this column are the notable ones."""
        if (source := self.computed.get((part, title or ""))) is None:
            return False
        display = source.result.display
        return source.name == "rank" or (display.lowest_first and source.name == getattr(display, part))

    def category_names(self, part: Part, title: str | None) -> Mapping[str, str]:
        """What the user calls some of this column's values, by the value as text."""
        source = self.computed.get((part, title or ""))
        return source.category_names if source else {}

    def as_result(self, with_attributes: bool = False) -> Result:
        """The listed columns in the shape that the writers take: those of results, or all of them."""

        def wanted(part: Part) -> dict[str, Column]:
            own = {*(title for each, title in self.attributes if each is part), WEIGHT, DEGREE}
            return {
                title: column
                for title, column in self.listed(part).items()
                if (part, title) in self.computed or title not in own or (with_attributes and title != WEIGHT)
            }

        return Result("", wanted(Part.NODES), wanted(Part.EDGES), network=self.network)

    def count(self, part: Part) -> int:
        return self.network.node_count if part is Part.NODES else self.network.edge_count

    def name(self, part: Part, row: int) -> str:
        return self.network.labels[row] if part is Part.NODES else self.network.edge_label(row)


def attributes_of(network: Network, part: Part) -> Mapping[str, Column]:
    return network.node_attributes if part is Part.NODES else network.edge_attributes


def _matched(
    network: Network, computed: Sequence[ResultColumn], earlier: ColumnTable | None, within: Within | None
) -> dict[Key, Column]:
    """Values are matched by id, once for all the results of one graph, and are missing for whatever that lacked."""
    known: dict[int, Column] = {}
    if earlier and earlier.network.graph is network.graph:
        known = {id(each.values): earlier.columns(each.part)[each.title] for each in earlier.computed.values()}
    matched = {(each.part, each.title): known[id(each.values)] for each in computed if id(each.values) in known}
    by_graph: dict[Graph, list[ResultColumn]] = {}
    for each in computed:
        if (each.part, each.title) in matched:
            continue
        if within and each.result.network.graph is within.whole:
            matched[each.part, each.title] = each.values[getattr(within, each.part)]
        else:
            by_graph.setdefault(each.result.network.graph, []).append(each)
    for group in by_graph.values():
        nodes, edges = ({each.title: each.values for each in group if each.part is part} for part in Part)
        together = replace(group[0].result, nodes=nodes, edges=edges).columns_for(network)
        for part, columns in zip(Part, together, strict=True):
            matched |= {(part, title): column for title, column in columns.items()}
    return matched


def cell_text(value: Any, digits: int = 6) -> str:
    value = value.item() if isinstance(value, np.generic) else value
    if value is None or value != value:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    return format_number(value, digits) if isinstance(value, float) else str(value)
