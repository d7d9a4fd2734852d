import guiapp
from guiapp.ui.state.filter.views import with_known_graph

ROWS = """source,target,weight,book
a,b,4,1
x,y,4,2
a,b,1,3
a,b,3,3
a,b,4,4
"""


def test_a_view_gets_an_earlier_graph_only_if_no_method_could_tell_them_apart(tmp_path):
    (tmp_path / "rows.csv").write_text(ROWS)
    whole = guiapp.read(tmp_path / "rows.csv")
    first, other_nodes, shorter, alike = (whole.filter(edges=f"book == {book}") for book in (1, 2, 3, 4))
    assert with_known_graph(alike, [other_nodes, shorter, first]).graph is first.graph
    assert with_known_graph(other_nodes, [first]) is other_nodes
    assert with_known_graph(shorter, [first]) is shorter
