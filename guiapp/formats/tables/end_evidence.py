"""Readings in which a row is an edge: which two columns are its ends, and which is its weight."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, permutations, product

from guiapp.formats.core.choices import NONE, Choices
from guiapp.formats.core.errors import ParseError
from guiapp.formats.tables import headers
from guiapp.formats.tables.profiles import Profile, Sort
from guiapp.formats.tables.reading import Evidence, Reading

_CANDIDATES = 10  # columns that are tried as ends for their cells alone
_SAME_STEM = 4  # the likeness of a name that differs from others only by its number
_TYPES = {"Directed", "Undirected"}


def pair_readings(table: Reading, choices: Choices) -> Iterator[Reading]:
    """Each likely source and target. Of pairs that give one network, such as ids and their names, only the first."""
    places, outlines = range(2 if table.grid.ends_first else len(table.profiles)), set()
    likely = sorted(sorted(places, key=lambda at: at / 4 + table.profile(at).unlike_an_end)[:_CANDIDATES])
    titled = {(a, b): headers.opposed(table.title(a), table.title(b)) for a, b in permutations(places, 2)}
    pairs = [*sorted(filter(titled.get, titled), key=lambda pair: -titled[pair])[:50], *combinations(likely, 2)]
    pairs.sort(key=lambda pair: (-titled[pair] * (titled[pair] >= headers.SURE), sorted(pair)))
    named = choices.target_column or ""  # one column, or several with commas between
    several = [named] if named.strip().lower() in map(str.lower, table.titles) else named.split(",")
    targets = tuple(headers.chosen(table.titles, name) for name in several if name)
    if choices.source_column or targets:
        sources = [headers.chosen(table.titles, choices.source_column)] if choices.source_column else likely
        if not (pairs := [(a, b) for a, b in product(sources, targets[:1] or likely) if a != b]):
            raise ParseError("source_column and target_column are the same column.")
    for source, target in pairs:
        one, other = map(table.profile, sorted((source, target)))
        cells, opposed = one.cells[:50] + other.cells[:50], titled.get((source, target), 0)
        if 0 < opposed < 6 and any(one.likeness(table.title(end)) > _SAME_STEM for end in (source, target)):
            opposed = 0  # node1 and node2 above node3 are nodes
        outline = (*map(cells.index, cells),) if len(one.counts.keys() & other.counts) > 2 else (one, other)
        if outline not in outlines:
            outlines.add(outline)
            kind = "membership" if headers.is_membership(table.title(source), table.title(target)) else "edges"
            pair = replace(table, kind=choices.kind or kind, source=source, targets=targets or (target,))
            pair.pairs, pair.titled = True, opposed >= headers.SURE
            yield pair.given(_cells(pair, one, other) | _titles(pair, one, other, opposed))


def _cells(pair: Reading, one: Profile, other: Profile) -> Evidence:
    links, names = [*filter(all, zip(one.cells, other.cells, strict=True))], {*one.names, *other.names}
    loops, common = sum(a == b for a, b in links) / max(len(links), 1), len({*one.names} & {*other.names})
    repeats, linking = 1 - (len(set(links)) or 1) / (len(links) or 1), (1 - loops) ** 2
    doubt, kinship = one.unlike_an_end + other.unlike_an_end, max(one.kinship(other) + other.kinship(one), 0)
    lower, higher = sorted((one.highest, other.highest))
    leading = pair.ends == (0, 1) and one.sort is other.sort and len(pair.profiles) > 2
    return {
        "the ends are akin": 2.6 * math.sqrt(kinship) * linking * (common > 0 or doubt < 8),
        "they share their values": 19 * common / max(len(names), 1) * linking,
        "those are no chance numbers": 51 * common / (common + 1) * linking * (pair.titled or not one.numeric),
        "their numbers reach as high": 12 * (lower / higher - 0.6 if lower else 0) * min(len(links) / 20, 1),
        "they hold dates, row numbers or a few words": -5.5 * doubt,
        "they make a star": 26 * (leading and len(one.counts) == 1 and other.unique),
        "they make a tree": 5.5 * (leading and len(links) == len(names) - 1 > 4),
        "they make loops": -68 * math.sqrt(loops),
        "they make loops and repeats, as two classes do": -96 * math.sqrt(loops * repeats),
        "one only renames the other": -26 * (len(links) > len(set(links)) == len(one.counts) == len(other.counts)),
        "rows lack an end": -73 * (1 - len(links) / max(one.filled, other.filled, 1) if pair.body else 0.3),
    }


def _titles(pair: Reading, one: Profile, other: Profile, opposed: float) -> Evidence:
    """The ends come first, but for columns that could not be ends. Titles count as far as the cells allow."""
    last, allowed = max(pair.ends[:2]), opposed * math.exp(-(one.unlike_an_end + other.unlike_an_end) / 3)
    borne_out = (one.sort is other.sort) + min(len(one.counts), len(other.counts), 6) / 3
    barred = {at for at in range(last + 1) if pair.header and headers.NO_END.fullmatch(headers.plain(pair.title(at)))}
    passed = [column for at, column in enumerate(pair.profiles[:last]) if at not in (*barred, *pair.ends)]
    earlier = sum(max(1.3 + 1.2 * column.numeric - column.unlike_an_end, 0) for column in passed)
    wordy, first = any(column.sort is Sort.TEXT for column in passed), pair.profiles[0]
    counts_rows = first.serial and first.filled > 15 and one.sort is other.sort  # a few may count by chance
    return {
        "columns that could be ends come earlier": -5.5 * min(earlier, 4.3),
        "no header speaks for the later ones": -7.5 * min(earlier, 3) * (not pair.header),
        "the first is one of them": -11 * (first in passed and not (pair.titled or first.timed or counts_rows)),
        "words are passed over for ends of two sorts": -21 * (wordy and one.sort is not other.sort and not pair.titled),
        "the titles are opposites": 5 * allowed,
        "the cells bear them out": 0.16 * allowed * opposed**2 * borne_out,
        "a title calls an end something else": -17 * len({*pair.ends} & barred),
        "Gephi's column of types follows": 120 * (pair.titled and bool(_TYPES & pair.profile(last + 1).counts.keys())),
    }


def weight_of(pair: Reading, choice: str | None) -> tuple[int | None, bool]:
    """The spare column that scores best, if one alone does; and whether it stays an attribute too."""
    if choice is not None:
        return None if choice.lower() in ("", NONE) else headers.chosen(pair.titles, choice), False
    if (named := headers.find(pair.header or [], ("weight",), pair.ends)) is not None or pair.is_ours:
        return named, False
    spare = pair.others()
    scores = {at: sum(_as_weight(pair, at, spare).values()) for at in spare if pair.profile(at).numeric}
    best = [at for at in scores if scores[at] == max(scores.values()) > 0 and at != pair.direction]
    if len(best) != 1:
        return None, False
    called = headers.plain(pair.titles[best[0]]) in headers.WEIGHTS and not pair.direction_spent
    return best[0], bool(pair.header) and not called and (len(spare) > 1 or best[0] < max(pair.ends))


def _as_weight(pair: Reading, at: int, spare: list[int]) -> Evidence:
    title, column, early = headers.plain(pair.title(at)), pair.profile(at), at < max(pair.ends)
    plain_list, lengths = not pair.header and max(pair.ends) == 1, {len(cell) for cell in column.counts}
    if early:  # where ids and row names usually stand
        numbers = not title or column.rising or column.serial or (column.unique and column.highest > 99)
    else:
        code = (column.serial and column.rising and column.filled > 3) or max(lengths) == min(lengths) > 6
        numbers = code and len(spare) > 1 and not plain_list
    return {
        "it holds numbers, best after the ends": 2 - early,
        "its title is a word for a weight": 40 - headers.WEIGHTS.index(title) if title in headers.WEIGHTS else 0,
        "its title ends with weight": 20 * title.endswith(("weight", "weights")),
        "it holds times or classes": -5 * (column.timed or bool(headers.NO_QUANTITY.search(title))),
        "it numbers the rows": -5 * (numbers and column.sort is Sort.WHOLE),
        "it speaks of a respondent, not of one edge": -5 * (len(pair.targets) > 1),
        "in a plain list, only the third column will do": -5 * (plain_list and at != spare[0]),
    }
