"""The undo history of a document."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtGui import QUndoCommand, QUndoStack

from guiapp.model import Network
from guiapp.ui.state.contents import Contents

# In nodes plus edges. An edit may copy the whole network, so only a large one's history has an end.
_ENDLESS_UNDO, _UNDO_BUDGET = 20_000, 40_000_000


class Edit(QUndoCommand):
    """Snapshots share all that an edit leaves alone, so keeping both sides costs little."""

    def __init__(self, text: str, adopt: Callable[[Contents], None], before: Contents, after: Contents) -> None:
        super().__init__(text)
        self._adopt, self.before, self.after = adopt, before, after
        self.undone: Callable[[], object] = lambda: None
        self.redone: Callable[[], object] = lambda: None

    def undo(self) -> None:
        self._adopt(self.before)
        self.undone()

    def redo(self) -> None:
        self._adopt(self.after)
        self.redone()


class History(QUndoStack):
    def start_again(self, network: Network) -> None:
        self.clear()
        size = network.node_count + network.edge_count
        self.setUndoLimit(0 if size < _ENDLESS_UNDO else max(_UNDO_BUDGET // size, 30))

    def edits(self) -> list[Edit]:
        return [edit for at in range(self.count()) if isinstance(edit := self.command(at), Edit)]

    def accompany(self, undone: Callable[[], object], redone: Callable[[], object]) -> None:
        """Has these called whenever the latest edit is undone or redone, for what it changed outside the contents."""
        latest = self.edits()[-1]
        latest.undone, latest.redone = undone, redone

    def past_wholes(self) -> list[Network]:
        """The whole network under each setting that undo remembers, newest first."""
        changes = [edit.before for edit in self.edits() if edit.before.edition is edit.after.edition]
        return [each.filtered.whole if each.filtered else each.network for each in reversed(changes)]
