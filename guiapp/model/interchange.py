"""To and from networkx."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from guiapp.model.arrays import Column, Floats, as_column, as_ints
from guiapp.model.errors import RushmapError
from guiapp.model.graph import simplify
from guiapp.model.network import Network


def from_networkx(graph: Any) -> Network:
    if not isinstance(graph, nx.Graph):
        raise RushmapError(f"Expected a networkx graph, not {type(graph).__name__}.")
    ids = tuple(map(str, graph))
    if len(set(ids)) < len(ids):
        raise RushmapError(f"Two different nodes would both have the id {Counter(ids).most_common(1)[0][0]!r}.")
    index = {node: number for number, node in enumerate(graph)}
    node_data = [data for _, data in graph.nodes(data=True)]
    edges = list(graph.edges(data=True))
    weights, notes = _weights(edges)
    simple = simplify(
        len(ids),
        as_ints([index[edge[0]] for edge in edges]),
        as_ints([index[edge[1]] for edge in edges]),
        weights,
        graph.is_directed(),
    )
    positions, position_keys = _positions(node_data)
    return Network(
        simple.graph,
        ids,
        tuple(str(data.get("label", name)) for name, data in zip(ids, node_data, strict=True)),
        _columns(node_data, {"label", *position_keys}),
        _columns([edges[row][2] for row in simple.first], {"weight"}),
        positions,
        simple.notes + notes,
    )


def _weights(edges: list[tuple[Any, Any, dict[str, Any]]]) -> tuple[Floats | None, tuple[str, ...]]:
    missing = sum(data.get("weight") is None for _, _, data in edges)
    if missing == len(edges):
        return None, ()
    weights = np.ones(len(edges))
    for row, (source, target, data) in enumerate(edges):
        if (weight := data.get("weight")) is None:
            continue
        try:
            weights[row] = float(weight)
        except (TypeError, ValueError, OverflowError):
            weights[row] = math.nan
        if not math.isfinite(weights[row]):
            raise RushmapError(f"Edge {source}–{target} has the weight {weight!r}, which is not a finite number.")
    return weights, (f"Gave weight 1 to the edges that have none ({missing:,}).",) if missing else ()


def _positions(node_data: list[dict[str, Any]]) -> tuple[Floats | None, tuple[str, ...]]:
    for keys in (("pos",), ("x", "y")):
        points = {
            node: data["pos"] if len(keys) == 1 else (data["x"], data["y"])
            for node, data in enumerate(node_data)
            if all(key in data for key in keys)
        }
        if points and all(map(_is_point, points.values())):
            positions = np.full((len(node_data), 2), np.nan)
            positions[list(points)] = list(points.values())
            return positions, keys
    return None, ()


def _is_point(value: Any) -> bool:
    return np.shape(value) == (2,) and all(isinstance(part, Real) and math.isfinite(part) for part in value)


def _columns(rows: Sequence[Mapping[Any, Any]], taken: set[str]) -> dict[str, Column]:
    keys = dict.fromkeys(key for row in rows for key in row if key not in taken)
    return {str(key): as_column([row.get(key) for row in rows]) for key in keys}


def to_networkx(network: Network) -> Any:
    graph = nx.DiGraph() if network.directed else nx.Graph()
    node_columns = {**network.node_attributes, "label": as_column(network.labels)}
    if network.positions is not None:
        node_columns |= {"x": network.positions[:, 0], "y": network.positions[:, 1]}
    edge_columns = dict(network.edge_attributes)
    if network.graph.weights is not None:
        edge_columns["weight"] = network.graph.weights
    graph.add_nodes_from(zip(network.ids, _rows(node_columns, network.node_count), strict=True))
    graph.add_edges_from(
        (*network.edge_ids(edge), data) for edge, data in enumerate(_rows(edge_columns, network.edge_count))
    )
    return graph


def _rows(columns: Mapping[str, Column], count: int) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = [{} for _ in range(count)]
    for name, column in columns.items():
        for row, value in zip(rows, column.tolist(), strict=True):
            if value is not None and value == value:
                row[name] = value
    return rows
