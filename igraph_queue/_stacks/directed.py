"""Stacks in which every edge points right, on an upward graph. See docs/theory/directed.md."""

from collections.abc import Callable

import numpy as np

from igraph_queue._arrays import Ints, inverse, zeros
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best, Book
from igraph_queue._engine.kind import Opening
from igraph_queue._engine.upward import (
    PASSES_PER_ORDER,
    offer_undirected,
    own_order,
    refute_on_subgraphs,
    solve_small_components,
    topological,
)
from igraph_queue._graph.dfs import depth_first
from igraph_queue._graph.layers import zigzag
from igraph_queue._graph.simple import SimpleGraph, simplify
from igraph_queue._graph.subgraphs import induced
from igraph_queue._graph.upward import layered, longest_path, spanning_forest
from igraph_queue._model.bounds import LowerBound
from igraph_queue._sat.upward import UpwardPageFormula
from igraph_queue._stacks.assign import first_fit
from igraph_queue._stacks.book import best_from, greedy_pages, page_of, rate
from igraph_queue._stacks.constructions.one_stack import one_stack_order
from igraph_queue._stacks.constructions.zigzag import zigzag_pages
from igraph_queue._stacks.given import bound_assignment, first_assignment
from igraph_queue._stacks.kind import STACKS, StackKind


def first_upward_stacks(graph: SimpleGraph) -> Best:
    order = topological(graph, depth_first(graph, _sources(graph))[0])
    best = best_from(graph, greedy_pages(graph, order), "dfs")
    best.is_upward = True
    return best


def _sources(graph: SimpleGraph) -> Ints:
    return graph.first[: graph.component_count]


def _forest_pages(graph: SimpleGraph) -> Book:
    return greedy_pages(graph, topological(graph, spanning_forest(graph, _sources(graph)).beside_parents()))


def _layered_pages(graph: SimpleGraph) -> Book:
    layers, edges = layered(graph, _sources(graph), 1), graph.edges()
    order = zigzag(graph, layers)
    # First fit would mix the edges from odd and from even layers, and can need a stack more for that.
    position, is_late, page = inverse(order), layers.depth[edges[:, 0]] % 2 == 1, zeros(len(edges))
    page[~is_late] = first_fit(edges[~is_late], position)
    page[is_late] = page.max() + 1 + first_fit(edges[is_late], position)
    return min(Book(order, page), greedy_pages(graph, order), key=lambda book: book.page_count)


_CONSTRUCTIONS: dict[str, Callable[[SimpleGraph], Book]] = {
    "layers": _layered_pages,
    "own order": lambda graph: first_assignment(graph, own_order(graph)).book,
    "forest": _forest_pages,
    "zigzag": zigzag_pages,  # which keeps the numbering
}


class _UpwardStackKind(StackKind):
    formula = UpwardPageFormula

    def begin(self, graph: SimpleGraph) -> Opening:
        best = first_upward_stacks(graph)
        return Opening(best, lambda: best.book)

    def race(self, best: Best, seed: int, budget: Budget) -> None:
        graph = best.graph
        _decide_one_stack(best)
        for method, pages in _CONSTRUCTIONS.items():
            if not best.is_done and budget.has_time_for(2 * PASSES_PER_ORDER):
                best.offer(rate(graph, pages(graph), method))
        offer_undirected(best, STACKS, seed, budget)

    def refute_small_counts(self, best: Best, budget: Budget) -> None:
        if not best.is_done and budget.has_time_for(PASSES_PER_ORDER):
            _bound_by_longest_path(best, budget)

    def after_search(self, best: Best, seed: int, budget: Budget) -> None:
        solve_small_components(best, self, budget)
        refute_on_subgraphs(best, self, budget)

    def before_turns(self, best: Best, seed: int, budget: Budget) -> None:
        """Do nothing: the race has tried the graph's own order."""


def _decide_one_stack(best: Best) -> None:
    """Give one stack to each component that fits one, whatever the clock says. The others need two."""
    graph, sizes = best.graph, best.graph.component_sizes()
    if (best.above(1) & (graph.component_edge_counts() <= 2 * sizes - 3)).any():
        best.offer(rate(graph, greedy_pages(graph, one_stack_order(graph)), "blocks"))
    if len(others := np.flatnonzero(best.above(1))):
        best.prove(LowerBound(2, graph.component(int(others[sizes[others].argmin()])).vertex_id))
    else:
        best.promise(1)


def _bound_by_longest_path(best: Best, budget: Budget) -> None:
    """The vertices of a path have only one order. If they are all, only the stacks are left to choose."""
    graph, path = best.graph, longest_path(best.graph)
    part = simplify(len(path), induced(graph, path))
    fixed = first_assignment(part, inverse(part.vertex_id))
    bound_assignment(fixed, budget)
    best.prove(LowerBound(fixed.lower_bound.value, path))
    if len(path) == graph.vertex_count:
        page = page_of(graph.edges(), part.vertex_id[part.edges()], fixed.book.page)
        best.offer(rate(graph, Book(path, page), "path"))
        best.is_order_fixed = True


UPWARD_STACKS = _UpwardStackKind()
