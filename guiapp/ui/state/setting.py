"""What the document says once for every method: what the weights mean, and who travels where.

Which column holds the weights, and whether directions count, are facts of the network itself.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from guiapp import formats
from guiapp.methods.vulnerability.parameters import OBJECTIVE
from guiapp.model import DIRECTION, WEIGHTS, Floats, Kind, Method, Network, Parameter
from guiapp.model.arguments import check_value
from guiapp.model.arrays import is_quantity

# Words in the names of columns.
_LENGTH = re.compile(
    r"\b(length|len|distance|dist|(travel)?time|duration|minutes|mins|seconds|secs|hours|cost|km|(kilo)?met(re|er)s"
    r"|miles|latency|delay|impedance|länge|laenge|longueur|distancia|temps|tiempo|zeit|dauer)\b"
)
_NO_LENGTH = re.compile(r"\b(start|end|first|last|created|stamp|zone|date|per|id|unix|departure|arrival)\b")
_STRENGTH = re.compile(
    r"\b(weight|strength|count|rows|score|value|freq(uency)?|capacity|volume|flow|amount|similarity|confidence)\b"
)
_COUNTED = re.compile(r"\b(n|num|number|total|anzahl|(?!days|weeks|months|years|hops|steps|yards)\w{2,}[^\Ws]s)\b")
_IDENTIFIER = re.compile(r"\b((osm)?id|key|index|name|label)$")
_DEMAND = Parameter("demand", Kind.DEMAND, "")


@dataclass(frozen=True, eq=False)
class Demand:
    """A table of trips. Its rows are kept, so that a project does not depend on the file."""

    path: str
    rows: list[list[Any]]  # source, target and amount

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(repr(self.rows).encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Setting:
    weights: str = WEIGHTS.default
    demand: Demand | None = None

    def starting_values(self, method: Method, network: Network) -> dict[str, Any]:
        """The value of each of the method's parameters that the setting decides."""
        values: dict[str, Any] = {}
        for parameter in method.parameters:
            if parameter.name == WEIGHTS.name:
                wanted = self.weights if network.weighted else WEIGHTS.default
                values[parameter.name] = wanted if wanted in parameter.choices else parameter.default
            elif parameter.name == DIRECTION.name:
                values[parameter.name] = "follow" if network.directed else parameter.default
            elif parameter.kind is Kind.DEMAND:
                values[parameter.name] = self.demand and self.demand.path
            elif parameter.name == OBJECTIVE.name:  # who has lengths or trips asks how much longer the trips get
                travels = self.demand or (network.weighted and self.weights == "length")
                values[parameter.name] = "travel" if travels else parameter.default
        return values

    def to_data(self) -> dict[str, Any]:
        return {"weights": self.weights, "demand": self.demand and {"path": self.demand.path, "rows": self.demand.rows}}

    @classmethod
    def from_data(cls, data: Any) -> Setting:
        """Whatever is missing takes its default."""
        data = data if isinstance(data, Mapping) else {}
        weights, demand = data.get("weights"), data.get("demand")
        return cls(
            str(weights) if weights in WEIGHTS.choices else WEIGHTS.default,
            Demand(str(demand.get("path")), check_value(_DEMAND, demand["rows"]))
            if isinstance(demand, Mapping) and isinstance(demand.get("rows"), list)
            else None,
        )


def read_demand(path: Path) -> Demand:
    return Demand(str(path.absolute()), check_value(_DEMAND, formats.read_rows(path)))


def names_things(column: str) -> bool:
    """Whether its name says that it tells rows apart, and measures nothing."""
    return bool(_IDENTIFIER.search(_in_words(column)))


def weight_columns(network: Network) -> list[str]:
    """The edge columns that can be the weights."""
    names = [name for name, column in network.edge_attributes.items() if is_quantity(column) and not names_things(name)]
    return names if not network.weighted or network.weight_name in names else [network.weight_name, *names]


def likely_length(columns: Sequence[str]) -> str | None:
    """The column that its name suggests as a length, such as "travel_time"; the plainest name if there are several."""
    likely = (name for name in columns if _LENGTH.search(_in_words(name)) and not _NO_LENGTH.search(_in_words(name)))
    return min(likely, key=lambda name: _in_words(name).count(" "), default=None)


def likely_meaning(column: str, values: Floats) -> str:
    """By its name; or else a count is a strength: whole numbers of "orders" or "calls", or many that are 1."""
    words = _in_words(column)
    if likely_length([column]):
        return "length"
    known = values[np.isfinite(values)]
    counts = len(known) and not (known % 1).any() and (_COUNTED.search(words) or (known == 1).mean() > 0.3)
    return "strength" if counts or _STRENGTH.search(words) else "length"


def _in_words(name: str) -> str:
    """For example, "travelTime_2" gives "travel time"."""
    return " ".join(re.findall(r"[A-Z]?[a-zà-ÿ]+|[A-Z]+", name)).lower()
