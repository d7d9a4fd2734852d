"""Reading against networkx and igraph, and how time and memory grow in each format."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median

import networkx as nx
import numpy as np
import psutil

import guiapp
from benchmarks.harness import Headline, Seconds, Table, as_igraph, ratio, seconds, timed
from guiapp.model import Network, simplify

SIZES = (100_000, 1_000_000)
IGRAPH_EDGES = 300_000
_READINGS = 3
EXTENSIONS = (".csv", ".csv.gz", ".net", ".json", ".gml", ".gexf", ".graphml", ".dot", ".rushmap")
CHILD = """
import sys, time, psutil, guiapp, guiapp.formats
before, started = psutil.Process().memory_info().rss, time.perf_counter()
network = guiapp.read(sys.argv[1])
print(time.perf_counter() - started, before, network.edge_count)
"""


def tables() -> Iterator[Table]:
    with tempfile.TemporaryDirectory() as folder:
        yield _against_networkx(Path(folder))
        yield _against_igraph(Path(folder))
        yield _growth(Path(folder))


def _random_network(edges: int) -> Network:
    rng, nodes = np.random.default_rng(0), edges // 5
    ends = rng.integers(0, nodes, (2, edges + 1000))
    graph = simplify(nodes, ends[0], ends[1], rng.integers(1, 1000, edges + 1000) / 100, False).graph
    ids = tuple(map(str, range(1, nodes + 1)))
    return Network(graph, ids, ids).subnetwork(np.ones(nodes, dtype=bool), np.arange(graph.edge_count) < edges)


def _against_networkx(folder: Path) -> Table:
    table = Table(
        "Reading an edge list",
        "A million random edges among 200,000 nodes. Rushmap guesses the layout; networkx is told it. "
        "Nodes, edges and weights are checked equal.",
        ["list", "Rushmap", "networkx", "speed-up"],
    )
    graph = _random_network(SIZES[-1]).graph
    rows = list(zip(graph.sources.tolist(), graph.targets.tolist(), np.asarray(graph.weights).tolist(), strict=True))
    for title, row, rival in (
        ("numbers, blank-separated", "{} {}\n", nx.read_edgelist),
        ("names and weights, CSV", "user_{},user_{},{}\n", partial(nx.read_weighted_edgelist, delimiter=",")),
    ):
        path = folder / "edges.txt"
        path.write_text("".join(row.format(*cells) for cells in rows))
        ours, network = timed(partial(guiapp.read, path))
        theirs, expected = timed(partial(rival, path))
        _check_equal(network, expected)
        table.rows.append([title, seconds(ours), seconds(theirs), ratio(theirs / ours, 3)])
        del expected
    return table


def _check_equal(network: Network, expected: nx.Graph) -> None:
    weights = network.graph.weights.tolist() if network.graph.weights is not None else [None] * network.edge_count
    same = list(network.ids) == list(expected) and network.edge_count == expected.number_of_edges()
    if not same or any(expected.edges[network.edge_ids(edge)].get("weight") != w for edge, w in enumerate(weights)):
        raise AssertionError("Rushmap and networkx read different networks")


def _against_igraph(folder: Path) -> Table:
    import igraph

    table = Table(
        "Reading GraphML, GML and Pajek",
        f"{IGRAPH_EDGES:,} random edges, five a node, as igraph writes them: bare, and with weights, labels and "
        "positions. Nodes, edges and weights are checked equal.",
        ["format", "content", "Rushmap", "igraph", "times igraph's time"],
    )
    network = _random_network(IGRAPH_EDGES)
    bare, full = as_igraph(network), as_igraph(network)
    full.es["weight"] = np.asarray(network.graph.weights).tolist()
    full.vs["label"] = [f"user {name}" for name in network.ids]
    full.vs["x"], full.vs["y"] = np.random.default_rng(0).random((2, network.node_count)).tolist()
    ratios = []
    for extension in (".graphml", ".gml", ".net"):
        for content, graph in (("bare", bare), ("with attributes", full)):
            path = folder / f"igraph{extension}"
            graph.write(str(path))
            ours, read = timed(partial(guiapp.read, path))
            theirs, expected = timed(partial(igraph.read, str(path)))
            weights = expected.es["weight"] if graph is full else None
            if as_igraph(read).get_edgelist() != expected.get_edgelist() or not np.array_equal(
                read.graph.weights, weights
            ):
                raise AssertionError(f"Rushmap and igraph read different networks from {path.name}")
            table.rows.append([extension, content, seconds(ours), seconds(theirs), ratio(ours / theirs)])
            ratios.append(theirs / ours)
    table.headlines.append(Headline("Reading GraphML, GML and Pajek", "igraph", ratios))
    return table


def _growth(folder: Path) -> Table:
    table = Table(
        "Growth of reading time and memory",
        f"Weighted random networks, five edges a node, each read {_READINGS} times in fresh processes. Memory is the "
        "peak resident size above that at the start, sampled every 5 ms. Linear growth is 10×.",
        ["format", "100,000 edges", "1,000,000 edges", "growth", "memory at 100,000", "at 1,000,000", "growth"],
    )
    networks = [_random_network(edges) for edges in SIZES]
    for extension in EXTENSIONS:
        times, peaks = zip(*(_measure(network, folder / f"network{extension}") for network in networks), strict=True)
        sizes = [f"{median(runs):,.0f} MB ({min(runs):,.0f}–{max(runs):,.0f})" for runs in peaks]
        growth = ratio(times[1] / times[0]), ratio(median(peaks[1]) / median(peaks[0]))
        table.rows.append([extension, *map(seconds, times), growth[0], *sizes, growth[1]])
    return table


def _measure(network: Network, path: Path) -> tuple[Seconds, tuple[float, ...]]:
    guiapp.write(network, path)
    times, peaks = zip(*(_read_in_child(path, network) for _ in range(_READINGS)), strict=True)
    path.unlink()
    return Seconds(times), peaks


def _read_in_child(path: Path, network: Network) -> tuple[float, float]:
    """Seconds and megabytes."""
    peak = 0
    with psutil.Popen([sys.executable, "-c", CHILD, path], stdout=subprocess.PIPE, text=True) as child:
        while child.poll() is None:
            with suppress(psutil.Error):  # it has just ended
                peak = max(peak, child.memory_info().rss)
            time.sleep(0.005)
        spent, before, edges = child.stdout.read().split()
    if int(edges) != network.edge_count:
        raise AssertionError(f"{path.name} read back with {edges} edges, not {network.edge_count}")
    return float(spent), max(peak - int(before), 1) / 1e6
