# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Simulated annealing on the number of crossings in a book. See docs/theory/book-drawings.md.

The state is an order, a page for every edge, and a table of the weight that would cross each edge on each
page. A move lifts a vertex and slides it over the places nearby, which is called sifting. Passing another
vertex changes only the crossings between the edges of the two. A place costs the sum, over the lifted edges,
of their cheapest page there. The place is drawn with odds exp(-cost / temperature), and then so is each
page: that is a heat bath. Under pressure, crossed edges also grow heavier, as in the breakout method.

Each vertex stays within its part of the spine: a component, or one of the user's groups. Precedences are
fences, and a vertex slides only up to them. Where there are none and edges join the parts, a second move
reverses or carries whole parts.

Lifted edges sit in lanes, and loops take them four at a time, which compilers turn into vector instructions.
"""

from typing import Any

import cython
import numpy as np
from cython.cimports.igraph_queue._loose import LooseEdges, add_loose, draw_loose, remove_loose, reserve_loose
from cython.cimports.igraph_queue._random import below
from cython.cimports.igraph_queue._views import ByteView, IntView, LongView, TableView

from igraph_queue._arrays import INT, Ints, empty, identity, inverse, zeros
from igraph_queue._checked import IS_CHECKED
from igraph_queue._graph.simple import adjacency, sorted_by
from igraph_queue._stacks.crossings import crossing_table
from igraph_queue._stacks.search.coarse import WeightedGraph, parts_of
from igraph_queue._stacks.search.settings import Cooling

# The odds fall by a sixteenth with each sixteenth of the temperature. Whole numbers round alike everywhere.
_STEPS = cython.declare(cython.int, 16)
_ODDS = np.array([2**20 * (_STEPS - 1) ** step // _STEPS**step for step in range(14 * _STEPS)], INT)
_CIRCLE = cython.declare(cython.int, 2**30 - 1)  # masks a difference of places, so that it wraps round
# A move cannot be interrupted, so each of its parts ends after this much work: a few milliseconds.
_LONGEST = cython.declare(cython.longlong, 2_000_000)
_MOST_LEAVING = cython.declare(cython.int, 1_000)  # edges, of a stretch that is reversed: each two may cross
# Moves of whole parts get one unit of work in so many. They take up to so many parts.
_PARTS_PERIOD = cython.declare(cython.int, 4)
_MOST_PARTS = cython.declare(cython.int, 64)


@cython.final
@cython.cclass
class Annealer:
    """Part p has the vertices ``first[p]:first[p + 1]``, which stand together."""

    start: IntView
    neighbor: IntView
    edge_of: IntView
    ends: TableView
    weight: IntView
    part: IntView
    moves_parts: cython.bint
    fence_start: IntView
    fence: IntView  # range v has n + w for each w that must follow v, and range n + v those that must precede
    pages: cython.int
    focus: cython.int
    halvings: cython.int
    nearest: cython.int
    press_period: cython.int
    memory: cython.int
    order: IntView
    position: IntView
    page: IntView
    table: TableView
    suspects: LooseEdges  # every crossed edge, and others that leave when they are drawn
    suspects_memory: object
    is_suspect: ByteView
    odds: IntView
    coldness: cython.double
    random: cython.ulonglong
    crossing_count = cython.declare(cython.longlong, visibility="readonly")
    work = cython.declare(cython.longlong, visibility="readonly")
    parts_work: cython.longlong
    leaving: TableView  # the edges that leave a stretch, with the places of their near and far ends
    # Of one move. Each lifted edge has a lane, with its far end's place, its weight and its cost per page.
    width: cython.Py_ssize_t
    far: IntView
    lifted: IntView
    lanes: IntView
    cost: LongView

    def __init__(
        self,
        edges: Ints,
        weight: Ints,
        first: Ints,
        precedence: Ints | None,
        order: Ints,
        page: Ints,
        pages: int,
        seed: int,
        settings: Cooling,
    ) -> None:
        self.start, self.neighbor = adjacency(len(order), edges)
        self.edge_of = sorted_by(edges.ravel(), identity(2 * len(edges))) // 2
        self.ends, self.weight, self.pages, self.random, self.odds = edges, weight.copy(), pages, seed, _ODDS
        self.focus, self.halvings, self.nearest = settings.focus, settings.halvings, settings.nearest
        self.press_period, self.memory = settings.press_period, settings.memory
        self.part, self.leaving = parts_of(first), zeros((_MOST_LEAVING, 3))
        self.moves_parts = precedence is None and WeightedGraph(edges, weight, first).joins_parts().any()
        rows = empty((0, 2)) if precedence is None else precedence + np.array([0, len(order)], INT)
        self.fence_start, self.fence = adjacency(2 * len(order), rows)
        self.order, self.position, self.page = order.copy(), inverse(order), page.copy()
        self.table = crossing_table(edges, inverse(order), page, weight, pages)
        self.crossing_count = self.crossings().sum() // 2
        self.suspects_memory = reserve_loose(cython.address(self.suspects), len(edges))
        self.is_suspect = np.zeros(len(edges), np.uint8)
        for edge in range(len(self.page)):
            if self.table[edge, self.page[edge]] > 0:
                self.suspect(edge)
        widest = int(np.diff(self.start).max()) + 4
        self.far, self.lifted = zeros(widest), zeros(widest)
        self.lanes, self.cost = zeros(widest * pages), np.zeros(max(len(order), pages), np.int64)

    def layout(self) -> tuple[Ints, Ints]:
        """Return the order, and each edge's page."""
        return np.array(self.order), np.array(self.page)

    def crossings(self) -> Any:
        """Return the number of crossings on each edge, with those of the edges that it stands for."""
        crossed = np.asarray(self.table)[identity(len(self.page)), self.page]
        return crossed.astype(np.int64) * self.weight

    def check(self) -> None:
        order, page = self.layout()
        assert np.array_equal(inverse(order), self.position)
        assert np.count_nonzero(np.diff(np.asarray(self.part)[order])) == np.max(self.part)
        table = crossing_table(
            np.asarray(self.ends), inverse(order), page, np.asarray(self.weight), self.pages
        )
        assert np.array_equal(table, self.table)
        assert 2 * self.crossing_count == self.crossings().sum()
        assert np.asarray(self.is_suspect)[self.crossings() > 0].all()
        assert self.suspects.count == np.count_nonzero(self.is_suspect)

    def anneal_until(
        self,
        work: cython.longlong,
        goal: cython.longlong,
        temperature: float,
        reach: cython.int,
        is_pressing: cython.bint,
    ) -> None:
        """Move vertices until so much work is done in all, or only `goal` crossings are left."""
        self.coldness = _STEPS / temperature
        with cython.nogil:
            while self.work < work and self.crossing_count > goal:
                if self.moves_parts and reach > 0 and self.parts_work * _PARTS_PERIOD < self.work:
                    before = self.work
                    self.move_parts()
                    self.parts_work += self.work - before
                    continue
                if is_pressing and self.draw(self.press_period) == 0:
                    edge = self.crossed_edge()
                    self.change(edge, self.page[edge], self.weight[edge] + 1 if self.draw(self.memory) else 1)
                vertex = self.next_vertex()
                if reach > 0:
                    self.move(vertex, max(reach >> self.draw(self.halvings + 1), min(reach, self.nearest)))
                self.draw_pages(vertex)
        if IS_CHECKED:
            self.check()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def next_vertex(self) -> cython.int:
        if self.draw(100) >= self.focus:
            return self.draw(len(self.order))
        edge = self.crossed_edge()
        return self.ends[edge, self.draw(2)]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def crossed_edge(self) -> cython.int:
        """Draw an edge that has a crossing."""
        while True:
            edge = draw_loose(cython.address(self.suspects), cython.address(self.random))
            if self.table[edge, self.page[edge]] > 0:
                return edge
            remove_loose(cython.address(self.suspects), edge)
            self.is_suspect[edge] = False

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def suspect(self, edge: cython.int) -> cython.void:
        if not self.is_suspect[edge]:
            add_loose(cython.address(self.suspects), edge)
            self.is_suspect[edge] = True

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def draw(self, limit: cython.int) -> cython.int:
        return below(cython.address(self.random), limit)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def draw_cheap(self, low: cython.int, high: cython.int) -> cython.int:
        """Draw one of the costs from `low` to `high` by its odds, which overwrite it."""
        cost = cython.address(self.cost[0])
        least = cost[low]
        for index in range(low, high + 1):
            least = min(least, cost[index])
        total: cython.longlong = 0
        for index in range(low, high + 1):
            steps: cython.double = (cost[index] - least) * self.coldness
            if steps < len(self.odds):
                total += self.odds[cython.cast(cython.int, steps)]
            cost[index] = total
        total = total * self.draw(1 << 20) >> 20
        self.work += 10 + high - low
        while cost[low] <= total:
            low += 1
        return low

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def move(self, vertex: cython.int, reach: cython.int) -> cython.void:
        count: cython.int = len(self.order)
        home = self.position[vertex]
        low, high = max(home - reach, 0), min(home + reach, count - 1)
        for index in range(self.fence_start[count + vertex], self.fence_start[count + vertex + 1]):
            low = max(low, self.position[self.fence[index]] + 1)
            self.work += 1
        for index in range(self.fence_start[vertex], self.fence_start[vertex + 1]):
            high = min(high, self.position[self.fence[index] - count] - 1)
            self.work += 1
        low = self.sift(vertex, low, -1)
        high = self.sift(vertex, high, 1)
        place = self.draw_cheap(low, high)
        while self.position[vertex] != place:
            self.swap(vertex, 1 if place > home else -1)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def end_of_part(self, place: cython.int, step: cython.int) -> cython.int:
        part = self.part[self.order[place]]
        while 0 <= place + step < len(self.order) and self.part[self.order[place + step]] == part:
            place += step
            self.work += 1
        return place

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def move_parts(self) -> cython.void:
        """Reverse some parts, and perhaps two pieces of them back, which exchanges those. Keep or undo it."""
        low = self.end_of_part(self.draw(len(self.order)), -1)
        high = self.end_of_part(low, 1)
        first_size: cython.int = high - low + 1
        for _ in range(self.draw(_MOST_PARTS >> self.draw(self.halvings))):
            if high + 1 < len(self.order):
                high = self.end_of_part(high + 1, 1)
        # After the reversal, the first part ends the stretch, and the last one begins it.
        cut: cython.int = high + 1 - (first_size if self.draw(2) else self.end_of_part(high, -1) - low)
        self.cost[0] = self.crossing_count
        if not self.reverse(low, high):
            return
        is_left_back: cython.bint = low < cut <= high and self.draw(2) == 0 and self.reverse(low, cut - 1)
        is_right_back: cython.bint = low < cut <= high and self.draw(2) == 0 and self.reverse(cut, high)
        self.cost[1] = self.crossing_count
        if self.draw_cheap(0, 1) == 0:
            if is_right_back:
                self.reverse(cut, high)
            if is_left_back:
                self.reverse(low, cut - 1)
            self.reverse(low, high)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def reverse(self, low: cython.int, high: cython.int) -> cython.bint:
        """Reverse a stretch, unless that takes too long. As in `swap`, only edges that leave it change."""
        count: cython.int = 0
        stop: cython.longlong = self.work + _LONGEST // 8
        for place in range(low, high + 1):
            vertex = self.order[place]
            self.work += 2 + self.start[vertex + 1] - self.start[vertex]
            if self.work > stop:
                return False
            for dart in range(self.start[vertex], self.start[vertex + 1]):
                far = self.position[self.neighbor[dart]]
                if not low <= far <= high:
                    if count == _MOST_LEAVING:
                        return False
                    self.leaving[count, 0], self.leaving[count, 1] = self.edge_of[dart], place
                    self.leaving[count, 2] = (far - high) & _CIRCLE
                    count += 1
        for one in range(count):
            edge, near, mine = self.leaving[one, 0], self.leaving[one, 1], self.leaving[one, 2]
            for other in range(one + 1, count):
                theirs = self.leaving[other, 2]
                if near != self.leaving[other, 1] and mine != theirs:
                    self.cross(edge, self.leaving[other, 0], 1 if mine > theirs else -1)
        self.work += count * count // 2
        for place in range(low, (low + high + 1) // 2):
            mirror: cython.int = low + high - place
            self.order[place], self.order[mirror] = self.order[mirror], self.order[place]
            self.position[self.order[place]], self.position[self.order[mirror]] = place, mirror
        return True

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def draw_pages(self, vertex: cython.int) -> cython.void:
        """The edges of one vertex never cross each other, so each can choose its page alone."""
        stop = self.work + _LONGEST
        self.work += 1
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            if self.pages == 1 or self.work > stop:
                break
            edge = self.edge_of[dart]
            for page in range(self.pages):
                self.cost[page] = cython.cast(cython.longlong, self.weight[edge]) * self.table[edge, page]
            self.change(edge, self.draw_cheap(0, self.pages - 1), self.weight[edge])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def lift(self, vertex: cython.int) -> cython.void:
        """Fill the lanes with the edges of a vertex. The spare ones weigh nothing."""
        begin, degree = self.start[vertex], self.start[vertex + 1] - self.start[vertex]
        self.width = (degree + 4 - 1) // 4 * 4
        for lane in range(self.width):
            dart = begin + min(lane, degree - 1)
            self.far[lane] = self.position[self.neighbor[dart]]
            self.lifted[lane] = self.weight[self.edge_of[dart]] if lane < degree else 0
            for page in range(self.pages):
                self.lanes[page * self.width + lane] = self.table[self.edge_of[dart], page]
        self.work += self.width * self.pages

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def sift(self, vertex: cython.int, last: cython.int, step: cython.int) -> cython.int:
        """Write the cost of each place on one side of a vertex. Return the last that was looked at."""
        self.lift(vertex)
        place, stop = self.position[vertex], self.work + _LONGEST
        self.cost[place] = self.cheapest()
        while place != last:
            other = self.order[place + step]
            rows: cython.longlong = self.start[other + 1] - self.start[other] + self.pages // 2 + 2
            if self.part[other] != self.part[vertex] or self.work + rows * self.width // 4 > stop:
                break
            self.work += rows * self.width // 4
            place += step
            self.look_past(vertex, other, step)
            self.cost[place] = self.cheapest()
        return place

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def look_past(self, vertex: cython.int, other: cython.int, step: cython.int) -> cython.void:
        """Update the lanes as `swap` would update the table."""
        place, far = self.position[other], cython.address(self.far[0])
        for dart in range(self.start[other], self.start[other + 1]):
            if self.neighbor[dart] != vertex:
                edge, end = self.edge_of[dart], self.position[self.neighbor[dart]]
                row = cython.address(self.lanes[self.page[edge] * self.width])
                amount = (step if end > place else -step) * self.weight[edge]
                _add_by_side(row, far, self.width, min(place, end), max(place, end), amount)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def cheapest(self) -> cython.longlong:
        """Return the crossings of the lifted edges, each on its best page."""
        lanes, lifted = cython.address(self.lanes[0]), cython.address(self.lifted[0])
        least = cython.declare(cython.int[4])
        total: cython.longlong = 0
        group: cython.Py_ssize_t
        lane: cython.Py_ssize_t
        for group in range(0, self.width, 4):
            for lane in range(4):
                least[lane] = lanes[group + lane]
            for page in range(1, self.pages):
                row = lanes + page * self.width + group
                for lane in range(4):
                    least[lane] = min(least[lane], row[lane])
            for lane in range(4):
                total += cython.cast(cython.longlong, least[lane]) * lifted[group + lane]
        return total

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def swap(self, vertex: cython.int, step: cython.int) -> cython.void:
        """Let a vertex pass the one beside it.

        Read the spine as a circle from these two on. An edge of each then cross exactly if the far ends come
        in the same order as the near ends.
        """
        place = self.position[vertex] + step
        other = self.order[place]
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            if self.neighbor[dart] == other:
                continue
            mine = (self.position[self.neighbor[dart]] - place) & _CIRCLE
            for second in range(self.start[other], self.start[other + 1]):
                theirs = (self.position[self.neighbor[second]] - place) & _CIRCLE
                if self.neighbor[second] != vertex and mine != theirs:
                    self.cross(self.edge_of[dart], self.edge_of[second], step if mine > theirs else -step)
            self.work += 1 + self.start[other + 1] - self.start[other]
        self.order[place], self.order[place - step] = vertex, other
        self.position[vertex], self.position[other] = place, place - step

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def cross(self, edge: cython.int, other: cython.int, change: cython.int) -> cython.void:
        """Record that the ends of two edges begin to alternate (1), or cease to (-1)."""
        self.table[edge, self.page[other]] += change * self.weight[other]
        self.table[other, self.page[edge]] += change * self.weight[edge]
        if self.page[edge] == self.page[other]:
            self.crossing_count += (
                cython.cast(cython.longlong, change * self.weight[edge]) * self.weight[other]
            )
            self.suspect(edge)
            self.suspect(other)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def change(self, edge: cython.int, page: cython.int, weight: cython.int) -> cython.void:
        """Give an edge another page or weight. Each edge that crosses it has one end below it."""
        old_page, old_weight = self.page[edge], self.weight[edge]
        if page == old_page and weight == old_weight:
            return
        self.page[edge], self.weight[edge] = page, weight
        self.crossing_count += cython.cast(cython.longlong, weight) * self.table[edge, page]
        self.crossing_count -= cython.cast(cython.longlong, old_weight) * self.table[edge, old_page]
        one, other = self.position[self.ends[edge, 0]], self.position[self.ends[edge, 1]]
        low, high = min(one, other), max(one, other)
        for place in range(low + 1, high):
            vertex = self.order[place]
            for dart in range(self.start[vertex], self.start[vertex + 1]):
                if not low <= self.position[self.neighbor[dart]] <= high:
                    self.table[self.edge_of[dart], old_page] -= old_weight
                    self.table[self.edge_of[dart], page] += weight
                    if self.page[self.edge_of[dart]] == page:
                        self.suspect(self.edge_of[dart])
                        self.suspect(edge)
            self.work += 1 + self.start[vertex + 1] - self.start[vertex]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_by_side(
    row: cython.p_int,
    far: cython.p_int,
    width: cython.Py_ssize_t,
    low: cython.int,
    high: cython.int,
    amount: cython.int,
) -> cython.void:
    """Add the amount where the far end is outside two places, and subtract it where that is between them."""
    change = cython.declare(cython.int[4])
    group: cython.Py_ssize_t
    lane: cython.Py_ssize_t
    for group in range(width // 4):
        for lane in range(4):
            end = far[4 * group + lane]
            is_outside: cython.int = (end < low) | (end > high)
            is_between: cython.int = (end > low) & (end < high)
            change[lane] = (amount & -is_outside) - (amount & -is_between)
        for lane in range(4):
            row[4 * group + lane] += change[lane]
