"""The layout of a complete graph, which bounds every other. See docs/theory/stacks.md."""

from igraph_queue._arrays import identity
from igraph_queue._engine.best import Book
from igraph_queue._graph.simple import SimpleGraph


def zigzag_pages(graph: SimpleGraph) -> Book:
    """Return ⌈n/2⌉ stacks for each component of n vertices: edges of two neighbouring slopes share one."""
    edges = graph.edges()
    stacks = (graph.component_sizes()[graph.component_of()[edges[:, 0]]] + 1) // 2
    return Book(identity(graph.vertex_count), (edges[:, 0] + edges[:, 1]) // 2 % stacks)
