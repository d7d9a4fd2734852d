"""What the legend says: a block for each colour scale and size, and a key to the marks that the scene has."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from guiapp.model import pluralise
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.marking import display_of
from guiapp.ui.picture.number_format import tick_texts
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scales import LINEAR
from guiapp.ui.picture.scene import Legend, Scene


class Symbol(Enum):
    NONE = auto()
    DISC = auto()
    LINE = auto()
    ANSWER_RING = auto()
    ANSWER_LINE = auto()
    RING = auto()
    CUTTING = auto()
    GHOST = auto()
    ADDED = auto()
    STRUCK = auto()
    HULL = auto()
    CENTRE = auto()
    SHELL = auto()
    PIN = auto()
    HOLLOW = auto()


class Entry(NamedTuple):
    text: str
    symbol: Symbol
    colour: int = 0
    size: float = 5.0  # a disc's radius or a line's thickness
    tally: str = ""  # how many it stands for
    categories: tuple[int, ...] = ()  # those that it stands for


class LegendBlock(NamedTuple):
    title: str  # the key has none
    entries: tuple[Entry, ...] = ()
    part: Part = Part.NODES
    ramp: Legend | None = None


def legend_blocks(view: Projection) -> list[LegendBlock]:
    """In a figure, with the user's wording."""
    lettering = view.scene.lettering
    if lettering is None:
        return plain_blocks(view)

    def worded(text: str) -> str:
        return lettering.wording.get(text, text)

    blocks = [
        block._replace(
            title=worded(block.title),
            entries=tuple(entry._replace(text=worded(entry.text)) for entry in block.entries if worded(entry.text)),
        )
        for block in plain_blocks(view)
        if lettering.legend and (worded(block.title) or not block.title)
    ]
    return [block for block in blocks if block.entries or block.ramp]


def plain_blocks(view: Projection) -> list[LegendBlock]:
    blocks = [block for part in Part for block in (_colours(view.scene, part), _sizes(view, part)) if block]
    return [*blocks, LegendBlock("", key)] if (key := tuple(_key(view.scene))) else blocks


def _colours(scene: Scene, part: Part) -> LegendBlock | None:
    if (legend := scene.layer(part).legend) is None or not scene.column_table.count(part):
        return None
    if legend.scale:
        return LegendBlock(
            legend.title + ("" if legend.scale.kind == LINEAR else f" · {legend.scale.kind}"), (), part, legend
        )
    symbol, size = (Symbol.DISC, 5.0) if part is Part.NODES else (Symbol.LINE, 3.0)
    entries = [
        Entry(text, symbol, int(legend.colours[category]), size, f"({legend.counts[category]:,})", (category,))
        for category, text in legend.listed.items()
    ]
    if crumbs := len(legend.names) - len(legend.listed):
        count = int(legend.counts.sum() - legend.counts[list(legend.listed)].sum())
        text = f"{crumbs:,} smaller" if entries else f"{crumbs:,} values, each too rare for a colour"
        entries.append(Entry(text, symbol, scene.theme.faint, size, f"({count:,})"))
    return LegendBlock(legend.title, tuple(entries), part)


def _sizes(view: Projection, part: Part) -> LegendBlock | None:
    """On screen only where size says something that colour does not."""
    scene = view.scene
    legend, encoding = scene.layer(part).size_legend, scene.appearance.of(part)
    if legend is None or (encoding.size == encoding.colour and (scene.lettering is None or scene.roads)):
        return None
    nodes = part is Part.NODES
    sizes = view.radius_for(legend.sizes) if nodes else view.thickness_for(legend.sizes)
    texts = tick_texts(legend.values.tolist(), evenly_spaced=np.allclose(np.diff(legend.values, 2), 0))
    entries = (
        Entry(text, Symbol.DISC if nodes else Symbol.LINE, scene.theme.edge, size / view.viewport.text_scale)
        for text, size in zip(texts, sizes.tolist(), strict=True)
    )
    return LegendBlock(f"{legend.title} · {'size' if nodes else 'width'}", tuple(entries), part)


def _key(scene: Scene) -> Iterator[Entry]:
    marks, display = scene.marks, display_of(scene.column_table)
    answer = display.marked_means or ("the node in question" if marks.badge else "the answer")
    playing = scene.steps is not None and not scene.steps.final
    to_remove = display.removes_marked and not playing
    meanings = (
        (marks.nodes, Symbol.ANSWER_RING, answer),
        (marks.edges, Symbol.ANSWER_LINE, answer),
        (marks.ringed, Symbol.RING, display.ringed_means or "chosen in this step"),
        (marks.cutting, Symbol.CUTTING, "removed in this step"),
        (marks.ghosts, Symbol.GHOST, "to remove" if to_remove else "removed earlier" if playing else "removed"),
        (marks.added, Symbol.ADDED, "new link"),
        (marks.struck, Symbol.STRUCK, "removed node"),
        (marks.hulls, Symbol.HULL, "finished cluster"),
        (marks.centres, Symbol.CENTRE, "cluster's middle"),
        (marks.shells, Symbol.SHELL, "equally far from the fittest"),
        (marks.pinned, Symbol.PIN, "pinned"),
        (marks.unplaced, Symbol.HOLLOW, f"{pluralise(len(marks.unplaced), 'node')} without coordinates"),
    )
    ghostly = marks.ghost_colour(scene.theme)  # the other symbols know their own colours
    yield from (Entry(text, symbol, ghostly) for present, symbol, text in meanings if len(present))
    for layer, symbol, size in ((scene.nodes, Symbol.DISC, 5), (scene.edges, Symbol.LINE, 3)):
        if len(rows := layer.hand_coloured):
            yield Entry("coloured by hand", symbol, int(layer.colours[rows[0]]), size, f"({len(rows):,})")
