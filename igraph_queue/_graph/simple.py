# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""A simple undirected graph in arrays, and breadth-first search on it."""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView, TableView

from igraph_queue._arrays import Flags, Ints, empty, identity, unset, zeros


class SimpleGraph(NamedTuple):
    """A graph without loops or parallel edges, renumbered so that neighbours lie close in memory.

    The darts of vertex v are ``start[v]:start[v + 1]``, and dart d points at ``neighbor[d]``. Component c
    has the vertices ``first[c]:first[c + 1]``. Vertex v stands for ``vertex_id[v]`` in the graph that this
    one was made from. An embedding, another numbering and the blocks count as the same graph.
    """

    start: Ints
    neighbor: Ints
    first: Ints
    vertex_id: Ints

    @property
    def vertex_count(self) -> int:
        return len(self.vertex_id)

    @property
    def edge_count(self) -> int:
        return len(self.neighbor) // 2

    @property
    def component_count(self) -> int:
        return len(self.first) - 1

    def degrees(self) -> Ints:
        return self.start[1:] - self.start[: self.vertex_count]

    def max_degree(self) -> int:
        start: IntView = self.start
        largest = 0
        for vertex in range(len(start) - 1):
            largest = max(largest, start[vertex + 1] - start[vertex])
        return largest

    def tails(self) -> Ints:
        """Return the vertex that each dart leaves."""
        return np.repeat(identity(self.vertex_count), self.degrees())

    def edges(self) -> Ints:
        """Return one row (u, v) with u < v per edge."""
        tails = self.tails()
        forward = tails < self.neighbor
        return np.column_stack((tails[forward], self.neighbor[forward]))

    def component_sizes(self) -> Ints:
        return np.diff(self.first)

    def component_edge_counts(self) -> Ints:
        return np.diff(self.start[self.first]) // 2

    def component_of(self) -> Ints:
        """Return the component of each vertex."""
        return np.repeat(identity(self.component_count), self.component_sizes())

    def component_at(self, vertices: Ints) -> Ints:
        """Return the component of each of a few vertices."""
        return np.searchsorted(self.first, vertices, side="right").astype(np.int32) - 1

    def find(self, user_id: int) -> int:
        """Return the number here of one of the user's vertices."""
        return int(np.argmax(self.vertex_id == user_id))

    def as_one_component(self) -> "SimpleGraph":
        """Return the graph for orders in which its components may mingle."""
        return self._replace(first=self.first[[0, len(self.first) - 1]])

    def standing_for(self, vertices: Ints | None = None) -> "SimpleGraph":
        """Return the graph as made from one in which these are its vertices, or else from itself."""
        return self._replace(vertex_id=identity(self.vertex_count) if vertices is None else vertices)

    def component(self, number: int) -> "SimpleGraph":
        """Return one component, in time for its own size."""
        begin, end = self.first[number], self.first[number + 1]
        start = self.start[begin : end + 1]
        return SimpleGraph(
            start - start[0],
            self.neighbor[start[0] : self.start[end]] - begin,
            np.array([0, end - begin], np.int32),
            identity(end - begin) + begin,
        )

    def restricted(self, components: Flags) -> "SimpleGraph":
        """Return the chosen components."""
        if components.all():
            return self.standing_for()
        chosen = np.repeat(components, self.component_sizes())
        renumbered = np.cumsum(chosen, dtype=np.int32) - 1
        degrees = self.degrees()
        return SimpleGraph(
            offsets(degrees[chosen]),
            renumbered[self.neighbor[np.repeat(chosen, degrees)]],
            offsets(self.component_sizes()[components]),
            identity(self.vertex_count)[chosen],
        )


class SearchTree(NamedTuple):
    """A breadth-first forest: vertices as visited, each one's parent (-1 at a root) and depth."""

    order: Ints
    parent: Ints
    depth: Ints


def offsets(sizes: Ints) -> Ints:
    """Return where consecutive blocks of these sizes begin, and where the last one ends."""
    result = zeros(len(sizes) + 1)
    np.cumsum(sizes, out=result[1:])
    return result


