"""The race behind "auto": each construction runs on the blocks that need it."""

from collections.abc import Callable
from functools import partial

import numpy as np

from igraph_queue._arrays import Flags, identity
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best, Book, Candidate
from igraph_queue._engine.effort import PASSES_TO_GUESS_ROTATIONS, is_settled
from igraph_queue._engine.guarantees import Construction, Guarantees
from igraph_queue._graph.embedding import planar_components
from igraph_queue._graph.rotations import with_guessed_rotations, with_rotations
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._graph.stacking import Decomposition
from igraph_queue._graph.three_trees import flat_components
from igraph_queue._graph.treewidth import decompose
from igraph_queue._model.bounds import LowerBound
from igraph_queue._stacks.book import greedy_pages, ordered_by, rate_part
from igraph_queue._stacks.constructions.curve import curve_pages
from igraph_queue._stacks.constructions.narrow import (
    outerplanar_pages,
    series_parallel_pages,
    three_tree_pages,
    treewidth_pages,
)
from igraph_queue._stacks.constructions.traversals import flat_snake_pages, lexicographic_pages, snake_pages
from igraph_queue._stacks.constructions.yannakakis import PLANAR_GUARANTEE, planar_pages
from igraph_queue._stacks.constructions.zigzag import zigzag_pages


def race(best: Best, seed: int, budget: Budget) -> None:
    """Bring `best` within the best guarantee that applies, whatever the clock says, and record it."""
    graph, guarantees = best.graph, Guarantees(best)
    sizes = graph.component_sizes()
    found = decompose(graph, budget, widest=3)  # a wider one gains a planar block nothing
    is_flat, is_series_parallel = flat_components(found), found.within(2)

    def stacked(pages: Callable[[Decomposition], Book], method: str) -> Construction:
        def construct(chosen: Flags) -> Candidate:
            part = found.restricted(chosen)
            return rate_part(best, part.graph.vertex_id, part.graph.edges(), pages(part), method)

        return construct

    def drawn(pages: Callable[[SimpleGraph], Book], method: str, has_room: bool = True) -> Construction:
        def construct(chosen: Flags) -> Candidate:
            part = (graph if best.rotations is None else best.rotations).restricted(chosen)
            return rate_part(best, part.vertex_id, part.edges(), pages(part), method)._replace(
                has_room=has_room
            )

        return construct

    def own_pages(part: SimpleGraph) -> Book:
        return greedy_pages(part, ordered_by(part, graph.vertex_id[part.vertex_id]))

    is_outerplanar = is_flat & is_series_parallel
    guarantees.meet(min(graph.edge_count, 1), is_outerplanar, stacked(outerplanar_pages, "outerplanar"))
    if len(others := np.flatnonzero(~is_outerplanar)):
        smallest = others[sizes[others].argmin()]
        best.prove(LowerBound(2, graph.first[smallest] + identity(sizes[smallest])))
    guarantees.meet(2, is_series_parallel, stacked(series_parallel_pages, "series-parallel"))
    if not (is_open := ~is_series_parallel).any():
        guarantees.promise()
        return

    budget.report("embedding", 0.1)
    is_planar, rotations = _embed(best, is_open, budget)
    budget.report("constructions", 0.3)
    if not (budget.expired or (found.is_found | is_planar).all()):
        found = decompose(graph, budget)
    best.is_narrow = bool(found.is_found.all())
    half = (sizes + 1) // 2
    guarantees.attempt(half, is_open, drawn(zigzag_pages, "zigzag"))
    guarantees.note(half, found.is_found | is_planar)
    curve = drawn(partial(curve_pages, rng=np.random.default_rng(seed), budget=budget), "curve")
    guarantees.attempt(best.enough, is_open & is_planar, curve)
    guarantees.meet(3, is_flat, stacked(three_tree_pages, "planar 3-tree"))
    guarantees.meet(found.widths + 1, found.is_found & ~is_planar, stacked(treewidth_pages, "treewidth"))
    guarantees.attempt(best.enough, is_open, drawn(own_pages, "own order"))
    guarantees.attempt(best.enough, is_open, drawn(snake_pages, "bfs"))
    if budget.has_time_for(PASSES_TO_GUESS_ROTATIONS):
        flat_snake = drawn(partial(flat_snake_pages, budget=budget), "layers by medians")
        guarantees.attempt(best.enough, is_open & ~is_planar, flat_snake)
    guarantees.attempt(best.enough, is_open & ~is_planar, drawn(lexicographic_pages, "lexicographic dfs"))
    # Off the plane the curve helps only on a surface. It takes as long as guessing the rotations does.
    if not (is_planar.all() or is_settled(best)) and budget.has_time_for(2 * PASSES_TO_GUESS_ROTATIONS):
        best.rotations = with_guessed_rotations(rotations, ~is_planar, budget)
        guarantees.attempt(best.enough, is_open & ~is_planar, curve)
    guarantees.meet(PLANAR_GUARANTEE, is_planar, drawn(planar_pages, "planar", has_room=False))
    guarantees.promise()


def _embed(best: Best, is_open: Flags, budget: Budget) -> tuple[Flags, SimpleGraph]:
    """Tell which blocks are embedded, and return the graph with their rotations."""
    graph = best.graph
    is_planar, planar, kuratowski = planar_components(graph, is_open, budget)
    if len(kuratowski):
        best.prove(LowerBound(3, kuratowski))
    if is_planar.all():
        best.rotations = best.embedding = planar
    else:
        best.rotations = with_rotations(graph, is_planar, planar)
    return is_planar, best.rotations
