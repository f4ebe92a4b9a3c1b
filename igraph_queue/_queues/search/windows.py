# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""The stretches of an order that need too many queues, cut out so that they can be mended apart."""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView, TableView

from igraph_queue._arrays import Ints, empty, identity, inverse
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._queues.assign import assign_queues
from igraph_queue._queues.search.settings import WindowSettings


class Stretch(NamedTuple):
    """The places of a *core*, and of its *hull*, which holds each edge that touches the core or spans it."""

    core: slice
    hull: slice


class Window(NamedTuple):
    """The subgraph on a hull, with its vertices numbered from the left. Only those of the core may move.

    Each rainbow that such moves can make lies within the window.
    """

    vertices: Ints
    core: slice
    ends: Ints
    queue: Ints
    precedence: Ints


def troubled_stretches(graph: SimpleGraph, order: Ints, places: Ints, rules: WindowSettings) -> list[Stretch]:
    """Return stretches with disjoint hulls, whose cores hold all edges over these ascending places."""
    leftmost, rightmost = _hulls(graph, order)
    first = last = places
    for _ in range(rules.padding):
        first, last = leftmost[first], rightmost[last]
    cuts = np.flatnonzero(leftmost[first[1:]] - rightmost[last[: len(last) - 1]] > rules.least_gap)
    cores = zip(first[np.r_[0, cuts + 1]].tolist(), last[np.r_[cuts, -1]].tolist(), strict=True)
    return [Stretch(slice(a, b + 1), slice(int(leftmost[a]), int(rightmost[b]) + 1)) for a, b in cores]


def cut_out(graph: SimpleGraph, order: Ints, position: Ints, stretch: Stretch, precedence: Ints) -> Window:
    core, hull = stretch
    vertices, pairs = order[hull].copy(), position[precedence] - np.int32(hull.start)
    ends = _edges_among(graph, vertices, position, hull.start)
    return Window(
        vertices,
        slice(core.start - hull.start, core.stop - hull.start),
        ends,
        assign_queues(ends, identity(len(vertices))).queue,
        pairs[((pairs >= 0) & (pairs < len(vertices))).all(axis=1)],
    )


def _hulls(graph: SimpleGraph, vertex_order: Ints) -> tuple[Ints, Ints]:
    """Return, per place, the farthest ends to the left and right of the edges that touch it or span it."""
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    position: IntView = inverse(vertex_order)
    left_ends, right_ends = identity(len(position)), identity(len(position))
    leftmost: IntView = left_ends
    rightmost: IntView = right_ends
    with cython.nogil:
        for vertex in range(len(position)):
            place = position[vertex]
            for dart in range(start[vertex], start[vertex + 1]):
                leftmost[place] = min(leftmost[place], position[neighbor[dart]])
                rightmost[place] = max(rightmost[place], position[neighbor[dart]])
    return np.minimum.accumulate(left_ends[::-1])[::-1], np.maximum.accumulate(right_ends)


def _edges_among(graph: SimpleGraph, vertices: IntView, position: IntView, begin: cython.int) -> Ints:
    """List the edges by their left ends, which keeps a stretch of the spine together in memory."""
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    darts: cython.int = 0
    for left in range(len(vertices)):
        darts += start[vertices[left] + 1] - start[vertices[left]]
    result = empty((darts // 2, 2))
    ends: TableView = result
    count = 0
    with cython.nogil:
        for left in range(len(vertices)):
            for dart in range(start[vertices[left]], start[vertices[left] + 1]):
                right = position[neighbor[dart]] - begin
                if left < right < len(vertices):
                    ends[count, 0], ends[count, 1] = left, right
                    count += 1
    return result[:count]
