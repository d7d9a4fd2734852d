"""The open network, its undo history, and what is selected in it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, Signal

from guiapp import layout
from guiapp.model import Floats, Ints, Method, Network, as_ints
from guiapp.model.result import EMPTY_NETWORK
from guiapp.ui.state.contents import Contents
from guiapp.ui.state.history import Edit, History
from guiapp.ui.state.positions import around, with_placeholders
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.setting import Setting
from guiapp.ui.state.storage.origin import Origin


class Document(QObject):
    replaced = Signal()  # another network altogether; ``changed`` follows
    about_to_edit = Signal()
    about_to_undo = Signal()  # or to redo
    revised = Signal(object)  # the Contents that there were until now; the signals below follow
    restructured = Signal()  # the graph is another; ``changed`` follows
    relabelled = Signal()
    setting_changed = Signal()  # ``starting_values`` may give others now
    changed = Signal()
    selected = Signal()
    state_changed = Signal()  # the origin, or whether there is unsaved work

    def __init__(self) -> None:
        super().__init__()
        self.history = History(self)
        self.history.cleanChanged.connect(self.state_changed)
        self.contents = Contents(with_placeholders(EMPTY_NETWORK), EMPTY_NETWORK.graph)
        self.origin = Origin()
        self.selection = Selection()
        self.placed = True  # false until a layout gives the first real positions
        self._as_read: Network | None = None  # while the first layout runs, which is of the whole network
        self._saved_edition: object = self.contents.edition
        self._joined: tuple[object, Origin] | None = None  # an edition, and how to read it from two files
        self._moving: Floats | None = None
        self._moving_whole: Floats | None = None
        self._drawn: tuple[Network, Floats] | None = None

    @property
    def network(self) -> Network:
        """What is seen and computed on: what the filters leave of ``whole``."""
        return self.contents.network

    @property
    def whole(self) -> Network:
        """After an edit under a filter this takes a moment, so a job should take ``contents`` and ask that."""
        return self.contents.whole

    @property
    def shown_nodes(self) -> Ints | None:
        """Each node of ``network`` in ``whole``; None while no filter is on."""
        return self.contents.view.nodes if self.contents.view else None

    @property
    def shown_edges(self) -> Ints | None:
        return self.contents.view.edges if self.contents.view else None

    @property
    def setting(self) -> Setting:
        return self.contents.setting

    @property
    def positions(self) -> Floats:
        """In drawing coordinates: those of a running layout, or else the network's."""
        network, drawn = self.network, self._drawn
        if self._moving is not None:
            return self._moving
        if drawn is None or drawn[0].positions is not network.positions or drawn[0].frame is not network.frame:
            assert network.positions is not None
            drawn = self._drawn = (network, network.frame.to_drawing(network.positions))
        return drawn[1]

    @property
    def unsaved(self) -> bool:
        return not self.history.isClean()

    @property
    def edited(self) -> bool:
        """The data differ from the file's. The setting and the filters are no edits."""
        return self.contents.edition is not self._saved_edition

    @property
    def source(self) -> Origin | None:
        """The files that hold these data, if any do."""
        if not self.edited:
            return self.origin
        return self._joined[1] if self._joined and self._joined[0] is self.contents.edition else None

    def mark_joined(self, origin: Origin) -> None:
        """Joining a table is an edit, but one that reading can repeat."""
        self._joined = (self.contents.edition, origin)

    def mark_saved(self, contents: Contents | None) -> None:
        """These contents are what the file holds now. None says that no file holds any."""
        self._saved_edition = contents and contents.edition
        if contents is self.contents:
            self.history.setClean()
        else:
            self.history.resetClean()

    def starting_values(self, method: Method) -> dict[str, Any]:
        """The values that the method's form starts from, for each parameter that the document's setting decides."""
        return self.setting.starting_values(method, self.network)

    def snapshot(self) -> Network:
        """The network where it is drawn at this moment."""
        return self.settled().network

    def settled(self) -> Contents:
        """The contents as they would be if a running layout stopped now."""
        contents = self.contents
        if self._as_read is not None and self._moving_whole is not None:
            return contents.with_nodes_of(layout.with_completion(self._as_read, self._moving_whole))
        if self._moving is None:
            return contents
        drawing = around(contents.whole, contents.view.nodes, self._moving) if contents.view else self._moving
        return contents.with_nodes_of(layout.with_drawing(contents.whole, drawing))

    def open(self, contents: Contents, origin: Origin, placed: bool) -> None:
        self.history.start_again(contents.whole)
        self.contents, self.origin, self.placed = contents, origin, placed
        self.selection, self._saved_edition = Selection(), contents.edition
        self._moving = self._moving_whole = self._as_read = None
        for signal in (self.replaced, self.setting_changed, self.changed, self.selected, self.state_changed):
            signal.emit()

    def hold_still(self, unless_first_layout: bool = False) -> None:
        """Stops a running layout where it is, so that the network can be edited or saved as it is seen."""
        if self._as_read is None or not unless_first_layout:
            self.about_to_edit.emit()

    def edit(self, text: str, change: Callable[[Network], Network]) -> None:
        """One undoable step. ``text`` completes "Undo …"."""
        self.hold_still()
        after = change(self.network)
        if after is not self.network:
            self.push(text, self.contents.edited(after))

    def edit_whole(self, text: str, change: Callable[[Network], Network]) -> None:
        """As ``edit``, for hidden nodes too. It may move, style and describe nodes, and must leave the edges alone."""
        self.hold_still()
        if (after := change(self.whole)) is not self.whole:
            self.push(text, replace(self.contents.with_nodes_of(after), edition=object()))

    def set_weights(self, meaning: str) -> None:
        """Says what the network's weights are: one of the choices of the parameter ``weights``."""
        if meaning != self.setting.weights:
            self.push("setting", replace(self.contents, setting=replace(self.setting, weights=meaning)))

    def push(self, text: str, contents: Contents) -> None:
        self.history.push(Edit(text, self._adopt, self.contents, contents))

    def undo(self) -> None:
        self.hold_still()
        self.about_to_undo.emit()
        self.history.undo()

    def redo(self) -> None:
        self.hold_still()
        self.about_to_undo.emit()
        self.history.redo()

    def select(self, selection: Selection) -> None:
        self.selection = selection
        self.selected.emit()

    def select_all(self) -> None:
        self.select(Selection(*(as_ints(np.arange(n)) for n in (self.network.node_count, self.network.edge_count))))

    def begin_first_layout(self, as_read: Network) -> None:
        """Its positions are those of the whole network, so it can go on while the setting and filters change."""
        self._as_read = as_read

    def show_moving(self, positions: Floats) -> None:
        self._moving_whole = None if self._as_read is None else positions
        self._moving, self.placed = positions, True
        self._narrow_moving()
        self.changed.emit()

    def settle(self, undoable: bool) -> None:
        """Makes a layout's latest positions the network's own."""
        after, moved = self.settled(), self._moving is not None
        self._moving, self._moving_whole, self._as_read, self.placed = None, None, None, True
        if moved and undoable:
            return self.push("layout", replace(after, edition=object()))
        for edit in self.history.edits() if moved else ():  # undoing a filter must not undo the first layout
            edit.before, edit.after = (each.with_nodes_of(after.whole) for each in (edit.before, edit.after))
        self._adopt(after)

    def _narrow_moving(self) -> None:
        if self._moving_whole is not None:
            self._moving = self._moving_whole if self.shown_nodes is None else self._moving_whole[self.shown_nodes]

    def _adopt(self, contents: Contents) -> None:
        before, self.contents = self.contents, contents
        old, new = before.network, contents.network
        self._narrow_moving()
        refiltered = new.graph is not old.graph and before.filtered is not contents.filtered
        renumbered = refiltered or (old.node_count, old.edge_count) != (new.node_count, new.edge_count)
        if renumbered:
            self.selection = self.selection.carried(old, new) if before.edition is contents.edition else Selection()
        self.revised.emit(before)
        if new.graph is not old.graph:
            self.restructured.emit()
        elif new.labels is not old.labels:
            self.relabelled.emit()
        if (before.setting, old.directed, old.weighted) != (contents.setting, new.directed, new.weighted):
            self.setting_changed.emit()
        self.changed.emit()
        if renumbered:
            self.selected.emit()
