"""Random edits of random views, against a plain list of rows."""

import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import guiapp
from guiapp.model import editing
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.contents import Contents
from guiapp.ui.state.filter.filters import Filter, FilterKind
from guiapp.ui.state.filter.views import FilteredView, same_structure
from guiapp.ui.state.positions import with_placeholders


def rows_of(network):
    rows = network.all_rows()
    ends = ([network.ids[node] for node in end] for end in rows.ends(network.graph))
    books = np.nan_to_num(rows.attributes["book"].astype(float)).tolist()
    return Counter(zip(*ends, rows.weights.tolist(), books, strict=True))


def nodes_of(network):
    return {name: (label, *at) for name, label, at in zip(network.ids, network.labels, network.positions, strict=True)}


def edit(network, rng):
    node, other = rng.sample(range(network.node_count), 2)
    edges = rng.sample(range(network.edge_count), min(1, network.edge_count))
    return rng.choice(
        [
            lambda: editing.add_node(network, (1, 2)),
            lambda: editing.add_edges(network, [(node, other)]),
            lambda: editing.remove(network, nodes=[node]),
            lambda: editing.remove(network, edges=edges),
            lambda: editing.rename(network, node, "renamed"),
            lambda: editing.move(network, [node], (3, 4)),
            lambda: editing.set_weight(network, edges, 99),
            lambda: editing.reverse(network, edges),
        ]
    )()


@pytest.mark.parametrize("seed", range(40))
def test_the_whole_is_the_edited_view_and_all_that_was_hidden(tmp_path, seed):
    rng = random.Random(seed)
    lines = [f"{a},{b},{n + 1},{rng.randint(1, 3)}" for n in range(60) for a, b in [rng.sample(range(1, 15), 2)]]
    (tmp_path / "rows.csv").write_text("\n".join(["source,target,weight,book", *lines]))
    whole = with_placeholders(guiapp.read(tmp_path / "rows.csv", directed=bool(seed % 2)))
    texts = {Part.EDGES: "book != 2", Part.NODES: "id not in (3, 12, 13, 14)"}
    filters = [Filter(FilterKind.EXPRESSION, part, text) for part, text in texts.items()]
    contents = Contents(whole, whole.graph).refiltered(whole, filters, {}, [])
    hidden_rows, shown = rows_of(whole) - rows_of(contents.network), set(contents.network.ids)
    for _ in range(rng.randint(1, 5)):
        contents = contents.edited(edit(contents.network, rng))
    edited, deleted = contents.network, shown - set(contents.network.ids)
    surviving = Counter({row: n for row, n in hidden_rows.items() if not deleted & set(row[:2])})
    assert rows_of(contents.whole) == surviving + rows_of(edited)
    hidden_nodes = {name: facts for name, facts in nodes_of(whole).items() if name not in shown}
    assert nodes_of(contents.whole) == hidden_nodes | nodes_of(edited) and not hidden_nodes.keys() & edited.ids
    assert (contents.whole.graph is whole.graph) >= (edited.graph is contents.filtered.network.graph)
    # A project keeps the view as these two masks.
    nodes = np.isin(np.arange(contents.whole.node_count), contents.view.nodes)
    assert same_structure(FilteredView.of(contents.whole, nodes, contents.view.rows).network, edited)


def test_a_column_added_or_deleted_in_a_view_is_so_in_the_whole(tmp_path):
    (tmp_path / "rows.csv").write_text("source,target,book,note\na,b,1,x\nb,c,2,y\n")
    whole = with_placeholders(guiapp.read(tmp_path / "rows.csv", weight_column="none"))
    contents = Contents(whole, whole.graph).refiltered(
        whole, [Filter(FilterKind.EXPRESSION, Part.EDGES, "book == 1")], {}, []
    )
    view = contents.network
    after = replace(
        view, node_attributes={"age": np.array([1, 2])}, edge_attributes={"book": view.edge_attributes["book"]}
    )
    united = contents.edited(after).whole
    assert np.array_equal(united.node_attributes["age"], [1, 2, np.nan], equal_nan=True)
    assert list(united.edge_attributes) == ["book"] and united.graph is whole.graph
