"""A walk: the walker, aimed at one stack fewer each time it succeeds."""

import math
from collections.abc import Iterator

import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._engine.best import Best
from igraph_queue._stacks.book import Book
from igraph_queue._stacks.search.settings import StackSettings
from igraph_queue._stacks.search.walker import StackWalker


class Walk:
    """`book` is the last valid layout, on `count` stacks. `best` tells the rules, and when to stop."""

    def __init__(
        self, edges: Ints, start: Book, best: Best, rng: np.random.Generator, settings: StackSettings
    ) -> None:
        self.edges, self.book, self.count = edges, start, start.page_count
        self.pairs = self.count * len(start.order)
        self._best, self._slice = best, settings.slice
        self._walker: StackWalker | None = None
        if self.count > best.enough and self.pairs <= settings.most_pairs:
            rules = best.precedence_among(edges), best.is_order_fixed
            self._walker = StackWalker(
                edges, *start, self.count - 1, int(rng.integers(2**63)), *rules, settings.moves
            )

    def steps(self, work: int) -> Iterator[None]:
        if (walker := self._walker) is None:
            return
        stop, enough = walker.work + work, self._best.enough
        while walker.work < stop and self.count > enough:
            if walker.walk_until(min(walker.work + self._slice, stop)):
                self.book, self.count = Book(*walker.layout()), self.count - 1
                walker.drop_stack()
            yield

    @property
    def work(self) -> int:
        return 0 if self._walker is None else self._walker.work

    def standing(self) -> tuple[int, float]:
        return self.count, math.inf if self._walker is None else self._walker.loose_count

    def loose_edges(self) -> Ints:
        return self.edges[:0] if self._walker is None else self.edges[self._walker.layout()[1] < 0]
