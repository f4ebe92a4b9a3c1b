# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""A queue layout that can change in small steps. spine.pxd declares its fields.

It is always a valid layout of *some* edges; the others are *loose*. In a valid queue the places open to one
end of an edge form an interval, so no step looks along the spine.
"""

import cython
import numpy as np
from cython.cimports.igraph_queue._bits import highest_bit, mark, marked_before, plant, unmark
from cython.cimports.igraph_queue._loose import add_loose, check_loose, remove_loose, reserve_loose

from igraph_queue._arrays import Ints, empty, identity, unset


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _log_area(width: cython.longlong, height: cython.longlong) -> cython.int:
    """Return 8 log2 of an area, linear between the powers of 2. Each side counts one vertex more."""
    area = (width + SLOTS_PER_VERTEX) * (height + SLOTS_PER_VERTEX)
    shift: cython.int = highest_bit(area) - 3
    return 8 * (shift + 2) + (area >> shift)


@cython.final
@cython.cclass
class Spine:
    """Vertices in numbered slots with gaps between them, and each queue as a list from left to right.

    An edge has the ends 0 (left) and 1 (right), and *lane* 2q + side holds the ends on that side in queue q.
    Two extra vertices stand in the first and the last slot, and each queue begins and ends with a loop there.
    At first the vertices stand in the order of their numbers, and all edges are loose.
    """

    def __init__(self, start: Ints, ends: Ints, queue_count: cython.int) -> None:
        vertex_count: cython.int = len(start) - 1
        edge_count: cython.int = len(ends)
        self.start, self.queue_count = start, queue_count
        slots = SLOTS_PER_VERTEX * (identity(vertex_count + 2) + 1)
        slots[vertex_count], slots[vertex_count + 1] = 0, slots[vertex_count]
        occupants = unset(slots[vertex_count + 1] + 1)
        occupants[slots] = identity(vertex_count + 2)
        self.slot, self.occupant, self.crowd = slots, occupants, empty(vertex_count)
        loops = np.tile([[vertex_count] * 2, [vertex_count + 1] * 2], (queue_count, 1))
        self.end = np.concatenate((ends, loops), dtype=np.int32)
        self.link, self.queue = empty((len(self.end), 2)), unset(edge_count)
        self.last = unset((vertex_count + 2, 2 * queue_count))
        self.around = empty(4 * queue_count)
        self.loose_memory = reserve_loose(cython.address(self.loose), edge_count)
        for edge in range(edge_count):
            add_loose(cython.address(self.loose), edge)
        self.held_memory = plant(cython.address(self.held), len(occupants), 2 * queue_count)
        for lane in range(2 * queue_count):
            head = edge_count + lane - lane % 2
            self.link[head, 1], self.link[head + 1, 0] = head + 1, head
            self.last[vertex_count, lane] = head

    def check(self) -> None:
        """Assert that each edge is loose or in the list of its queue, and that no two in a list nest."""
        check_loose(cython.address(self.loose), self.queue)
        slot, edge_count = np.asarray(self.slot), len(self.queue)
        assert np.array_equal(np.asarray(self.occupant)[slot], identity(len(slot)))
        listed: cython.int = 0
        for queue in range(self.queue_count):
            head: cython.int = edge_count + 2 * queue
            edge: cython.int = self.link[head, 1]
            while edge != head + 1:
                previous, following = self.link[edge, 0], self.link[edge, 1]
                assert self.queue[edge] == queue and self.link[previous, 1] == edge
                assert self.end_slot(edge, 0) < self.end_slot(edge, 1)
                for side in range(2):
                    assert self.end_slot(previous, side) <= self.end_slot(edge, side)
                    if self.end[previous, side] != self.end[edge, side]:
                        assert self.before(2 * queue + side, self.end[edge, side]) == previous
                edge, listed = following, listed + 1
        assert listed + self.loose.count == edge_count

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def before(self, lane: cython.int, vertex: cython.int) -> cython.int:
        """Return the last edge whose end in this lane is left of the vertex."""
        slot = marked_before(cython.address(self.held), lane, self.slot[vertex])
        return self.last[self.occupant[slot], lane]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def after(self, lane: cython.int, vertex: cython.int, before: cython.int) -> cython.int:
        """Return the first edge whose end in this lane is right of the vertex."""
        own = self.last[vertex, lane]
        return self.link[own if own >= 0 else before, 1]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def end_slot(self, edge: cython.int, side: cython.int) -> cython.int:
        return self.slot[self.end[edge, side]]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def loosen(self, edge: cython.int) -> cython.void:
        previous, following = self.link[edge, 0], self.link[edge, 1]
        self.link[previous, 1], self.link[following, 0] = following, previous
        for side in range(2):
            vertex, lane = self.end[edge, side], 2 * self.queue[edge] + side
            if self.last[vertex, lane] != edge:
                continue
            if self.end[previous, side] == vertex:
                self.last[vertex, lane] = previous
            else:
                self.last[vertex, lane] = -1
                unmark(cython.address(self.held), lane, self.slot[vertex])
        self.queue[edge] = -1
        add_loose(cython.address(self.loose), edge)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def attach(self, edge: cython.int, queue: cython.int) -> cython.void:
        """Put a loose edge in a queue where it fits. Its place in the list is sought from its quieter end."""
        left, right = self.end[edge, 0], self.end[edge, 1]
        near: cython.int = self.start[right + 1] - self.start[right] < self.start[left + 1] - self.start[left]
        previous: cython.int = self.last[self.end[edge, near], 2 * queue + near]
        if previous < 0:
            previous = self.before(2 * queue + near, self.end[edge, near])
        while self.end_slot(previous, 1 - near) > self.end_slot(edge, 1 - near):
            previous = self.link[previous, 0]
        following = self.link[previous, 1]
        self.link[edge, 0], self.link[edge, 1] = previous, following
        self.link[previous, 1] = self.link[following, 0] = edge
        for side in range(2):
            vertex = self.end[edge, side]
            if self.end[following, side] != vertex:
                self.last[vertex, 2 * queue + side] = edge
                mark(cython.address(self.held), 2 * queue + side, self.slot[vertex])
        self.queue[edge] = queue
        remove_loose(cython.address(self.loose), edge)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def blocker(self, edge: cython.int, queue: cython.int) -> cython.int:
        """Return the nearest edge of a queue that nests with a loose edge, or -1."""
        right = self.end_slot(edge, 1)
        outer: cython.int = self.before(2 * queue, self.end[edge, 0])
        if self.end_slot(outer, 1) > right:
            return outer
        inner: cython.int = self.after(2 * queue, self.end[edge, 0], outer)
        return inner if self.end_slot(inner, 1) < right else -1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def next_blocker(self, edge: cython.int, blocker: cython.int) -> cython.int:
        """Return the next edge of the blocker's queue that nests with the loose edge, or -1."""
        right = self.end_slot(edge, 1)
        if self.end_slot(blocker, 1) > right:
            return self.link[blocker, 0] if self.end_slot(self.link[blocker, 0], 1) > right else -1
        return self.link[blocker, 1] if self.end_slot(self.link[blocker, 1], 1) < right else -1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find_fits(
        self, fixed_end: cython.int, lowest: cython.int, highest: cython.int, fits: cython.pointer[Fit]
    ) -> cython.int:
        """List where a new edge from a vertex fits, and return the length of the list.

        Its free end must lie between those of the edges before and after its fixed end. In the adjacency
        matrix those two edges are the corners of a free rectangle, and a fit's `room` is the log of its area.

        Each lookup waits for the one before. Short loops let the processor overlap those of many lanes.
        """
        fixed, lanes = self.slot[fixed_end], 2 * self.queue_count
        around: cython.p_int = cython.address(self.around[0])
        for lane in range(lanes):
            around[2 * lane] = marked_before(cython.address(self.held), lane, fixed)
        for lane in range(lanes):
            before = self.last[self.occupant[around[2 * lane]], lane]
            around[2 * lane], around[2 * lane + 1] = before, self.after(lane, fixed_end, before)
        for queue in range(self.queue_count):
            for side in range(2):
                lane = 2 * queue + side
                before, after = around[2 * lane], around[2 * lane + 1]
                low: cython.int = self.end_slot(before, 1 - side)
                high: cython.int = self.end_slot(after, 1 - side)
                if side:
                    high = min(high, fixed)
                else:
                    low = max(low, fixed)
                gap = self.end_slot(after, side) - self.end_slot(before, side)
                fits[lane].room, fits[lane].queue = _log_area(max(high - low, 0), gap), queue
                fits[lane].low, fits[lane].high = max(low, lowest), min(high, highest)
        count: cython.int = 0
        for lane in range(lanes):
            is_open: cython.bint = fits[lane].low < fits[lane].high
            fits[count] = fits[lane]
            count += is_open
        return count

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def put(self, vertex: cython.int, slot: cython.int) -> cython.void:
        """Put a lifted vertex in a slot, or just before the vertex there."""
        if self.occupant[slot] >= 0:
            slot -= 1
        if self.occupant[slot] >= 0:
            slot = self.make_room(slot)
        self.slot[vertex], self.occupant[slot] = slot, vertex

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def make_room(self, crowded: cython.int) -> cython.int:
        """Spread out the vertices round a slot, and return the free slot after the one that was there."""
        anchor = self.occupant[crowded]
        width: cython.int = 16
        # Wider windows must be emptier, which keeps them rare.
        fill = 0.5
        while True:
            begin, stop = max(crowded - width, 1), min(crowded + width, len(self.occupant) - 1)
            count: cython.int = 0
            for slot in range(begin, stop):
                if self.occupant[slot] >= 0:
                    self.crowd[count] = self.occupant[slot]
                    count += 1
            if count + 1 <= fill * (stop - begin) or stop - begin == len(self.occupant) - 2:
                break
            width *= 2
            fill = max(0.9 * fill, 1.1 / SLOTS_PER_VERTEX)
        for index in range(count):
            vertex = self.crowd[index]
            self.occupant[self.slot[vertex]] = -1
            for lane in range(2 * self.queue_count):
                if self.last[vertex, lane] >= 0:
                    unmark(cython.address(self.held), lane, self.slot[vertex])
        for index in range(count):
            vertex = self.crowd[index]
            self.slot[vertex] = begin + cython.cast(cython.longlong, index + 1) * (stop - begin) // (
                count + 1
            )
            self.occupant[self.slot[vertex]] = vertex
            for lane in range(2 * self.queue_count):
                if self.last[vertex, lane] >= 0:
                    mark(cython.address(self.held), lane, self.slot[vertex])
        return self.slot[anchor] + 1
