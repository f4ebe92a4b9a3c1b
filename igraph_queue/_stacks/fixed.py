"""What can be proved about the stacks of one order. To find the fewest is NP-hard."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from igraph_queue._arrays import INT, Ints, identity, inverse
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Book
from igraph_queue._graph.embedding import KuratowskiFound, embed
from igraph_queue._graph.simple import SimpleGraph, simplify, sorted_by
from igraph_queue._stacks.assign import first_fit
from igraph_queue._stacks.book import page_of
from igraph_queue._stacks.twist import growing_twists

# As a bound, a twist is sought in about so many vertices and edges, over all rounds.
_TWIST_WORK = 1_000_000


def star_pages(graph: SimpleGraph, order: Ints, stacks: int) -> Iterator[Book]:
    """Give a stack each to fewer than so many vertices of highest degree: the edges of a star never cross.

    It tries as many as touch all edges, and those above the steepest fall in degree, if that is to a half.
    """
    if stacks <= 2:
        return
    degrees, edges = graph.degrees(), graph.edges()
    busiest = sorted_by(degrees, identity(graph.vertex_count))[::-1][:stacks]
    rank = np.full(graph.vertex_count, stacks, INT)
    rank[busiest] = identity(len(busiest))
    star = np.minimum(rank[edges[:, 0]], rank[edges[:, 1]])
    if star.max() < stacks:
        yield Book(order, (np.cumsum(np.bincount(star) > 0, dtype=INT) - 1)[star])
    fall = degrees[busiest[:-1]] / np.maximum(degrees[busiest[1:]], 1)
    if fall.max() >= 2:
        is_left = star > fall.argmax()
        star[is_left] = fall.argmax() + 1 + first_fit(edges[is_left], inverse(order))
        yield Book(order, star)


def two_stacks(graph: SimpleGraph, order: Ints) -> Ints | None:
    """Return 2 stacks for this order if there are any: then the graph plus the closed spine is planar."""
    count, arcs = len(order), inverse(order)[graph.edges()]
    spine = np.column_stack((identity(count), np.roll(identity(count), -1)))
    try:
        plane = embed(simplify(count, np.concatenate((arcs, spine))))
    except KuratowskiFound:
        return None
    tails = plane.tails()
    step = (plane.vertex_id[plane.neighbor] - plane.vertex_id[tails]) % count
    # Round each vertex, the darts from the one to the next vertex up to the one to the last are inside.
    ahead, back = np.flatnonzero(step == 1)[tails], np.flatnonzero(step == count - 1)[tails]
    degree = plane.degrees()[tails]
    is_inside = (np.arange(len(tails)) - ahead) % degree < (back - ahead) % degree
    return page_of(arcs, plane.vertex_id[plane.edges()], is_inside[tails < plane.neighbor].astype(INT))


def twist_size(graph: SimpleGraph, order: Ints, budget: Budget) -> int:
    """Return the size of a set of pairwise crossing edges. It is the largest, unless size or time forbid."""
    rounds, largest = 1 + _TWIST_WORK // (graph.vertex_count + graph.edge_count), 0
    for twist in islice(growing_twists(graph.edges(), inverse(order)), rounds):
        largest = len(twist)
        if budget.expired:
            break
    return largest
