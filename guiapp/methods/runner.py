"""Runs a method under the rules that hold for all: checked parameters, the view it needs, and notes on both."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from guiapp.methods.clustering.at_step import with_peak_marked
from guiapp.methods.clustering.listing import with_clusters_listed
from guiapp.methods.engine.precision import tie_caveats
from guiapp.methods.view import View
from guiapp.model import (
    DIRECTION,
    WEIGHTS,
    Accuracy,
    Kind,
    Method,
    Network,
    Parameter,
    Progress,
    Result,
    RushmapError,
    Step,
    pluralise,
)
from guiapp.model.arguments import check, locate


def run(method: Method, network: Network, parameters: Mapping[str, Any], progress: Progress) -> Result:
    """Steps and previews reach ``progress`` in terms of ``network``. Previews carry no steps of their own."""
    started = time.perf_counter()
    values = check(method.name, method.parameters, parameters)
    weights = values.get(WEIGHTS.name, WEIGHTS.default)
    # These refuse a bad weight by the user's own edge, before a view merges it away.
    lengths = network.lengths(weights) if method.needs_lengths else network.strengths(weights)
    doubts = tie_caveats(network.graph, lengths) if method.counts_paths else ()
    view = View.for_method(method, network, weights, values.get(DIRECTION.name) == "follow")
    if view.network.node_count < method.least_nodes:
        part = "this network has" if view.network.node_count == network.node_count else "its largest component has"
        raise RushmapError(
            f"{method.title} needs at least {pluralise(method.least_nodes, 'node')}; {part} {view.network.node_count}."
        )
    located = {parameter.name: _locate(parameter, values[parameter.name], view) for parameter in method.parameters}
    runs_another = any(parameter.kind is Kind.OPTIONS for parameter in method.parameters)  # which notes weights itself
    caveats = (
        view.notes + doubts + (_weight_caveats(network, values) if method.weights_matter and not runs_another else ())
    )
    notes = (f"Weights are read as {weights}s.",) if network.weighted and weights != "ignore" else ()
    steps: list[Step] = []
    previewed = False

    def finish(result: Result) -> Result:
        whole = replace(
            view.whole_result(result),
            caveats=caveats + result.caveats,
            notes=tuple(dict.fromkeys(caveats + result.caveats + notes + result.notes)),
            accuracy=Accuracy.ESTIMATE if doubts and result.accuracy is Accuracy.EXACT else result.accuracy,
            method=method.name,
            parameters=values,
            network=network,
            seconds=time.perf_counter() - started,
        )
        return with_clusters_listed(whole)

    def take_step(step: Step) -> None:
        if not steps and not previewed:
            take_preview(Result(f"{method.title} has not finished.", accuracy=Accuracy.PARTIAL))
        steps.append(view.whole_step(step))
        progress.on_step(steps[-1])

    def take_preview(result: Result) -> None:
        nonlocal previewed
        previewed = True
        progress.on_preview(finish(result))

    progress.check()
    result = method.function(view.network, replace(progress, on_step=take_step, on_preview=take_preview), **located)
    return with_peak_marked(replace(finish(result), steps=tuple(steps)))


def _locate(parameter: Parameter, value: Any, view: View) -> Any:
    try:
        return locate(parameter, value, view.network)
    except RushmapError as error:
        reason = str(error)
    if view.network.node_count < view.whole.node_count:
        reason += " Only the largest component counts here."
    raise RushmapError(f"{parameter.name}: {reason}")


def _weight_caveats(network: Network, values: Mapping[str, Any]) -> tuple[str, ...]:
    weights = values.get(WEIGHTS.name)
    if not network.weighted:
        return ("The network has no weights: every edge counts as one.",) if weights in ("length", "strength") else ()
    if weights is None:
        return ("Weights are ignored: this method counts every edge as one.",)
    if weights == "ignore":
        return ("Weights are ignored; set weights to length or strength to use them.",)
    return ()
