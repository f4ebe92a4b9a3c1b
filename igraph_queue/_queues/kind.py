"""Queues as a kind of layout: their side of each step of `_engine/pipeline.py`."""

import math
from collections.abc import Iterator
from itertools import product

from igraph_queue._arrays import Ints, inverse
from igraph_queue._budget import Budget
from igraph_queue._engine.aside.reductions import Reduction
from igraph_queue._engine.best import Best, Book, Candidate
from igraph_queue._engine.kind import LayoutKind, Opening, Search
from igraph_queue._engine.provers import refute_near, worst_darts
from igraph_queue._graph.bfs import cuthill_mckee_order, far_roots
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._model.bounds import queue_density_bound, queues_for
from igraph_queue._queues.assign import assign_queues
from igraph_queue._queues.race import race
from igraph_queue._queues.rate import rate, rate_part
from igraph_queue._queues.search.driver import QueueSearch
from igraph_queue._queues.search.settings import QueueSettings
from igraph_queue._queues.search.starts import Starts
from igraph_queue._sat.attempt import Steps, solve
from igraph_queue._sat.formula import QueueFormula

# The solver tries to refute one queue round a centre for so many darts, and in this share of a time limit.
_DARTS_PER_CENTRE, _MOST_CENTRES, _TIME_SHARE = 100, 4, 1 / 10


def first_order(graph: SimpleGraph, start: Ints | None = None, root: int | None = None) -> Best:
    """Return the best order that costs no more than a breadth-first search."""
    bfs = rate(graph, cuthill_mckee_order(graph, far_roots(graph, root)), "bfs")
    given = None if start is None else rate(graph, start, "start")
    best = Best(graph, given or bfs, queue_density_bound(graph))
    best.start, best.root = given, root
    best.offer(bfs)
    if not best.is_done:
        best.offer(rate(graph, inverse(graph.vertex_id), "own order"))
    return best


class QueueKind(LayoutKind):
    plural = "queues"
    formula = QueueFormula
    settings = QueueSettings()

    def allows(self, arcs: Ints) -> bool:
        """Tell whether the edges may have their ends at these places."""
        return True

    def begin(self, graph: SimpleGraph) -> Opening:
        best = first_order(graph)
        return Opening(best, lambda: best.book)

    def race(self, best: Best, seed: int, budget: Budget) -> None:
        race(best, budget)

    def pages_for(self, vertex_count: int, edge_count: int) -> int:
        return queues_for(vertex_count, edge_count)

    def edges_per_vertex(self, pages: int) -> int:
        return 2 * pages

    def refute_small_counts(self, best: Best, budget: Budget) -> None:
        if best.enough == 1 < best.count:
            darts = worst_darts(best)
            count = min(math.ceil(len(darts) / _DARTS_PER_CENTRE), _MOST_CENTRES)
            centres = [int(darts[len(darts) * odd // (2 * count)]) for odd in range(1, 2 * count, 2)]
            refute_near(best, self, centres, budget.share(_TIME_SHARE))

    def put_back(self, reduction: Reduction, rest: Book, rest_edges: Ints) -> Iterator[Candidate]:
        return (rate(reduction.graph, order, "set aside") for order in reduction.orders(rest.order))

    def held_back(self, graph: SimpleGraph, layout: Book, precedence: Ints) -> Iterator[Candidate]:
        for mirror, step in product((1, -1), repeat=2):
            yield rate(graph, respecting(layout.order[::mirror], precedence, step), "held back")

    def search(self, best: Best, seed: int) -> Search:
        starts = Starts(best.relaxed or best, self.settings, best.precedence)
        return QueueSearch(best, seed, self.settings, starts)

    def decide(
        self, edges: Ints, hint: Ints, pages: int, budget: Budget, conflicts: float
    ) -> Steps[Book | None]:
        def fits(order: Ints) -> bool:
            position = inverse(order)
            return self.allows(position[edges]) and len(assign_queues(edges, position).rainbow) <= pages

        if fits(hint):
            return Book(hint)
        solution = yield from solve(self.formula(edges, hint, pages), budget, conflicts, fits)
        return None if solution is None else Book(solution.order)

    def candidate(self, best: Best, vertices: Ints, edges: Ints, layout: Book, method: str) -> Candidate:
        return rate_part(best, vertices, layout.order, method)


QUEUES = QueueKind()
