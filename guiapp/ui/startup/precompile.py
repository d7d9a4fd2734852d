"""Fills numba's cache on disk, in the order in which a newcomer needs it. The window runs this as a second process."""

from __future__ import annotations

import gc
import os
import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from guiapp import layout, methods
from guiapp.examples import generate
from guiapp.kernels import raster
from guiapp.kernels.jit import always_compile
from guiapp.model import Kind, Network, Progress, RushmapError
from guiapp.ui.startup.warm_up import ALL_READY, HEATMAP_READY, LAYOUT_READY


def small_world(nodes: int) -> Network:
    return generate("barabasi-albert", {"nodes": nodes}, Progress())


def _with_lengths(network: Network) -> Network:
    return replace(network, graph=replace(network.graph, weights=np.linspace(1, 2, network.edge_count)))


def compile_heatmap() -> None:
    always_compile()
    methods.run(methods.find(methods.DEFAULT), small_world(3000), {}, Progress())


def compile_layout() -> None:
    layout.complete(small_world(3000), Progress())


def compile_the_rest() -> None:
    pixels, numbers, colours = np.zeros(1, np.uint32), np.zeros(0), np.zeros(0, np.uint32)
    raster.draw_lines(pixels, 1, 1, np.zeros((0, 4)), colours, numbers, numbers)
    raster.draw_discs(pixels, 1, 1, np.zeros((0, 2)), numbers, colours, colours, 1.0)
    small = small_world(40)
    layout.complete(small, Progress())
    # Small, larger and weighted networks each take routes of their own, and so do roads.
    for network, wanted in ((small, {}), (small_world(300), {}), (_with_lengths(small), {"weights": "length"})):
        for method in methods.every():
            if wanted.keys() <= {parameter.name for parameter in method.parameters}:
                needed = [each.name for each in method.parameters if each.required and each.kind is Kind.NODE]
                with suppress(RushmapError):  # such as a what-if with nothing to change
                    methods.run(method, network, {**wanted, **dict(zip(needed, network.ids, strict=False))}, Progress())
    roads = _with_lengths(generate("grid", {"rows": 40, "columns": 40}, Progress()))
    for method in methods.every():
        if method.explain:
            for network, weights in ((roads, "length"), (small, "ignore")):
                method.explain(methods.run(method, network, {"weights": weights}, Progress()), 1, Progress())


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    gc.disable()  # the compiler makes so many objects that looking for garbage slows it down
    compile_heatmap()
    (folder / HEATMAP_READY).touch()
    compile_layout()
    (folder / LAYOUT_READY).touch()
    gc.enable()
    if hasattr(os, "nice"):
        os.nice(15)  # nobody is waiting for the rest
    compile_the_rest()
    (folder / ALL_READY).touch()
