# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""A breadth-first order for surfaces with handles.

Where two parts of a layer meet behind a handle, their edges nest unless both run the same way.
"""

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView, TableView

from igraph_queue._arrays import Ints, identity, inverse, unset, zeros
from igraph_queue._graph.faces import Faces
from igraph_queue._graph.simple import SearchTree, SimpleGraph


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _find(leader: IntView, vertex: cython.int) -> cython.int:
    while leader[vertex] != vertex:
        leader[vertex] = leader[leader[vertex]]
        vertex = leader[vertex]
    return vertex


def round_handles(graph: SimpleGraph, tree: SearchTree, faces: Faces) -> Ints:
    """Search from a cycle round a handle, to both sides in one direction. Without one, keep the tree."""
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    first: IntView = graph.first
    closing: TableView = _closing_edges(graph, tree, faces)
    result = tree.order.copy()
    order: IntView = result
    parent: IntView = tree.parent.copy()
    turn: IntView = zeros(len(order))  # which way to go round a vertex; 0 until it is reached
    for component in range(len(closing)):
        if closing[component, 0] < 0:
            continue
        begin: cython.int = first[component]
        length: cython.int = _list_cycle(tree, closing[component, 0], closing[component, 1], order[begin:])
        tail = begin + length
        with cython.nogil:
            for index in range(begin, tail):
                turn[order[index]] = 1
            # The cycle's vertices take two turns each, one per side.
            for visit in range(length + first[component + 1] - begin):
                vertex = order[begin + (visit if visit < length else visit - length)]
                before, after, step = parent[vertex], parent[vertex], turn[vertex]
                if visit < 2 * length:
                    before = order[begin + (visit + length - 1) % length]
                    after, step = order[begin + (visit + 1) % length], 1 if visit < length else -1
                dart = start[vertex]
                while neighbor[dart] != before:
                    dart += 1
                while True:
                    dart += step
                    if not start[vertex] <= dart < start[vertex + 1]:
                        dart -= step * (start[vertex + 1] - start[vertex])
                    other = neighbor[dart]
                    if other == after:
                        break
                    if turn[other] == 0:
                        order[tail], parent[other], turn[other] = other, vertex, step
                        tail += 1
    return result


def _closing_edges(graph: SimpleGraph, tree: SearchTree, faces: Faces) -> Ints:
    """Return, per component, the edge nearest the root whose cycle in the tree separates nothing, or -1s.

    Faces are joined across the other edges, from the far end. Such an edge has the same region on both sides.
    """
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    order: IntView = tree.order
    parent: IntView = tree.parent
    place: IntView = inverse(tree.order)
    component: IntView = graph.component_of()
    reverse: IntView = faces.reverse
    leader: IntView = identity(len(faces.start) - 1)
    face: IntView = np.repeat(leader, np.diff(faces.start))[inverse(faces.darts)]
    result = unset((graph.component_count, 2))
    closing: TableView = result
    with cython.nogil:
        for index in range(len(order) - 1, -1, -1):
            vertex = order[index]
            for dart in range(start[vertex], start[vertex + 1]):
                if place[neighbor[dart]] < index and neighbor[dart] != parent[vertex]:
                    one, other = _find(leader, face[dart]), _find(leader, face[reverse[dart]])
                    leader[one] = other
                    if one == other:
                        closing[component[vertex], 0], closing[component[vertex], 1] = vertex, neighbor[dart]
    return result


def _list_cycle(tree: SearchTree, one: int, other: int, out: IntView) -> int:
    """Write out the cycle that an edge closes in the tree, from its top. Return its length."""
    left, right = [one], [other]
    while one != other:
        if tree.depth[one] >= tree.depth[other]:
            left.append(one := int(tree.parent[one]))
        else:
            right.append(other := int(tree.parent[other]))
    right.pop()
    np.asarray(out)[: len(left) + len(right)] = [*reversed(left), *right]
    return len(left) + len(right)
