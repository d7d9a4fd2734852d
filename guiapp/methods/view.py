"""The undirected or connected view that a method needs, and the way back from it to the user's network."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from guiapp.methods.link_names import names_of
from guiapp.model import DIRECTION, Ints, Method, Network, Patch, Result, Step, as_ints, simplify
from guiapp.model.arrays import gather


@dataclass(frozen=True, eq=False)
class View:
    whole: Network
    network: Network
    nodes: Ints  # each of the view's nodes in the whole
    edge_in_view: Ints  # each of the whole's edges in the view, or -1; opposite arcs share one
    notes: tuple[str, ...]
    strong: bool = False  # its component is a strongly connected one

    @classmethod
    def for_method(cls, method: Method, whole: Network, weights: str, follow: bool = False) -> View:
        """``follow`` keeps the directions that the method would otherwise ignore."""
        network, notes = whole, []
        nodes, edge_in_view = as_ints(np.arange(whole.node_count)), as_ints(np.arange(whole.edge_count))
        if method.undirected and whole.directed and not follow:
            graph, shorter = whole.graph, "max" if weights == "strength" else "min"
            simple = simplify(graph.node_count, graph.sources, graph.targets, whole.weights_as(weights), False, shorter)
            network, edge_in_view = whole.with_graph(simple.graph), simple.edge_of_row
            network = replace(network, edge_attributes=names_of(whole, simple.first))
            optional = any(parameter.name == DIRECTION.name for parameter in method.parameters)
            why = "" if optional else ": this method is defined for undirected networks"
            kept = "; of two opposite arcs the shorter counts" if weights != "ignore" and whole.weighted else ""
            notes.append(f"Directions are ignored{why}{kept}.")
        strong = follow and network.directed
        if method.connected and not (inside := network.graph.largest_component(strong)).all():
            kept_edges = inside[network.graph.sources] & inside[network.graph.targets]
            edge_in_view = as_ints(np.where(kept_edges, np.cumsum(kept_edges) - 1, -1)[edge_in_view])
            network, nodes = network.subnetwork(inside), as_ints(np.flatnonzero(inside))
            kind = "strongly connected" if strong else "connected"
            notes.append(
                f"The network is not {kind}: this is for its largest {'strong ' * strong}component, {len(nodes):,} of "
                f"{whole.node_count:,} nodes."
            )
        return cls(whole, network, nodes, edge_in_view, tuple(notes), strong)

    def whole_step(self, step: Step) -> Step:
        if self.network is self.whole:
            return step
        return replace(
            step,
            removed=self._edges(step.removed),
            restored=self._edges(step.restored),
            removed_nodes=self.nodes[step.removed_nodes],
            added=self.nodes[step.added],
            ringed=self.nodes[step.ringed],
            clusters=self._node_patch(step.clusters),
            node_scores=self._node_patch(step.node_scores),
            edge_scores=self._edge_patch(step.edge_scores),
        )

    def whole_result(self, result: Result) -> Result:
        if self.network is self.whole:
            return result
        node_in_view = np.full(self.whole.node_count, -1)
        node_in_view[self.nodes] = np.arange(len(self.nodes))
        tree, partition = result.dendrogram, result.partition
        return replace(
            result,
            headline=self._whole_headline(result.headline),
            nodes={name: gather(column, node_in_view) for name, column in result.nodes.items()},
            edges={name: gather(column, self.edge_in_view) for name, column in result.edges.items()},
            dendrogram=tree and replace(tree, leaves=self.nodes[tree.leaves]),
            partition=partition
            and replace(partition, membership=as_ints(np.append(partition.membership, -1)[node_in_view])),
            display=replace(
                result.display,
                marked_nodes=tuple(self.nodes[as_ints(result.display.marked_nodes)].tolist()),
                marked_edges=tuple(self._edges(as_ints(result.display.marked_edges)).tolist()),
                noted_nodes=tuple(self.nodes[as_ints(result.display.noted_nodes)].tolist()),
                noted_edges=tuple(self._edges(as_ints(result.display.noted_edges)).tolist()),
            ),
        )

    def _whole_headline(self, headline: str) -> str:
        """A sentence about a part says which part."""
        if not headline or len(self.nodes) == self.whole.node_count or "largest component" in headline:
            return headline
        start = headline[0] if headline.startswith(self.network.labels) else headline[0].lower()
        return f"In the largest {'strong ' * self.strong}component, {start}{headline[1:]}"

    def _edges(self, edges: Ints) -> Ints:
        return as_ints(np.flatnonzero(np.isin(self.edge_in_view, edges))) if len(edges) else edges

    def _node_patch(self, patch: Patch | None) -> Patch | None:
        return patch and patch._replace(at=self.nodes[patch.at])

    def _edge_patch(self, patch: Patch | None) -> Patch | None:
        if patch is None:
            return None
        slot = np.full(self.network.edge_count + 1, -1)  # the spare last entry serves edges outside the view
        slot[patch.at] = np.arange(len(patch.at))
        at = as_ints(np.flatnonzero(slot[self.edge_in_view] >= 0))
        return Patch(patch.name, at, patch.values[slot[self.edge_in_view[at]]])
