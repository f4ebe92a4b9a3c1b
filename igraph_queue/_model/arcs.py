# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""The checks of a stack and of a queue: no two of its edges cross, or nest."""

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView

from igraph_queue._arrays import INT, Ints, empty, identity
from igraph_queue._graph.simple import sorted_by


def sweep(ends: Ints, position: Ints) -> tuple[Ints, Ints, Ints]:
    """Return each edge's left and right place, and the edges, loops aside, by left end and longest first."""
    one, other = position[ends[:, 0]], position[ends[:, 1]]
    left, right = np.minimum(one, other), np.maximum(one, other)
    return left, right, sorted_by(left, sorted_by(len(position) - right, identity(len(ends))[one != other]))


def crossing_pair(ends: Ints, position: Ints, pages: Ints) -> tuple[int, int] | None:
    """Return two edges of one page that cross, if there are any."""
    return crossing_in_sweep(*sweep(ends, position), pages)


def crossing_in_sweep(left: IntView, right: IntView, edges: Ints, pages: Ints) -> tuple[int, int] | None:
    page: IntView = np.ascontiguousarray(pages, INT)
    by_page: IntView = sorted_by(page, edges)
    stack: IntView = empty(len(edges))
    top = -1
    for index in range(len(by_page)):
        edge = by_page[index]
        while top >= 0 and (page[stack[top]] != page[edge] or right[stack[top]] <= left[edge]):
            top -= 1
        if top >= 0 and right[stack[top]] < right[edge]:
            return stack[top], edge
        top += 1
        stack[top] = edge
    return None


def nested_pair(ends: Ints, position: Ints, pages: Ints) -> tuple[int, int] | None:
    """Return two edges of one page that nest, the outer one first, if there are any."""
    one, other = position[ends[:, 0]], position[ends[:, 1]]
    left: IntView = np.minimum(one, other)
    right: IntView = np.maximum(one, other)
    page: IntView = np.ascontiguousarray(pages, INT)
    # Sorted by left end and then by right end, the edges of a queue never end before their predecessor.
    by_page: IntView = sorted_by(page, sorted_by(left, sorted_by(right, identity(len(ends))[one != other])))
    index: cython.int
    for index in range(1, len(by_page)):
        outer, inner = by_page[index - 1], by_page[index]
        if page[outer] == page[inner] and right[inner] < right[outer]:
            return outer, inner
    return None
