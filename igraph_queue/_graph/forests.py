# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Orders of a forest with each child on a given side of its parent. docs/theory/linear.md has the proofs."""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import ByteView, IntView, TableView

from igraph_queue._arrays import INT, Flags, Ints, zeros
from igraph_queue._graph.dfs import cycles


class Forest(NamedTuple):
    """`order` has each vertex after its parent. A root's parent is -1."""

    order: Ints
    parent: Ints
    is_left: Flags  # of its parent

    def beside_parents(self) -> Ints:
        """Insert each vertex in turn directly beside its parent, which fits 1 stack."""
        order: IntView = self.order
        parent: IntView = self.parent
        is_left: ByteView = self.is_left.view(np.uint8)
        count: cython.int = len(order)
        # A circular list: the right and the left neighbours. Each root goes in just left of an extra vertex.
        links = np.full((2, count + 1), count, INT)
        beside: TableView = links
        for index in range(count):
            vertex = order[index]
            anchor: cython.int = parent[vertex] if parent[vertex] >= 0 else count
            side: cython.int = is_left[vertex] or anchor == count
            beyond = beside[side, anchor]
            beside[side, anchor] = beside[1 - side, beyond] = vertex
            beside[side, vertex], beside[1 - side, vertex] = beyond, anchor
        return cycles(links[0], np.array([count], INT))[1:]

    def levels(self) -> Ints:
        """Put each root on level 0, and each other vertex one level before or after its parent."""
        order: IntView = self.order
        parent: IntView = self.parent
        is_left: ByteView = self.is_left.view(np.uint8)
        result = zeros(len(order))
        level: IntView = result
        for index in range(len(order)):
            vertex = order[index]
            if parent[vertex] >= 0:
                level[vertex] = level[parent[vertex]] + (-1 if is_left[vertex] else 1)
        return result

    def by_levels(self) -> Ints:
        """Sort each tree by level. That fits 2 queues if `order` has tree after tree, breadth-first."""
        tree = np.cumsum(self.parent[self.order] < 0)
        return self.order[np.lexsort((self.levels()[self.order], tree))]
