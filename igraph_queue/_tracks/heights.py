# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""The lowest heights at which tracks that stand upright on a grid have no crossing edges."""

import cython
import numpy as np
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.igraph_queue._views import IntView, LongView, TableView

from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._graph.coordinates import turn
from igraph_queue._graph.simple import offsets
from igraph_queue._tracks.tracks import Tracks, by_track_pair


def lowest_heights(ends: Ints, tracks: Tracks, feet: Ints) -> np.ndarray:
    """Give each vertex in turn the lowest height above its predecessor at which its edges hit nothing.

    Track i stands on ``feet[i]``, and no three feet are in line. No edges are loops or parallel.
    """
    _, ends, opens = by_track_pair(ends, tracks)
    walls: _Walls = _Walls(ends, opens, tracks, feet)
    closing_place = inverse(tracks.order)[ends].max(axis=1)
    closed_by: IntView = np.argsort(closing_place, kind="stable").astype(INT)
    first: IntView = offsets(np.bincount(closing_place, minlength=len(tracks.order)).astype(INT))
    order: IntView = tracks.order
    track: IntView = tracks.track
    free: LongView = np.zeros(len(feet), np.longlong)
    for place in range(len(order)):
        vertex = order[place]
        walls.height[vertex] = free[track[vertex]]
        index: cython.int = first[place]
        while index < first[place + 1]:
            PyErr_CheckSignals()
            if walls.is_hit(closed_by[index]):
                walls.height[vertex] += 1
                index = first[place]
            else:
                index += 1
        for index in range(first[place], first[place + 1]):
            walls.stop[walls.wall_of[closed_by[index]]] += 1
        free[track[vertex]] = walls.height[vertex] + 1
    return np.asarray(walls.height)


@cython.final
@cython.cclass
class _Walls:
    """The edges between two tracks form a wall. Those drawn so far are ``start[w]:stop[w]``, bottom up."""

    ends: TableView
    height: LongView
    wall_of: IntView
    start: IntView
    stop: IntView
    posts: TableView  # the two tracks of each wall
    offset: TableView  # offset[w, i] is the signed distance of track i from wall w, times the wall's length

    def __init__(self, ends: Ints, opens: np.ndarray, tracks: Tracks, feet: Ints) -> None:
        self.ends, self.height = np.ascontiguousarray(ends), np.zeros(len(tracks.order), np.longlong)
        self.wall_of = np.cumsum(opens, dtype=INT) - 1
        self.start, self.stop = np.flatnonzero(opens).astype(INT), np.flatnonzero(opens).astype(INT)
        posts = tracks.track[ends[opens]]
        self.posts = np.ascontiguousarray(posts)
        self.offset = np.ascontiguousarray(turn(feet[posts[:, :1]], feet[posts[:, 1:]], feet), INT)

    @cython.cfunc
    @cython.exceptval(check=False)
    def level(self, edge: cython.int, near: cython.longlong, far: cython.longlong) -> cython.longlong:
        """Return the edge's scaled height where it meets a wall from which its ends have these offsets."""
        return abs(far) * self.height[self.ends[edge, 0]] + abs(near) * self.height[self.ends[edge, 1]]

    @cython.cfunc
    @cython.exceptval(check=False)
    def is_hit(self, edge: cython.int) -> cython.bint:
        wall = self.wall_of[edge]
        for other in range(len(self.start)):
            near: cython.longlong = self.offset[wall, self.posts[other, 0]]
            far: cython.longlong = self.offset[wall, self.posts[other, 1]]
            if near * far >= 0:
                continue
            my_near: cython.longlong = self.offset[other, self.posts[wall, 0]]
            my_far: cython.longlong = self.offset[other, self.posts[wall, 1]]
            if my_near * my_far < 0 and self.has_level(other, near, far, self.level(edge, my_near, my_far)):
                return True
        return False

    @cython.cfunc
    @cython.exceptval(check=False)
    def has_level(
        self, wall: cython.int, near: cython.longlong, far: cython.longlong, wanted: cython.longlong
    ) -> cython.bint:
        low: cython.int = self.start[wall]
        high: cython.int = self.stop[wall]
        middle: cython.int = high - 1  # a new edge often passes above them all
        while low < high:
            level = self.level(middle, near, far)
            if level == wanted:
                return True
            if level < wanted:
                low = middle + 1
            else:
                high = middle
            middle = (low + high) // 2
        return False
