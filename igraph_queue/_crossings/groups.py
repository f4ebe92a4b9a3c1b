"""Groups of vertices, each of which stands together on the spine. A group is a number from 0 up."""

import numpy as np

from igraph_queue._arrays import INT, Ints, identity, inverse
from igraph_queue._graph.bfs import far_roots
from igraph_queue._graph.simple import SimpleGraph, adjacency, breadth_first, offsets, simplify, sorted_by
from igraph_queue._stacks.search.coarse import parts_of


def numbered_by_group(graph: SimpleGraph, group: Ints) -> tuple[SimpleGraph, Ints]:
    """Return the graph as one component in which each group is a range of ids, and where the ranges begin."""
    order = sorted_by(group[graph.vertex_id], identity(graph.vertex_count))
    start, neighbor = adjacency(graph.vertex_count, inverse(order)[graph.edges()])
    whole = SimpleGraph(start, neighbor, graph.as_one_component().first, graph.vertex_id[order])
    return whole, offsets(np.bincount(group).astype(INT))


def gathered(order: Ints, first: Ints) -> Ints:
    """Draw each of these ranges of ids together, at its mean place."""
    group = parts_of(first)
    mean_place = np.bincount(group, inverse(order)) / np.diff(first)
    return sorted_by(inverse(np.argsort(mean_place, kind="stable").astype(INT))[group], order)


def in_layers(graph: SimpleGraph, first: Ints) -> Ints:
    """List each group breadth-first, and every other one backwards. That suits layers face to face."""
    simple = simplify(graph.vertex_count, graph.edges())
    order = gathered(simple.vertex_id[breadth_first(simple, far_roots(simple)).order], first)
    rank = np.cumsum(np.diff(parts_of(first)[order], prepend=-1) != 0, dtype=INT)
    places = identity(len(order))
    return order[sorted_by(rank, np.concatenate((places[rank % 2 == 1], places[rank % 2 == 0][::-1])))]


def intruder(order: Ints, group: Ints) -> tuple[int, int, int] | None:
    """Return two vertices of one group with another group's vertex between them, from left to right."""
    places = sorted_by(group[order], identity(len(order)))
    gaps = np.flatnonzero((np.diff(places) > 1) & (np.diff(group[order[places]]) == 0))
    if len(gaps) == 0:
        return None
    left, right = places[gaps[0]], places[gaps[0] + 1]
    return int(order[left]), int(order[left + 1]), int(order[right])
