"""The layouts that walks start from. Two go from coarse to fine: one for meshes, and one for networks."""

import math
from collections.abc import Generator
from itertools import pairwise

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, identity, inverse, unset, zeros
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best, Book
from igraph_queue._engine.effort import Effort
from igraph_queue._stacks.assign import first_fit
from igraph_queue._stacks.book import page_of
from igraph_queue._stacks.constructions.curve import curve_pages
from igraph_queue._stacks.crossings import crossing_table
from igraph_queue._stacks.search.coarse import WeightedGraph, weighted
from igraph_queue._stacks.search.cooling import Furnace, levels_of
from igraph_queue._stacks.search.settings import Mover, Origin, Recipe, StackSettings
from igraph_queue._stacks.search.walker import StackWalker
from igraph_queue._stacks.search.walks import Walk

# Yields as a `Run` of the annealer does. There is no book if it would take too much memory.
Steps = Generator[int | None, None, Book | None]

_EDGES_PER_STEP = 4096


class Starts:
    """Lays out `part`, the blocks that are above the lower bound, with about so much work."""

    def __init__(
        self, best: Best, work: int, rng: np.random.Generator, budget: Budget, settings: StackSettings
    ) -> None:
        self.best, self.work, self._rng, self._budget, self.settings = best, work, rng, budget, settings
        self._chosen = best.above(best.enough)
        self.part = best.graph.restricted(self._chosen)
        graph = weighted(self.part)
        self.graph = graph._replace(precedence=best.precedence_among(graph.edges))

    def steps(self, recipe: Recipe) -> Steps:
        best = self.best
        if recipe.origin is Origin.ANNEALED:
            return (yield from self._annealed(recipe.aim))
        if recipe.origin is Origin.WALKED:
            return (yield from self._walked())
        yield None
        if recipe.origin is Origin.CURVE and best.embedding is not None:
            rotations = best.embedding.restricted(self._chosen)
            order, page = curve_pages(rotations, self._rng, self._budget)
            return Book(order, page_of(self.graph.edges, rotations.edges(), page))
        given = best.start if recipe.origin is Origin.GIVEN and best.start else best.candidate
        return given.book.restricted(best.graph, self._chosen) if given.has_room else None

    def walk(self, graph: WeightedGraph, start: Book, mover: Mover) -> Walk:
        return Walk(graph, start, mover, self.best, self._rng, self.settings)

    def _walked(self) -> Steps:
        """Walk on each level before its vertices are split again."""
        levels = yield from levels_of(self.graph, self._rng, self.settings.cooling)
        coarsest, work = levels[-1].graph, self.work
        order = coarsest.allowed(self._rng.permutation(identity(coarsest.vertex_count)))
        book = Book(order, first_fit(coarsest.edges, inverse(order)))
        # A stack too many on a coarse level stays, and is cheapest to drop there. So it gets more per edge.
        shares = [math.isqrt(len(level.graph.edges)) for level in levels[1:]]
        for level, (finer, *_) in pairwise(levels[::-1]):
            yield None
            walk, share = self.walk(level.graph, book, Mover.WALKER), work * shares[-1] // max(sum(shares), 1)
            yield from walk.steps(effort := Effort(share, most=share))
            book, work = level.expanded(walk.book), work - effort.work
            del walk, shares[-1]
            if book.page_count * finer.vertex_count > self.settings.most_pairs:
                return None
            is_loose = self._seated(finer.edges, book, book.page_count).layout()[1] < 0
            book = _on_further_stacks(finer.edges, book, is_loose)
        return book

    def _annealed(self, aim: float) -> Steps:
        """Anneal on too few stacks, which forces a good order. Then fit the crossed edges, worst first."""
        best, graph, settings, edges = self.best, self.graph, self.settings, self.graph.edges
        stacks = min(2 * best.count, settings.most_pairs // graph.vertex_count)
        furnace = Furnace(max(int(aim * best.count), 1), self._rng, settings.cooling)
        if stacks < best.count or not settings.cooling.affords(len(edges), furnace.pages):
            return None
        book = Book(best.order, unset(len(edges)))
        if not best.is_order_fixed:
            annealed, _ = yield from furnace.from_coarse_to_fine(graph, self.work)
            book = annealed if furnace.pages > 1 else book._replace(order=annealed.order)
        yield None
        crossings = crossing_table(edges, inverse(book.order), zeros(len(edges)), graph.weight, 1)[:, 0]
        walker, worst_first = self._seated(edges, book, stacks), np.argsort(-crossings, kind="stable")
        loose = worst_first[walker.layout()[1][worst_first] < 0].astype(INT)
        for begin in range(0, len(loose), _EDGES_PER_STEP):
            before = walker.work
            walker.fit(loose[begin : begin + _EDGES_PER_STEP])
            yield walker.work - before
        book = Book(*walker.layout())
        return _on_further_stacks(edges, book, book.page < 0)

    def _seated(self, edges: Ints, book: Book, stacks: int) -> StackWalker:
        """A new walker keeps each edge on its stack unless it crosses one that is there already."""
        return StackWalker(edges, *book, stacks, 0, None, True, self.settings.moves)


def _on_further_stacks(edges: Ints, book: Book, chosen: Flags) -> Book:
    page = book.page.copy()
    page[chosen] = book.page_count + first_fit(edges[chosen], inverse(book.order))
    return Book(book.order, page)
