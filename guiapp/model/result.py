"""The one shape in which every method answers."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

import numpy as np

from guiapp.model.arrays import Column, Floats, Ints, as_ints, gather_all, to_json
from guiapp.model.dataframes import to_dataframe
from guiapp.model.errors import RushmapError
from guiapp.model.graph import Graph
from guiapp.model.network import Network
from guiapp.model.step import Step
from guiapp.model.words import join_names

EMPTY_NETWORK = Network(Graph(0, as_ints(), as_ints()), (), ())
# Drawing a result is the work of a higher layer, which the package adds here.
html_renderers: list[Callable[[Result], str]] = []


class Accuracy(StrEnum):
    EXACT = "exact"
    OPTIMAL = "proven optimal"
    HEURISTIC = "best found"  # a search's answer, not proven to be the best
    ESTIMATE = "estimate"
    PARTIAL = "partial"  # what there was when the run was stopped


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    x: Floats
    y: Floats
    dots: bool = False  # points rather than a line
    label: str = ""  # what a chart's key calls it, where ``name`` is a word for scripts
    guide: bool = False  # a line to measure the others against, such as a target: drawn in grey


@dataclass(frozen=True, eq=False)
class Plot:
    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    log_x: bool = False
    log_y: bool = False
    step_x: Floats | None = None  # each step's place on the x axis, for a cursor that follows the player


@dataclass(frozen=True, eq=False)
class Dendrogram:
    """Merges from the leaves up. Dragging its cut line moves the player to the matching step."""

    leaves: Ints  # nodes
    merges: Floats  # rows of (left, right, height, size) as scipy's linkage gives; fewer rows make a forest
    steps: Ints  # steps[j] is the step that shows the clusters after the first j merges
    height_label: str


@dataclass(frozen=True, eq=False)
class Partition:
    """A clustering. The runner derives the node column ``cluster`` and the summary's figures if they are missing."""

    membership: Ints  # each node's cluster, numbered as users see it, or -1 for none
    modularity: float | None = None
    names: Mapping[str, str] = field(default_factory=dict)  # what the user calls clusters, by their number as text

    @classmethod
    def in_columns(cls, nodes: Mapping[str, Column], summary: Mapping[str, Any]) -> Partition | None:
        """Of a result that gives only the node column ``cluster`` and its ``modularity``; else None."""
        if "cluster" not in nodes or "modularity" not in summary:
            return None
        values = [None if value != value else value for value in nodes["cluster"].tolist()]
        found = [value for value in dict.fromkeys(values) if value is not None]
        numbered = all(isinstance(value, int) and value <= len(values) for value in found)
        number = {value: value if numbered else place for place, value in enumerate(found, 1)}
        return cls(as_ints([max(number.get(value, -1), -1) for value in values]), summary["modularity"])

    @property
    def count(self) -> int:
        return int(np.count_nonzero(np.bincount(self.membership[self.membership >= 0])))


@dataclass(frozen=True, eq=False)
class Table:
    """A list that answers the question asked, such as the links to remove, in the order in which to read it.

    The window shows nodes by label, and a row points at them: at the link between them for ``source`` and ``target``,
    and at a cluster's members for ``cluster``.
    """

    title: str
    columns: Mapping[str, Column]
    node_columns: tuple[str, ...] = ()  # the columns that hold node ids
    steps: Ints | None = None  # for each row, the step that shows it

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def labelled(self, network: Network, count: int) -> dict[str, Column]:
        """The first rows, with labels in place of ids."""
        columns = {name: column[:count] for name, column in self.columns.items()}
        for name in self.node_columns:
            labels = [network.labels[network.index[i]] if i in network.index else i for i in columns[name].tolist()]
            columns[name] = np.array(labels, dtype=object)
        return columns


