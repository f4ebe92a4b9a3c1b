"""The orders that the methods for stacks and for queues find, with as many of either as the pages hold."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from igraph_queue._arrays import INT, inverse
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Book
from igraph_queue._engine.pipeline import decide_exactly, search_for
from igraph_queue._graph.simple import simplify
from igraph_queue._linear.drafts import Draft, fitted, queue_room, stack_room
from igraph_queue._linear.reduced import Reduced
from igraph_queue._queues.assign import assign_queues
from igraph_queue._queues.kind import first_order
from igraph_queue._stacks.given import assign_stacks

_STAR_PASSES = 15  # over the graph, for one more start

# Returns a layout, and a bound for pages of its own kind. It may return None if there is no time for it.
Method = Callable[[Budget], tuple[Book, int] | None]


def default_methods(reduced: Reduced, seed: int) -> Iterator[Method]:
    """Yield the work of the default calls. Each stops at as many stacks or queues as the pages hold."""
    stacks, queues = stack_room(reduced.pages), queue_room(reduced.pages)
    # Two stacks hold most planar graphs. A single one does more for the edges that the queues leave over.
    if stacks > 1:
        yield partial(for_stacks, reduced, stacks, seed)
    if queues and stacks and reduced.order is None and reduced.precedence is None:
        yield lambda _: (Book(first_order(reduced.graph).order), 0)
        yield partial(_with_stars_on_stacks, reduced)
    if stacks == 1:
        yield partial(for_stacks, reduced, stacks, seed)
    if queues or not stacks:
        yield partial(for_queues, reduced, queues, seed)


def exact_draft(reduced: Reduced, budget: Budget, seed: int) -> Draft | None:
    """Ask the exact method for stacks, or the one for queues, about a plain question."""
    pages = reduced.pages
    found = decide_exactly(reduced.graph, reduced.kind(pages.stacks > 0), pages.total, seed, budget)
    return None if found is None else fitted(reduced.edges, found, pages.stacks, pages.queues)


def _with_stars_on_stacks(reduced: Reduced, budget: Budget) -> tuple[Book, int] | None:
    """Give each stack the edges at one of the busiest vertices. Go breadth-first from the next busiest."""
    graph, edges = reduced.graph, reduced.edges
    stars = stack_room(reduced.pages, queue_room(reduced.pages))
    if not 0 < stars < graph.vertex_count or not budget.has_time_for(_STAR_PASSES):
        return None
    by_degree = np.argsort(-graph.degrees(), kind="stable").astype(INT)
    stack = inverse(by_degree)[edges].min(axis=1)  # the edges at a vertex never cross
    rest = simplify(graph.vertex_count, edges[stack >= stars])
    root = int(inverse(rest.vertex_id)[by_degree[stars]])
    return Book(rest.vertex_id[first_order(rest, root=root).order], stack), 0


def for_stacks(reduced: Reduced, stacks: int, seed: int, budget: Budget) -> tuple[Book, int]:
    if reduced.order is not None:
        return assign_stacks(reduced.graph, reduced.order, stacks, budget, seed)
    return search_for(reduced.graph, reduced.kind(True), stacks, seed, budget, reduced.further_precedence)


def for_queues(reduced: Reduced, queues: int, seed: int, budget: Budget) -> tuple[Book, int]:
    if (order := reduced.order) is not None:
        return Book(order), len(assign_queues(reduced.edges, inverse(order)).rainbow)
    return search_for(reduced.graph, reduced.kind(False), queues, seed, budget, reduced.further_precedence)
