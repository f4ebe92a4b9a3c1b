# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Halin graphs (a plane tree and a cycle through its leaves) in 2 queues: docs/theory/constructions.md."""

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView

from igraph_queue._arrays import Flags, Ints, empty, identity, zeros
from igraph_queue._graph.faces import trace_faces
from igraph_queue._graph.simple import SimpleGraph, breadth_first, offsets


def leaf_cycles(embedding: SimpleGraph) -> tuple[Flags, Flags]:
    """Return which components are Halin graphs, and the darts of one leaf cycle in each.

    Its face has vertices of degree 3 only, and meets every other face once: then the other edges form a tree.
    """
    faces = trace_faces(embedding)
    lengths = np.diff(faces.start)
    face_of = empty(len(faces.darts))
    face_of[faces.darts] = np.repeat(identity(len(lengths)), lengths)
    degrees = embedding.degrees()
    component = embedding.component_of()[embedding.neighbor[faces.darts[faces.start[: len(lengths)]]]]
    other_faces = embedding.component_edge_counts() - embedding.component_sizes() + 1
    qualifies = lengths == other_faces[component]
    qualifies &= np.minimum.reduceat(degrees, embedding.first[: len(other_faces)])[component] >= 3
    qualifies[face_of[degrees[embedding.neighbor] != 3]] = False
    darts = np.flatnonzero(qualifies[face_of])
    meetings = np.sort(face_of[darts].astype(np.int64) << 32 | face_of[faces.reverse[darts]])
    qualifies[meetings[1:][np.diff(meetings) == 0] >> 32] = False
    halin_components, first = np.unique(component[qualifies], return_index=True)
    members, is_cycle = np.zeros(len(other_faces), bool), np.zeros(len(lengths), bool)
    members[halin_components] = is_cycle[np.flatnonzero(qualifies)[first]] = True
    return members, is_cycle[face_of] | is_cycle[face_of[faces.reverse]]


def halin_order(embedding: SimpleGraph, on_cycle: Flags) -> Ints:
    """Order a graph whose components are all Halin graphs.

    Hang the tree from a leaf. An *arch* is a vertex with its leftmost and rightmost paths down. Arches are
    laid left to right, and their other children start the arches of the next row.
    """
    tree_degrees = np.bincount(embedding.tails()[~on_cycle]).astype(np.int32)
    tree = embedding._replace(start=offsets(tree_degrees), neighbor=embedding.neighbor[~on_cycle])
    leaves = identity(len(tree_degrees))[tree_degrees == 1]
    roots = leaves[np.searchsorted(leaves, tree.first[: tree.component_count])]
    search = breadth_first(tree, roots, rotating=True)
    # A vertex's children follow each other in the search, from left to right.
    visit: IntView = search.order
    parent: IntView = search.parent
    first_child: IntView = zeros(len(visit))
    end_child: IntView = zeros(len(visit))
    tops: IntView = empty(len(visit))
    result = empty(len(visit))
    order: IntView = result
    placed = done = top_count = 0
    with cython.nogil:
        for index in range(len(visit) - 1, -1, -1):
            if parent[visit[index]] >= 0:
                first_child[parent[visit[index]]] = index
                end_child[parent[visit[index]]] = max(end_child[parent[visit[index]]], index + 1)
        while placed < len(order):
            if done == top_count:
                order[placed], tops[top_count] = visit[placed], visit[placed + 1]
                placed += 1
                top_count += 1
            top: cython.int = tops[done]
            done += 1
            vertex: cython.int = top
            while end_child[vertex]:
                vertex = visit[first_child[vertex]]
            is_rising: cython.bint = True
            while True:
                order[placed] = vertex
                placed += 1
                begin = first_child[vertex] + is_rising
                is_rising = is_rising and vertex != top
                for index in range(begin, end_child[vertex] - (not is_rising)):
                    tops[top_count] = visit[index]
                    top_count += 1
                if not is_rising and end_child[vertex] == 0:
                    break
                vertex = parent[vertex] if is_rising else visit[end_child[vertex] - 1]
    return result
