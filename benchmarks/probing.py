"""Runs a probe of the window in a fresh process, with Qt offscreen."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from pathlib import Path

from benchmarks.harness import Seconds, seconds

Figures = dict[str, Seconds]
_STALL = 0.1


def probe(module: str, home: Path, *arguments: object, **variables: str) -> Figures:
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen", "RUSHMAP_HOME": str(home), **variables}
    command = [sys.executable, "-m", f"benchmarks.{module}", *map(str, arguments)]
    printed = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE).stdout
    return {name: Seconds(runs) for name, runs in json.loads(printed).items()}


def within(value: Seconds, aim: float) -> str:
    return seconds(value) + ("" if value < aim else " (**miss**)")


def stall(value: Seconds) -> str:
    return within(value, _STALL)
