"""A bipartite graph on two lines. With the lines end to end, edges cross exactly if they nest."""

from igraph_queue._arrays import Ints, inverse
from igraph_queue._graph.simple import SimpleGraph, breadth_first, sorted_by
from igraph_queue._queues.assign import assign_queues


def depth_parity(graph: SimpleGraph) -> Ints:
    """Return the side of each vertex of a bipartite graph. Each component's lowest id is on side 0."""
    return breadth_first(graph, graph.first[:-1]).depth % 2


def odd_cycle(graph: SimpleGraph) -> list[int] | None:
    """Return the vertices of an odd cycle in order, if there is one."""
    tree, edges = breadth_first(graph, graph.first[:-1]), graph.edges()
    level_edges = edges[tree.depth[edges[:, 0]] == tree.depth[edges[:, 1]]]
    if len(level_edges) == 0:
        return None
    one, other = [level_edges[0, 0]], [level_edges[0, 1]]
    while one[-1] != other[-1]:
        one.append(tree.parent[one[-1]])
        other.append(tree.parent[other[-1]])
    return [int(vertex) for vertex in one[::-1] + other[:-1]]


def crossing_free_colours(ends: Ints, side: Ints, order: Ints) -> Ints:
    """Return the fewest edge colours for the two sides in this order."""
    return assign_queues(ends, inverse(sorted_by(side, order))).queue
