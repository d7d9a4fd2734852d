"""An immutable snapshot of a network: its graph and all that people have said about the nodes and edges."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from guiapp.model.arrays import Bools, Column, Floats
from guiapp.model.errors import RushmapError
from guiapp.model.graph import Graph
from guiapp.model.words import counted, figure, listed

# Layouts aim at this length, which is also comfortable in pixels at zoom 1. The y axis points down.
EDGE_LENGTH = 80.0


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Make one with ``guiapp.read`` or ``Network.from_networkx``. Ids are unique text; labels may repeat."""

    graph: Graph
    ids: tuple[str, ...]
    labels: tuple[str, ...]
    node_attributes: Mapping[str, Column] = field(default_factory=dict)
    edge_attributes: Mapping[str, Column] = field(default_factory=dict)
    positions: Floats | None = None  # n × 2; a row of NaN for a node that has none
    notes: tuple[str, ...] = ()  # what the import merged, dropped or assumed

    @classmethod
    def from_networkx(cls, graph: Any) -> Network:
        """Ids are ``str(node)``. Attributes come along, with ``label``, ``weight`` and ``pos`` (or ``x``, ``y``)."""
        from guiapp.model.interchange import from_networkx

        return from_networkx(graph)

    def to_networkx(self) -> Any:
        """Nodes are keyed by id and carry ``label``; edges carry ``weight`` if the network is weighted."""
        from guiapp.model.interchange import to_networkx

        return to_networkx(self)

    @property
    def node_count(self) -> int:
        return self.graph.node_count

    @property
    def edge_count(self) -> int:
        return self.graph.edge_count

    @property
    def directed(self) -> bool:
        return self.graph.directed

    @property
    def weighted(self) -> bool:
        return self.graph.weights is not None

    def __repr__(self) -> str:
        return f"<Network: {self.describe()}>"

    def describe(self) -> str:
        words = [counted(self.node_count, "node"), counted(self.edge_count, "edge")]
        words.append("directed" if self.directed else "undirected")
        return " · ".join([*words, "weighted"] if self.weighted else words)

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: node for node, name in enumerate(self.ids)}

    def find_node(self, name: Any) -> int:
        """The node with this id or, failing that, with this label."""
        name = str(name)
        if name in self.index:
            return self.index[name]
        matches = [node for node, label in enumerate(self.labels) if label == name]
        if len(matches) > 1:
            ids = listed([self.ids[node] for node in matches])
            raise RushmapError(f"{len(matches)} nodes are labelled {name!r}; give one of their ids: {ids}.")
        if not matches:
            raise RushmapError(f"There is no node {name!r}.")
        return matches[0]

    def edge_ids(self, edge: int) -> list[str]:
        return [self.ids[self.graph.sources[edge]], self.ids[self.graph.targets[edge]]]

    def edge_label(self, edge: int) -> str:
        dash = "→" if self.directed else "–"
        return f"{self.labels[self.graph.sources[edge]]}{dash}{self.labels[self.graph.targets[edge]]}"

    def lengths(self, weights: str) -> Floats | None:
        """Each edge's length under the ``weights`` parameter, or None where every edge counts as one."""
        values = self.graph.weights
        if weights == "ignore" or values is None:
            return None
        with np.errstate(divide="ignore", over="ignore"):
            lengths = values if weights == "length" else 1 / values
        bad = np.flatnonzero(~((lengths > 0) & np.isfinite(lengths)))
        if len(bad):
            raise RushmapError(
                f"Edge {self.edge_label(int(bad[0]))} has weight {figure(values[bad[0]])}, and a {weights} must be "
                "a finite number above zero. Change the weight, or ignore weights."
            )
        return lengths

    def subnetwork(self, nodes: Bools, edges: Bools | None = None) -> Network:
        """The kept nodes, and the kept edges between them, in their order."""
        graph, kept_edges = self.graph.subgraph(nodes, edges)
        kept = np.flatnonzero(nodes).tolist()
        return replace(
            self,
            graph=graph,
            ids=self.ids if len(kept) == len(nodes) else tuple(self.ids[node] for node in kept),
            labels=self.labels if len(kept) == len(nodes) else tuple(self.labels[node] for node in kept),
            node_attributes={name: column[nodes] for name, column in self.node_attributes.items()},
            edge_attributes={name: column[kept_edges] for name, column in self.edge_attributes.items()},
            positions=None if self.positions is None else self.positions[nodes],
        )
