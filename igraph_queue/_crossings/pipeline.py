"""From a first drawing to the best one: try to avoid all crossings, choose pages, and anneal."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, count

import numpy as np

from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._budget import Budget
from igraph_queue._crossings.best import BestDrawing
from igraph_queue._crossings.bounds import counting_bounds, have_one_order
from igraph_queue._crossings.groups import in_layers
from igraph_queue._crossings.settings import DEFAULT, Settings
from igraph_queue._crossings.weights import Weights, in_short
from igraph_queue._engine.best import Best, Book
from igraph_queue._engine.pipeline import construct_and_bound, improve
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._stacks.blocks import Blocks
from igraph_queue._stacks.book import greedy_pages, ordered_by, page_of
from igraph_queue._stacks.crossings import greedily_repaged
from igraph_queue._stacks.directed import UPWARD_STACKS, first_upward_stacks
from igraph_queue._stacks.given import bound_assignment, first_assignment, search_assignment
from igraph_queue._stacks.kind import STACKS, first_stacks
from igraph_queue._stacks.search.coarse import WeightedGraph, weighted
from igraph_queue._stacks.search.cooling import Furnace


def first_drawing(graph: SimpleGraph, weights: Weights, pages: int, order: Ints) -> BestDrawing:
    """Deal greedy stacks for this order out to the pages."""
    return BestDrawing(graph, weights, pages, _folded(greedy_pages(graph, order), pages))


def offer_start(best: BestDrawing, ends: Ints, weights: Weights, position: Ints, page: Ints | None) -> None:
    """Offer these places of the user's vertices, with these pages of the user's edges if there are any."""
    graph, order = best.graph, ordered_by(best.graph, position[best.graph.vertex_id])
    best.offer(_folded(greedy_pages(graph, order), best.pages))
    if page is None:
        return
    pairs = graph.vertex_id[best.edges]
    best.offer(_folded(Book(order, page_of(pairs, ends, page)), best.pages))
    if DEFAULT.cooling.affords(max(len(ends), len(position)), best.pages):  # this unites parallel edges
        page = greedily_repaged(ends, position, page, weights.rough(), best.pages)
        best.offer(Book(order, page_of(pairs, ends, page)))


def _folded(stacks: Book, pages: int) -> Book:
    return Book(stacks.order, stacks.page % pages)


def improve_drawing(
    best: BestDrawing, blocks: Blocks, seed: int, budget: Budget, settings: Settings = DEFAULT
) -> None:
    """Improve the order and the pages of each block, or if the drawing is upward of each component.

    `best` is whole whenever Ctrl-C ends this.
    """
    if best.is_upward:
        best.prove(int(counting_bounds(blocks.graph, best.pages).sum()) * best.least_crossing)
        if best.pages == 1:
            best.bounds = np.where(have_one_order(best.graph), best.counts, best.bounds)
    if best.is_done:
        return
    stacks = _stack_layout(best, blocks, seed, budget.share(settings.stack_share))
    best.prove_stacks(stacks.lower_bound.value)
    if best.pages == 1:
        best.prove_crossed(stacks.above(1))  # the race gives one stack to every component that fits one
    _search(best, [stacks.book], seed, budget, settings)


def improve_grouped(
    best: BestDrawing, grouped: WeightedGraph, starts: list[Book], seed: int, budget: Budget
) -> None:
    """Improve the order and the pages from these starts and from layers, and keep each group together."""
    if not (best.is_done or budget.expired):
        layered = in_layers(best.graph, grouped, DEFAULT.sweeps(len(best.edges)), budget)
        _search(best, chain(starts, map(partial(greedy_pages, best.graph), layered)), seed, budget, DEFAULT)


def improve_pages(best: BestDrawing, seed: int, budget: Budget, settings: Settings = DEFAULT) -> None:
    """Improve the pages, and keep the order."""
    best.is_order_fixed = True
    if best.pages == 1:
        best.bounds = best.counts  # there is nothing to choose
    if best.is_done:
        return
    stacks, share = first_assignment(best.graph, best.book.order), budget.share(settings.stack_share)
    stacks.goal = best.pages
    bound_assignment(stacks, share)
    best.prove_stacks(stacks.lower_bound.value)
    if stacks.lower_bound.value <= best.pages:
        search_assignment(stacks, seed, share)
    _search(best, [stacks.book], seed, budget, settings)


def _stack_layout(best: BestDrawing, blocks: Blocks, seed: int, budget: Budget) -> Best:
    """Return a layout that fits the pages if that of `stack_layout` does."""
    kind = UPWARD_STACKS if best.is_upward else STACKS
    begin = partial(first_upward_stacks, best.graph) if best.is_upward else partial(first_stacks, blocks)
    stacks = begin()
    stacks.goal = best.pages
    construct_and_bound(stacks, kind, seed, budget)
    if stacks.lower_bound.value <= best.pages < stacks.count and not budget.expired:
        # A goal changes the course of the search. Without one, this is the very work of `stack_layout`.
        stacks = begin()
        stacks.goal = 0 if budget.time_limit is None else best.pages
        improve(stacks, kind, seed, budget)
    return stacks


def _search(best: BestDrawing, starts: Iterable[Book], seed: int, budget: Budget, settings: Settings) -> None:
    for done in _steps(best, starts, np.random.default_rng([seed, 2]), settings):
        if best.is_done or budget.expired or (done >= settings.work_share and budget.time_limit is None):
            return
        budget.report(f"searching: {in_short(best.shown(best.count))} crossings", done)


def _steps(
    best: BestDrawing, starts: Iterable[Book], rng: np.random.Generator, settings: Settings
) -> Iterator[float]:
    """Yield the share of the default call's work that is done, after each short step."""
    is_affordable = settings.cooling.affords(max(len(best.edges), best.graph.vertex_count), best.pages)
    for start in starts:
        best.offer(_folded(start, best.pages))
        yield 0
        position = inverse(start.order)
        for page in (_by_slope(best, position), start.page) if best.pages > 1 else ():
            if is_affordable:
                page = greedily_repaged(best.edges, position, page, best.rough, best.pages)
                yield 0
            best.offer(_folded(Book(start.order, page), best.pages))
            yield 0
    if is_affordable:
        yield from _runs(best, rng, settings)


