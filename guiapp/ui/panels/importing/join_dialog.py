"""Shows how a node table would be joined, and how many of its rows match."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from guiapp import formats
from guiapp.model import Network, Progress, pluralise
from guiapp.ui.panels.importing.role_table import ATTRIBUTE, ColumnRole
from guiapp.ui.panels.importing.sketch import drawing_of
from guiapp.ui.panels.importing.table_dialog import TEXT_OPTIONS, YES_NO, Options, Outcome, TableDialog, plainly
from guiapp.ui.state.jobs import Jobs

KEY, LABEL = "key", "label"
_COLUMNS = ("key_column", "label_column", "x_column", "y_column")
_AXES = {"degrees": ("longitude", "latitude"), "plane": ("x", "y")}
_NAMES = {"node_sheet": "Sheet", "unmatched": "Other rows", "node_header": "Header", "separator": "", "encoding": ""}
_OPTIONS: dict[str, Options] = {
    **TEXT_OPTIONS,
    "node_header": YES_NO,
    "unmatched": [("add them as nodes", "add"), ("skip them", "skip")],
}


def joined(network: Network, path: Path, choices: dict[str, Any], progress: Progress) -> tuple[Network, int, int]:
    """With the rows that matched, and all rows. Coordinates replace a layout, also for nodes that get none."""
    placed = formats.joined_and_counted(replace(network, positions=None), path, progress, **choices)
    return placed if placed[0].positions is not None else formats.joined_and_counted(network, path, progress, **choices)


class JoinDialog(TableDialog):
    def __init__(self, parent: QWidget, jobs: Jobs, path: Path, network: Network, first: formats.JoinPreview) -> None:
        super().__init__(parent, jobs, f"Join {path.name}", "Join", _NAMES)
        self._path, self._network = path, network
        self._lone_axis: tuple[int, str] | None = None  # chosen, and waiting for the other
        self.choices = {"unmatched": "add", **first.suggested}
        self.show_preview(replace(first.table, choices=first.table.choices | first.suggested))

    def preview(self, choices: dict[str, Any], progress: Progress) -> formats.TablePreview | None:
        return formats.preview_join(self._network, self._path, progress, **choices).table

    def outcome(self, choices: dict[str, Any], progress: Progress) -> Outcome:
        network, matched, rows = joined(self._network, self._path, choices, progress)
        counts = f"{matched:,} of {pluralise(rows, 'row')} {'matches' if matched == 1 else 'match'} a node."
        if left := self._network.node_count - matched:
            counts += f" {pluralise(left, 'node')} {'has' if left == 1 else 'have'} no row."
        if lone := self._lone_axis:
            (other,) = (name for names in _AXES.values() if lone[1] in names for name in names if name != lone[1])
            counts += f" Now choose the column for {other}."
        return Outcome(counts, network.notes, drawing_of(network))

    def offered(self, preview: formats.TablePreview) -> dict[str, Options]:
        options = {name: options for name, options in _OPTIONS.items() if name in self.in_force}
        return options | ({"node_sheet": plainly(preview.sheets)} if len(preview.sheets) > 1 else {})

    def choose(self, name: str, value: Any) -> None:
        if name != "unmatched":  # the columns may now be others
            self._lone_axis = None
        self.change({**dict.fromkeys(() if name == "unmatched" else (*_COLUMNS, "coordinates")), name: value})

    def _holders(self) -> dict[str, str]:
        """The title of the column that has each role."""
        roles = (KEY, LABEL, *_AXES[self.in_force.get("coordinates", "plane")])
        return {role: self.in_force[name] for role, name in zip(roles, _COLUMNS, strict=True)}

    def roles(self) -> list[ColumnRole]:
        roles = {title: role for role, title in reversed(self._holders().items())}
        if self._lone_axis:
            roles[self.titles[self._lone_axis[0]]] = self._lone_axis[1]
        every = (KEY, LABEL, *reversed(_AXES["degrees"]), *_AXES["plane"], ATTRIBUTE)
        return [
            ColumnRole(role := roles.get(title, ATTRIBUTE), (KEY,) if role == KEY else every) for title in self.titles
        ]

    def set_role(self, place: int, role: str) -> None:
        title, changes = self.titles[place], {}
        axes = [self.in_force[name] for name in _COLUMNS[2:]]
        waiting, self._lone_axis = self._lone_axis, None
        if self.in_force["label_column"] == title:
            changes["label_column"] = "none"
        if role in (KEY, LABEL):
            changes[f"{role}_column"] = title
        elif meaning := next((meaning for meaning, names in _AXES.items() if role in names), None):
            axis = _AXES[meaning].index(role)
            other = axes[axis] if axes[1 - axis] == title else axes[1 - axis]
            other = self.titles[waiting[0]] if waiting and waiting[1] == _AXES[meaning][1 - axis] else other
            if other in self.titles and other != title:
                self.change({**changes, _COLUMNS[2 + axis]: title, _COLUMNS[3 - axis]: other, "coordinates": meaning})
                return
            self._lone_axis = place, role
        if title in axes:
            changes |= {"x_column": "none", "y_column": "none"}
        self.change(changes)
