"""The drawing with the fewest crossings so far, with what is proved about their number."""

import math
from typing import Any

import numpy as np

from igraph_queue._arrays import Flags, Ints, identity, inverse
from igraph_queue._crossings.bounds import counting_bounds, lightest_crossings
from igraph_queue._crossings.weights import Counts, Weights
from igraph_queue._engine.best import Book
from igraph_queue._graph.simple import SimpleGraph, sorted_by


class BestDrawing:
    """Keeps each component's best drawing. An update is one assignment, so Ctrl-C finds it whole.

    The rows of ``graph.edges()`` have `weights`, and counts and bounds are in their square units. Components
    stand side by side, and their crossings add up. Under a fixed order or groups, the whole graph is one.
    """

    def __init__(self, graph: SimpleGraph, weights: Weights, pages: int, first: Book) -> None:
        self.graph, self.edges, self.weights, self.pages = graph, graph.edges(), weights, pages
        self.rough = weights.rough()  # what the search goes by
        self.is_upward = (
            False  # every edge must point to its higher end, and the bounds speak of such drawings
        )
        self.is_order_fixed = False  # the bounds then hold for this order only
        self.groups: Ints | None = None  # group g is the vertices groups[g]:groups[g + 1]
        self._lightest = lightest_crossings(graph, weights.whole)
        self.least_crossing = int(weights.whole.min()) ** 2 if graph.edge_count else 0
        self.bounds = counting_bounds(graph, pages) * self._lightest
        self._total_bound = 0  # proved for the sum, without telling in which components
        self._state = self._rated(first)

    @property
    def book(self) -> Book:
        return self._state[0]

    @property
    def counts(self) -> Counts:
        return self._state[1]

    @property
    def count(self) -> int:
        return int(self.counts.sum())

    @property
    def lower_bound(self) -> int:
        return max(int(self.bounds.sum()), self._total_bound)

    @property
    def is_done(self) -> bool:
        return self.count <= self.lower_bound

    def shown(self, count: int) -> Any:
        """Return a count or a bound as the user sees it. Rounding never makes a bound meet the count."""
        value = self.weights.value(count)
        return (
            math.nextafter(value, 0)
            if count < self.count and value == self.weights.value(self.count)
            else value
        )

    def prove(self, count: int) -> None:
        self._total_bound = max(self._total_bound, count)

    def prove_stacks(self, stacks: int) -> None:
        """Take in that the graph needs so many stacks. Each one that is missing costs a crossing."""
        self.prove((stacks - self.pages) * self.least_crossing)

    def prove_crossed(self, components: Flags) -> None:
        self.bounds = np.maximum(self.bounds, components * self._lightest)

    def edges_of(self, components: Flags) -> Flags:
        return np.repeat(components, self.graph.component_edge_counts())

    def vertices_of(self, components: Flags) -> Flags:
        return np.repeat(components, self.graph.component_sizes())

    def offer(self, book: Book) -> None:
        """Take over the components in which the other book has fewer crossings."""
        (order, page), counts = self._rated(book)
        better = counts < self.counts
        order = np.where(self.vertices_of(better), order, self.book.order)
        page = np.where(self.edges_of(better), page, self.book.page)
        self._state = Book(order, page), np.minimum(counts, self.counts)

    def offer_part(self, components: Flags, book: Book) -> None:
        """Offer a book of ``graph.restricted(components)``."""
        order, page = map(np.copy, self.book)
        vertices = identity(len(order))[self.vertices_of(components)]
        order[vertices], page[self.edges_of(components)] = vertices[book.order], book.page
        self.offer(Book(order, page))

    def _rated(self, book: Book) -> tuple[Book, Counts]:
        graph = self.graph
        order = sorted_by(graph.component_of(), book.order)
        before = np.append(0, np.cumsum(self.weights.crossings(self.edges, inverse(order), book.page)))
        return Book(order, book.page), np.diff(before[graph.start[graph.first] // 2]) // 2
