"""Stacks as a kind of layout: their side of each step of `_engine/pipeline.py`."""

from collections.abc import Iterator

import numpy as np

from igraph_queue._arrays import Ints, distinct, inverse, zeros
from igraph_queue._budget import Budget
from igraph_queue._engine.aside.reductions import Reduction, Stars
from igraph_queue._engine.best import Best, Book, Candidate
from igraph_queue._engine.kind import LayoutKind, Opening, Search
from igraph_queue._engine.provers import refute_near
from igraph_queue._graph.dfs import depth_first
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import SimpleGraph, sorted_by
from igraph_queue._model.bounds import stacks_for
from igraph_queue._sat.attempt import Steps, solve
from igraph_queue._sat.formula import PageFormula
from igraph_queue._stacks.assign import first_fit
from igraph_queue._stacks.blocks import Blocks, split_into_blocks
from igraph_queue._stacks.book import best_from, greedy_pages, page_of, rate, rate_part
from igraph_queue._stacks.given import offer_own_order
from igraph_queue._stacks.race import race
from igraph_queue._stacks.search.rounds import StackSearch
from igraph_queue._stacks.search.settings import DEFAULT

_CENTRES = 4  # of the subgraphs on which the default call tries to refute 2 stacks


def first_stacks(blocks: Blocks) -> Best:
    """Return a layout that costs no more than a depth-first search."""
    graph = blocks.graph
    return best_from(graph, greedy_pages(graph, depth_first(graph, graph.first[:-1])[0]), "dfs")


class StackKind(LayoutKind):
    plural = "stacks"
    settings = DEFAULT
    formula = PageFormula

    def begin(self, graph: SimpleGraph) -> Opening:
        blocks = split_into_blocks(graph)
        best = first_stacks(blocks)

        def joined() -> Book:
            order, page = best.book
            block_edges = blocks.original[best.graph.edges()]
            return Book(blocks.joined(order), page_of(graph.edges(), block_edges, page))

        return Opening(best, joined)

    def race(self, best: Best, seed: int, budget: Budget) -> None:
        race(best, seed, budget)

    def pages_for(self, vertex_count: int, edge_count: int) -> int:
        return stacks_for(vertex_count, edge_count)

    def edges_per_vertex(self, pages: int) -> int:
        return pages + 1

    def refute_small_counts(self, best: Best, budget: Budget) -> None:
        if best.enough == 2 < best.count and best.goal != 1:  # a goal of 1 is already refuted
            # Where the curve has missed a vertex, a small subgraph often needs a third stack.
            suspects = best.graph.edges()[best.book.page == best.count - 1].ravel()
            refute_near(best, self, distinct(suspects[:: 1 + len(suspects) // _CENTRES]).tolist(), budget)

    def put_back(self, reduction: Reduction, rest: Book, rest_edges: Ints) -> Iterator[Candidate]:
        assert isinstance(reduction, Stars)
        graph, edges = reduction.graph, reduction.graph.edges()
        order = sorted_by(graph.component_of(), np.append(rest.order, reduction.vertices))
        page = page_of(edges, rest_edges, rest.page + 1) - 1
        missing = np.flatnonzero(page < 0)
        first_free = rate(graph, Book(order, page), "").counts[graph.component_at(edges[missing, 0])]
        own_page = zeros(graph.vertex_count)
        own_page[reduction.centres] = reduction.numbers
        by_centre = own_page[edges[missing]].max(axis=1)
        # Single edges often share a stack, so they first try the first one that takes them.
        by_fit = [first_fit(edges[missing], inverse(order))] if len(reduction.edges) else []
        for new_page in (*by_fit, by_centre):
            page[missing] = first_free + new_page
            yield rate(graph, Book(order, page.copy()), "set aside")

    def held_back(self, graph: SimpleGraph, layout: Book, precedence: Ints) -> Iterator[Candidate]:
        """Turn or mirror the spine to put most pairs in order, which keeps the stacks. Then mend the rest."""
        order, page = layout
        left, right = inverse(order)[precedence].T
        # To begin at place p moves the places before p to the end, and so reverses the pairs over that gap.
        change = np.bincount(left, minlength=len(order)) - np.bincount(right, minlength=len(order))
        wrong = np.count_nonzero(left > right) + np.cumsum(change) - change
        if wrong.min() <= len(precedence) - wrong.max():
            order = np.roll(order, -wrong.argmin())
        else:
            order = np.roll(order, -wrong.argmax())[::-1].copy()
        mended = respecting(order, precedence)
        book = Book(order, page) if np.array_equal(mended, order) else greedy_pages(graph, mended)
        yield rate(graph, book, "held back")

    def search(self, best: Best, seed: int) -> Search:
        return StackSearch(best, seed, self.settings)

    def after_search(self, best: Best, seed: int, budget: Budget) -> None:
        offer_own_order(best, seed, budget)  # by now a twist rules most orders out

    def before_turns(self, best: Best, seed: int, budget: Budget) -> None:
        offer_own_order(best, seed, budget)

    def decide(
        self, edges: Ints, hint: Ints, pages: int, budget: Budget, conflicts: float
    ) -> Steps[Book | None]:
        greedy = Book(hint, first_fit(edges, inverse(hint)))
        if greedy.page_count <= pages:
            return greedy
        formula = self.formula(edges, hint, pages, 0)
        solution = yield from solve(formula, budget, conflicts)
        return None if solution is None else Book(solution.order, formula.read_pages(solution.model))

    def candidate(self, best: Best, vertices: Ints, edges: Ints, layout: Book, method: str) -> Candidate:
        return rate_part(best, vertices, edges, layout, method)


STACKS = StackKind()
