"""Finds nodes by label."""

from __future__ import annotations

from PySide6.QtCore import QModelIndex, QStringListModel, Signal
from PySide6.QtWidgets import QCompleter, QLineEdit, QListView

from guiapp.model import Network, Progress
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.jobs import Task, is_small
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench

_MOST_OFFERED = 12


def matches(network: Network, text: str) -> list[int]:
    """Whole labels or ids first, then labels that begin with the text, then those that hold it."""
    wanted = text.strip().casefold()
    found = [
        (0 if wanted in (folded, name.casefold()) else 1 if folded.startswith(wanted) else 2, node)
        for node, (name, label) in enumerate(zip(network.ids, network.labels, strict=True))
        if wanted in (folded := label.casefold()) or wanted == name.casefold()
    ]
    return [node for closeness in range(3) for rank, node in found if rank == closeness] if wanted else []


class SearchBox(QLineEdit):
    found = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__(placeholderText="Find a node", clearButtonEnabled=True)
        self._bench = bench
        self._offered: tuple[Network, list[int]] = (bench.document.network, [])
        self._names = QStringListModel(self)
        self._completer = QCompleter(self._names, self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setWidget(self)
        self._list = QListView()
        self._completer.setPopup(self._list)
        self._list.setAccessibleName("Matching nodes")
        self.setAccessibleName("Find a node")
        self.setFixedWidth(150)
        self.textEdited.connect(self._suggest)
        self.returnPressed.connect(self._go)
        self._completer.activated[QModelIndex].connect(self._take)  # type: ignore[index]
        bench.document.replaced.connect(self.clear)

    def _search(self, go: bool) -> None:
        network, text = self._bench.document.network, self.text()

        def work(_: Progress) -> list[int]:
            return matches(network, text)[:_MOST_OFFERED]

        def show(nodes: list[int]) -> None:
            self._offered = (network, nodes)
            self._names.setStringList([network.labels[node] for node in nodes])
            if nodes and not go:
                self._completer.complete()
                return
            self._list.hide()
            if nodes:
                self._select(0)
            elif go and text.strip():
                self._bench.messages.done(f"No label holds {text!r}.")

        self._bench.jobs.enqueue("search", Task(work, show), is_small(network))

    def _suggest(self) -> None:
        self._search(go=False)

    def _go(self) -> None:
        if not (self._list.isVisible() and self._list.selectionModel().hasSelection()):
            self._search(go=True)

    def _take(self, index: QModelIndex) -> None:
        self._select(index.row())

    def _select(self, place: int) -> None:
        network, nodes = self._offered
        if network.graph is self._bench.document.network.graph and place < len(nodes):
            self._bench.document.select(Selection.of(Part.NODES, [nodes[place]]))
            self.found.emit()
