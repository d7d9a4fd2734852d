"""Everything that can be run on a network: one file a method, listed in ``table``."""

from guiapp.methods.runner import run
from guiapp.methods.table import DEFAULT, NAMES, every, find

__all__ = ["DEFAULT", "NAMES", "every", "find", "run"]
