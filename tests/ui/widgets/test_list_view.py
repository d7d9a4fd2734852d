import numpy as np

from guiapp.ui.widgets.list_fit import Cells
from guiapp.ui.widgets.list_view import ListView


def test_a_link_is_folded_between_its_ends_rather_than_cut_short(qtbot):
    qtbot.addWidget(view := ListView("Closures"))
    link = "Harrow-on-the-Hill–North Harrow"
    view.show_rows([Cells("link", lambda _: link), Cells("loss", lambda _: "189,208", numeric=True)], 1)
    view.resize(900, 200)
    view.show()
    assert view.rows.index(0, 0).data() == link
    view.resize(view.fontMetrics().horizontalAdvance(link) + 20, 200)
    assert view.rows.index(0, 0).data() == "Harrow-on-the-Hill–\nNorth Harrow"
    assert view.rowHeight(0) >= 2 * view.fontMetrics().height()
    assert view.columnWidth(0) + view.columnWidth(1) <= view.viewport().width()


def test_short_of_room_decimals_go_first_and_then_columns_move_to_a_second_line(qtbot):
    qtbot.addWidget(view := ListView("Changes"))
    numbers = [Cells.of(title, np.array([443.361412, -270.76161])) for title in ("change", "before", "after")]
    view.show_rows([Cells("node", lambda _: "Beescratch"), *numbers], 2)
    view.show()
    seen = []
    for width in range(600, 170, -10):
        view.resize(width, 200)
        assert view.horizontalHeader().length() <= view.viewport().width()
        below = view.rows.shown.second_line
        seen.append((view.rows.index(0, 1).data(), below and below.text(0)))
    assert list(dict.fromkeys(seen)) == [
        ("443.3614", None),
        ("443.4", None),
        ("443.4", "after 443.4"),
        ("443.4", "before 443.4 · after 443.4"),
    ]
