"""Lower bounds on the crossings of each block. docs/theory/book-drawings.md has the proofs."""

import numpy as np

from igraph_queue._arrays import Flags
from igraph_queue._crossings.weights import Counts
from igraph_queue._graph.simple import SimpleGraph


def counting_bounds(graph: SimpleGraph, pages: int) -> Counts:
    """Return a bound for each component, from its numbers of vertices and edges. Each edge counts once."""
    n, m = graph.component_sizes().astype(np.int64), graph.component_edge_counts().astype(np.int64)
    # Without one edge of each crossing, the pages are stacks, and those hold n + pages · (n - 3) edges.
    bounds = np.where(n > 3, np.maximum(m - n - np.minimum(pages, n) * (n - 3), 0), 0)
    is_complete = (n > 3) & (2 * m == n * (n - 1))
    n = n[is_complete]
    if pages == 1:
        bounds[is_complete] = n * (n - 1) * (n - 2) * (n - 3) // 24
    elif pages == 2:  # Ábrego, Aichholzer, Fernández-Merchant, Ramos and Salazar
        bounds[is_complete] = (n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4
    return bounds


def lightest_crossings(graph: SimpleGraph, weight: Counts) -> Counts:
    """Return the least that a crossing weighs in each component."""
    result, has_edges = np.ones(graph.component_count, weight.dtype), graph.component_edge_counts() > 0
    result[has_edges] = np.minimum.reduceat(weight, graph.start[graph.first[:-1][has_edges]] // 2)
    return result * result


def have_one_order(graph: SimpleGraph) -> Flags:
    """Tell of each component of an upward graph whether a directed path runs through all its vertices."""
    tails, heads = graph.edges().T
    steps = np.bincount(graph.component_at(tails[heads == tails + 1]), minlength=graph.component_count)
    return steps == graph.component_sizes() - 1
