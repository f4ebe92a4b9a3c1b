# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""The fewest queues that an order allows.

An edge's queue is the length of the longest chain of edges that nest it. A sweep from the left finds it
by patience sorting: ``reach[q]`` is the rightmost end so far in queue q, and it does not grow with q.
"""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView, TableView

from igraph_queue._arrays import Ints, empty, inverse, unset, zeros
from igraph_queue._graph.simple import SimpleGraph


class Queues(NamedTuple):
    """Each edge's queue; a largest rainbow, outermost first; the number of the simple graph's edges."""

    queue: Ints
    rainbow: Ints
    simple_edge_count: int


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _first_free(reach: IntView, used: cython.int, right: cython.int) -> cython.int:
    """Return the first queue in which no edge so far reaches past `right`."""
    low: cython.int = 0
    while low < used:
        middle = (low + used) // 2
        if reach[middle] > right:
            low = middle + 1
        else:
            used = middle
    return low


@cython.final
@cython.cclass
class _Arcs:
    """The edges, loops aside, by left end: those from place p are ``start[p]:start[p + 1]``."""

    start: IntView
    edge: IntView
    right: IntView
    queue: IntView

    def __init__(self, ends: TableView, position: IntView) -> None:
        self.start = zeros(len(position) + 2)
        per_arc: TableView = empty((3, len(ends)))
        self.edge, self.right, self.queue = per_arc[0], per_arc[1], per_arc[2]
        with cython.nogil:
            for edge in range(len(ends)):
                one, other = position[ends[edge, 0]], position[ends[edge, 1]]
                self.start[min(one, other) + 2] += one != other
            for place in range(len(position)):
                self.start[place + 2] += self.start[place + 1]
            for edge in range(len(ends)):
                one, other = position[ends[edge, 0]], position[ends[edge, 1]]
                if one != other:
                    arc = self.start[min(one, other) + 1]
                    self.start[min(one, other) + 1] += 1
                    self.edge[arc] = edge
                    self.right[arc] = max(one, other)


def assign_queues(ends: TableView, position: IntView) -> Queues:
    """Give the edges the fewest queues for these places, in O(n + m log k). Loops go in queue 0."""
    arcs: _Arcs = _Arcs(ends, position)
    result = zeros(len(ends))
    queue: IntView = result
    per_place: TableView = unset((2, len(position)))
    reach: IntView = per_place[0]
    last_left: IntView = per_place[1]
    used: cython.int = 0
    distinct: cython.int = 0
    with cython.nogil:
        for left in range(len(position)):
            # Edges with a common end do not nest, so all of them choose before any of them enters.
            for arc in range(arcs.start[left], arcs.start[left + 1]):
                arcs.queue[arc] = _first_free(reach, used, arcs.right[arc])
                distinct += last_left[arcs.right[arc]] != left
                last_left[arcs.right[arc]] = left
            for arc in range(arcs.start[left], arcs.start[left + 1]):
                queue[arcs.edge[arc]] = arcs.queue[arc]
                reach[arcs.queue[arc]] = max(reach[arcs.queue[arc]], arcs.right[arc])
                used = max(used, arcs.queue[arc] + 1)
    rainbow = _rainbow(arcs, used) if used else zeros(min(len(ends), 1))
    return Queues(result, rainbow, distinct)


@cython.cfunc
def _rainbow(arcs: _Arcs, size: cython.int) -> object:
    """Go left from an edge of the last queue, each time to an edge of the queue before that nests it."""
    result = empty(size)
    rainbow: IntView = result
    inner_right = 0
    left = len(arcs.start) - 2
    while size > 0:
        left -= 1
        for arc in range(arcs.start[left], arcs.start[left + 1]):
            if arcs.queue[arc] == size - 1 and arcs.right[arc] > inner_right:
                size -= 1
                rainbow[size] = arcs.edge[arc]
                inner_right = arcs.right[arc]
                break
    return result


def depths_by_place(graph: SimpleGraph, vertex_order: Ints) -> Ints:
    """Return, per place, the size of the largest rainbow whose innermost edge leaves it for the right."""
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    order: IntView = vertex_order
    position: IntView = inverse(vertex_order)
    chosen: IntView = empty(len(order))
    reach: IntView = zeros(len(order) // 2 + 1)
    result = zeros(len(order))
    depth: IntView = result
    used: cython.int = 0
    with cython.nogil:
        for left in range(len(order)):
            while used and reach[used - 1] <= left:
                used -= 1
            begin, end = start[order[left]], start[order[left] + 1]
            for dart in range(begin, end):
                right = position[neighbor[dart]]
                chosen[dart - begin] = _first_free(reach, used, right) if right > left else -1
            for dart in range(begin, end):
                queue = chosen[dart - begin]
                if queue >= 0:
                    reach[queue] = max(reach[queue], position[neighbor[dart]])
                    depth[left] = max(depth[left], queue + 1)
            used = max(used, depth[left])
    return result


def count_queues(graph: SimpleGraph, order: Ints) -> Ints:
    """Return the queues that each component needs, in an order that keeps it in its own range."""
    return np.maximum.reduceat(depths_by_place(graph, order), graph.first[: graph.component_count])