def _by_slope(best: BestDrawing, position: Ints) -> Ints:
    """Put a block's vertices on a circle, and edges of like slope on one page. That suits dense blocks."""
    graph = best.graph
    sizes = np.repeat(graph.component_sizes(), graph.component_edge_counts())
    return (position[best.edges].sum(axis=1, dtype=np.int64) % sizes * best.pages // sizes).astype(INT)


def _runs(best: BestDrawing, rng: np.random.Generator, settings: Settings) -> Iterator[float]:
    """Anneal the blocks that are above their bounds, by turns from the best drawing and afresh."""
    done, before, is_exact = 0.0, best.count, np.array_equal(best.rough, best.weights.whole)
    cooling = settings.upward_cooling if best.is_upward else settings.cooling
    for number in count():
        chosen = best.counts > best.bounds
        part = weighted(best.graph.restricted(chosen), best.rough[best.edges_of(chosen)])
        part = part._replace(precedence=part.edges) if best.is_upward else part
        part = part if best.groups is None else part._replace(first=best.groups)
        total, work = settings.total_work(len(part.edges)), settings.run_work(len(part.edges))
        work = (
            min(work, int(settings.opening_share * total)) if number < 2 else work * math.isqrt(1 + int(done))
        )
        goal = best.lower_bound - int(best.counts[~chosen].sum()) if is_exact else 0
        furnace = Furnace(best.pages, rng, cooling, goal, best.is_order_fixed)
        # The third run is a large graph's only long one. It starts afresh only if that has just gained.
        is_afresh = (False, True, best.count < before)[number] if number < 3 else number % 2 == 0
        if best.is_order_fixed or not is_afresh:
            run = furnace.cooled(part, best.book.restricted(best.graph, chosen), work, settings.warmth)
        else:
            run = furnace.from_coarse_to_fine(part, work)
        before = best.count
        try:
            while True:
                next(run)
                yield done
        except StopIteration as end:
            best.offer_part(chosen, end.value[0])
        done += work / total
        yield done
