"""`stack_layout`."""

from collections.abc import Iterable
from functools import partial
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._api.arguments import check_combination, read_graph
from igraph_queue._api.call import Call, hand_over, interruptible
from igraph_queue._api.planar import embed_or_refuse
from igraph_queue._api.start import start_order
from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._budget import Budget, Progress
from igraph_queue._engine.best import Best
from igraph_queue._engine.pipeline import improve
from igraph_queue._graph.bfs import time_pass
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.bags import read_bags
from igraph_queue._graph.readers.vertices import VertexLike
from igraph_queue._model.arcs import crossing_pair
from igraph_queue._model.bounds import LowerBound, stack_density_bound
from igraph_queue._results.spine import SpineLayout, checked_directed, given_order, given_pages
from igraph_queue._results.stack_layout import StackLayout, layout_of_stacks
from igraph_queue._stacks.assign import first_fit
from igraph_queue._stacks.bags import offer_bags
from igraph_queue._stacks.blocks import split_into_blocks
from igraph_queue._stacks.book import best_from, page_of, rate
from igraph_queue._stacks.constructions.yannakakis import PLANAR_GUARANTEE, planar_pages
from igraph_queue._stacks.directed import UPWARD_STACKS, first_upward_stacks
from igraph_queue._stacks.given import (
    first_assignment,
    given_book,
    improve_assignment,
    improve_start,
    offer_start,
)
from igraph_queue._stacks.kind import STACKS, first_stacks

# The optional arguments that each method can honour, and those that go with a fixed order.
_ARGUMENTS = {
    "auto": {"start", "bags", "time_limit", "seed", "max_memory"},
    "exact": {"start", "bags", "time_limit", "seed", "max_memory"},
    "planar": set(),
}
_WITH_ORDER = {"time_limit", "seed"}
_PASSES_TO_FINISH = 40  # to join the blocks, make the main page and check the result


@interruptible
def stack_layout(
    graph: ig.Graph,
    method: str = "auto",
    *,
    directed: bool = False,
    order: Iterable[VertexLike] | SpineLayout | None = None,
    start: Iterable[VertexLike] | SpineLayout | None = None,
    bags: Iterable[Iterable[VertexLike]] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    progress: Progress = None,
    max_memory: int | None = None,
    order_attr: str | None = "stack_order",
    color_attr: str | None = "stack_color",
) -> StackLayout:
    """Put the vertices on a line, and colour the edges so that no two of one colour cross.

    This is also called a book embedding.

    Parameters
    ----------
    graph : igraph.Graph
        Any graph. Parallel edges share a stack, and loops go in stack 0.
    method : {"auto", "planar", "exact"}
        ``"auto"`` races the constructions and improves the best layout by search. ``"planar"`` is
        Yannakakis's construction alone: it takes planar graphs only, and needs at most 4 stacks.
        ``"exact"`` goes on until the layout is proved optimal.
    directed : bool
        Make every edge of a directed acyclic graph point right, with ``"auto"`` or ``"exact"``. This is an
        upward layout, and the bounds then speak of such layouts. By default directions are ignored.
    order : sequence of vertices or layout, optional
        Keep exactly this left-to-right order, and only assign the stacks. To find the fewest is NP-hard:
        they are found if they are 1 or 2, and otherwise `order_lower_bound` tells what is proved.
    start : sequence of vertices or layout, optional
        An order or a layout for ``"auto"`` or ``"exact"`` to improve on. The result is never worse.
        Vertices that it leaves out begin beside their neighbours.
    bags : iterable of sets of vertices, optional
        A tree decomposition, such as the tree that networkx returns. Width w guarantees w + 1 stacks. The
        result is never worse.
    time_limit : float, optional
        Seconds to spend on improving and proving. Without it ``"auto"`` works while it gains, and one
        seed gives one answer, and ``"exact"`` refuses a graph that it cannot decide within its memory budget.
    seed : int
        Seeds the search.
    progress : bool or callable, optional
        True shows a progress bar. A callable gets ``(message, percent)``.
    max_memory : int, optional
        The bytes that a SAT formula may take. The default is 1 GiB.
    order_attr, color_attr : str or None
        The vertex attribute for places and the edge attribute for stacks. None writes nothing.

    Returns
    -------
    StackLayout

    Raises
    ------
    NotPlanarError
        If the method is ``"planar"``, and the graph is not.
    TooLargeError
        If the graph is past the size limit, or ``"exact"`` without a time limit is past `max_memory`.
    ValueError
        If arguments are wrong or contradict each other, or `directed` meets a cycle or an order against an
        edge. A call that fails writes nothing.
    KeyboardInterrupt
        On Ctrl-C. Its `layout` is the best layout so far, or None before the first one.
    """
    call = Call(graph, seed, time_limit, progress, max_memory, order_attr, color_attr)
    seed, directed = call.seed, checked_directed(graph, directed)
    given: dict[str, Any] = {"start": start, "bags": bags}
    given |= {"time_limit": time_limit, "seed": seed or None, "max_memory": max_memory}
    check_combination(method, order, given, _ARGUMENTS, _WITH_ORDER, directed=directed)
    with call.budget as budget:
        if order is not None:
            layout = _assigned(graph, order, directed, seed, budget)
        else:
            layout = _computed(graph, method, directed, start, bags, seed, budget)
    return call.finished(layout)


