"""The wrapper round CaDiCaL."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from igraph_queue._budget import Budget
from igraph_queue._sat.solver import Solver


def check_models_and_cores():
    with Solver(Budget()) as solver:
        solver.add(np.array([[1, 2], [-1, 3]]))
        assert solver.solve([-2]) is True
        assert solver.model(3).tolist() == [False, True, False, True]
        assert solver.solve([-2, -3]) is False
        assert sorted(solver.core()) == [-3, -2]


def test_models_and_cores_on_any_thread():
    check_models_and_cores()
    with ThreadPoolExecutor(1) as pool:
        pool.submit(check_models_and_cores).result()


def test_an_empty_clause_is_not_lost():
    with Solver(Budget()) as solver:
        solver.add(np.zeros((0, 0), int))
        assert solver.solve() is True
        solver.add(np.zeros((1, 0), int))
        assert solver.solve() is False


def test_the_first_guess_is_kept_where_it_can_be():
    with Solver(Budget()) as solver:
        solver.prefer(np.array([1, -2, -3, 4, -5]))
        solver.add(np.array([[3], [-4]]))
        assert solver.solve() is True
        assert solver.model(5)[1:].tolist() == [True, False, True, False, False]
