# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""The search for layouts on stacks and queues together.

The state is an order with a valid layout of some of the edges. The other edges are *loose*. A move picks a
loose edge, makes it heavier, and lifts one of its ends from the spine. It puts that vertex back at the place
in reach where the least weight is left loose, and gives each of its edges the cheapest page, which may push
lighter edges out. Keeping a valid partial solution follows the PartialCol colouring of Blöchliger and
Zufferey (2008), and weighting what stays violated follows the breakout method of Morris (1993).
"""

import cython
import numpy as np
from cython.cimports.igraph_queue._loose import (
    LooseEdges,
    add_loose,
    check_loose,
    draw_loose,
    remove_loose,
    reserve_loose,
)
from cython.cimports.igraph_queue._random import below
from cython.cimports.igraph_queue._views import IntView, LongView

from igraph_queue._arrays import Ints, empty, identity, inverse, unset
from igraph_queue._checked import IS_CHECKED
from igraph_queue._graph.simple import adjacency, sorted_by
from igraph_queue._linear.settings import SETTINGS
from igraph_queue._model.arcs import crossing_pair, nested_pair


@cython.final
@cython.cclass
class Walker:
    """While a vertex is lifted, the others have the places 0 to n - 2, and slot s is just before place s."""

    start: IntView
    neighbor: IntView
    edge_of: IntView
    ends: IntView
    # A vertex may not pass its fences: the vertices that must precede it or follow it.
    fence_start: IntView
    fence: IntView
    reach: cython.int
    halvings: cython.int
    first_weight: cython.int
    longest_move: cython.longlong
    stacks: cython.int
    pages: cython.int
    keeps_matchings: cython.bint
    order: IntView
    position: IntView
    page: IntView
    weight: LongView
    loose: LooseEdges
    loose_memory: object
    work = cython.declare(cython.longlong, visibility="readonly")
    random: cython.ulonglong
    # For the current move: the slots in reach, the placed edges around them, and what each slot costs.
    low: cython.int
    high: cython.int
    near: IntView
    near_left: IntView
    near_right: IntView
    near_count: cython.int
    longest: cython.int  # no edge of a queue spans more places
    change: LongView
    running: LongView
    holder: IntView  # among matchings, the lifted vertex's own edge on each page, or -1
    cost: LongView

    def __init__(
        self,
        edges: Ints,
        order: Ints,
        page: Ints,
        stacks: int,
        queues: int,
        seed: int,
        precedence: Ints | None,
        is_order_fixed: bool,
        keeps_matchings: bool = False,
    ) -> None:
        """Edges on page -1 start loose. With `keeps_matchings`, edges that share an end clash too."""
        self.start, self.neighbor = adjacency(len(order), edges)
        self.ends = edges.ravel()
        self.edge_of = sorted_by(self.ends, identity(edges.size)) >> 1
        self.fence_start, self.fence = adjacency(len(order), edges[:0] if precedence is None else precedence)
        self.reach = 0 if is_order_fixed else SETTINGS.reach
        self.halvings, self.first_weight = SETTINGS.halvings, SETTINGS.first_weight
        self.longest_move = SETTINGS.longest_move
        self.stacks, self.pages, self.random = stacks, stacks + queues, seed
        self.order, self.position, self.page = order.copy(), inverse(order), page.copy()
        self.weight = np.full(len(edges), self.first_weight, np.int64)
        self.loose_memory = reserve_loose(cython.address(self.loose), len(edges))
        self.near, self.near_left, self.near_right = empty((3, len(edges)))
        self.cost = np.zeros(2 * self.reach + 1, np.int64)
        self.change = np.zeros((2 * self.reach + 2) * self.pages, np.int64)
        self.running = np.zeros(self.pages, np.int64)
        self.keeps_matchings, self.holder = keeps_matchings, unset(self.pages)
        for edge in range(len(self.page)):
            if self.page[edge] < 0:
                self.loosen(edge)

    @property
    def loose_count(self) -> int:
        return self.loose.count

    def check(self) -> None:
        """Assert that the order and the loose edges are in step, and that no two edges of a page clash."""
        check_loose(cython.address(self.loose), self.page)
        order, page = self.layout()
        ends, position = np.reshape(self.ends, (-1, 2)), np.array(self.position)
        assert np.array_equal(position[order], identity(len(order)))
        on_stack, on_queue = (page >= 0) & (page < self.stacks), page >= self.stacks
        assert crossing_pair(ends[on_stack], position, page[on_stack]) is None
        assert nested_pair(ends[on_queue], position, page[on_queue]) is None
        assert np.abs(np.diff(position[ends[on_queue]])).max(initial=0) <= self.longest
        taken = (page[:, None].astype(np.int64) * len(order) + ends)[page >= 0]
        assert not self.keeps_matchings or len(np.unique(taken)) == taken.size

    def layout(self) -> tuple[Ints, Ints]:
        """Return the order, and the page of each edge."""
        return np.array(self.order), np.array(self.page)

    def walk(self, work: cython.longlong) -> None:
        """Move for so much work, or until no edge is loose."""
        with cython.nogil:
            work += self.work
            highest_degree = self.longest_move // (len(self.page) + len(self.change) + 1)
            self.longest = 0
            for edge in range(len(self.page)):
                if self.page[edge] >= self.stacks:
                    span = self.position[self.ends[2 * edge]] - self.position[self.ends[2 * edge + 1]]
                    self.longest = max(self.longest, span, -span)
            while self.loose.count and self.work < work:
                edge = draw_loose(cython.address(self.loose), cython.address(self.random))
                self.weight[edge] += 1
                vertex = self.ends[2 * edge + self.draw(2)]
                self.work += 1
                if self.start[vertex + 1] - self.start[vertex] <= highest_degree:
                    self.move(vertex)
                # Weights fade at random. Otherwise edges that were once loose could never be pushed out.
                edge = self.draw(len(self.page))
                self.weight[edge] = (self.weight[edge] + self.first_weight) // 2
        if IS_CHECKED:
            self.check()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def draw(self, count: cython.int) -> cython.int:
        return below(cython.address(self.random), count)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def loosen(self, edge: cython.int) -> cython.void:
        self.page[edge] = -1
        add_loose(cython.address(self.loose), edge)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def place(self, edge: cython.int, page: cython.int) -> cython.void:
        self.page[edge] = page
        remove_loose(cython.address(self.loose), edge)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def move(self, vertex: cython.int) -> cython.void:
        self.lift(vertex)
        for slot in range(self.high - self.low + 1):
            self.cost[slot] = 0
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            self.add_costs(self.edge_of[dart], self.place_of(self.neighbor[dart], vertex))
        self.low = self.high = self.low + self.cheapest(self.cost, self.high - self.low + 1)
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            self.push_in(self.edge_of[dart], self.place_of(self.neighbor[dart], vertex))
        for page in range(self.pages if self.keeps_matchings else 0):
            self.holder[page] = -1
        here = self.position[vertex]
        step: cython.int = 1 if self.low > here else -1
        while here != self.low:
            self.order[here] = self.order[here + step]
            self.position[self.order[here]] = here
            here += step
        self.order[here], self.position[vertex] = vertex, here

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def place_of(self, other: cython.int, lifted: cython.int) -> cython.int:
        return self.position[other] - (self.position[other] > self.position[lifted])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def lift(self, vertex: cython.int) -> cython.void:
        """Loosen the vertex's edges. Find the slots that it may take, and the edges that it can meet."""
        here = self.position[vertex]
        reach: cython.int = self.reach >> self.draw(self.halvings)
        self.low, self.high = max(here - reach, 0), min(here + reach, len(self.order) - 1)
        for index in range(self.fence_start[vertex], self.fence_start[vertex + 1]):
            there = self.position[self.fence[index]]
            if there < here:
                self.low = max(self.low, there + 1)
            else:
                self.high = min(self.high, there - 1)
        first, last = self.low, self.high
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            there = self.position[self.neighbor[dart]]
            first, last = min(first, there), max(last, there)
            if self.page[self.edge_of[dart]] >= 0:
                self.loosen(self.edge_of[dart])
        count: cython.int = 0
        begin = max(first - self.longest, 0)
        for place in range(begin, last + 1):
            tail = self.order[place]
            for dart in range(self.start[tail], self.start[tail + 1]):
                there, edge = self.position[self.neighbor[dart]], self.edge_of[dart]
                left: cython.int = min(place, there)
                right: cython.int = max(place, there)
                if (there > place or there < begin) and right >= first and self.page[edge] >= 0:
                    left, right = left - (left > here), right - (right > here)
                    self.near[count], self.near_left[count], self.near_right[count] = edge, left, right
                    count += 1
                    if self.page[edge] >= self.stacks:
                        self.longest = max(self.longest, right - left + 1)
            self.work += 1 + self.start[tail + 1] - self.start[tail]
        self.near_count = count

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find_clashes(self, far_end: cython.int, evicting: cython.int) -> cython.void:
        """For each slot and page, weigh the edges that would clash with one from there to `far_end`.

        `change` gets the difference from the slot before. Clashing edges on the page `evicting` become loose.
        """
        slots = self.high - self.low + 1
        for index in range(slots * self.pages):
            self.change[index] = 0
        for index in range(self.near_count):
            edge, left, right = self.near[index], self.near_left[index], self.near_right[index]
            page = self.page[edge]
            if page < 0:
                continue
            if far_end == left or far_end == right:  # noqa: SIM109
                if self.keeps_matchings:
                    self.clash(edge, self.low, self.high, evicting)
                continue
            is_under: cython.bint = left < far_end < right
            if is_under != (page < self.stacks):
                self.clash(edge, left + 1, right, evicting)
                continue
            if far_end > left:
                self.clash(edge, 0, left, evicting)
            if far_end < right:
                self.clash(edge, right + 1, self.high, evicting)
        for page in range(self.pages if self.keeps_matchings else 0):
            if self.holder[page] >= 0:
                self.clash(self.holder[page], self.low, self.high, evicting)
        self.work += self.near_count + slots * self.pages

    @cython.cfunc
    @cython.nogil
    @cython.inline
    @cython.exceptval(check=False)
    def clash(
        self, edge: cython.int, first: cython.int, last: cython.int, evicting: cython.int
    ) -> cython.void:
        first, last, page = max(first, self.low), min(last, self.high), self.page[edge]
        if first <= last:
            self.change[(first - self.low) * self.pages + page] += self.weight[edge]
            self.change[(last + 1 - self.low) * self.pages + page] -= self.weight[edge]
            if page == evicting:
                self.loosen(edge)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def add_costs(self, edge: cython.int, far_end: cython.int) -> cython.void:
        """At each slot the edge takes its cheapest page, or stays loose."""
        self.find_clashes(far_end, -2)
        for page in range(self.pages):
            self.running[page] = 0
        for slot in range(self.high - self.low + 1):
            least = self.weight[edge]
            for page in range(self.pages):
                self.running[page] += self.change[slot * self.pages + page]
                least = min(least, self.running[page])
            self.cost[slot] += least

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def push_in(self, edge: cython.int, far_end: cython.int) -> cython.void:
        """With the slot chosen, put the edge on its cheapest page, unless that pushes out more weight."""
        self.find_clashes(far_end, -2)
        page = self.cheapest(self.change, self.pages)
        if self.change[page] <= self.weight[edge]:
            if self.change[page]:
                self.find_clashes(far_end, page)
            self.place(edge, page)
            self.holder[page] = edge
            if page >= self.stacks:
                self.longest = max(self.longest, self.low - far_end, far_end - self.low + 1)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def cheapest(self, cost: LongView, count: cython.int) -> cython.int:
        """Return the index of the least of the first costs. Ties are drawn."""
        best: cython.int = 0
        ties: cython.int = 1
        for index in range(1, count):
            if cost[index] <= cost[best]:
                ties = 1 if cost[index] < cost[best] else ties + 1
                if self.draw(ties) == 0:
                    best = index
        return best
