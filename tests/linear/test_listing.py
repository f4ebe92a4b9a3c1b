"""`linear_layouts` against brute force."""

import random
from itertools import combinations, islice

import igraph as ig
import pytest

import families
import igraph_queue as iq
from constrained import MAKERS, PAGE_KINDS, directed, nested, two_pages_for
from igraph_queue._sat.solver import Solver
from reference.linear import check_linear_layout, layouts_under
from work_clock import WorkClock


def check_list(graph, pages, constraints=(), order=None):
    expected = set(layouts_under(graph, pages, constraints, order))
    for distinct, length in (("orders", 1), ("pages", 2)):
        layouts = list(graph.linear_layouts(**pages, distinct=distinct, constraints=constraints, order=order))
        listed = [(tuple(layout.position), tuple(layout.membership))[:length] for layout in layouts]
        assert sorted(listed) == sorted({layout[:length] for layout in expected})
        for layout in layouts[::20]:
            check_linear_layout(layout, pages, constraints)
    return len(expected)


@pytest.mark.parametrize("kind", PAGE_KINDS)
def test_each_kind_of_page(kind):
    graph = ig.Graph([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (4, 1), (4, 3)][: 6 + (kind == "riques")])
    assert 0 < check_list(graph, {kind: 1}) <= 120


@pytest.mark.parametrize("kinds", [*combinations(PAGE_KINDS, 2)], ids="-".join)
def test_no_kind_of_page_restricts_another(kinds):
    check_list(ig.Graph([(0, 1), (2, 3)]), dict.fromkeys(kinds, 1))
    check_list(ig.Graph([(0, 2), (0, 3), (1, 3), (1, 5), (2, 4)]), dict.fromkeys(kinds, 1), order=range(6))


@pytest.mark.parametrize("kind", MAKERS)
def test_under_constraints_with_loops_and_parallel_edges(kind):
    random.seed(kind)
    counts = []
    while len(counts) < 2 or not any(counts):
        graph = directed(
            4, [*random.sample(list(combinations(range(4), 2)), 3), random.choices(range(4), k=2)]
        )
        pages = two_pages_for(kind)
        order = random.choice([None, None, random.sample(range(4), 4)])
        counts.append(check_list(graph, pages, [MAKERS[kind](graph), nested(graph, pages, 1)], order))


def test_the_smallest_graphs():
    assert [check_list(ig.Graph(n), {"stacks": 1}) for n in range(4)] == [1, 1, 2, 6]
    assert check_list(ig.Graph.Full(4), {"queues": 1}) == 0


def test_the_solver_does_not_grow(monkeypatch):
    """All that it may get is the transitivity of the 20 triples."""
    sizes, solve = [], Solver.solve
    monkeypatch.setattr(
        Solver, "solve", lambda own, *rest: sizes.append(own.clause_count) or solve(own, *rest)
    )
    layouts = ig.Graph.Famous("Octahedral").linear_layouts(queues=2)
    next(layouts)
    sizes.clear()
    assert len({tuple(layout.order) for layout in layouts}) == 335
    assert sizes[-1] - next(filter(None, sizes)) <= 2 * 20


def test_an_unfinished_list_does_not_just_end():
    layouts = families.grid(2500).linear_layouts(queues=1)
    next(layouts).verify()
    with pytest.raises(iq.TooLargeError):
        next(layouts)
    assert len(list(islice(ig.Graph(30).linear_layouts(1), 5))) == 5
    with WorkClock(1), pytest.raises(TimeoutError, match="more layouts than these"):
        list(ig.Graph.Ring(12).linear_layouts(3, time_limit=0.02))


def test_arguments_are_checked_at_the_call():
    with pytest.raises(ValueError, match='distinct must be "orders" or "pages"'):
        ig.Graph.Ring(4).linear_layouts(1, distinct="ways")
    with pytest.raises(ValueError, match="stacks must be between"):
        ig.Graph.Ring(4).linear_layouts(-1)


def test_the_clock_is_read_while_millions_of_variables_are_set_up(monkeypatch):
    def tire(solver, clauses):
        add(solver, clauses)
        variables.append(solver._cadical.nof_vars())
        solver._budget.time_limit = 0

    variables, add = [], Solver.add
    monkeypatch.setattr(Solver, "add", tire)
    with pytest.raises(TimeoutError):
        list(ig.Graph(1000).linear_layouts(queues=1, time_limit=100))
    assert 0 < max(variables) <= 20_000
