"""The two starts that go from coarse to fine. One suits meshes, the other graphs far from the plane."""

import math
from collections.abc import Generator
from itertools import pairwise

import numpy as np

from igraph_queue._arrays import Flags, Ints, identity, inverse
from igraph_queue._engine.best import Best
from igraph_queue._stacks.assign import first_fit
from igraph_queue._stacks.book import Book
from igraph_queue._stacks.crossings import crossings_per_edge
from igraph_queue._stacks.search.coarse import WeightedGraph
from igraph_queue._stacks.search.cooling import Furnace, levels_of
from igraph_queue._stacks.search.settings import StackSettings
from igraph_queue._stacks.search.walker import StackWalker
from igraph_queue._stacks.search.walks import Walk


def walked_start(
    graph: WeightedGraph, best: Best, work: int, rng: np.random.Generator, settings: StackSettings
) -> Generator[None, None, Book | None]:
    """Walk on each level before its vertices are split again. Give up if the stacks get too many."""
    levels = yield from levels_of(graph, rng, settings.cooling)
    order = rng.permutation(identity(levels[-1].graph.vertex_count))
    book = Book(order, first_fit(levels[-1].graph.edges, inverse(order)))
    # A stack too many on a coarse level stays, and is cheapest to drop there. So it gets more work per edge.
    shares = [math.isqrt(len(level.graph.edges)) for level in levels[1:]]
    for level, (finer, *_) in pairwise(levels[::-1]):
        yield
        walk = Walk(level.graph.edges, book, best, rng, settings)
        yield from walk.steps(work * shares[-1] // max(sum(shares), 1))
        book, work = level.expanded(walk.book), work - walk.work
        del walk, shares[-1]
        if book.page_count * finer.vertex_count > settings.most_pairs:
            return None
        # A new walker keeps each edge on its stack unless it crosses one that is there already.
        is_loose = (
            StackWalker(finer.edges, *book, book.page_count, 0, None, True, settings.moves).layout()[1] < 0
        )
        book = _on_further_stacks(finer.edges, book, is_loose)
    return book


def annealed_start(
    graph: WeightedGraph, stacks: range, work: int, rng: np.random.Generator, settings: StackSettings
) -> Generator[None, None, Book]:
    """Anneal on the first of these numbers of stacks. Press the last crossings out, on more if need be."""
    furnace = Furnace(stacks[0], rng, settings.cooling)
    book, _ = yield from furnace.from_coarse_to_fine(graph, work)
    spells = settings.spells
    while True:
        book, crossed, spells = yield from _pressed(furnace, graph, book, work, spells, settings)
        if crossed == 0 or spells == 0 or furnace.pages == stacks[-1]:
            break
        more = 1 + furnace.pages // 4 if crossed > settings.far_off * len(graph.edges) else 1
        furnace = furnace._replace(pages=min(furnace.pages + more, stacks[-1]))
    if 0 < crossed <= settings.far_off * len(graph.edges):
        # Where pressure fails, as on small graphs that barely fit, time just above freezing can succeed.
        annealer = furnace.annealer(graph, book)
        yield from furnace.simmer(annealer, int(spells * settings.spell_share * work))
        book = Book(*annealer.layout())
    yield
    is_crossed = crossings_per_edge(graph.edges, inverse(book.order), book.page, graph.weight) > 0
    return _on_further_stacks(graph.edges, book, is_crossed)


def _pressed(
    furnace: Furnace, graph: WeightedGraph, book: Book, work: int, spells: int, settings: StackSettings
) -> Generator[None, None, tuple[Book, int, int]]:
    """Press for as long as each spell gains. Return the book, its crossed edges, and the spells left."""
    yield
    annealer, before = furnace.annealer(graph, book), len(graph.edges)
    while True:
        yield from furnace.press(annealer, int(settings.spell_share * work))
        crossed, spells = int(np.count_nonzero(annealer.crossings())), spells - 1
        most = min(settings.far_off * len(graph.edges), (1 - settings.gain) * before)
        if spells == 0 or not 0 < crossed <= most:
            return Book(*annealer.layout()), crossed, spells
        before = crossed


def _on_further_stacks(edges: Ints, book: Book, chosen: Flags) -> Book:
    page = book.page.copy()
    page[chosen] = book.page_count + first_fit(edges[chosen], inverse(book.order))
    return Book(book.order, page)
