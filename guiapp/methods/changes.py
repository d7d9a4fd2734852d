"""Asks for the preview of a change, so that the window need not know the method that makes it."""

from __future__ import annotations

from typing import Any

from guiapp.methods.snippets import changed_parameters
from guiapp.methods.table import NAMES
from guiapp.methods.vulnerability.what_if import METHOD
from guiapp.model import Ints, Network, Result
from guiapp.model.arrays import is_quantity


def preview_of(
    network: Network, shown: Result | None, nodes: Ints, edges: Ints, link: Ints
) -> tuple[str, dict[str, Any]]:
    """The method and parameters that remove these nodes and edges, or link two nodes, under the shown measure."""
    parameters: dict[str, Any] = {
        "nodes": [network.ids[node] for node in nodes] or None,
        "edges": [network.edge_ids(edge) for edge in edges] or None,
        "links": [[network.ids[node] for node in link]] if len(link) else None,
    }
    if shown and shown.method == METHOD.name:
        parameters |= {name: shown.parameters[name] for name in ("measure", "options")}
    elif shown and shown.method in NAMES and _is_measure(shown):
        parameters |= {"measure": shown.method, "options": changed_parameters(shown) or None}
    return METHOD.name, parameters


def measure_behind(result: Result) -> tuple[str, dict[str, Any]] | None:
    """The method and parameters whose change this result previews, if it is a preview."""
    if result.method != METHOD.name:
        return None
    return result.parameters["measure"], result.parameters["options"] or {}


def _is_measure(result: Result) -> bool:
    """A value for every node or edge, rather than a search for one answer."""
    display = result.display
    columns = [result.nodes.get(display.nodes or ""), result.edges.get(display.edges or "")]
    searches = result.steps or display.marked_edges or (display.marked_nodes and display.edges is None)
    return not searches and any(column is not None and is_quantity(column) for column in columns)
