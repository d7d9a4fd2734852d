"""Additional closeness: the new links that would bring the network closest together."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from guiapp.methods.citations import DANGALCHEV
from guiapp.methods.optimise.linking.among_candidates import CandidateSearch
from guiapp.methods.optimise.linking.among_pairs import PairSearch
from guiapp.methods.optimise.linking.in_steps import StepSearch
from guiapp.methods.optimise.linking.report import Addition, Report
from guiapp.methods.optimise.linking.shortlist import LinkSearch
from guiapp.methods.vulnerability import costs
from guiapp.methods.vulnerability.new_links import LENGTHS_IGNORED, LinkLengths
from guiapp.methods.vulnerability.parameters import TRIP_PARAMETERS
from guiapp.methods.vulnerability.routing import Criteria, Routing, routing_notes
from guiapp.methods.vulnerability.totals import unserved_caveats
from guiapp.model import Accuracy, Changes, Family, Kind, Links, Method, Network, Parameter, Progress, Result, Step
from guiapp.model.errors import RushmapError
from guiapp.model.throttle import Throttle
from guiapp.model.words import pluralise

MOST_NODES = 5000  # without candidates, the search holds n² distances


def best_links(network: Network, progress: Progress, *, budget: int, candidates: Links | None, **trips: Any) -> Result:
    criteria, count = Criteria(**trips), network.node_count
    routing = Routing.of(network, criteria)
    search, caveats = _search_for(network, routing, candidates, criteria.weights, progress.part(0, 0.05))
    caveats += unserved_caveats(routing, search.scores)
    report = Report(network, routing, search.scores, isinstance(search, StepSearch), np.zeros(count))
    rounds = min(budget, count * (count - 1) // 2 if candidates is None else len(candidates.ends))
    gains, throttle = Changes.of_scores("gain", count), Throttle()
    for done in range(rounds):
        part = progress.part(0.05, 1).part(done / rounds, (done + 1) / rounds)
        shortlist = search.shortlist(part.part(0, 0.8))
        if not done:
            report.first_round = shortlist
        if not any(shortlist.best):
            break
        best = shortlist.links
        addition = report.record(shortlist, search.add(best.ends[0], float(best.lengths[0]), part.part(0.8, 1)))
        if throttle.due():
            progress.preview(replace(report.result(""), accuracy=Accuracy.PARTIAL, caveats=caveats))
        step = _step(network, addition, criteria, report)
        progress.step(replace(step, node_scores=gains.to(report.node_gains)))
    why = "no candidate shortens any trip"
    if candidates is None:
        why = "every pair of nodes is linked already" if report.in_steps else "no new link shortens any trip"
    added = len(report.additions)
    return replace(
        report.result(f"{why.capitalize()}, so there is no link to add."),
        caveats=caveats + ((f"Only {pluralise(added, 'link')} can help: then {why}.",) if 0 < added < budget else ()),
        notes=routing_notes(routing, criteria),
        accuracy=Accuracy.HEURISTIC if added > 1 else Accuracy.OPTIMAL,
    )


def _search_for(
    network: Network, routing: Routing, candidates: Links | None, weights: str, progress: Progress
) -> tuple[LinkSearch, tuple[str, ...]]:
    """And what must be said of the links' lengths."""
    lengths = LinkLengths(network, routing.graph)
    if candidates is None:
        if network.node_count > MOST_NODES:
            raise RushmapError(
                f"Best new links weighs every pair of nodes, and takes at most {MOST_NODES:,} nodes; "
                f"this network has {network.node_count:,}. Give candidates, and any size will do."
            )
        search = StepSearch(routing.graph, progress) if routing.in_steps else PairSearch(routing, lengths, progress)
        return search, lengths.caveats
    ends, unstated = candidates.ends, np.isnan(candidates.lengths)
    if not len(ends):
        raise RushmapError("candidates lists no link.")
    if len(loops := ends[ends[:, 0] == ends[:, 1], 0]):
        raise RushmapError(f"A link needs two different nodes, not {network.labels[loops[0]]} twice.")
    if weights == "ignore":
        links, caveats = Links(ends, np.ones(len(ends))), () if unstated.all() else (LENGTHS_IGNORED,)
        return CandidateSearch(routing, links, progress), caveats
    return CandidateSearch(routing, Links(ends, lengths.of(candidates)), progress), lengths.caveats * bool(
        unstated.any()
    )


def _step(network: Network, addition: Addition, criteria: Criteria, report: Report) -> Step:
    """Following directions the link is two arcs, less any that is there already and no longer."""
    graph, ends, length = report.routing.graph, addition.ends.tolist(), addition.length
    ways = [
        way
        for way in [ends, ends[::-1]][: 1 + network.directed]
        if (edge := graph.edge_between(*way)) is None or (1 if graph.weights is None else graph.weights[edge]) > length
    ]
    weight = 1 / length if criteria.weights == "strength" else length
    return Step(
        report.caption(addition),
        added=np.array(ways),
        added_weights=None if criteria.weights == "ignore" else np.full(len(ways), weight),
        figures={report.gain_name: addition.gain, criteria.objective: addition.total},
    )


def _cost(network: Network, values: Mapping[str, Any]) -> float:
    count = network.node_count
    if values["candidates"] is not None:
        return values["budget"] * 3 * costs.totals_cost(network, values)
    if count > MOST_NODES:
        return 0.0
    return values["budget"] * (2.5e-10 * count**3 if costs.in_steps(network, values) else 1.5e-11 * count**4)


METHOD = Method(
    name="best-links",
    title="Best new links",
    family=Family.OPTIMISE,
    sentence="The new links that would shorten trips most: among all pairs of nodes, or among those that you propose.",
    reading="The proposed links are dashed. The hotter a node, the more the trips from it gain.",
    citation=f"{DANGALCHEV}, §5",
    function=best_links,
    parameters=(
        Parameter(
            "budget",
            Kind.INTEGER,
            "How many links to add, each the best after those before it.",
            1,
            minimum=1,
            label="Links to add",
        ),
        Parameter(
            "candidates",
            Kind.LINKS,
            "The links to choose among: rows of source, target and perhaps length. Each runs both ways.",
            unset="any unlinked pair",
            label="Choose among",
        ),
        *TRIP_PARAMETERS,
    ),
    undirected=True,
    least_nodes=2,
    cost=_cost,
    plain_names={"additional": "with the new links"},
    keywords=("additional closeness", "new road", "shortcut", "proposal", "candidates", "add link"),
)
