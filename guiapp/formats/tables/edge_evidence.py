"""Readings in which a row is an edge, a node and its neighbours, a node alone or mere text, and their evidence."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, permutations, product
from string import digits

from guiapp.formats.core.choices import Choices
from guiapp.formats.core.errors import ParseError
from guiapp.formats.tables import headers
from guiapp.formats.tables.profiles import FIGURES, PROFILED, Profile, Sort, sort_of
from guiapp.formats.tables.reading import Evidence, Reading

_CANDIDATES = 10  # columns that are tried as ends for their cells alone


def edge_readings(table: Reading, choices: Choices) -> Iterator[Reading]:
    if choices.kind in ("matrix", "distances"):
        return
    pairs, rows = list(_pairs(table, choices)), [row.cells for row in table.body]
    best = max(pairs, key=lambda pair: pair.score)
    if choices.kind != "adjacency":
        yield from pairs if choices.target_column or not table.header else [*pairs, *_nominations(best)]
    free = not (choices.kind or choices.source_column or choices.target_column or best.titled)
    if choices.kind == "adjacency" or (free and any(len(row) > max(len(table.header or ()), 2) for row in rows)):
        rarity = {"few files list neighbours": -28 if table.header else -20}
        yield best.given(_lists(rows) | rarity, kind="adjacency", pairs=False)
    if free and any((evidence := _nodes(table)).values()):
        yield table.given(evidence, kind="nodes")
    if free and table.grid.prose > 0.25:
        yield table.given({"lines are sentences or settings": 25 * table.grid.prose - 3}, kind="text")


def _pairs(table: Reading, choices: Choices) -> Iterator[Reading]:
    """Each likely source and target. Of pairs that give one network, such as ids and their names, only the first."""
    places, outlines = range(2 if table.grid.ends_first else len(table.profiles)), set()
    likely = sorted(sorted(places, key=lambda at: at / 4 + table.profile(at).unlike_an_end)[:_CANDIDATES])
    titled = {(a, b): headers.opposed(table.title(a), table.title(b)) for a, b in permutations(places, 2)}
    pairs = [*sorted(filter(titled.get, titled), key=lambda pair: -titled[pair])[:50], *combinations(likely, 2)]
    named = choices.target_column or ""  # one column, or several with commas between
    several = [named] if named.strip().lower() in map(str.lower, table.titles) else named.split(",")
    targets = tuple(headers.chosen(table.titles, name) for name in several if name)
    if choices.source_column or targets:
        sources = [headers.chosen(table.titles, choices.source_column)] if choices.source_column else likely
        if not (pairs := [(a, b) for a, b in product(sources, targets[:1] or likely) if a != b]):
            raise ParseError("source_column and target_column are the same column.")
    for source, target in pairs:
        one, other = map(table.profile, sorted((source, target)))
        numbers = {name: number for number, name in enumerate({**one.counts, **other.counts})}
        outline = (*map(numbers.get, one.cells + other.cells),) if len(one.counts & other.counts) > 2 else (one, other)
        if outline not in outlines:
            outlines.add(outline)
            kind = "membership" if headers.is_membership(table.title(source), table.title(target)) else "edges"
            pair = replace(table, kind=choices.kind or kind, pairs=True, source=source, targets=targets or (target,))
            pair.titled = titled.get((source, target), 0) >= headers.SURE
            yield pair.given(_ends(pair, one, other) | _placing(pair) | (_header(pair) if pair.header else {}))


def _ends(pair: Reading, one: Profile, other: Profile) -> Evidence:
    links, filled = [*filter(all, zip(one.cells, other.cells, strict=True))], max(one.filled, other.filled)
    loops, common = sum(a == b for a, b in links) / max(len(links), 1), len(one.names.keys() & other.names)
    overlap, linking = math.sqrt(common / max(len({*one.names, *other.names}), 1)), (1 - loops) ** 2
    size = math.sqrt((min(one.highest, other.highest) + 1) / (max(one.highest, other.highest) + 1))
    alike, doubt = one.sort is other.sort, one.unlike_an_end + other.unlike_an_end
    titles, star = headers.opposed(*map(pair.title, pair.ends[:2])), len(one.counts) == 1 and other.unique
    return {
        "the ends share their values": 2.3 * overlap * math.log2(min(common, 30) + 1) * linking,
        "those are no chance numbers": 16 * common / (common + 1) * linking * (pair.titled or not one.numeric),
        "they are of one sort and size": 3 * size * alike,
        "they hold dates, row numbers or a few words": -doubt,
        "their titles are opposites, and the cells allow it": 3 * titles * (1 if alike else 0.5) / (1 + doubt / 4),
        "they make a star": 9 * (alike and pair.ends == (0, 1) and len(pair.profiles) > 2 and star),
        "they make loops": -min(40 * loops, 12) * (not pair.titled),
        "they make the same edges again": 6 * max(math.log((len(set(links)) or 1) / (len(links) or 1)), -2.5),
        "rows lack an end": -11 * (1 - len(links) / filled) if links else -15 if pair.body else -4,
    }


def _placing(pair: Reading) -> Evidence:
    """The ends come first, but for columns that could not be ends. Titles add to that."""
    source, target = pair.ends[:2]
    titles = [headers.plain(pair.title(at)) if pair.header else "any" for at in range(max(source, target) + 1)]
    barred = {at for at, title in enumerate(titles) if headers.ROW_NUMBER.fullmatch(title) or title in headers.WEIGHTS}
    passed = [pair.profile(at) for at in range(len(titles))[:PROFILED] if at not in (*barred, *pair.ends)]
    likeness = sum(max(1.5 + column.numeric - column.unlike_an_end, 0) for column in passed)
    typed = any(row.cells[target + 1 : target + 2] in (["Directed"], ["Undirected"]) for row in pair.body[:3])
    return {
        "columns that could be ends come earlier": -min(2.3 * likeness, 7) if pair.header else -min(2.7 * likeness, 12),
        "the first column is passed over": -1.2 * (pair.profiles[0] in passed and not pair.profiles[0].timed),
        "a title calls an end something else": -3.5 * len({source, target} & barred),
        "Gephi's column of types follows": 15 * (pair.titled and typed),
    }


def _header(pair: Reading) -> Evidence:
    """A header's cells do not recur below it, and are of another sort or look than what is below."""
    above, (one, other) = list(zip(pair.header or (), pair.profiles, strict=False)), map(pair.profile, pair.ends[:2])
    names, titles = one.names + other.names, [*filter(None, map(pair.title, pair.ends))]
    worded, stems = not any(sort_of(title) in FIGURES for title, _ in above), {name.rstrip(digits) for name in names}
    recurs = any(title in column.counts for title, column in above) or any(t.rstrip(digits) in stems for t in titles)
    by_pandas = titles == ["0", "1"] and (not pair.title(0) or one.sort is Sort.TEXT)
    contrast = any(sort_of(title) is Sort.TEXT and column.sort in (*FIGURES, Sort.FLAG) for title, column in above)
    like_data = worded and not (contrast or recurs)
    apart = sum(names[a] == names[b] == 1 for a, b in zip(one.cells, other.cells, strict=True))
    looks = set(map(_look, names if like_data else ()))
    longest = max(map(len, names), default=0) + 4 / (len(names) or 1)  # few names say little of how long one may be
    odd = sum(1 if _look(title) not in looks else min(max(len(title) - longest, 0) / 3, 0.8) for title in titles)
    novelty = max(column.few * (column not in (one, other)) for _, column in above)
    return {
        "most rows are data": -4.5 - 3.5 * (len(above) < len(pair.profiles)),
        "a title recurs below": -9 * recurs,
        "titles name roles": 2.5 * sum(bool(headers.ROLE.fullmatch(headers.plain(title))) for title in titles),
        "a title is a number": 14 if by_pandas else -6.5 * (not worded),
        "words stand over numbers": 6.5 * (contrast and worded),
        "as an edge, it would touch no other": 1.35 * math.log((len(pair.body) + 2) / (apart + 1)) * like_data,
        "titles look unlike names": odd * min(2.5 * math.log(len(names) + 1), 7) * like_data,
        "a new word tops repeated ones": 3 * novelty * like_data,
    }


