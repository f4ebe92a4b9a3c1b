"""Queues in which every edge points right, on an upward graph. See docs/theory/directed.md."""

from collections.abc import Callable
from itertools import cycle

import numpy as np

from igraph_queue._arrays import INT, Ints, identity
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best
from igraph_queue._engine.guarantees import Guarantees
from igraph_queue._engine.kind import Opening, Search
from igraph_queue._engine.upward import (
    PASSES_PER_ORDER,
    offer_undirected,
    own_order,
    refute_on_subgraphs,
    solve_small_components,
    topological,
)
from igraph_queue._graph.bfs import cuthill_mckee_order
from igraph_queue._graph.simple import SimpleGraph, sorted_by
from igraph_queue._graph.subgraphs import induced
from igraph_queue._graph.upward import layered, longest_path, spanning_forest
from igraph_queue._model.bounds import LowerBound, queue_density_bound
from igraph_queue._queues.assign import assign_queues
from igraph_queue._queues.kind import QUEUES, QueueKind
from igraph_queue._queues.rate import rate
from igraph_queue._queues.search.driver import QueueSearch
from igraph_queue._queues.search.settings import QueueSettings
from igraph_queue._queues.search.starts import Draw, Starts
from igraph_queue._sat.upward import UpwardQueueFormula

# Each takes a root for each component, and the direction in which it works.
_ORDERS: dict[str, Callable[[SimpleGraph, Ints, int], Ints]] = {
    "layers": lambda graph, roots, step: layered(graph, roots, step).order,
    "forest": lambda graph, roots, step: topological(graph, spanning_forest(graph, roots).by_levels(), step),
    "bfs": lambda graph, roots, step: topological(graph, cuthill_mckee_order(graph, roots)[::step], step),
}


def first_upward_order(graph: SimpleGraph, start: Ints | None = None) -> Best:
    given = None if start is None else rate(graph, start, "start")
    first = rate(graph, identity(graph.vertex_count), "bfs")
    best = Best(graph, given or first, queue_density_bound(graph))
    best.start, best.is_upward = given, True
    best.offer(first)
    return best


class _UpwardStarts(Starts):
    def __init__(self, best: Best, settings: QueueSettings) -> None:
        super().__init__(best, settings)
        self.precedence, self._methods = best.graph.edges(), cycle(_ORDERS)

    def plan(self, favourite: Draw | None, rng: np.random.Generator) -> Callable[[], Draw]:
        graph = self.graph
        is_varied = favourite is not None and favourite.method in _ORDERS and rng.random() < 0.5
        method = favourite.method if favourite and is_varied else next(self._methods)
        # A breadth-first order must begin at the end from which it works, so half the roots lie near there.
        step, sizes = (1 if rng.random() < 0.5 else -1), graph.component_sizes()
        places = (rng.random(len(sizes)) * sizes).astype(INT)
        if rng.random() < 0.5:
            places >>= int(rng.random() * int(sizes.max()).bit_length())
        roots = self._best.order[graph.first[:-1] + (places if step > 0 else sizes - 1 - places)]
        return lambda: self.rated(
            sorted_by(graph.component_of(), _ORDERS[method](graph, roots, step)), method
        )


class _UpwardQueueKind(QueueKind):
    formula = UpwardQueueFormula
    settings = QueueSettings(most_work_per_edge=0)  # a large DAG would go on gaining, ever more slowly

    def allows(self, arcs: Ints) -> bool:
        return bool((arcs[:, 0] < arcs[:, 1]).all())

    def begin(self, graph: SimpleGraph) -> Opening:
        best = first_upward_order(graph)
        return Opening(best, lambda: best.book)

    def race(self, best: Best, seed: int, budget: Budget) -> None:
        graph, guarantees = best.graph, Guarantees(best)
        sources = graph.first[: graph.component_count]
        is_tree = graph.component_edge_counts() < graph.component_sizes()
        guarantees.meet(2, is_tree, lambda _: rate(graph, _ORDERS["forest"](graph, sources, 1), "forest"))
        guarantees.promise()
        if not best.is_done and budget.has_time_for(PASSES_PER_ORDER):
            best.offer(rate(graph, layered(graph, sources, 1, budget).order, "layers"))
        if not best.is_done and budget.has_time_for(PASSES_PER_ORDER):
            best.offer(rate(graph, own_order(graph), "own order"))
        offer_undirected(best, QUEUES, seed, budget)

    def refute_small_counts(self, best: Best, budget: Budget) -> None:
        if not best.is_done and budget.has_time_for(PASSES_PER_ORDER):
            path = longest_path(best.graph)  # its vertices have only one order
            rainbow = assign_queues(induced(best.graph, path), identity(len(path))).rainbow
            best.prove(LowerBound(len(rainbow), path))
        refute_on_subgraphs(best, self, budget)

    def search(self, best: Best, seed: int) -> Search:
        if best.precedence is not None:
            return super().search(best, seed)
        return QueueSearch(best, seed, self.settings, _UpwardStarts(best, self.settings))

    def after_search(self, best: Best, seed: int, budget: Budget) -> None:
        solve_small_components(best, self, budget)
        refute_on_subgraphs(best, self, budget)


UPWARD_QUEUES = _UpwardQueueKind()
