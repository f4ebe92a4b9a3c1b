"""The clauses of the constraints."""

import random
from collections import Counter

import igraph as ig
import pytest

import igraph_queue as iq
from constrained import MAKERS, instance
from formulas import by_formula
from reference.linear import check_linear_layout, holds, kinds_of


@pytest.mark.parametrize("kind", MAKERS)
def test_each_constraint_and_its_negation_say_what_they_mean(kind):
    """Other constraints pin one layout down. It must then allow exactly one of the two."""
    random.seed(kind)
    verdicts = Counter()
    while min(verdicts[True], verdicts[False]) < 5:
        graph, pages, (constraint,) = instance(kind, 0)
        order, membership = random.sample(range(5), 5), random.choices(range(2), k=7)
        if kind == "Matchings":
            membership = random.choices(range(2), [4, 1], k=7)
        pins = [iq.InOrder(order), *(iq.OnPages([edge], [page]) for edge, page in enumerate(membership))]
        pins += [
            iq.OnSide([edge], random.choice(["above", "below"])) for edge in range(7) if kind == "OnSide"
        ]
        ways = [
            (pin.side,) * 2 if page else ("head",) * 2
            for pin, page in zip(pins[8:], membership, strict=False)
        ]
        position = [order.index(vertex) for vertex in range(5)]
        truth = holds(constraint, graph, position, membership, ways, kinds_of(pages))
        if verdicts[truth] < 5 and by_formula(graph, pages, pins) is not None:
            verdicts[truth] += 1
            for own, expected in ((constraint, truth), (~constraint, not truth)):
                assert (by_formula(graph, pages, [*pins, own]) is not None) == expected
                assert (graph.linear_layout(**pages, constraints=[*pins, own]) is not None) == expected


@pytest.mark.parametrize("n", range(3, 8))
def test_published_values_of_shapes(n):
    """With pages to spare for the order, the shapes give the arboricity and the chromatic index of K(n)."""
    for shape, pages in ((iq.Forests(), (n + 1) // 2), (iq.Trees(), (n + 1) // 2), (iq.Matchings(), n)):
        layout = ig.Graph.Full(n).linear_layout(pages, constraints=[shape])
        check_linear_layout(layout, {"stacks": pages}, [shape])
        assert ig.Graph.Full(n).linear_layout(pages - 1, constraints=[shape]) is None


def test_a_long_cycle_is_no_forest():
    assert ig.Graph.Ring(12).linear_layout(1, constraints=[iq.Forests()]) is None
    assert ig.Graph.Ring(12, circular=False).linear_layout(1, constraints=[iq.Forests()]) is not None


@pytest.mark.parametrize("most", range(7))
def test_pages_at_a_vertex_are_counted(most):
    """The edges of a star are pinned to five pages in turn."""
    star, constraint = ig.Graph([(0, other) for other in (1, 2, 3, 4, 0)]), iq.PagesPerVertex(most)
    for pages in ([4, 4, 4, 4], [0, 3, 0, 3], [1, 2, 4, 2], [0, 1, 3, 4]):
        pins = [iq.OnPages([edge], [page]) for edge, page in enumerate(pages)]
        for own, expected in ((constraint, len(set(pages)) <= most), (~constraint, len(set(pages)) > most)):
            assert (by_formula(star, {"stacks": 3, "queues": 2}, [*pins, own]) is not None) == expected
