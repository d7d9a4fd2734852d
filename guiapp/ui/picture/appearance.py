"""The user's choices of what drives colour and size."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from enum import StrEnum
from typing import Any

from guiapp.model import Result
from guiapp.model.arrays import is_quantity
from guiapp.ui.picture.colours import COLOUR_MAPS, DIVERGING, HEAT
from guiapp.ui.picture.scales import AUTOMATIC, SCALES


class Part(StrEnum):
    NODES = "nodes"
    EDGES = "edges"


@dataclass(frozen=True)
class Encoding:
    colour: str | None = None  # column names
    size: str | None = None
    colour_map: str = HEAT
    scale: str = AUTOMATIC
    low: float | None = None  # the range filter, on the colour column
    high: float | None = None


@dataclass(frozen=True)
class Appearance:
    nodes: Encoding = Encoding()
    edges: Encoding = Encoding()
    labels: bool = True
    node_scale: float = 1.0
    drift: bool = False  # clusters move apart as they separate

    def of(self, part: Part) -> Encoding:
        return getattr(self, part)

    def changed(self, part: Part, **changes: Any) -> Appearance:
        encoding: dict[str, Any] = {part: replace(self.of(part), **changes)}
        return replace(self, **encoding)

    def showing(self, result: Result) -> Appearance:
        """Coloured and sized as the result suggests, keeping a chosen sequential colour map."""
        appearance = self
        for part in Part:
            name = getattr(result.display, part)
            column = getattr(result, part).get(name)
            kept = self.of(part).colour_map if self.of(part).colour_map in COLOUR_MAPS[:4] else HEAT
            size = name if column is not None and is_quantity(column) else None
            encoding = Encoding(name, size, DIVERGING if result.display.diverging else kept)
            if name is not None and name == self.of(part).colour:  # the same measure again, with other options
                encoding = replace(self.of(part), low=None, high=None)
            appearance = appearance.changed(part, **asdict(encoding))
        return appearance

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Appearance:
        """The inverse of ``asdict``. Whatever is missing or unusable takes its default."""
        parts = {str(part): _encoding_from(data.get(part)) for part in Part}
        scale = data.get("node_scale")
        node_scale = float(scale) if isinstance(scale, int | float) and 0.1 <= scale <= 10 else 1.0
        return cls(**parts, labels=bool(data.get("labels", True)), node_scale=node_scale, drift=bool(data.get("drift")))


def _encoding_from(data: Any) -> Encoding:
    data = data if isinstance(data, Mapping) else {}
    usable = {
        **{key: isinstance(data.get(key), str) for key in ("colour", "size")},
        **{key: isinstance(data.get(key), int | float) for key in ("low", "high")},
        "colour_map": data.get("colour_map") in COLOUR_MAPS,
        "scale": data.get("scale") in SCALES,
    }
    return Encoding(**{key: data[key] for key, fits in usable.items() if fits})
