"""Times graph-tool, as a script for whichever Python can import it: Debian installs it only for the system's own.

Reads a measure, a node count and edges as JSON, and writes the seconds taken and a value for each node.
"""

import json
import sys
import time

import graph_tool
import numpy as np
from graph_tool import centrality, topology


def eccentricity(graph: graph_tool.Graph) -> np.ndarray:
    count = graph.num_vertices()
    rows = topology.shortest_distance(graph)
    return np.array([rows[node].a.max(initial=0, where=rows[node].a < count) for node in range(count)])


MEASURES = {
    "rush": lambda graph: 2 * centrality.betweenness(graph, norm=False)[0].a,
    "closeness": lambda graph: centrality.closeness(graph).a,
    "eccentricity": eccentricity,
}


def main() -> None:
    measure, node_count, edges = json.load(sys.stdin)
    graph = graph_tool.Graph(directed=False)
    graph.add_vertex(node_count)
    graph.add_edge_list(edges)
    started = time.perf_counter()
    values = MEASURES[measure](graph)
    json.dump([time.perf_counter() - started, values.tolist()], sys.stdout)


if __name__ == "__main__":
    main()
