"""Changes the filters, and whatever else concerns the whole network, in a job. The newest wish wins."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from guiapp.model import Network, Progress, RushmapError, editing
from guiapp.ui.state.contents import Contents
from guiapp.ui.state.document import Document
from guiapp.ui.state.filter.filters import Filter
from guiapp.ui.state.jobs import Jobs, Task, is_small
from guiapp.ui.state.messages import Message, Messages, Tone
from guiapp.ui.state.runs.analysis import Analysis
from guiapp.ui.state.setting import Demand, Setting, read_demand
from guiapp.ui.state.storage.origin import weighting_of

QUEUE = TOPIC = "filter"
_DEMAND_QUEUE = "demand"


@dataclass(frozen=True)
class Wish:
    """How the document is to be seen."""

    filters: tuple[Filter, ...]
    setting: Setting
    column: str | None  # of the weights; None where there are none
    directed: bool

    @classmethod
    def of(cls, contents: Contents) -> Wish:
        return cls(contents.filters, contents.setting, *weighting_of(contents.network))

    def applied_to(self, whole: Network) -> Network:
        if self.column is not None:
            whole = whole.weighted_by(self.column)
        if self.directed != whole.directed:
            whole = replace(editing.set_directed(whole, self.directed), notes=whole.notes)
        whole.lengths(self.setting.weights if self.setting.weights == "length" else "ignore")  # refuses a bad length
        return whole


class Filtering(QObject):
    about_to_filter = Signal()
    changed = Signal()  # ``wish``, or what the document shows

    def __init__(self, document: Document, analysis: Analysis, jobs: Jobs, messages: Messages) -> None:
        super().__init__()
        self._document, self._analysis, self._jobs, self._messages = document, analysis, jobs, messages
        self._pending: Wish | None = None
        document.replaced.connect(self.cancel)
        document.about_to_undo.connect(self.cancel)
        document.revised.connect(self.changed)

    @property
    def wish(self) -> Wish:
        """What the document shows, or is about to."""
        return self._pending or Wish.of(self._document.contents)

    @property
    def filters(self) -> tuple[Filter, ...]:
        return self.wish.filters

    def add(self, new: Filter) -> None:
        self.set_filters([*(old for old in self.filters if replace(old, on=True) != new), new])

    def put(self, place: int, new: Filter | None) -> None:
        """In place of the filter there. None removes it."""
        self.set_filters([*self.filters[:place], *([new] if new else []), *self.filters[place + 1 :]])

    def set_filters(self, filters: Sequence[Filter]) -> None:
        self.about_to_filter.emit()
        self._seek("filter", replace(self.wish, filters=tuple(filters)))

    def set_weights(self, column: str | None, meaning: str) -> None:
        """With this edge column as the weights, read as one of the choices of the parameter ``weights``."""
        wish = self.wish
        self._seek(
            "weights", replace(wish, column=column or wish.column, setting=replace(wish.setting, weights=meaning))
        )

    def set_directed(self, directed: bool) -> None:
        self._seek("make directed" if directed else "make undirected", replace(self.wish, directed=directed))

    def set_demand(self, demand: Demand | None) -> None:
        self._seek("demand", replace(self.wish, setting=replace(self.wish.setting, demand=demand)))

    def read_demand(self, path: Path) -> None:
        contents = self._document.contents

        def work(_: Progress) -> Demand:
            demand = read_demand(path)
            try:
                for name in dict.fromkeys(name for row in demand.rows for name in row[:2]):
                    contents.whole.find_node(name)
            except RushmapError as error:
                raise RushmapError(f"{path.name} does not fit this network. {error}") from None
            return demand

        self._jobs.start(_DEMAND_QUEUE, Task(work, self.set_demand, f"Reading {path.name}", self._refuse))

    def cancel(self) -> None:
        self._jobs.drop(QUEUE)
        self._jobs.drop(_DEMAND_QUEUE)
        self._messages.dismiss(TOPIC)
        self._pending = None
        self.changed.emit()

    def refilter_with(self) -> Callable[[Contents, Network, Sequence[Filter]], Contents]:
        """For a job: gives contents with another whole or other filters, which finds the runs that there are now."""
        runs = self._analysis.every_run()
        results = {run.key: run.result for run in runs}
        known = [*(run.result.network for run in runs if run.result.method), *self._document.history.past_wholes()]
        return lambda contents, whole, filters: contents.refiltered(whole, filters, results, known)

    def _refuse(self, reason: str) -> None:
        self._messages.post(Message(reason, Tone.PROBLEM, topic=TOPIC))
        self.changed.emit()

    def _seek(self, text: str, wish: Wish) -> None:
        contents = self._document.contents
        if wish == Wish.of(contents) and not contents.drifted:
            return self.cancel()
        self._document.hold_still(unless_first_layout=True)
        before, refilter = self._document.contents, self.refilter_with()
        self._pending = wish
        self._messages.dismiss(TOPIC)

        def work(_progress: Progress) -> Contents | RushmapError:
            now = Wish.of(before)
            try:
                whole = before.whole if replace(wish, filters=now.filters) == now else wish.applied_to(before.whole)
                after = replace(refilter(before, whole, wish.filters), setting=wish.setting)
            except RushmapError as error:
                return error
            _ = after.network.index, after.whole.index  # made here, so that the GUI thread need not
            return after

        def finish(after: Contents | RushmapError) -> None:
            self._document.hold_still(unless_first_layout=True)
            if self._document.contents is not before:  # edited meanwhile
                return self._seek(text, wish)
            self._pending = None
            if isinstance(after, RushmapError):
                self._refuse(str(after))
            else:
                self._document.push(text, after)

        task = Task(work, finish, "Filtering" if text == "filter" else "Changing the setting", stopped=self.cancel)
        if is_small(before.filtered.whole if before.filtered else before.network):
            self._jobs.enqueue(QUEUE, task, instant=True)
        else:
            self._jobs.start(QUEUE, task)
            self.changed.emit()
