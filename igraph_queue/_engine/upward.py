"""What directed queues and stacks share: topological orders, and bounds. See docs/theory/directed.md."""

from contextlib import suppress

from igraph_queue._arrays import Ints, distinct, inverse
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best
from igraph_queue._engine.effort import is_large
from igraph_queue._engine.kind import LayoutKind
from igraph_queue._engine.provers import component_size, refute_near, worst_darts
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._model.bounds import LowerBound
from igraph_queue._sat.attempt import Undecided, finish
from igraph_queue._sat.solver import max_clauses

PASSES_PER_ORDER = 10  # to make a topological order and count its pages
_PASSES_TO_RACE = 80
# The default call gives the solver formulas of so many clauses in all, and so many conflicts for each.
_CLAUSES, _CONFLICTS = 500_000, 3000
_CENTRES = 3  # of the subgraphs that are tried against each number of pages


def topological(graph: SimpleGraph, order: Ints, step: int = 1) -> Ints:
    return respecting(order, graph.edges(), step)


def own_order(graph: SimpleGraph) -> Ints:
    """Return the order of the user's ids, as far as the edges allow."""
    return topological(graph, inverse(graph.vertex_id))


def refute_on_subgraphs(best: Best, kind: LayoutKind, budget: Budget) -> None:
    """Raise the lower bound for as long as small subgraphs allow, with a fixed amount of work each time."""
    bound = -1
    while bound < best.enough < best.count:
        bound = best.enough
        darts = worst_darts(best)
        centres = {int(darts[len(darts) * odd // (2 * _CENTRES)]) for odd in range(1, 2 * _CENTRES, 2)}
        refute_near(best, kind, sorted(centres), budget, prune=bound > 1)  # a tree can need 2 queues


def solve_small_components(best: Best, kind: LayoutKind, budget: Budget) -> None:
    """Ask the solver for a page less, with a fixed amount of work. Directions make its formulas easy."""
    clauses = min(_CLAUSES, max_clauses(budget))
    with suppress(Undecided):
        while not best.is_done and (clauses := clauses - component_size(best, best.count - 1)) >= 0:
            part, pages = best.graph.component(int(best.candidate.counts.argmax())), best.count - 1
            vertices, edges = part.vertex_id, part.edges()
            layout = finish(kind.decide(edges, best.order[vertices] - vertices[0], pages, budget, _CONFLICTS))
            if layout is None:
                best.prove(LowerBound(pages + 1, vertices))
            else:
                best.offer(kind.candidate(best, vertices, edges, layout, "exact"))
            clauses -= best.graph.edge_count  # rating takes a pass, and components can be many


def offer_undirected(best: Best, kind: LayoutKind, seed: int, budget: Budget) -> None:
    """Run the race of a kind that ignores directions. Its lower bound holds, and its layout is a guide."""
    if best.is_done or is_large(best.graph) or not budget.has_time_for(_PASSES_TO_RACE):
        return
    free, layout = kind.begin(best.graph.standing_for())
    kind.race(free, seed, budget.share(1))
    value, vertices = free.lower_bound
    best.prove(LowerBound(value, distinct(free.graph.vertex_id[vertices])))
    for candidate in kind.held_back(best.graph, layout(), best.graph.edges()):
        best.offer(candidate)
