"""Stacks for an order that is given: `order=`, `start=`, or the graph's own."""

from igraph_queue._arrays import Ints, empty
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best, Book
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._model.bounds import LowerBound
from igraph_queue._stacks.book import best_from, greedy_pages, ordered_by, page_of, rate, rate_part
from igraph_queue._stacks.fixed import star_pages, twist_size, two_stacks
from igraph_queue._stacks.search.rounds import StackSearch

_ASSIGNMENT_SHARE = 0.25  # of the time, for the stacks of an order that is only a start
_PASSES_FOR_OWN_ORDER = 60  # with the planarity test that decides 2 stacks; it cannot be cut short
_GREEDY_EXCESS = 3  # an order whose greedy stacks are so many times the best is taken for a bad one


def first_assignment(graph: SimpleGraph, order: Ints) -> Best:
    """Return greedy stacks for an order that is to stay. Their lower bound holds for this order only."""
    greedy = greedy_pages(graph, order)
    books = greedy, *star_pages(graph, order, greedy.page_count)
    return _fixed(graph, min(books, key=lambda book: book.page_count))


def _fixed(graph: SimpleGraph, greedy: Book) -> Best:
    best = best_from(graph.as_one_component(), greedy, "order")
    best.is_order_fixed = True
    best.prove(LowerBound(min(best.count, 2), empty(0)))  # first fit opens a stack only at a crossing
    return best


def improve_assignment(best: Best, seed: int, budget: Budget, use_all_time: bool = False) -> None:
    bound_assignment(best, budget)
    search_assignment(best, seed, budget, use_all_time)


def bound_assignment(best: Best, budget: Budget) -> None:
    """Raise the order's lower bound. If 2 stacks are enough, find them, whatever the clock says."""
    if best.is_done:
        return
    graph, order = best.graph, best.order
    twist = twist_size(graph, order, budget)
    best.prove(LowerBound(twist, empty(0)))
    if twist <= 2:
        if (page := two_stacks(graph, order)) is None:
            best.prove(LowerBound(3, empty(0)))
        else:
            best.offer(rate(graph, Book(order, page), "order"))


def search_assignment(best: Best, seed: int, budget: Budget, use_all_time: bool = False) -> None:
    if use_all_time and budget.time_limit is not None:
        StackSearch(best, seed).run(budget.remaining(), budget)
    else:
        StackSearch(best, seed).run_first_round(budget)


def assign_stacks(
    graph: SimpleGraph, order: Ints, stacks: int, budget: Budget, seed: int = 0
) -> tuple[Book, int]:
    """Keep an order, and stop at so many stacks. Return the layout, and a lower bound for this order.

    If 2 stacks are enough, they are found.
    """
    best = first_assignment(graph, order)
    best.goal = stacks
    improve_assignment(best, seed, budget)
    return best.book, best.lower_bound.value


def given_book(graph: SimpleGraph, position: Ints, ends: Ints, page: Ints) -> Book:
    """Translate the places of the user's vertices and the stacks of the user's edges."""
    order = ordered_by(graph, position[graph.vertex_id])
    return Book(order, page_of(graph.vertex_id[graph.edges()], ends, page))


def offer_start(best: Best, position: Ints, ends: Ints, page: Ints | None) -> None:
    """Start from these places of the user's vertices, with these stacks of its edges or else greedy ones."""
    graph = best.graph
    if page is None:
        book = first_assignment(graph, ordered_by(graph, position[graph.vertex_id])).book
    else:
        book = given_book(graph, position, ends, page)
    best.start = rate(graph, book, "start")
    best.offer(best.start)


def improve_start(best: Best, seed: int, budget: Budget) -> None:
    """Greedy stacks can hide that the order of a start is good."""
    assert best.start is not None
    whole = best.graph.standing_for()
    book = _offer_order(best, _fixed(whole, best.start.book), "start", seed, budget)
    best.start = rate(best.graph, book, "start")


def offer_own_order(best: Best, seed: int, budget: Budget) -> None:
    """The race knows only greedy stacks for the graph's own order, and they can hide that it is good."""
    if best.is_done or not budget.has_time_for(_PASSES_FOR_OWN_ORDER):
        return
    part = best.graph.restricted(best.above(best.enough))
    own = first_assignment(part, ordered_by(part, best.graph.vertex_id[part.vertex_id]))
    if own.count < _GREEDY_EXCESS * best.count and twist_size(part, own.order, budget) < best.count:
        _offer_order(best, own, "own order", seed, budget)


def _offer_order(best: Best, fixed: Best, method: str, seed: int, budget: Budget) -> Book:
    """Improve the stacks of an order of some blocks, and offer them, even on Ctrl-C."""
    fixed.goal = best.enough
    try:
        improve_assignment(fixed, seed, budget.share(_ASSIGNMENT_SHARE))
    finally:
        book = fixed.book
        best.offer(rate_part(best, fixed.graph.vertex_id, fixed.graph.edges(), book, method))
    return book
