"""Layouts from one traversal of any graph. They promise nothing, and are good on grids and cubes."""

from igraph_queue._arrays import identity
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Book
from igraph_queue._graph.bfs import by_degree, far_roots
from igraph_queue._graph.dfs import lexicographic_depth_first
from igraph_queue._graph.layers import layers_from, layers_from_far_side, zigzag
from igraph_queue._graph.simple import SimpleGraph, sorted_by
from igraph_queue._stacks.book import greedy_pages


def lexicographic_pages(graph: SimpleGraph) -> Book:
    """Search depth-first, and stay close to the latest vertices. On a hypercube that is the Gray code."""
    preference = sorted_by(graph.degrees(), identity(graph.vertex_count))
    return greedy_pages(graph, lexicographic_depth_first(graph, preference))


def snake_pages(graph: SimpleGraph) -> Book:
    """Run through the breadth-first layers to and fro. Edges that a queue holds between two then nest."""
    return greedy_pages(graph, zigzag(graph, layers_from(by_degree(graph), far_roots(graph))))


def flat_snake_pages(graph: SimpleGraph, budget: Budget) -> Book:
    """Do the same on layers that begin at a side of the graph, far from a vertex that is likely no corner."""
    roots = graph.first[:-1] + graph.component_sizes() // 3
    layers = layers_from_far_side(by_degree(graph), roots, sweeps=2, by_median=True, budget=budget)
    return greedy_pages(graph, zigzag(graph, layers))
