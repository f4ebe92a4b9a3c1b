"""The solver works with and without the parts of python-sat that are not public."""

import igraph as ig
import pytest

from igraph_queue._budget import Budget
from igraph_queue._sat import solver


@pytest.fixture
def probed_anew():
    solver._can_solve_directly.cache_clear()
    yield
    solver._can_solve_directly.cache_clear()


def test_the_installed_python_sat_allows_the_quick_way():
    assert solver._can_solve_directly()


@pytest.mark.parametrize("changed", [lambda cadical, _: cadical.gone, lambda *_: True], ids=["gone", "wrong"])
def test_another_python_sat_is_used_through_its_public_interface(changed, monkeypatch, probed_anew):
    monkeypatch.setattr(solver, "_solve_directly", changed)
    with solver.Solver(Budget()) as own:
        own.add([[1, 2], [-1, 3]])
        assert own.solve([-2]) is True
        assert own.model(3).tolist() == [False, True, False, True]
        assert own.solve([-2, -3]) is False
        assert sorted(own.core()) == [-3, -2]
    assert ig.Graph.Full(7).linear_layout(1, 1) is None
