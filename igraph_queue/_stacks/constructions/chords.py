# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""A closed curve that crosses no edge, through as many vertices as can be. See docs/theory/stacks.md.

Between two vertices it is a *chord*, which joins two corners of one face. Corners are numbered face by
face, and each stands for the edge that leaves it as well.
"""

import cython
import numpy as np
from cython.cimports.igraph_queue._random import below
from cython.cimports.igraph_queue._views import ByteView, IntView

from igraph_queue._arrays import Flags, Ints, empty, identity, inverse, unset
from igraph_queue._graph.faces import trace_faces
from igraph_queue._graph.simple import SimpleGraph

# So many corners of a face or a vertex are looked at, which keeps long faces and hubs cheap.
_REACH = cython.declare(cython.int, 16)
# The mean number of corners that are stirred for one missed vertex.
_STROLL = cython.declare(cython.int, 32)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _is_cyclic(first: cython.int, second: cython.int, third: cython.int) -> cython.bint:
    """Tell whether three corners come in this order round their face."""
    return (first < second) ^ (second < third) ^ (first < third)


@cython.final
@cython.cclass
class ClosedCurve:
    """One curve for each block of 3 or more vertices. It never crosses itself."""

    face_start: IntView
    face: IntView  # per corner, as the next three are
    vertex: IntView
    across: IntView  # the corner that the same edge leaves the other way
    dart: IntView
    enter: IntView  # per vertex, as the next three are: the corner where the curve comes in, or -1
    leave: IntView
    following: IntView
    preceding: IntView
    pending: IntView
    missed: IntView  # a corner of each missed vertex, and of some that are missed no more
    is_listed: ByteView
    random: cython.ulonglong
    missed_count = cython.declare(cython.int, visibility="readonly")
    work = cython.declare(cython.longlong, visibility="readonly")

    def __init__(self, blocks: SimpleGraph, seed: int) -> None:
        count, faces = blocks.vertex_count, trace_faces(blocks)
        lengths, corner_of = np.diff(faces.start), inverse(faces.darts)
        self.face_start, self.face = faces.start, np.repeat(identity(len(lengths)), lengths)
        self.vertex, self.dart = blocks.tails()[faces.darts], faces.darts
        self.across = corner_of[faces.reverse[faces.darts]]
        self.enter, self.leave, self.following, self.preceding = unset((4, count))
        self.pending, self.missed = empty(len(corner_of)), empty(count)
        self.is_listed, self.random = np.zeros(count, np.uint8), seed
        first: IntView = blocks.start[blocks.first]
        with cython.nogil:
            for block in range(len(first) - 1):
                self.begin(first[block] + self.draw(first[block + 1] - first[block]))
            for corner in range(len(self.vertex)):
                self.note(corner)

    def successors(self) -> Ints:
        """Return the next vertex on the curve, or -1 for a missed one."""
        return np.where(np.asarray(self.enter) < 0, -1, self.following)

    def darts_inside(self) -> Flags:
        """Tell which darts leave a vertex of the curve towards the side on which it began."""
        result = np.zeros(len(self.dart), np.uint8)
        inside: ByteView = result
        for vertex in range(len(self.enter)):
            corner = self.enter[vertex]
            is_inside: cython.bint = corner >= 0 and (
                corner != self.leave[vertex] or not self.leaves_ahead(vertex)
            )
            while is_inside:
                inside[self.dart[corner]] = True
                corner = self.turned(corner)
                is_inside = corner != self.leave[vertex]
        return result.view(bool)

    def mend(self, work: cython.longlong) -> None:
        """Stir the curve near missed vertices. It never loses more of them than it gains."""
        stop = self.work + work
        with cython.nogil:
            while self.work < stop and self.missed_count > 0:
                index = self.draw(self.missed_count)
                home = corner = self.missed[index]
                vertex = self.vertex[home]
                if self.enter[vertex] >= 0:
                    self.missed_count -= 1
                    self.missed[index], self.is_listed[vertex] = self.missed[self.missed_count], False
                    continue
                self.missed[index] = self.turned(home)
                if self.insert(home, 1, len(self.vertex)):
                    self.grow(home)
                while self.enter[vertex] < 0 and self.draw(_STROLL):
                    begin = self.face_start[self.face[corner]]
                    corner = begin + self.draw(self.face_start[self.face[corner] + 1] - begin)
                    self.stir(corner)
                    corner = self.across[corner]
                    self.work += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def draw(self, limit: cython.int) -> cython.int:
        return below(cython.address(self.random), limit)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def beside(self, corner: cython.int, step: cython.int) -> cython.int:
        """Return the next corner of the face for step 1, and the one before for -1."""
        begin, end = self.face_start[self.face[corner]], self.face_start[self.face[corner] + 1]
        corner += step
        return begin if corner == end else end - 1 if corner < begin else corner

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def turned(self, corner: cython.int) -> cython.int:
        """Return the next corner of the same vertex."""
        return self.beside(self.across[corner], 1)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def note(self, corner: cython.int) -> cython.void:
        vertex = self.vertex[corner]
        if self.enter[vertex] < 0 and not self.is_listed[vertex]:
            self.missed[self.missed_count], self.is_listed[vertex] = corner, True
            self.missed_count += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def begin(self, corner: cython.int) -> cython.void:
        """Grow a curve from this corner and the two beside it."""
        vertex = self.vertex[corner]
        self.following[vertex] = vertex
        self.link(corner, vertex)
        self.link(self.beside(corner, -1), vertex)
        self.link(self.beside(corner, 1), vertex)
        for step in range(-1, 2):
            self.grow(self.beside(corner, step))

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def link(self, corner: cython.int, before: cython.int) -> cython.void:
        """Bend the chord that leaves `before` so that it touches this corner."""
        vertex, after = self.vertex[corner], self.following[before]
        self.enter[vertex] = self.leave[vertex] = corner
        self.preceding[vertex], self.following[vertex] = before, after
        self.following[before] = self.preceding[after] = vertex

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def leaves_ahead(self, vertex: cython.int) -> cython.bint:
        """Of two chords at one corner, tell whether the leaving one is nearer the corner's edge."""
        after, before = self.following[vertex], self.preceding[vertex]
        return _is_cyclic(self.leave[vertex], self.enter[after], self.leave[before])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def pull(self, corner: cython.int) -> cython.void:
        """If a chord joins the ends of this corner's edge, lay it along the edge, in this face."""
        ahead = self.beside(corner, 1)
        one, other = self.vertex[corner], self.vertex[ahead]
        if self.enter[one] >= 0 and self.following[one] == other:
            self.leave[one], self.enter[other] = corner, ahead
        elif self.enter[one] >= 0 and self.preceding[one] == other:
            self.enter[one], self.leave[other] = corner, ahead

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def insert(self, corner: cython.int, step: cython.int, reach: cython.int) -> cython.bint:
        """Go along the face from a missed vertex's corner, and bend the first chord met. None hides it."""
        if self.enter[self.vertex[corner]] >= 0:
            return False
        there = self.beside(corner, step)
        while reach > 0 and there != corner:
            self.work += 1
            self.pull(there if step > 0 else self.beside(there, -1))
            vertex = self.vertex[there]
            enters: cython.bint = self.enter[vertex] == there
            leaves: cython.bint = self.leave[vertex] == there
            if enters or leaves:
                if enters and leaves:
                    leaves = self.leaves_ahead(vertex) != (step > 0)
                self.link(corner, vertex if leaves else self.preceding[vertex])
                return True
            there, reach = self.beside(there, step), reach - 1
        return False

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def grow(self, corner: cython.int) -> cython.void:
        """Take in the missed neighbours of this corner's vertex, and theirs, depth-first."""
        count = 0
        while corner >= 0:
            edge = corner
            while True:
                self.work += 1
                if self.enter[self.vertex[self.across[edge]]] < 0:
                    self.pending[count] = edge
                    count += 1
                edge = self.turned(edge)
                if edge == corner:
                    break
            corner = -1
            while count > 0 and corner < 0:
                count -= 1
                edge = self.pending[count]
                if self.insert(self.beside(edge, 1), -1, _REACH):
                    corner = self.beside(edge, 1)
                elif self.insert(self.across[edge], 1, _REACH):
                    corner = self.across[edge]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def stir(self, corner: cython.int) -> cython.void:
        """If the curve only touches this corner, cut it off. Let in another vertex, or move this one."""
        vertex, step = self.vertex[corner], 2 * self.draw(2) - 1
        if self.enter[vertex] < 0:
            if self.insert(corner, step, _REACH):
                self.grow(corner)
            return
        self.pull(corner)
        self.pull(self.beside(corner, -1))
        before, after = self.preceding[vertex], self.following[vertex]
        if not self.enter[vertex] == self.leave[vertex] == corner or self.following[after] == before:
            return
        self.following[before], self.preceding[after] = after, before
        self.enter[vertex] = self.leave[vertex] = -1
        one, other = self.leave[before], self.enter[after]
        edge = one if self.beside(one, 1) == other else other if self.beside(other, 1) == one else -1
        apex = -1 if edge < 0 else self.beside(self.across[edge], -1)
        is_swapped: cython.bint = apex >= 0 and self.vertex[apex] != vertex and self.insert(apex, 1, 1)
        there = corner
        for _ in range(_REACH):
            there = self.turned(there)
            if self.insert(there, step, _REACH) or there == corner:
                break
        if is_swapped:
            self.grow(apex)
            self.note(corner)
        elif self.enter[vertex] < 0:
            self.link(corner, before)
