"""The papers' worked examples, kept in resources/samples, and the classic networks that networkx carries."""

from __future__ import annotations

import tomllib
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from guiapp.model import Graph, Network, as_ints
from guiapp.model.resources import resource


@dataclass(frozen=True, eq=False)
class Sample:
    name: str
    title: str
    group: str
    sentence: str
    load: Callable[[], Network]
    paper: str = ""  # the paper's topic
    method: str | None = None  # with the parameters, reproduces the example
    parameters: dict[str, Any] = field(default_factory=dict)
    featured: bool = False  # one for each paper


def _worked_example(name: str) -> Sample:
    fields = tomllib.loads(resource(f"samples/{name}.toml").read_text(encoding="utf-8"))
    load = partial(_network, **fields.pop("network"))
    return Sample(name=name, group="Worked examples", load=load, **fields)


def _network(
    positions: dict[str, list[float]],
    edges: str = "",
    directed: bool = False,
    labels: dict[str, str] | None = None,
    weights: list[float] | None = None,
) -> Network:
    """``edges`` reads "a-b b-c"."""
    ids = tuple(positions)
    ends = as_ints([[ids.index(end) for end in edge.split("-")] for edge in edges.split()]).reshape(-1, 2)
    graph = Graph(len(ids), ends[:, 0], ends[:, 1], None if weights is None else np.array(weights), directed)
    shown = tuple(labels[name] for name in ids) if labels else ids
    return Network(graph, ids, shown, positions=np.array(list(positions.values()), dtype=np.float64))


def _classic(name: str, title: str, maker: str, sentence: str) -> Sample:
    return Sample(name, title, "Classic networks", sentence, partial(_from_networkx, maker))


def _from_networkx(maker: str) -> Network:
    import networkx as nx

    graph = getattr(nx, maker)()
    if 0 in graph:  # the literature numbers these nodes from 1
        graph = nx.relabel_nodes(graph, lambda node: node + 1)
    return Network.from_networkx(graph)


_WORKED_EXAMPLES = (
    "rush-committees",
    "rush-figure-1",
    "bridging-example-4-2",
    "bridging-example-3-1",
    "bridging-table-3-1",
    "linkage-example-2-4",
    "kmeans-example-2-5",
    "residual-figure-2",
    "centre-geometric",
    "hiding-greedy-trap",
)

SAMPLES = (
    *map(_worked_example, _WORKED_EXAMPLES),
    _classic(
        "karate",
        "Karate club",
        "karate_club_graph",
        "Friendships among 34 members of a club that later split in two (Zachary, 1977).",
    ),
    _classic(
        "les-miserables",
        "Les Misérables",
        "les_miserables_graph",
        "The novel's characters, linked by how often they appear together (Knuth, 1993).",
    ),
    _classic(
        "florentine",
        "Florentine families",
        "florentine_families_graph",
        "Marriages among 15 families of Renaissance Florence, the Medici among them (Breiger and Pattison, 1986).",
    ),
    _classic(
        "davis",
        "Southern women",
        "davis_southern_women_graph",
        "Which of 18 women went to which of 14 social events (Davis, Gardner and Gardner, 1941).",
    ),
    _classic(
        "kite",
        "Krackhardt's kite",
        "krackhardt_kite_graph",
        "Ten people, among whom degree, closeness and rush each pick a different leader (Krackhardt, 1990).",
    ),
)
