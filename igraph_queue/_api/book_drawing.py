"""`book_drawing`."""

import reprlib
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import igraph as ig
import numpy as np

from igraph_queue._api.arguments import read_graph
from igraph_queue._api.call import Call, hand_over, interruptible
from igraph_queue._api.start import start_order
from igraph_queue._arrays import Ints, identity, inverse, zeros
from igraph_queue._budget import Budget, Progress
from igraph_queue._crossings.best import BestDrawing
from igraph_queue._crossings.bounds import counting_bounds
from igraph_queue._crossings.cut import cut_open
from igraph_queue._crossings.groups import arcs_between, gathered, numbered_by_group
from igraph_queue._crossings.pipeline import (
    first_drawing,
    improve_drawing,
    improve_grouped,
    improve_pages,
    offer_start,
)
from igraph_queue._crossings.settings import DEFAULT
from igraph_queue._crossings.weights import Weights, weights_of
from igraph_queue._engine.best import Book
from igraph_queue._graph.bfs import time_pass
from igraph_queue._graph.dfs import depth_first
from igraph_queue._graph.edges import edge_array, edge_ids
from igraph_queue._graph.precedence import cycle_among, respecting
from igraph_queue._graph.readers.groups import numbered, read_groups
from igraph_queue._graph.readers.names import describe_edge, is_int
from igraph_queue._graph.readers.vertices import VertexLike
from igraph_queue._graph.readers.weights import read_weights
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._results.book_drawing import (
    MOST_PAGES,
    BookDrawing,
    check_together,
    crossing_count,
    drawing_of,
)
from igraph_queue._results.spine import SpineLayout, checked_directed, given_order, given_pages
from igraph_queue._stacks.blocks import split_into_blocks
from igraph_queue._stacks.search.coarse import weighted

# The step that is under way at the end, such as a contraction, and then the making of the result.
_PASSES_TO_FINISH = 12
_PASSES_PER_DIGIT = 15  # of the weights, each time that crossings are weighed
_PASSES_WITHOUT_GROUPS = 100  # the steps that cannot be cut short in a drawing that serves as a start


