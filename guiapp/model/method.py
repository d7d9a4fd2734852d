"""A method as data. Forms, command-line options, help and the reference page are all made from it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from guiapp.model.explanation import Explanation
from guiapp.model.network import Network
from guiapp.model.progress import Progress
from guiapp.model.result import Result


class Family(StrEnum):
    CENTRALITY = "Centrality"
    STRUCTURE = "Structure"
    CENTRE = "Centre"
    CLUSTERS = "Clusters"
    WEAK_POINTS = "Weak points"
    OPTIMISE = "Optimise"


class Kind(StrEnum):
    """What a parameter takes. The comments say what the method's function receives, unless the value is None."""

    CHOICE = "choice"  # str
    TEXT = "text"
    INTEGER = "integer"
    NUMBER = "number"
    FLAG = "flag"
    NODE = "node"  # a node index
    NODES = "nodes"  # an array of node indices
    EDGES = "edges"  # an array of edge indices
    LINKS = "links"  # Links: pairs of nodes to link, each perhaps with a length
    DEMAND = "demand"  # arrays (sources, targets, amounts)
    OPTIONS = "options"  # a dict of another method's parameters


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Kind
    help: str
    default: Any = None
    choices: tuple[str, ...] = ()
    minimum: float | None = None
    maximum: float | None = None
    required: bool = False
    unset: str = "automatic"  # what a form shows for None
    advanced: bool = False  # folded away in forms
    label: str = ""  # what a form calls it, in plain words; by default its name
    choice_labels: Mapping[str, str] = field(default_factory=dict)  # what a form calls each choice
    applies: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)  # a form shows it only beside these values
    options_of: str = ""  # for OPTIONS, the parameter that names the other method


WEIGHTS = Parameter(
    "weights",
    Kind.CHOICE,
    "What an edge's weight means: nothing, its length, or its strength (length = 1 / weight).",
    "ignore",
    ("ignore", "length", "strength"),
    choice_labels={"ignore": "ignored", "length": "as length", "strength": "as strength"},
)
DIRECTION = Parameter(
    "direction",
    Kind.CHOICE,
    "Whether routes keep to the direction of arcs. Where it is ignored, the shorter of two opposite arcs counts.",
    "ignore",
    ("ignore", "follow"),
    label="Directions",
    choice_labels={"ignore": "ignored", "follow": "followed"},
)
SEED = Parameter("seed", Kind.INTEGER, "The same seed gives the same answer.", 0, minimum=0, advanced=True)


@dataclass(frozen=True, eq=False)
class Method:
    name: str
    title: str
    family: Family
    sentence: str  # what it means, in plain words
    reading: str  # how to read its colours
    citation: str
    function: Callable[..., Result]  # (network, progress, **parameters)
    parameters: tuple[Parameter, ...] = ()
    one_of: tuple[str, ...] = ()  # parameters of which it needs at least one; the window asks for the first

    # The runner hands the function this view of the network, notes it, and maps the answer back.
    undirected: bool = False  # unless it has the parameter DIRECTION, and that says follow
    connected: bool = False  # the largest component; where DIRECTION says follow, the largest strong one
    least_nodes: int = 1  # a smaller network is refused
    needs_lengths: bool = True  # False where weights serve only as strengths, so that a strength may be 0
    weights_matter: bool = True  # False where no weight could change the answer, so that none is said to be ignored
    counts_paths: bool = False  # it splits flow among tied paths; the runner warns where lengths make ties doubtful

    quicker: Mapping[str, Any] = field(default_factory=dict)  # parameters that trade quality for time, for a long run
    # Roughly the seconds that a run takes on two cores, from the network and the checked parameters, found in constant
    # time. None is for a method that is about as quick as reading the network.
    cost: Callable[[Network, Mapping[str, Any]], float] | None = None
    instead: str = ""  # a method that answers a like question quickly, named when this one would take long
    keywords: tuple[str, ...] = ()  # further words by which the palette finds it
    # What the window calls the summary's keys and words, and the columns of tables, where their names are for scripts.
    plain_names: Mapping[str, str] = field(default_factory=dict)
    # Why a node has its value in a result of this method. It may search the network, so it belongs in a job.
    explain: Callable[[Result, int, Progress], Explanation] | None = None
    # Values that suit the network, for a form that is opened with none given. Scripts keep the parameters' defaults.
    suggested: Callable[[Network], Mapping[str, Any]] | None = None
