# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Faces of an embedded graph, and its triangulation."""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import ByteView, IntView

from igraph_queue._arrays import Ints, empty, identity, zeros
from igraph_queue._graph.simple import SimpleGraph, sorted_by


class Faces(NamedTuple):
    """Face f is bounded by ``darts[start[f]:start[f + 1]]``, in order. ``reverse`` turns a dart round."""

    start: Ints
    darts: Ints
    reverse: Ints


class Triangulation(NamedTuple):
    """Triangle t has the sides 3t, 3t + 1 and 3t + 2, in order.

    A side leaves ``corner[side]``, and is glued to ``across[side]``. Dart d of the graph is the side
    ``side_of[d]``. Vertices past the graph's own are the centres of its longer faces.
    """

    corner: Ints
    across: Ints
    side_of: Ints
    vertex_count: int


def reverse_darts(graph: SimpleGraph) -> Ints:
    """Return the reverse of each dart."""
    # The darts by head and then tail are the reverses of the darts by tail and then head.
    arriving, reverse = sorted_by(graph.neighbor, identity(len(graph.neighbor))), empty(len(graph.neighbor))
    reverse[sorted_by(graph.tails(), arriving)] = arriving
    return reverse


def edge_of_darts(graph: SimpleGraph, reverse: Ints) -> Ints:
    """Return each dart's row in ``graph.edges()``."""
    forward = graph.tails() < graph.neighbor
    edge = np.cumsum(forward, dtype=np.int32) - 1
    return np.where(forward, edge, edge[reverse])


def trace_faces(embedding: SimpleGraph) -> Faces:
    """Walk round every face: after the dart (u, v) comes the one that follows (v, u) at v."""
    start: IntView = embedding.start
    neighbor: IntView = embedding.neighbor
    faces = Faces(zeros(len(neighbor) // 2 + 1), empty(len(neighbor)), reverse_darts(embedding))
    face_start: IntView = faces.start
    darts: IntView = faces.darts
    reverse: IntView = faces.reverse
    walked: ByteView = np.zeros(len(neighbor), np.uint8)
    face_count = length = 0
    with cython.nogil:
        for first_dart in range(len(neighbor)):
            if walked[first_dart]:
                continue
            dart = first_dart
            while not walked[dart]:
                walked[dart] = True
                darts[length] = dart
                length += 1
                vertex = neighbor[dart]
                dart = reverse[dart] + 1 if reverse[dart] + 1 < start[vertex + 1] else start[vertex]
            face_count += 1
            face_start[face_count] = length
    return faces._replace(start=faces.start[: face_count + 1].copy())


def triangulate(embedding: SimpleGraph) -> Triangulation:
    """Put a new vertex in each face that is no triangle. Parallel edges may arise, loops do not."""
    faces = trace_faces(embedding)
    lengths = np.diff(faces.start)
    side_count = 3 * int(np.where(lengths == 3, 1, lengths).sum())
    corners, gluing, sides = empty(side_count), empty(side_count), empty(len(faces.darts))
    neighbor: IntView = embedding.neighbor
    face_start: IntView = faces.start
    darts: IntView = faces.darts
    reverse: IntView = faces.reverse
    corner: IntView = corners
    across: IntView = gluing
    side_of: IntView = sides
    centre: cython.int = embedding.vertex_count
    side = 0
    with cython.nogil:
        for face in range(len(face_start) - 1):
            length = face_start[face + 1] - face_start[face]
            first_side = side
            for index in range(length):
                dart = darts[face_start[face] + index]
                side_of[dart] = side
                corner[side] = neighbor[reverse[dart]]
                if length == 3:
                    side += 1
                    continue
                corner[side + 1] = neighbor[dart]
                corner[side + 2] = centre
                spoke = first_side + 3 * ((index + 1) % length) + 2
                across[side + 1] = spoke
                across[spoke] = side + 1
                side += 3
            centre += length != 3
        for index in range(len(side_of)):
            across[side_of[index]] = side_of[reverse[index]]
    return Triangulation(corners, gluing, sides, centre)