def simplify(vertex_count: cython.int, ends: TableView) -> SimpleGraph:
    """Drop directions, loops and parallel edges, and number the vertices breadth-first."""
    raw_start: IntView = zeros(vertex_count + 2)
    raw_neighbor: IntView = empty(2 * len(ends))
    scratch: TableView = unset((3, vertex_count + 1))
    number: IntView = scratch[0]
    last_seen_from: IntView = scratch[1]
    first: IntView = scratch[2]
    starts, neighbors, vertex_ids = zeros(vertex_count + 1), empty(2 * len(ends)), empty(vertex_count)
    start: IntView = starts
    neighbor: IntView = neighbors
    vertex_id: IntView = vertex_ids
    numbered = darts = components = unvisited = 0
    with cython.nogil:
        _fill_adjacency(ends, raw_start, raw_neighbor)
        for vertex in range(vertex_count):
            if vertex == numbered:
                while number[unvisited] >= 0:
                    unvisited += 1
                first[components] = vertex
                components += 1
                number[unvisited] = vertex
                vertex_id[vertex] = unvisited
                numbered += 1
            last_seen_from[vertex] = vertex
            for dart in range(raw_start[vertex_id[vertex]], raw_start[vertex_id[vertex] + 1]):
                other = raw_neighbor[dart]
                if number[other] < 0:
                    number[other] = numbered
                    vertex_id[numbered] = other
                    numbered += 1
                if last_seen_from[number[other]] != vertex:
                    last_seen_from[number[other]] = vertex
                    neighbor[darts] = number[other]
                    darts += 1
            start[vertex + 1] = darts
        first[components] = vertex_count
    return SimpleGraph(starts, neighbors[:darts], scratch.base[2, : components + 1].copy(), vertex_ids)


def adjacency(vertex_count: int, pairs: Ints) -> tuple[Ints, Ints]:
    """Return `start` and `neighbor` for these pairs as they are, without renumbering."""
    start, neighbor = zeros(vertex_count + 2), empty(2 * len(pairs))
    _fill_adjacency(np.ascontiguousarray(pairs), start, neighbor)
    return start[: vertex_count + 1], neighbor


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _fill_adjacency(ends: TableView, start: IntView, neighbor: IntView) -> cython.void:
    # Counts sit two places up, so that filling leaves start[v] at the first dart of v.
    for edge in range(len(ends)):
        start[ends[edge, 0] + 2] += 1
        start[ends[edge, 1] + 2] += 1
    for index in range(2, len(start)):
        start[index] += start[index - 1]
    for edge in range(len(ends)):
        for side in range(2):
            vertex = ends[edge, side]
            neighbor[start[vertex + 1]] = ends[edge, 1 - side]
            start[vertex + 1] += 1


def breadth_first(graph: SimpleGraph, roots: IntView, rotating: cython.bint = False) -> SearchTree:
    """Search from each root in turn, one per component, taking neighbours in stored order.

    `rotating` goes round each vertex from its parent, so that an embedding's layers run left to right.
    """
    count = graph.vertex_count
    tree = SearchTree(empty(count), empty(count), unset(count))
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    order: IntView = tree.order
    parent: IntView = tree.parent
    depth: IntView = tree.depth
    head = tail = 0
    with cython.nogil:
        for component in range(len(roots)):
            root = roots[component]
            order[tail] = root
            parent[root] = -1
            depth[root] = 0
            tail += 1
            while head < tail:
                vertex = order[head]
                head += 1
                dart: cython.int = start[vertex] if rotating else start[vertex] - 1
                while rotating and vertex != root and neighbor[dart] != parent[vertex]:
                    dart += 1
                for _ in range(start[vertex], start[vertex + 1]):
                    dart = dart + 1 if dart + 1 < start[vertex + 1] else start[vertex]
                    other = neighbor[dart]
                    if depth[other] < 0:
                        depth[other] = depth[vertex] + 1
                        parent[other] = vertex
                        order[tail] = other
                        tail += 1
    return tree


def with_neighbors_in(graph: SimpleGraph, order: IntView) -> SimpleGraph:
    """Return the graph with each vertex's neighbours stored as they come in the order."""
    result = graph._replace(neighbor=empty(len(graph.neighbor)))
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    sorted_neighbor: IntView = result.neighbor
    free: IntView = graph.start.copy()
    with cython.nogil:
        for index in range(len(order)):
            vertex = order[index]
            for dart in range(start[vertex], start[vertex + 1]):
                sorted_neighbor[free[neighbor[dart]]] = vertex
                free[neighbor[dart]] += 1
    return result


def sorted_by(key: IntView, items: IntView) -> Ints:
    """Sort items stably by ``key[item]``, in time linear in their number and their largest key."""
    largest = 0
    for index in range(len(key)):
        largest = max(largest, key[index])
    free: IntView = zeros(largest + 2)
    result = empty(len(items))
    view: IntView = result
    with cython.nogil:
        for index in range(len(items)):
            free[key[items[index]] + 1] += 1
        for index in range(largest):
            free[index + 1] += free[index]
        for index in range(len(items)):
            view[free[key[items[index]]]] = items[index]
            free[key[items[index]]] += 1
    return result
