# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Makes stack 0 the main one. See docs/theory/one-order.md.

Edges are numbered here as they are pushed. The *event* e pushes edge e, and the event ~e pops it. A *tangle*
is a set of edges that crossings connect.
"""

import cython
import numpy as np
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.igraph_queue._views import IntView

from igraph_queue._arrays import INT, Ints, empty, identity, inverse, zeros
from igraph_queue._graph.simple import sorted_by

# To fill all of k stacks takes k passes, so the passes stop after so many events, and so many for each edge.
_WORK, _WORK_PER_EDGE = 30_000_000, 16


def main_page_first(left: Ints, right: Ints, edges: Ints, stack: Ints) -> Ints:
    """Given a `sweep`, number the stacks of each tangle by falling size, with each edge as low as it fits."""
    if not stack.any():
        return stack
    events = sorted_by(np.append(right[edges[::-1]], left[edges]), identity(2 * len(edges))) - len(edges)
    tangle, work = _tangles(events), _WORK + _WORK_PER_EDGE * len(edges)
    page = _by_size(tangle, stack[edges])
    while work > 0:
        filled = page.copy()
        work = _fill_from_below(events.copy(), filled, work)
        if np.array_equal(page, filled):
            break
        page = _by_size(tangle, filled)
    result = zeros(len(stack))
    result[edges] = page
    return result


def _tangles(events: IntView) -> Ints:
    """Return the first edge of each edge's tangle."""
    result = identity(len(events) // 2)
    first: IntView = result
    # A stack of the tangles with open edges. To pop an edge joins its tangle with all above it.
    waiting: IntView = empty(len(first))
    still_open: IntView = empty(len(first))
    top: cython.int = -1
    with cython.nogil:
        for index in range(len(events)):
            if events[index] >= 0:
                top += 1
                waiting[top], still_open[top] = events[index], 1
                continue
            while waiting[top] > ~events[index]:
                first[waiting[top]] = waiting[top - 1]
                still_open[top - 1] += still_open[top]
                top -= 1
            still_open[top] -= 1
            top -= still_open[top] == 0
        for edge in range(len(first)):
            first[edge] = first[first[edge]]
    return result


def _by_size(tangle: Ints, page: Ints) -> Ints:
    """Number the pages of each tangle from 0 by falling size. Those of equal size keep their order."""
    edges = sorted_by(tangle, sorted_by(page, identity(len(page))))
    starts = np.flatnonzero(np.diff(tangle[edges], prepend=-1) | np.diff(page[edges], prepend=-1))
    owner, size = tangle[edges[starts]], np.diff(starts, append=len(edges)).astype(INT)
    place = inverse(sorted_by(owner, sorted_by(size.max(initial=0) - size, identity(len(size)))))
    result = empty(len(page))
    result[edges] = np.repeat(place - np.searchsorted(owner, owner), size)
    return result


def _fill_from_below(events: IntView, page: IntView, work: cython.longlong) -> int:
    """Let each page in turn take the edges from above that fit, inner ones first. Return the work left."""
    # A stack of the open edges that nothing on the low page has crossed yet.
    waiting: IntView = empty(len(page))
    slot: IntView = empty(len(page))
    depth_at_push: IntView = empty(len(page))
    count: cython.Py_ssize_t = len(events)
    low: cython.int = 0
    while count and work > 0:
        PyErr_CheckSignals()
        height = kept = 0
        depth: cython.int = 0  # the open edges of the low page
        for index in range(count):
            edge: cython.int = max(events[index], ~events[index])
            if page[edge] < low:
                continue
            events[kept] = events[index]
            kept += 1
            if events[index] >= 0:
                waiting[height], slot[edge], depth_at_push[edge] = edge, height, depth
                height += 1
                depth += page[edge] == low
                continue
            depth -= page[edge] == low
            if slot[edge] < height and waiting[slot[edge]] == edge and depth_at_push[edge] == depth:
                page[edge], height = low, slot[edge]
        work -= count
        count, low = kept, low + 1
    return work
