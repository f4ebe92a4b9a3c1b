# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Orders for a stacking, level by level. See docs/theory/treewidth.md.

A vertex's *level* is its distance from the first vertex, and a *piece* is a component of one level. The
pieces are a narrower stacking. Once they are laid out, each goes where the clique that it hangs from says.
"""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView, TableView

from igraph_queue._arrays import Ints, empty, identity, inverse, unset, zeros
from igraph_queue._graph.outerplanar import Outerplanar, outerplanar_orders
from igraph_queue._graph.simple import SimpleGraph, breadth_first, offsets, sorted_by
from igraph_queue._graph.stacking import Stacking

# From this width on, 2^w - 1 queues are more than any order of a graph within the size limit needs.
DEEPEST_RECURSION = 25


class Pieces(NamedTuple):
    """The pieces of a stacking, and an order `within` them that has them one after the other.

    Each hangs from a clique of the piece `above` it, if that is not -1. A row of `cliques` has the places
    of the newest one or three vertices of this clique, ascending. A small clique repeats a vertex.
    """

    piece_of: Ints
    above: Ints
    cliques: Ints
    within: Ints

    def order_by(self, keys: Ints) -> Ints:
        """List the pieces' vertices breadth-first. Siblings go by `keys`: `cliques`, each row permuted."""
        pieces = identity(len(self.above))
        hanging = pieces[self.above >= 0]
        for key in keys.T[::-1]:
            hanging = sorted_by(np.ascontiguousarray(key), hanging)
        # Pieces lie in the order by number, so `hanging` is now grouped by the piece above.
        children = np.bincount(self.above[hanging], minlength=len(pieces)).astype(np.int32)
        tree = breadth_first(
            SimpleGraph(offsets(children), hanging, empty(0), pieces), pieces[self.above < 0]
        )
        return sorted_by(inverse(tree.order)[self.piece_of], self.within)

    def queue_order(self) -> Ints:
        """Sort siblings by their cliques, last vertex first."""
        return self.order_by(np.flip(self.cliques, axis=1))


def levelled_order(stacking: Stacking) -> Ints:
    """Return an order with 2^w - 1 queues for a stacking of width w, which is Wiechert's bound."""
    wider: list[Stacking] = []
    while len(wider) < DEEPEST_RECURSION and stacking.parent_counts().any():
        wider.append(stacking)
        stacking = _within_levels(stacking)
    order = sorted_by(_component_of(stacking), identity(len(stacking.begin)))
    for outer in reversed(wider):
        order, stacking = _pieces(outer, stacking, order, keys=1).queue_order(), outer
    return order


def three_tree_order(table: Ints) -> Ints:
    """Return an order with 5 queues for a planar 3-tree."""
    return three_tree_pieces(table)[0].queue_order()


def three_tree_pieces(table: Ints) -> tuple[Pieces, Outerplanar]:
    """The pieces of a planar 3-tree are outerplanar, and have an order that sorts all their triangles."""
    stacking = Stacking.of_table(table)
    inner = _within_levels(stacking)
    outerplanar = outerplanar_orders(inner.table(2))
    pieces = _pieces(stacking, inner, outerplanar.order, keys=3)
    pieces.cliques.sort(axis=1)
    return pieces, outerplanar


def _within_levels(stacking: Stacking) -> Stacking:
    """Keep the parents on each vertex's own level. Levels rise with age in a clique, so these come last."""
    result = stacking._replace(begin=stacking.begin.copy())
    begin: IntView = result.begin
    end: IntView = stacking.end
    parents: IntView = stacking.parents
    level: IntView = zeros(len(begin))
    with cython.nogil:
        for vertex in range(len(begin)):
            high = end[vertex]
            if begin[vertex] < high:
                level[vertex] = level[parents[begin[vertex]]] + 1
            while begin[vertex] < high:
                middle = begin[vertex] + (high - begin[vertex]) // 2
                if level[parents[middle]] < level[vertex]:
                    begin[vertex] = middle + 1
                else:
                    high = middle
    return result


def _component_of(stacking: Stacking) -> Ints:
    """Number the components by age."""
    begin: IntView = stacking.begin
    end: IntView = stacking.end
    parents: IntView = stacking.parents
    result = empty(len(begin))
    component: IntView = result
    count: cython.int = 0
    with cython.nogil:
        for vertex in range(len(begin)):
            component[vertex] = count if begin[vertex] == end[vertex] else component[parents[begin[vertex]]]
            count += begin[vertex] == end[vertex]
    return result


def _pieces(stacking: Stacking, inner: Stacking, within: Ints, keys: cython.int) -> Pieces:
    """A piece hangs from the parents of its first vertex, which is the one without any in `inner`.

    Parents precede their children in a levelled order, so there the newest vertex of a clique is its last.
    """
    founders = np.flatnonzero(inner.begin == inner.end)
    begins, ends = stacking.begin[founders], stacking.end[founders]
    pieces = Pieces(_component_of(inner), unset(len(founders)), zeros((len(founders), keys)), within)
    begin: IntView = begins
    end: IntView = ends
    parents: IntView = stacking.parents
    place: IntView = inverse(within)
    piece_of: IntView = pieces.piece_of
    above: IntView = pieces.above
    cliques: TableView = pieces.cliques
    with cython.nogil:
        for piece in range(len(begin)):
            if begin[piece] < end[piece]:
                above[piece] = piece_of[parents[begin[piece]]]
                for key in range(keys):
                    cliques[piece, key] = place[parents[max(end[piece] - keys + key, begin[piece])]]
    return pieces
