# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""From a vertex order to tracks that follow it.

An edge between tracks a and b *passes* the vertices before its two ends: none of them can have a further
edge between a and b.
"""

from math import isqrt

import cython
import numpy as np
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.igraph_queue._views import IntView, TableView

from igraph_queue._arrays import Ints, empty, unset, zeros
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._tracks.tracks import Tracks


def shared_track_limit(graph: SimpleGraph) -> int:
    """Return how many tracks may hold several vertices. A table of their pairs takes O(m) space."""
    return 256 + 2 * isqrt(graph.edge_count)


def best_fit(graph: SimpleGraph, order: Ints, kind: IntView) -> Tracks:
    """Append each vertex to the track on which its edges cross nothing and pass the fewest vertices.

    Only vertices of one kind share a track. One that fits nowhere starts a new track, which is always valid.
    """
    sweep: _Sweep = _Sweep(graph, min(len(order), shared_track_limit(graph)))
    vertices: IntView = order
    for place in range(len(vertices)):
        PyErr_CheckSignals()
        sweep.add(vertices[place], kind[vertices[place]])
    return Tracks(np.asarray(sweep.track), order)


@cython.final
@cython.cclass
class _Sweep:
    start: IntView
    neighbor: IntView
    track: IntView
    rank: IntView  # the place within the track
    earlier: IntView  # the neighbours so far of the vertex being added
    earlier_count: cython.int
    used: cython.int
    kind: IntView  # of each shared track
    size: IntView
    reach: TableView  # reach[a, b] is the highest rank on track a with a neighbour on track b

    def __init__(self, graph: SimpleGraph, shared: int) -> None:
        count = graph.vertex_count
        self.start, self.neighbor = graph.start, graph.neighbor
        self.track, self.rank, self.earlier = unset(count), empty(count), empty(count)
        self.kind, self.size, self.reach = zeros(shared), zeros(shared), zeros((shared, shared))

    @cython.cfunc
    @cython.exceptval(check=False)
    def add(self, vertex: cython.int, kind: cython.int) -> cython.void:
        self.earlier_count = 0
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            if 0 <= self.track[self.neighbor[dart]] < len(self.size):
                self.earlier[self.earlier_count] = self.neighbor[dart]
                self.earlier_count += 1
        chosen: cython.int = self.used
        fewest: cython.longlong = -1
        for track in range(min(self.used, len(self.size))):
            passed = self.passed(track) if self.kind[track] == kind else -1
            if passed >= 0 and (fewest < 0 or passed < fewest):
                chosen, fewest = track, passed
        self.track[vertex] = chosen
        self.used = max(self.used, chosen + 1)
        if chosen < len(self.size):
            self.kind[chosen] = kind
            self.append(vertex, chosen)

    @cython.cfunc
    @cython.exceptval(check=False)
    def passed(self, track: cython.int) -> cython.longlong:
        """Count what the new edges would pass from the end of this track, or return -1 if one crosses."""
        total: cython.longlong = 0
        for index in range(self.earlier_count):
            other, rank = self.track[self.earlier[index]], self.rank[self.earlier[index]]
            if other == track or self.reach[other, track] > rank:
                return -1
            total += rank - self.reach[other, track]
            total += self.size[track] - self.reach[track, other]
        return total

    @cython.cfunc
    @cython.exceptval(check=False)
    def append(self, vertex: cython.int, track: cython.int) -> cython.void:
        self.rank[vertex] = self.size[track]
        self.size[track] += 1
        for index in range(self.earlier_count):
            neighbor = self.earlier[index]
            other = self.track[neighbor]
            self.reach[other, track] = max(self.reach[other, track], self.rank[neighbor])
            self.reach[track, other] = self.rank[vertex]
