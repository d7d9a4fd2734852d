"""Shows how a table would be read, and lets each guess be changed."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from guiapp import formats
from guiapp.model import Kind, Parameter, Progress
from guiapp.ui.panels.form import ParameterForm
from guiapp.ui.panels.importing.role_table import ATTRIBUTE, ColumnRole
from guiapp.ui.panels.importing.sketch import drawing_of
from guiapp.ui.panels.importing.table_dialog import TEXT_OPTIONS, YES_NO, Options, Outcome, TableDialog, plainly
from guiapp.ui.state.jobs import Jobs
from guiapp.ui.widgets.controls import column
from guiapp.ui.widgets.dialogs import Dialog

SOURCE, TARGET, ALSO_TARGET, WEIGHT = "source", "target", "target too", "weight"
_COLUMNS = ("source_column", "target_column", "weight_column")
_NAMES = {
    "directed": "Direction",
    "kind": "Table of",
    "project": "Project onto",
    "sheet": "",
    "node_sheet": "Nodes from",
    "header": "",
    "skip": "Lines to skip",
    "separator": "",
    "decimal": "",
    "encoding": "",
    "missing": "No node",
    "target_separator": "Several targets",
}
_OPTIONS: dict[str, Options] = {
    **TEXT_OPTIONS,
    "directed": [("undirected", False), ("directed", True)],
    "kind": [
        ("edges", "edges"),
        ("nodes and neighbours", "adjacency"),
        ("ties, as a matrix", "matrix"),
        ("distances, as a matrix", "distances"),
        ("memberships", "membership"),
        ("all pairs; 0 is no tie", "melted"),
    ],
    "header": YES_NO,
    "skip": plainly(range(11)),
    "decimal": plainly(("point", "comma")),
    "missing": [("NA, NULL and the like", None), ("only an empty cell", "none")],
    "target_separator": [("no", "none"), *((f"divided by {mark}", mark) for mark in ";|,")],
}


def table_preview(path: Path, choices: dict[str, Any]) -> formats.TablePreview | None:
    return formats.preview(path, **{name: value for name, value in choices.items() if name != "directed"})


class ImportDialog(TableDialog):
    def __init__(
        self, parent: QWidget, jobs: Jobs, path: Path, preview: formats.TablePreview, choices: dict[str, Any]
    ) -> None:
        super().__init__(parent, jobs, f"Open {path.name}", "Open", _NAMES)
        self._path, self.choices = path, dict(choices)
        self.show_preview(preview)

    def preview(self, choices: dict[str, Any], progress: Progress) -> formats.TablePreview | None:
        return table_preview(self._path, choices)

    def outcome(self, choices: dict[str, Any], progress: Progress) -> Outcome:
        network, whole = formats.trial(self._path, progress, **choices)
        notes = network.notes
        if choices.get("project"):
            network = formats.project_two_mode(network, choices["project"], progress)
        return Outcome(
            network.describe() if whole else f"In the first rows: {network.describe()}", notes, drawing_of(network)
        )

    def offered(self, preview: formats.TablePreview) -> dict[str, Options]:
        options = {name: options for name, options in _OPTIONS.items() if name in self.in_force}
        if len(preview.sheets) > 1:
            options["sheet"] = plainly(preview.sheets)
        if "node_sheet" in self.in_force:
            options["node_sheet"] = [("no sheet", "none"), *plainly(preview.sheets)]
        if self.in_force["kind"] in ("membership", "matrix") or "project" in self.choices:
            options["project"] = [("keep both modes", None), *plainly(("rows", "columns"))]
        if preview.remarked:
            options["header"] = [("the comment line", False), ("the first row", True)]
        if preview.has_gaps:
            options["missing"] = _OPTIONS["missing"]
        return options

    def values(self) -> dict[str, Any]:
        # Reading alone would not take a direction from a matrix that is not symmetric.
        return {"directed": True, **self.choices} if self.in_force["directed"] else dict(self.choices)

    def choose(self, name: str, value: Any) -> None:
        other_columns = name in ("sheet", "separator", "skip", "header", "encoding")
        self.change({**dict.fromkeys(_COLUMNS if other_columns or name == "kind" else ()), name: value})

    def _places(self) -> tuple[int, list[int], int | None]:
        """Of the source, the targets and the weight."""
        source, target, weight = (self.in_force[name] for name in _COLUMNS)
        targets = [self.titles.index(target)] if target in self.titles else [int(at) - 1 for at in target.split(",")]
        return self.titles.index(source), targets, self.titles.index(weight) if weight in self.titles else None

    def roles(self) -> list[ColumnRole]:
        if self.in_force.get("source_column") not in self.titles:
            return []
        source, targets, weight = self._places()
        roles = dict.fromkeys(targets, ALSO_TARGET) | {targets[0]: TARGET, source: SOURCE}
        if weight is not None:
            roles.setdefault(weight, WEIGHT)
        every = (SOURCE, TARGET, WEIGHT, ATTRIBUTE, ALSO_TARGET)
        # An end leaves its role only when another column takes it.
        return [
            ColumnRole(roles.get(at, ATTRIBUTE), every[:2] if at in (source, targets[0]) else every)
            for at in range(len(self.titles))
        ]

    def set_role(self, place: int, role: str) -> None:
        source, targets, weight = self._places()
        changes: dict[str, Any] = {}
        if role == WEIGHT or place == weight:
            changes["weight_column"] = self.titles[place] if role == WEIGHT else "none"
        before, more = (source, targets), [at for at in targets[1:] if at != place]
        if role == SOURCE:
            source, targets = place, [source if targets[0] == place else targets[0], *more]
        elif role == TARGET:
            source, targets = targets[0] if source == place else source, [place, *more]
        else:
            targets = [targets[0], *more, *[place] * (role == ALSO_TARGET)]
        if (source, targets) != before or role in (SOURCE, TARGET):
            several = ",".join(str(at + 1) for at in targets)
            changes["source_column"] = self.titles[source]
            changes["target_column"] = several if targets[1:] else self.titles[targets[0]]
        self.change(changes)


_GENERAL = ("format", "encoding", "separator", "weight_column", "relation", "both_ways", "project")
_DIRECTIONS = {None: None, "undirected": False, "directed": True}
_DIRECTION = Parameter(
    "direction", Kind.CHOICE, "Whether edges have one.", choices=("undirected", "directed"), unset="as the file says"
)


def ask_choices(parent: QWidget, path: Path) -> dict[str, Any] | None:
    """The choices that apply to any file, for one that has no preview."""
    general = [replace(parameter, advanced=False) for parameter in formats.CHOICES if parameter.name in _GENERAL]
    fields = ParameterForm([*general, _DIRECTION])
    if not Dialog(parent, f"Open {path.name}", column(fields), "Open").ask():
        return None
    values = fields.values()
    directed = _DIRECTIONS[values.pop(_DIRECTION.name)]
    return {name: value for name, value in values.items() if value} | (
        {} if directed is None else {"directed": directed}
    )
