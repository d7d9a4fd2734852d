"""What a stack of filters leaves of a network. All of this may be slow, and belongs in a job."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from guiapp.model import Bools, Column, Ints, Network, Result, RushmapError, filtering
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.filter.filters import Filter, switched_on

Results = Mapping[str, Result]  # by the keys of their runs


@dataclass(frozen=True, eq=False)
class FilteredView:
    whole: Network
    network: Network
    nodes: Ints  # each of the view's nodes in the whole
    edges: Ints
    rows: Bools  # which of the whole's rows, those of ``all_rows``, make the view's edges

    @classmethod
    def of(cls, whole: Network, nodes: Bools, rows: Bools) -> FilteredView:
        network, edges = filtering.with_rows(whole, rows)
        if not nodes.all():
            edges = edges[nodes[network.graph.sources] & nodes[network.graph.targets]]
            network = network.subnetwork(nodes)
        return cls(whole, network, np.flatnonzero(nodes), edges, _between(whole, rows, edges))


def row_count(network: Network) -> int:
    return network.edge_count if network.rows is None else len(network.rows.edge)


def _between(whole: Network, rows: Bools, edges: Ints) -> Bools:
    kept = np.zeros(whole.edge_count, dtype=bool)
    kept[edges] = True
    return rows & (kept if whole.rows is None else kept[whole.rows.edge])


def cut(whole: Network, filters: Sequence[Filter], results: Results) -> FilteredView | None:
    """None if no filter is on."""
    if not (filters := switched_on(filters)):
        return None
    on_nodes, on_edges = ([each for each in filters if each.part is part] for part in (Part.NODES, Part.EDGES))
    rows = kept_rows(whole, on_edges, results)
    network, edges = filtering.with_rows(whole, rows)
    lent = result_columns(whole, on_nodes, results)
    network = replace(network, node_attributes={**network.node_attributes, **lent})
    left = filtering.apply(network, [filtering.HAS_AN_EDGE] * bool(on_edges) + [each.expression for each in on_nodes])
    own = {name: left.network.node_attributes[name] for name in whole.node_attributes}
    edges = edges[left.edges]
    return FilteredView(
        whole, replace(left.network, node_attributes=own), left.nodes, edges, _between(whole, rows, edges)
    )


def kept_rows(whole: Network, filters: Sequence[Filter], results: Results) -> Bools:
    """Which rows pass these filters on edges."""
    if not filters:
        return np.ones(row_count(whole), dtype=bool)
    lent = replace(whole, edge_attributes={**whole.edge_attributes, **result_columns(whole, filters, results)})
    return filtering.matching_rows(lent, [each.expression for each in filters])


def result_columns(whole: Network, filters: Sequence[Filter], results: Results) -> dict[str, Column]:
    """The results' columns that the filters name, row for row of the whole."""
    columns = {}
    for each in filters:
        if not each.run_key:
            continue
        if each.run_key not in results or each.column not in getattr(results[each.run_key], each.part):
            raise RushmapError(f"The run behind the filter “{each.title}” is gone. Remove that filter.")
        nodes, edges = results[each.run_key].columns_for(whole)
        columns[each.variable] = (nodes if each.part is Part.NODES else edges)[each.column]
    return columns


def same_structure(one: Network, other: Network, meanings: Sequence[str] = ("strength", "length")) -> bool:
    """Whether every method that reads weights in these ways would give the same answer on both."""
    if (one.node_count, one.edge_count, one.directed) != (other.node_count, other.edge_count, other.directed):
        return False
    return (
        np.array_equal(one.graph.sources, other.graph.sources)
        and np.array_equal(one.graph.targets, other.graph.targets)
        and one.ids == other.ids
        and one.weighted == other.weighted
        and all(
            np.array_equal(one.weights_as(meaning), other.weights_as(meaning))  # type: ignore[arg-type]
            for meaning in meanings
        )
    )


def with_known_graph(network: Network, known: Iterable[Network]) -> Network:
    """Runs are current by the identity of their graph, so a network that has been met before gets that graph back."""
    tried = set()
    for other in known:
        if other.graph is network.graph:
            return network
        if other.graph not in tried and same_structure(network, other):
            return replace(network, graph=other.graph)
        tried.add(other.graph)
    return network
