import subprocess
import sys
import threading
import time

import numpy as np
import pytest

from guiapp.kernels import compiler, jit, raster
from guiapp.ui.startup import precompile
from guiapp.ui.startup.warm_up import HEATMAP_READY, LAYOUT_READY, PROMISED, WarmUp


def test_each_stage_compiles_what_it_promises_and_promises_all_that_cannot_run_uncompiled(monkeypatch):
    first_used, needed, call = {}, set(), jit.Kernel.__call__

    def recording(kernel, *arguments, **keywords):
        answer = call(kernel, *arguments, **keywords)
        if kernel.signatures:
            first_used.setdefault(kernel.__module__, stage)
            needed.update([] if kernel.interpretable else [kernel.__module__])
        return answer

    monkeypatch.setattr(jit.Kernel, "__call__", recording)
    for stage, compile_stage in (
        (HEATMAP_READY, precompile.compile_heatmap),
        (LAYOUT_READY, precompile.compile_layout),
    ):
        compile_stage()
        assert stage in first_used.values()
    assert PROMISED.items() <= first_used.items() and needed <= PROMISED.keys()
    monkeypatch.undo()
    precompile.compile_the_rest()
    assert raster.draw_lines.signatures and raster.draw_discs.signatures


@pytest.fixture
def warm_up(tmp_path, monkeypatch):
    """One whose second process never gets anywhere by itself."""
    monkeypatch.setenv("RUSHMAP_HOME", str(tmp_path))
    warm_up = WarmUp()
    warm_up._process = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
    compiler.defer_to(warm_up.wait_for)
    yield warm_up
    compiler.defer_to(None)
    warm_up.stop()


def fresh_kernel():
    def double(values):
        values *= 2

    return jit.kernel(double)


def say_ready(warm_up):
    warm_up._folder.mkdir(parents=True)
    (warm_up._folder / LAYOUT_READY).touch()


@pytest.mark.parametrize("release", [say_ready, WarmUp.stop])
def test_a_promised_kernel_waits_until_the_other_process_has_it_or_ends(warm_up, monkeypatch, release):
    monkeypatch.setitem(PROMISED, __name__, LAYOUT_READY)
    values = np.ones(1)
    thread = threading.Thread(target=fresh_kernel(), args=(values,))
    thread.start()
    while not compiler.compiling():
        time.sleep(0.001)
    time.sleep(0.1)
    assert compiler._waits == [None] and values[0] == 1 and thread.is_alive()
    release(warm_up)
    thread.join()
    assert values[0] == 2 and not compiler.compiling()


def test_any_other_kernel_is_compiled_at_once(warm_up):
    values = np.ones(1)
    fresh_kernel()(values)
    assert values[0] == 2 and warm_up.compiling


@pytest.mark.parametrize(
    ("imports", "unwanted"),
    [
        ("import guiapp.cli, guiapp.ui.startup.launching", ["numba", "pyqtgraph", "scipy"]),
        (
            "import guiapp.ui.startup.app; guiapp.methods.every()",
            ["scipy.spatial", "scipy.optimize", "scipy.special", "networkx", "openpyxl"],
        ),
    ],
)
def test_starting_imports_no_slow_library_before_it_is_needed(imports, unwanted):
    program = f"import sys; {imports}; print(*[name for name in {unwanted} if name in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == []
