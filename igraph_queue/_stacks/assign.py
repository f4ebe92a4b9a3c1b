# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Greedy stacks for an order."""

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView

from igraph_queue._arrays import INT, Ints, empty, inverse, zeros
from igraph_queue._graph.simple import sorted_by
from igraph_queue._model.arcs import sweep


def first_fit(ends: Ints, position: Ints) -> Ints:
    """Sweep from the left, and put each edge on the first stack that takes it, in O(n + m log n)."""
    lefts, rights, edges = sweep(ends, position)
    left: IntView = lefts
    right: IntView = rights
    opening: IntView = edges
    closing: IntView = sorted_by(rights, edges[::-1].copy())
    leaves: cython.int = 1 << len(position).bit_length()  # a vertex opens one new stack at most
    # A tree of maxima over the stacks: how far an edge may reach without crossing the top one.
    room: IntView = np.full(2 * leaves, len(position), INT)
    room_before: IntView = empty(len(ends))
    result = zeros(len(ends))
    page: IntView = result
    opened = closed = 0
    with cython.nogil:
        while opened < len(opening):
            edge = closing[closed]
            if right[edge] <= left[opening[opened]]:
                node: cython.int = leaves + page[edge]
                room[node] = room_before[edge]
                closed += 1
            else:
                edge, node = opening[opened], leaves
                while room[node] < right[edge]:
                    node //= 2
                while node < leaves:
                    node = 2 * node + (room[2 * node] < right[edge])
                page[edge], room_before[edge], room[node] = node - leaves, room[node], right[edge]
                opened += 1
            while node > 1 and room[node // 2] != max(room[node], room[node ^ 1]):
                room[node // 2] = max(room[node], room[node ^ 1])
                node //= 2
    return result


def fullest(page: Ints, count: int) -> Ints:
    """Number the pages by falling size, and keep so many. The edges of the others get -1."""
    rank = inverse(np.argsort(-np.bincount(page), kind="stable").astype(INT))
    return np.where(rank < count, rank, -1)[page]
