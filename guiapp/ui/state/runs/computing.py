"""What a request costs, and how it is computed under the document's setting."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import replace
from typing import Any

from guiapp import api, methods
from guiapp.methods import cost
from guiapp.model import Kind, Network, Progress, Result, format_number
from guiapp.model.arguments import names_a_file
from guiapp.ui.state.runs.run import Request
from guiapp.ui.state.setting import Demand


def expected_seconds(request: Request, network: Network) -> float:
    return cost.expected_seconds(methods.find(request.method), network, request.parameters)


def files_read(request: Request, demand: Demand | None) -> str:
    """Differs whenever the tables that the request names may hold something else."""
    marks = []
    for parameter in methods.find(request.method).parameters:
        if names_a_file(parameter.kind, path := request.parameters.get(parameter.name, None)):
            if demand and path == demand.path:
                marks.append(demand.digest)
            else:
                with suppress(OSError):
                    marks.append(str(os.stat(str(path)).st_mtime_ns))
    return " ".join(marks)


def trips_within(demand: Demand, network: Network) -> list[list[Any]]:
    """The rows whose ends are both in the network, which filters and deletions may have cut down."""
    names = {*network.ids, *network.labels}
    return [row for row in demand.rows if row[0] in names and row[1] in names]


def compute(request: Request, network: Network, demand: Demand | None, progress: Progress, scheduler: str) -> Result:
    """The document's demand is taken from the rows that it keeps, not from the file again."""
    kinds = {parameter.name: parameter.kind for parameter in methods.find(request.method).parameters}
    given = request.parameters
    named = {n: given[n] for n in given if demand and kinds.get(n) is Kind.DEMAND and given[n] == demand.path}
    if not named or not demand:
        return api.run_watched(request.method, network, given, progress, scheduler or None)
    rows = trips_within(demand, network)
    caveats: tuple[str, ...] = ()
    if len(rows) < len(demand.rows):
        left_out = sum(row[2] for row in demand.rows) - sum(row[2] for row in rows)
        caveats = (f"A demand of {format_number(left_out)} is left out: it starts or ends at hidden or deleted nodes.",)

    def as_asked(result: Result) -> Result:
        parameters = {**result.parameters, **named}
        return replace(result, parameters=parameters, caveats=result.caveats + caveats, notes=result.notes + caveats)

    watched = replace(progress, on_preview=lambda result: progress.on_preview(as_asked(result)))
    values = {**given, **dict.fromkeys(named, rows)}
    return as_asked(api.run_watched(request.method, network, values, watched, scheduler or None))
