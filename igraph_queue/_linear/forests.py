"""Orders along a spanning forest, with each child on the side of its parent that the precedence asks for.

If the graph is a forest and only edges have a precedence, as under Forward, one order fits 1 stack and the
other 2 queues. docs/theory/linear.md has the proofs. On other graphs they are starts for the search.
"""

from collections.abc import Iterator

import numpy as np

from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._engine.best import Book
from igraph_queue._graph.forests import Forest
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import breadth_first
from igraph_queue._linear.drafts import Draft, queue_room, shared_out, stack_room
from igraph_queue._linear.reduced import Reduced
from igraph_queue._stacks.assign import first_fit


def forest_drafts(reduced: Reduced, precedence: Ints) -> Iterator[Draft]:
    """Yield the order for stacks and the one for queues, as far as the pages hold either."""
    edges, pages, forest = reduced.edges, reduced.pages, _spanning_forest(reduced, precedence)
    if stack_room(pages):
        order = respecting(_path_first(forest, reduced.last).beside_parents(), precedence)
        yield shared_out(edges, Book(order, first_fit(edges, inverse(order))), pages)
    if queue_room(pages):
        yield shared_out(edges, Book(respecting(forest.by_levels(), precedence)), pages)


def _spanning_forest(reduced: Reduced, precedence: Ints) -> Forest:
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
    return Forest(order, parent, is_left)


def _path_first(forest: Forest, last: Ints) -> Forest:
    """Bring the path to the last vertex forward, so that its far end stays outermost on a stack."""
    urgency, parent = np.where(forest.parent < 0, 0, 2), forest.parent.tolist()
    vertex = int(last[0]) if len(last) else forest.order[0]
    while parent[vertex] >= 0:
        urgency[vertex], vertex = 1, parent[vertex]
    return forest._replace(order=forest.order[np.argsort(urgency[forest.order], kind="stable")])
