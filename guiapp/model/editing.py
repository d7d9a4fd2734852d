"""Edits. Each gives a new network, which keeps the same graph object wherever results stay valid."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, islice
from typing import Any

import numpy as np

from guiapp.model.arrays import Column, Floats, Ints, as_column, as_ints, padded
from guiapp.model.graph import Graph, simplify
from guiapp.model.network import Network
from guiapp.model.words import counted


def _unused_ids(network: Network) -> Iterator[str]:
    taken = set(network.ids)
    return (name for name in map(str, count(network.node_count + 1)) if name not in taken)


def _padded(columns: Mapping[str, Column], extra: int) -> dict[str, Column]:
    return {name: padded(column, extra) for name, column in columns.items()}


def _placed(network: Network) -> Floats:
    return np.full((network.node_count, 2), np.nan) if network.positions is None else network.positions


def add_node(network: Network, position: Sequence[float]) -> Network:
    name = next(_unused_ids(network))
    return replace(
        network,
        graph=replace(network.graph, node_count=network.node_count + 1),
        ids=(*network.ids, name),
        labels=(*network.labels, name),
        node_attributes=_padded(network.node_attributes, 1),
        positions=np.vstack([_placed(network), position]),
    )


def linked(graph: Graph, source: int, target: int) -> bool:
    """Scans the edges, which is far quicker than building the adjacency of a freshly edited graph."""
    found = (graph.sources == source) & (graph.targets == target)
    return bool(found.any() or (not graph.directed and ((graph.sources == target) & (graph.targets == source)).any()))


def add_edges(network: Network, pairs: Any) -> Network:
    """Link each pair that is not yet linked. New edges have weight 1."""
    graph = network.graph
    for source, target in as_ints(pairs).reshape(-1, 2).tolist():
        if source != target and not linked(graph, source, target):
            weights = None if graph.weights is None else np.append(graph.weights, 1.0)
            sources, targets = np.append(graph.sources, source), np.append(graph.targets, target)
            graph = replace(graph, sources=sources, targets=targets, weights=weights)
    if graph is network.graph:
        return network
    attributes = _padded(network.edge_attributes, graph.edge_count - network.edge_count)
    return replace(network, graph=graph, edge_attributes=attributes)


def remove(network: Network, nodes: Any = (), edges: Any = ()) -> Network:
    kept_nodes, kept_edges = np.ones(network.node_count, dtype=bool), np.ones(network.edge_count, dtype=bool)
    kept_nodes[as_ints(nodes)] = False
    kept_edges[as_ints(edges)] = False
    return network if kept_nodes.all() and kept_edges.all() else network.subnetwork(kept_nodes, kept_edges)


def excerpt(network: Network, nodes: Ints, edges: Ints) -> Network:
    """The given nodes and the ends of the given edges, with every edge among them."""
    kept = np.zeros(network.node_count, dtype=bool)
    kept[np.concatenate([nodes, network.graph.sources[edges], network.graph.targets[edges]])] = True
    return network.subnetwork(kept)


def rename(network: Network, node: int, label: str) -> Network:
    if not label.strip() or label == network.labels[node]:
        return network
    return replace(network, labels=(*network.labels[:node], label, *network.labels[node + 1 :]))


def set_weight(network: Network, edges: Any, weight: float) -> Network:
    old = np.ones(network.edge_count) if network.graph.weights is None else network.graph.weights
    weights = old.copy()
    weights[edges] = weight
    return network if np.array_equal(old, weights) else replace(network, graph=replace(network.graph, weights=weights))


def reverse(network: Network, edges: Ints) -> Network:
    sources, targets = network.graph.sources.copy(), network.graph.targets.copy()
    sources[edges], targets[edges] = targets[edges], sources[edges]
    return _resimplified(network, sources, targets, network.directed)


def set_directed(network: Network, directed: bool) -> Network:
    """An undirected edge becomes one arc, in the direction it was drawn. ``notes`` say what was merged."""
    return _resimplified(network, network.graph.sources, network.graph.targets, directed)


def _resimplified(network: Network, sources: Ints, targets: Ints, directed: bool) -> Network:
    simple = simplify(network.node_count, sources, targets, network.graph.weights, directed)
    attributes = {name: column[simple.first] for name, column in network.edge_attributes.items()}
    return replace(network, graph=simple.graph, edge_attributes=attributes, notes=network.notes + simple.notes)


def join(network: Network, extra: Network) -> Network:
    """Both networks side by side. Ids of ``extra`` that are taken are replaced; its labels stay."""
    if not network.node_count:
        return replace(extra, notes=network.notes)
    taken, own = set(network.ids), set(extra.ids)
    clashes = [name for name in extra.ids if name in taken]
    fresh = dict(zip(clashes, islice((n for n in _unused_ids(network) if n not in own), len(clashes)), strict=True))
    ours, theirs = network.graph, extra.graph
    weights = None
    if network.weighted or extra.weighted:
        weights = np.concatenate([np.ones(g.edge_count) if g.weights is None else g.weights for g in (ours, theirs)])
    sources = np.concatenate([ours.sources, theirs.sources + ours.node_count])
    targets = np.concatenate([ours.targets, theirs.targets + ours.node_count])
    both = Network(
        Graph(ours.node_count + theirs.node_count, sources, targets, weights, ours.directed),
        network.ids + tuple(fresh.get(name, name) for name in extra.ids),
        # A label that only repeated the id follows the id, so that the copy can be told from its original.
        network.labels
        + tuple(fresh.get(n, n) if label == n else label for n, label in zip(extra.ids, extra.labels, strict=True)),
        _stacked(network.node_attributes, ours.node_count, extra.node_attributes, theirs.node_count),
        _stacked(network.edge_attributes, ours.edge_count, extra.edge_attributes, theirs.edge_count),
        np.vstack([_placed(network), _placed(extra)]),
        network.notes,
    )
    return set_directed(both, ours.directed)


def merge(network: Network, extra: Network) -> Network:
    """Like ``join``, but a node of ``extra`` whose id is a label or an id here is that same node."""
    if not network.node_count:
        return replace(extra, notes=network.notes)
    known = network.index | {label: node for node, label in reversed(list(enumerate(network.labels)))}
    both = join(network, extra)
    same = as_ints(
        [*range(network.node_count), *(known.get(name, network.node_count + n) for n, name in enumerate(extra.ids))]
    )
    sources, targets = same[both.graph.sources], same[both.graph.targets]
    first = simplify(both.node_count, sources, targets, None, both.directed).first
    new_edges = np.zeros(both.edge_count, dtype=bool)
    new_edges[first] = True
    if repeats := both.edge_count - len(first):
        both = replace(
            both, notes=(*both.notes, f"Left {counted(repeats, 'edge')} alone that the network already had.")
        )
    both = replace(both, graph=replace(both.graph, sources=sources, targets=targets))
    return both.subnetwork(same == np.arange(len(same)), new_edges)


def _stacked(
    upper: Mapping[str, Column], upper_rows: int, lower: Mapping[str, Column], lower_rows: int
) -> dict[str, Column]:
    def values(columns: Mapping[str, Column], name: str, rows: int) -> list[Any]:
        return [None if v != v else v for v in columns[name].tolist()] if name in columns else [None] * rows

    names = dict.fromkeys([*upper, *lower])
    return {name: as_column(values(upper, name, upper_rows) + values(lower, name, lower_rows)) for name in names}


def move(network: Network, nodes: Ints, shift: Any) -> Network:
    positions = _placed(network).copy()
    positions[nodes] += shift
    return replace(network, positions=positions)
