"""One of the tables that a result declares. A row points at its nodes, link or step on the canvas."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Signal

from guiapp.methods.link_names import is_a_name
from guiapp.methods.vulnerability.ranking import LISTED
from guiapp.model import Ints, Network, Result, Table, as_ints
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.column_table import cell_text
from guiapp.ui.state.runs.form_words import plain_names
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.spoilers import Spoilers
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.list_fit import Arrangement, Cells
from guiapp.ui.widgets.list_view import ListView

_ENDS = ("source", "target")


def _is_of_links(table: Table) -> bool:
    return all(end in table.node_columns for end in _ENDS)


def part_listed(table: Table) -> Part | None:
    return Part.EDGES if _is_of_links(table) else Part.NODES if table.node_columns else None


def cells_of(table: Table, network: Network, arrows: bool, titles: Mapping[str, str]) -> Arrangement:
    """Nodes are shown by label, and the two ends of a link as one cell, which goes under the link's name."""

    def label(name: str, line: int) -> str:
        node = table.columns[name][line]
        return "" if node is None else network.labels[network.index[node]] if node in network.index else str(node)

    def link(line: int) -> str:
        return ("→" if arrows else "–").join(filter(None, (label(end, line) for end in _ENDS)))

    names = table.columns.get("name", ()) if _is_of_links(table) else ()
    named, columns = any(map(is_a_name, names[:LISTED])), []
    for name, values in table.columns.items():
        title = titles.get(name, name).replace("_", " ")
        if _is_of_links(table) and name == _ENDS[0]:
            columns.append(Cells("link", (lambda line: cell_text(names[line]) or "no name") if named else link))
        elif (_is_of_links(table) and name in _ENDS) or (named and values is names):
            continue
        elif name in table.node_columns:
            columns.append(Cells(title, partial(label, name)))
        else:
            columns.append(Cells.of(title, values))
    return Arrangement(tuple(columns), Cells("between", link) if named else None)


def pointed_at(table: Table, lines: list[int], network: Network) -> Selection:
    """A link that the network does not have, such as a proposed one, is pointed at by its two ends."""

    def nodes_in(name: str) -> Ints:
        return as_ints([network.index.get(node, -1) for node in table.columns[name][lines]])

    nodes = [node for name in table.node_columns for node in nodes_in(name).tolist()]
    edges: list[int] = []
    if _is_of_links(table):
        nodes = [node for name in table.node_columns if name not in _ENDS for node in nodes_in(name).tolist()]
        for source, target in zip(*(nodes_in(end).tolist() for end in _ENDS), strict=True):
            pairs = ((source, target), (target, source)) if min(source, target) >= 0 else ()
            found = [edge for pair in pairs if (edge := network.graph.edge_between(*pair)) is not None]
            edges += found[:1]
            nodes += [] if found else [source, target]
    return Selection(*(as_ints([row for row in dict.fromkeys(rows) if row >= 0]) for rows in (nodes, edges)))


class AnswerList(ListView):
    picked = Signal()

    def __init__(self, bench: Workbench, spoilers: Spoilers) -> None:
        super().__init__("Answer")
        self._bench, self._spoilers = bench, spoilers
        self._table: Table | None = None
        self._drawn_from: tuple[int | None, Network | None] = (None, None)
        self.chosen.connect(self._point)

    def show_table(self, result: Result, table: Table) -> None:
        """While the steps are watched, only the rows that they have reached."""
        last, seen = self._spoilers.hidden_after, self._bench.document.network
        if table is self._table and (last, seen) == self._drawn_from:
            return
        afresh = table is not self._table or self._drawn_from[0] is not None
        if table is not self._table:
            self.mark([])
        self._table, self._drawn_from = table, (last, seen)
        count = len(table) if last is None or table.steps is None else int((table.steps <= last).cumprod().sum())
        network = seen if seen.graph is result.network.graph else result.network
        arrows = network.directed and "arc" in (result.parameters.get("closure"),)
        self.setAccessibleName(table.title)
        cells = cells_of(table, network, arrows, plain_names(result.method))
        self.show_rows(cells.columns, count, cells.second_line)
        if last is not None:
            self.scrollToBottom()
        elif afresh:
            self.scrollToTop()

    def _point(self, lines: list[int]) -> None:
        table, document = self._table, self._bench.document
        assert table is not None
        if table.steps is not None and len(lines) == 1 and table.steps[lines[0]] >= 0:
            self._spoilers.look_up(int(table.steps[lines[0]]))
            self.mark(lines)
        if table.node_columns:
            document.select(pointed_at(table, lines, document.network))
            self.picked.emit()