@dataclass(frozen=True, eq=False)
class Display:
    """How a result first appears. Columns are given by name."""

    nodes: str | None = None  # colours, sizes and ranks the nodes
    edges: str | None = None
    lowest_first: bool = False  # small values are the notable ones, as for eccentricity
    diverging: bool = False  # values are changes around zero
    marked_nodes: tuple[int, ...] = ()  # the answer itself, such as the centre: marked throughout
    marked_edges: tuple[int, ...] = ()
    removes_marked: bool = False  # the marked edges are ones to remove: drawn dashed, and can be applied
    step: int | None = None  # the step whose state the result reports, if not the last
    centres: bool = False  # steps show a marker at each cluster's mean position
    shells: str | None = None  # a node column of distances: steps play over rings, round their first ringed
    ringed_means: str = ""  # what the key says of a step's ringed nodes, such as "in the population"
    marked_means: str = ""  # and of the marked nodes or edges, such as "the centre"
    chart_first: bool = False  # the first curve is the answer, and takes the canvas's place
    noted_nodes: tuple[int, ...] = ()  # marked too, as the sentence names them, though they are not the answer
    noted_edges: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What a method found. ``to_dict`` is its public face."""

    headline: str  # one sentence that a newcomer understands
    nodes: Mapping[str, Column] = field(default_factory=dict)
    edges: Mapping[str, Column] = field(default_factory=dict)
    summary: Mapping[str, Any] = field(default_factory=dict)  # JSON data; nodes by id, edges as pairs of ids
    curves: tuple[Plot, ...] = ()
    dendrogram: Dendrogram | None = None
    notes: tuple[str, ...] = ()
    accuracy: Accuracy = Accuracy.EXACT
    display: Display = Display()

    # The runner fills these in; a method hands over its steps one by one, through progress.step.
    steps: tuple[Step, ...] = ()
    method: str = ""
    parameters: Mapping[str, Any] = field(default_factory=dict)
    network: Network = EMPTY_NETWORK
    seconds: float = 0.0

    # Typed parts that a method may give as well.
    caveats: tuple[str, ...] = ()  # notes that change the answer and stand beside it; ``notes`` lists them too
    partition: Partition | None = None
    tables: Mapping[str, Table] = field(default_factory=dict)  # the first is what the window lists first

    def __repr__(self) -> str:
        return f"<Result of {self.method}: {self.headline}>"

    def _repr_html_(self) -> str | None:
        """What a notebook shows."""
        return html_renderers[-1](self) if html_renderers else None

    def columns_for(self, network: Network) -> tuple[Mapping[str, Column], Mapping[str, Column]]:
        """The node and edge columns, row for row with another network. Values are matched by id, or are missing."""
        if network.graph is self.network.graph:
            return self.nodes, self.edges
        index, graph = self.network.index, network.graph
        nodes = as_ints([index.get(name, -1) for name in network.ids])
        edges = self.network.graph.find_edges(nodes[graph.sources], nodes[graph.targets]) if self.edges else nodes[:0]
        return gather_all(self.nodes, nodes), gather_all(self.edges, edges)

    def table_columns(self, table: str) -> Mapping[str, Any]:
        """The columns of "nodes", "edges" or one of ``tables``, with the ids that say what each row is."""
        network = self.network
        if table == "nodes":
            return {"id": network.ids, "label": network.labels, **self.nodes}
        if table == "edges":
            ids = np.array(network.ids, dtype=object)
            return {"source": ids[network.graph.sources], "target": ids[network.graph.targets], **self.edges}
        if table not in self.tables:
            names = join_names(["nodes", "edges", *self.tables], 12)
            raise RushmapError(f"This result has no table {table!r}; it has {names}.")
        return self.tables[table].columns

    def to_pandas(self, table: str = "nodes") -> Any:
        """A pandas DataFrame of ``"nodes"``, ``"edges"``, or one of the result's own tables, such as ``"clusters"``.

        >>> import guiapp, networkx as nx
        >>> guiapp.run("degree", nx.star_graph(2)).to_pandas()
          id label  degree
        0  0     0       2
        1  1     1       1
        2  2     2       1
        """
        return to_dataframe(self.table_columns(table))

    def to_dict(self) -> dict[str, Any]:
        """The whole result as strict JSON data, in which nodes appear by id and undefined numbers are None.

        >>> import guiapp, networkx as nx
        >>> guiapp.run("rush", nx.path_graph(3)).to_dict()["nodes"][1]
        {'id': '1', 'label': '1', 'rush': 2.0, 'betweenness': 1.0}
        """
        return {
            "method": self.method,
            "parameters": to_json(self.parameters),
            "headline": self.headline,
            "accuracy": str(self.accuracy),
            "summary": to_json(self.summary),
            "notes": list(self.notes),
            "caveats": list(self.caveats),
            "tables": {name: _records(table.columns) for name, table in self.tables.items()},
            "nodes": _records(self.table_columns("nodes")),
            "edges": _records(self.table_columns("edges")),
            "curves": [
                {"plot": plot.title, "name": series.name, "x": to_json(series.x), "y": to_json(series.y)}
                for plot in self.curves
                for series in plot.series
            ],
            "steps": [step.to_dict(self.network) for step in self.steps],
        }


def _records(columns: Mapping[str, Any]) -> list[dict[str, Any]]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*map(to_json, columns.values()), strict=True)]
