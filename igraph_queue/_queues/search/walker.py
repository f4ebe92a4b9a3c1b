# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""The moves of the local search. See docs/theory/search.md.

The state is a valid layout of most edges in a given number of queues; the other edges are *loose*. A move
lifts one vertex near a loose edge, prices the places that are open to it, and draws one with odds that fall
exponentially with the price. An edge is cheap where it fits tightly, as in best-fit packing, and in a low
queue. Working at the faults follows WalkSAT, and the surcharges on edges that stay loose follow Morris's
breakout method.
"""

import cython
import numpy as np
from cython.cimports.igraph_queue._loose import draw_loose
from cython.cimports.igraph_queue._queues.search.spine import SLOTS_PER_VERTEX, Fit, Spine
from cython.cimports.igraph_queue._random import below
from cython.cimports.igraph_queue._views import ByteView, IntView, TableView

from igraph_queue._arrays import Ints, empty, identity, inverse, zeros
from igraph_queue._checked import IS_CHECKED
from igraph_queue._graph.simple import adjacency, sorted_by
from igraph_queue._graph.subgraphs import HEAVY_DEGREE
from igraph_queue._queues.search.reach import no_limit, reach_of
from igraph_queue._queues.search.settings import QueueMoves
from igraph_queue._queues.search.windows import Window

# A vertex with more edges is a hub. It stays where it is, and its neighbours move.
MAX_DEGREE = cython.declare(cython.int, HEAVY_DEGREE)
USUAL_DEGREE = cython.declare(cython.int, 5)
NEVER = cython.declare(cython.int, 1 << 28)  # a price above all others
OFFSET = cython.declare(cython.int, 1 << 20)  # makes a price negative, and leaves it exact as a float
EDGES_PER_UNIT = cython.declare(cython.int, 32)  # a plain pass over so many edges is one unit of work
CHANCES = cython.declare(cython.int, 72)

# The odds of a place that costs so much more than the cheapest.
_ODDS = (2**22 * np.exp(np.arange(128) / -8)).astype(np.int32)


@cython.final
@cython.cclass
class QueueWalker:
    """Walks from a window's order towards one that needs fewer queues. One seed gives one walk.

    `work` stands in for time: one unit per pair of an edge and a queue looked at, and four per step.
    """

    work = cython.declare(cython.longlong, visibility="readonly")
    fewest_loose = cython.declare(cython.int, visibility="readonly")
    # These are copied from `QueueMoves`.
    room_price: cython.int
    top_queue_price: cython.int
    far: cython.int
    eviction_price: cython.int
    loose_price: cython.int
    distance_price: cython.int
    surcharge_step: cython.int
    force_chance: cython.int
    blocker_chance: cython.int
    neighbor_chance: cython.int
    fade_period: cython.int
    focus_chance: cython.int
    focus_from: cython.int
    spare_reach: cython.int
    reach_per_surcharge: cython.int

    spine: Spine
    start: IntView
    neighbor: IntView
    edge_of: IntView
    rival_start: IntView
    rival: IntView  # the vertices that each one must not pass
    surcharge: IntView  # grows while an edge is loose, until it pays to loosen others instead
    odds: IntView
    # See `Reach`.
    leftmost: IntView
    rightmost: IntView
    is_long: ByteView
    focus: cython.int  # the loose edge of the last step
    random_state: cython.ulonglong
    core_begin: cython.int
    core_end: cython.int
    # Edge i of the lifted vertex has the fits first_fit[i]:first_fit[i + 1].
    first_fit: IntView
    fits: cython.pointer[Fit]
    fit_memory: TableView
    chosen_queue: IntView
    # It may go to the slots from lowest + 1 to highest.
    lowest: cython.int
    highest: cython.int

    def __init__(self, window: Window, seed: int, moves: QueueMoves) -> None:
        self.room_price, self.far = moves.room_price, SLOTS_PER_VERTEX * moves.far
        self.top_queue_price, self.eviction_price = moves.top_queue_price, moves.eviction_price
        self.loose_price, self.distance_price = moves.loose_price, moves.distance_price
        self.surcharge_step, self.fade_period = moves.surcharge_step, moves.fade_period
        self.force_chance, self.blocker_chance = moves.force_chance, moves.blocker_chance
        self.neighbor_chance, self.focus_chance = moves.neighbor_chance, moves.focus_chance
        self.spare_reach = SLOTS_PER_VERTEX * min(moves.spare_reach, len(window.vertices))
        self.reach_per_surcharge, self.focus_from = moves.reach_per_surcharge, moves.focus_from
        ends, size = window.ends, len(window.vertices)
        self.core_begin, self.core_end, self.random_state = window.core.start, window.core.stop, seed
        self.rival_start, self.rival = adjacency(size, window.precedence)
        self.start, self.neighbor = adjacency(size, ends)
        self.edge_of = sorted_by(ends.ravel(), identity(ends.size)) // 2
        sizes = np.bincount(window.queue)
        queue: IntView = inverse(np.argsort(-sizes, kind="stable").astype(np.int32))[window.queue]
        self.spine = Spine(self.start.base, ends, len(sizes))
        with cython.nogil:
            for edge in range(len(queue)):
                self.spine.attach(edge, queue[edge])
        self.surcharge = zeros(len(queue))
        if size > moves.spare_reach:
            reach = reach_of(ends, np.diff(self.start) > MAX_DEGREE)
        else:
            reach = no_limit(size, len(ends))
        self.leftmost, self.rightmost = reach.leftmost, reach.rightmost
        self.is_long = reach.is_long.view(np.uint8)
        self.odds = _ODDS
        self.first_fit, self.chosen_queue = empty(MAX_DEGREE + 1), empty(MAX_DEGREE)
        self.fit_memory = empty((2 * len(sizes) * MAX_DEGREE, 5))
        self.fits = cython.cast(cython.pointer[Fit], cython.address(self.fit_memory[0, 0]))

    def check(self) -> None:
        self.spine.check()
        order = self.order()
        for fixed in (slice(self.core_begin), slice(self.core_end, None)):
            assert np.array_equal(order[fixed], identity(len(order))[fixed])

    def order(self) -> Ints:
        occupant = np.asarray(self.spine.occupant)
        return occupant[occupant >= 0][1 : len(self.start)]

    def loose_ends(self) -> Ints:
        return np.asarray(self.spine.end)[np.flatnonzero(np.asarray(self.spine.queue) < 0)]

    def aim_at(self, queue_count: cython.int) -> None:
        """Give up the queues from this one on: their edges go to others where they fit, or come loose."""
        spine: Spine = self.spine
        with cython.nogil:
            for edge in range(len(spine.queue)):
                self.surcharge[edge] = 0
                if spine.queue[edge] >= queue_count:
                    spine.loosen(edge)
            spine.queue_count = queue_count
            for index in range(spine.loose.count - 1, -1, -1):
                self.place(spine.loose.edge[index])
        self.fewest_loose = spine.loose.count
        self.work += len(spine.queue) // EDGES_PER_UNIT

    def walk_until(self, work: cython.longlong) -> bool:
        """Walk until no edge is loose, or `work` is reached. Tell whether none is."""
        with cython.nogil:
            while self.spine.loose.count and self.work < work:
                self.step()
                self.fewest_loose = min(self.fewest_loose, self.spine.loose.count)
        if IS_CHECKED:
            self.check()
        return self.spine.loose.count == 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def degree(self, vertex: cython.int) -> cython.int:
        return self.start[vertex + 1] - self.start[vertex]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def below(self, bound: cython.int) -> cython.int:
        return below(cython.address(self.random_state), bound)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def next_focus(self) -> cython.int:
        """Draw a loose edge. Among many, mostly keep to the last or the newest, which are in the cache."""
        if self.spine.loose.count < self.focus_from or self.below(CHANCES) >= self.focus_chance:
            self.focus = draw_loose(cython.address(self.spine.loose), cython.address(self.random_state))
        elif self.spine.queue[self.focus] >= 0:
            self.focus = self.spine.loose.edge[self.spine.loose.count - 1]
        return self.focus

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def step(self) -> cython.void:
        """Force a loose edge in, or move an end of it or of an edge in its way, or that end's neighbour."""
        edge: cython.int = self.next_focus()
        if self.below(CHANCES) < self.force_chance:
            self.force(edge)
            return
        if self.below(CHANCES) < self.blocker_chance:
            blocker = self.spine.blocker(edge, self.below(self.spine.queue_count))
            edge = blocker if blocker >= 0 else edge
        vertex: cython.int = self.spine.end[edge, self.below(2)]
        if self.below(CHANCES) < self.neighbor_chance:
            vertex = self.neighbor[self.start[vertex] + self.below(self.degree(vertex))]
        # A move costs time in proportion to the degree, so busy vertices move that much less often.
        degree = self.degree(vertex)
        self.work += 4
        if (
            self.core_begin <= vertex < self.core_end
            and degree <= MAX_DEGREE
            and self.below(degree) < USUAL_DEGREE
        ):
            self.move(vertex)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def place(self, edge: cython.int) -> cython.void:
        """Put a loose edge in the first queue where it fits, if there is one."""
        for queue in range(self.spine.queue_count):
            self.work += 1
            if self.spine.blocker(edge, queue) < 0:
                self.spine.attach(edge, queue)
                return

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def force(self, edge: cython.int) -> cython.void:
        """Raise a loose edge's price, and put it in a queue where the edges in its way cost less together."""
        self.work += self.spine.queue_count
        self.surcharge[edge] = min(self.surcharge[edge] + self.surcharge_step, 1 << 16)
        cheapest: cython.int = -1
        least = self.surcharge[edge] + self.surcharge_step
        for queue in range(self.spine.queue_count):
            blocker = self.spine.blocker(edge, queue)
            if blocker < 0:
                self.spine.attach(edge, queue)
                return
            price = self.surcharge[blocker] + self.below(self.surcharge_step)
            while price < least and (blocker := self.spine.next_blocker(edge, blocker)) >= 0:
                price += self.surcharge[blocker] + self.eviction_price
            if price < least:
                cheapest, least = queue, price
        if cheapest >= 0:
            while (blocker := self.spine.blocker(edge, cheapest)) >= 0:
                self.spine.loosen(blocker)
            self.spine.attach(edge, cheapest)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def move(self, vertex: cython.int) -> cython.void:
        first, degree = self.start[vertex], self.degree(vertex)
        self.work += degree * self.spine.queue_count
        for dart in range(first, first + degree):
            if self.spine.queue[self.edge_of[dart]] >= 0:
                self.spine.loosen(self.edge_of[dart])
        self.spine.occupant[self.spine.slot[vertex]] = -1
        self.find_reach(vertex)
        self.first_fit[0] = 0
        for index in range(degree):
            self.first_fit[index + 1] = self.first_fit[index] + self.spine.find_fits(
                self.neighbor[first + index], self.lowest, self.highest, self.fits + self.first_fit[index]
            )
        per_queue: cython.int = 8 * self.top_queue_price // max(self.spine.queue_count - 1, 1)
        for fit in range(self.first_fit[degree]):
            self.fits[fit].price = (
                self.fits[fit].room * self.room_price + self.fits[fit].queue * per_queue >> 3
            )
        slot = self.draw_place(vertex) if self.first_fit[degree] else self.spine.slot[vertex]
        self.spine.put(vertex, self.choose_queues(degree, slot))
        for index in range(degree):
            edge, other = self.edge_of[first + index], self.neighbor[first + index]
            side: cython.int = self.spine.slot[other] < self.spine.slot[vertex]
            self.spine.end[edge, side], self.spine.end[edge, 1 - side] = vertex, other
            if self.chosen_queue[index] >= 0:
                self.spine.attach(edge, self.chosen_queue[index])
                if self.surcharge[edge] and self.below(self.fade_period * self.spine.queue_count) == 0:
                    self.surcharge[edge] = max(3 * self.surcharge[edge] // 4 - self.surcharge_step, 0)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def find_reach(self, vertex: cython.int) -> cython.void:
        """Find the slots that the vertex may go to. An edge that stays loose widens them."""
        low: cython.longlong = 0
        high: cython.longlong = len(self.spine.occupant)
        surcharge: cython.int = 0
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            surcharge = max(surcharge, self.surcharge[self.edge_of[dart]])
            if not self.is_long[self.edge_of[dart]]:
                place = (self.spine.slot[self.neighbor[dart]] - 1) // SLOTS_PER_VERTEX
                place = min(place, len(self.leftmost) - 1)
                low = max(low, SLOTS_PER_VERTEX * self.leftmost[place])
                high = min(high, SLOTS_PER_VERTEX * (self.rightmost[place] + 1))
        spare: cython.longlong = self.spare_reach + self.reach_per_surcharge * surcharge
        # The vertex may always stay, even if crowding has left it out of reach.
        own = self.spine.slot[vertex]
        self.lowest = min(max(low - spare, 0), own - 1)
        self.highest = max(min(high + spare, len(self.spine.occupant) - 1), own)
        if self.core_begin > 0:
            self.lowest = max(self.lowest, self.spine.slot[self.core_begin - 1])
        if self.core_end < len(self.start) - 1:
            self.highest = min(self.highest, self.spine.slot[self.core_end])
        for index in range(self.rival_start[vertex], self.rival_start[vertex + 1]):
            slot = self.spine.slot[self.rival[index]]
            if slot < own:
                self.lowest = max(self.lowest, slot)
            else:
                self.highest = min(self.highest, slot)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def draw_place(self, vertex: cython.int) -> cython.int:
        """Price the old place and up to 31 ends of intervals at once, and draw one by its price."""
        place = cython.declare(cython.int[32])
        from_lowest = cython.declare(cython.float[32])
        total = cython.declare(cython.int[32])
        first, degree = self.start[vertex], self.degree(vertex)
        fit_count = self.first_fit[degree]
        fit: cython.int = self.below(fit_count)
        at_low_ends = self.below(2)
        place[0], total[0] = self.spine.slot[vertex], 0
        for option in range(1, 32):
            place[option] = self.fits[fit].low + 1 if at_low_ends else self.fits[fit].high
            total[option] = 0 if option <= fit_count else NEVER
            fit = fit + 1 if fit + 1 < fit_count else 0
        for option in range(32):
            from_lowest[option] = place[option] - self.lowest
        for index in range(degree):
            self.add_prices(index, self.surcharge[self.edge_of[first + index]], from_lowest, total)
        least: cython.int = total[0]
        for option in range(32):
            least = min(least, total[option])
        odds: cython.int = 0
        for option in range(32):
            odds += self.odds[min(total[option] - least, 127)]
            total[option] = odds
        odds = self.below(odds)
        drawn: cython.int = 0
        for option in range(32):
            drawn += total[option] <= odds
        return place[drawn]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def add_prices(
        self, index: cython.int, surcharge: cython.int, place: cython.p_float, total: cython.p_int
    ) -> cython.void:
        """Add what an edge of the lifted vertex costs at each place: its cheapest fit, or being loose.

        The loops over the options have no branches, so that the compiler turns them into vector code. Places
        count from `lowest` and are floats, for which every x86 processor has a vector minimum and maximum.
        """
        # Per place, the price of the cheapest fit less OFFSET, or else the distance to the nearest fit.
        least = cython.declare(cython.float[32])
        for option in range(32):
            least[option] = self.far
        for fit in range(self.first_fit[index], self.first_fit[index + 1]):
            low: cython.float = self.fits[fit].low + 1 - self.lowest
            high: cython.float = self.fits[fit].high - self.lowest
            offer: cython.float = self.fits[fit].price - OFFSET
            for option in range(32):
                distance: cython.float = max(low - place[option], place[option] - high)
                least[option] = min(least[option], distance if distance > 0 else offer)
        loose: cython.int = self.loose_price + surcharge
        slope: cython.int = self.distance_price * loose >> 3
        for option in range(32):
            found = cython.cast(cython.int, least[option])
            fitting: cython.int = min(found + OFFSET, loose)
            total[option] += fitting if found < 0 else loose + (found * slope >> 7)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def choose_queues(self, degree: cython.int, slot: cython.int) -> cython.int:
        """Give each edge its cheapest fit at a slot, and return a random slot where they all still fit."""
        low, high = self.lowest, self.highest
        for index in range(degree):
            chosen: cython.int = -1
            least: cython.int = NEVER
            for fit in range(self.first_fit[index], self.first_fit[index + 1]):
                is_open: cython.bint = (self.fits[fit].low < slot) & (slot <= self.fits[fit].high)
                price: cython.int = self.fits[fit].price if is_open else NEVER
                chosen, least = fit if price < least else chosen, min(price, least)
            self.chosen_queue[index] = -1
            if chosen >= 0:
                self.chosen_queue[index] = self.fits[chosen].queue
                low, high = max(low, self.fits[chosen].low), min(high, self.fits[chosen].high)
        return low + 1 + self.below(high - low - 1)
