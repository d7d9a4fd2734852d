"""What is drawn over the cached picture on every frame: the selection, and whatever is under the pointer."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from guiapp.model import Ints, as_ints, join_names, pluralise
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.picture.labels.words import paint_words
from guiapp.ui.picture.marks import RING_REACH, ring
from guiapp.ui.picture.paint import Picture
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.symbols import stroke
from guiapp.ui.picture.text import pixel_font
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.picture.viewport import Viewport
from guiapp.ui.state.selection import Selection

_FEW_NEIGHBOURS, _MOST_NEIGHBOURS = 40, 200
_MOST_VALUES = 9


@dataclass(frozen=True, eq=False)
class Hover:
    part: Part
    row: int
    edges: Ints
    neighbours: Ints
    title: str
    values: list[tuple[str, str]]

    @classmethod
    def over(cls, scene: Scene, part: Part, row: int) -> Hover:
        column_table, graph = scene.column_table, scene.column_table.network.graph
        edges = as_ints(
            [row] if part is Part.EDGES else np.flatnonzero((graph.sources == row) | (graph.targets == row))
        )
        ends = np.unique(np.concatenate([graph.sources[edges], graph.targets[edges]]))
        neighbours = ends if part is Part.EDGES else ends[ends != row]
        columns = column_table.columns(part)
        leading = filter(columns.__contains__, [scene.appearance.of(part).colour or ""])
        shown = {title: columns[title] for title in (*leading, *column_table.listed(part))}
        values = [
            (name, text + (" (out of date)" if name in columns and column_table.is_stale(part, name) else ""))
            for name, column in {**scene.layer(part).step_scores, **shown}.items()
            if (text := cell_text(column[row]))
        ][:_MOST_VALUES]
        if part is Part.NODES:
            if column_table.network.ids[row] != column_table.network.labels[row]:
                values.append(("id", column_table.network.ids[row]))
            names = [column_table.network.labels[node] for node in neighbours[:5]] + [""] * (len(neighbours) - 5)
            values.append((pluralise(len(neighbours), "neighbour"), join_names(names)))
        title = column_table.name(part, row)
        return cls(part, row, edges[:_MOST_NEIGHBOURS], neighbours[:_MOST_NEIGHBOURS], title, values)


def paint_selection(painter: QPainter, view: Projection, selection: Selection) -> None:
    accent = view.scene.theme.accent
    stroke(
        painter, view.strokes(selection.edges, trimmed=True).lines, qcolour(accent, 0.75), min(4.0, 1 + view.radius / 2)
    )
    ring(painter, view, selection.nodes, qcolour(accent, 0.3), RING_REACH, RING_REACH / 2)
    ring(painter, view, selection.nodes, qcolour(accent), 2, 1)


def paint_hover(painter: QPainter, view: Projection, hover: Hover) -> None:
    ink = view.scene.theme.text
    # Qt draws a line of one device pixel ten times as fast as a wider one.
    thickness = 1.3 if len(hover.edges) <= _FEW_NEIGHBOURS else 1 / painter.device().devicePixelRatioF()
    lines = view.strokes(hover.edges, trimmed=True).lines
    stroke(painter, lines, qcolour(ink, 0.7), thickness if hover.part is Part.NODES else 2.5)
    ring(painter, view, hover.neighbours, qcolour(ink, 0.8), thickness, 0.5)
    if hover.part is Part.NODES:
        ring(painter, view, as_ints([hover.row]), qcolour(ink), 2, 1)


def restore_words(painter: QPainter, picture: Picture, viewport: Viewport) -> None:
    """Writes the words that lie on nodes and edges again, over the rings and lines that were drawn on the picture."""
    if picture.viewport == viewport:
        paint_words(painter, Projection(picture.scene, viewport), picture.words.overlying)


def paint_invitation(painter: QPainter, view: Projection) -> None:
    painter.setFont(pixel_font(14))
    painter.setPen(qcolour(view.scene.theme.muted))
    window = QRectF(0, 0, view.viewport.width, view.viewport.height)
    painter.drawText(window, Qt.AlignmentFlag.AlignCenter, "Click to add a node, and drag to draw an edge.")


def paint_naming_hint(painter: QPainter, view: Projection, node: int) -> None:
    nodes, theme, font, text = as_ints([node]), view.scene.theme, pixel_font(11), "type a name"
    (x, y), width = view.at(nodes)[0].tolist(), QFontMetricsF(font).horizontalAdvance(text) + 12
    box = QRectF(x - width / 2, y - float(view.radii(nodes)[0]) - 26, width, 18)
    ring(painter, view, nodes, qcolour(theme.accent), 1.5, 2)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(qcolour(theme.accent))
    painter.drawRoundedRect(box, 9, 9)
    painter.setFont(font)
    painter.setPen(qcolour(theme.on_accent))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
