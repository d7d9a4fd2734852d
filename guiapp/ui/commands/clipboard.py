"""Copying and pasting parts of networks, and pasting edge lists from other programs."""

from __future__ import annotations

import uuid
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np
from PySide6.QtCore import QMimeData

from guiapp import formats, layout
from guiapp.formats.tables import text_table
from guiapp.model import Network, Progress, as_ints, editing
from guiapp.ui.canvas.widget import Canvas
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.look import application

_TOKEN = "application/x-rushmap-copy"
_OFFSET = 30  # pixels


def _as_text(network: Network) -> str:
    """An edge list that a spreadsheet can take."""
    graph = network.graph
    names = network.labels if len(set(network.labels)) == network.node_count else network.ids
    columns: list[list[Any]] = [[names[node] for node in ends.tolist()] for ends in (graph.sources, graph.targets)]
    columns += [] if graph.weights is None else [graph.weights.tolist()]
    isolated = ([names[node], None] for node in np.flatnonzero(graph.degrees == 0))
    header = ["source", "target", "weight"][: len(columns)]
    return "".join(text_table.lines(chain([header], zip(*columns, strict=True), isolated), ".tsv"))


class Clipboard:
    def __init__(self, bench: Workbench, canvas: Canvas) -> None:
        self._bench, self._canvas = bench, canvas
        self._copied: tuple[bytes, Network] | None = None  # with its attributes and positions, which text lacks

    def copy(self) -> None:
        network, selection = self._bench.document.snapshot(), self._bench.document.selection

        def work(_: Progress) -> tuple[Network, str]:
            excerpt = editing.excerpt(network, selection.nodes, selection.edges)
            return excerpt, _as_text(excerpt)

        def offer(copied: tuple[Network, str]) -> None:
            self._copied = (uuid.uuid4().bytes, copied[0])
            data = QMimeData()
            data.setText(copied[1])
            data.setData(_TOKEN, self._copied[0])
            application().clipboard().setMimeData(data)

        self._bench.jobs.enqueue("clipboard", Task(work, offer, "Copying"), is_small(network))

    def paste(self) -> None:
        data = application().clipboard().mimeData()
        if data and self._copied and data.data(_TOKEN).data() == self._copied[0]:
            self._paste_copy(self._copied[1])
        elif data and data.text().strip():
            self.paste_text(data.text())
        else:
            self._bench.messages.done(
                "There is nothing to paste. Copy some nodes, or an edge list from another program."
            )

    def paste_text(self, text: str) -> None:
        """Names that the network already has are the same nodes; the others are placed beside their neighbours."""

        def change(network: Network, progress: Progress) -> Network:
            pasted = formats.read_text(text, progress, directed=network.directed if network.node_count else None)
            merged = editing.merge(replace(network, notes=network.notes + pasted.notes), pasted)
            return replace(merged, positions=layout.complete(merged, progress.quiet()))

        self._bench.edits.make("paste", change, self._canvas.camera.fit, instant=False)

    def _paste_copy(self, excerpt: Network) -> None:
        document, viewport, pointer = self._bench.document, self._canvas.camera.viewport, self._canvas.pointer
        assert excerpt.positions is not None and self._copied
        if pointer is None:
            shift = np.full(2, _OFFSET / viewport.zoom)
        else:
            shift = np.array(viewport.to_plane(pointer.x(), pointer.y())) - excerpt.positions.mean(axis=0)
            shift += 0 if np.abs(shift).max() * viewport.zoom > _OFFSET / 2 else _OFFSET / viewport.zoom
        moved = replace(excerpt, positions=excerpt.positions + shift)
        self._copied = (self._copied[0], moved)  # so that pasting again does not land on the same spot
        before = document.network

        def select() -> None:
            after = document.network
            nodes, edges = range(before.node_count, after.node_count), range(before.edge_count, after.edge_count)
            document.select(Selection(as_ints(nodes), as_ints(edges)))

        self._bench.edits.make("paste", lambda network, _: editing.join(network, moved), select, is_small(moved))
