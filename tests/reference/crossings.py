"""Crossings by their definition, and their least number by brute force."""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations, groupby, permutations

import numpy as np


def alternate(one, other):
    (a, b), (c, d) = sorted(one), sorted(other)
    return a < c < b < d or c < a < d < b


def alternating_pairs(graph, position):
    arcs = [(position[u], position[v]) for u, v in graph.get_edgelist()]
    return [(e, f) for e, f in combinations(range(len(arcs)), 2) if alternate(arcs[e], arcs[f])]


def count(graph, position, page, weights=None):
    """Weights are multiplied and added without rounding."""
    weight = [1] * graph.ecount() if weights is None else [*map(Fraction, weights)]
    return sum(weight[e] * weight[f] for e, f in alternating_pairs(graph, position) if page[e] == page[f])


def check_drawing(drawing):
    graph = drawing.graph
    assert sorted(drawing.order) == list(range(graph.vcount()))
    assert [drawing.position[vertex] for vertex in drawing.order] == list(range(graph.vcount()))
    assert len(drawing.membership) == graph.ecount()
    assert all(0 <= page < len(drawing) for page in drawing.membership)
    assert drawing.crossing_count == count(graph, drawing.position, drawing.membership)
    weight = count(graph, drawing.position, drawing.membership, drawing.weights)
    assert drawing.weighted_crossings == (
        float(weight) if type(drawing.weighted_crossings) is float else weight
    )
    assert drawing.lower_bound <= drawing.weighted_crossings
    assert not drawing.directed or points_right(graph, drawing.position)


def points_right(graph, position):
    return all(position[tail] <= position[head] for tail, head in graph.get_edgelist())


def are_together(order, labels):
    return len(list(groupby(labels[vertex] for vertex in order))) == len(set(labels))


@cache
def _assignments(edge_count, pages):
    return np.indices((1, *[pages] * (edge_count - 1)), np.uint8).reshape(edge_count, -1)


def fewest_for(graph, position, pages, weights=None):
    """Try every assignment of pages to the edges that cross any."""
    pairs = alternating_pairs(graph, position)
    costs = [1 if weights is None else Fraction(weights[e]) * Fraction(weights[f]) for e, f in pairs]
    if pages == 1 or not pairs:
        return sum(costs)
    edges, pairs = np.unique(pairs, return_inverse=True)
    page = _assignments(len(edges), pages)[pairs.reshape(-1, 2)]
    return (np.array(costs) @ (page[:, 0] == page[:, 1])).min()


def fewest(graph, pages, weights=None):
    """Try every order, up to turning and mirroring."""
    least = math.inf
    for rest in permutations(range(1, graph.vcount())):
        if least and rest <= rest[::-1]:
            least = min(least, fewest_for(graph, (0, *rest), pages, weights))
    return least
