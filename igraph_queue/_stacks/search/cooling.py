"""Runs the annealer from hot to cold, and from coarse to fine. See docs/theory/book-drawings.md."""

import math
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, Ints, empty, identity, zeros
from igraph_queue._engine.best import Book
from igraph_queue._graph.simple import sorted_by
from igraph_queue._stacks.search.annealer import Annealer
from igraph_queue._stacks.search.coarse import Contraction, WeightedGraph, contracted, parts_of, quotient
from igraph_queue._stacks.search.settings import Cooling

# Each step takes the work that it yields, or else one pass over the graph. The caller reads the clock then.
# The result is a book, whose pages may have crossings, and their number.
Run = Generator[int | None, None, tuple[Book, int]]


def levels_of(
    graph: WeightedGraph, rng: np.random.Generator, settings: Cooling
) -> Generator[None, None, list[Contraction]]:
    """Return the graph itself, and then each contraction of the one before.

    Where edges join the parts, their order matters. So the levels go on with a vertex for each part.
    """
    levels = [Contraction(graph, empty(0), empty(0), empty(0))]
    levels += yield from _contractions(graph, rng, settings)
    if levels[-1].graph.joins_parts().any():
        yield
        levels.append(quotient(levels[-1].graph))
        levels += yield from _contractions(levels[-1].graph, rng, settings)
    return levels


def _contractions(
    graph: WeightedGraph, rng: np.random.Generator, settings: Cooling
) -> Generator[None, None, list[Contraction]]:
    levels = []
    while graph.vertex_count > settings.fewest_vertices and len(graph.edges):
        yield
        coarser = contracted(graph, rng)
        if coarser.graph.vertex_count > settings.most_kept * graph.vertex_count:
            break
        levels.append(coarser)
        graph = coarser.graph
    return levels


class Furnace(NamedTuple):
    """Anneals on so many pages. A run ends early once only `goal` crossings are left."""

    pages: int
    rng: np.random.Generator
    settings: Cooling
    goal: int = 0
    is_order_fixed: bool = False

    def from_coarse_to_fine(self, graph: WeightedGraph, work: int) -> Run:
        """Contract the graph, and anneal each level before its vertices are split again."""
        levels = yield from levels_of(graph, self.rng, self.settings)
        coarsest = levels[-1].graph
        order = coarsest.allowed(self.rng.permutation(identity(coarsest.vertex_count)))
        book = Book(sorted_by(parts_of(coarsest.first), order), zeros(len(coarsest.edges)))
        share = int(work * (1 - self.settings.finest_share)) // max(len(levels) - 1, 1)
        usual = [self._usual(graph.weight)]
        for level in levels[1:]:
            usual.append(np.bincount(level.edge + 1, usual[-1])[1:].astype(INT))
        while len(levels) > 1:
            level, weight, work = levels.pop(), usual.pop(), work - share
            if len(weight):
                book, _ = yield from self._replace(goal=0).cooled(level.graph, book, share, usual=weight)
            book = level.expanded(book)
        return (yield from self.cooled(graph, book, work))

    def cooled(
        self, graph: WeightedGraph, book: Book, work: int, warmth: float = 1.0, usual: Ints | None = None
    ) -> Run:
        """Anneal one graph. A `warmth` below 1 starts colder, and keeps more of the book.

        A contraction comes with its `usual` weights, which are sums of those of the graph itself.
        """
        yield None
        annealer, reach = self.annealer(graph, book), self._reach(graph, work)
        weight = self._usual(graph.weight) if usual is None else usual
        per_vertex = annealer.crossing_count / graph.vertex_count
        temperatures = self._temperatures(weight, per_vertex, warmth, usual is not None)
        for step, temperature in enumerate(temperatures, 1):
            stop = work * step // len(temperatures)
            while annealer.work < stop and annealer.crossing_count > self.goal:
                until = min(annealer.work + self.settings.slice, stop)
                yield until - annealer.work
                annealer.anneal_until(until, self.goal, temperature, reach, False)
        return Book(*annealer.layout()), annealer.crossing_count

    def annealer(self, graph: WeightedGraph, book: Book) -> Annealer:
        return Annealer(*graph, *book, self.pages, int(self.rng.integers(2**63)), self.settings)

    def _usual(self, weight: Ints) -> Ints:
        return np.minimum(weight, np.quantile(weight, self.settings.usual_share, method="higher"))

    def _temperatures(self, usual: Ints, per_vertex: float, warmth: float, is_coarse: bool) -> list[float]:
        settings, weight = self.settings, usual.astype(np.int64)
        typical, cold = int(weight @ weight) / len(weight), settings.last_heat * int(weight.min()) ** 2
        first = max(cold, warmth * (typical + settings.heat_per_crossing * per_vertex))
        ratio = settings.last_coarse_share if is_coarse else max(cold / first, settings.last_share)
        for _ in range(settings.step_halvings):
            ratio = math.sqrt(ratio)
        temperatures = [first]
        for _ in range(2**settings.step_halvings):
            temperatures.append(temperatures[-1] * ratio)
        return temperatures if is_coarse else [*temperatures, cold / 2]

    def _reach(self, graph: WeightedGraph, work: int) -> int:
        """Return how far a vertex may move, so that the work is enough for each to move often."""
        if self.is_order_fixed:
            return 0
        degree = 2 * len(graph.edges) // graph.vertex_count + 1
        work_per_place = (degree + self.pages // 2 + 2) * (degree // 4 + 1)  # as the annealer counts it
        places = work // (self.settings.moves_per_vertex * graph.vertex_count * work_per_place)
        return max(self.settings.nearest, min(places, self.settings.farthest))