@interruptible
def book_drawing(
    graph: ig.Graph,
    pages: int = 1,
    *,
    order: Iterable[VertexLike] | SpineLayout | None = None,
    start: Iterable[VertexLike] | SpineLayout | None = None,
    groups: Any = None,
    directed: bool = False,
    weights: Any = None,
    time_limit: float | None = None,
    seed: int = 0,
    progress: Progress = None,
    order_attr: str | None = "book_order",
    color_attr: str | None = "book_color",
) -> BookDrawing:
    """Put the vertices on a line and the edges on so many pages, with as few crossings as can be found.

    On one page this is an arc diagram, and ``drawing.plot(circular=True)`` has the same crossings round a
    circle. Two pages are the two sides of the line.

    Parameters
    ----------
    graph : igraph.Graph
        Any graph. Parallel edges share a page, and each counts its own crossings. Loops cross nothing, and go
        on page 0.
    pages : int
        From 1 to a million. If ``stack_layout`` with the same seed fits them, the default call without
        groups or weights of 0 has no crossings.
    order : sequence of vertices or layout, optional
        Keep exactly this left-to-right order, and only assign the pages.
    start : sequence of vertices or layout, optional
        An order or a layout to improve on. The result is never worse. Vertices that it leaves out begin
        beside their neighbours.
    groups : VertexClustering, str, sequence, mapping or table, optional
        A clustering, the name of a vertex attribute, or a label for each vertex, keyed or not. Each group
        stands together on the spine, and must do so in `order` and `start`.
    directed : bool
        Whether every edge must point right, also in `order` and `start`. The graph must be directed, and have
        no cycle but loops. The bounds then speak of such drawings. Otherwise directions are ignored.
    weights : str, sequence, mapping or table, optional
        The name of an edge attribute, or a finite number from 0 up for each edge, keyed or not. A crossing
        then counts as the product of its two weights, in `weighted_crossings` and in the bounds. Unless
        `directed`, edges of weight 0 are ignored, and go on page 0.
    time_limit : float, optional
        Seconds to spend on improving. Without it the call does a fixed amount of work, so one seed gives one
        answer.
    seed : int
        Seeds the search.
    progress : bool or callable, optional
        True shows a progress bar. A callable gets ``(message, percent)``.
    order_attr, color_attr : str or None
        The vertex attribute for places and the edge attribute for pages. None writes nothing.

    Returns
    -------
    BookDrawing

    Raises
    ------
    TooLargeError
        If the graph is past the size limit.
    ValueError
        If arguments are wrong or contradict each other, or no order allows `directed`. A call that fails
        writes nothing.
    KeyboardInterrupt
        On Ctrl-C. Its `layout` is the best drawing so far, or None before the first one.
    """
    call = Call(graph, seed, time_limit, progress, None, order_attr, color_attr)
    pages, seed, directed = _checked_pages(pages), call.seed, checked_directed(graph, directed)
    if order is not None and start is not None:
        raise ValueError("order fixes the order, so it cannot be combined with start")
    with call.budget as budget:
        labels = None if groups is None else read_groups(graph, groups)
        numbers = None if weights is None else read_weights(graph, weights)
        argument, given = ("start", start) if order is None else ("order", order)
        vertices = None if order is None else given_order(graph, order, "order")
        if start is not None:
            vertices = start_order(graph, start, directed, numbered(labels) if labels else None)
        if vertices is not None and labels is not None:
            check_together(graph, vertices, labels, argument)
        budget.report("reading the graph")
        ends = edge_array(graph)
        exact = weights_of(numbers, len(ends))
        # Weightless edges would only mislead the search, unless their directions count.
        simple = read_graph(graph, ends if directed else ends[exact.whole > 0], directed, vertices, argument)
        task = _Task(graph, ends, simple, pages, directed, numbers, exact, labels, given, vertices)
        compute = _computed if order is None else _assigned
        time_pass(task.simple, budget)
        passes = _PASSES_TO_FINISH + (0 if numbers is None else _PASSES_PER_DIGIT * len(exact.digits()))
        drawing = compute(task, seed, budget if time_limit is None else budget.leaving(passes))
    return call.finished(drawing)


def _checked_pages(pages: Any) -> int:
    if not is_int(pages):
        raise TypeError(f"pages must be an int, not {pages!r}")
    if not 1 <= int(pages) <= MOST_PAGES:
        raise ValueError(f"pages must be from 1 to {MOST_PAGES:,}, not {pages}")
    return int(pages)


def _ranked(graph: ig.Graph, ends: Ints, labels: list[Hashable], directed: bool) -> Ints:
    """Number the groups. If `directed`, no edge points to a lower one."""
    group = numbered(labels)
    if not directed:
        return group
    count, arcs = int(group.max(initial=-1)) + 1, arcs_between(group, ends)
    order = respecting(identity(count), arcs)
    if len(order) == count:
        return inverse(order)[group]
    cycle = cycle_among(count, arcs, order)
    first_member = np.unique(group, return_index=True)[1]
    edge = np.flatnonzero((group[ends] == (cycle[-1], cycle[0])).all(axis=1))[0]
    raise ValueError(
        "directed=True: no order keeps each group together and has every edge point right. Edges lead from "
        f"each of the groups {reprlib.repr([labels[vertex] for vertex in first_member[cycle]])} to the next, "
        f"and {describe_edge(graph, edge)} leads from the last back to the first"
    )


