"""A walk: a kernel that is aimed at one stack fewer each time it succeeds."""

import math
from collections.abc import Iterator

import numpy as np

from igraph_queue._arrays import Ints, inverse
from igraph_queue._engine.best import Best, Book
from igraph_queue._engine.effort import Effort
from igraph_queue._stacks.assign import fullest
from igraph_queue._stacks.crossings import greedily_repaged
from igraph_queue._stacks.search.coarse import WeightedGraph
from igraph_queue._stacks.search.cooling import Furnace
from igraph_queue._stacks.search.settings import Mover, StackSettings
from igraph_queue._stacks.search.walker import StackWalker

_WORK_PER_ENTRY = 20  # to fill the annealer's table of edges and pages


class _Press:
    """The annealer, kept cold while crossed edges grow heavier. An edge counts as loose if it is crossed."""

    def __init__(self, graph: WeightedGraph, book: Book, furnace: Furnace) -> None:
        self._graph, self._furnace, self.work = graph, furnace, 0
        self._begin(book)

    def _begin(self, book: Book) -> None:
        graph, stacks = self._graph, self._furnace.pages
        page = fullest(book.page, stacks)
        page = greedily_repaged(graph.edges, inverse(book.order), page, graph.weight, stacks)
        self._annealer = self._furnace.annealer(graph, Book(book.order, page))
        self.work += _WORK_PER_ENTRY * stacks * len(page)

    @property
    def loose_count(self) -> int:
        return int(np.count_nonzero(self._annealer.crossings()))

    def layout(self) -> tuple[Ints, Ints]:
        order, page = self._annealer.layout()
        return order, np.where(self._annealer.crossings() > 0, -1, page)

    def drop_stack(self) -> None:
        book, self._furnace = Book(*self.layout()), self._furnace._replace(pages=self._furnace.pages - 1)
        del self._annealer
        self._begin(book)

    def walk_until(self, work: int) -> None:
        annealer, settings, before = self._annealer, self._furnace.settings, self._annealer.work
        reach = 0 if self._furnace.is_order_fixed else settings.press_reach
        annealer.anneal_until(before + work - self.work, 0, settings.press_heat, reach, True)
        self.work += annealer.work - before


class Walk:
    """`book` is the last valid layout, on `count` stacks. `best` tells the rules, and when to stop."""

    def __init__(
        self,
        graph: WeightedGraph,
        start: Book,
        mover: Mover,
        best: Best,
        rng: np.random.Generator,
        settings: StackSettings,
    ) -> None:
        self.edges, self.book, self.count = graph.edges, start, start.page_count
        self.loose_count = math.inf  # at its last gain, on one stack fewer
        self._best, self._settings = best, settings
        self._kernel: StackWalker | _Press | None = None
        if self.count <= best.enough or self.count * len(start.order) > settings.most_pairs:
            return
        stacks, seed = self.count - 1, int(rng.integers(2**63))
        if mover is Mover.WALKER:
            rules = graph.precedence, best.is_order_fixed
            self._kernel = StackWalker(graph.edges, *start, stacks, seed, *rules, settings.moves)
        elif settings.cooling.affords(len(graph.edges), stacks):
            furnace = Furnace(stacks, rng, settings.cooling, is_order_fixed=best.is_order_fixed)
            self._kernel = _Press(graph, start, furnace)

    def steps(self, effort: Effort) -> Iterator[int]:
        """Walk for as long as the effort allows, and yield the work of each step."""
        if (kernel := self._kernel) is None:
            return
        settings = self._settings
        while effort.goes_on and self.count > self._best.enough:
            before = kernel.work
            kernel.walk_until(before + settings.step(effort.work, len(self.edges)))
            has_gained = (loose := kernel.loose_count) <= settings.loose_share * self.loose_count
            if has_gained:
                self.loose_count = loose or math.inf
            if loose == 0:
                self.book, self.count = Book(*kernel.layout()), self.count - 1
                if self.count > self._best.enough:
                    kernel.drop_stack()
            effort.spend(kernel.work - before, has_gained)
            yield kernel.work - before

    def loose_edges(self) -> Ints:
        return self.edges[:0] if self._kernel is None else self.edges[self._kernel.layout()[1] < 0]
