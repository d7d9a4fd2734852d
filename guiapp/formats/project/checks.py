"""What must hold of a loaded project. Kernels trust their indices, so none may be out of range."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from guiapp.formats.core import limits
from guiapp.formats.project.record import Project
from guiapp.formats.project.store import require
from guiapp.model import Accuracy, Column, Dendrogram, Graph, Network, Progress, Result, Step, as_ints, edge_keys
from guiapp.model.arrays import is_quantity
from guiapp.model.merging import PARALLEL, Rows
from guiapp.model.style import SIZE


def _within(indices: Any, count: int, what: str, least: int = 0, dimensions: int = 1) -> None:
    indices = np.asarray(indices)
    require(indices.ndim == dimensions, f"{what} have the wrong shape")
    if indices.size:
        require(least <= indices.min() and indices.max() < count, f"{what} are out of range")


def _check_columns(columns: Mapping[str, Column], count: int) -> None:
    for name, column in columns.items():
        require(column.shape == (count,), f"the column {name!r} has the wrong length")


def check_graph(graph: Graph) -> None:
    count = limits.NODES.check(graph.node_count)
    require(count >= 0 and graph.sources.shape == graph.targets.shape, "a graph's sizes disagree")
    _within(graph.sources, count, "an edge's ends")
    _within(graph.targets, count, "an edge's ends")
    limits.EDGES.check(graph.edge_count)
    keys = edge_keys(graph.sources, graph.targets, count, graph.directed)
    require((graph.sources != graph.targets).all() and np.diff(np.sort(keys)).all(), "a graph has loops or repeats")
    if graph.weights is not None:
        require(graph.weights.shape == keys.shape and not np.isnan(graph.weights).any(), "weights are missing")


def check_network(network: Network) -> None:
    count = network.node_count
    require(len(network.ids) == len(network.labels) == count, "there is not one id and one label a node")
    require(all(type(name) is str for names in (network.ids, network.labels) for name in names), "a name is not text")
    require(len(network.index) == count, "ids repeat")
    _check_columns(network.node_attributes, count)
    _check_columns(network.edge_attributes, network.edge_count)
    for style, size in ((network.node_style, count), (network.edge_style, network.edge_count)):
        _check_columns(style, size)
        require(SIZE not in style or is_quantity(style[SIZE]), "sizes are not numbers")
    require(all(math.isfinite(note.x + note.y) for note in network.annotations), "a text note has no place")
    if network.rows:
        _check_rows(network.rows, network.edge_count)
    if network.positions is not None:
        require(
            network.positions.shape == (count, 2) and not np.isinf(network.positions).any(), "positions are garbled"
        )


def _check_rows(rows: Rows, edge_count: int) -> None:
    _within(rows.edge, edge_count, "the rows' edges")
    require(np.bincount(as_ints(rows.edge), minlength=edge_count).all(), "an edge has no row")
    require(rows.backward.shape == rows.edge.shape, "the rows' directions are missing")
    if rows.weights is not None:
        require(rows.weights.shape == rows.edge.shape and not np.isnan(rows.weights).any(), "rows' weights are missing")
    require(rows.parallel in (None, *PARALLEL), "the way to combine rows is unknown")
    _check_columns(rows.attributes, len(rows.edge))


def check_project(project: Project, progress: Progress) -> None:
    require(project.shown is None or 0 <= project.shown < len(project.results), "the shown result is missing")
    for result in project.results:
        _check_result(result)
        for step in result.steps:
            progress.check()
            _check_step(step, result.network)


def _check_result(result: Result) -> None:
    network = result.network
    _check_columns(result.nodes, network.node_count)
    _check_columns(result.edges, network.edge_count)
    _within(result.display.marked_nodes + result.display.noted_nodes, network.node_count, "marked nodes")
    _within(result.display.marked_edges + result.display.noted_edges, network.edge_count, "marked edges")
    for plot in result.curves:
        require(
            all(series.x.ndim == 1 and series.x.shape == series.y.shape for series in plot.series), "a curve is garbled"
        )
    # A stopped run may speak of steps that it never reached.
    steps = 2**31 if result.accuracy is Accuracy.PARTIAL else len(result.steps) + 1
    _within([result.display.step or 0], steps, "step numbers", least=-1)
    if partition := result.partition:
        require(partition.membership.shape == (network.node_count,), "a partition has the wrong length")
        _within(partition.membership, limits.NODES.most + 1, "a partition's clusters", least=-1)
    for table in result.tables.values():
        require(all(column.ndim == 1 for column in table.columns.values()), "a table is garbled")
        _check_columns(table.columns, len(table))
        require(set(table.node_columns) <= table.columns.keys(), "a table lacks its column of nodes")
        if table.steps is not None:
            require(table.steps.shape == (len(table),), "a table's steps are missing")
            _within(table.steps, steps, "a table's steps", least=-1)
    if result.dendrogram:
        _check_dendrogram(result.dendrogram, network.node_count, steps)


def _check_dendrogram(dendrogram: Dendrogram, node_count: int, steps: int) -> None:
    _within(dendrogram.leaves, node_count, "a dendrogram's leaves")
    _within(dendrogram.steps, steps, "a dendrogram's steps", least=-1)
    merges = dendrogram.merges
    if merges.size:
        require(merges.ndim == 2 and merges.shape[1] == 4, "a dendrogram's merges have the wrong shape")
        earlier = len(dendrogram.leaves) + np.arange(len(merges))[:, None]
        require(((merges[:, :2] >= 0) & (merges[:, :2] < earlier)).all(), "a dendrogram's merges are out of range")


def _check_step(step: Step, network: Network) -> None:
    nodes, edges = network.node_count, network.edge_count
    for indices, count in (
        (step.removed, edges),
        (step.restored, edges),
        (step.removed_nodes, nodes),
        (step.ringed, nodes),
    ):
        _within(indices, count, "a step's nodes or edges")
    _within(step.added, nodes, "a step's added links", dimensions=2)
    require(step.added_weights is None or step.added_weights.shape == (len(step.added),), "a step's links are garbled")
    _within(step.settled, 2**31, "a step's clusters")
    for patch, count in ((step.clusters, nodes), (step.node_scores, nodes), (step.edge_scores, edges)):
        if patch is not None:
            _within(patch.at, count, "a step's nodes or edges")
            require(
                patch.values.shape == patch.at.shape and patch.values.dtype != object, "a step's values are garbled"
            )
    if step.clusters is not None:
        _within(step.clusters.values, 2**31, "a step's clusters", least=-1)
