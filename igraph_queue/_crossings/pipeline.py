"""From a first drawing to the best one: try to avoid all crossings, choose pages, and anneal."""

import math
from collections.abc import Iterator
from itertools import count

import numpy as np

from igraph_queue._arrays import INT, Ints, inverse, zeros
from igraph_queue._budget import Budget
from igraph_queue._crossings.best import BestDrawing
from igraph_queue._crossings.bounds import counting_bounds
from igraph_queue._crossings.groups import gathered
from igraph_queue._crossings.settings import DEFAULT, Settings
from igraph_queue._engine.best import Best
from igraph_queue._engine.pipeline import construct_and_bound, improve
from igraph_queue._graph.dfs import depth_first
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._stacks.blocks import Blocks, split_into_blocks
from igraph_queue._stacks.book import Book, book_of, greedy_pages, ordered_by, page_of
from igraph_queue._stacks.crossings import greedily_repaged
from igraph_queue._stacks.given import bound_assignment, first_assignment, search_assignment
from igraph_queue._stacks.kind import STACKS, first_stacks
from igraph_queue._stacks.search.coarse import weighted
from igraph_queue._stacks.search.cooling import Furnace


def first_drawing(graph: SimpleGraph, weight: Ints, pages: int, order: Ints | None = None) -> BestDrawing:
    """Deal greedy stacks out to the pages, for this order or a depth-first one."""
    order = depth_first(graph, graph.first[:-1])[0] if order is None else order
    return BestDrawing(graph, weight, pages, _folded(greedy_pages(graph, order), pages))


def offer_start(best: BestDrawing, ends: Ints, position: Ints, page: Ints | None) -> None:
    """Offer these places of the user's vertices, with these pages of the user's edges if there are any."""
    graph, order = best.graph, ordered_by(best.graph, position[best.graph.vertex_id])
    best.offer(_folded(greedy_pages(graph, order), best.pages))
    if page is None:
        return
    if DEFAULT.cooling.affords(max(len(ends), len(position)), best.pages):  # this unites parallel edges
        page = greedily_repaged(ends, position, page, zeros(len(ends)) + 1, best.pages)
    best.offer(_folded(Book(order, page_of(graph.vertex_id[best.edges], ends, page)), best.pages))


def _folded(stacks: Book, pages: int) -> Book:
    return Book(stacks.order, stacks.page % pages)


def improve_drawing(
    best: BestDrawing, blocks: Blocks, seed: int, budget: Budget, settings: Settings = DEFAULT
) -> None:
    """Improve the order and the pages. `best` is whole whenever Ctrl-C ends this."""
    if best.is_done:
        return
    stacks = _stack_layout(blocks, best.pages, seed, budget.share(settings.stack_share))
    best.prove_stacks(stacks.lower_bound.value)
    if best.pages == 1:
        best.prove_crossed(stacks.above(1))  # the race gives every outerplanar block one stack
    _search(best, book_of(stacks.candidate), seed, budget, settings)


def improve_grouped(best: BestDrawing, seed: int, budget: Budget, settings: Settings = DEFAULT) -> None:
    """Improve the order and the pages, and keep each group together. All bounds without groups hold."""
    if best.is_done or budget.expired:
        return
    assert best.groups is not None
    blocks = split_into_blocks(best.graph)
    stacks = _stack_layout(blocks, best.pages, seed, budget.share(settings.stack_share))
    best.prove_stacks(stacks.lower_bound.value)
    is_crossed = stacks.above(1) & (best.pages == 1)
    best.prove(int(np.maximum(counting_bounds(blocks.graph, best.pages), is_crossed).sum()))
    if budget.expired:
        return
    page = page_of(best.edges, blocks.original[blocks.graph.edges()], book_of(stacks.candidate).page)
    _search(best, Book(gathered(blocks.joined(stacks.order), best.groups), page), seed, budget, settings)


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
    _search(best, book_of(stacks.candidate), seed, budget, settings)


def _stack_layout(blocks: Blocks, pages: int, seed: int, budget: Budget) -> Best:
    """Return a layout that fits the pages if that of `stack_layout` does."""
    stacks = first_stacks(blocks)
    stacks.goal = pages
    construct_and_bound(stacks, STACKS, seed, budget)
    if stacks.lower_bound.value <= pages < stacks.count and not budget.expired:
        # A goal changes the course of the search. Without one, this is the very work of `stack_layout`.
        stacks = first_stacks(blocks)
        stacks.goal = 0 if budget.time_limit is None else pages
        improve(stacks, STACKS, seed, budget)
    return stacks


def _search(best: BestDrawing, stacks: Book, seed: int, budget: Budget, settings: Settings) -> None:
    best.offer(_folded(stacks, best.pages))
    for done in _steps(best, stacks, np.random.default_rng([seed, 2]), settings):
        if best.is_done or budget.expired or (done >= 1 and budget.time_limit is None):
            return
        budget.report(f"searching: {best.count} crossings", done)


def _steps(best: BestDrawing, stacks: Book, rng: np.random.Generator, settings: Settings) -> Iterator[float]:
    """Yield the share of the default call's work that is done, after each short step."""
    yield 0
    is_affordable = settings.cooling.affords(max(len(best.edges), best.graph.vertex_count), best.pages)
    if best.pages > 1:
        position = inverse(stacks.order)
        for page in (_by_slope(best, position), stacks.page):
            if is_affordable:
                page = greedily_repaged(best.edges, position, page, best.weight, best.pages)
                yield 0
            best.offer(_folded(Book(stacks.order, page), best.pages))
            yield 0
    if is_affordable:
        yield from _runs(best, rng, settings)


def _by_slope(best: BestDrawing, position: Ints) -> Ints:
    """Put a block's vertices on a circle, and edges of like slope on one page. That suits dense blocks."""
    graph = best.graph
    sizes = np.repeat(graph.component_sizes(), graph.component_edge_counts())
    return (position[best.edges].sum(axis=1, dtype=np.int64) % sizes * best.pages // sizes).astype(INT)


def _runs(best: BestDrawing, rng: np.random.Generator, settings: Settings) -> Iterator[float]:
    """Anneal the blocks that are above their bounds, by turns from the best drawing and from nothing."""
    done = 0.0
    for number in count():
        chosen = best.counts > best.bounds
        part = weighted(best.graph.restricted(chosen), best.weight[best.edges_of(chosen)])
        part = part if best.groups is None else part._replace(first=best.groups)
        total, work = settings.total_work(len(part.edges)), settings.run_work(len(part.edges))
        work = (
            min(work, int(settings.opening_share * total)) if number < 2 else work * math.isqrt(1 + int(done))
        )
        goal = best.lower_bound - int(best.counts[~chosen].sum())
        furnace = Furnace(best.pages, rng, settings.cooling, goal, best.is_order_fixed)
        if best.is_order_fixed or number == 0 or (number > 2 and number % 2):
            run = furnace.cooled(part, best.book.restricted(best.graph, chosen), work, settings.warmth)
        else:
            run = furnace.from_coarse_to_fine(part, work)
        try:
            while True:
                next(run)
                yield done
        except StopIteration as end:
            best.offer_part(chosen, end.value[0])
        done += work / total
        yield done
