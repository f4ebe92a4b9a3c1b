# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""The largest set of pairwise crossing edges of an order. See docs/theory/one-order.md."""

from collections.abc import Iterator

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView

from igraph_queue._arrays import Ints, empty, unset, zeros
from igraph_queue._model.arcs import sweep


def growing_twists(ends: Ints, position: Ints) -> Iterator[Ints]:
    """Yield the largest twist so far after each round of O(n + m log n). The last is a largest one.

    Round j keeps the edges that come last in some twist of j edges, so a largest twist of k takes k rounds.
    """
    left, right, all_edges = sweep(ends, position)
    edges, first_end, largest = all_edges, right[all_edges], zeros(0)
    for size in range(1, len(edges) + 1):
        # Such a twist spans the gaps from its last left end to its first right end. Gap p follows place p.
        opened, closed = (np.bincount(end, minlength=len(position)) for end in (left[edges], first_end))
        over = np.cumsum(opened - closed)
        if size - 1 + over.max() <= len(largest):
            return
        gap = int(over.argmax())
        spanning = all_edges[(left[all_edges] <= gap) & (gap < right[all_edges])]
        largest = max(largest, spanning[_longest_ascent(right[spanning])], key=len)
        yield largest
        _extend(right[edges], first_end, len(position))
        is_kept = first_end > left[edges]
        edges, first_end = edges[is_kept], first_end[is_kept]


def _longest_ascent(value: IntView) -> Ints:
    """Return the indices of a longest strictly ascending subsequence, by patience sorting."""
    last: IntView = unset(len(value) + 1)  # for each length, the index of its lowest last value
    before: IntView = empty(len(value))
    length: cython.int = 0
    for index in range(len(value)):
        low: cython.int = 0
        high: cython.int = length
        while low < high:
            middle: cython.int = (low + high) // 2
            if value[last[middle + 1]] < value[index]:
                low = middle + 1
            else:
                high = middle
        before[index], last[low + 1], length = last[low], index, max(length, low + 1)
    for size in range(length, 1, -1):
        last[size - 1] = before[last[size]]
    return last.base[1 : length + 1]


def _extend(right: IntView, first_end: IntView, place_count: cython.int) -> None:
    """Give each edge the latest `first_end` among the earlier edges that end left of it, or 0."""
    latest: IntView = zeros(place_count)  # a Fenwick tree of maxima, by right end
    with cython.nogil:
        for edge in range(len(right)):
            place: cython.int = right[edge]
            while place < place_count and latest[place] < first_end[edge]:
                latest[place] = first_end[edge]
                place += place & -place
            place, first_end[edge] = right[edge] - 1, 0
            while place > 0:
                first_end[edge] = max(first_end[edge], latest[place])
                place &= place - 1
