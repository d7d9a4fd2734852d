import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

from guiapp.layout import drift

ROW = np.column_stack([np.arange(9) * 80.0, np.arange(9) % 2 * 30.0])


def test_clusters_keep_their_form_and_part():
    moved = drift(ROW, np.array([0, 0, 0, 5, 5, 5, -1, -1, -1]))
    for part in (slice(0, 3), slice(3, 6), slice(6, 9)):
        assert pdist(moved[part]) == pytest.approx(pdist(ROW[part]))
    assert cdist(moved[:3], moved[3:]).min() > 2 * cdist(ROW[:3], ROW[3:]).min()


def test_a_cluster_stays_put_while_another_is_cut():
    before, after = (drift(ROW, np.array([0, 0, 0, 1, 1, 1, last, last, last])) for last in (1, 2))
    assert np.array_equal(before[:3], after[:3]) and not np.allclose(before[3:], after[3:])


@pytest.mark.parametrize(("count", "cluster"), [(9, -1), (9, 3), (0, 0)])
def test_an_uncut_network_does_not_move(count, cluster):
    assert drift(ROW[:count], np.full(count, cluster)) == pytest.approx(ROW[:count])
