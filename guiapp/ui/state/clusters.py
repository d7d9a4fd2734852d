"""The shown clustering's clusters: which are selected, and what they are called."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from guiapp.methods.clustering.listing import clusters_table, partition_of
from guiapp.model import Ints, Partition, as_ints
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.document import Document
from guiapp.ui.state.runs.analysis import Analysis
from guiapp.ui.state.selection import Selection


class Clusters:
    def __init__(self, document: Document, analysis: Analysis) -> None:
        self._document, self._analysis = document, analysis

    @property
    def partition(self) -> Partition | None:
        """Of the network as it now is."""
        run = self._analysis.current
        return partition_of(run.result) if run and run.finished else None

    def selected(self) -> Ints:
        """Those that have a selected member."""
        nodes = self._document.selection.nodes
        if not len(nodes) or (partition := self.partition) is None:
            return as_ints()
        return np.flatnonzero(np.bincount(partition.membership[nodes] + 1)[1:])

    def select(self, clusters: Sequence[int]) -> None:
        if partition := self.partition:
            self._document.select(Selection.of(Part.NODES, np.flatnonzero(np.isin(partition.membership, clusters))))

    def name(self, cluster: int, name: str) -> None:
        """An empty name gives the cluster its number back."""
        run = self._analysis.shown
        if run is None or (partition := partition_of(run.result)) is None:
            return
        names = {key: text for key, text in {**partition.names, str(cluster): name.strip()}.items() if text}
        partition = replace(partition, names=names)
        tables = {**run.result.tables, "clusters": clusters_table(run.result.network, partition)}
        self._analysis.amend(run, replace(run.result, partition=partition, tables=tables))
