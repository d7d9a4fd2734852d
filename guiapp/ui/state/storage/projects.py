"""Between the window's state and what a project file holds. Both ways may be slow, and belong in a job."""

from __future__ import annotations

import base64
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from guiapp import formats, methods
from guiapp.model import Bools, Network, RushmapError
from guiapp.ui.picture.appearance import Appearance
from guiapp.ui.state.contents import Contents
from guiapp.ui.state.filter.filters import filters_from_data
from guiapp.ui.state.filter.views import FilteredView, row_count, with_known_graph
from guiapp.ui.state.positions import with_placeholders, within_reach
from guiapp.ui.state.runs.run import Request, Run
from guiapp.ui.state.setting import Setting
from guiapp.ui.state.storage.origin import Origin

_OWN = "document"  # the key in a project's extra data


@dataclass(frozen=True)
class Opened:
    network: Network  # the whole, as it was read
    origin: Origin
    runs: tuple[Run, ...] = ()
    shown: Run | None = None
    appearance: Appearance | None = None
    unsaved: bool = False  # it exists nowhere else
    setting: Setting = field(default_factory=Setting)
    filtered: Contents | None = None
    unfinished: tuple[Request, ...] = ()  # were running when the project was saved
    extra: Mapping[str, Any] = field(default_factory=dict)

    def contents(self) -> Contents:
        return self.filtered or Contents(
            with_placeholders(within_reach(self.network)), self.network.graph, self.setting
        )

    @classmethod
    def from_project(cls, project: formats.Project, origin: Origin) -> Opened:
        try:
            return cls._from_project(project, origin, project.extra.get(_OWN, {}))
        except (AttributeError, KeyError, TypeError, ValueError):
            raise RushmapError(f"{origin.title} is damaged: its setting, filters or runs are garbled.") from None

    @classmethod
    def _from_project(cls, project: formats.Project, origin: Origin, own: Mapping[str, Any]) -> Opened:
        records = own.get("runs", [])
        if len(records) != len(project.results):  # another program has written the results
            records = [{}] * len(project.results)
        graph = project.network.graph
        runs = tuple(Run.from_data(result, data, graph) for result, data in zip(project.results, records, strict=True))
        opened = cls(
            project.network,
            origin,
            runs,
            None if project.shown is None else runs[project.shown],
            Appearance.from_data(project.appearance),
            setting=Setting.from_data(own.get("setting")),
            unfinished=tuple(
                Request(name, dict(of)) for name, of in own.get("unfinished", []) if name in methods.NAMES
            ),
            extra=project.extra,
        )
        contents = replace(opened.contents(), filters=filters_from_data(own.get("filters", [])))
        if shown := own.get("view"):
            whole = contents.network
            view = FilteredView.of(
                whole, _unpacked(shown["nodes"], whole.node_count), _unpacked(shown["rows"], row_count(whole))
            )
            network = with_known_graph(view.network, [whole, *(run.result.network for run in runs)])
            contents = replace(
                contents, network=network, filtered=replace(view, network=network), drifted=bool(shown["drifted"])
            )
        return replace(opened, filtered=contents)


@dataclass(frozen=True)
class Work:
    """The window's state at one moment."""

    contents: Contents
    appearance: Appearance
    runs: tuple[Run, ...]
    shown: int | None
    unfinished: tuple[Request, ...]
    extra: Mapping[str, Any]

    def project(self) -> formats.Project:
        contents = self.contents
        own: dict[str, Any] = {
            "setting": contents.setting.to_data(),
            "filters": [each.to_data() for each in contents.filters],
            "runs": [run.to_data(outdated=not contents.has_seen(run)) for run in self.runs],
            "unfinished": [[request.method, request.given()] for request in self.unfinished],
        }
        if view := contents.view:  # kept as it is seen, which edits may have taken away from what the filters say
            nodes = np.zeros(view.whole.node_count, dtype=bool)
            nodes[view.nodes] = True
            own["view"] = {"nodes": _packed(nodes), "rows": _packed(view.rows), "drifted": contents.drifted}
        results = tuple(run.result for run in self.runs)
        return formats.Project(contents.whole, asdict(self.appearance), results, self.shown, {**self.extra, _OWN: own})


def _packed(flags: Bools) -> str:
    return base64.b64encode(np.packbits(flags).tobytes()).decode()


def _unpacked(text: str, count: int) -> Bools:
    packed = np.frombuffer(base64.b64decode(text), dtype=np.uint8)
    if len(packed) != (count + 7) // 8:
        raise ValueError
    return np.unpackbits(packed, count=count).astype(bool)
