"""How the default call's work depends on the size of the graph.

Each search gets a fixed amount of work, and a little more for each edge. That alone decides the effort up to
one size, from which a graph is *large*: a pass over it is then so dear that nothing is done twice.
"""

from igraph_queue._graph.simple import SimpleGraph

LARGE_FROM_EDGES = 600_000


def is_large(graph: SimpleGraph) -> bool:
    return graph.edge_count >= LARGE_FROM_EDGES
