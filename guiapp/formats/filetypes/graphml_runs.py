"""Runs of plainly written edges, which make up most of a large GraphML file, read by pattern and not event by event.

The patterns match only what is well formed and has no entities but those of XML itself, in data.
All else is left to the XML parser.
"""

from __future__ import annotations

import re
from functools import lru_cache
from html import unescape
from itertools import accumulate
from typing import NamedTuple

_VALUE = r'"[^"<>&\0-\x1f\ufffe\uffff]*+"'
_TEXT = r"(?:[^<>&\0-\x08\x0b-\x1f\ufffe\uffff]++|&(?:amp|lt|gt|quot|apos);)*+"
_CDATA = r"<!\[CDATA\[(?:[^]<\0-\x08\x0b-\x1f\ufffe\uffff]++|](?!]>))*+]]>"
_BLANK = r"[ \t\n]*+"
_OTHERS = rf"(?: (?!source=|target=)[A-Za-z][A-Za-z0-9_:.-]*+={_VALUE})*+"
_RUN = re.compile(
    rf"(?:<edge{_OTHERS} source={_VALUE}{_OTHERS} target={_VALUE}{_OTHERS} ?+"
    rf"(?:/>|>(?:{_BLANK}<data key={_VALUE}>(?:{_CDATA}|{_TEXT})</data>)*+{_BLANK}</edge>){_BLANK}){{1,4096}}+"
)
_ENDS_IN_RUN = re.compile(r'<edge (?:[^"]*+"[^"]*+" )*?source="([^"]*+)" (?:[^"]*+"[^"]*+" )*?target="([^"]*+)"')
_DATA_IN_RUN = re.compile(r'<data key="([^"]*+)">((?:<!\[CDATA\[)?+[^<]*+)')
_MEANINGFUL = re.compile(r' (directed|weight)="([^"]*+)"')


class EdgeRun(NamedTuple):
    end: int  # in the document
    ends: list[tuple[str, str]]
    lines: list[int]
    data: list[list[tuple[str, str]]]  # each edge's keys and texts; empty if no edge has any
    attributes: list[dict[str, str]]  # likewise, each edge's own direction and weight


def edge_run(document: str, offset: int, line: int) -> EdgeRun | None:
    found = _RUN.match(document, offset)
    if found is None:
        return None
    edges = found[0].split("<edge ")
    lines = list(accumulate([edge.count("\n") for edge in edges[1:-1]], initial=line))
    data = list(map(_DATA_IN_RUN.findall, edges[1:])) if "<data " in found[0] else []
    if "&" in found[0] or "<![" in found[0]:
        data = [[(key, _content(text)) for key, text in texts] for texts in data]
    return EdgeRun(found.end(), _ENDS_IN_RUN.findall(found[0]), lines, data, _attributes(found[0], edges[1:]))


def _attributes(run: str, edges: list[str]) -> list[dict[str, str]]:
    if ' directed="' not in run and ' weight="' not in run:
        return []
    said = [] if "<data " in run else _MEANINGFUL.findall(run)
    if len(said) == len(edges) and len(set(said)) == 1:  # as when every edge repeats the graph's direction
        return [dict(said[:1])] * len(edges)
    return [dict(_MEANINGFUL.findall(" " + edge.partition(">")[0])) for edge in edges]


@lru_cache(1024)
def _content(text: str) -> str:
    return text[len("<![CDATA[") : -len("]]>")] if text.startswith("<") else unescape(text)
