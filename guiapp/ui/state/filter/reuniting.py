"""Puts a view that has been edited back together with what its filters hid."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import count

import numpy as np

from guiapp.model import Column, Ints, Network, as_column, as_ints
from guiapp.model.arrays import gather, gather_all, is_quantity, padded
from guiapp.model.graph import Graph
from guiapp.model.merging import Rows
from guiapp.ui.state.filter.views import FilteredView, with_known_graph


def with_unused_ids(before: Network, after: Network, whole: Network) -> Network:
    """An edit of a view knows nothing of the hidden nodes, and may give a new node the id of one."""
    if after.ids is before.ids or after.ids[: before.node_count] != before.ids:
        return after
    clashes = [node for node in range(before.node_count, after.node_count) if after.ids[node] in whole.index]
    if not clashes:
        return after
    taken = set(after.ids)
    unused = (name for name in map(str, count(whole.node_count + 1)) if name not in whole.index and name not in taken)
    ids, labels = list(after.ids), list(after.labels)
    for node, name in zip(clashes, unused, strict=False):
        labels[node] = name if labels[node] == ids[node] and ids[node].isdigit() else labels[node]
        ids[node] = name
    return replace(after, ids=tuple(ids), labels=tuple(labels))


def hidden_edges_lost(view: FilteredView, before: Network, after: Network) -> int:
    """How many edges that have hidden rows go with the nodes that an edit of the view deleted."""
    whole, gone = view.whole, np.zeros(view.whole.node_count, dtype=bool)
    if after.node_count < before.node_count:
        gone[[whole.index[name] for name in set(before.ids) - set(after.ids) if name in whole.index]] = True
    edges = np.flatnonzero(~view.rows) if whole.rows is None else whole.rows.edge[~view.rows]
    return len(np.unique(edges[gone[whole.graph.sources[edges]] | gone[whole.graph.targets[edges]]]))


def reunite(view: FilteredView, edited: Network) -> FilteredView:
    """``edited`` as a view of a new whole. Only a deleted node takes anything hidden with it: its own edges."""
    whole, old = view.whole, view.network
    if edited.ids is old.ids:
        places = view.nodes
    else:
        places = np.array([whole.index.get(name, -1) for name in edited.ids], dtype=np.int64)
    # Where each node of the new whole comes from, in the old whole and the edited view laid end to end.
    source = np.arange(whole.node_count)
    source[view.nodes] = -1
    source[places[places >= 0]] = whole.node_count + np.flatnonzero(places >= 0)
    renumbered = np.where(source >= 0, np.cumsum(source >= 0) - 1, -1)
    source = np.concatenate([source[source >= 0], whole.node_count + np.flatnonzero(places < 0)])
    nodes = np.empty(edited.node_count, dtype=np.int64)
    nodes[source[source >= whole.node_count] - whole.node_count] = np.flatnonzero(source >= whole.node_count)
    joined = _with_nodes(view, edited, source)
    if all(getattr(edited, name) is getattr(old, name) for name in ("graph", "rows", "edge_attributes")):
        edges = np.arange(whole.edge_count)
        edges[view.edges] = whole.edge_count + np.arange(edited.edge_count)
        style = _picked(whole.edge_style, old.edge_style, edited.edge_style, whole.edge_count, edited.edge_count, edges)
        joined = replace(
            joined, graph=whole.graph, rows=whole.rows, edge_attributes=whole.edge_attributes, edge_style=style
        )
        return replace(view, whole=joined, network=edited)
    return _with_edges(view, edited, joined, renumbered, nodes, places)


def _with_nodes(view: FilteredView, edited: Network, source: Ints) -> Network:
    whole, old, sizes = view.whole, view.network, (view.whole.node_count, edited.node_count)

    def names(field: str) -> tuple[str, ...]:
        if getattr(edited, field) is getattr(old, field) and len(source) == whole.node_count:
            return getattr(whole, field)
        return tuple(map((getattr(whole, field) + getattr(edited, field)).__getitem__, source.tolist()))

    assert whole.positions is not None and edited.positions is not None
    beside = whole.positions
    if edited.frame is not whole.frame:
        beside = edited.frame.from_drawing(whole.frame.to_drawing(beside))
    return replace(
        edited,
        ids=names("ids"),
        labels=names("labels"),
        node_attributes=_picked(whole.node_attributes, old.node_attributes, edited.node_attributes, *sizes, source),
        node_style=_picked(whole.node_style, old.node_style, edited.node_style, *sizes, source),
        positions=np.vstack([beside, edited.positions])[source],
    )


def _with_edges(
    view: FilteredView, edited: Network, joined: Network, renumbered: Ints, nodes: Ints, places: Ints
) -> FilteredView:
    whole, old = view.whole, view.network
    theirs, ours = whole.all_rows(), edited.all_rows()
    sources = np.concatenate([renumbered[whole.graph.sources], nodes[edited.graph.sources]])
    targets = np.concatenate([renumbered[whole.graph.targets], nodes[edited.graph.targets]])
    hidden = np.flatnonzero(~view.rows & (np.minimum(sources, targets) >= 0)[theirs.edge])
    # The view's rows stay in their own order, each about where its edge was first listed.
    first_row = np.full(whole.edge_count + 1, -1)
    first_row[theirs.edge[view.rows][::-1]] = np.flatnonzero(view.rows)[::-1]
    former = whole.graph.find_edges(places[edited.graph.sources], places[edited.graph.targets])
    turn = np.concatenate([hidden, np.maximum.accumulate(first_row[former][ours.edge])])
    order = np.concatenate([hidden, len(theirs.edge) + np.arange(len(ours.edge))])[np.argsort(turn, kind="stable")]
    weights = None
    if whole.weighted or edited.weighted:
        weights = np.concatenate([np.ones(len(r.edge)) if r.weights is None else r.weights for r in (theirs, ours)])
    sizes = len(theirs.edge), len(ours.edge)
    rows = Rows(
        as_ints(np.concatenate([theirs.edge, ours.edge + whole.edge_count])[order]),
        np.concatenate([theirs.backward, ours.backward])[order],
        None if weights is None else weights[order],
        _picked(theirs.attributes, old.edge_attributes, ours.attributes, *sizes, order),
        theirs.parallel,
    )
    every = np.arange(len(sources))
    style = _picked(whole.edge_style, old.edge_style, edited.edge_style, whole.edge_count, edited.edge_count, every)
    both = replace(joined, graph=Graph(len(joined.ids), sources, targets), edge_style=style)
    united = with_known_graph(both.remerged(rows, edited.directed, theirs.mirrored)[0], [whole])
    edges = united.graph.find_edges(nodes[edited.graph.sources], nodes[edited.graph.targets])
    return FilteredView(united, edited, nodes, edges, order >= len(theirs.edge))


def _picked(
    upper: Mapping[str, Column],
    seen: Mapping[str, Column],
    lower: Mapping[str, Column],
    upper_rows: int,
    lower_rows: int,
    rows: Ints,
) -> dict[str, Column]:
    """These rows of two tables laid end to end. A column that was ``seen`` and is not in ``lower`` was deleted."""
    names = dict.fromkeys([*(name for name in upper if name in lower or name not in seen), *lower])
    stacked = {}
    for name in names:
        if name not in lower:
            stacked[name] = padded(upper[name], lower_rows)
        elif name not in upper:
            stacked[name] = gather(lower[name], np.append(np.full(upper_rows, -1), np.arange(lower_rows)))
        elif upper[name].dtype == lower[name].dtype or (is_quantity(upper[name]) and is_quantity(lower[name])):
            stacked[name] = np.concatenate([upper[name], lower[name]])
        else:
            stacked[name] = as_column([v if v == v else None for v in upper[name].tolist() + lower[name].tolist()])
    return gather_all(stacked, rows)
