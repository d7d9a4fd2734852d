"""How a script gets the answer that the window shows: which file, read how, and under which filters."""

from __future__ import annotations

import csv
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from guiapp import formats
from guiapp.model import WEIGHTS, Network, Progress, Result, RushmapError, filtering
from guiapp.model.expression import quote_value
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.contents import Contents
from guiapp.ui.state.filter.filters import Filter, one_of
from guiapp.ui.state.filter.views import Results, kept_rows, result_columns, same_structure
from guiapp.ui.state.runs.computing import trips_within
from guiapp.ui.state.runs.run import Run
from guiapp.ui.state.setting import Demand, read_demand
from guiapp.ui.state.storage.origin import Origin, version_of, weighting_of
from guiapp.ui.state.storage.settings import home

Snippet = Callable[[Result, str, Mapping[str, Any], Sequence[str], Sequence[str]], str]


@dataclass(frozen=True)
class Recipe:
    result: Result
    file: Path
    choices: Mapping[str, Any]
    nodes: list[str]  # filters
    edges: list[str]
    needs_saving: bool
    notes: tuple[str, ...]

    def written_by(self, write: Snippet) -> str:
        return write(self.result, str(self.file), self.choices, self.nodes, self.edges)


def recipe_for(
    run: Run, contents: Contents, origin: Origin | None, project: Path, results: Results, progress: Progress
) -> Recipe:
    """From the file of ``origin``, if that gives the same network; else from ``project``, once that is saved."""
    whole = contents.whole
    nodes, edges = (
        [_spelt(f, whole, results) for f in run.filters if f.part is part] for part in (Part.NODES, Part.EDGES)
    )
    result, notes = _with_demand_on_disk(run.result, contents.setting.demand)
    if not contents.has_seen(run):
        notes += ("The result is out of date, so the copy will give the answer for the network as it is now.",)
    elif contents.drifted and not _gives(whole, nodes, edges, run.result.network):
        notes += ("The view has been edited since it was filtered. The copy filters afresh, as “Filter again” does.",)
    if run.cut_short:
        notes += ("The copy runs to the end, which this run did not.",)
    choices = _choices(origin, whole, str(result.parameters.get(WEIGHTS.name)), progress) if origin else None
    if origin and origin.path and choices is not None:
        return Recipe(result, origin.path.absolute(), choices, nodes, edges, False, notes)
    return Recipe(result, project.absolute(), {}, nodes, edges, True, notes)


def _choices(origin: Origin, whole: Network, meaning: str, progress: Progress) -> Mapping[str, Any] | None:
    """The reader's choices that give this network from the file, if any do. In doubt, the file is read to see."""
    if origin.path is None:
        return None
    now = dict(zip(("weight_column", "directed"), weighting_of(whole), strict=True))
    changed = {name: value for (name, value), old in zip(now.items(), origin.weighting, strict=True) if value != old}
    if not changed and version_of(origin.path) == origin.version:
        return origin.choices
    choices = {**origin.choices, **changed}
    with suppress(RushmapError):
        read = formats.read(origin.path, progress, **choices)
        if same_structure(read, whole, [meaning]) and read.labels == whole.labels:
            return choices
    return None


def _gives(whole: Network, nodes: list[str], edges: list[str], view: Network) -> bool:
    with suppress(RushmapError):
        return same_structure(filtering.apply(whole, nodes, edges).network, view)
    return False


def _spelt(each: Filter, whole: Network, results: Results) -> str:
    """A script does not have the window's results, so a filter on one of those lists what it keeps."""
    if not each.run_key:
        return each.expression
    if each.part is Part.NODES:
        lent = replace(whole, node_attributes=result_columns(whole, [each], results))
        kept = np.flatnonzero(filtering.matching_nodes(lent, each.expression))
        return one_of("id", [whole.ids[node] for node in kept.tolist()])
    rows = whole.all_rows().take(kept_rows(whole, [each], results))
    targets: dict[str, dict[str, None]] = defaultdict(dict)
    for source, target in zip(*(end.tolist() for end in rows.ends(whole.graph)), strict=True):
        targets[whole.ids[source]][whole.ids[target]] = None
    terms = (f"source == {quote_value(source)} and {one_of('target', list(ends))}" for source, ends in targets.items())
    return " or ".join(terms) or one_of("source", [])


def _with_demand_on_disk(result: Result, demand: Demand | None) -> tuple[Result, tuple[str, ...]]:
    """The trips that were used are written out, if their file has changed or names nodes that are not in the view."""
    names = [name for name, value in result.parameters.items() if demand and value == demand.path]
    if demand is None or not names:
        return result, ()
    used = Demand(demand.path, trips_within(demand, result.network))
    with suppress(RushmapError):
        if read_demand(Path(demand.path)).rows == used.rows:
            return result, ()
    path = home() / "demand" / f"{used.digest}.csv"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([["source", "target", "amount"], *used.rows])
    except OSError as error:
        raise RushmapError(f"Cannot write the trips to {path}: {error.strerror}.") from None
    note = f"The trips that were used are not those in {Path(demand.path).name}, so it reads them from {path}."
    return replace(result, parameters={**result.parameters, **dict.fromkeys(names, str(path))}), (note,)
