# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""The outer path and the heights of an outerplanar stacking, which give its 1 stack and its 2 queues."""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import ByteView, IntView, TableView

from igraph_queue._arrays import Ints, empty, identity, zeros
from igraph_queue._graph.forests import Forest
from igraph_queue._graph.simple import sorted_by


class Outerplanar(NamedTuple):
    """A 2-queue order, with the heights and the outer path that it follows."""

    order: Ints
    height: Ints
    path: Ints


def outerplanar_orders(stacking: Ints) -> Outerplanar:
    """Order by component, then height, then place on the outer path.

    An edge to an only parent may carry two stacked vertices, every other edge one. Each triangle takes three
    consecutive heights, and one order of the triangles sorts their bottoms, middles and tops.
    """
    parents: TableView = stacking
    count = len(parents)
    root: IntView = empty(count)
    height: IntView = zeros(count)
    hangings: IntView = zeros(count)  # the vertices with an only parent on the way from the root
    # On the outer path a vertex goes in beside its newest parent. The edge to its left takes one in turn.
    is_left: ByteView = np.zeros(count, np.uint8)
    free_left: IntView = empty(count)  # the other end of that edge, until then
    with cython.nogil:
        for vertex in range(count):
            older, newer = parents[vertex, 0], parents[vertex, 1]
            root[vertex] = vertex if older < 0 else root[older]
            if newer < 0:
                free_left[vertex] = older
                hangings[vertex] = 0 if older < 0 else hangings[older] + 1
                height[vertex] = 0 if older < 0 else height[older] + 1
                continue
            hangings[vertex], free_left[vertex] = hangings[newer], newer
            if free_left[newer] == older:
                is_left[vertex], free_left[vertex], free_left[newer] = True, older, -1
            low, high = min(height[older], height[newer]), max(height[older], height[newer])
            height[vertex] = low + 2 if high == low + 1 else low + 1
    # What hangs from a vertex goes in after what its edges carry, and so stays directly behind it.
    vertices, hangs = identity(count), (stacking[:, 0] >= 0) & (stacking[:, 1] < 0)
    turns = sorted_by(hangings, np.append(np.flip(vertices[hangs]), vertices[~hangs]))
    path = Forest(turns, np.maximum(stacking[:, 0], stacking[:, 1]), is_left.base.view(bool)).beside_parents()
    return Outerplanar(sorted_by(root, sorted_by(height, path)), np.asarray(height), path)
