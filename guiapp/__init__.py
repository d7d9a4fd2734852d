"""Rushmap: find what holds a network together. Only the names in ``__all__`` are public."""

from guiapp.api import read, run, write
from guiapp.model import Network, Result, RushmapError

__all__ = ["Network", "Result", "RushmapError", "read", "run", "write"]
