"""Orders along a spanning forest, with each child on the side of its parent that the precedence asks for.

If the graph is a forest and only edges have a precedence, as under Forward, one order fits 1 stack and the
other 2 queues. docs/theory/linear.md has the proofs. On other graphs they are starts for the search.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, inverse
from igraph_queue._graph.dfs import cycles
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import breadth_first
from igraph_queue._linear.drafts import Draft, queue_room, shared_out, stack_room
from igraph_queue._linear.reduced import Reduced
from igraph_queue._stacks.assign import first_fit


class _Forest(NamedTuple):
    """The trees, one after the other, each in breadth-first order. A root's parent is -1."""

    order: Ints
    parent: Ints
    is_left: Flags  # of its parent


def forest_drafts(reduced: Reduced, precedence: Ints) -> Iterator[Draft]:
    """Yield the order for stacks and the one for queues, as far as the pages hold either."""

    def obeying(order: Ints) -> Ints:
        left, right = inverse(order)[precedence].T
        return order if (left < right).all() else respecting(order, precedence)

    edges, pages, forest = reduced.edges, reduced.pages, _spanning_forest(reduced, precedence)
    if stack_room(pages):
        order = obeying(_beside_parents(forest, reduced.last))
        yield shared_out(reduced, order, first_fit(edges, inverse(order)))
    if queue_room(pages):
        yield shared_out(reduced, obeying(_by_levels(forest)), None)


def _spanning_forest(reduced: Reduced, precedence: Ints) -> _Forest:
    """Grow a tree from the vertex that must be first, or else leftwards from the one that must be last."""
    graph, component_of = reduced.graph, reduced.graph.component_of()
    roots, rank = graph.first[:-1].copy(), np.zeros(graph.component_count, INT)
    for vertices, side in ((reduced.last, 1), (reduced.first, -1)):
        roots[component_of[vertices]], rank[component_of[vertices]] = vertices, side
    order, parent, _ = breadth_first(graph, roots[np.argsort(rank, kind="stable")])
    left, right = precedence.T
    is_left = rank[component_of] > 0
    is_left[left[parent[left] == right]] = True
    is_left[right[parent[right] == left]] = False
    return _Forest(order, parent, is_left)


def _beside_parents(forest: _Forest, last: Ints) -> Ints:
    """Insert each vertex directly beside its parent. The path to the last vertex goes in first."""
    parent, is_left, count = forest.parent.tolist(), forest.is_left.tolist(), len(forest.order)
    is_on_path = np.zeros(count, bool)
    vertex = int(last[0]) if len(last) else -1
    while vertex >= 0:
        is_on_path[vertex], vertex = parent[vertex] >= 0, parent[vertex]
    # A circular list: the right and the left neighbours. Each root goes in just left of the extra vertex.
    beside = [count] * (count + 1), [count] * (count + 1)
    urgency = np.select([forest.parent < 0, is_on_path], [0, 1], 2)[forest.order]
    for vertex in forest.order[np.argsort(urgency, kind="stable")].tolist():
        anchor, side = (parent[vertex], is_left[vertex]) if parent[vertex] >= 0 else (count, True)
        beyond = beside[side][anchor]
        beside[side][anchor] = beside[not side][beyond] = vertex
        beside[side][vertex], beside[not side][vertex] = beyond, anchor
    return cycles(np.array(beside[0], INT), np.array([count], INT))[1:]


def _by_levels(forest: _Forest) -> Ints:
    """Put each vertex one level before or after its parent, and keep each level in breadth-first order."""
    parent, is_left, level = forest.parent.tolist(), forest.is_left.tolist(), [0] * len(forest.order)
    for vertex in forest.order[forest.parent[forest.order] >= 0].tolist():
        level[vertex] = level[parent[vertex]] + (-1 if is_left[vertex] else 1)
    tree = np.cumsum(forest.parent[forest.order] < 0)
    return forest.order[np.lexsort((np.array(level, INT)[forest.order], tree))]
