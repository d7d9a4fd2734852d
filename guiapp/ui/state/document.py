"""The open network, its undo history, and what is selected in it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from guiapp.model import EDGE_LENGTH, Floats, Ints, Network, as_ints
from guiapp.model.result import EMPTY_NETWORK
from guiapp.ui.picture.appearance import Part

# In nodes plus edges. An edit may copy the whole network, so only a large one's history has an end.
_ENDLESS_UNDO, _UNDO_BUDGET = 20_000, 40_000_000
MOST_NAMED = 5000  # selected nodes and edges that can become a method's parameters


@dataclass(frozen=True, eq=False)
class Selection:
    nodes: Ints = field(default_factory=as_ints)  # in the order picked
    edges: Ints = field(default_factory=as_ints)

    @classmethod
    def of(cls, part: Part, rows: Any) -> Selection:
        return cls(**{str(part): as_ints(rows)})

    def __len__(self) -> int:
        return len(self.nodes) + len(self.edges)

    def rows(self, part: Part) -> Ints:
        return getattr(self, part)

    def holds(self, other: Selection) -> bool:
        return all(np.isin(other.rows(part), self.rows(part)).all() for part in Part)

    def toggled(self, other: Selection) -> Selection:
        """Without the other if it holds all of it, else with it."""
        rest = {part: self.rows(part)[~np.isin(self.rows(part), other.rows(part))] for part in Part}
        if not self.holds(other):
            rest = {part: np.concatenate([rows, other.rows(part)]) for part, rows in rest.items()}
        return Selection(rest[Part.NODES], rest[Part.EDGES])


@dataclass(frozen=True)
class Origin:
    """Where the network came from."""

    title: str = "Untitled"
    path: Path | None = None
    choices: Mapping[str, Any] = field(default_factory=dict)  # how the file was read
    is_project: bool = False


class _Edit(QUndoCommand):
    """Snapshots share all that an edit leaves alone, so keeping both sides costs little."""

    def __init__(self, text: str, adopt: Callable[[Network], None], before: Network, after: Network) -> None:
        super().__init__(text)
        self._adopt, self._before, self._after = adopt, before, after

    def undo(self) -> None:
        self._adopt(self._before)

    def redo(self) -> None:
        self._adopt(self._after)


class Document(QObject):
    replaced = Signal()  # another network altogether; ``changed`` follows
    about_to_edit = Signal()
    restructured = Signal()  # the graph is another; ``changed`` follows
    relabelled = Signal()
    changed = Signal()
    selected = Signal()
    state_changed = Signal()  # the origin, or whether there is unsaved work

    def __init__(self) -> None:
        super().__init__()
        self.history = QUndoStack(self)
        self.history.cleanChanged.connect(self.state_changed)
        self.network = _with_positions(EMPTY_NETWORK)
        self.origin = Origin()
        self.selection = Selection()
        self.placed = True  # false until a layout gives the first real positions
        self._moving: Floats | None = None

    @property
    def positions(self) -> Floats:
        """Those of a running layout, or else the network's."""
        positions = self.network.positions if self._moving is None else self._moving
        assert positions is not None
        return positions

    @property
    def unsaved(self) -> bool:
        return not self.history.isClean()

    def snapshot(self) -> Network:
        return replace(self.network, positions=self.positions)

    def open(self, network: Network, origin: Origin, placed: bool) -> None:
        self.history.clear()
        size = network.node_count + network.edge_count
        self.history.setUndoLimit(0 if size < _ENDLESS_UNDO else max(_UNDO_BUDGET // size, 30))
        self.network, self.origin, self.placed = _with_positions(network), origin, placed
        self.selection, self._moving = Selection(), None
        for signal in (self.replaced, self.changed, self.selected, self.state_changed):
            signal.emit()

    def hold_still(self) -> None:
        """Stops a running layout where it is, so that the network can be edited or saved as it is seen."""
        self.about_to_edit.emit()

    def edit(self, text: str, change: Callable[[Network], Network]) -> None:
        """One undoable step. ``text`` completes "Undo …"."""
        self.hold_still()
        after = change(self.network)
        if after is not self.network:
            self.history.push(_Edit(text, self._adopt, self.network, after))

    def undo(self) -> None:
        self.hold_still()
        self.history.undo()

    def redo(self) -> None:
        self.hold_still()
        self.history.redo()

    def select(self, selection: Selection) -> None:
        self.selection = selection
        self.selected.emit()

    def select_all(self) -> None:
        self.select(Selection(*(as_ints(np.arange(n)) for n in (self.network.node_count, self.network.edge_count))))

    def show_moving(self, positions: Floats) -> None:
        self._moving, self.placed = positions, True
        self.changed.emit()

    def settle(self, undoable: bool) -> None:
        """Makes a layout's latest positions the network's own."""
        before, after = self.network, self.snapshot()
        moved, self._moving, self.placed = self._moving is not None, None, True
        if moved and undoable:
            self.history.push(_Edit("layout", self._adopt, before, after))
        else:
            self._adopt(after)

    def _adopt(self, network: Network) -> None:
        old, old_labels, self.network = self.network.graph, self.network.labels, network
        graph = network.graph
        renumbered = graph.node_count != old.node_count or graph.edge_count != old.edge_count
        if renumbered:
            self.selection = Selection()
        if graph is not old:
            self.restructured.emit()
        elif network.labels is not old_labels:
            self.relabelled.emit()
        self.changed.emit()
        if renumbered:
            self.selected.emit()


def _with_positions(network: Network) -> Network:
    """Nodes that have no place wait on a spiral, so that everything here can count on positions."""
    if network.positions is not None and np.isfinite(network.positions).all():
        return network
    turn = np.arange(network.node_count)
    spiral = 0.6 * EDGE_LENGTH * np.sqrt(turn)[:, None] * np.column_stack([np.cos(2.4 * turn), np.sin(2.4 * turn)])
    given = spiral if network.positions is None else network.positions
    return replace(network, positions=np.where(np.isfinite(given), given, spiral))
