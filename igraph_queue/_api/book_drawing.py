"""`book_drawing`."""

from collections.abc import Hashable, Iterable
from numbers import Integral
from typing import Any, NamedTuple

import igraph as ig
import numpy as np

from igraph_queue._api.arguments import checked_seed
from igraph_queue._api.interrupts import finished, hand_over, interruptible
from igraph_queue._arrays import INT, Ints, inverse, zeros
from igraph_queue._budget import Budget, Progress
from igraph_queue._crossings.best import BestDrawing
from igraph_queue._crossings.bounds import counting_bounds
from igraph_queue._crossings.groups import in_layers, numbered_by_group
from igraph_queue._crossings.pipeline import (
    first_drawing,
    improve_drawing,
    improve_grouped,
    improve_pages,
    offer_start,
)
from igraph_queue._graph.bfs import time_pass
from igraph_queue._graph.edges import check_graph, edge_array, edge_ids
from igraph_queue._graph.readers.groups import numbered, read_groups
from igraph_queue._graph.readers.vertices import VertexLike
from igraph_queue._graph.simple import SimpleGraph, simplify
from igraph_queue._results.book_drawing import MOST_PAGES, BookDrawing, check_together, drawing_of
from igraph_queue._results.spine import SpineLayout, given_order, given_pages
from igraph_queue._results.storage import check_attribute_name
from igraph_queue._stacks.blocks import split_into_blocks

# The step that is under way at the end, such as a contraction, and then the making of the result.
_PASSES_TO_FINISH = 12


@interruptible
def book_drawing(
    graph: ig.Graph,
    pages: int = 1,
    *,
    order: Iterable[VertexLike] | SpineLayout | None = None,
    start: Iterable[VertexLike] | SpineLayout | None = None,
    groups: Any = None,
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
        Any graph. Directions and weights are ignored. Parallel edges share a page, and each counts its own
        crossings. Loops cross nothing, and go on page 0.
    pages : int
        From 1 to a million. If ``stack_layout`` with the same seed fits them, the default call without
        groups has no crossings.
    order : sequence of vertices or layout, optional
        Keep exactly this left-to-right order, and only assign the pages.
    start : sequence of vertices or layout, optional
        An order or a layout to improve on. The result is never worse.
    groups : VertexClustering, str, sequence, mapping or table, optional
        A clustering, the name of a vertex attribute, or a label for each vertex, keyed or not. Each group
        stands together on the spine, and must do so in `order` and `start`.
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
        If arguments are wrong or contradict each other. A call that fails writes nothing.
    KeyboardInterrupt
        On Ctrl-C. Its `layout` is the best drawing so far, or None before the first one.
    """
    check_graph(graph)
    check_attribute_name("order_attr", order_attr)
    check_attribute_name("color_attr", color_attr)
    pages, seed = _checked_pages(pages), checked_seed(seed)
    if order is not None and start is not None:
        raise ValueError("order fixes the order, so it cannot be combined with start")
    with Budget(time_limit, progress) as budget:
        labels = None if groups is None else read_groups(graph, groups)
        argument, given = ("start", start) if order is None else ("order", order)
        vertices = None if given is None else given_order(graph, given, argument)
        if vertices is not None and labels is not None:
            check_together(graph, vertices, labels, argument)
        budget.report("reading the graph")
        ends = edge_array(graph)
        task = _Task(graph, ends, simplify(graph.vcount(), ends), pages, labels, given, vertices)
        compute = _assigned if order is not None else _free if labels is None else _grouped
        time_pass(task.simple, budget)
        drawing = compute(task, seed, budget if time_limit is None else budget.leaving(_PASSES_TO_FINISH))
    return finished(drawing, order_attr, color_attr)


def _checked_pages(pages: Any) -> int:
    if isinstance(pages, bool) or not isinstance(pages, Integral):
        raise TypeError(f"pages must be an int, not {pages!r}")
    if not 1 <= int(pages) <= MOST_PAGES:
        raise ValueError(f"pages must be from 1 to {MOST_PAGES:,}, not {pages}")
    return int(pages)


class _Task(NamedTuple):
    """The checked arguments. `given` is `order` or `start` as it came, and `order` has its vertex ids."""

    graph: ig.Graph
    ends: Ints
    simple: SimpleGraph
    pages: int
    labels: list[Hashable] | None
    given: Any
    order: Ints | None

    def begin(self, simple: SimpleGraph, order: Ints | None) -> tuple[BestDrawing, Ints]:
        """Return a drawing no worse than the given one, and each edge's row in it, or -1 for a loop."""
        row = edge_ids(simple.vertex_id[simple.edges()], self.ends)
        weight = np.bincount(row[row >= 0], minlength=simple.edge_count).astype(INT)
        best = first_drawing(simple, weight, self.pages, order)
        if self.order is not None:
            position = inverse(self.order)
            offer_start(best, self.ends, position, given_pages(self.given, self.ends, position))
        return best, row

    def wrapped(self, order: Ints, row: Ints, best: BestDrawing, lower_bound: int) -> BookDrawing:
        page = np.append(best.book.page, zeros(1))[row]
        drawing = drawing_of(self.graph, inverse(order), page, self.pages, best.count, lower_bound)
        drawing.groups = self.labels
        return drawing


def _assigned(task: _Task, seed: int, budget: Budget) -> BookDrawing:
    order, simple = task.order, task.simple
    assert order is not None
    best, row = task.begin(simple.as_one_component(), inverse(simple.vertex_id)[order])
    for_any_order = int(counting_bounds(simple, task.pages).sum())
    best.prove(for_any_order)

    def result() -> BookDrawing:
        drawing = task.wrapped(order, row, best, for_any_order)
        drawing.order_lower_bound = best.lower_bound
        return drawing

    hand_over(result)
    improve_pages(best, seed, budget)
    return result()


def _free(task: _Task, seed: int, budget: Budget) -> BookDrawing:
    blocks = split_into_blocks(task.simple)
    best, row = task.begin(blocks.graph, None)

    def result() -> BookDrawing:
        return task.wrapped(
            task.simple.vertex_id[blocks.joined(best.book.order)], row, best, best.lower_bound
        )

    hand_over(result)
    improve_drawing(best, blocks, seed, budget)
    return result()


def _grouped(task: _Task, seed: int, budget: Budget) -> BookDrawing:
    """A group can reach into several blocks, so the graph stays whole."""
    whole, groups = numbered_by_group(task.simple, numbered(task.labels or ()))
    best, row = task.begin(whole, in_layers(whole, groups))
    best.groups = groups

    def result() -> BookDrawing:
        return task.wrapped(whole.vertex_id[best.book.order], row, best, best.lower_bound)

    hand_over(result)
    improve_grouped(best, seed, budget)
    return result()
