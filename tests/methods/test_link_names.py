import networkx as nx

import guiapp


def test_a_sentence_and_its_table_call_a_link_the_same():
    graph = nx.Graph([("a", "b", {"name": "e1", "label": "Mill Lane"}), ("b", "c", {"name": "e2"}), ("c", "d", {})])
    graph.add_edges_from([("a", "x"), ("a", "y")])
    result = guiapp.run("bridges", graph)
    assert "Mill Lane (a–b)" in result.headline
    assert [row["name"] for row in result.to_dict()["tables"]["bridges"][:2]] == ["Mill Lane", "e2"]
