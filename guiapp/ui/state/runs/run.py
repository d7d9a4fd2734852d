"""What was asked of a method, and what it answered."""

from __future__ import annotations

import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from guiapp import methods
from guiapp.model import Accuracy, Floats, Graph, Result, RushmapError
from guiapp.model.arguments import check
from guiapp.model.arrays import to_json
from guiapp.model.timeline import Timeline
from guiapp.ui.state.filter.filters import Filter, describe, filters_from_data


@dataclass(frozen=True)
class Request:
    method: str
    parameters: Mapping[str, Any] = field(default_factory=dict)

    def given(self) -> dict[str, Any]:
        """The parameters that are not at their defaults, in the form that compares equal however they were typed."""
        values = {name: value for name, value in self.parameters.items() if value is not None}
        try:
            known = {parameter.name: parameter for parameter in methods.find(self.method).parameters}
        except RushmapError:  # a project may hold the result of a method that is gone
            return values
        for name in values.keys() & known.keys():
            try:
                values |= check(self.method, [known[name]], {name: values[name]})
            except RushmapError:  # such as the name of a file, which is read later
                continue
        defaults = {name: to_json(parameter.default) for name, parameter in known.items()}
        return {name: value for name, value in to_json(values).items() if value != defaults.get(name)}

    def same_as(self, other: Request) -> bool:
        return self.method == other.method and self.given() == other.given()


@dataclass(eq=False)
class Run:
    result: Result
    timeline: Timeline
    finished: bool = True
    key: str = field(default_factory=lambda: uuid.uuid4().hex[:12])  # handed on to the run that brings it up to date
    filters: tuple[Filter, ...] = ()  # those that were on
    basis: Graph | None = None  # of the contents that it ran on
    files: str = ""  # tells the versions of the tables that it read apart
    stopped: bool = False  # before its end; an estimate then rests on fewer samples than were asked for

    @classmethod
    def of(cls, result: Result) -> Run:
        return cls(result, Timeline(result.network, result.steps))

    @property
    def step_count(self) -> int:
        return len(self.result.steps) if self.finished else len(self.timeline)

    @property
    def request(self) -> Request:
        return Request(self.result.method, self.result.parameters)

    @property
    def view(self) -> str:
        """The filters that it ran under, in words."""
        return describe(self.filters)

    @property
    def cut_short(self) -> bool:
        return self.stopped or self.result.accuracy is Accuracy.PARTIAL

    def answers(self, request: Request) -> bool:
        return not self.cut_short and self.request.same_as(request)

    def holds_at(self, positions: Floats | None) -> bool:
        """Whether the answer stands with the nodes here. It does unless a parameter said to measure on the drawing."""
        own = self.result.network.positions
        if not any(isinstance(value, str) and value == "positions" for value in self.result.parameters.values()):
            return True
        return own is not None and positions is not None and np.array_equal(own, positions)

    def supersedes(self, other: Run) -> bool:
        """It answers the same question on the same network, and no less fully."""
        if self.result.network.graph is not other.result.network.graph or not self.request.same_as(other.request):
            return False
        return not self.cut_short or (other.cut_short and self.result.seconds >= other.result.seconds)

    def follows_to(self, filters: tuple[Filter, ...]) -> bool:
        """Whether a user who was looking at this run, and has turned to these filters, wants it made again there.

        Not where they pick nodes by its own values. A story in steps is retold only for another value of its filters.
        """
        if any(each.run_key == self.key for each in filters):
            return False
        return not self.step_count or [each.name for each in filters] == [each.name for each in self.filters]

    def to_data(self, outdated: bool) -> dict[str, Any]:
        """What a project keeps beside the result."""
        filters = [each.to_data() for each in self.filters]
        return {"key": self.key, "filters": filters, "files": self.files, "stopped": self.stopped, "outdated": outdated}

    @classmethod
    def from_data(cls, result: Result, data: Mapping[str, Any], basis: Graph) -> Run:
        """A run of which the project says nothing is up to date if it has the network's own graph."""
        run = cls.of(result)
        return replace(
            run,
            key=str(data.get("key", run.key)),
            filters=filters_from_data(data.get("filters", [])),
            basis=None if data.get("outdated", result.network.graph is not basis) else basis,
            files=str(data.get("files", "")),
            stopped=bool(data.get("stopped")),
        )

    def so_far(self) -> Result:
        """An unfinished run's latest answer, with the steps that it has taken."""
        accuracy = Accuracy.ESTIMATE if self.result.accuracy is Accuracy.ESTIMATE else Accuracy.PARTIAL
        return replace(self.result, steps=tuple(self.timeline.steps), accuracy=accuracy)
