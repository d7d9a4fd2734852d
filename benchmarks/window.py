"""The window at scale. Each figure comes from a fresh process of ``window_probe``, with Qt offscreen."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import guiapp
from benchmarks.harness import Table, data_file, ratio, seconds
from guiapp.examples import generate
from guiapp.model import Progress

SIZES = (25_000, 250_000, 1_000_000)
_STALL, _MEMORY = 0.1, 1500


def _probe(folder: Path, *arguments: object, **variables: str) -> dict[str, Any]:
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen", "RUSHMAP_HOME": str(folder / "home"), **variables}
    command = [sys.executable, "-m", "benchmarks.window_probe", *map(str, arguments)]
    return json.loads(subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE).stdout)


def _stall(value: float) -> str:
    return seconds(value) + ("" if value < _STALL else " (**miss**)")


def tables() -> Iterator[Table]:
    canvas = Table(
        "Canvas against pyqtgraph's GraphItem",
        "Barabási–Albert networks (5 links a node), laid out by Rushmap, with a colour for each edge, at the same "
        "size on screen. Recolouring is the median of three, each until every edge is painted. A frame is the "
        "mean repaint while panning and zooming: Rushmap moves its cached picture, and redraws in a thread.",
        ["edges", "recolour", "GraphItem", "ratio", "frame", "GraphItem", "ratio", "redrawn: draft, then full"],
    )
    touch = Table(
        "Pointing",
        "From the mouse event to the repainted canvas, or from the command to the repainted table; the median of 20.",
        ["edges", "hover", "select", "drag a node", "scroll the edge table"],
    )
    stalls = Table(
        "Stalls and memory",
        "The longest gap in a 2 ms timer while the window reads an edge list, lays it out, and computes and shows rush "
        "(exact at 25,000 edges, else from 256 samples), with kernels compiled. Aims: 100 ms and 1,500 MB.",
        ["edges", "loading", "laying out", "computing", "layout takes", "peak memory"],
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for size in (SIZES[0], *SIZES):  # the first round only fills the kernel cache
            network = generate("barabasi-albert", {"nodes": size // 5 + 5, "links": 5}, Progress())
            guiapp.write(network, folder / "edges.csv")
            ours = _probe(folder, "use", folder / "edges.csv", folder / "positions.npz")
            if not (folder / "warm").exists():
                (folder / "warm").touch()
                continue
            theirs = _probe(folder, "graph-item", folder / "positions.npz")
            edges = f"{network.edge_count:,}"
            sides = [
                [seconds(ours[key]), seconds(theirs[key]), ratio(theirs[key] / ours[key], target)]
                for key, target in (("recolour", 20), ("frame", 10))
            ]
            canvas.rows.append([edges, *sides[0], *sides[1], f"{seconds(ours['draft'])}, {seconds(ours['full'])}"])
            touch.rows.append([edges, *(seconds(ours[key]) for key in ("hover", "select", "drag", "scroll"))])
            memory = f"{ours['memory']:,.0f} MB" + ("" if ours["memory"] < _MEMORY else " (**miss**)")
            longest = [_stall(ours[f"{phase} stall"]) for phase in ("load", "layout", "compute")]
            stalls.rows.append([edges, *longest, seconds(ours["layout"]), memory])
        yield from (canvas, touch, stalls, _starts(folder))


def _starts(folder: Path) -> Table:
    table = Table(
        "Cold and warm start",
        "Seconds from starting the process on PGPgiantcompo, with rush clicked as soon as the network is read. "
        "Cold is an empty kernel cache, as on the first start after installing.",
        ["start", "window", "first picture", "rush heatmap", "longest stall"],
    )
    for start in ("cold", "warm"):
        arguments = ("start", data_file("PGPgiantcompo.graph"), time.time())
        found = _probe(folder / "starts", *arguments, NUMBA_CACHE_DIR=str(folder / "kernels"))
        times = [seconds(found[key]) for key in ("window", "picture", "heatmap")]
        table.rows.append([start, *times, _stall(found["stall"])])
    return table