def _assigned(graph: ig.Graph, given: Any, directed: bool, seed: int, budget: Budget) -> StackLayout:
    order, ends = given_order(graph, given, "order"), edge_array(graph)
    simple = read_graph(graph, ends, directed, order, "order")
    best = first_assignment(simple, inverse(simple.vertex_id)[order])
    bound = stack_density_bound(simple)
    best.prove(bound)
    if (page := _stacks_of(given, ends, inverse(order))) is not None:
        best.offer(rate(best.graph, given_book(best.graph, inverse(order), ends, page), "order"))

    def result() -> StackLayout:
        layout = _wrapped(graph, ends, order, best, "order", bound, directed)
        layout.order_lower_bound = max(best.lower_bound.value, layout.lower_bound)
        return layout

    hand_over(result)
    improve_assignment(best, seed, budget, use_all_time=True)
    return result()


def _computed(
    graph: ig.Graph, method: str, directed: bool, start: Any, bags: Any, seed: int, budget: Budget
) -> StackLayout:
    order = None if start is None else start_order(graph, start, directed)
    budget.report("reading the graph")
    ends = edge_array(graph)
    simple = read_graph(graph, ends, directed, order, "start")
    hints = None if bags is None else partial(offer_bags, read_bags(graph, simple, bags))
    blocks = None if directed else split_into_blocks(simple)  # to join blocks would turn edges round

    def result() -> StackLayout:
        order = simple.vertex_id[best.order if blocks is None else blocks.joined(best.order)]
        return _wrapped(graph, ends, order, best, best.candidate.method, best.lower_bound, directed)

    if blocks is not None and method == "planar":
        embedding = embed_or_refuse(blocks.graph, ends)
        best = best_from(embedding, planar_pages(embedding), "planar")
        best.promise(PLANAR_GUARANTEE)
        return result()
    best = first_upward_stacks(simple) if blocks is None else first_stacks(blocks)
    page = None if order is None else _stacks_of(start, ends, inverse(order))
    if order is not None:
        offer_start(best, inverse(order), ends, page)
    hand_over(result)
    if budget.time_limit is not None:
        time_pass(best.graph, budget)
        budget = budget.leaving(_PASSES_TO_FINISH)
    if order is not None and page is None:
        improve_start(best, seed, budget)
    improve(best, UPWARD_STACKS if directed else STACKS, seed, budget, method == "exact", hints)
    return result()


def _stacks_of(start: Any, ends: Ints, position: Ints) -> Ints | None:
    """Return the pages of a layout, if they are stacks of this graph. Other edges get further ones."""
    if (page := given_pages(start, ends, position)) is None:
        return None
    is_new = page < 0
    page = np.unique(page, return_inverse=True)[1].astype(INT) - INT.type(is_new.any())
    page[is_new] = page.max(initial=-1) + 1 + first_fit(ends[is_new], position)
    return page if crossing_pair(ends, position, page) is None else None


def _wrapped(
    graph: ig.Graph, ends: Ints, order: Ints, best: Best, method: str, bound: LowerBound, directed: bool
) -> StackLayout:
    """`order` has the user's vertices, and `bound` those of `best`."""
    vertex_id, page = best.graph.vertex_id, best.book.page
    stack = page_of(ends, vertex_id[best.graph.edges()], page)
    # Loops alone take a stack too.
    guarantee = None if best.guarantee is None else max(best.guarantee, min(len(ends), 1))
    bound = LowerBound(bound.value, vertex_id[bound.vertices])
    layout = layout_of_stacks(graph, ends, inverse(order), stack, method, guarantee, bound)
    layout.directed = directed
    return layout
