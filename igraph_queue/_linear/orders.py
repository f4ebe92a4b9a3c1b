"""The orders that the methods for stacks and for queues find, with as many of either as the pages hold."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._budget import Budget
from igraph_queue._engine.pipeline import decide_exactly, search_for
from igraph_queue._graph.simple import simplify
from igraph_queue._linear.drafts import Draft, fitted, queue_room, stack_room
from igraph_queue._linear.reduced import Reduced
from igraph_queue._queues.assign import assign_queues
from igraph_queue._queues.kind import QUEUES, first_order
from igraph_queue._stacks.given import assign_stacks
from igraph_queue._stacks.kind import STACKS

_STAR_PASSES = 15  # over the graph, for one more start


class Start(NamedTuple):
    """An order, with the stack of each edge if a method for stacks made it.

    No layout has fewer than `lower_bound` pages, if all are of that method's kind.
    """

    order: Ints
    stack: Ints | None = None
    lower_bound: int = 0


Method = Callable[[Budget], Start | None]  # None if there is no time for it
# What a method for stacks or for queues has found for a number of pages, with all the time that it wanted.
KnownStarts = dict[tuple[object, int], Start]


def default_methods(reduced: Reduced, seed: int, known: KnownStarts) -> Iterator[Method]:
    """Yield the work of the default calls. Each stops at as many stacks or queues as the pages hold."""

    def once(find: Callable[[Reduced, int, int, Budget], Start], goal: int, budget: Budget) -> Start:
        start = known.get((find, goal)) or find(reduced, goal, seed, budget)
        if not budget.expired:
            known[find, goal] = start
        return start

    stacks, queues, layered = stack_room(reduced.pages), queue_room(reduced.pages), reduced.layered
    on_stacks: list[Method] = [partial(once, for_stacks, stacks)]
    if layered is not None:
        on_stacks.insert(0, partial(_stacks_on, reduced, layered.zigzag, stacks, seed))
    # Two stacks hold most planar graphs. A single one does more for the edges that the queues leave over.
    if stacks > 1:
        yield from on_stacks
    if queues and layered is not None:
        yield lambda _: Start(layered.straight)
    elif queues and stacks and reduced.order is None and reduced.precedence is None:
        yield lambda _: Start(first_order(reduced.graph).order)
        yield partial(_with_stars_on_stacks, reduced)
    if stacks == 1:
        yield from on_stacks
    if queues or not stacks:
        yield partial(once, for_queues, queues)


def exact_draft(reduced: Reduced, use_stacks: bool, budget: Budget, seed: int) -> Draft | None:
    """Ask the exact method for stacks, or the one for queues. It ignores the order and the precedence."""
    stacks, queues = (stack_room(reduced.pages), 0) if use_stacks else (0, queue_room(reduced.pages))
    found = decide_exactly(reduced.graph, STACKS if use_stacks else QUEUES, stacks + queues, seed, budget)
    return None if found is None else fitted(reduced.edges, found.order, found.page, stacks, queues)


def _with_stars_on_stacks(reduced: Reduced, budget: Budget) -> Start | None:
    """Give each stack the edges at one of the busiest vertices. Go breadth-first from the next busiest."""
    graph, edges = reduced.graph, reduced.edges
    stars = stack_room(reduced.pages, queue_room(reduced.pages))
    if not 0 < stars < graph.vertex_count or not budget.has_time_for(_STAR_PASSES):
        return None
    by_degree = np.argsort(-graph.degrees(), kind="stable").astype(INT)
    stack = inverse(by_degree)[edges].min(axis=1)  # the edges at a vertex never cross
    rest = simplify(graph.vertex_count, edges[stack >= stars])
    root = int(inverse(rest.vertex_id)[by_degree[stars]])
    return Start(rest.vertex_id[first_order(rest, root=root).order], stack)


def _stacks_on(reduced: Reduced, order: Ints, stacks: int, seed: int, budget: Budget) -> Start:
    return Start(*assign_stacks(reduced.graph, order, stacks, budget, seed)[0])


def for_stacks(reduced: Reduced, stacks: int, seed: int, budget: Budget) -> Start:
    if reduced.order is not None:
        book, bound = assign_stacks(reduced.graph, reduced.order, stacks, budget, seed)
        return Start(*book, bound)
    layout, bound = search_for(reduced.graph, STACKS, stacks, seed, budget, reduced.precedence)
    return Start(*layout, bound)


def for_queues(reduced: Reduced, queues: int, seed: int, budget: Budget) -> Start:
    if (order := reduced.order) is not None:
        bound = assign_queues(reduced.edges, inverse(order)).queue.max(initial=-1) + 1
    else:
        (order, _), bound = search_for(reduced.graph, QUEUES, queues, seed, budget, reduced.precedence)
    return Start(order, None, bound)
