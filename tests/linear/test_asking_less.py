"""What a call does once the whole formula is too large."""

import random
from collections import Counter

import igraph as ig
import pytest

import igraph_queue as iq
from constrained import directed, nested
from formulas import by_formula
from reference.linear import check_linear_layout, holds


def is_answered(graph, constraints, **keywords):
    try:
        layout = graph.linear_layout(constraints=constraints, **keywords)
    except iq.TooLargeError:
        return False
    assert layout is None or holds(
        iq.AllOf(constraints), graph, layout.position, layout.membership, layout.ways
    )
    return layout is not None


def test_pages_that_cannot_be_filled_change_no_answer():
    random.seed(0)
    verdicts = Counter()
    for _ in range(24):
        graph = directed(4, [(0, 1), (1, 2), random.choice([(0, 2), (2, 2), (0, 1)])])
        pages = {"stacks": random.choice([1, 6]), "queues": 7}
        constraints = [
            nested(graph, pages, 2),
            iq.OnPages([0], random.sample(range(8), 2)),
            ~iq.Matchings([7, 6]),
        ]
        layout = graph.linear_layout(**pages, constraints=constraints)
        verdicts[layout is None] += 1
        assert (layout is None) == (by_formula(graph, pages, constraints) is None)
        if layout is not None:
            check_linear_layout(layout, pages, constraints)
    assert min(verdicts[True], verdicts[False]) > 3


def test_one_of_a_million_pages():
    layout = ig.Graph.Famous("Petersen").linear_layout(10**6, constraints=[iq.OnPages([0], [77])])
    assert (len(layout), layout.membership[0]) == (10**6, 77)


def test_loops_stay_on_page_0_when_its_kind_is_dropped():
    graph, constraints = ig.Graph.Ring(12), [iq.Hamiltonian(), iq.Matchings(), iq.OnPages([0], [901])]
    graph.add_edge(3, 3)
    layout = graph.linear_layout(900, 900, constraints=constraints, max_memory=4 * 10**5)
    check_linear_layout(layout, {"stacks": 900, "queues": 900}, constraints)
    assert layout.membership[-1] == 0


def test_the_one_vertex_that_may_be_first():
    constraints = [~iq.First(vertex) for vertex in range(500) if vertex != 321]
    layout = ig.Graph.Ring(500, circular=False).linear_layout(1, constraints=constraints, max_memory=1)
    assert layout.order[0] == 321


@pytest.mark.parametrize(("stacks", "queues"), [(1, 1), (2, 2), (3, 3), (9, 9), (1, 9), (9, 1)])
def test_every_mixture_whose_formula_fits_is_tried(stacks, queues):
    """The memory holds two pages, and only a stack beside a queue will do."""
    graph = ig.Graph.Full(6) + 2 + [(3, 6), (4, 6), (2, 7), (4, 7)]
    assert is_answered(graph, [iq.Hamiltonian(cycle=True)], stacks=stacks, queues=queues, max_memory=700_000)


def test_a_loop_that_moves_to_page_0_leaves_its_side_behind():
    graph, pages = ig.Graph([(1, 3), (3, 0), (1, 2), (2, 2)]), {"riques": 1, "biarcs": 1}
    wishes = [~iq.OnSide([0], "above"), iq.InOrder([0, 1, 3])]
    limits = range(15_000, 25_000, 500)
    assert sum(is_answered(graph, wishes, **pages, order=range(4), max_memory=most) for most in limits) > 0
