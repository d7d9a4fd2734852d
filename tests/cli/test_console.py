import io
import sys

import numba

from guiapp.cli import console
from guiapp.kernels import jit  # noqa: F401  (it is what watches the compiler)
from guiapp.model import Progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_the_bar_says_that_compiling_happens_only_once(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Terminal())
    doubled = numba.njit(lambda number: 2 * number)
    with console.bar("Doubling", Progress()):
        assert doubled(2) == 4
    assert "happens only once" in sys.stderr.getvalue() and sys.stderr.getvalue().endswith("\r")

    monkeypatch.setattr(sys, "stderr", Terminal())
    with console.bar("Doubling", Progress()):
        doubled(3)
    assert "only once" not in sys.stderr.getvalue()
