# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Contracted copies of a graph. To move one of their vertices is to move a whole stretch of the spine."""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView, TableView

from igraph_queue._arrays import INT, Flags, Ints, identity, inverse, unset, zeros
from igraph_queue._engine.best import Book
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import SimpleGraph, sorted_by


class WeightedGraph(NamedTuple):
    """Each edge stands for `weight` parallel ones.

    Part p has the vertices ``first[p]:first[p + 1]``, which stay together. It is a component, or a group.
    A row (left, right) of `precedence` lies within a part, or is an edge. Neither the vertices nor the parts
    have a cycle of them.
    """

    edges: Ints
    weight: Ints
    first: Ints
    precedence: Ints | None = None

    @property
    def vertex_count(self) -> int:
        return int(self.first[len(self.first) - 1])

    def joins_parts(self) -> Flags:
        """Tell of each edge whether its ends are in two parts."""
        if len(self.first) <= 2:  # the usual case needs no pass over the edges
            return np.zeros(len(self.edges), bool)
        one, other = parts_of(self.first)[self.edges].T
        return one != other

    def allowed(self, order: Ints) -> Ints:
        """Hold vertices back until the order keeps the precedences."""
        return order if self.precedence is None else respecting(order, self.precedence)


def parts_of(first: Ints) -> Ints:
    return np.repeat(identity(len(first) - 1), np.diff(first))


def weighted(graph: SimpleGraph, weight: Ints | None = None, precedence: Ints | None = None) -> WeightedGraph:
    weight = zeros(graph.edge_count) + 1 if weight is None else weight
    return WeightedGraph(graph.edges(), weight, graph.first, precedence)


class Contraction(NamedTuple):
    """Vertex v of the finer graph has become ``vertex[v]``, and edge e ``edge[e]``, or -1 if it is gone."""

    graph: WeightedGraph
    vertex: Ints
    edge: Ints
    within: Ints  # an order of the finer graph, which vertices that have become one keep

    def expanded(self, coarse: Book) -> Book:
        """Put the halves of each vertex side by side. The edge between them crosses nothing."""
        order = sorted_by(inverse(coarse.order)[self.vertex], self.within)
        return Book(order, np.append(coarse.page, zeros(1))[self.edge])


def contracted(graph: WeightedGraph, rng: np.random.Generator) -> Contraction:
    """Contract a random matching within the parts."""
    lower = np.minimum(_mates(graph, rng), identity(graph.vertex_count))
    kept_before = np.append(zeros(1), np.cumsum(lower == identity(len(lower)), dtype=INT))
    return _merged(graph, kept_before[lower], kept_before[graph.first])


def quotient(graph: WeightedGraph) -> Contraction:
    """Contract each part to one vertex. These may then stand in any order."""
    return _merged(graph, parts_of(graph.first), np.array([0, len(graph.first) - 1], INT))


def _merged(graph: WeightedGraph, vertex: Ints, first: Ints) -> Contraction:
    """Rename the vertices, and merge the edges that become parallel."""
    one, other = vertex[graph.edges].T
    low, high = np.minimum(one, other), np.maximum(one, other)
    rows = sorted_by(low, sorted_by(high, identity(len(low))[low != high]))
    is_new = (np.diff(low[rows], prepend=-1) != 0) | (np.diff(high[rows], prepend=-1) != 0)
    edge = unset(len(low))
    edge[rows] = np.cumsum(is_new, dtype=INT) - 1
    weight = np.bincount(edge[rows], graph.weight[rows]).astype(INT)
    edges = np.column_stack((low[rows[is_new]], high[rows[is_new]]))
    precedence = None if graph.precedence is None else vertex[graph.precedence]
    if precedence is not None:
        precedence = precedence[precedence[:, 0] != precedence[:, 1]]
    within = graph.allowed(identity(len(vertex)))
    return Contraction(WeightedGraph(edges, weight, first, precedence), vertex, edge, within)


def _can_meet(pairs: Ints, precedence: Ints, order: Ints) -> Flags:
    """Tell of each pair whether, in an allowed order or its mirror image, the first can slide to the second.

    All pairs of a matching can do so at once, so its contraction has no cycle.
    """
    place, fence = inverse(order), zeros(len(order)) + len(order)
    left, right = place[precedence].T
    np.minimum.at(fence, np.minimum(left, right), np.maximum(left, right))
    one, other = place[pairs].T
    return np.maximum(one, other) <= fence[np.minimum(one, other)]


def _mates(graph: WeightedGraph, rng: np.random.Generator) -> Ints:
    """Match greedily along the better half of the edges: the heavy ones between vertices of low degree."""
    degree = np.bincount(graph.edges.ravel(), np.repeat(graph.weight, 2))
    is_allowed = ~graph.joins_parts()
    if graph.precedence is not None:
        order = graph.allowed(rng.permutation(identity(graph.vertex_count)))
        is_allowed &= _can_meet(graph.edges, graph.precedence, order[:: rng.choice((1, -1))])
    pairs, weight = graph.edges[is_allowed], graph.weight[is_allowed]
    cost = degree[pairs[:, 0]] * degree[pairs[:, 1]] / weight
    cost *= 1 + rng.random(len(cost))
    # The leading bits of a positive float ascend with it, and a few of them sort in linear time.
    ranking: IntView = sorted_by(
        cost.astype(np.float32).view(INT) >> 19, rng.permutation(identity(len(cost)))
    )
    ends: TableView = pairs
    result = identity(graph.vertex_count)
    mate: IntView = result
    with cython.nogil:
        for index in range((len(ranking) + 1) // 2):
            one, other = ends[ranking[index], 0], ends[ranking[index], 1]
            if mate[one] == one and mate[other] == other:
                mate[one], mate[other] = other, one
    return result
