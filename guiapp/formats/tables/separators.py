"""The ways in which a text may be cut into cells, each with points for how cleanly it divides the lines."""

from __future__ import annotations

import re
from collections import Counter
from itertools import islice
from statistics import fmean

from guiapp.formats.core import limits
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.core.source import Source
from guiapp.formats.tables.delimited import ARROW, ARROWS, LIST, REMARK, SAMPLE_LINES, SEPARATORS, Delimited

# From the likeliest: how a line shows the separator, and the points against it where a likelier one is there too.
_MARKS = {
    "\t": (r"^\t|\t\t|^(?!(?=.* )[-+.eE\d\s]*$).*\t", 0),  # among figures and blanks, a tab is only a blank
    ";": (";", 3),
    "|": (r"\|", 3),
    ",": (",", 3),
    ARROW: (ARROWS.pattern + r"|^[^- ]++-[^- ]++$", 14),
    " ": (r"\S\s+\S", 13),
}
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?\n', re.I)
_LISTED = re.compile(r"[^:,;\t]++:(?:\s[^:]*+)?")
_QUOTED_OR_DECIMAL = re.compile(r'"[^"]*+"|(?<=\s)-?\d++,\d++(?!\S)')
_PROSE = re.compile(
    r"\[[^][]*+\]$|[\w.-]++ ?=(?![>=])|(?:def|class|import|return)\b.*[:(.]"
    r"|.*[{}:]$|[\w-]++: |[-*] [a-zA-Z]"  # settings and code
    r"|(?=.*\b(?:the|of|and|to|is|in|der|die|und|les?|la|de|el)\b)(?:\S++ ){4}|(?:\S++ ){2}.*[a-z][.!?]$"
)


def text_grids(source: Source) -> list[Delimited]:
    choices, told = source.choices, _SEPARATOR_LINE.match(source.text)
    top, sample = 2 if told else 1, []
    lines = source.lines(max((choices.skip or 0) + 1, top))
    for number, line in islice((r for r in lines if r[1].strip() and not REMARK[False].match(r[1])), SAMPLE_LINES):
        limits.ROW.check(('"' not in line) * max(map(line.count, "\t;|,")) + 1, number)
        sample.append(line.lstrip(" ")[:20_000])
    comments = _has_comments(sample) if choices.comments is None else choices.comments
    if chosen := choices.separator or (told and told[1]):
        return [Delimited(source, _named(chosen), comments, top, 0)]
    fits = _fits(sample := [line for line in sample if not REMARK[comments].match(line)] or [""])
    grids = [Delimited(source, mark, comments, top, fit) for mark, fit in fits.items() if fit > max(fits.values()) - 9]
    for grid in grids:
        widths = Counter(len(row.cells) for row in grid.head if len(row.cells) > 1)
        grid.fit += 4 * (max(widths.values(), default=0) / max(len(grid.head), 1)) ** 3
        if grid.separator == " " or widths.total() < 0.8 * len(grid.head):
            grid.prose = fmean(bool(_PROSE.match(line[:300].strip())) for line in sample)
    return sorted(grids, key=lambda grid: -grid.fit)


def _fits(sample: list[str]) -> dict[str, float]:
    """A separator divides most lines, and leaves no likelier one inside its cells."""
    if all(map(_LISTED.fullmatch, sample)):
        return {LIST: 0}
    bare, fits, likelier = [_QUOTED_OR_DECIMAL.sub("q", line) for line in sample], dict[str, float](), 0.0
    for mark, (pattern, rarity) in _MARKS.items():
        if share := fmean(bool(re.search(pattern, line)) for line in bare):
            fits[mark], likelier = 8 * share - rarity * likelier**2 - 0.2 * len(fits), max(likelier, share)
    return fits or {",": 0}


def _named(separator: str) -> str:
    mark = {**SEPARATORS, "blank": " ", "\\t": "\t"}.get(separator.lower(), separator)
    if mark not in (ARROW, LIST) and (len(mark) != 1 or mark in '"\r\n\0'):
        known = ", ".join([*SEPARATORS, ARROW, LIST])
        raise ParseError(f"the separator must be {known} or one character, not {quoted(mark)}.")
    return mark


def _has_comments(lines: list[str]) -> bool:
    """False where # starts names, as in a network of hashtags."""
    tagged = [line for line in lines if re.match(r"[#%]\w", line) and re.search(r"[\s,;|]\S", line)]
    inside = any(re.search(r"[\s,;|]#\w", line.strip()) for line in lines)
    return not (tagged and (inside or len(tagged) > 0.6 * len(lines)))
