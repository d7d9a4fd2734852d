"""Which column is the distance, and whether it is a length or a strength."""

from __future__ import annotations

import numpy as np
from PySide6.QtWidgets import QComboBox, QSizePolicy, QWidget

from guiapp.model import WEIGHTS
from guiapp.ui.picture.sentences import elided
from guiapp.ui.state.setting import likely_length, likely_meaning, weight_columns
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import button, combo, label, literal, refill, row
from guiapp.ui.widgets.look import TIGHT

_STEPS = "steps"
_MEANINGS = WEIGHTS.choices[1:]
_LONGEST = 22  # letters


class WeightsControl(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._document, self._filtering = bench.document, bench.filtering
        self._columns: list[str] = []
        self.column, self.meaning = combo("Distance"), combo("What the column means", _MEANINGS)
        self.column.setToolTip("Count every edge as one step, or measure it by a column")
        self.meaning.setToolTip("A long edge is a weak tie. A strong one is short: its length is 1 / strength.")
        for box in (self.column, self.meaning):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            box.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self._as, self.offer = label("as", "muted"), button("", self._take_offer, "link")
        self.setLayout(row(label("Distance", "muted"), self.column, self._as, self.meaning, self.offer, gap=TIGHT + 2))
        self.setContentsMargins(TIGHT, 0, TIGHT, 0)
        self.column.activated.connect(self._choose_column)
        self.meaning.activated.connect(lambda at: self._filtering.set_weights(None, _MEANINGS[at]))

    def refresh(self) -> bool:
        """Returns whether there is any column to choose."""
        wish, self._columns = self._filtering.wish, weight_columns(self._document.network)
        used = wish.setting.weights in _MEANINGS and wish.column in self._columns
        at = self._columns.index(str(wish.column)) + 1 if used else 0
        refill(self.column, [_STEPS, *(elided(name, _LONGEST) for name in self._columns)], at)
        refill(self.meaning, _MEANINGS, _MEANINGS.index(wish.setting.weights) if used else 0)
        offered = None if used else likely_length(self._columns)
        self.offer.setText(literal(f"Use “{elided(offered or '', _LONGEST)}” as length"))
        for widget, shown in ((self._as, used), (self.meaning, used), (self.offer, offered is not None)):
            widget.setVisible(shown)
        return bool(self._columns)

    def _choose_column(self, at: int) -> None:
        if not at:
            self._filtering.set_weights(None, WEIGHTS.default)
            return
        name, network = self._columns[at - 1], self._document.network
        values = network.edge_attributes.get(name, network.graph.weights)
        self._filtering.set_weights(name, likely_meaning(name, np.asarray(values, dtype=float)))

    def _take_offer(self) -> None:
        self._filtering.set_weights(likely_length(self._columns), "length")
