"""Moves a filter on to the next book or span of years."""

from __future__ import annotations

from collections.abc import Callable

from guiapp.model import Progress
from guiapp.ui.state.document import Document
from guiapp.ui.state.filter.columns import Distinct, distinct
from guiapp.ui.state.filter.filtering import TOPIC, Filtering
from guiapp.ui.state.filter.filters import Filter
from guiapp.ui.state.jobs import Jobs, Task
from guiapp.ui.state.messages import Message, Messages, Tone
from guiapp.ui.state.runs.analysis import Analysis

VALUES_QUEUE = "filter values"


class FilterStepping:
    def __init__(
        self, document: Document, analysis: Analysis, filtering: Filtering, jobs: Jobs, messages: Messages
    ) -> None:
        self._document, self._analysis, self._filtering = document, analysis, filtering
        self._jobs, self._messages = jobs, messages
        self._latest: tuple[tuple[object, ...], Distinct] | None = None

    @property
    def place(self) -> int | None:
        """Of the filter that the keys step: the last that is on and has a next value."""
        places = [place for place, each in enumerate(self._filtering.filters) if each.on and each.is_steppable]
        return places[-1] if places else None

    def find_values(self, of: Filter, then: Callable[[Distinct], None]) -> None:
        """Of the filter's column, in the whole network. The latest column's are remembered."""
        contents, results = self._document.contents, {run.key: run.result for run in self._analysis.runs}
        key = (of.part, of.column, results.get(of.run_key), contents.edition, contents.basis)
        if self._latest and self._latest[0] == key:
            return then(self._latest[1])

        def work(_: Progress) -> Distinct:
            return distinct(contents.whole, of, results)

        def finish(found: Distinct) -> None:
            self._latest = (key, found)
            then(found)

        self._jobs.start(VALUES_QUEUE, Task(work, finish))

    def step(self, way: int, place: int | None = None) -> None:
        place = self.place if place is None else place
        if place is None:
            return
        former = self._filtering.filters[place]

        def move(found: Distinct) -> None:
            if self._filtering.filters[place : place + 1] != (former,):
                return
            if stepped := former.stepped(found.values, way):
                self._filtering.put(place, stepped)
            else:
                text = f"There is nothing {'after' if way > 0 else 'before'} {former.title}."
                self._messages.post(Message(text, Tone.DONE, topic=TOPIC))

        self.find_values(former, move)
