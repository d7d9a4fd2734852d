"""Lanes are chosen in one way where the processor has mask registers, and in another elsewhere. Both run anywhere."""

import numba
import numpy as np
import pytest

from guiapp.kernels import simd
from guiapp.kernels.simd import NUMBER_LANES, load, only, store, where


def choose(lanes, table):
    store(table, 2, where(lanes, load(table, 0), load(table, 1)))
    store(table, 3, only(lanes, load(table, 0)))


@pytest.mark.parametrize("mask_registers", [False, True])
def test_lanes_are_chosen_by_their_bits(monkeypatch, mask_registers):
    monkeypatch.setattr(simd, "_has_mask_registers", lambda _: mask_registers)
    compiled, rng, table = numba.njit(choose), np.random.default_rng(0), simd.number_table(4)
    for lanes in (0, 1, 2**31, 2**32 - 1, *rng.integers(2**32, size=50).tolist()):
        table[:2] = rng.normal(size=(2, NUMBER_LANES))
        table[0, 5] = np.inf
        compiled(np.uint32(lanes), table)
        is_set = [bool(lanes >> lane & 1) for lane in range(NUMBER_LANES)]
        assert (table[2] == np.where(is_set, table[0], table[1])).all()
        assert (table[3] == np.where(is_set, table[0], 0)).all()
