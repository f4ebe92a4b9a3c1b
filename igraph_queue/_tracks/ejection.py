# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""The search that empties one track after another.

The state is a valid layout of all vertices but some *waiting* ones. A placed vertex has a track, and a
*height* that orders it there. The edges between two tracks form a *wall*, in which they are sorted at both
ends. A move takes the vertex that has waited longest, and finds a height near its old one on each track. It
goes where the vertices in its way weigh least, and ejects those, which then wait and weigh more. This is an
ejection chain with growing weights, as in the local searches for partial colourings of graphs; the walls
are the treaps of Seidel and Aragon. docs/theory/tracks.md says where it runs, and `settings.py` has its
tuned numbers.
"""

import cython
import numpy as np
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.igraph_queue._random import below
from cython.cimports.igraph_queue._views import IntView, LongView

from igraph_queue._arrays import INT, empty, inverse, unset, zeros
from igraph_queue._checked import IS_CHECKED
from igraph_queue._graph.faces import edge_of_darts, reverse_darts
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._tracks.settings import TrackSettings
from igraph_queue._tracks.tracks import Tracks, numbered

# Heights stay below this, so that the sum of two fits in 64 bits.
CEILING = cython.declare(cython.longlong, 1 << 61)
# A move keeps this far from the ends of its gap, as a share of the gap, to leave room for later ones.
MARGIN_DIVISOR = cython.declare(cython.longlong, 8)
# Moves shrink the gaps, so the heights are spread again after so many per vertex, and a few more.
MOVES_PER_SPREAD = cython.declare(cython.longlong, 4)
LEAST_MOVES_PER_SPREAD = cython.declare(cython.longlong, 1000)


@cython.cfunc
@cython.exceptval(check=False)
def _scrambled(number: cython.ulonglong) -> cython.ulonglong:
    multiplier: cython.ulonglong = 0x9E3779B97F4A7C15
    number = (number ^ (number >> 31)) * multiplier
    number = (number ^ (number >> 29)) * multiplier
    return number ^ (number >> 32)


@cython.final
@cython.cclass
class _Walls:
    """The edges between each pair of tracks, a *wall*, from bottom to top: a treap and a linked list.

    Entry 2e + side of a table is about edge e and its end on the lower (0) or the higher (1) track, or
    about the edges below (0) and above (1) it. The roots of the treaps follow the edges' children.
    """

    end: IntView
    height: LongView
    child: IntView
    beside: IntView
    roots: cython.int
    steps: cython.longlong

    def __init__(self, edge_count: int, wall_count: int) -> None:
        self.end, self.beside = zeros(2 * edge_count), empty(2 * edge_count)
        self.height = np.zeros(2 * edge_count, np.longlong)
        self.child = unset(2 * edge_count + wall_count)
        self.roots = 2 * edge_count

    @cython.cfunc
    @cython.exceptval(check=False)
    def is_above(self, edge: cython.int, other: cython.int) -> cython.int:
        mine = self.height[2 * edge] + self.height[2 * edge + 1]
        return mine > self.height[2 * other] + self.height[2 * other + 1]

    @cython.cfunc
    @cython.exceptval(check=False)
    def insert(self, wall: cython.int, edge: cython.int) -> cython.void:
        self.beside[2 * edge] = self.beside[2 * edge + 1] = -1
        slot: cython.int = self.roots + wall
        node: cython.int = self.child[slot]
        while node >= 0 and _scrambled(node) > _scrambled(edge):
            side = self.is_above(edge, node)
            self.beside[2 * edge + 1 - side] = node
            slot = 2 * node + side
            node = self.child[slot]
        self.child[slot] = edge
        lower: cython.int = 2 * edge
        upper: cython.int = 2 * edge + 1
        while node >= 0:
            if self.is_above(edge, node):
                self.child[lower] = self.beside[2 * edge] = node
                lower = 2 * node + 1
                node = self.child[lower]
            else:
                self.child[upper] = self.beside[2 * edge + 1] = node
                upper = 2 * node
                node = self.child[upper]
        self.child[lower] = self.child[upper] = -1
        self.link(self.beside[2 * edge], edge)
        self.link(edge, self.beside[2 * edge + 1])

    @cython.cfunc
    @cython.exceptval(check=False)
    def remove(self, wall: cython.int, edge: cython.int) -> cython.void:
        self.link(self.beside[2 * edge], self.beside[2 * edge + 1])
        slot: cython.int = self.roots + wall
        while self.child[slot] != edge:
            slot = 2 * self.child[slot] + self.is_above(edge, self.child[slot])
        lower, upper = self.child[2 * edge], self.child[2 * edge + 1]
        while lower >= 0 and upper >= 0:
            if _scrambled(lower) > _scrambled(upper):
                self.child[slot] = lower
                slot = 2 * lower + 1
                lower = self.child[slot]
            else:
                self.child[slot] = upper
                slot = 2 * upper
                upper = self.child[slot]
        self.child[slot] = max(lower, upper)

    @cython.cfunc
    @cython.exceptval(check=False)
    def link(self, lower: cython.int, upper: cython.int) -> cython.void:
        if lower >= 0:
            self.beside[2 * lower + 1] = upper
        if upper >= 0:
            self.beside[2 * upper] = lower

    @cython.cfunc
    @cython.exceptval(check=False)
    def split(
        self, wall: cython.int, side: cython.int, height: cython.longlong, found: cython.p_int
    ) -> cython.void:
        """Find the last edge whose end on this side is below the height, and the edge after it."""
        found[0] = found[1] = -1
        node = self.child[self.roots + wall]
        while node >= 0:
            is_below: cython.int = self.height[2 * node + side] < height
            found[1 - is_below] = node
            node = self.child[2 * node + is_below]
            self.steps += 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def find_flanks(
        self, wall: cython.int, side: cython.int, height: cython.longlong, flank: cython.p_int
    ) -> cython.void:
        """Find the nearest edges whose ends on this side are strictly below and strictly above the height."""
        self.split(wall, side, height, flank)
        if flank[1] >= 0 and self.height[2 * flank[1] + side] == height:
            lower = flank[0]
            self.split(wall, side, height + 1, flank)
            flank[0] = lower

    @cython.cfunc
    @cython.exceptval(check=False)
    def floor(self, flank: cython.p_int, side: cython.int) -> cython.longlong:
        return 0 if flank[0] < 0 else self.height[2 * flank[0] + side]

    @cython.cfunc
    @cython.exceptval(check=False)
    def roof(self, flank: cython.p_int, side: cython.int) -> cython.longlong:
        return CEILING if flank[1] < 0 else self.height[2 * flank[1] + side]


@cython.final
@cython.cclass
class TrackSearch:
    """Call `drop_track`, then `settle` until it returns True; `tracks` then has one track fewer."""

    start: IntView
    neighbor: IntView
    edge_of: IntView
    track: IntView
    height: LongView
    weight: LongView
    waiting: IntView
    first_waiting: cython.int
    waiting_count: cython.int
    open_tracks: IntView
    track_limit: cython.int
    walls: _Walls
    # The edges next below and above each neighbour of the moving vertex, in the wall to the tried track.
    flanks: IntView
    looseness: cython.double
    victims: IntView
    victim_count: cython.int
    moves: cython.longlong
    random_state: cython.ulonglong
    weight_per_edge: cython.int
    weight_per_ejection: cython.int
    drift_cost: cython.double
    spacing: cython.longlong
    tether_base: cython.longlong

    def __init__(self, graph: SimpleGraph, tracks: Tracks, seed: int, settings: TrackSettings) -> None:
        count = graph.vertex_count
        self.weight_per_edge, self.drift_cost = settings.weight_per_edge, settings.drift_cost
        self.weight_per_ejection, self.tether_base = settings.weight_per_ejection, settings.tether_base
        self.start, self.neighbor = graph.start, graph.neighbor
        self.edge_of = edge_of_darts(graph, reverse_darts(graph))
        self.track, self.waiting = unset(count), empty(count)
        self.weight = np.ones(count, np.longlong)
        self.track_limit = tracks.track_count
        self.open_tracks = np.arange(self.track_limit, dtype=INT)
        self.walls = _Walls(graph.edge_count, self.track_limit**2)
        self.flanks, self.victims = empty(2 * count), empty(count + graph.edge_count)
        self.random_state = _scrambled(seed)
        self.spread(tracks.order)
        track: IntView = tracks.track
        for vertex in range(len(track)):
            self.place(vertex, track[vertex])

    @property
    def steps(self) -> int:
        """The work so far."""
        return self.walls.steps

    def tracks(self) -> Tracks:
        return numbered(np.asarray(self.track), np.argsort(self.height).astype(INT))

    def drop_track(self) -> None:
        """Close the shortest track, and let its vertices wait."""
        track, options = np.asarray(self.track), np.asarray(self.open_tracks)
        shortest = np.bincount(track, minlength=self.track_limit)[options].argmin()
        self.open_tracks = np.delete(options, shortest)
        np.asarray(self.weight)[:] = 1 + self.weight_per_edge * np.diff(self.start)
        self.walls.steps += 4 * len(track)
        for vertex in np.flatnonzero(track == options[shortest]).tolist():
            self.eject(vertex)

    def settle(self, steps: cython.longlong) -> bool:
        """Move waiting vertices for about this much work, and tell whether none is left."""
        stop = self.walls.steps + steps
        while self.waiting_count > 0 and self.walls.steps < stop:
            PyErr_CheckSignals()
            self.moves += 1
            if self.moves % (MOVES_PER_SPREAD * len(self.track) + LEAST_MOVES_PER_SPREAD) == 0:
                self.spread(np.argsort(self.height).astype(INT))
            vertex = self.waiting[self.first_waiting]
            self.first_waiting = (self.first_waiting + 1) % len(self.waiting)
            self.waiting_count -= 1
            self.move(vertex)
        if IS_CHECKED:
            self.check()
        return self.waiting_count == 0

    def check(self) -> None:
        """Assert that the placed vertices have a valid layout, and that the walls hold just their edges."""
        track, height = np.asarray(self.track), np.asarray(self.height)
        waiting = np.roll(self.waiting, -self.first_waiting)[: self.waiting_count]
        assert np.array_equal(np.sort(waiting), np.flatnonzero(track < 0))
        assert np.isin(track[track >= 0], self.open_tracks).all()
        assert np.array_equal(height % len(track), np.arange(len(track)))
        tail, head = np.repeat(np.arange(len(track)), np.diff(self.start)), np.asarray(self.neighbor)
        assert not ((track[tail] == track[head]) & (track[tail] >= 0)).any()
        is_upward = (track[tail] >= 0) & (track[tail] < track[head])
        edges, ends = np.asarray(self.edge_of)[is_upward], np.column_stack((tail, head))[is_upward]
        assert np.array_equal(np.reshape(self.walls.end, (-1, 2))[edges], ends)
        assert np.array_equal(np.reshape(self.walls.height, (-1, 2))[edges], height[ends])
        by_wall = np.lexsort((*np.flip(height[ends].T, axis=0), *track[ends].T))
        edges, ends = edges[by_wall], ends[by_wall]
        goes_on = (track[ends] == track[np.roll(ends, -1, axis=0)]).all(axis=1)
        goes_on[len(goes_on) - 1 :] = False
        assert (height[ends] <= height[np.roll(ends, -1, axis=0)])[goes_on].all()
        above = np.reshape(self.walls.beside, (-1, 2))[edges, 1]
        assert np.array_equal(above, np.where(goes_on, np.roll(edges, -1), -1))

    @cython.cfunc
    def spread(self, order: IntView) -> cython.void:
        """Space the heights evenly. A height equals its vertex modulo n, so that no two are equal."""
        self.spacing = CEILING // (len(order) + 2) // len(order) * len(order)
        height = (inverse(np.asarray(order)).astype(np.longlong) + 1) * self.spacing + np.arange(len(order))
        self.height = height
        self.walls.height = height[np.asarray(self.walls.end)]

    @cython.cfunc
    @cython.exceptval(check=False)
    def wall(self, one: cython.int, other: cython.int) -> cython.int:
        return min(one, other) * self.track_limit + max(one, other)

    @cython.cfunc
    @cython.exceptval(check=False)
    def place(self, vertex: cython.int, track: cython.int) -> cython.void:
        self.track[vertex] = track
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            other, edge = self.neighbor[dart], self.edge_of[dart]
            if self.track[other] >= 0:
                mine: cython.int = 2 * edge + (track > self.track[other])
                self.walls.end[mine], self.walls.height[mine] = vertex, self.height[vertex]
                self.walls.end[mine ^ 1], self.walls.height[mine ^ 1] = other, self.height[other]
                self.walls.insert(self.wall(track, self.track[other]), edge)
            self.walls.steps += 20  # an insertion, and the removal before it

    @cython.cfunc
    @cython.exceptval(check=False)
    def eject(self, vertex: cython.int) -> cython.void:
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            if self.track[self.neighbor[dart]] >= 0:
                wall = self.wall(self.track[vertex], self.track[self.neighbor[dart]])
                self.walls.remove(wall, self.edge_of[dart])
        self.track[vertex] = -1
        self.weight[vertex] += self.weight_per_ejection
        self.waiting[(self.first_waiting + self.waiting_count) % len(self.waiting)] = vertex
        self.waiting_count += 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def move(self, vertex: cython.int) -> cython.void:
        """Take the track with the lightest victims, and among those the tightest fit."""
        least: cython.longlong = CEILING
        tightest: cython.double = 0
        best_height: cython.longlong = 0
        best_track: cython.int = 0
        offset = below(cython.address(self.random_state), len(self.open_tracks))
        for index in range(len(self.open_tracks)):
            track = self.open_tracks[(offset + index) % len(self.open_tracks)]
            height = self.pick_height(vertex, track)
            cost = self.find_victims(vertex, track, height, least + 1)
            if cost < least or (cost == least and self.looseness < tightest):
                least, tightest, best_track, best_height = cost, self.looseness, track, height
        if least > 0:
            self.pick_height(vertex, best_track)
            self.find_victims(vertex, best_track, best_height, CEILING)
            for index in range(self.victim_count):
                if self.track[self.victims[index]] >= 0:
                    self.eject(self.victims[index])
        self.height[vertex] = best_height
        self.place(vertex, best_track)

    @cython.cfunc
    @cython.exceptval(check=False)
    def pick_height(self, vertex: cython.int, track: cython.int) -> cython.longlong:
        """Return a height near the old one that suits many neighbours. Note `flanks` and `looseness`."""
        count: cython.longlong = len(self.track)
        old = self.height[vertex]
        degree = self.start[vertex + 1] - self.start[vertex]
        tether: cython.longlong = self.weight[vertex] - self.weight_per_edge * degree
        for _ in range(degree):
            tether = min(self.tether_base * tether, count)
        low, high = max(count, old - tether * self.spacing), min(CEILING, old + tether * self.spacing)
        self.looseness = 0
        self.walls.steps += 1 + 4 * degree
        index: cython.int = below(cython.address(self.random_state), degree)
        for _ in range(degree):
            index = index + 1 if index + 1 < degree else 0
            other = self.neighbor[self.start[vertex] + index]
            if self.track[other] < 0 or self.track[other] == track:
                continue
            side: cython.int = track > self.track[other]
            flank = cython.address(self.flanks[2 * index])
            self.walls.find_flanks(self.wall(track, self.track[other]), 1 - side, self.height[other], flank)
            floor, roof = self.walls.floor(flank, side), self.walls.roof(flank, side)
            self.looseness += (
                roof - floor + self.walls.roof(flank, 1 - side) - self.walls.floor(flank, 1 - side)
            )
            if max(low, floor) < min(high, roof):
                low, high = max(low, floor), min(high, roof)
        margin = (high - low) // MARGIN_DIVISOR
        height = min(max(old, low + margin), high - margin)
        self.looseness += self.drift_cost * (max(height, old) - min(height, old))
        return height - (height - vertex) % count

    @cython.cfunc
    @cython.exceptval(check=False)
    def find_victims(
        self, vertex: cython.int, track: cython.int, height: cython.longlong, limit: cython.longlong
    ) -> cython.longlong:
        """List vertices whose ejection makes room here, and return their weight. Give up at the limit."""
        total: cython.longlong = 0
        self.victim_count = 0
        for index in range(self.start[vertex + 1] - self.start[vertex]):
            other = self.neighbor[self.start[vertex] + index]
            if self.track[other] < 0:
                continue
            listed = self.victim_count
            cost = self.weight[other]
            if self.track[other] != track:
                cost = self.list_crossed(index, track > self.track[other], height, cost)
            if cost >= self.weight[other]:
                cost = self.weight[other]
                self.victims[listed] = other
                self.victim_count = listed + 1
            total += cost
            if total >= limit:
                break
        return total

    @cython.cfunc
    @cython.exceptval(check=False)
    def list_crossed(
        self, index: cython.int, side: cython.int, height: cython.longlong, limit: cython.longlong
    ) -> cython.longlong:
        """List the lighter end of each edge that the edge to this neighbour would cross."""
        cost: cython.longlong = 0
        last: cython.int = -1
        for above in range(2):
            edge = self.flanks[2 * index + above]
            while edge >= 0 and (self.walls.height[2 * edge + side] < height) == above and cost < limit:
                if self.victim_count >= len(self.victims) - len(self.track):
                    return limit  # the list is full; ejecting the neighbour itself always works
                one, other = self.walls.end[2 * edge], self.walls.end[2 * edge + 1]
                if last != one and last != other:
                    last = one if self.weight[one] < self.weight[other] else other
                    self.victims[self.victim_count] = last
                    self.victim_count += 1
                    cost += self.weight[last]
                edge = self.walls.beside[2 * edge + above]
                self.walls.steps += 1
        return cost
