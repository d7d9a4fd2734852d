"""The window at scale. The figures come from fresh processes of ``window_probe``, with Qt offscreen."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path

import guiapp
from benchmarks.harness import Headline, Table, ratio, seconds
from benchmarks.probing import Figures, probe, stall
from guiapp import layout
from guiapp.examples import generate
from guiapp.model import Progress
from guiapp.ui.startup import precompile

SIZES = (25_000, 250_000, 1_000_000)
_RIVAL_UP_TO = 250_000  # edges; beyond, one recolouring of a GraphItem takes half a minute
_MEMORY = 1500


def tables() -> Iterator[Table]:
    canvas = Table(
        "Canvas against pyqtgraph's GraphItem",
        "Barabási–Albert networks (5 links a node), laid out by Rushmap, with a colour for each edge, at the same "
        "size on screen. Recolouring is timed three times, each until every edge is painted. A frame is a "
        "repaint while panning and zooming: Rushmap moves its cached picture, and redraws in a thread. GraphItem "
        "uses one core, and is not run on the largest network.",
        ["edges", "recolour", "GraphItem", "ratio", "frame", "GraphItem", "ratio", "redrawn as a draft", "in full"],
    )
    touch = Table(
        "Pointing and filtering",
        "From the mouse event to the repainted canvas, or from the command to the repainted table, 20 times each. "
        "Three filters on degree are each timed until the counts change, and until the view is drawn.",
        ["edges", "hover", "select", "drag a node", "scroll the edge table", "filter: counts", "filter: picture"],
    )
    stalls = Table(
        "Stalls and memory",
        "The longest gap in a 2 ms timer while the window reads an edge list, lays it out, computes and shows rush "
        "(exact at 25,000 edges, else from 64 samples) and filters, with kernels compiled. The file is opened "
        "three times, and the memory is the most that the process ever held. Aims: 100 ms and 1,500 MB.",
        ["edges", "loading", "laying out", "computing", "filtering", "layout takes", "peak memory"],
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _fill_kernel_cache()
        speed_ups = []
        for size in SIZES:
            network = generate("barabasi-albert", {"nodes": size // 5 + 5, "links": 5}, Progress())
            guiapp.write(network, folder / "edges.csv")
            ours = probe("window_probe", folder / "home", "use", folder / "edges.csv", folder / "positions.npz")
            theirs = (
                probe("window_probe", folder / "home", "graph-item", folder / "positions.npz")
                if size <= _RIVAL_UP_TO
                else {}
            )
            edges = f"{network.edge_count:,}"
            sides = [
                cell for key, aim in (("recolour", 20), ("frame", 10)) for cell in _against(ours, theirs, key, aim)
            ]
            canvas.rows.append([edges, *sides, seconds(ours["draft"]), seconds(ours["full"])])
            if theirs:
                speed_ups.append(theirs["recolour"] / ours["recolour"])
            touches = ("hover", "select", "drag", "scroll", "filter", "filter picture")
            touch.rows.append([edges, *(seconds(ours[key]) for key in touches)])
            memory = f"{ours['memory']:,.0f} MB" + ("" if ours["memory"] < _MEMORY else " (**miss**)")
            longest = [stall(ours[f"{phase} stall"]) for phase in ("load", "layout", "compute", "filter")]
            stalls.rows.append([edges, *longest, seconds(ours["layout"]), memory])
        canvas.headlines.append(Headline("Recolouring every edge", "pyqtgraph's GraphItem (one core)", speed_ups))
        yield from (canvas, touch, stalls)


def _fill_kernel_cache() -> None:
    network = generate("barabasi-albert", {"nodes": 3000, "links": 5}, Progress())
    precompile.compile_heatmap()
    layout.complete(network, Progress())
    guiapp.run("rush", network, samples=64)


def _against(ours: Figures, theirs: Figures, key: str, aim: float) -> list[str]:
    return [seconds(ours[key]), *([seconds(theirs[key]), ratio(theirs[key] / ours[key], aim)] if theirs else ["", ""])]
