"""`book_drawing(weights=...)`."""

import pickle
import random
from fractions import Fraction
from itertools import combinations, permutations

import igraph as ig
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import families
from reference.crossings import are_together, check_drawing, count, fewest, fewest_for

KINDS = {
    "whole": lambda rng: rng.randint(2, 9),
    "zeros": lambda rng: rng.choice([0, 1, 2, 7]),
    "fractions": lambda rng: rng.random(),
    "tiny": lambda rng: rng.uniform(1, 9) * 1e-200,
    "huge": lambda rng: rng.uniform(1, 9) * 1e200,
    "two scales": lambda rng: rng.randint(1, 9) * rng.choice([1e-3, 1e-3, 1e-3, 1e12]),
}


def weight_of(drawing):
    return count(drawing.graph, drawing.position, drawing.membership, drawing.weights)


def question(kind, size, edge_count, seed):
    rng = random.Random(f"{kind} {seed}")
    graph = ig.Graph(size, [(rng.randrange(size), rng.randrange(size)) for _ in range(edge_count)])
    return graph, [KINDS[kind](rng) for _ in range(edge_count)]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("pages", [1, 2])
def test_against_brute_force(kind, pages):
    graph, weights = question(kind, 6, 24, 0)
    if pages == 2:
        graph, weights = ig.Graph([*combinations(range(5), 2), (0, 2)]), weights[:11]
    drawing = graph.book_drawing(pages, weights=weights)
    check_drawing(drawing)
    assert weight_of(drawing) == fewest(graph, pages, weights)


@pytest.mark.parametrize("kind", KINDS)
def test_groups_against_brute_force(kind):
    (graph, weights), labels = question(kind, 6, 24, 1), [0, 1, 2] * 2
    drawing = graph.book_drawing(weights=weights, groups=labels)
    check_drawing(drawing)
    orders = [order for order in permutations(range(6)) if are_together(order, labels)]
    assert weight_of(drawing) == min(fewest_for(graph, np.argsort(order), 1, weights) for order in orders)
    assert drawing.lower_bound <= graph.book_drawing(weights=weights).weighted_crossings


@pytest.mark.parametrize("kind", KINDS)
def test_a_fixed_order_against_brute_force(kind):
    graph, weights = ig.Graph.Full(6), question(kind, 6, 15, 2)[1]
    drawing = graph.book_drawing(2, weights=weights, order=range(6))
    check_drawing(drawing)
    assert weight_of(drawing) == fewest_for(graph, range(6), 2, weights)
    assert drawing.lower_bound <= drawing.order_lower_bound <= drawing.weighted_crossings


@settings(max_examples=40)
@given(families.multigraphs(9), st.integers(1, 3), st.data())
def test_any_finite_weights(graph, pages, data):
    size = graph.ecount()
    weights = data.draw(st.lists(st.floats(0, allow_infinity=False), min_size=size, max_size=size))
    drawing = graph.book_drawing(pages, weights=weights, time_limit=data.draw(st.sampled_from([None, 0])))
    check_drawing(drawing)
    drawing.verify()
    assert drawing.weights == weights and " of weight " in drawing.summary()
    assert weight_of(graph.book_drawing(pages, weights=weights, start=drawing, time_limit=0)) <= weight_of(
        drawing
    )


@pytest.mark.parametrize("weight", [0, 3, 0.1, 1e-200, 1e200])
@pytest.mark.parametrize("arguments", [{}, {"groups": [0, 1] * 3}, {"order": range(6)}])
def test_equal_weights_keep_the_bound_tight(weight, arguments):
    drawing = ig.Graph.Full(6).book_drawing(weights=[weight] * 15, **arguments)
    assert drawing.is_optimal and drawing.crossing_count == 15
    assert drawing.lower_bound == (15 * Fraction(weight) ** 2 if weight != 0.1 else pytest.approx(0.15))


@pytest.mark.parametrize("scales", [[1], [1, 10, 1000, 10**6], [1e-300, 1e300]])
def test_edges_of_weight_0_hide_no_drawing_without_crossings(scales):
    rng, heavy = random.Random(0), families.shuffled(families.outerplanar(300))
    graph = heavy + [tuple(rng.sample(range(300), 2)) for _ in range(300)]
    drawing = graph.book_drawing(weights=rng.choices(scales, k=heavy.ecount()) + [0] * 300)
    assert drawing.weighted_crossings == 0 < drawing.crossing_count
    drawing.verify()


def test_rounding_proves_nothing():
    """The crossings of this order weigh 1 as a float, but those of another weigh less."""
    graph = ig.Graph([*combinations(range(4), 2), (0, 2)])
    drawing = graph.book_drawing(weights=[1] * 6 + [1e-30], order=range(4))
    assert drawing.weighted_crossings == 1 > drawing.lower_bound > 0.99 and not drawing.is_optimal


def test_les_miserables():
    graph = ig.Graph.from_networkx(nx.les_miserables_graph())
    drawing = graph.book_drawing(weights="weight")
    assert drawing.weighted_crossings <= 10_050 and type(drawing.weighted_crossings) is int
    assert f"crossings of weight {drawing.weighted_crossings} " in drawing.summary()


def test_the_weights_survive_a_pickle_and_are_verified():
    stored = pickle.dumps(ig.Graph.Full(4).book_drawing(weights=np.arange(1, 7, dtype=np.float32) / 4))
    assert b"numpy" not in stored
    drawing = pickle.loads(stored)
    assert drawing.weighted_crossings == 6 / 16 and drawing.__getstate__()["format"] == 4
    drawing.weights = [1] * 6
    with pytest.raises(ValueError, match=r"crossings weigh 1, not 0\.375"):
        drawing.verify()


@pytest.mark.parametrize("weights", ["cost", [1, 2], [1, -1, 1], [1, None, 1], [1, np.nan, 1], [np.inf] * 3])
def test_wrong_weights_write_nothing(weights):
    graph = ig.Graph.Full(3)
    with pytest.raises(ValueError, match="weights"):
        graph.book_drawing(weights=weights)
    assert graph.vertex_attributes() == graph.edge_attributes() == []
