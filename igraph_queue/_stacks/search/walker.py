# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Local search for a layout in a given number of stacks. See docs/theory/stacks.md.

The state is an order, and stacks in which no two edges cross. An edge that fits on none is *loose*. A step
takes a loose edge and makes it heavier, moves one of its ends and a neighbour of that end to where least
weight is left loose, and pushes the edge in if it displaces less than its own weight. Partial solutions come
from tabu search for graph colouring, and growing weights from the breakout method for constraints.

Vertices sit in slots, half of which are empty, so that a move seldom shifts another vertex. Slot s has the
place 2s + 1, and the even places are the gaps between slots.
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
from cython.cimports.igraph_queue._views import IntView, TableView

from igraph_queue._arrays import INT, Ints, empty, identity, inverse, unset, zeros
from igraph_queue._checked import IS_CHECKED
from igraph_queue._graph.simple import offsets, sorted_by
from igraph_queue._model.arcs import crossing_pair
from igraph_queue._stacks.search.settings import StackMoves

_FAR = cython.declare(cython.int, 2**30)


@cython.final
@cython.cclass
class StackWalker:
    start: IntView
    incident: IntView  # edge ids, in the ranges of `start`
    ends: TableView
    precedence_start: IntView
    precedence: IntView  # the vertices that must follow v are in range v, those that must precede in n + v
    is_order_fixed: cython.bint
    place: IntView
    occupant: IntView
    # Per stack, a tree over the slots. Node i has the leftmost place that an edge from its slots reaches at
    # 2i, and minus the rightmost at 2i + 1.
    reach: TableView
    page: IntView
    weight: IntView
    loose: LooseEdges
    loose_memory: object
    crossed: IntView
    crossed_count: cython.int
    stacks: cython.int
    random: cython.ulonglong
    tries: cython.int
    hub_degree: cython.int
    memory: cython.int
    shift_work: cython.longlong  # since the vertices were last spread out
    most_shift_work: cython.longlong
    work = cython.declare(cython.longlong, visibility="readonly")

    def __init__(
        self,
        edges: Ints,
        order: Ints,
        pages: Ints,
        stacks: int,
        seed: int,
        precedence: Ints | None,
        fixed: bool,
        moves: StackMoves,
    ) -> None:
        count, size = len(order), len(edges)
        self.ends, self.is_order_fixed, self.random = edges, fixed, seed
        self.start, self.incident = _grouped(count, edges.ravel(), identity(2 * size) // 2)
        left, right = (empty((0, 2)) if precedence is None else precedence).T
        self.precedence_start, self.precedence = _grouped(
            2 * count, np.append(left, count + right), np.append(right, left)
        )
        self.weight, self.crossed = zeros(size) + 1, empty(size)
        self.tries, self.hub_degree = moves.tries, moves.hub_degree
        self.memory = moves.fixed_memory if fixed else moves.memory
        self.most_shift_work = moves.shift_work * size
        self.stacks, self.reach = stacks, empty((stacks, 8 * count))
        self.spread(order, pages)
        self.work = 0

    @property
    def loose_count(self) -> int:
        return self.loose.count

    def spread(self, order: Ints, pages: Ints) -> None:
        """Seat the vertices evenly, and put each edge on its page if that is a stack which takes it."""
        count, size = len(order), len(pages)
        occupant = unset(2 * count)
        occupant[::2] = order
        self.place, self.occupant, self.page = 4 * inverse(order) + 1, occupant, unset(size)
        np.asarray(self.reach)[: self.stacks] = _FAR
        self.loose_memory = reserve_loose(cython.address(self.loose), size)
        page: IntView = pages
        for edge in range(len(page)):
            add_loose(cython.address(self.loose), edge)
        for edge in range(len(page)):
            one, other = self.place[self.ends[edge, 0]], self.place[self.ends[edge, 1]]
            if 0 <= page[edge] < self.stacks and self.crossing(page[edge], one, other, 1) == 0:
                self.put(edge, page[edge])
        self.shift_work = 0

    def layout(self) -> tuple[Ints, Ints]:
        """Return the order, and each edge's stack or -1."""
        occupant = np.asarray(self.occupant)
        return occupant[occupant >= 0], np.array(self.page)

    def check(self) -> None:
        order, page = self.layout()
        ends, place, placed = np.asarray(self.ends), np.asarray(self.place), page >= 0
        check_loose(cython.address(self.loose), self.page)
        assert len(order) == len(place) and np.array_equal(np.argsort(place), order)
        assert page.max(initial=-1) < self.stacks
        assert crossing_pair(ends[placed], inverse(order), page[placed]) is None
        slots = len(self.occupant)
        reach = np.asarray(self.reach)[: self.stacks].reshape(self.stacks, 2 * slots, 2)
        leaves = np.full((self.stacks, slots, 2), _FAR, INT)
        for near, far in (place[ends[placed]].T, place[ends[placed]].T[::-1]):
            np.minimum.at(leaves, (page[placed], near // 2), np.column_stack((far, -far)))
        assert np.array_equal(reach[:, slots:], leaves)
        assert np.array_equal(reach[:, 1:slots], np.minimum(reach[:, 2::2], reach[:, 3::2]))

    def fit(self, edges: IntView) -> None:
        """Put each of these loose edges in turn on the first stack that takes it, if there is one."""
        with cython.nogil:
            for index in range(len(edges)):
                edge = edges[index]
                page = self.free_page(self.place[self.ends[edge, 0]], self.place[self.ends[edge, 1]])
                if page >= 0:
                    self.put(edge, page)

    def drop_stack(self) -> None:
        """Give up the last stack."""
        self.stacks -= 1
        self.work += len(self.page)
        for edge in range(len(self.page)):
            self.weight[edge] = 1
            if self.page[edge] == self.stacks:
                self.lift(edge)

    def walk_until(self, work: cython.longlong) -> None:
        """Walk until so much work is done in all, or no edge is loose."""
        with cython.nogil:
            while self.loose.count > 0 and self.work < work:
                if self.shift_work > self.most_shift_work:
                    with cython.gil:
                        self.spread(*self.layout())
                edge = draw_loose(cython.address(self.loose), cython.address(self.random))
                self.weight[edge] = self.weight[edge] + 1 if self.draw(self.memory) else 1
                if not self.is_order_fixed:
                    vertex = self.ends[edge, self.draw(2)]
                    self.move(vertex)
                    self.move(self.random_neighbor(vertex))
                if self.page[edge] < 0:
                    self.push_in(edge)
        if IS_CHECKED:
            self.check()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def draw(self, limit: cython.int) -> cython.int:
        return below(cython.address(self.random), limit)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def other(self, edge: cython.int, vertex: cython.int) -> cython.int:
        return self.ends[edge, 0] ^ self.ends[edge, 1] ^ vertex

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def random_neighbor(self, vertex: cython.int) -> cython.int:
        begin = self.start[vertex]
        return self.other(self.incident[begin + self.draw(self.start[vertex + 1] - begin)], vertex)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def leaf(self, page: cython.int, place: cython.int) -> cython.p_int:
        return cython.address(self.reach[page, 2 * (len(self.occupant) + place // 2)])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def set_reach(
        self, page: cython.int, place: cython.int, low: cython.int, high: cython.int
    ) -> cython.void:
        reach = cython.address(self.reach[page, 0])
        at = 2 * (len(self.occupant) + place // 2)
        while at > 0 and (reach[at] != low or reach[at + 1] != high):
            reach[at], reach[at + 1] = low, high
            low, high = min(low, reach[at ^ 2]), min(high, reach[(at ^ 2) + 1])
            at = at // 4 * 2
            self.work += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def put(self, edge: cython.int, page: cython.int) -> cython.void:
        self.page[edge] = page
        remove_loose(cython.address(self.loose), edge)
        for side in range(2):
            vertex, far = self.ends[edge, side], self.place[self.ends[edge, 1 - side]]
            leaf = self.leaf(page, self.place[vertex])
            self.set_reach(page, self.place[vertex], min(leaf[0], far), min(leaf[1], -far))

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def lift(self, edge: cython.int) -> cython.void:
        page, self.page[edge] = self.page[edge], -1
        if page < 0:
            return
        add_loose(cython.address(self.loose), edge)
        for side in range(2):
            vertex, far = self.ends[edge, side], self.place[self.ends[edge, 1 - side]]
            leaf = self.leaf(page, self.place[vertex])
            if page < self.stacks and (leaf[0] == far or leaf[1] == -far):
                low = high = _FAR
                for dart in range(self.start[vertex], self.start[vertex + 1]):
                    if self.page[self.incident[dart]] == page:
                        far = self.place[self.other(self.incident[dart], vertex)]
                        low, high = min(low, far), min(high, -far)
                self.work += self.start[vertex + 1] - self.start[vertex]
                self.set_reach(page, self.place[vertex], low, high)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def crossing(self, page: cython.int, one: cython.int, other: cython.int, limit: cython.int) -> cython.int:
        """Weigh the edges of a stack that cross an arc, and list them in `crossed`. Stop at the limit."""
        reach = cython.address(self.reach[page, 0])
        low, high, slots = min(one, other), max(one, other), len(self.occupant)
        begin, end = slots + (low + 1) // 2, slots + high // 2
        nodes = cython.declare(cython.int[64])
        count: cython.int = 0
        total: cython.int = 0
        self.crossed_count = 0
        while count > 0 or begin < end:
            self.work += 1
            if count == 0:
                nodes[0] = begin
                count = begin & 1
                nodes[count] = end - 1
                count += end & 1
                begin, end = (begin + 1) // 2, end // 2
                continue
            count -= 1
            node = nodes[count]
            if reach[2 * node] >= low and -reach[2 * node + 1] <= high:
                continue
            if limit <= 1:
                return 1
            if node < slots:
                nodes[count], nodes[count + 1] = 2 * node, 2 * node + 1
                count += 2
                continue
            vertex = self.occupant[node - slots]
            self.work += self.start[vertex + 1] - self.start[vertex]
            for dart in range(self.start[vertex], self.start[vertex + 1]):
                edge = self.incident[dart]
                if self.page[edge] == page and not low <= self.place[self.other(edge, vertex)] <= high:
                    self.crossed[self.crossed_count] = edge
                    self.crossed_count += 1
                    total += self.weight[edge]
                    if total >= limit:
                        return total
        return total

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def free_page(self, one: cython.int, other: cython.int) -> cython.int:
        """Return a stack that takes an arc between these places, or -1."""
        for page in range(self.stacks):
            if self.crossing(page, one, other, 1) == 0:
                return page
        return -1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def push_in(self, edge: cython.int) -> cython.void:
        """Put an edge where it displaces the least weight, if that is less than its own."""
        one, other = self.place[self.ends[edge, 0]], self.place[self.ends[edge, 1]]
        chosen, least, first = -1, self.weight[edge], self.draw(self.stacks)
        for page in range(first, first + self.stacks):
            cost = self.crossing(page % self.stacks, one, other, least)
            if cost < least:
                chosen, least = page % self.stacks, cost
        if chosen >= 0:
            self.crossing(chosen, one, other, _FAR)
            for index in range(self.crossed_count):
                self.lift(self.crossed[index])
            self.put(edge, chosen)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def move(self, vertex: cython.int) -> cython.void:
        """Move a vertex to the side of a neighbour, if that leaves no more weight loose."""
        begin, end = self.start[vertex], self.start[vertex + 1]
        if end - begin > self.hub_degree:
            return
        low, high = 0, 2 * len(self.occupant)
        for index in range(self.precedence_start[vertex], self.precedence_start[vertex + 1]):
            high = min(high, self.place[self.precedence[index]] - 1)
            self.work += 1
        row = len(self.place) + vertex
        for index in range(self.precedence_start[row], self.precedence_start[row + 1]):
            low = max(low, self.place[self.precedence[index]] + 1)
            self.work += 1
        least: cython.int = 0
        for dart in range(begin, end):
            least += self.weight[self.incident[dart]] * (self.page[self.incident[dart]] < 0)
            self.lift(self.incident[dart])
        chosen = self.place[vertex] - 1
        self.occupant[chosen // 2] = -1
        for _ in range(min(2 * (end - begin), self.tries)):
            near = self.random_neighbor(vertex)
            gap = min(max(self.place[near] + 2 * self.draw(2) - 1, low), high)
            cost: cython.int = 0
            for dart in range(begin, end):
                edge = self.incident[dart]
                if cost <= least and self.free_page(gap, self.place[self.other(edge, vertex)]) < 0:
                    cost += self.weight[edge]
            if cost <= least:
                chosen, least = gap, cost
        self.seat(vertex, self.emptied_slot(chosen // 2))
        for dart in range(begin, end):
            edge = self.incident[dart]
            page = self.free_page(self.place[vertex], self.place[self.other(edge, vertex)])
            if page >= 0:
                self.put(edge, page)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def seat(self, vertex: cython.int, slot: cython.int) -> cython.void:
        self.place[vertex], self.occupant[slot] = 2 * slot + 1, vertex

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def shift(self, vertex: cython.int, slot: cython.int) -> cython.void:
        """Move a vertex to the empty slot beside it. It passes no other, so its edges stay as they are."""
        old, new = self.place[vertex], 2 * slot + 1
        self.seat(vertex, slot)
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            page, far = self.page[self.incident[dart]], self.place[self.other(self.incident[dart], vertex)]
            self.work += 1
            if page < 0:
                continue
            leaf = self.leaf(page, old)
            if leaf[0] != _FAR:
                self.set_reach(page, new, leaf[0], leaf[1])
                self.set_reach(page, old, _FAR, _FAR)
            leaf = self.leaf(page, far)
            self.set_reach(
                page, far, new if leaf[0] == old else leaf[0], -new if leaf[1] == -old else leaf[1]
            )

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def emptied_slot(self, after: cython.int) -> cython.int:
        """Make room in the gap before a slot, by shifting vertices towards the nearest empty one."""
        slot: cython.int = after
        distance: cython.int = 0
        while not (0 <= slot < len(self.occupant) and self.occupant[slot] < 0):
            distance += 1
            slot += distance if distance % 2 == 0 else -distance
        step: cython.int = 1 if slot < after else -1
        before = self.work
        while slot != after - (step > 0):
            self.shift(self.occupant[slot + step], slot)
            slot += step
        self.shift_work += self.work - before
        return slot


def _grouped(count: int, keys: Ints, values: Ints) -> tuple[Ints, Ints]:
    """Return where each key's values begin, and the values in the order of their keys."""
    return offsets(np.bincount(keys, minlength=count).astype(INT)), values[
        sorted_by(keys, identity(len(keys)))
    ]
