import igraph
import networkx as nx
import numpy as np
import pytest

import guiapp
from guiapp.methods.clustering.comparison import agreement, describe, membership
from guiapp.model import Result, as_column


@pytest.mark.parametrize("seed", range(10))
def test_agreement_matches_igraph(seed):
    a, b = np.random.default_rng(seed).integers(0, 2 + seed, (2, 40))
    b[:20] = a[:20]
    expected = [igraph.compare_communities(a.tolist(), b.tolist(), method) for method in ("nmi", "adjusted_rand")]
    assert agreement(a, as_column([f"group {value}" for value in b])) == pytest.approx(expected)


def test_missing_values_are_singletons():
    alone = np.array([0, 0, 1, 2, 3])
    assert agreement(as_column(["a", "a", None, None, 7]), alone) == (1, 1)
    assert agreement(np.array([0.5, 0.5, np.nan, np.nan, 2]), alone) == (1, 1)
    assert agreement(np.ones(5, dtype=bool), np.full(5, None)) == pytest.approx((0, 0))


def test_columns_of_different_networks_are_refused():
    with pytest.raises(guiapp.RushmapError, match="3 nodes with one of 4"):
        agreement(np.zeros(3), np.zeros(4))


def test_describe():
    result = guiapp.run("hcs", nx.barbell_graph(4, 1))
    rows = describe(result)
    assert list(rows) == ["clusters", "singletons", "sizes", "modularity", "steps", "seconds"]
    assert (rows["clusters"], rows["singletons"], rows["sizes"], rows["steps"]) == (2, 1, "4 and 4", 2)
    assert membership(result)[result.network.index["4"]] is None
    assert describe(Result("No clustering.")) is None
