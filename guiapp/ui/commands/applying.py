"""Making a result part of the network. Each command says what it would do at this moment."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from guiapp.methods.clustering.partition import cluster_column
from guiapp.model import Column, Graph, Ints, Network, Partition, as_column, editing, pluralise
from guiapp.model.graph import edge_keys
from guiapp.ui.commands.registry import Command
from guiapp.ui.commands.what_if import WhatIf
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.workbench import Workbench


class Applying:
    def __init__(self, bench: Workbench, what_if: WhatIf) -> None:
        self._bench, self._document, self._analysis, self._what_if = bench, bench.document, bench.analysis, what_if

    def commands(self) -> list[Command | None]:
        """The first of these is the result's main action."""
        return [
            Command(
                "keep-clusters",
                "Keep the clusters",
                self._keep_clusters,
                glyph="tag-outline",
                enabled=lambda: self._bench.clusters.partition,
                wording=self._keeping,
                about="Keep the clusters as an attribute of the nodes, which is saved and exported with the network.",
            ),
            Command(
                "apply",
                "Apply to the network",
                self._apply,
                ["Ctrl+Return"],
                lambda: "link-variant-plus" if self._changes().startswith("Add") else "content-cut",
                self._changes,
                wording=self._changes,
                about="Apply to the network what the canvas shows as removed or added.",
            ),
        ]

    def _changes(self) -> str:
        """Such as "Remove 109 edges"; empty if the canvas shows no change."""
        if not self._analysis.current:
            return ""
        scene = self._bench.scene_controller.scene
        marks, graph = scene.marks, scene.column_table.network.graph
        edges = np.concatenate([marks.ghosts, marks.cutting])
        nodes = pluralise(len(marks.struck), "node") if len(marks.struck) else ""
        gone = [nodes, _links_in_words(graph, graph.sources[edges], graph.targets[edges], "edge")]
        added = _links_in_words(graph, marks.added[:, 0], marks.added[:, 1], "link")
        changes = {"remove": " and ".join(filter(None, gone)), "add": added}
        return ", ".join(f"{verb} {what}" for verb, what in changes.items() if what).capitalize()

    def _keeping(self) -> str:
        if (partition := self._bench.clusters.partition) is None:
            return ""
        playback_frame = self._bench.playback.playback_frame()
        at_step = playback_frame is not None and not playback_frame.final
        shown = Partition(playback_frame.frame.clusters) if playback_frame and at_step else partition
        return f"Keep {pluralise(shown.count, 'cluster')}"

    def _apply(self) -> None:
        """Whatever the canvas shows as removed or added. Clusters come along, so that the pieces keep their colours."""
        playback_frame, marked = self._bench.playback.playback_frame(), self._what_if.marked().edges
        clusters, change_in_words = self._clusters_shown(), self._changes().lower()
        self._analysis.stop()

        def change(network: Network, _: Any) -> Network:
            network = _with_attributes(network, clusters)
            return playback_frame.frame.applied_to(network) if playback_frame else editing.remove(network, edges=marked)

        def show_outcome() -> None:
            self._what_if.leave()
            scene_controller = self._bench.scene_controller
            for name in clusters:
                self._analysis.show(None)
                scene_controller.set_appearance(scene_controller.appearance.changed(Part.NODES, colour=name))
            self._bench.messages.done(f"Done: {change_in_words}. Undo takes it back.")

        self._bench.edits.make(change_in_words, change, show_outcome)

    def _clusters_shown(self) -> dict[str, Column]:
        """As a new attribute, if there are any. It holds their names, once the user has given some."""
        run, partition = self._analysis.current, self._bench.clusters.partition
        playback_frame = self._bench.playback.playback_frame()
        if run is None or partition is None:
            return {}
        at_step = playback_frame is not None and not playback_frame.final
        clusters = cluster_column(playback_frame.frame.clusters if playback_frame and at_step else partition.membership)
        if partition.names and not at_step:
            clusters = as_column(
                [None if n is None else partition.names.get(str(n), str(n)) for n in clusters.tolist()]
            )
        taken = self._document.network.node_attributes
        names = (f"{run.result.method} cluster{f' {n}' if n > 1 else ''}" for n in range(1, len(taken) + 2))
        return {next(name for name in names if name not in taken or np.array_equal(taken[name], clusters)): clusters}

    def _keep_clusters(self) -> None:
        clusters = self._clusters_shown()
        self._document.edit("keep clusters", lambda network: _with_attributes(network, clusters))
        self._bench.messages.done(f"The clusters are now the node attribute “{next(iter(clusters))}”.")


def _links_in_words(graph: Graph, sources: Ints, targets: Ints, noun: str) -> str:
    """Two opposite arcs count once, as they do in the result's sentence."""
    arcs = links = len(sources)
    if graph.directed:
        links = len(np.unique(edge_keys(sources, targets, graph.node_count, directed=False)))
    if links == arcs:
        return pluralise(links, noun) if links else ""
    return pluralise(links, f"two-way {noun}") if arcs == 2 * links else f"{pluralise(links, noun)} ({arcs:,} arcs)"


def _with_attributes(network: Network, columns: dict[str, Column]) -> Network:
    return replace(network, node_attributes={**network.node_attributes, **columns})
