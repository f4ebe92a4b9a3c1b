"""Formulas for other solvers, and their models."""

import random
import re
from itertools import combinations

import igraph as ig
import pytest
from pysat.formula import CNF
from pysat.solvers import Minisat22

import igraph_queue as iq
from constrained import MAKERS, instance
from reference.linear import check_linear_layout


def outside_model(path):
    lines = [line for line in path.read_text().splitlines() if not line.startswith("c ")]
    formula = CNF(from_file=str(path))
    variables, clauses = map(int, lines[0].removeprefix("p cnf").split())
    assert clauses == len(lines) - 1
    assert formula.nv <= variables
    with Minisat22(bootstrap_with=formula.clauses) as solver:
        return solver.get_model() if solver.solve() else None


@pytest.mark.parametrize("kind", MAKERS)
def test_another_solver_agrees_on_the_file(kind, tmp_path):
    random.seed(kind)
    for _ in range(5):
        graph, pages, constraints = instance(kind, 2)
        iq.write_layout_cnf(graph, tmp_path / "f.cnf", **pages, constraints=constraints)
        model = outside_model(tmp_path / "f.cnf")
        assert (model is None) == (graph.linear_layout(**pages, constraints=constraints) is None)
        if model is not None:
            layout = iq.read_layout_model(graph, model, **pages, constraints=constraints)
            check_linear_layout(layout, pages, constraints)


def test_model_files(tmp_path):
    graph, answer, constraints = ig.Graph.Full(5), tmp_path / "answer", [iq.First(3)]
    iq.write_layout_cnf(graph, tmp_path / "f.cnf", 1, 1, constraints=constraints)
    model = outside_model(tmp_path / "f.cnf")
    words = list(map(str, model))
    for text in (
        f"c hello\ns SATISFIABLE\nv {' '.join(words[:7])}\nv {' '.join(words[7:])} 0\n",
        f"SAT\n{' '.join(words)} 0\n",
    ):
        for encoding in ("ascii", "utf-8-sig", "utf-16"):
            answer.write_text(text, encoding)
            layout = iq.read_layout_model(graph, answer, 1, 1, constraints=constraints)
            check_linear_layout(layout, {"stacks": 1, "queues": 1}, constraints)
    for text, message in [
        ("s UNSATISFIABLE\n", "no model"),
        ("s UNKNOWN\n", "no model"),
        ("v 1 x 0\n", "line 1"),
        ("v 999 0\n", "variable 999"),
        ("", "empty"),
        ("c killed\n", "cut off"),
        ("s SATISFIABLE\n", "did not print it"),
        ("===[ Problem Statistics ]===\nrestarts : 1\n\nSATISFIABLE\n", "second file"),
        ("===[ Problem Statistics ]===\nINDETERMINATE\n", "stopped before it knew"),
        ("s SATISFIABLE\nv 1 2 -", "was cut off"),
        ("p cnf 1 1\n1 0\n", "it is a formula"),
        ("v -1 0\n", "without a page"),
        ("v 1 -2 5 0\n", "in an order"),
        (" ".join(map(str, [*range(1, 31), 0])), "crosses"),
    ]:
        answer.write_text(text)
        with pytest.raises(ValueError, match=message):
            iq.read_layout_model(graph, answer, 1, 1)
    with pytest.raises(ValueError, match=r"breaks Last\(vertex=3\)"):
        iq.read_layout_model(graph, model, 1, 1, constraints=[iq.Last(3)])


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "f.cnf"
    path.write_text("old")
    with pytest.raises(iq.TooLargeError, match="limit is 50,000,000"):
        iq.write_layout_cnf(ig.Graph.Ring(600), path, 1)

    def full_disk(*_):
        raise OSError("no space left")

    monkeypatch.setattr("os.replace", full_disk)
    with pytest.raises(OSError, match="no space"):
        iq.write_layout_cnf(ig.Graph.Ring(6), path, 1)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_file_may_exceed_the_solvers_budget(tmp_path):
    graph, missing = ig.Graph.Full(50), tmp_path / "no such folder" / "f.cnf"
    with pytest.raises(FileNotFoundError):  # and not TooLargeError, for its 12 million clauses
        iq.write_layout_cnf(graph, missing, 2)
    with pytest.raises(ValueError, match="without a page"):
        iq.read_layout_model(graph, [-1], 2)


def test_the_header_is_enough_to_read_a_model(tmp_path):
    graph, path = ig.Graph([*combinations(range(6), 2), (2, 2), (1, 0)]), tmp_path / "f.cnf"
    iq.write_layout_cnf(graph, path, 1, riques=1)
    text, model = path.read_text(), outside_model(path)
    layout = iq.read_layout_model(graph, model, 1, riques=1)
    assert "breaks the symmetries" in text and "Variables 1 to 15 " in text
    for variable, (u, v) in enumerate(combinations(range(6), 2), 1):
        assert (variable in model) == (layout.position[u] < layout.position[v])
    pages = [0] * graph.ecount()
    for edge, variables in re.findall(r"^c edge (\d+) .*: (.*)$", text, re.MULTILINE):
        pages[int(edge)] = [int(variable) in model for variable in variables.split()].index(True)
    assert pages == layout.membership
