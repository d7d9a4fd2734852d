"""The exact centre against igraph, and the genetic searches against their paper's Tables 1 and 2."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from statistics import mean

import networkx as nx
import numpy as np
from scipy.spatial import KDTree

import guiapp
from benchmarks.harness import Table, as_igraph, load, ratio, seconds, timed
from guiapp.model import Graph

SIZES = (500, 1000, 1500, 2000, 2500, 5000, 10000)
GRAPHS_A_SIZE = 5

# Percentages of wrong answers at those sizes, as printed: spherical, then N4N.
PRINTED_HUBS = (16, 12, 4, 1, 0, 0, 0), (0, 0, 0, 0, 0, 0, 0)
PRINTED_GEOMETRIC = (38, 21, 13, 8, 4, 0, 0), (40, 50, 62, 48, 30, 0, 0)


def tables() -> Iterator[Table]:
    yield _errors("Barabási–Albert graphs (m = 2): the paper's Table 1", _with_hubs, PRINTED_HUBS)
    yield _errors("geometric graphs (r = 0.1): the paper's Table 2", _geometric, PRINTED_GEOMETRIC)
    yield _against_igraph()


def _against_igraph() -> Table:
    table = Table(
        "Exact centre",
        "`centre` finds the radius and every central node; igraph's `radius` finds the radius alone.",
        ["network", "nodes", "radius", "searches", "Rushmap", "igraph", "speed-up"],
    )
    for name, target in [("PGPgiantcompo.graph", 100), ("out.opsahl-powergrid", None), ("facebook_combined.txt", None)]:
        network = load(name)
        ours, result = timed(lambda network=network: guiapp.run("centre", network), repeats=5)
        theirs, radius = timed(as_igraph(network).radius)
        if result.summary["radius"] != radius:
            raise AssertionError(f"The radius of {name} is {result.summary['radius']}, but igraph says {radius}.")
        figures = [f"{network.node_count:,}", int(radius), result.summary["searches"]]
        table.rows.append([name, *figures, seconds(ours), seconds(theirs), ratio(theirs / ours, target)])
    return table


def _errors(title: str, make: Callable[[int, int], guiapp.Network], printed: tuple[tuple[int, ...], ...]) -> Table:
    table = Table(
        f"Genetic centre on {title}",
        f"Runs have default settings, their own seeds, and are spread over {GRAPHS_A_SIZE} graphs of each size. A run "
        "errs if its radius is not the exact one. The paper made 100 runs of each; we make fewer where they are slow. "
        "Times are means.",
        ["nodes", "edges", "spherical errs", "printed", "n4n errs", "printed", "spherical", "n4n", "exact"],
    )
    for size, printed_spherical, printed_n4n in zip(SIZES, *printed, strict=True):
        networks = [make(size, seed) for seed in range(GRAPHS_A_SIZE)]
        exact = [timed(lambda network=network: guiapp.run("centre", network)) for network in networks]
        radii = [result.summary["radius"] for _, result in exact]
        edges = round(mean(network.edge_count for network in networks))
        runs = 100 if edges < 100_000 else 20 if edges < 500_000 else 5
        wrong, spherical_time = _trial("spherical", networks, radii, runs)
        n4n_runs = max(runs // 5, GRAPHS_A_SIZE)
        n4n_wrong, n4n_time = _trial("n4n", networks, radii, n4n_runs)
        miss = " (**miss**)" if 100 * wrong / runs > printed_spherical else ""
        errors = [
            f"{wrong} of {runs}{miss}",
            f"{printed_spherical} %",
            f"{n4n_wrong} of {n4n_runs}",
            f"{printed_n4n} %",
        ]
        times = map(seconds, (spherical_time, n4n_time, mean(time for time, _ in exact)))
        table.rows.append([f"{size:,}", f"{edges:,}", *errors, *times])
    return table


def _trial(strategy: str, networks: list[guiapp.Network], radii: list[int], runs: int) -> tuple[int, float]:
    """How many runs err, and their mean time."""
    results = [guiapp.run("centre", networks[run % len(networks)], strategy=strategy, seed=run) for run in range(runs)]
    excess = [result.summary["radius"] - radii[run % len(radii)] for run, result in enumerate(results)]
    if min(excess) < 0:
        raise AssertionError(f"{strategy} found a radius below the exact one.")
    return np.count_nonzero(excess), mean(result.seconds for result in results)


def _with_hubs(size: int, seed: int) -> guiapp.Network:
    return guiapp.Network.from_networkx(nx.barabasi_albert_graph(size, 2, seed=seed))


def _geometric(size: int, seed: int) -> guiapp.Network:
    pairs = KDTree(np.random.default_rng(seed).random((size, 2))).query_pairs(0.1, output_type="ndarray")
    ids = tuple(map(str, range(size)))
    return guiapp.Network(Graph(size, pairs[:, 0], pairs[:, 1]), ids, ids)
