# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""How far a walk may stretch an edge.

A loose edge nests with nothing. Left to stretch, it pulls the order apart, and then it never fits again.
So an edge has to stay about as short as the longest edges of the start are in that part of the spine.
"""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import ByteView, IntView, TableView

from igraph_queue._arrays import Flags, Ints, identity, zeros

# An edge is *long* if it is so many times longer than this share of the edges, those at hubs aside.
_LONG_FACTOR, _USUAL_SHARE = 8, 0.9


class Reach(NamedTuple):
    """Per place, the farthest ends to the left and right of the edges that touch it or span it.

    Long edges are left out: they have no limit, and do not lift that of the others.
    """

    leftmost: Ints
    rightmost: Ints
    is_long: Flags


def no_limit(size: int, edge_count: int) -> Reach:
    return Reach(zeros(size), zeros(size), np.ones(edge_count, bool))


def reach_of(ends: Ints, is_hub: Flags) -> Reach:
    """Take the edges as rows (left, right) of places."""
    lengths = ends[:, 1] - ends[:, 0]
    usual = lengths[~(is_hub[ends[:, 0]] | is_hub[ends[:, 1]])]
    rank = int(_USUAL_SHARE * len(usual))
    is_long = lengths > (_LONG_FACTOR * int(np.partition(usual, rank)[rank]) if len(usual) else 0)
    return Reach(*_hulls(len(is_hub), ends, is_long.view(np.uint8)), is_long)


def _hulls(size: cython.int, ends: TableView, is_long: ByteView) -> tuple[Ints, Ints]:
    left_ends, right_ends = identity(size), identity(size)
    leftmost: IntView = left_ends
    rightmost: IntView = right_ends
    with cython.nogil:
        for edge in range(len(ends)):
            if not is_long[edge]:
                left, right = ends[edge, 0], ends[edge, 1]
                leftmost[right], rightmost[left] = min(leftmost[right], left), max(rightmost[left], right)
    return np.minimum.accumulate(left_ends[::-1])[::-1].copy(), np.maximum.accumulate(right_ends)
