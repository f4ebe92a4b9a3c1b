"""Breadth-first orders, and the roots that orders grow from."""

import numpy as np

from igraph_queue._arrays import Ints, identity
from igraph_queue._budget import Budget
from igraph_queue._graph.simple import SimpleGraph, breadth_first, sorted_by, with_neighbors_in


def far_roots(graph: SimpleGraph, root: int | None = None) -> Ints:
    """Return one root per component: `root` in its own, elsewhere a vertex farthest from the lowest id."""
    roots = graph.first[1:] - np.int32(1)  # a Python int would take numpy twice as long
    if root is not None:
        roots[np.searchsorted(roots, root)] = root
    return roots


def by_degree(graph: SimpleGraph) -> SimpleGraph:
    """Return the graph with neighbours of low degree first, which makes breadth-first Cuthill-McKee."""
    return with_neighbors_in(graph, sorted_by(graph.degrees(), identity(graph.vertex_count)))


def cuthill_mckee_order(graph: SimpleGraph, roots: Ints) -> Ints:
    return breadth_first(by_degree(graph), roots).order


def time_pass(graph: SimpleGraph, budget: Budget) -> None:
    """Give the budget its unit for steps that cannot be cut short: the time of one Cuthill-McKee order."""
    budget.time_pass(lambda: cuthill_mckee_order(graph, far_roots(graph)))


def bfs_guarantee(graph: SimpleGraph) -> int | None:
    """Return 1 for a forest, since the edges of a breadth-first tree never nest."""
    return 1 if graph.edge_count == graph.vertex_count - graph.component_count else None
