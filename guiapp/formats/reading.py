"""From a file or pasted text to a network."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.choices import Choices
from guiapp.formats.core.errors import FilePath, naming, quoted
from guiapp.formats.core.source import Source
from guiapp.formats.core.two_mode import project_two_mode
from guiapp.formats.detection import detect
from guiapp.formats.registry import FORMATS
from guiapp.formats.tables.headers import WEIGHTS, plain
from guiapp.formats.tables.node_table import JOIN_CHOICES, join_node_table
from guiapp.formats.tables.opening import TABLE_FORMATS
from guiapp.formats.tables.plausibility import doubts
from guiapp.model import Network, Progress, join_names
from guiapp.model.arrays import is_quantity
from guiapp.model.notes import warnings_first


def read(path: FilePath, progress: Progress, directed: bool | None = None, **choices: Any) -> Network:
    """``choices`` are those of CHOICES. What was merged, dropped or assumed is in the network's notes."""
    checked = Choices.checked(choices)
    with naming(path):
        network = read_source(Source.open(path, checked, progress.part(0, 0.9)), directed)
    if checked.project:
        network = _after(network, project_two_mode(network, checked.project, progress.part(0.9, 1)))
    if checked.node_table:
        joining = {name: choices[name] for name in JOIN_CHOICES if name in choices}
        network = _after(network, join_node_table(network, checked.node_table, progress.part(0.9, 1), **joining))
    progress.update(1)
    return replace(network, notes=warnings_first(network.notes))


def read_text(text: str, progress: Progress, directed: bool | None = None) -> Network:
    """A pasted edge list, or any other format that is text."""
    with naming("The text"):
        return read_source(Source(text.encode(errors="replace"), "", Choices(encoding="utf-8"), progress), directed)


def read_source(source: Source, directed: bool | None) -> Network:
    format = detect(source)
    if format == "project":
        return FORMATS[format].load().read_network(source, directed)
    builder = NetworkBuilder(source)
    FORMATS[format].load().read(source, builder)
    network = builder.finish(directed)
    notes = doubts(network) if format in TABLE_FORMATS else () if source.choices.weight_column else _offer(network)
    return replace(network, notes=(*network.notes, *notes))


def _offer(network: Network) -> tuple[str, ...]:
    """Of columns that may be meant as the weights, where the format's own are absent."""
    titles = [name for name, cells in network.edge_attributes.items() if plain(name) in WEIGHTS and is_quantity(cells)]
    offer = f"Read no weights; choose weight_column to take them from {join_names(list(map(quoted, titles)))}."
    return (offer,) * (bool(titles) and not network.weighted)


def _after(before: Network, network: Network) -> Network:
    return replace(network, notes=before.notes + network.notes)
