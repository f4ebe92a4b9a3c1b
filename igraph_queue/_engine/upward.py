"""What directed queues and stacks share: topological orders, and bounds. See docs/theory/directed.md."""

from igraph_queue._arrays import Flags, Ints, inverse
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best
from igraph_queue._engine.kind import LayoutKind
from igraph_queue._engine.provers import refute_near, worst_darts
from igraph_queue._graph.embedding import planar_components
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._model.bounds import LowerBound

PASSES_PER_ORDER = 6  # to make a topological order and count its pages
_PASSES_TO_EMBED = 40
_CENTRES = 3  # of the subgraphs that are tried against each number of pages


def held_back(graph: SimpleGraph, order: Ints, step: int = 1) -> Ints:
    """Make any order topological, by holding vertices back. With a step of -1, by bringing them forward."""
    return respecting(order[::step].copy(), graph.edges()[:, ::step])[::step].copy()


def own_order(graph: SimpleGraph) -> Ints:
    """Return the order of the user's ids, as far as the edges allow."""
    return held_back(graph, inverse(graph.vertex_id))


def are_trees(graph: SimpleGraph) -> Flags:
    return graph.component_edge_counts() < graph.component_sizes()


def refute_on_subgraphs(best: Best, kind: LayoutKind, budget: Budget) -> None:
    """Raise the lower bound for as long as small subgraphs allow, with a fixed amount of work each time."""
    bound = -1
    while bound < best.enough < best.count:
        bound = best.enough
        darts = worst_darts(best)
        centres = {int(darts[len(darts) * odd // (2 * _CENTRES)]) for odd in range(1, 2 * _CENTRES, 2)}
        refute_near(best, kind, sorted(centres), budget)


def prove_not_planar(best: Best, pages: int, budget: Budget) -> None:
    """Only a planar graph fits fewer pages than these."""
    if best.enough < min(best.count, pages) and budget.has_time_for(_PASSES_TO_EMBED):
        kuratowski = planar_components(best.graph, best.above(pages - 1), budget)[2]
        if len(kuratowski):
            best.prove(LowerBound(pages, kuratowski))
