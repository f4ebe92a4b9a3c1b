"""A closed curve through all vertices that crosses no edge is a spine, and its two sides are stacks."""

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, identity, inverse, unset, zeros
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Book
from igraph_queue._graph.dfs import cycles, depth_first
from igraph_queue._graph.simple import SimpleGraph, sorted_by
from igraph_queue._stacks.assign import first_fit
from igraph_queue._stacks.constructions.chords import ClosedCurve

_SLICE = 50_000  # corners looked at, which take about a millisecond
# A round of mending has so many slices, and one more for so many vertices.
_FIRST_SLICES, _VERTICES_PER_SLICE = 20, 1000
# Mending ends with a round that leaves more than this share of the misses, so the rounds are few.
_LEFT_OVER = 0.8


def curve_pages(rotations: SimpleGraph, rng: np.random.Generator, budget: Budget) -> Book:
    """Lay out blocks of 3 or more vertices. Planar ones get 2 stacks, and more only for missed vertices."""
    following, is_inside = _curve(rotations, rng, budget)
    is_met, order = following >= 0, cycles(following, identity(len(following)))
    if not is_met.all():
        order = _with_missed(rotations, order, is_met)
    edges, position = rotations.edges(), inverse(order)
    has_both_ends = is_met[edges[:, 0]] & is_met[edges[:, 1]]
    page = unset(len(edges))
    # On a surface with handles, a side need not be a disc, and can take several stacks.
    for rows in (has_both_ends & is_inside, has_both_ends & ~is_inside, ~has_both_ends):
        page[rows] = page.max() + 1 + first_fit(edges[rows], position)
    return Book(order, page)


def _curve(rotations: SimpleGraph, rng: np.random.Generator, budget: Budget) -> tuple[Ints, Flags]:
    """Return the vertex that follows each on the curve, and whether each edge is inside."""
    curve = ClosedCurve(rotations, int(rng.integers(2**63)))
    while missed := curve.missed_count:
        for _ in range(_FIRST_SLICES + rotations.vertex_count // _VERTICES_PER_SLICE):
            curve.mend(_SLICE)
        if curve.missed_count > _LEFT_OVER * missed or budget.expired:
            break
    return curve.successors(), curve.darts_inside()[rotations.tails() < rotations.neighbor]


def _with_missed(graph: SimpleGraph, order: Ints, is_met: Flags) -> Ints:
    """Put each missed vertex beside its parent in a depth-first tree."""
    met = np.flatnonzero(is_met).astype(INT)
    visited, parent = depth_first(graph, met[np.searchsorted(met, graph.first[:-1])])
    place = zeros(graph.vertex_count)
    place[order] = identity(len(order))
    for vertex in visited[~is_met[visited]].tolist():
        place[vertex] = place[parent[vertex]]
    return sorted_by(place, visited)
