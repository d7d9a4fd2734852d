"""The clusterings against igraph and against plain networkx versions."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import networkx as nx

import guiapp
from benchmarks.harness import Table, as_igraph, load, ratio, seconds, timed
from guiapp.methods.clustering.comparison import agreement
from tests.methods.clustering import plain

_SEEDS = range(10)


def tables() -> Iterator[Table]:
    for method in ("divisive", "hcrc", "hcs"):
        guiapp.run(method, load("karate.gml"))  # loads the kernels
    yield _against_rivals()
    yield _refinement()
    yield _larger_networks()


def _against_rivals() -> Table:
    table = Table(
        "Clustering against igraph and networkx",
        "Rushmap's time includes making every step and caption. The networkx versions follow the definitions "
        "directly, recomputing only the part that changed; `hcs` takes its cuts from `stoer_wagner`. `divisive` and "
        "`hcrc` must give the rival's clusters. Minimum cuts tie, so each cut of `hcs` is checked by networkx instead.",
        ["method", "network", "rival", "rival's time", "Rushmap", "speed-up"],
    )

    def add(method: str, name: str, rival: str, theirs: float, target: float) -> guiapp.Result:
        ours, result = timed(partial(guiapp.run, method, load(name)), repeats=10)
        table.rows.append([f"`{method}`", name, rival, seconds(theirs), seconds(ours), ratio(theirs / ours, target)])
        return result

    theirs, tree = timed(as_igraph(load("out.arenas-jazz")).community_edge_betweenness)
    result = add("divisive", "out.arenas-jazz", "igraph", theirs, 3)
    if agreement(result.nodes["cluster"], tree.as_clustering().membership).nmi < 1:
        raise AssertionError("divisive and igraph find different clusters")

    football = nx.Graph(load("football.gml").to_networkx())
    theirs, (_, clusters) = timed(partial(plain.hcrc, football))
    if plain.clusters_of(add("hcrc", "football.gml", "networkx", theirs, 50)) != clusters:
        raise AssertionError("hcrc and its networkx version find different clusters")

    theirs, _ = timed(partial(plain.hcs, football))
    plain.check_hcs(football, add("hcs", "football.gml", "networkx", theirs, 50))
    return table


def _refinement() -> Table:
    table = Table(
        "Modularity of `hcrc`",
        f"Louvain is the best of {len(_SEEDS)} seeds of networkx's `louvain_communities`. The target is 95 %.",
        ["network", "as published", "with `refine`", "Louvain", "share"],
    )
    for name in ("karate.gml", "dolphins.gml", "football.gml", "out.arenas-jazz"):
        summary, graph = guiapp.run("hcrc", load(name), refine=True).summary, load(name).to_networkx()
        best = max(nx.community.modularity(graph, nx.community.louvain_communities(graph, seed=s)) for s in _SEEDS)
        share = summary["modularity"] / best
        values = (f"{value:.3f}" for value in (summary["modularity_before"], summary["modularity"], best))
        table.rows.append([name, *values, f"{100 * share:.1f} %" + " (**miss**)" * (share < 0.95)])
    return table


def _larger_networks() -> Table:
    table = Table(
        "Clustering and attack on larger networks",
        "Default parameters, with every step kept.",
        ["method", "network", "steps", "time"],
    )
    runs = [(method, "out.arenas-email") for method in ("divisive", "hcrc", "hcs", "linkage", "kmeans", "attack")]
    for method, name in [*runs, ("louvain", "astro-ph.graph"), ("attack", "PGPgiantcompo.graph")]:
        time, result = timed(partial(guiapp.run, method, load(name)), repeats=2)
        table.rows.append([f"`{method}`", name, f"{len(result.steps):,}", seconds(time)])
    return table
