"""Cells that do not mean what they say: words for no node, lists of targets, directions, and 0 for no tie."""

from __future__ import annotations

import re
from collections import Counter
from functools import lru_cache

from guiapp.formats.core.choices import NONE, Choices
from guiapp.formats.tables import headers
from guiapp.formats.tables.matrix_evidence import is_zero
from guiapp.formats.tables.profiles import WHOLE
from guiapp.formats.tables.reading import Reading

DIRECTION_TITLES = ("type", "direction", "edgetype")
NO_NODE = frozenset(
    {"NA", "N/A", "n/a", "N.A.", "n.a.", "#N/A", "#NV", "#N/D", "<NA>", "NULL", "null", "(null)", "NaN", "nan", "None"}
    | {"\\N", "#REF!", "#VALUE!", "-", "–", "—", "?"}
)
_DIRECTED = (
    "directed|orient[eéa]|dirig|gerichtet|gericht|direcionad|dirett[ao]|skierowan|orientovan|irányított|yönlü|riktad"
    "|ориентир|направлен|орієнтован|有向|방향|one.?way"
)
_UNDIRECTED = re.compile(
    rf"(?:un|on|non|no|não|nie|ne|in|не|o)[- ]?(?:{_DIRECTED})\w*|無向|无向|무방향|yönsüz|two.?way"
)
_BRACKETED = re.compile(r"\[((?:['\"\d].*)?)\]", re.S)
_FLAGS = {**dict.fromkeys(("true", "yes", "y", "1"), 1), **dict.fromkeys(("false", "no", "n", "0"), 0)}
_SIGNS = {"": -1, "mutual": 0, "both": 0, "bidirectional": 0, "<->": 0, "↔": 0, "--": 0, "->": 1, "-->": 1, "→": 1}


@lru_cache(256)
def direction_of(cell: str) -> int | None:
    """1 for an arc, 0 for an undirected edge, and -1 where the cell is empty."""
    word = cell.lower()
    if _UNDIRECTED.fullmatch(word) or re.fullmatch(rf"(?:{_DIRECTED})\w*", word):
        return int(not _UNDIRECTED.fullmatch(word))
    return (_SIGNS | _FLAGS).get(word)


def find_forms(reading: Reading, choices: Choices) -> None:
    sources, targets = Counter(reading.cells(reading.source)), Counter(reading.cells(reading.targets[0]))
    if reading.pairs:
        _find_direction(reading)
        _find_odd_names(reading, choices, sources, targets)
        _find_node_rows(reading)
        if choices.project and not choices.kind and all(map(str.isdecimal, sources & targets)):
            reading.kind = "membership"  # numbers may stand in both columns by chance, as person 1 and committee 1
    _find_gaps(reading, choices, sources, targets)


def _find_node_rows(reading: Reading) -> None:
    """Neo4j's rows of nodes have no ends, and an id that the rows of edges lack."""
    source, target = map(reading.profile, reading.ends[:2])
    unlinked = [not (one or other) for one, other in zip(source.cells, target.cells, strict=True)]
    keys = [at for at in reading.others() if list(map(bool, reading.profile(at).cells)) == unlinked]
    reading.node_key = next((at for at in keys if reading.profile(at).counts & source.counts), None)


def _find_direction(reading: Reading) -> None:
    titles = {at: headers.plain(reading.titles[at]) for at in reading.others()}
    ranks = {title: rank for rank, title in enumerate(DIRECTION_TITLES, 1)}
    for at in sorted(titles, key=lambda at: ranks.get(titles[at], 0)):
        words = {cell.lower() for cell in set(reading.cells(at))}
        if len(words) > 9 or any(direction_of(word) is None for word in words):
            continue
        asks = titles[at] in ("directed", "isdirected")
        if asks or not (words & _FLAGS.keys() or (words <= {"mutual", "both", "--"} and titles[at] not in ranks)):
            reading.direction, reading.directed = at, 1 in map(direction_of, words)
            reading.direction_spent = titles[at] in ranks and words <= {"directed", "undirected", "mutual"}


def _find_gaps(reading: Reading, choices: Choices, sources: Counter[str], targets: Counter[str]) -> None:
    names = (sources.keys() | targets.keys()) - NO_NODE
    if choices.missing is not None:
        reading.missing = frozenset(() if choices.missing.lower() == NONE else choices.missing.split(","))
    elif not reading.is_ours:
        words = {word for word in NO_NODE if _is_a_name(word, names, word in sources and word in targets)}
        reading.missing = NO_NODE - words


def _find_odd_names(reading: Reading, choices: Choices, sources: Counter[str], targets: Counter[str]) -> None:
    names = (sources.keys() | targets.keys()) - NO_NODE
    floats = {name for name in names if not name.lstrip("-").isdecimal()}
    reading.floated = 0 < len(floats) < len(names) and all(map(WHOLE.fullmatch, names))
    reading.floated &= not reading.is_ours and any(column.keys() - NO_NODE <= floats for column in (sources, targets))
    if choices.target_separator is None and not reading.is_ours:
        reading.target_separator = next((mark for mark in ";|,\n " if _lists(mark, sources, targets)), "")
    elif choices.target_separator and choices.target_separator.lower() != NONE:
        reading.target_separator = choices.target_separator


def _is_a_name(word: str, names: set[str], at_both_ends: bool) -> bool:
    """NA among country codes is Namibia, and null among other words is a word."""
    if word == "NA":
        return 2 * sum(len(name) == 2 and name.isalpha() and name.isupper() for name in names) > len(names)
    return at_both_ends and word == "null" and all(map(str.islower, names))


def listed(cell: str, mark: str) -> list[str]:
    """The names in a cell, without the brackets and quotes round a list that Python or JSON wrote."""
    edging = " \t\r'\"" if (found := _BRACKETED.fullmatch(cell)) else None
    return [name for part in (found[1] if found else cell).split(mark) if (name := part.strip(edging))]


def _lists(mark: str, sources: Counter[str], targets: Counter[str]) -> bool:
    """Whether cells with this mark list nodes, as 'Ben; Cy' does and 'Smith, John' does not."""
    lists = [listed(cell, mark) for cell in targets if mark in cell]
    if not lists or any(mark in cell for cell in sources):
        return False
    parts = Counter(part for listed in lists for part in listed)
    known = sum(count for part, count in parts.items() if part in sources or part in targets)
    recurring = mark not in ", " and len(set(map(len, lists))) > 1 and len(parts) < parts.total()
    return known > (0.8 if mark == " " else 0.5) * parts.total() or recurring


def is_melted(reading: Reading) -> bool:
    """Every pair has a row, and so 0 means no tie, as in the matrix that the rows were made from."""
    if reading.weight is None:
        return False
    rows = list(zip(*(reading.profile(at).cells for at in (*reading.ends[:2], reading.weight)), strict=True))
    if len({row[:2] for row in rows}) < len(rows) or not any(a != b and w and is_zero(w) for a, b, w in rows):
        return False
    sources: Counter[str] = Counter()
    targets: set[str] = set()
    for _, columns in reading.grid.blocks(reading.body[0].line, len(reading.titles)):
        sources.update(columns[reading.source])
        targets.update(columns[reading.targets[0]])
    n, count = len(sources.keys() | targets), sources.total()
    crossed = len(sources) * len(targets) * (min(len(sources), len(targets)) > 1)
    return count > 4 and count in (crossed, n * (n - 1), n * (n - 1) // 2, n * (n + 1) // 2)
