"""All that undo brings back: the network, the document's setting and its filters."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from guiapp import methods
from guiapp.model import Graph, Network
from guiapp.model.arrays import gather_all
from guiapp.ui.state.filter.filters import Filter
from guiapp.ui.state.filter.reuniting import reunite, with_unused_ids
from guiapp.ui.state.filter.views import FilteredView, Results, cut, with_known_graph
from guiapp.ui.state.runs.run import Request, Run
from guiapp.ui.state.setting import Setting


@dataclass(frozen=True, eq=False)
class Contents:
    """An edit changes only ``network``, so it costs no more under a filter. The whole follows when it is asked for."""

    network: Network  # what is seen and computed on
    basis: Graph  # stays the same object for as long as the whole network's nodes, edges and weights do
    setting: Setting = field(default_factory=Setting)
    filters: tuple[Filter, ...] = ()
    filtered: FilteredView | None = None  # as the filters last left it, before any edit since
    drifted: bool = False  # the view has been edited in a way that the filters might judge otherwise
    edition: object = field(default_factory=object)  # stays the same object until the data is edited

    @property
    def view(self) -> FilteredView | None:
        """Slow the first time after the view of a large network has been edited."""
        if self.filtered is None or self.filtered.network is self.network:
            return self.filtered
        return self._reunited

    @cached_property
    def _reunited(self) -> FilteredView:
        assert self.filtered
        return reunite(self.filtered, self.network)

    @property
    def whole(self) -> Network:
        return self.view.whole if self.view else self.network

    def has_seen(self, run: Run) -> bool:
        """Whether the run was made on this very network, under whatever filters."""
        return run.result.network.graph is self.network.graph or run.basis is self.basis

    def edited(self, network: Network) -> Contents:
        before = self.network
        basis = self.basis if network.graph is before.graph else network.graph
        if self.filtered is None:
            return replace(self, network=network, basis=basis, edition=object())
        network = with_unused_ids(before, network, self.filtered.whole)
        judged = ("graph", "node_attributes", "edge_attributes")
        drifted = self.drifted or any(getattr(network, name) is not getattr(before, name) for name in judged)
        return replace(self, network=network, basis=basis, drifted=drifted, edition=object())

    def refiltered(
        self, whole: Network, filters: Sequence[Filter], results: Results, known: Sequence[Network]
    ) -> Contents:
        """With these filters on ``whole``. A structure that is among the ``known`` gets its runs back."""
        basis = self.basis
        if whole.graph is not self.whole.graph:
            whole = with_known_graph(whole, [self.whole, *known])
            basis = basis if whole.graph is self.whole.graph else whole.graph
        network = whole
        if view := cut(whole, filters, results):
            network = with_known_graph(view.network, [whole, self.network, *known])
            view = replace(view, network=network)
        return replace(self, network=network, basis=basis, filters=tuple(filters), filtered=view, drifted=False)

    def with_nodes_of(self, whole: Network) -> Contents:
        """With all that ``whole``, which has the same nodes, says about them: positions, labels, styles, attributes."""
        facts = ("positions", "frame", "labels", "node_style", "node_attributes", "annotations", "notes")
        whole = replace(self.whole, **{name: getattr(whole, name) for name in facts})
        if (view := self.view) is None:
            return replace(self, network=whole)
        assert whole.positions is not None
        network = replace(self.network, frame=whole.frame, annotations=whole.annotations, notes=whole.notes)
        network = replace(network, positions=whole.positions[view.nodes])
        if whole.labels is not view.whole.labels:
            network = replace(network, labels=tuple(whole.labels[node] for node in view.nodes.tolist()))
        if whole.node_style is not view.whole.node_style:
            network = replace(network, node_style=gather_all(whole.node_style, view.nodes))
        if whole.node_attributes is not view.whole.node_attributes:
            network = replace(network, node_attributes=gather_all(whole.node_attributes, view.nodes))
        return replace(self, network=network, filtered=replace(view, whole=whole, network=network))

    def carry_over(self, request: Request, before: Contents) -> Request:
        """The request, with whatever the setting has changed since ``before``."""
        method = methods.find(request.method)
        old, new = (each.setting.starting_values(method, each.network) for each in (before, self))
        return Request(request.method, {**request.parameters, **{n: new[n] for n in new if new[n] != old[n]}})
