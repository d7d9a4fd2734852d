"""Inputs for nodes, edges and new links, which are typed or picked on the canvas."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from guiapp.model import Kind, Network, Parameter, RushmapError, pluralise
from guiapp.model.arguments import check_value, locate, names_a_file
from guiapp.model.arrays import to_json
from guiapp.model.typed import as_typed, parse_number
from guiapp.ui.panels.fields import TextField
from guiapp.ui.picture.sentences import elided
from guiapp.ui.state.document import Document
from guiapp.ui.state.selection import MOST_NAMED
from guiapp.ui.widgets import dialogs
from guiapp.ui.widgets.controls import discard, holding, icon_button, label, row
from guiapp.ui.widgets.look import TIGHT
from guiapp.ui.widgets.text import tooltip

_MOST_ROWS = 8  # links that get a row each


class PickField(TextField):
    """Nodes or edges: typed, or taken from the canvas while its button is down."""

    armed = Signal(object)  # itself

    def __init__(self, parameter: Parameter, document: Document, *extras: QWidget) -> None:
        self._document, self._passed_over = document, document.selection
        self.pick = icon_button("eyedropper-variant", "Pick on the canvas")
        self.pick.setCheckable(True)
        super().__init__(parameter, self.pick, *extras)
        self.pick.clicked.connect(self._toggled)
        self.line.textEdited.connect(lambda: self.pick.setChecked(False))  # who types has stopped pointing
        self.line.textChanged.connect(
            lambda text: self.line.setToolTip(tooltip(text))
        )  # names are longer than the field
        document.selected.connect(self._follow_selection)

    @property
    def prompt(self) -> str:
        if self.parameter.kind is Kind.NODE:
            return "click a node on the canvas"
        return f"click {self.parameter.kind} on the canvas, holding Shift for more"

    @property
    def takes_several(self) -> bool:
        return self.parameter.kind in (Kind.NODES, Kind.EDGES)

    def as_text(self, value: Any) -> str:
        return ", ".join(map(self._name, value[:500])) if isinstance(value, list) else self._name(value)

    def _name(self, item: Any) -> str:
        if isinstance(item, list):
            return "-".join(map(self._name, item[:2]))
        network = self._document.network
        node = network.index.get(item) if network.node_count < 10_000 else None
        return str(item) if node is None else network.labels[node]

    def value(self) -> Any:
        value, network = super().value(), self._document.network
        if value is None or value is self._held or network.labels == network.ids:
            return value
        if (found := self._locate(value)) is None:
            return value  # the run will name the cause
        if self.parameter.kind is Kind.EDGES:
            return [network.edge_ids(edge) for edge in found]
        return to_json(np.array(network.ids, dtype=object)[found])

    def _locate(self, text: str) -> Any:
        """Typed names are labels first, as on the canvas, though a method takes them as ids first."""
        network: Network = self._document.network
        if len(set(network.labels)) == network.node_count:
            network = replace(network, ids=network.labels, labels=network.ids)
        try:
            return locate(self.parameter, check_value(self.parameter, text), network)
        except RushmapError:
            return None

    def take_selection(self) -> None:
        if self.copy_selection():
            self.pick.setChecked(self.takes_several)
            self.changed.emit()

    def copy_selection(self) -> bool:
        """Whether the selection suits the field. Nobody is told of the change."""
        network, selection = self._document.network, self._document.selection
        if len(selection) > MOST_NAMED:
            return False
        value: Any = [network.ids[node] for node in selection.nodes]
        if self.parameter.kind is Kind.EDGES:
            value = [network.edge_ids(edge) for edge in selection.edges]
        if suits := bool(value) and (self.takes_several or len(value) == 1):
            self.set_value(value if self.takes_several else value[0])
        return suits

    def arm(self) -> None:
        self._passed_over = self._document.selection  # it may be the very one that filled the field before
        self.pick.setChecked(True)
        self.armed.emit(self)

    def _toggled(self, down: bool) -> None:
        if down:
            self.arm()
            self.take_selection()

    def _follow_selection(self) -> None:
        if self.pick.isChecked() and self._document.selection is not self._passed_over:
            self.take_selection()


class LinksField(PickField):
    """New links, each in a row with its length. They are typed, picked end by end, or read from a file."""

    room = 200
    prompt = "click the two ends of a link on the canvas, one after the other"

    def __init__(self, parameter: Parameter, document: Document) -> None:
        self._links: list[list[Any]] = []  # two ids, and perhaps a length
        self._rows: list[QWidget] = []
        self._first_end: str | None = None
        self.lengths: list[QLineEdit] = []
        self.browse = icon_button(
            "folder-open-outline", "Read links from a table of source, target and length", self._browse
        )
        super().__init__(parameter, document, self.browse)
        self.line.setPlaceholderText("a-b, or a-b=length")

    def value(self) -> Any:
        """Text that names no links is passed on, so that the run names the cause."""
        text = self.line.text().strip()
        if not text:
            return [list(link) for link in self._links] or None
        if names_a_file(Kind.LINKS, text) or (found := self._locate(text)) is None:
            return text
        ids = self._document.network.ids
        typed = zip(found.ends.tolist(), found.lengths.tolist(), strict=True)
        return self._with([[ids[a], ids[b], *([] if np.isnan(length) else [length])] for (a, b), length in typed])

    def set_value(self, value: Any) -> None:
        listed = isinstance(value, list) and not any(isinstance(link, str) for link in value)
        super().set_value(None if listed else value)
        if listed or value is None or names_a_file(Kind.LINKS, value):
            self._show_links(value if listed else [])

    def take_selection(self) -> None:
        ends = [self._document.network.ids[node] for node in self._document.selection.nodes[:3]]
        if len(ends) == 1 and self._first_end not in (None, ends[0]):
            ends.insert(0, str(self._first_end))
        self._first_end = ends[0] if len(ends) == 1 else None
        if len(ends) == 2:
            self.pick.setChecked(False)
            self.set_value(self._with([ends]))
            self.changed.emit()

    def arm(self) -> None:
        self._first_end = None
        super().arm()

    def _with(self, new: list[list[Any]]) -> list[list[Any]]:
        """A link that is given again replaces the earlier one."""
        return list({frozenset(link[:2]): list(link) for link in (*self._links, *new)}.values())

    def _show_links(self, links: list[list[Any]]) -> None:
        if links == self._links:
            return
        self._links = [list(link) for link in links]
        old, self.lengths = self._rows, []
        if len(links) > _MOST_ROWS:
            clear = icon_button("close", "Remove these links", partial(self._remove, slice(None)))
            self._rows = [holding(row(label(pluralise(len(links), "link")), clear))]
        else:
            self._rows = [self._row(place) for place in range(len(links))]
        for widget in old:
            discard(widget)
        for place, widget in enumerate(self._rows):
            self.stack.insertWidget(place, widget)

    def _row(self, place: int) -> QWidget:
        link = self._links[place]
        name = label("–".join(elided(self._name(end), 9) for end in link[:2]))
        name.setToolTip(tooltip(self._name(link)))
        name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        length = QLineEdit(_length_text(link), placeholderText="length")
        length.setAccessibleName(f"Length of {self._name(link)}")
        length.setFixedWidth(64)
        length.editingFinished.connect(partial(self._set_length, link, length))
        self.lengths.append(length)
        remove = icon_button("close", "Remove this link", partial(self._remove, slice(place, place + 1)))
        layout = row(name, length, remove, gap=TIGHT // 2)
        layout.setStretch(0, 1)
        return holding(layout)

    def _set_length(self, link: list[Any], line: QLineEdit) -> None:
        if (text := line.text().strip()) != _length_text(link):
            try:
                link[2:] = [parse_number(text)] if text else []
            except RushmapError:
                link[2:] = [text]  # the form says what is wrong with it
            self.changed.emit()

    def _remove(self, places: slice) -> None:
        links = self._links.copy()
        del links[places]
        self._show_links(links)
        self.changed.emit()

    def _browse(self) -> None:
        if path := dialogs.ask_table(self, "Choose a table of source, target and length"):
            self.set_value(str(path))
            self.changed.emit()


def _length_text(link: list[Any]) -> str:
    return "" if len(link) < 3 else as_typed(link[2]) if isinstance(link[2], float) else str(link[2])
