"""Where a dependency or the system behaves otherwise than one would expect."""

import subprocess
import sys
from itertools import islice

import igraph as ig
import pytest
from pysat.formula import CNF
from pysat.solvers import Minisat22

import igraph_queue as iq

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and limit on memory")

WITH_LITTLE_MEMORY = """
import mmap, pathlib, resource
import igraph as ig, numpy as np, pysat.solvers
import igraph_queue as iq
from igraph_queue._budget import Budget
from igraph_queue._sat.solver import Solver

with Solver(Budget()):  # the first thread reserves address space, which later ones use again
    pass
in_use = int(pathlib.Path("/proc/self/statm").read_text().split()[0]) * mmap.PAGESIZE
resource.setrlimit(resource.RLIMIT_AS, (in_use + 150 * 2**20,) * 2)
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
"""


def output_of(script):
    script = f"import sys; sys.path[:] = {sys.path!r}\n{script}"
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=300)
    assert run.returncode == 0, run.stderr
    return run.stdout


@on_linux
@pytest.mark.large
def test_a_formula_within_max_memory_but_past_the_systems_limit_is_refused():
    script = """
try:
    ig.Graph.Full(32).linear_layout(9, 5, constraints=[iq.Matchings([0]), iq.Trees([1])], max_memory=10**10)
except iq.TooLargeError as error:
    assert error.limit < 150 * 2**20 < error.size < 10**10
    print(error)
print(ig.Graph.Famous("Petersen").stack_number())
"""
    refusal, number = output_of(WITH_LITTLE_MEMORY + script).splitlines()
    assert "the system grants only" in refusal and "Raise max_memory" not in refusal
    assert number == "3"


@on_linux
def test_a_solver_that_outgrows_the_memory_raises_and_does_not_abort():
    script = """
clauses = np.arange(1, 60_001).reshape(-1, 3)
try:
    with Solver(Budget()) as solver:
        for _ in range(1000):
            solver.add(clauses)
except MemoryError as error:
    print(error)
"""
    assert "the SAT solver has run out of memory" in output_of(WITH_LITTLE_MEMORY + script)


def test_a_progress_bar_without_a_standard_error(monkeypatch):
    monkeypatch.setattr(sys, "stderr", None)
    assert len(ig.Graph.Full(6).queue_layout(progress=True)) == 3


@on_linux
def test_a_solver_is_whole_after_ctrl_c():
    # The signal comes from another process, since only then does it arrive while CaDiCaL runs.
    script = """
import os, signal, subprocess
import numpy as np
from pysat.examples.genhard import PHP
from igraph_queue._budget import Budget
from igraph_queue._sat.solver import Solver

signal.signal(signal.SIGINT, signal.default_int_handler)
pigeons = PHP(14).clauses
with Solver(Budget()) as solver:
    for clause in pigeons:
        solver.add(np.array([clause]))
    for _ in range(3):
        try:
            subprocess.Popen(["sh", "-c", f"sleep 0.05; kill -INT {os.getpid()}"])
            while True:
                solver.solve()
        except KeyboardInterrupt:
            nowhere = [-hole for hole in pigeons[0]]
            print(solver.solve(nowhere), sorted(solver.core()) == sorted(nowhere))
"""
    assert output_of(script).splitlines() == ["False True"] * 3


class Wheel(ig.Graph):
    def __init__(self, spokes):
        rim = [(vertex, (vertex + 1) % spokes) for vertex in range(spokes)]
        super().__init__([*rim, *((spokes, vertex) for vertex in range(spokes))], directed=True)
        self["title"], self.vs["name"], self.es["weight"] = "wheel", list("abcdefg"), range(2 * spokes)


@pytest.mark.parametrize(
    "lay_out", [iq.queue_layout, iq.stack_layout, lambda graph: graph.linear_layout(1, 1)]
)
def test_a_subclass_with_a_constructor_of_its_own_is_permuted(lay_out):
    graph = Wheel(6)
    layout = lay_out(graph)
    copy = layout.permuted()
    assert copy.vs["name"] == graph.vs[layout.order]["name"]
    assert copy.get_edgelist() == [(layout.position[u], layout.position[v]) for u, v in graph.get_edgelist()]
    assert (copy["title"], copy.es["weight"], copy.is_directed()) == ("wheel", list(range(12)), True)


def test_such_a_subclass_gets_every_other_result():
    for lay_out in (iq.track_layout, iq.grid_drawing_3d, iq.concentric_representation):
        lay_out(Wheel(6)).verify()


def test_a_subclass_that_igraph_can_copy_stays_itself():
    class Plain(ig.Graph):
        pass

    assert type(Plain([(0, 1)]).queue_layout().permuted()) is Plain


@pytest.mark.parametrize(
    "output",
    [
        "s SATISFIABLE\nv {0} 0\ns SATISFIABLE\nv {1} 0\ns UNSATISFIABLE\n",
        "s SATISFIABLE\nv {0} 0\ns SATISFIABLE\nv {1} 0\ns SOLUTIONS 2\n",
        "v {0} 0\ns SOLUTIONS 1\n",
        "c Answer: 1\nv {0} 0\nc Answer: 2\nv {1} 0\ns SATISFIABLE\n",
        "v {0} 0\nv {1} 0\ns UNSATISFIABLE\n",
        "s SATISFIABLE\nv {0} 0\ns UNKNOWN\nTotal time: 3 s\n",
        "SAT\n{0} 0\n{1} 0\nUNSAT\n",
        "sat\n{0} \n",
        "sat\n{0} \nsat\n{1} \nunsat\n",
    ],
)
def test_the_first_model_of_a_solvers_output_is_read(output, tmp_path):
    graph, path = ig.Graph.Full(4), tmp_path / "file"
    iq.write_layout_cnf(graph, path, 2)
    with Minisat22(bootstrap_with=CNF(from_file=str(path)).clauses) as solver:
        first, *_, last = islice(solver.enum_models(), 200)
    expected, other = (iq.read_layout_model(graph, model, 2) for model in (first, last))
    assert (expected.order, expected.membership) != (other.order, other.membership)
    path.write_text(output.format(*(" ".join(map(str, model)) for model in (first, last))))
    layout = iq.read_layout_model(graph, path, 2)
    assert (layout.order, layout.membership) == (expected.order, expected.membership)


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ("unsat\n", "no layout exists"),
        ("s SOLUTIONS 0\n", "no layout exists"),
        ("1 -2 0\nd 1 -2 0\n0\ns UNSATISFIABLE\n", "no layout exists"),
        ("unknown\n", "stopped before it knew"),
        ("sat\n", "did not print it"),
        ("s SOLUTIONS 3\n", "did not print it"),
    ],
)
def test_a_solvers_output_without_a_model(output, message, tmp_path):
    (tmp_path / "file").write_text(output)
    with pytest.raises(ValueError, match=message):
        iq.read_layout_model(ig.Graph.Full(4), tmp_path / "file", 1)
