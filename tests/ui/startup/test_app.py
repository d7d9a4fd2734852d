"""The real entry point, in a process of its own."""

import os
import subprocess
import sys
from pathlib import Path

import networkx as nx

OPEN_RUN_AND_CLOSE = """
import sys
from PySide6.QtCore import QTimer
from guiapp import cli
from guiapp.ui.startup import app

class Hurried(app.Window):
    def showEvent(self, event):
        self.bench.files.imported.connect(lambda: QTimer.singleShot(300, self.run_and_close))

    def run_and_close(self):
        self.analyse.launch("residual-nodes")
        print(self.status.facts.text(), flush=True)
        self.close()

app.Window = Hurried
sys.exit(cli.main([sys.argv[1]]))
"""


def test_closing_mid_run_with_nothing_compiled_exits_cleanly(tmp_path):
    nx.write_gml(nx.path_graph(3000), tmp_path / "path.gml")
    fresh = {"RUSHMAP_HOME": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path / "kernels"), "PYTHONUTF8": "1"}
    command = [sys.executable, "-c", OPEN_RUN_AND_CLOSE, tmp_path / "path.gml"]
    ran = subprocess.run(
        command,
        env=os.environ | fresh,
        cwd=Path(__file__).parents[3],
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
    assert (ran.returncode, ran.stdout) == (0, "3,000 nodes · 2,999 edges · undirected\n"), ran.stderr
    assert "Traceback" not in ran.stderr and "QThread" not in ran.stderr
