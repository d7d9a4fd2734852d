"""How long the first things take when no kernel has been compiled yet, as just after installing."""

from __future__ import annotations

import compileall
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import guiapp
from benchmarks.harness import Seconds, Table, data_file, seconds
from benchmarks.probing import Figures, probe, stall, within
from guiapp.examples import SAMPLES

_RUNS, _STARTS = 3, 5
_PROGRAM = """
import os, sys, time
import guiapp
from guiapp.examples import SAMPLES
method, name = sys.argv[1:]
network = guiapp.read(name) if os.path.exists(name) else next(each for each in SAMPLES if each.name == name).load()
started = time.perf_counter()
guiapp.run(method, network)
print(time.perf_counter() - started)
"""


def tables() -> Iterator[Table]:
    compileall.compile_dir(Path(guiapp.__file__).parent, quiet=1)  # as installing does
    yield from (_first_minute(), _starts(), _scripts())


def _start(folder: str, *arguments: object) -> Figures:
    return probe("start_probe", Path(folder), *arguments, NUMBA_CACHE_DIR=str(Path(folder, "kernels")))


def _first_start(*arguments: object) -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        return _start(folder, *arguments)


def _first_minute() -> Table:
    table = Table(
        "The first minute in the window",
        "Each run starts the window with an empty kernel cache, and acts the moment that it appears, while a second "
        "process is compiling. The time runs until the coloured picture is drawn. The aims are 1 s from a drawing's "
        "first edge, and 3 s from choosing a worked example.",
        ["action", "method", "time"],
    )
    actions = [("drawing the first edge", "rush", 1, ["drawing"])]
    actions += [(each.title, each.method, 3, ["example", each.name]) for each in SAMPLES if each.method]
    for title, method, aim, arguments in actions:
        runs = Seconds(_first_start(*arguments)["time"] for _ in range(_RUNS))
        table.rows.append([title, f"`{method}`", within(runs, aim)])
    return table


def _starts() -> Table:
    table = Table(
        "Cold and warm start",
        f"From starting the process on PGPgiantcompo, which the window colours by rush unasked; {_STARTS} starts of "
        "each kind. Cold is an empty kernel cache. A warm start follows each cold one, with the kernels that it "
        "compiled. A stall is a gap in a 2 ms timer, and the aim is 100 ms.",
        ["start", "window", "first picture", "rush heatmap", "longest stall"],
    )
    starts: dict[str, list[Figures]] = {"cold": [], "warm": []}
    for _ in range(_STARTS):
        with tempfile.TemporaryDirectory() as folder:
            for kind, runs in starts.items():
                runs.append(_start(folder, kind, data_file("PGPgiantcompo.graph"), time.time()))
    for kind, runs in starts.items():
        *times, gap = (Seconds(run[key] for run in runs) for key in ("window", "picture", "heatmap", "stall"))
        table.rows.append([kind, *map(seconds, times), stall(gap)])
    return table


def _scripts() -> Table:
    table = Table(
        "The first run of a script",
        "Each run is a new process with an empty kernel cache. Small inputs run uncompiled; larger ones, and the long "
        "search of `hide`, wait for the compiler, once.",
        ["run", "time"],
    )
    jobs = [(method, "karate", "karate") for method in ("rush", "hcrc", "hide")]
    for method, title, network in (*jobs, ("rush", "PGP", str(data_file("PGPgiantcompo.graph")))):
        table.rows.append([f"`{method}` on {title}", seconds(Seconds(_cold(method, network) for _ in range(_RUNS)))])
    return table


def _cold(method: str, network: str) -> float:
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-c", _PROGRAM, method, network]
        return float(subprocess.check_output(command, env={**os.environ, "NUMBA_CACHE_DIR": cache}, text=True))
