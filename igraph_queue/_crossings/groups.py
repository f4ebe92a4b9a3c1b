"""Groups of vertices, each of which stands together on the spine. A group is a number from 0 up."""

from collections.abc import Iterator

import numpy as np

from igraph_queue._arrays import INT, Ints, identity, inverse
from igraph_queue._budget import Budget
from igraph_queue._graph.bfs import far_roots
from igraph_queue._graph.layers import Layers, zigzag
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import SimpleGraph, adjacency, breadth_first, offsets, simplify, sorted_by
from igraph_queue._stacks.search.coarse import WeightedGraph, parts_of

_FIRST_SWEEPS = 8  # more can be better or worse, so an order is yielded whenever their number has doubled
_MOMENTUM = 0.8  # the share of its last step that a vertex repeats, which saves four sweeps in five


def numbered_by_group(graph: SimpleGraph, group: Ints) -> tuple[SimpleGraph, Ints]:
    """Return the graph as one component in which each group is a range of ids, and where the ranges begin.

    An upward graph stays upward if no edge points to a lower group.
    """
    order = sorted_by(group[graph.vertex_id], identity(graph.vertex_count))
    start, neighbor = adjacency(graph.vertex_count, inverse(order)[graph.edges()])
    whole = SimpleGraph(start, neighbor, graph.as_one_component().first, graph.vertex_id[order])
    return whole, offsets(np.bincount(group).astype(INT))


def arcs_between(group: Ints, arcs: Ints) -> Ints:
    """Return the two groups of each arc that leaves its group."""
    pairs = group[arcs]
    return pairs[pairs[:, 0] != pairs[:, 1]]


def gathered(order: Ints, graph: WeightedGraph) -> Ints:
    """Draw each part together at its middle vertex, as far as the precedences allow."""
    group = parts_of(graph.first)
    middle = sorted_by(group, order)[(graph.first[:-1] + graph.first[1:]) // 2]
    groups = sorted_by(inverse(order)[middle], identity(len(middle)))
    if graph.precedence is not None:
        groups = respecting(groups, arcs_between(group, graph.precedence))
    return graph.allowed(sorted_by(inverse(groups)[group], order))


def in_layers(graph: SimpleGraph, grouped: WeightedGraph, sweeps: int, budget: Budget) -> Iterator[Ints]:
    """Yield orders for groups that face each other as layers: every other one runs backwards.

    The vertices begin at their breadth-first places, and each sweep moves them to the barycentre of their
    neighbours. Places stay fractions, since whole ones get stuck in the slanted rows that a corner gives.
    """
    simple, tails, sizes = simplify(graph.vertex_count, grouped.edges), graph.tails(), graph.degrees() + 1
    place = before = inverse(simple.vertex_id[breadth_first(simple, far_roots(simple)).order]).astype(float)
    group, due = parts_of(grouped.first), _FIRST_SWEEPS
    for sweep in range(1, sweeps + 1):
        if budget.expired:
            return
        mean = (place + np.bincount(tails, place[graph.neighbor], len(place))) / sizes
        place, before = mean + _MOMENTUM * (place - before), place
        if sweep in (due, sweeps):
            order, due = gathered(np.argsort(place, kind="stable").astype(INT), grouped), 2 * due
            rank = np.cumsum(np.diff(group[order], prepend=-1) != 0, dtype=INT) - 1
            yield grouped.allowed(zigzag(graph, Layers(order, rank[inverse(order)])))


def intruder(order: Ints, group: Ints) -> tuple[int, int, int] | None:
    """Return two vertices of one group with another group's vertex between them, from left to right."""
    places = sorted_by(group[order], identity(len(order)))
    gaps = np.flatnonzero((np.diff(places) > 1) & (np.diff(group[order[places]]) == 0))
    if len(gaps) == 0:
        return None
    left, right = places[gaps[0]], places[gaps[0] + 1]
    return int(order[left]), int(order[left + 1]), int(order[right])