def _look(cell: str) -> tuple[bool, ...]:
    return cell.islower(), cell.isupper(), cell.istitle(), "_" in cell, " " in cell, len(cell) == 1


def _nominations(best: Reading) -> Iterator[Reading]:
    """A respondent, and several later columns that name others of them: Friend 1, Friend 2 and so on."""
    stems = [re.sub(r"\d+|(?<=\W)\w$|^(?:first|second|third)", "", title.lower()) for title in best.titles[:PROFILED]]
    for source, own in enumerate(best.profiles[:_CANDIDATES]):
        later = {at: column for at, column in enumerate(best.profiles) if at > source and stems[at] != stems[source]}
        naming = [at for at, column in later.items() if column.sort is own.sort and column.counts & own.counts]
        series = max(([at for at in later if stems[at] == stems[one]] for one in naming), key=len, default=[])
        if len(targets := series if series[1:] else naming) > 1:
            rows = zip(own.cells, *(later[at].cells for at in targets), strict=True)
            evidence = _lists([[*filter(None, row)] for row in rows if row[0]])
            evidence["few tables have several targets"] = -30 - 15 * (best.titled or not best.title(source))
            evidence["their titles are a series"] = 8 * min(len(series) - 1, 2)
            yield best.given(evidence, source=source, targets=tuple(targets))


def _lists(rows: list[list[str]]) -> Evidence:
    """For rows of a node and its neighbours, over the best reading of them as two ends and their values."""
    neighbours = {row[0]: set(row[1:]) for row in rows}
    nodes, later = {cell for row in rows for cell in row[:2]}, [cell for row in rows for cell in row[2:]]
    tidy = len(neighbours) == len(rows) and all(len(set(row)) == len(row) for row in rows)
    mutual = all(name in neighbours.get(other, ()) for name, others in neighbours.items() for other in others)
    known, sorts = sum(cell in nodes for cell in later) / max(len(later), 1), {*map(sort_of, [*nodes, *later])}
    return {
        "each node has one row": 5.5 * (len(neighbours) == len(rows)) + 5.5 * tidy,
        "each neighbour names the node back": 15 * (tidy and mutual),
        "the rows differ in length": 7.5 * min(len(set(map(len, rows))) - 1, 3),
        "later cells are known nodes": 8.5 * known * (1.5 if Sort.TEXT in sorts else 1),
        "the cells are of several sorts": -18 * (len(sorts - {Sort.MISSING}) > 1 or "" in nodes),
    }


def _nodes(table: Reading) -> Evidence:
    """For a table of nodes, which wins where no two columns make a better network."""
    titles = [headers.plain(title) for title in (table.header or [])[:PROFILED]]
    key = headers.find(titles[:2], headers.IDS)
    keyed = key is not None and len(table.profile(key).counts) == len(table.body)
    placed = {"x", "y"} <= {*titles} or {"lat", "lon"} <= {title[:3].replace("lng", "lon") for title in titles}
    return {
        "ids have labels": 45 * (titles[:2] in (["id", "label"], ["id", "name"])),
        "ids have places": 14 * (keyed and placed),
        "ids have many attributes": 9 * (keyed and len(titles) > 4 and len(table.body) > 9),
    }
