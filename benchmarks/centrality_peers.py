"""Other libraries' rush, closeness and eccentricity, timed without their set-up and put in Rushmap's terms."""

from __future__ import annotations

import json
import shutil
import subprocess
import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import networkit
import numpy as np
import rustworkx

from benchmarks.harness import as_igraph, timed
from guiapp import Network
from guiapp.model import Floats, Ints

SAMPLE = 1000


class Timing(NamedTuple):
    seconds: float  # for all nodes
    values: Floats
    nodes: Ints | None = None  # if only a sample was computed, and the time scaled


Peer = Callable[[Network], Timing]


def peers(measure: str) -> dict[str, Peer]:
    found: dict[str, Peer] = {
        "rush": {"igraph": _igraph_rush, "NetworKit": _networkit_rush, "rustworkx": _rustworkx_rush},
        "closeness": {
            "igraph": _igraph_closeness,
            "NetworKit": _networkit_closeness,
            "rustworkx": _rustworkx_closeness,
        },
        "eccentricity": {
            "igraph": _igraph_eccentricity,
            "NetworKit": _networkit_eccentricity,
            "rustworkx": _rustworkx_eccentricity,
        },
    }[measure]
    return found | {"graph-tool": partial(_graph_tool, measure)} if _graph_tool_python() else found


def sample_of(network: Network) -> Ints:
    return np.random.default_rng(0).choice(network.node_count, SAMPLE, replace=False)


def _on_sample(network: Network, measure: Callable[[list[int]], Any]) -> Timing:
    nodes = sample_of(network)
    seconds, values = timed(lambda: measure(nodes.tolist()))
    return Timing(seconds * network.node_count / SAMPLE, np.array(values), nodes)


def _share_reached(network: Network) -> Floats:
    """Wasserman and Faust's factor, for the peers that leave it out."""
    components = network.graph.components
    return (np.bincount(components)[components] - 1) / (network.node_count - 1)


def _edges(network: Network) -> list[tuple[int, int]]:
    return list(zip(network.graph.sources.tolist(), network.graph.targets.tolist(), strict=True))


def _igraph_rush(network: Network) -> Timing:
    seconds, values = timed(as_igraph(network).betweenness)
    return Timing(seconds, 2 * np.array(values))


def _igraph_closeness(network: Network) -> Timing:
    timing = _on_sample(network, as_igraph(network).closeness)
    return timing._replace(values=np.nan_to_num(timing.values) * _share_reached(network)[timing.nodes])


def _igraph_eccentricity(network: Network) -> Timing:
    return _on_sample(network, as_igraph(network).eccentricity)


def _as_networkit(network: Network) -> networkit.Graph:
    graph = networkit.Graph(network.node_count)
    for ends in _edges(network):
        graph.addEdge(*ends)
    return graph


def _networkit_rush(network: Network) -> Timing:
    graph = _as_networkit(network)
    return Timing(*timed(lambda: np.array(networkit.centrality.Betweenness(graph).run().scores())))


def _networkit_closeness(network: Network) -> Timing:
    graph, variant = _as_networkit(network), networkit.centrality.ClosenessVariant.GENERALIZED
    return Timing(*timed(lambda: np.array(networkit.centrality.Closeness(graph, True, variant).run().scores())))


def _networkit_eccentricity(network: Network) -> Timing:
    graph = _as_networkit(network)
    return _on_sample(network, lambda nodes: [networkit.distance.Eccentricity.getValue(graph, v)[1] for v in nodes])


def _as_rustworkx(network: Network) -> rustworkx.PyGraph:
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(network.node_count))
    graph.add_edges_from_no_data(_edges(network))
    return graph


def _rustworkx_rush(network: Network) -> Timing:
    seconds, values = timed(partial(rustworkx.betweenness_centrality, _as_rustworkx(network), normalized=False))
    return Timing(seconds, 2 * np.array([values[node] for node in range(network.node_count)]))


def _rustworkx_closeness(network: Network) -> Timing:
    seconds, values = timed(partial(rustworkx.closeness_centrality, _as_rustworkx(network)))
    return Timing(seconds, np.array([values[node] for node in range(network.node_count)]))


def _rustworkx_eccentricity(network: Network) -> Timing:
    graph = _as_rustworkx(network)
    return Timing(*timed(lambda: rustworkx.distance_matrix(graph).max(axis=1)))


@cache
def _graph_tool_python() -> str | None:
    for python in (sys.executable, shutil.which("python3", path="/usr/bin")):
        if python and subprocess.run([python, "-c", "import graph_tool"], capture_output=True).returncode == 0:
            return python
    return None


def _graph_tool(measure: str, network: Network) -> Timing:
    command = [str(_graph_tool_python()), str(Path(__file__).with_name("graph_tool_peer.py"))]
    question = json.dumps([measure, network.node_count, _edges(network)])
    answer = subprocess.run(command, input=question, stdout=subprocess.PIPE, text=True, check=True).stdout
    seconds, values = json.loads(answer)
    return Timing(seconds, np.nan_to_num(values) * (_share_reached(network) if measure == "closeness" else 1))