class _Task(NamedTuple):
    """The checked arguments. `given` is `order` or `start` as it came, and `order` has its vertex ids."""

    graph: ig.Graph
    ends: Ints
    simple: SimpleGraph
    pages: int
    directed: bool
    numbers: list[float] | None
    weights: Weights
    labels: list[Hashable] | None
    given: Any
    order: Ints | None

    def begin(self, simple: SimpleGraph, order: Ints) -> tuple[BestDrawing, Ints]:
        """Return a drawing no worse than the given one, and each edge's row in it, or -1 if it has none."""
        row = edge_ids(simple.vertex_id[simple.edges()], self.ends)
        best = first_drawing(simple, self.weights.merged(row, simple.edge_count), self.pages, order)
        best.is_upward = self.directed
        if self.order is not None:
            position = inverse(self.order)
            offer_start(best, self.ends, self.weights, position, given_pages(self.given, self.ends, position))
        return best, row

    def wrapped(self, order: Ints, row: Ints, best: BestDrawing, lower_bound: int) -> BookDrawing:
        position, page = inverse(order), np.append(best.book.page, zeros(1))[row]
        count = best.count if self.numbers is None else crossing_count(self.ends, position, page)
        drawing = drawing_of(self.graph, position, page, self.pages, count, best.shown(lower_bound))
        drawing.directed, drawing.groups, drawing.weights = self.directed, self.labels, self.numbers
        drawing.weighted_crossings = best.shown(best.count)
        return drawing


class _Job(NamedTuple):
    """`order` returns the user's vertices as they stand in `best`, and `row` is that of `_Task.begin`."""

    best: BestDrawing
    row: Ints
    order: Callable[[], Ints]
    improve: Callable[..., None]


def _assigned(task: _Task, seed: int, budget: Budget) -> BookDrawing:
    order, simple = task.order, task.simple
    assert order is not None
    best, row = task.begin(simple.as_one_component(), inverse(simple.vertex_id)[order])
    for_any_order = int(counting_bounds(simple, task.pages).sum()) * best.least_crossing
    best.prove(for_any_order)

    def result() -> BookDrawing:
        drawing = task.wrapped(order, row, best, for_any_order)
        drawing.order_lower_bound = best.shown(best.lower_bound)
        return drawing

    hand_over(result)
    improve_pages(best, seed, budget)
    return result()


def _computed(task: _Task, seed: int, budget: Budget) -> BookDrawing:
    group = None if task.labels is None else _ranked(task.graph, task.ends, task.labels, task.directed)
    job = _free(task) if group is None else _grouped(task, group)

    def result() -> BookDrawing:
        order = job.order()
        if not task.directed and len(order):
            stretches = task.simple if group is None else job.best.graph
            order = cut_open(order, task.ends[job.row >= 0], stretches.first, group)
        return task.wrapped(order, job.row, job.best, job.best.lower_bound)

    hand_over(result)
    job.improve(seed, budget)
    return result()


def _free(task: _Task) -> _Job:
    simple, blocks = task.simple, split_into_blocks(task.simple)
    if task.directed:  # to join blocks would turn edges round
        best, row = task.begin(simple, identity(simple.vertex_count))
    else:
        best, row = task.begin(blocks.graph, depth_first(blocks.graph, blocks.graph.first[:-1])[0])

    def order() -> Ints:
        return simple.vertex_id[best.book.order if task.directed else blocks.joined(best.book.order)]

    return _Job(best, row, order, partial(improve_drawing, best, blocks))


def _grouped(task: _Task, group: Ints) -> _Job:
    """A group can reach into several blocks, so the graph stays whole. The first order is its own."""
    whole, first = numbered_by_group(task.simple, group)
    vertex = inverse(whole.vertex_id)
    grouped = weighted(whole, precedence=whole.edges() if task.directed else None)._replace(first=first)
    best, row = task.begin(whole, gathered(vertex, grouped))
    best.groups = first

    def improve(seed: int, budget: Budget) -> None:
        starts = []
        if not best.is_done and budget.has_time_for(_PASSES_WITHOUT_GROUPS):
            free, share = _free(task._replace(order=None)), DEFAULT.free_share
            free.improve(seed, budget.share(share), replace(DEFAULT, work_share=share))
            best.prove(free.best.lower_bound)
            page = zeros(whole.edge_count + 1)  # the last is that of the edges without a row
            page[row] = np.append(free.best.book.page, zeros(1))[free.row]
            starts.append(Book(gathered(vertex[free.order()], grouped), page[:-1]))
        improve_grouped(best, grouped, starts, seed, budget)

    return _Job(best, row, lambda: whole.vertex_id[best.book.order], improve)
