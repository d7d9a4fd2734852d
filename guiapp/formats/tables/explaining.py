"""What a reading assumed, in words, and which other reading came close."""

from __future__ import annotations

from collections.abc import Iterator

from guiapp.formats.core.choices import Choices
from guiapp.formats.core.errors import ParseError, quoted
from guiapp.formats.tables import headers
from guiapp.formats.tables.reading import Reading
from guiapp.model import join_names, pluralise
from guiapp.model.notes import warning

_CLEAR = 6  # points by which the best reading must lead
_KINDS = {
    "edges": "a list of edges",
    "melted": "a matrix in long form, where 0 is no tie",
    "adjacency": "an adjacency list (a node and its neighbours a row)",
    "matrix": "an adjacency matrix",
    "distances": "a matrix of distances, so set weights to length",
    "membership": "a table of memberships",
    "nodes": "a table of nodes",
    "text": "text that is no network",
}


class NotATable(ParseError):
    """The file is no table at all, so that there are no columns to choose among."""


def refuse_if_no_network(reading: Reading) -> None:
    first = reading.header or reading.body[0].cells
    if reading.kind == "text":
        raise NotATable("it looks like text or settings, not a network. If it is a table, choose its separator.")
    if reading.kind == "nodes":
        raise ParseError(
            "it looks like a table of nodes. Open the edges and join it as node_table, "
            "or choose source_column and target_column."
        )
    if reading.kind != "adjacency" and max([len(first), *(len(row.cells) for row in reading.body)]) < 2:
        cause = f"{quoted(first[0])} is one cell, and an edge needs two. Choose the separator or the format."
        raise reading.grid.fault or ParseError(cause, reading.body[0].line if reading.body else 0)


def _ends(reading: Reading) -> str:
    targets = join_names([quoted(reading.titles[at]) for at in reading.targets])
    return f"edges from {quoted(reading.titles[reading.source])} to {targets}"


def _settings(reading: Reading) -> dict[str, str]:
    """For each choice, how this reading would have it."""
    return {
        "separator": f"divided by {reading.grid.choices().get('separator')}",
        "kind": _KINDS[reading.kind].partition(",")[0],
        "skip": f"starting on line {reading.skip + 1}",
        "header": "having a header" if reading.header and not reading.remarked else "having no header",
        "source_column and target_column": _ends(reading) if reading.pairs else "a matrix",
    }


def _outcome(reading: Reading) -> tuple[object, ...]:
    """Readings that agree in this give the same network."""
    return reading.body[:1], reading.kind.replace("melted", "edges"), reading.pairs and reading.ends


def notes(reading: Reading, others: list[Reading], choices: Choices) -> Iterator[str]:
    """``others`` are the readings that scored less, best first."""
    close = [other for other in others if other.score > reading.score - _CLEAR]
    for rival in [other for other in close if _outcome(other) != _outcome(reading)][:1]:
        ours, theirs = _settings(reading), _settings(rival)
        for name in [name for name in ours if ours[name] != theirs[name]][:1]:
            yield warning(
                f"Read the table as {ours[name]}, but it could be read as {theirs[name]}. Choose {name} to settle it."
            )
    head = reading.grid.head
    if choices.skip is None and reading.skip and reading.size is not None:
        yield f"Read line {head[0].line} as the network's size; set skip to 0 if it is data."
    elif choices.skip is None and reading.skip:
        rows, first = sum(row.line <= reading.skip for row in head), quoted(next(filter(None, head[0].cells)))
        yield f"Skipped {pluralise(rows, 'row')} above the table, from {first}; set skip to 0 to read them."
    if reading.order and (skipped := reading.titles[len(reading.order) :]):
        yield f"Skipped {join_names(list(map(quoted, skipped)))}: text beside the matrix."
    if reading.kind != "edges" and not choices.kind:
        yield f"Read the table as {_KINDS[reading.kind]}; choose kind if it is something else."
    if reading.pairs:
        yield from _notes_on_columns(reading, choices)
    if reading.pairs and choices.weight_column is None:
        yield from _notes_on_weights(reading)


def _notes_on_columns(reading: Reading, choices: Choices) -> Iterator[str]:
    guessed = not (reading.titled or (choices.source_column and choices.target_column))
    if guessed and reading.header:
        otherwise = "choose header, source_column or target_column otherwise"
        yield f"Read the first row as a header, with {_ends(reading)}; {otherwise}."
    elif guessed and reading.ends != (0, 1):
        yield f"Read {_ends(reading)}; choose source_column and target_column otherwise."
    ends = [reading.profile(end) for end in reading.ends]
    unrelated = not (ends[0].counts & ends[1].counts or headers.opposed(*map(reading.title, reading.ends[:2])))
    if guessed and unrelated and reading.kind == "edges" and len(reading.titles) > 3 and len(reading.body) > 9:
        yield warning(f"No two columns share their values, so the {_ends(reading)} are only a guess.")
    unheaded = reading.header is None and choices.header is None and len(reading.body) > 1 and not ends[0].numeric
    if unheaded and all(sum(column.counts[end.cells[0]] for column in ends) < 2 for end in ends):
        yield f"Read line {reading.body[0].line} as an edge; set header to true if it names the columns."
    if reading.floated:
        yield "Some ids are written like 12.0 and others like 12; read those as the same node."
    if reading.target_separator and choices.target_separator is None:
        yield f"Read cells with {reading.target_separator!r} as lists of targets; choose target_separator otherwise."


def _notes_on_weights(reading: Reading) -> Iterator[str]:
    spare = {at: reading.profile(at) for at in reading.others() if reading.profile(at).numeric}
    offers = [quoted(reading.titles[at]) for at, column in spare.items() if not (column.timed or column.serial)]
    clocks = [at for at, column in spare.items() if column.rising and len(column.counts) > 9]
    if reading.weight is None and offers and not reading.is_ours:
        yield f"Took no weights; weight_column can choose {'them among ' * bool(offers[1:])}{join_names(offers)}."
    elif reading.weight in clocks and not reading.header:
        yield warning("The weights only ever rise, as times do. If they are times, set weight_column to none.")
