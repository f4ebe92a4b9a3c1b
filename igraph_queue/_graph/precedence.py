# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Orders in which some vertices must come before others. A precedence has rows (left, right)."""

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView, TableView

from igraph_queue._arrays import INT, Ints, empty, inverse, unset, zeros


def respecting(order: Ints, precedence: Ints, step: int = 1) -> Ints:
    """Go along an order, and hold each vertex back until all that must precede it have come.

    Those on a cycle or behind one never come. It takes O(m + n log n). A step of -1 goes from the right.
    """
    if step < 0:
        return respecting(order[::-1].copy(), precedence[:, ::-1])[::-1].copy()
    count: cython.int = len(order)
    place: IntView = inverse(order)
    pairs: TableView = np.ascontiguousarray(precedence, INT)
    # The rows with the left end at place p are a list that begins at first[p], and goes on by `following`.
    first: IntView = unset(count)
    following: IntView = empty(len(pairs))
    waits_for: IntView = zeros(count)
    released: IntView = empty(count)  # a heap of those that were held back
    result = empty(count)
    places: IntView = result
    size: cython.int = 0
    done: cython.int = 0
    with cython.nogil:
        for index in range(len(pairs)):
            following[index], first[place[pairs[index, 0]]] = first[place[pairs[index, 0]]], index
            waits_for[place[pairs[index, 1]]] += 1
        for reached in range(count):
            if waits_for[reached] == 0:
                released[0], size = reached, 1
            while size:
                places[done] = _pop(released, size)
                row = first[places[done]]
                size, done = size - 1, done + 1
                while row >= 0:
                    right = place[pairs[row, 1]]
                    waits_for[right] -= 1
                    if waits_for[right] == 0 and right < reached:
                        _push(released, size, right)
                        size += 1
                    row = following[row]
    return order[result[:done]]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _push(heap: IntView, size: cython.int, item: cython.int) -> cython.void:
    while size and heap[(size - 1) // 2] > item:
        heap[size], size = heap[(size - 1) // 2], (size - 1) // 2
    heap[size] = item


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _pop(heap: IntView, size: cython.int) -> cython.int:
    """Sink the hole at the top to a leaf, and let the last item rise from there."""
    least = heap[0]
    hole: cython.int = 0
    while 2 * hole + 2 < size:
        child: cython.int = 2 * hole + 1 + (heap[2 * hole + 2] < heap[2 * hole + 1])
        heap[hole], hole = heap[child], child
    _push(heap, hole, heap[size - 1])
    return least


def cycle_among(count: int, precedence: Ints, come: Ints) -> list[int]:
    """Return the vertices of a cycle in order, given that `respecting` let only these come."""
    has_come = np.zeros(count, bool)
    has_come[come] = True
    # Each of the others waits for another one of them.
    left, right = precedence[~has_come[precedence[:, 0]]].T
    waits_for = empty(count)
    waits_for[right] = left
    vertex = int(right[0])
    step: dict[int, int] = {}
    while vertex not in step:
        step[vertex], vertex = len(step), waits_for.item(vertex)
    cycle = list(step)[step[vertex] :][::-1]
    lowest = cycle.index(min(cycle))
    return cycle[lowest:] + cycle[:lowest]
