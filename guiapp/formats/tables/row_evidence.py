"""What a row holds, if it is no row of a matrix: titles, an edge, a node and its neighbours, a node alone, or text."""

from __future__ import annotations

import re
from collections.abc import Iterator

from guiapp.formats.core.choices import Choices
from guiapp.formats.tables import headers
from guiapp.formats.tables.end_evidence import pair_readings
from guiapp.formats.tables.profiles import NUMBERS, PROFILED, Profile, Sort, sort_of
from guiapp.formats.tables.reading import Evidence, Reading

_AXES = (r"(?:\by|lat|latitude)\b", r"(?:\bx|long?|lng|longitude)\b")


def row_readings(table: Reading, choices: Choices) -> Iterator[Reading]:
    if choices.kind in ("matrix", "distances"):
        return
    pairs, rows = list(pair_readings(table, choices)), [row.cells for row in table.body]
    best = max(pairs, key=lambda pair: pair.score)
    free = not (choices.kind or choices.source_column or choices.target_column or best.titled)
    readings = [] if choices.kind == "adjacency" else [*pairs, *_nominations([] if choices.target_column else pairs)]
    if not readings or (free and any(len(row) > max(len(table.header or ()), 2) for row in rows)):
        between = best.ends == (0, 2) and best.names().isdisjoint(table.cells(1)) and len({*map(len, rows)}) == 1
        rarity = {
            "few files list neighbours": -32,
            "fewer have a header": -15 * bool(table.header),
            "a relation stands between two ends": -40 * between,
        }
        readings.append(best.given(_lists(rows) | rarity, kind="adjacency", pairs=False))
    if free and table.header:
        readings.append(table.given(_nodes(table), kind="nodes"))
    if free and table.grid.prose > 0.25:
        readings.append(table.given({"lines are sentences or settings": 80 * (table.grid.prose - 0.2)}, kind="text"))
    header = _header(best) if table.header and not table.remarked else {}
    yield from (reading.given(header) for reading in readings)


def _header(pair: Reading) -> Evidence:
    titles, nodes = pair.header or [], Profile([cell for end in pair.ends for cell in pair.profile(end).cells], 0)
    likeness, sorts = sum(nodes.likeness(pair.title(end)) for end in pair.ends), list(map(sort_of, titles))
    words = [at for at, sort in enumerate(sorts[: len(pair.profiles)]) if sort is Sort.TEXT]
    contrast = any(pair.profile(at).numeric and pair.profile(at).likeness(titles[at]) < 0 for at in words)
    return {
        "the titles are unlike the nodes": -1.7 * min(max(likeness, -14), 14),
        "words stand over numbers": 21 * contrast,
        "a title is a number": -19 * any(sort in (*NUMBERS, Sort.DATE) for sort in sorts),
        "numbers stand over numbered nodes": -35 * (nodes.numeric and sort_of(pair.title(pair.targets[0])) in NUMBERS),
        "pandas numbers its columns": 69 * (titles[:3] == ["", "0", "1"] and len(titles) <= len(pair.body)),
        "titles name roles": 6.5 * min(sum(bool(headers.ROLE.fullmatch(headers.plain(title))) for title in titles), 2),
    }


def _nominations(pairs: list[Reading]) -> Iterator[Reading]:
    """A respondent, and later columns that name others of them: Friend 1, Friend 2 and so on."""
    for pair in filter(lambda pair: pair.header, pairs):
        own, (source, target) = pair.profile(pair.source), (headers.stem(pair.title(end)) for end in pair.ends)
        series = [at for at in range(len(pair.profiles)) if headers.stem(pair.title(at)) == target != source]
        later = range(pair.source + 1, len(pair.profiles))
        naming = [at for at in later if not own.counts.keys().isdisjoint(pair.profile(at).counts)]
        targets = series if series[1:] else naming * (own.sort is Sort.TEXT and not pair.titled)
        if targets[1:] and pair.source < pair.targets[0] == targets[0]:
            rows = zip(*(pair.profile(at).cells[:200] for at in (pair.source, *targets)), strict=True)
            rarity = {"few tables have several targets": -7, "their titles are no series": -40 * (not series[1:])}
            yield pair.given(_lists([[*filter(None, row)] for row in rows if row[0]]) | rarity, targets=(*targets,))


def _lists(rows: list[list[str]]) -> Evidence:
    """For rows of a node and its neighbours, over the best reading of them as two ends and their values."""
    neighbours, lengths = {row[0]: set(row[1:]) for row in rows}, len(set(map(len, rows)))
    nodes, later = {cell for row in rows for cell in row[:2]}, [cell for row in rows for cell in row[2:]]
    tidy = len(neighbours) == len(rows) and all(len(set(row)) == len(row) for row in rows)
    mutual = all(name in neighbours.get(other, ()) for name, others in neighbours.items() for other in others)
    known, sorts = sum(cell in nodes for cell in later) / max(len(later), 1), {*map(sort_of, [*nodes, *later])}
    return {
        "each node has one row, without repeats": 20 * tidy,
        "each neighbour names the node back": 37 * (tidy and mutual),
        "the rows differ in length": 11 * (min(lengths - 1, 3) + 2 * (lengths > 6)),
        "later cells are known nodes": 10 * known * (3 if Sort.TEXT in sorts else 1),
        "the cells are of several sorts": -20 * (len(sorts - {Sort.MISSING}) > 1 or "" in nodes),
    }


def _nodes(table: Reading) -> Evidence:
    """For a table of nodes, which wins where no two columns make a better network."""
    titles, second = [headers.plain(title) for title in (table.header or [])[:PROFILED]], table.profile(1)
    key = headers.find(titles[:2], headers.IDS)
    keyed = len(titles) > 2 and len(table.profile(key or 0).counts) == len(table.body) > 1
    labelled = titles[:2] in (["id", "label"], ["id", "name"])
    figures = " ".join(title for at, title in enumerate(titles) if table.profile(at).numeric)
    placed = all(re.search(axis, figures) for axis in _AXES)
    return {
        "most tables are edges": -12,
        "no title speaks of ids or places": -18 * (key is None and not placed),
        "no column is a key": -1000 * (not (keyed or labelled)),
        "ids have labels": 400 * labelled,
        "ids have names": 13 * (key == 0 and second.unique and second.sort is Sort.TEXT),
        "ids have places": 89 * placed,
        "ids have many attributes": 18 * (key is not None and len(titles) > 3),
        "ids are called nodes": 13 * (key is not None and titles[key] in ("node", "nodeid", "vertex")),
    }
