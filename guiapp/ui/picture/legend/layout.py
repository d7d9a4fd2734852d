"""Where the legend's blocks stand: side by side from the bottom left, and on a further line when that is full.

Measures here are in units of ``Viewport.text_scale`` pixels.
"""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFontMetricsF

from guiapp.ui.picture.legend.content import Entry, LegendBlock, Symbol, legend_blocks
from guiapp.ui.picture.legend.scale_bar import SCALE_BAR_ROOM, scale_bar
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.text import fitted, pixel_font

PAD, ROW = 8.0, 16.0
_RAMP_WIDTH, _NARROWEST, _LONGEST = 176.0, 230.0, 150.0
_ROWS_ON_SCREEN, _KEY_ROWS = 3, 3


class Cell(NamedTuple):
    entry: Entry
    box: QRectF  # from its block's top left corner


class Panel(NamedTuple):
    block: LegendBlock
    box: QRectF
    cells: list[Cell]

    @property
    def backing(self) -> QRectF:
        return self.box.adjusted(-PAD, -PAD / 2, PAD, PAD / 2)


def symbol_width(entry: Entry) -> float:
    return {Symbol.NONE: 0.0, Symbol.DISC: 2 * entry.size}.get(entry.symbol, 16.0)


def legend_panels(view: Projection) -> list[Panel]:
    scale, lettering = view.viewport.text_scale, view.scene.lettering
    right = view.viewport.width / scale - 2 * PAD - (SCALE_BAR_ROOM if scale_bar(view) else 0)
    bottom = view.viewport.height / scale - 1.5 * PAD - (ROW if lettering and lettering.footnote else 0)
    blocks, full = legend_blocks(view), max(right - 2 * PAD, 100)
    panels = [_panel(block, full, lettering is None) for block in blocks]
    # Lists of categories give way, so that all stands on one line where it can.
    lists = [index for index, block in enumerate(blocks) if block.title and block.entries and block.entries[0].tally]
    spare = full - sum(panel.box.width() + 3 * PAD for index, panel in enumerate(panels) if index not in lists)
    if lists and (share := (spare + 3 * PAD) / len(lists) - 3 * PAD) >= (_NARROWEST if lettering is None else full / 2):
        for index in lists:
            panels[index] = _panel(blocks[index], share, lettering is None)
    lines: list[list[QRectF]] = []
    for _, box, _ in panels:
        if not lines or lines[-1][-1].right() + 3 * PAD + box.width() > right + 1:
            lines.append([])
        box.moveLeft(lines[-1][-1].right() + 3 * PAD if lines[-1] else 2 * PAD)
        lines[-1].append(box)
    for line in reversed(lines):
        top = bottom - max(box.height() for box in line)
        for box in line:
            box.moveTop(top)
        bottom = top - PAD
    return panels


def _panel(block: LegendBlock, most: float, brief: bool) -> Panel:
    metrics = QFontMetricsF(pixel_font(11))
    title_width = min(QFontMetricsF(pixel_font(11, bold=True)).horizontalAdvance(block.title[:300]) + 2, most, 300)
    if block.ramp:
        return Panel(block, QRectF(0, 0, min(max(_RAMP_WIDTH, title_width), most), ROW + 26), [])
    longest = min(_LONGEST if block.title and brief else 2 * _LONGEST, most - 70)
    entries = [entry._replace(text=fitted(entry.text, metrics, longest)) for entry in block.entries]
    cells = _rows(entries, metrics, most, brief) if block.title else _columns(entries, metrics, most)
    width, height = max(cell.box.right() for cell in cells), max(cell.box.bottom() for cell in cells)
    return Panel(block, QRectF(0, 0, max(width, title_width), height), cells)


def _width(entry: Entry, metrics: QFontMetricsF) -> float:
    count = metrics.horizontalAdvance(entry.tally) + 3 if entry.tally else 0
    return symbol_width(entry) + 4 + metrics.horizontalAdvance(entry.text) + count


def _rows(entries: list[Entry], metrics: QFontMetricsF, most: float, brief: bool) -> list[Cell]:
    """Under the title. Those that the screen has no room for are counted instead."""
    height = max(ROW, *(2 * entry.size + 2 for entry in entries))
    cells: list[Cell] = []
    left, row = 0.0, 0
    for shown, entry in enumerate(entries):
        width = _width(entry, metrics)
        if brief and row == _ROWS_ON_SCREEN - 1 and left + width + (75 if shown < len(entries) - 1 else 0) > most:
            more = Entry("and more", Symbol.NONE)
            return [*cells, Cell(more, QRectF(left, ROW + row * height, _width(more, metrics), height))]
        if left and left + width > most:
            left, row = 0.0, row + 1
        cells.append(Cell(entry, QRectF(left, ROW + row * height, width, height)))
        left += width + 11
    return cells


def _columns(entries: list[Entry], metrics: QFontMetricsF, most: float) -> list[Cell]:
    for rows in range(_KEY_ROWS, len(entries) + _KEY_ROWS + 1):
        cells: list[Cell] = []
        for first in range(0, len(entries), rows):
            left = max((cell.box.right() + 12 for cell in cells), default=0.0)
            column = enumerate(entries[first : first + rows])
            cells += [Cell(entry, QRectF(left, row * ROW, _width(entry, metrics), ROW)) for row, entry in column]
        if max(cell.box.right() for cell in cells) <= most:
            break
    return cells
