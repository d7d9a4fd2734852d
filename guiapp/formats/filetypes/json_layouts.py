"""Where a JSON document keeps its nodes and edges, and how it wraps their values."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from guiapp.formats.core import limits
from guiapp.formats.core.builder import NetworkBuilder
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.export import CREATOR
from guiapp.formats.core.placing import frame_of_crs
from guiapp.formats.core.remarks import REMARKS, Remarks
from guiapp.formats.filetypes.json_records import Record
from guiapp.model import join_names
from guiapp.model.notes import warning

_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("origin", "destination"),
    ("Source", "Target"),
    ("From", "To"),
    ("source_id", "target_id"),
    ("sourceId", "targetId"),
    ("startNode", "endNode"),
    ("_from", "_to"),
    ("outV", "inV"),
)
IDS = ("id", "key", "Id", "ID", "_id")
_WRAPPERS = ("data", "attributes", "metadata", "properties", "position")


def find_lists(document: Any, builder: NetworkBuilder, depth: int = 1) -> tuple[list[Any], list[Any]]:
    """The nodes and the edges, wherever this dialect keeps them."""
    limits.NESTING.check(depth)
    if isinstance(document, list):
        lists: tuple[list[Any], list[Any]] = [], []
        for item in document:
            lists[not isinstance(item, dict) or bool(end_keys(flat(item, "id")))].append(item)
        if not lists[1]:
            raise ParseError("no item in the JSON list has a source and a target.")
        return lists
    if not isinstance(document, dict):
        raise ParseError("expected a JSON object with nodes and links.")
    _heed_settings(document, builder)
    if not any(key in document for key in ("nodes", "links", "edges")):
        if isinstance(graphs := document.get("graphs"), list) and graphs:
            builder.notes += [f"The file holds {len(graphs):,} graphs; read the first."] * (len(graphs) > 1)
            return find_lists(graphs[0], builder, depth + 1)
        wrapping = [key for key, inner in document.items() if isinstance(inner, dict) and _holds_lists(inner)]
        for key in ("elements", "graph", *wrapping):
            if key in document and (isinstance(document[key], dict) or len(_record_lists(document)) < 2):
                return find_lists(document[key], builder, depth + 1)
        if not _record_lists(document):
            return _neighbour_lists(document)
    nodes, edges = _by_content(document, builder.notes)
    if isinstance(nodes, dict):
        nodes = [{**flat(values, "label"), "id": name} for name, values in nodes.items()]
    if isinstance(edges, dict):
        edges = list(edges.values())
    if not isinstance(nodes, list) or not isinstance(edges, list):
        raise ParseError("the JSON's nodes and links must be lists.")
    if "adjacency" in document:
        edges = _adjacency_edges(nodes, document["adjacency"])
        builder.mirrored = not builder.directed
    return nodes, edges


def _record_lists(document: Record) -> dict[str, list[Any]]:
    return {key: items for key, items in document.items() if type(items) is list and items and type(items[0]) is dict}


def _edges_elsewhere(document: Record, ids: set[str], depth: int = 2) -> Iterator[tuple[str, list[Any]]]:
    """Edges as pairs of nodes, as records under their ids, or in a list further in."""
    for key, inner in document.items():
        items = list(inner.values()) if isinstance(inner, dict) else inner
        if not isinstance(items, list) or not items or key == "nodes":
            continue
        pairs = all(type(item) is list and len(item) in (2, 3) and ids >= {*map(str, item[:2])} for item in items)
        if pairs or end_keys(flat(items[0], "")):
            yield key, items
        elif isinstance(inner, dict) and depth:
            yield from _edges_elsewhere(inner, ids, depth - 1)


def _neighbours_within(nodes: Any) -> Iterator[tuple[str, list[Any]]]:
    """Each key under which nodes list other nodes, with those edges."""
    ids = _ids(nodes)
    listed: defaultdict[str, list[Any]] = defaultdict(list)
    for node in (flat(node, "id") for node in nodes) if isinstance(nodes, list) else ():
        for key, others in node.items():
            listed[key] += [[_id(node), other] for other in others] if type(others) is list else []
    for key, edges in listed.items():
        if edges and all(str(other) in ids for _, other in edges) and key not in ("pos", "position"):
            yield key, edges


def _holds_lists(document: Record) -> bool:
    return type(document.get("nodes")) is list or bool(_record_lists(document))


def _by_content(document: Record, notes: list[str]) -> tuple[Any, Any]:
    """The nodes and the edges under their usual keys, or else in whichever lists of records look like them."""
    nodes, edges = document.get("nodes"), document.get("links") or document.get("edges") or []
    others = {key: items for key, items in _record_lists(document).items() if key not in ("nodes", "links", "edges")}
    titled = [key for key, items in others.items() if end_keys(flat(items[0], ""))]
    if nodes is None:
        named = [key for key in others if key not in titled and {*IDS, "name"} & flat(others[key][0], "").keys()]
        nodes = others.pop(named[0]) if named else []
    if not edges and "adjacency" not in document:
        found = titled or [key for key, items in others.items() if _keys_naming_nodes(items, nodes)]
        if not found and not {"nodes", "links", "edges"} & document.keys():
            raise ParseError("no list in the JSON holds records with a source and a target.")
        lists = {key: others[key] for key in found}
        if not found and not {"links", "edges"} & document.keys():
            lists = dict(_edges_elsewhere(document, _ids(nodes))) or dict(_neighbours_within(nodes))
            notes += [warning("Found nodes in the JSON, but no list of edges.")] * (not lists)
        if lists:
            notes.append(f"Took the edges from {join_names(list(map(quoted, lists)))}.")
        edges = [edge for listed in lists.values() for edge in listed]
    untitled = isinstance(edges, list) and edges and isinstance(edges[0], dict) and not end_keys(flat(edges[0], ""))
    if untitled and (ends := _keys_naming_nodes(edges, nodes)):
        notes.append(f"Took the edges' ends from {quoted(ends[0])} and {quoted(ends[1])}.")
        renamed = dict(zip(ends, _ENDS[0], strict=True))
        edges = [{renamed.get(key, key): value for key, value in flat(edge, "").items()} for edge in edges]
    return nodes or [], edges


def _id(node: Record) -> Any:
    return next((node[key] for key in (*IDS, "name") if key in node), None)


def _ids(nodes: Any) -> set[str]:
    return {str(_id(flat(node, "id"))) for node in nodes} - {"None"} if isinstance(nodes, list) else set()


def _keys_naming_nodes(edges: list[Any], nodes: Any) -> list[str]:
    """The first two keys whose values are all ids of nodes, if there are two."""
    ids, sample = _ids(nodes), [flat(edge, "") for edge in edges[:1000]]

    def names_node(value: Any) -> bool:
        return str(value.get("id") if isinstance(value, dict) else value) in ids

    keys = [key for key in sample[0] if key not in IDS and all(names_node(edge.get(key)) for edge in sample)]
    return keys[:2] if len(keys) > 1 else []


def _heed_settings(document: Record, builder: NetworkBuilder) -> None:
    options, graph = document.get("options"), document.get("graph")
    if isinstance(document.get("directed"), int):
        builder.directed = bool(document["directed"])
    elif isinstance(options, dict) and "type" in options:
        builder.directed = options["type"] != "undirected"
    if isinstance(graph, dict) and graph.get("creator") == CREATOR:
        builder.weight_names, builder.remarks = ("weight",), Remarks.from_text(graph.get(REMARKS))
    elif "multigraph" in document or isinstance(options, dict):  # from networkx or graphology
        builder.frame = frame_of_crs(str(graph.get("crs") if isinstance(graph, dict) else ""))


def _neighbour_lists(document: Record) -> tuple[list[Any], list[Any]]:
    """``{"a": ["b", "c"]}`` or ``{"a": {"b": {"weight": 2}}}``."""
    edges: list[Record] = []
    for name, neighbours in document.items():
        if isinstance(neighbours, dict) and all(isinstance(tie, dict | int | float) for tie in neighbours.values()):
            edges += [{**flat(tie, "weight"), "source": name, "target": other} for other, tie in neighbours.items()]
        elif isinstance(neighbours, list) and all(isinstance(other, str | int) for other in neighbours):
            edges += [{"source": name, "target": other} for other in neighbours]
        else:
            raise ParseError(f"the JSON has no nodes, links or elements, and {quoted(name)} does not list neighbours.")
    if not edges:
        raise ParseError("the JSON has no nodes, links or elements.")
    return list(document), edges


def _adjacency_edges(nodes: list[Any], adjacency: Any) -> list[Record]:
    if (
        not isinstance(adjacency, list)
        or len(adjacency) != len(nodes)
        or not all(isinstance(row, list) for row in adjacency)
    ):
        raise ParseError("the JSON's adjacency must hold one list for each node.")
    edges = []
    for node, row in zip(nodes, adjacency, strict=True):
        for tie in (flat(tie, "id") for tie in row):
            edges.append({"source": flat(node, "id").get("id"), "target": tie.pop("id", None), **tie})
    return edges


def flat(item: Any, key: str) -> Record:
    """An item's values at one level. A bare value stands for ``key``."""
    if not isinstance(item, dict):
        return {key: item}
    wrapped = [name for name in _WRAPPERS if isinstance(item.get(name), dict)]
    record = {} if "data" in wrapped else {name: value for name, value in item.items() if name not in wrapped}
    for name in wrapped:
        record = item[name] | record
    return record


def end_keys(record: Record) -> tuple[str, str] | None:
    return next((keys for keys in _ENDS if keys[0] in record and keys[1] in record), None)
