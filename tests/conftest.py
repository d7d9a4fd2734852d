import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from guiapp.kernels.jit import always_compile

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
always_compile()  # or small inputs would test the kernels only as plain Python
gc.set_threshold(50_000)  # the compiler leaves millions of objects, which each full collection would visit

# No deadline: the first example of a test may compile a kernel.
settings.register_profile(
    "quick", max_examples=30, deadline=None, derandomize=True, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")

DATA = Path(os.environ.get("RUSHMAP_DATA", Path(__file__).parents[2] / "shared"))


@pytest.fixture(scope="session")
def shared():
    """shared("networks/karate.gml") is that file's path; the test is skipped where the public data is absent."""

    def locate(name):
        if not (DATA / name).exists():
            pytest.skip(f"{name} is third-party data; point RUSHMAP_DATA at a folder that holds it")
        return DATA / name

    return locate
