"""How the default call's work depends on the size of the graph.

Each search gets a fixed amount of work, and a little more for each edge. That alone decides the effort up to
one size, from which a graph is *large*: a pass over it is then so dear that nothing is done twice.
"""

from igraph_queue._engine.best import Best
from igraph_queue._graph.simple import SimpleGraph

LARGE_FROM_EDGES = 600_000

# What the steps take that cannot be cut short, for `Budget.has_time_for`.
PASSES_TO_RACE = 25
PASSES_TO_FILL_TRACKS = 60
PASSES_TO_GUESS_ROTATIONS = 20


def is_large(graph: SimpleGraph) -> bool:
    return graph.edge_count >= LARGE_FROM_EDGES


def is_settled(best: Best) -> bool:
    """Tell whether the default call may skip its search.

    The layout of a narrow stacking is about equally full everywhere. If it has halved the first layout's
    pages on a large graph, the search would save none, and still take most of the time.
    """
    return best.is_narrow and 2 * best.count <= best.first_count and is_large(best.graph)
