"""The helpers for arrays."""

import numpy as np
import pytest

from igraph_queue._arrays import distinct


@pytest.mark.parametrize("values", [[], [3], [2, -1, 2, 0, -1], [[5, 1], [1, 2**40]]])
def test_distinct(values):
    array = np.array(values, np.int64)
    assert distinct(array).tolist() == sorted(set(array.ravel().tolist()))
