"""What the titles of columns add to the evidence of their cells."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from functools import lru_cache

from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.values import is_count
from guiapp.model import join_names

SURE = 4.5  # points from titles that leave no doubt of their meaning
MOST_ROWS_ABOVE = 15
_THING = "node|vertex|id|name|gene|protein|person|actor|author|character|user|city|station|airport|account|item"
# The words for a source and for a target; and the points if they stand alone, or beside a word for a node.
_OPPOSITES = (
    ("source|from", "target|to", 6, 5.5),
    ("source|src|from|origin|orig|origen|origine", "target|tgt|trg|dst|dest|destination|to|sink|destino|cible", 5.8, 5),
    ("sender|ego|tail|parent|citing|follower", "receiver|recipient|alter|head|child|cited|followee|followed", 5, 5),
    ("subject", "object", 5, 5),
    ("von|quelle|источник|起点|源", "nach|ziel|цель|终点|目标", 5, 5),
    ("start|begin|first|left", "end|stop|second|right", 2.5, 5),
    ("1|a", "2|b", 1, 5),
    ("[^:]*", "target", 4.4, 4.4),  # beside it, "source" may say where the data came from
    ("u|i|o|er|or|0", "v|j|d|ee|1", 1, 1),
)
_MEMBERS = re.compile("(?:person|people|member|actor|author|director|student|user|employee)s?(?:id|name)?")
_GROUPS = re.compile(
    "(?:committee|group|event|club|board|team|organi[sz]ation|company|affiliation|paper|film|movie|course|project)"
    "s?(?:id|name)?"
)
ROLE = re.compile(
    f"(?:{_THING}|source|target|from|to|friend|manager|boss|supervisor|employee|worker|teacher|student|mentor|mentee"
    "|advis[eo]r|partner|contact|neighbou?r|respondent|nominee|caller|callee|buyer|seller|supplier|customer|exporter"
    "|importer|country|winner|loser|predator|prey|bait|regulator|word|page|link|who|whom|left|right|col|column|var"
    "|subject|object|[uvij])(?:id|name|[12ab])?"
)
WEIGHTS: tuple[str, ...] = ("weight", "weights", "value", "strength", "amount", "demand", "count", "frequency")
WEIGHTS += ("distance", "length", "cost", "gewicht", "poids", "peso")
IDS = ("id", "nodeid", "node", "vertex", "key", "name", "label")
ROW_NUMBER = re.compile(r"|id|edge|edgeid|index|rowid|unnamed\d+|no|nr|suid")
NO_END = re.compile("|".join([ROW_NUMBER.pattern, "time|timestamp|date|year", *WEIGHTS]))
_CODES = "ts?|epoch|week|line|zone|group|class|wave|key|edge|index|row|no|nr"
NO_QUANTITY = re.compile(f"date|year|stamp|day|month|time|type|layer|relation|unnamed|id$|code$|^(?:{_CODES})$")
_TOTALS = "totals?|totale|totaal|sum|summe|somme|suma|gesamt|итого|合計|合计"
TOTAL = re.compile(rf"(?i:(?:grand )?(?:{_TOTALS})\s?:?)|All")  # pandas writes All, but ALL may be a name


@lru_cache(1 << 12)
def plain(title: str) -> str:
    """A title without letter case, punctuation or a unit in brackets."""
    return re.sub(r"\([^()]*\)|\[[^][]*\]|[\W_]", "", title[:100].lower())


@lru_cache(1 << 12)
def stem(title: str) -> str:
    """What the titles of a series have in common."""
    return re.sub(r"\d+|(?<=[\W_])\w$|^(?:best|first|second|third)", "", title.lower())


def find(titles: Sequence[str], names: Sequence[str], taken: Container[int | None] = ()) -> int | None:
    plains = [plain(title) for title in titles]
    return next((at for name in names for at, title in enumerate(plains) if title == name and at not in taken), None)


@lru_cache(1 << 12)
def opposed(source: str, target: str) -> float:
    """Points for titles that differ as a source's and a target's do: from and to, gene A and gene B."""
    both = f"{plain(source)}:{plain(target)}"
    bare = re.sub(_THING, "", both)
    for one, other, alone, beside in _OPPOSITES if both.strip("0123456789:") else ():
        if re.fullmatch(f"({one}):({other})", bare):
            return alone if bare == both else beside - len(both) / 200
        if re.fullmatch(rf"(.*)({one})(.*):\1({other})\3", both):
            return 2.5
    return 5 * is_membership(source, target)


def names_ends(titles: Sequence[str], above: float) -> bool:
    """Whether two of the first titles are opposites, by more than so many points."""
    return any(opposed(one, other) > above for one in titles[:20] for other in titles[:20])


def is_membership(source: str, target: str) -> bool:
    return bool(_MEMBERS.fullmatch(plain(source)) and _GROUPS.fullmatch(plain(target)))


def chosen(titles: Sequence[str], choice: str, what: str = "column") -> int:
    """The place of a name, in any letter case, or of a number from 1."""
    for same in (str, str.lower):
        if same(choice.strip()) in (names := [same(title) for title in titles]):
            return names.index(same(choice.strip()))
    if is_count(choice) and 1 <= int(choice) <= len(titles):
        return int(choice) - 1
    raise ParseError(f"there is no {what} {quoted(choice)}; there are {join_names(list(map(quoted, titles)), 8)}.")
