"""Each run is a new process, on a copy of the compiling machinery with two tiny kernels of its own."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from guiapp import kernels

HELPER = "from guiapp.kernels.jit import in_place\n@in_place\ndef factor():\n    return {}\n"
CALLER = """
from guiapp.kernels.helper import factor
from guiapp.kernels.jit import in_place, interpretable
@interpretable
@in_place
def scaled(values):
    return values[0] * factor()
"""
PROGRAM = """
import sys, numpy
from guiapp.kernels import jit
from guiapp.kernels.caller import scaled
size, jit._interpreter_seconds = int(sys.argv[1]), float(sys.argv[2])
answer = scaled(numpy.full(size, 7))
print(answer, "loaded" if scaled.stats.cache_hits else "compiled" if scaled.signatures else "interpreted")
"""
LARGE = 10_000


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "guiapp" / "kernels"
    folder.mkdir(parents=True)
    for name in ("__init__.py", "jit.py", "cache.py", "compiler.py", "fingerprint.py"):
        shutil.copy(Path(kernels.__file__).with_name(name), folder)
    (tmp_path / "guiapp" / "__init__.py").touch()
    (folder / "helper.py").write_text(HELPER.format(2))
    (folder / "caller.py").write_text(CALLER)
    return folder


def run(folder, size=LARGE, interpreter_seconds=60):
    root = folder.parents[1]
    environment = {key: value for key, value in os.environ.items() if key not in ("NUMBA_CACHE_DIR", "PYTHONPATH")}
    environment |= {"XDG_CACHE_HOME": str(root / "cache"), "PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, "-c", PROGRAM, str(size), str(interpreter_seconds)]
    return subprocess.check_output(command, cwd=root, env=environment, text=True).strip()


def test_an_edit_to_a_helper_in_another_file_recompiles(folder):
    assert [run(folder), run(folder)] == ["14 compiled", "14 loaded"]
    (folder / "helper.py").write_text(HELPER.format(3))
    assert run(folder) == "21 compiled"


def test_a_damaged_cache_is_a_miss_and_is_mended(folder):
    run(folder)
    (code,), (index,) = (folder.glob(f"__pycache__/*.{ending}") for ending in ("nbc", "nbi"))
    damaged = bytearray(code.read_bytes())
    damaged[len(damaged) // 4] ^= 0xFF
    code.write_bytes(damaged)
    assert run(folder) == "14 compiled"
    index.write_bytes(index.read_bytes()[:40])
    assert [run(folder), run(folder)] == ["14 compiled", "14 loaded"]


def test_a_cache_that_cannot_be_written_is_a_miss(folder):
    run(folder)
    for path in folder.glob("__pycache__/*.nb?"):
        path.unlink()
        path.mkdir()  # a folder in the way stops even root
    assert run(folder) == "14 compiled"


@pytest.mark.skipif(sys.platform != "linux", reason="the user's cache folder is moved by a Linux variable")
def test_no_cache_folder_at_all_is_a_miss(folder):
    (folder / "__pycache__").touch()
    (folder.parents[1] / "cache").touch()
    assert run(folder) == "14 compiled"


def test_a_small_input_runs_uncompiled_until_that_has_proved_slow(folder):
    assert run(folder, size=3) == "14 interpreted"
    assert run(folder, size=3, interpreter_seconds=1e-9) == "14 interpreted"
    assert [run(folder, size=3), run(folder, size=3)] == ["14 compiled", "14 loaded"]
