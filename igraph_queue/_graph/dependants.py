# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Vertices whose place can follow from that of another: twins, and the vertices of pendant trees."""

import cython
import numpy as np
from cython.cimports.igraph_queue._views import ByteView, IntView

from igraph_queue._arrays import Flags, Ints, empty, identity, unset
from igraph_queue._graph.simple import SimpleGraph


def first_twins(graph: SimpleGraph) -> Ints:
    """Return for each vertex the lowest one with the same closed neighbourhood, in linear time.

    Only vertices whose neighbourhoods have the same checksum are compared.
    """
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    result = identity(graph.vertex_count)
    first: IntView = result
    checksum: IntView = empty(len(first))
    beside: IntView = unset(len(first))
    vertex: cython.int
    with cython.nogil:
        for vertex in range(len(first)):
            total: cython.uint = _scrambled(vertex)
            for dart in range(start[vertex], start[vertex + 1]):
                total += _scrambled(neighbor[dart])
            checksum[vertex] = total >> 1
        for vertex in range(len(first)):
            if first[vertex] != vertex:
                continue
            beside[vertex] = vertex
            for dart in range(start[vertex], start[vertex + 1]):
                beside[neighbor[dart]] = vertex
            for dart in range(start[vertex], start[vertex + 1]):
                other = neighbor[dart]
                if other > vertex and checksum[other] == checksum[vertex]:
                    onward = start[other]
                    while onward < start[other + 1] and beside[neighbor[onward]] == vertex:
                        onward += 1
                    if onward == start[other + 1] == start[other] + start[vertex + 1] - start[vertex]:
                        first[other] = vertex
    return result


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _scrambled(vertex: cython.int) -> cython.uint:
    product: cython.ulonglong = cython.cast(cython.ulonglong, vertex + 1) * 1_500_450_271
    return product * product >> 32


def in_pendant_trees(graph: SimpleGraph) -> Flags:
    """Tell which vertices go when leaves are taken off again and again. One vertex of a tree stays."""
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    degree: IntView = graph.degrees()
    result = np.zeros(graph.vertex_count, bool)
    is_gone: ByteView = result.view(np.uint8)
    with cython.nogil:
        for origin in range(len(degree)):
            vertex: cython.int = origin
            while degree[vertex] == 1:
                dart = start[vertex]
                while is_gone[neighbor[dart]]:
                    dart += 1
                is_gone[vertex], degree[vertex] = True, 0
                vertex = neighbor[dart]
                degree[vertex] -= 1
    return result
