"""Highest Bridging Centrality Cut (Eid, §4.6)."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from guiapp.kernels.clustering.bridging_cut import bridging_cut
from guiapp.methods.citations import EID
from guiapp.methods.clustering.forecast import Forecast, RushCutting, bridging_cut_cost, likely_hops, mean_hops
from guiapp.methods.clustering.hcrc_captions import Cut, caption
from guiapp.methods.clustering.incremental_rush import Rush, rush_after_cut
from guiapp.methods.clustering.local_moving import louvain_passes
from guiapp.methods.clustering.moves import told
from guiapp.methods.clustering.numbering import Renumbering
from guiapp.methods.clustering.partition import (
    DISPLAY,
    Modularity,
    Previews,
    by_step,
    clustering,
    rounded,
    strengths_of,
)
from guiapp.methods.clustering.parts import Component, Numbers
from guiapp.methods.clustering.splits import Pieces, split_milestone, split_sentence
from guiapp.methods.clustering.stopping_rule import Settled, shape_criterion
from guiapp.model import (
    WEIGHTS,
    Accuracy,
    Changes,
    Display,
    Family,
    Ints,
    Kind,
    Method,
    Network,
    Parameter,
    Progress,
    Result,
    Step,
    as_ints,
    pluralise,
)

_BRIEF_RUN = 3_000  # edges
_SECONDS = RushCutting(per_pair=2.5e-8, per_step=4e-4, rounds_per_cycle=2.5, steps_per_edge=0.3, exponent=0.75)
_USUAL_CUTS = 3.0  # edges that a step cuts in one part


class _OpenPart(NamedTuple):
    part: Component
    hops: float  # the mean distance in it, or in the part that it came from
    cuts: float = _USUAL_CUTS  # a running mean
    rush: Rush | None = None  # where it follows from the last step's


def hcrc(network: Network, progress: Progress, *, refine: bool, weights: str) -> Result:
    renumbering = Renumbering(progress, hold=refine and network.edge_count <= _BRIEF_RUN)
    display = replace(DISPLAY, ringed_means="reaches the threshold" + ", or just moved" * refine)
    run = _Run(network, renumbering.progress, weights, display)
    cluster = run.cut_into_clusters()
    if not refine:
        return clustering(cluster, run.modularity, curves=(by_step("Modularity", run.values),), display=display)
    summary = {"modularity_before": run.values[-1]}
    cluster = run.refine(cluster)
    cluster, further_step = renumbering.finish(cluster, run.values[-1])
    curves = (by_step("Modularity", run.values + run.values[-1:] * further_step),)
    return clustering(cluster, run.modularity, summary, curves=curves, accuracy=Accuracy.HEURISTIC, display=display)


class _Run:
    def __init__(self, network: Network, progress: Progress, weights: str, display: Display) -> None:
        self.network, self.progress, self.lengths = network, progress, network.lengths(weights)
        self.modularity = Modularity(network.graph, strengths_of(network, weights))
        self.values: list[float] = []  # modularity after each step
        self._previews = Previews(progress, self.modularity, display)
        self._numbers = Numbers(network.node_count)
        self._is_cut = np.zeros(network.edge_count, dtype=bool)
        self._shown_clusters = Changes.of_clusters(network.node_count)
        self._shown_scores = Changes.of_scores("bridging", network.node_count)

    def cut_into_clusters(self) -> Ints:
        cluster, forecast = self._numbers.of_node, Forecast(self.progress)
        parts = Component.whole(self.network.graph).pieces()
        self._numbers.give(parts)
        self._previews.offer(cluster)
        settled: Settled = []
        waiting = [_OpenPart(part, likely_hops(part.graph)) for part in parts if self._is_open(part, settled)]
        if not waiting:
            self._show([], [], settled)
        while waiting:
            waiting.sort(key=lambda each: len(each.part), reverse=True)
            share = forecast.advance(
                sum(_SECONDS.step(each.part.graph) for each in waiting),
                sum(_SECONDS.left(each.part.graph, each.hops, each.cuts) for each in waiting),
                f"{pluralise(sum(len(each.part.edges) for each in waiting), 'edge')} in parts still to cut",
            )
            cuts, splits, waiting = self._cut_each(waiting, settled, share.part(0, 0))
            self._show(cuts, splits, settled)
            self._previews.offer(cluster)
            settled = []
        return cluster

    def _cut_each(
        self, waiting: list[_OpenPart], settled: Settled, progress: Progress
    ) -> tuple[list[Cut], list[Pieces], list[_OpenPart]]:
        """Every open part loses an edge: were all of a node's neighbours to score 0, the diameter would be 2."""
        cuts, still_open = [], []
        splits: list[Pieces] = []
        for part, _, usual, known in waiting:
            rush = known or Rush(part.rush(progress, self.lengths)[0])
            cuts.append(Cut(part, *bridging_cut(*part.graph.incident, rush.nodes)))
            pieces, hops = part.pieces(cuts[-1].edges), mean_hops(rush.nodes.sum(), len(part))
            usual += (len(cuts[-1].edges) - usual) / 20
            if len(pieces) > 1:
                self._numbers.give(pieces[1:])
                splits.append(pieces)
            if self._is_open(pieces[0], settled):
                updated = rush_after_cut(part, rush, cuts[-1].edges, pieces, self.lengths, progress)
                still_open.append(_OpenPart(pieces[0], hops, usual, updated))
            still_open += [_OpenPart(piece, hops, usual) for piece in pieces[1:] if self._is_open(piece, settled)]
        return cuts, splits, still_open

    def _is_open(self, part: Component, settled: Settled) -> bool:
        """If not, it is a cluster and joins ``settled``."""
        if criterion := shape_criterion(part.graph, self.progress):
            settled.append((part, criterion))
        return not criterion

    def _show(self, cuts: list[Cut], splits: list[Pieces], settled: Settled) -> None:
        count, numbers = self.network.node_count, self._numbers
        milestone, scores = split_milestone(splits, count, numbers.in_use), np.full(count, np.nan)
        # The heat would hide the colours that the parts take: all of them at a milestone, and else the new ones'.
        for cut in () if milestone else cuts:
            scores[cut.part.nodes] = cut.bridging
        for piece in (piece for pieces in splits for piece in pieces[1:]):
            scores[piece.nodes] = np.nan
        removed = np.concatenate([as_ints(), *(cut.part.edges[cut.edges] for cut in cuts)])
        self._is_cut[removed] = True
        changed = bool(splits) or not self.values
        self.values.append(self.modularity(numbers.of_node) if changed else self.values[-1])
        thresholds = [cut.threshold for cut in cuts]
        self.progress.step(
            Step(
                caption(self.network, cuts, split_sentence(splits, count, numbers.in_use), settled),
                removed=removed,
                ringed=np.concatenate([as_ints(), *(cut.part.nodes[cut.nodes] for cut in cuts)]),
                clusters=self._shown_clusters.to(numbers.of_node) if changed else None,
                settled=as_ints([numbers.of(part) for part, _ in settled]),
                node_scores=self._shown_scores.to(scores),
                figures={
                    "threshold": thresholds[0] if cuts else None,
                    "thresholds": thresholds,
                    "modularity": self.values[-1],
                },
                milestone=milestone,
            )
        )

    def refine(self, cluster: Ints) -> Ints:
        """Louvain's moves again and again: joining clusters frees single nodes to move."""
        network, graph = self.network, self.network.graph
        no_scores = np.full(network.node_count, np.nan)
        cutting_steps, before = len(self.values), -np.inf
        while self.values[-1] > before:
            before, passes = self.values[-1], louvain_passes(self.modularity, cluster, self.progress)
            for each in told(network, self.modularity, cluster, passes):
                cluster, was_cut = each.cluster, self._is_cut
                self._is_cut = cluster[graph.sources] != cluster[graph.targets]
                step = Step(
                    each.caption,
                    removed=np.flatnonzero(self._is_cut & ~was_cut),
                    restored=np.flatnonzero(was_cut & ~self._is_cut),
                    ringed=each.moved,
                    clusters=self._shown_clusters.to(cluster),
                    settled=np.unique(cluster),
                    node_scores=self._shown_scores.to(no_scores),
                    figures={"modularity": each.modularity},
                    milestone="refining begins" if len(self.values) == cutting_steps else None,
                )
                self.values.append(each.modularity)
                self.progress.step(step)
                self._previews.offer(cluster)
                self.progress.update(1, text=f"Refining: modularity {rounded(each.modularity)}")
        return cluster


METHOD = Method(
    name="hcrc",
    title="Bridging cut (HCRC)",
    family=Family.CLUSTERS,
    sentence="Finds the nodes that bridge one region to another and cuts their edges, again and again, until every "
    "part is compact enough to be a cluster.",
    reading="Each colour is a cluster. In a step, the heat is bridging centrality, ringed nodes reach the "
    "threshold, and hulls hold finished clusters. When a part splits, the colours show.",
    citation=f"{EID}, §4.6",
    function=hcrc,
    parameters=(
        Parameter(
            "refine",
            Kind.FLAG,
            "Afterwards, move nodes and join clusters while modularity rises. The cuts alone over-split most networks.",
            False,
            label="Improve afterwards",
        ),
        WEIGHTS,
    ),
    undirected=True,
    counts_paths=True,
    cost=lambda network, values: bridging_cut_cost(network, values["weights"]),
    instead="leiden",
    keywords=("community detection", "communities", "bridging centrality"),
)
