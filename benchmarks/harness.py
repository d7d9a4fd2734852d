"""What every suite shares. A suite is a module with ``tables() -> Iterator[Table]``."""

from __future__ import annotations

import os
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import guiapp

Answer = TypeVar("Answer")
DATA = Path(os.environ.get("RUSHMAP_DATA", Path(__file__).parents[2] / "shared"))


class DataMissing(Exception):
    pass


@dataclass
class Table:
    title: str
    method: str  # how it was measured, in a sentence or two
    header: list[str]
    rows: list[list[Any]] = field(default_factory=list)

    def markdown(self) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        grid = "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
        return f"### {self.title}\n\n{self.method}\n\n{grid}\n"


def data_file(name: str) -> Path:
    path = DATA / "networks" / name
    if not path.exists():
        raise DataMissing(f"networks/{name} is third-party data; point RUSHMAP_DATA at a folder that holds it")
    return path


@cache
def load(name: str) -> guiapp.Network:
    return guiapp.read(data_file(name), directed=False)


def as_igraph(network: guiapp.Network) -> Any:
    """The same nodes and edges in the same order."""
    import igraph

    graph = network.graph
    edges = list(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))
    return igraph.Graph(graph.node_count, edges, directed=graph.directed)


def timed(work: Callable[[], Answer], repeats: int = 3, enough: float = 1.5) -> tuple[float, Answer]:
    """The best wall time of up to ``repeats`` runs, stopping once ``enough`` seconds are spent, and the answer."""
    times: list[float] = []
    while True:
        started = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - started)
        if len(times) >= repeats or sum(times) >= enough:
            return min(times), answer


def seconds(value: float) -> str:
    if value < 1e-3:
        return f"{value * 1e6:.3g} µs"
    return f"{value * 1e3:.3g} ms" if value < 0.9995 else f"{value:.3g} s" if value < 999 else f"{value:,.0f} s"


def ratio(value: float, target: float | None = None) -> str:
    """A speed-up, flagged where it misses its target."""
    text = f"{value:,.0f}×" if value >= 20 else f"{value:.1f}×"
    return text if target is None or value >= target else f"{text} (**miss**: target {target:,g}×)"
