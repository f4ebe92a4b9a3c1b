"""The best layout found so far, with what is proved about it."""

import math
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, empty
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._model.bounds import LowerBound

_NO_PAGES = empty(0)


class Book(NamedTuple):
    """An order of a graph's vertices, and the page of each row of its ``edges()``.

    Queues follow from the order, so for them `page` is empty.
    """

    order: Ints
    page: Ints = _NO_PAGES

    @property
    def page_count(self) -> int:
        return int(self.page.max(initial=-1)) + 1

    def restricted(self, graph: SimpleGraph, components: Flags) -> "Book":
        """Return the layout of ``graph.restricted(components)``. Components must stand side by side."""
        chosen = np.repeat(components, graph.component_sizes())
        return Book(
            (np.cumsum(chosen, dtype=INT) - 1)[self.order[chosen]],
            self.page[np.repeat(components, graph.component_edge_counts())],
        )


class Candidate(NamedTuple):
    """A book with the components side by side, the pages that each one uses, and what produced it.

    A layout without room is no use as the start of a walk: all its pages are full.
    """

    book: Book
    counts: Ints
    method: str
    has_room: bool = True


class Best:
    """Keeps each component's best layout. An update is one assignment, so Ctrl-C finds it whole."""

    def __init__(self, graph: SimpleGraph, first: Candidate, lower_bound: LowerBound) -> None:
        self.graph = graph
        self.candidate = first
        self.count = int(first.counts.max(initial=0))  # the pages of the whole layout
        self.first_count = self.count
        self.lower_bound = lower_bound
        self.guarantee: int | None = None

        # What the caller asks for.
        self.goal = 0  # to use fewer pages than this gains nothing
        self.to_beat = math.inf  # a search makes no progress until it uses fewer pages than this
        self.start: Candidate | None = None
        self.root: int | None = None
        self.precedence: Ints | None = None  # rows (left, right) that every order must respect
        self.relaxed: Best | None = None  # the same graph without them, which a search draws starts from
        self.is_upward = False  # every edge must point to its higher end: see `_graph/upward.py`
        self.is_order_fixed = False  # the lower bound then holds for this order only

        # What the race learns about the graph.
        self.embedding: SimpleGraph | None = None  # if the graph is planar
        self.rotations: SimpleGraph | None = None  # the embedding, or else a guess that guides the search
        self.is_narrow = False  # each component has a stacking of small width

    @property
    def book(self) -> Book:
        return self.candidate.book

    @property
    def order(self) -> Ints:
        return self.candidate.book.order

    @property
    def enough(self) -> int:
        """Return the number of pages at which all work stops: the goal, or the lower bound above it."""
        return max(self.goal, self.lower_bound.value)

    @property
    def is_done(self) -> bool:
        return self.count <= self.enough

    def above(self, pages: int | Ints) -> Flags:
        """Tell which components use more than so many pages."""
        return self.candidate.counts > pages

    def precedence_among(self, edges: Ints) -> Ints | None:
        """Return the precedence for a search on these edges, which are those of some whole components."""
        return edges if self.is_upward else self.precedence

    def offer(self, other: Candidate) -> None:
        """Take over the components for which the other layout needs fewer pages."""
        graph, mine = self.graph, self.candidate
        better = other.counts < mine.counts
        if not (gains := np.count_nonzero(better)):
            return
        if gains == len(better):
            self.candidate, self.count = other, int(other.counts.max())
            return
        order, page = mine.book
        order = np.where(np.repeat(better, graph.component_sizes()), other.book.order, order)
        if len(page):
            page = np.where(np.repeat(better, graph.component_edge_counts()), other.book.page, page)
        counts = np.minimum(other.counts, mine.counts)
        count = int(counts.max())
        winner = other if count < self.count else mine
        self.candidate, self.count = winner._replace(book=Book(order, page), counts=counts), count

    def promise(self, guarantee: int | None) -> None:
        """Record a theorem's bound, which the layout must already meet."""
        if guarantee is not None and (self.guarantee is None or guarantee < self.guarantee):
            if self.count > guarantee:
                raise AssertionError(f"{self.count} pages, where {guarantee} are proved: this is a bug")
            self.guarantee = guarantee

    def prove(self, bound: LowerBound) -> None:
        if bound.value > self.lower_bound.value:
            self.lower_bound = bound
