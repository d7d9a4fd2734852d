"""The columns that all the runs add to the node and edge tables: their titles, and which are hidden or deleted."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QObject, Signal

from guiapp.model import Accuracy, RushmapError
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.column_table import WEIGHT, ColumnTable, Key, ResultColumn, attributes_of
from guiapp.ui.state.document import Document
from guiapp.ui.state.runs.analysis import Analysis
from guiapp.ui.state.runs.run import Run
from guiapp.ui.state.runs.titles import column_titles, run_title
from guiapp.ui.state.storage.extras import Extras

_FIXED = {Part.NODES: ("id", "label"), Part.EDGES: ("source", "target", WEIGHT)}
Titles = dict[tuple[Part, str], str | None]  # by a column's name in its result; None once it is deleted


class Columns(QObject):
    """A title is given once and then stays, so that the appearance and the filters can refer to it."""

    changed = Signal()  # by the user
    renamed = Signal(object, str, object)  # the part, the old title, and the new one or None; before ``changed``

    def __init__(self, document: Document, analysis: Analysis, extras: Extras) -> None:
        super().__init__()
        self._document, self._analysis = document, analysis
        self._titles: dict[str, Titles] = {}  # by run key
        self.hidden: frozenset[Key] = frozenset()
        document.replaced.connect(self._forget)
        analysis.presented.connect(self._bring_back_shown)
        extras.keep("columns", self._dump, self._restore, self.changed)

    def computed(self) -> tuple[ResultColumn, ...]:
        """With ``hidden``, all that ``ColumnTable.of`` needs, in any thread and for any view."""
        holders = self._holders()
        origins = {run: run_title(run) for run in {run for run, _ in holders.values()}}
        return tuple(
            ResultColumn(part, title, run.result, name, self._analysis.is_outdated(run), origins[run])
            for (part, title), (run, name) in holders.items()
        )

    def whole_table(self) -> ColumnTable:
        return ColumnTable.of(self._document.whole, None, self.computed(), self.hidden)

    def titles_of(self, run: Run) -> dict[tuple[Part, str], str]:
        return self.titles_by_run().get(run, {})

    def titles_by_run(self) -> dict[Run, dict[tuple[Part, str], str]]:
        titles: dict[Run, dict[tuple[Part, str], str]] = {}
        for (part, title), (run, name) in self._holders().items():
            titles.setdefault(run, {})[part, name] = title
        return titles

    def outdated_runs(self) -> list[Run]:
        return list(filter(self._analysis.is_outdated, dict.fromkeys(run for run, _ in self._holders().values())))

    def check_title(self, part: Part, title: str) -> None:
        if not title:
            raise RushmapError("A column needs a name.")
        if (part, title) in self._holders() or self._is_reserved(part, title):
            raise RushmapError(f"There is a column called “{title}” already.")

    def retitle(self, part: Part, title: str, new: str | None) -> None:
        """Of a result's column, which None deletes; or tells the others that an attribute has a new name."""
        for titles in self._titles.values():
            titles.update({key: new for key, old in titles.items() if (key[0], old) == (part, title)})
        if (part, title) in self.hidden:
            self.hidden = self.hidden - {(part, title)} | ({(part, new)} if new else set())
        self.renamed.emit(part, title, new)
        self.changed.emit()

    def undelete(self, column: ResultColumn) -> None:
        for run in self._runs():
            if run.result is column.result and (column.part, column.title) not in self._holders():
                self._titles[run.key][column.part, column.name] = column.title
        self.changed.emit()

    def set_hidden(self, hidden: frozenset[Key]) -> None:
        self.hidden = hidden
        self.changed.emit()

    def _runs(self) -> list[Run]:
        shown, runs = self._analysis.shown, self._analysis.runs
        return [*runs, shown] if shown and shown not in runs else runs

    def _holders(self) -> dict[Key, tuple[Run, str]]:
        """The run and column behind each title. A run that repeats another takes its titles, unless that is shown."""
        runs, shown = self._runs(), self._analysis.shown
        holders: dict[Key, tuple[Run, str]] = {}
        for run in runs:
            if run.key not in self._titles:
                self._titles[run.key] = dict(next(self._inherited(run, runs), {}))
            titles = self._titles[run.key]
            for part, name in _names(run):
                if (part, name) not in titles:
                    titles[part, name] = self._free_title(run, part, name, runs)
                title = titles[part, name]
                if title and ((part, title) not in holders or holders[part, title][0] is not shown):
                    holders[part, title] = (run, name)
        return holders

    def _inherited(self, run: Run, runs: list[Run]) -> Iterator[Titles]:
        for old in reversed(runs):
            if old.key in self._titles and (old.request, old.view) == (run.request, run.view):
                same_graph = old.result.network.graph is run.result.network.graph
                if same_graph or self._analysis.is_outdated(old) or old.result.accuracy is Accuracy.PARTIAL:
                    yield self._titles[old.key]

    def _free_title(self, run: Run, part: Part, name: str, runs: list[Run]) -> str:
        others = [(other, self._titles.get(other.key, {})) for other in runs]
        taken = {title for _, titles in others for (each, _), title in titles.items() if each is part}
        alike = (run.result.method, run.view)
        rivals = (
            other for other, titles in others if titles.get((part, name)) and (other.result.method, other.view) == alike
        )
        offered = column_titles(run, name, next(rivals, None))
        return next(title for title in offered if title not in taken and not self._is_reserved(part, title))

    def _is_reserved(self, part: Part, title: str) -> bool:
        return title in _FIXED[part] or title in attributes_of(self._document.network, part)

    def _bring_back_shown(self) -> None:
        """A result that is shown again needs the columns that colour it."""
        if (run := self._analysis.shown) and (titles := self._titles.get(run.key)):
            for key in ((part, getattr(run.result.display, part)) for part in Part):
                if titles.get(key, "") is None:
                    del titles[key]

    def _forget(self) -> None:
        self._titles, self.hidden = {}, frozenset()

    def _dump(self) -> dict[str, Any]:
        self._holders()
        keys = (run.key for run in self._analysis.runs)
        titles = [[key, str(part), name, title] for key in keys for (part, name), title in self._titles[key].items()]
        return {"titles": titles, "hidden": sorted([str(part), title] for part, title in self.hidden)}

    def _restore(self, data: Any) -> None:
        shown = self._analysis.shown
        before = self.titles_of(shown) if shown else {}
        self._forget()
        if isinstance(data, Mapping):
            with suppress(TypeError, ValueError):  # whatever is garbled is titled afresh
                self.hidden = frozenset((Part(part), str(title)) for part, title in data.get("hidden", ()))
                for key, part, name, title in data.get("titles", ()):
                    self._titles.setdefault(key, {})[Part(part), name] = None if title is None else str(title)
        elif shown:  # a project without titles refers to the shown result's columns by their own names
            self._titles[shown.key] = {(part, name): name for part, name in _names(shown)}
            for (part, name), title in before.items():
                self.renamed.emit(part, title, name)
        self.changed.emit()


def _names(run: Run) -> list[tuple[Part, str]]:
    return [(part, name) for part in Part for name in getattr(run.result, part)]
