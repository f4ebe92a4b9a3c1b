"""The race behind "auto": each construction runs on the components that need it."""

from collections.abc import Callable

import numpy as np

from igraph_queue._arrays import Flags, Ints
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best, Candidate
from igraph_queue._engine.effort import PASSES_TO_GUESS_ROTATIONS, PASSES_TO_RACE, is_settled
from igraph_queue._engine.guarantees import Construction, Guarantees
from igraph_queue._graph.bfs import bfs_guarantee, cuthill_mckee_order, far_roots
from igraph_queue._graph.embedding import planar_components
from igraph_queue._graph.rotations import with_guessed_rotations, with_rotations
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._graph.stacking import Decomposition
from igraph_queue._graph.three_trees import flat_components
from igraph_queue._graph.treewidth import decompose
from igraph_queue._model.bounds import LowerBound
from igraph_queue._queues.constructions.classes import (
    halin_components,
    halin_graph_order,
    outerplanar_order,
    planar_three_tree_order,
    treewidth_guarantees,
    treewidth_order,
)
from igraph_queue._queues.constructions.concentric import concentric_guarantee
from igraph_queue._queues.constructions.product import BIPARTITE_GUARANTEE, product_guarantees
from igraph_queue._queues.rate import rate, rate_part
from igraph_queue._queues.search.settings import BASE_2
from igraph_queue._queues.search.starts import ROOTED_ORDERS

# No planar graph is known to need more than 4 queues. Past three times that, more work is sure to pay.
_FAR_FROM_OPTIMAL = 12


def race(best: Best, budget: Budget) -> None:
    """Bring `best` within the best guarantee that applies, whatever the clock says, and record it."""
    graph, guarantees = best.graph, Guarantees(best)
    best.promise(bfs_guarantee(graph))
    if best.guarantee is not None:
        return
    budget.report("embedding", 0.1)
    is_planar, rotations = _embed(best, budget)
    budget.report("constructions", 0.3)
    found = decompose(graph, budget)
    is_flat, is_series_parallel = flat_components(found), found.within(2)

    def stacked(order: Callable[[Decomposition], Ints], method: str) -> Construction:
        def construct(chosen: Flags) -> Candidate:
            part = found.restricted(chosen)
            return rate_part(best, part.graph.vertex_id, order(part), method)

        return construct

    def drawn(order: Callable[[SimpleGraph], Ints], method: str) -> Construction:
        def construct(chosen: Flags) -> Candidate:
            part = rotations.restricted(chosen)
            return rate_part(best, part.vertex_id, order(part), method)

        return construct

    def rooted(method: str) -> Construction:
        return drawn(lambda part: ROOTED_ORDERS[method](part, far_roots(part)), method)

    max_degree = np.maximum.reduceat(graph.degrees(), graph.first[:-1])
    guarantees.note(1, found.within(1) | (max_degree <= 2))  # `best` has a breadth-first order
    guarantees.meet(2, is_flat & is_series_parallel, stacked(outerplanar_order, "outerplanar"))
    is_halin = halin_components(rotations, is_planar & is_flat & ~is_series_parallel)
    guarantees.meet(2, is_halin, drawn(halin_graph_order, "halin"))
    guarantees.meet(3, is_series_parallel, stacked(treewidth_order, "series-parallel"))
    guarantees.meet(5, is_flat, stacked(planar_three_tree_order, "planar 3-tree"))
    if (is_wide := found.is_found & ~is_flat & ~is_series_parallel).any():
        # The order often stays far below its bound, but seldom below the width.
        bounds = treewidth_guarantees(found)
        worthwhile = bounds if budget.expired else np.minimum(bounds, np.maximum(found.widths, best.enough))
        guarantees.attempt(worthwhile, is_wide, stacked(treewidth_order, "treewidth"))
        guarantees.note(bounds, is_wide)
    guarantees.note(graph.component_sizes() // 2, found.is_found)  # which every order meets
    if (is_open := is_planar & (guarantees.bounds > BIPARTITE_GUARANTEE)).any():
        # From degree 4 on, the product's bound is the better one.
        guarantees.meet(concentric_guarantee(3), is_open & (max_degree == 3), rooted("concentric"))
        if budget.has_time_for(PASSES_TO_RACE):  # this is quicker than the product, and mostly spares it
            guarantees.attempt(_FAR_FROM_OPTIMAL, is_open, rooted(BASE_2))
        guarantees.meet(product_guarantees(graph), is_open, rooted("product"))
    guarantees.promise()
    best.is_narrow = bool(found.is_found.all())
    if best.is_done or is_settled(best) or budget.expired:
        return

    # The last vertex of a breadth-first order is a better root than the first was.
    best.offer(rate(graph, cuthill_mckee_order(graph, best.order[graph.first[1:] - 1]), "bfs"))
    if best.root is not None and best.embedding is not None:
        for method, order in ROOTED_ORDERS.items():
            if not budget.expired:
                best.offer(rate(graph, order(rotations, far_roots(graph, best.root)), method))
    if best.embedding is None and budget.has_time_for(PASSES_TO_GUESS_ROTATIONS):
        best.rotations = with_guessed_rotations(rotations, ~is_planar, budget)


def _embed(best: Best, budget: Budget) -> tuple[Flags, SimpleGraph]:
    """Tell which components are embedded, and return the graph with their rotations."""
    graph = best.graph
    is_planar, planar, kuratowski = planar_components(graph, np.ones(graph.component_count, bool), budget)
    if len(kuratowski):
        best.prove(LowerBound(2, kuratowski))  # a graph with one queue is planar
    if is_planar.all():
        best.embedding = best.rotations = planar.standing_for(graph.vertex_id)
        return is_planar, best.embedding
    return is_planar, with_rotations(graph, is_planar, planar)
