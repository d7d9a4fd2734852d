"""The data that every other layer passes around. Knows nothing of Qt, files or particular methods."""

from guiapp.model.arrays import Bools, Column, Floats, Ints, as_column, as_ints
from guiapp.model.errors import Cancelled, RushmapError
from guiapp.model.graph import Adjacency, Graph, simplify
from guiapp.model.method import SEED, WEIGHTS, Family, Kind, Method, Parameter
from guiapp.model.network import EDGE_LENGTH, Network
from guiapp.model.progress import Progress
from guiapp.model.result import Accuracy, Dendrogram, Display, Plot, Result, Series
from guiapp.model.step import Changes, Patch, Step
from guiapp.model.words import counted, figure, listed

__all__ = [
    "EDGE_LENGTH",
    "SEED",
    "WEIGHTS",
    "Accuracy",
    "Adjacency",
    "Bools",
    "Cancelled",
    "Changes",
    "Column",
    "Dendrogram",
    "Display",
    "Family",
    "Floats",
    "Graph",
    "Ints",
    "Kind",
    "Method",
    "Network",
    "Parameter",
    "Patch",
    "Plot",
    "Progress",
    "Result",
    "RushmapError",
    "Series",
    "Step",
    "as_column",
    "as_ints",
    "counted",
    "figure",
    "listed",
    "simplify",
]
