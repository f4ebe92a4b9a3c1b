# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Cyclic orders of neighbours for graphs without a planar embedding. They only guide starts."""

import cython
import numpy as np
from cython.cimports.igraph_queue._views import ByteView, IntView, TableView
from numpy.typing import NDArray

from igraph_queue._arrays import Flags, Ints, empty, identity, unset
from igraph_queue._budget import Budget
from igraph_queue._graph.faces import edge_of_darts, reverse_darts
from igraph_queue._graph.simple import SimpleGraph

# Triangles with two corners of a higher degree are not sought, which keeps the work linear.
_MAX_DEGREE = cython.declare(cython.int, 64)


def with_guessed_rotations(graph: SimpleGraph, components: Flags, budget: Budget) -> SimpleGraph:
    """Return the graph with guessed rotations in these components, or as it is if the time runs out."""
    part = graph.restricted(components)
    faces_at = _guessed_faces(part)
    if budget.expired:
        return graph
    return with_rotations(graph, components, rotations_of_faces(part, faces_at, budget))


def _guessed_faces(graph: SimpleGraph) -> Ints:
    """Take the graph's triangles for the faces of a mesh. Return those beside each edge, or -1."""
    triangles = _triangles(graph)
    # In a mesh, each side of a triangle that is no face lies on two faces as well.
    is_face = (np.bincount(triangles.ravel())[triangles] <= 2).any(axis=1)
    sides, faces_at = triangles[is_face].ravel(), unset((graph.edge_count, 2))
    face = identity(len(sides)) // 3
    last = np.full(graph.edge_count, -1, np.int32)
    np.maximum.at(last, sides, face)
    is_other = face != last[sides]
    faces_at[:, 0] = last
    np.maximum.at(faces_at[:, 1], sides[is_other], face[is_other])
    return faces_at


def rotations_of_points(graph: SimpleGraph, points: NDArray[np.float64]) -> SimpleGraph:
    """Go round each vertex of a straight-line drawing."""
    tails = graph.tails()
    across, up = (points[graph.neighbor] / 2 - points[tails] / 2).T
    # This grows with the angle, and unlike arctan2 it is rounded alike on every machine.
    slope = across / np.maximum(abs(across) + abs(up), np.finfo(float).tiny)
    return graph._replace(
        neighbor=graph.neighbor[np.lexsort((np.where(up < 0, slope - 1, 1 - slope), tails))]
    )


def rotations_of_faces(graph: SimpleGraph, faces_at: Ints, budget: Budget | None = None) -> SimpleGraph:
    """Go round each vertex from face to face. `faces_at` has the two faces of each of ``edges()``, or -1.

    A *fan* is a run of darts at one vertex with a face between each two. Missing faces leave a vertex with
    several fans. Each fan turns the same way as the one from which it is first reached along a face.
    If the budget runs out, the graph stays as it is.
    """
    reverse: IntView = reverse_darts(graph)
    face: IntView = faces_at[edge_of_darts(graph, reverse.base)].ravel()
    mate: IntView = _mates(graph, face.base)
    if budget is not None and budget.expired:
        return graph
    neighbor: IntView = graph.neighbor
    free: IntView = graph.start.copy()
    result = empty(len(neighbor))
    rotation: IntView = result
    is_placed: ByteView = np.zeros(len(neighbor), np.uint8)
    waiting: IntView = empty(len(neighbor) // 2 + 1)  # sides that face backwards, at most one for each edge
    with cython.nogil:
        for root in range(len(neighbor)):
            waiting[0], head, tail = 2 * root, 0, 1
            while head < tail:
                side: cython.int = waiting[head]
                head += 1
                if is_placed[side >> 1]:
                    continue
                side = _first_of_fan(mate, side)
                while side >= 0 and not is_placed[side >> 1]:
                    dart: cython.int = side >> 1
                    vertex = neighbor[reverse[dart]]
                    rotation[free[vertex]], is_placed[dart] = neighbor[dart], True
                    free[vertex] += 1
                    if face[side] != face[side ^ 1] and not is_placed[reverse[dart]]:
                        waiting[tail] = 2 * reverse[dart] + (~side & 1)
                        tail += 1
                    side = mate[side ^ 1]
    return graph._replace(neighbor=result)


def _mates(graph: SimpleGraph, face: IntView) -> Ints:
    """Dart d has the *sides* 2d and 2d + 1. Pair the sides at one vertex that have one face, or give -1."""
    start: IntView = graph.start
    result = unset(len(face))
    mate: IntView = result
    unpaired: IntView = unset(face.base.max(initial=-1) + 1)
    with cython.nogil:
        for vertex in range(len(start) - 1):
            for side in range(2 * start[vertex], 2 * start[vertex + 1]):
                if face[side] < 0:
                    continue
                other = unpaired[face[side]]
                if other >= 2 * start[vertex]:
                    mate[side], mate[other], unpaired[face[side]] = other, side, -1
                else:
                    unpaired[face[side]] = side
    return result


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _first_of_fan(mate: IntView, side: cython.int) -> cython.int:
    """Go backwards to where the fan begins, or once round."""
    first = side
    while mate[first] >= 0:
        first = mate[first] ^ 1
        if first == side:
            break
    return first


def _triangles(graph: SimpleGraph) -> Ints:
    """Return the three edges of each triangle, or none if there are more triangles than a mesh has."""
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    edge: IntView = edge_of_darts(graph, reverse_darts(graph))
    rank: IntView = np.argsort(np.argsort(graph.degrees(), kind="stable")).astype(np.int32)
    dart_to: IntView = unset(graph.vertex_count)
    result = empty((3 * graph.vertex_count, 3))
    triangles: TableView = result
    count = 0
    for top in range(len(rank)):
        for dart in range(start[top], start[top + 1]):
            dart_to[neighbor[dart]] = dart
        for dart in range(start[top], start[top + 1]):
            middle = neighbor[dart]
            if rank[middle] > rank[top] or start[middle + 1] - start[middle] > _MAX_DEGREE:
                continue
            for second in range(start[middle], start[middle + 1]):
                third = dart_to[neighbor[second]]
                if rank[neighbor[second]] < rank[middle] and third >= start[top]:
                    if count == len(triangles):
                        return result[:0]
                    triangles[count, 0], triangles[count, 1] = edge[dart], edge[second]
                    triangles[count, 2] = edge[third]
                    count += 1
    return result[:count]


def with_rotations(graph: SimpleGraph, components: Flags, part: SimpleGraph) -> SimpleGraph:
    """Return the graph with the rotations of `part`, which is ``graph.restricted(components)``."""
    neighbor = graph.neighbor.copy()
    neighbor[np.repeat(components, 2 * graph.component_edge_counts())] = part.vertex_id[part.neighbor]
    return graph._replace(neighbor=neighbor)
