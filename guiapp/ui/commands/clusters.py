"""Naming the selected cluster, keeping only it in view, and collapsing every cluster into a node."""

from __future__ import annotations

from guiapp.methods.clustering.collapse import collapse
from guiapp.methods.clustering.listing import cluster_name
from guiapp.model import Network, join_names
from guiapp.ui.commands.registry import Command
from guiapp.ui.state.filter import filters
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.widgets import dialogs
from guiapp.ui.workspace import Workspace


def cluster_commands(window: Workspace) -> list[Command | None]:
    bench, clusters = window.bench, window.bench.clusters

    def name() -> None:
        partition, (cluster,) = clusters.partition, clusters.selected().tolist()
        assert partition
        old, note = partition.names.get(str(cluster), ""), "Leave it empty to go back to its number."
        if (text := dialogs.ask_text(window, "Name the cluster", f"Name of cluster {cluster}", old, note)) is not None:
            clusters.name(cluster, text)

    def show_only() -> None:
        partition, chosen = clusters.partition, clusters.selected().tolist()
        assert partition
        title = join_names([cluster_name(partition, cluster) for cluster in chosen], 3)
        bench.filtering.add(filters.of_cluster(bench.document.network, partition.membership, chosen, title))

    def collapse_all() -> None:
        partition, network, title = clusters.partition, bench.document.snapshot(), bench.document.origin.title
        assert partition

        def show(collapsed: Network) -> None:
            bench.open_in_new_window(collapsed, f"Clusters of {title}")

        task = Task(lambda _: collapse(network, partition), show, "Collapsing the clusters")
        bench.jobs.enqueue("collapse", task, is_small(network))

    return [
        Command(
            "name-cluster",
            "Name the selected cluster…",
            name,
            glyph="rename-outline",
            enabled=lambda: len(clusters.selected()) == 1,
            about="community rename",
        ),
        Command(
            "filter-cluster",
            "Show only the selected cluster",
            show_only,
            glyph="filter-outline",
            enabled=lambda: len(clusters.selected()),
            about="filter community",
        ),
        Command(
            "collapse-clusters",
            "Collapse each cluster into one node, in a new window",
            collapse_all,
            glyph="arrow-collapse-all",
            enabled=lambda: clusters.partition,
            about="community contract quotient group",
        ),
    ]
