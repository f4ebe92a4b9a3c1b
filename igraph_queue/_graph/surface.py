"""The closed surface that a mesh's faces form. docs/theory/beyond-planar.md proves it is one."""

from contextlib import suppress
from typing import Any, NamedTuple

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, identity, inverse, unset
from igraph_queue._graph.dfs import depth_first
from igraph_queue._graph.edges import pair_keys
from igraph_queue._graph.embedding import KuratowskiFound, embed
from igraph_queue._graph.faces import trace_faces
from igraph_queue._graph.readers.mesh import Sides, next_in_run, read_sides
from igraph_queue._graph.simple import SimpleGraph, adjacency, simplify


class Surface(NamedTuple):
    """The faces on the two sides of each of ``graph.edges()``. A new face closes each hole."""

    faces_at: Ints
    face_count: int


def read_surface(graph: ig.Graph, simple: SimpleGraph, faces: Any) -> Surface:
    """Glue the faces along the graph's edges, or name a face that does not fit."""
    edges = simple.vertex_id[simple.edges()]
    sides, fan = _closed(read_sides(graph, edges, faces))
    if fan.max(initial=-1) + 1 > np.count_nonzero(simple.degrees()):
        # Joining fans can add handles that the graph does not need.
        with suppress(KuratowskiFound):
            sides, fan = _closed(_planar_sides(simple))
    face = _components(len(fan), np.column_stack((identity(len(fan)), _joined(sides, fan))))
    faces_at = np.empty((len(edges), 2), INT)
    faces_at[np.argsort(pair_keys(edges))] = face[np.column_stack(_glued(sides))]
    return Surface(faces_at, int(face.max(initial=-1)) + 1)


def _glued(sides: Sides) -> tuple[Ints, Ints]:
    """Return the two sides on each edge, in the order of `pair_keys`. On a rim they are the same side."""
    keys = pair_keys(sides.ends())
    by_edge = np.argsort(keys, kind="stable").astype(INT)
    keys = keys[by_edge]
    return by_edge[np.diff(keys, prepend=-1) != 0], by_edge[np.diff(keys, append=-1) != 0]


def _closed(sides: Sides) -> tuple[Sides, Ints]:
    """Add a face for each hole, and number the fans: the corners at a vertex that hang together."""
    (one, other), following = _glued(sides), sides.following()
    parallel = sides.corner[one] == sides.corner[other]
    at_tail = np.column_stack((one, np.where(parallel, other, following[other])))
    at_head = np.column_stack((following[one], np.where(parallel, following[other], other)))
    fan = _components(len(following), np.vstack((at_tail, at_head)))
    rim = one[one == other]
    # A fan has two edges on a single face, or none, so these edges form disjoint cycles of fans.
    rim_fans, hole = _cycles(np.column_stack((fan[following[rim]], fan[rim])))
    vertex_of_fan = unset(len(fan))
    vertex_of_fan[fan] = sides.corner
    corner = np.append(sides.corner, vertex_of_fan[rim_fans])
    face = np.append(sides.face, sides.face.max(initial=-1) + 1 + hole)
    return Sides(corner, face), np.append(fan, rim_fans)


def _cycles(links: Ints) -> tuple[Ints, Ints]:
    """Walk disjoint cycles, each along its first link. Return their nodes, and the cycle of each node."""
    count = int(links.max(initial=-1)) + 1
    graph = SimpleGraph(*adjacency(count, links), np.array([0, count], INT), identity(count))
    order, parent = depth_first(graph, links[:, 0].copy())
    nodes = order[: len(links)]  # a cycle has as many as it has links
    return nodes, np.cumsum(parent[nodes] < 0, dtype=INT) - 1


def _joined(sides: Sides, fan: Ints) -> Ints:
    """Return the side before each side, with one corner of each fan rewired to the next fan of its vertex."""
    # A fan's last corner is that of its hole, if it has one.
    opened = len(fan) - 1 - np.unique(fan[::-1], return_index=True)[1]
    opened = opened[np.argsort(sides.corner[opened], kind="stable")]
    next_at_vertex = opened[next_in_run(sides.corner[opened])]
    preceding = inverse(sides.following())
    preceding[opened] = preceding[next_at_vertex]
    return preceding


def _planar_sides(simple: SimpleGraph) -> Sides:
    embedding = embed(simple)
    faces = trace_faces(embedding)
    face = np.repeat(identity(len(faces.start) - 1), np.diff(faces.start))
    return Sides(embedding.vertex_id[embedding.tails()[faces.darts]], face)


def _components(count: int, links: Ints) -> Ints:
    linked = simplify(count, np.ascontiguousarray(links))
    return linked.component_of()[inverse(linked.vertex_id)]
