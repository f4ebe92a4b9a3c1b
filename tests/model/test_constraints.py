"""Constraints as values, and the checks on what they name."""

import copy
import pickle
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from multiprocessing import get_context
from pathlib import Path

import igraph as ig
import pytest

import igraph_queue as iq
from constrained import decide
from igraph_queue._model.pages import PageCounts
from igraph_queue._model.question import Question


def test_operators():
    a, b, c = iq.First(0), iq.Last(1), iq.Before(2, 3)
    assert a | b | c == iq.AnyOf([a, b, c])
    assert a & ~b | c == iq.AnyOf([iq.AllOf([a, iq.Not(b)]), c])
    assert ~~a == a
    assert pickle.loads(pickle.dumps(~a & b)) == ~a & b
    assert not decide(ig.Graph.Ring(4), {"stacks": 1}, [iq.AnyOf([])])
    assert decide(ig.Graph.Ring(4), {"stacks": 1}, [iq.AllOf([])])
    with pytest.raises(TypeError):
        a | True
    with pytest.raises(TypeError, match="not a constraint"):
        iq.Not([a])


def test_nesting_has_a_limit():
    deep = doubled = iq.First(0)
    for level in range(50):
        deep = iq.Not(deep) if level % 2 else iq.AnyOf([deep])
    assert pickle.loads(pickle.dumps(deep)) == deep
    assert ig.Graph.Ring(4).linear_layout(1, constraints=[deep]).order[0] != 0
    with pytest.raises(iq.TooLargeError, match="nested 51 deep, and the limit is 50"):
        iq.Not(deep)
    with pytest.raises(iq.TooLargeError, match="parts"):
        for _ in range(50):
            doubled = iq.AllOf([doubled, doubled])


@pytest.fixture
def named():
    graph = ig.Graph.TupleList(["ab", "bc", "cd", "da", "ac", "ac"])
    graph.es["name"] = list("uvwxyz")
    return graph


def test_names_objects_and_generators(named):
    constraints = [
        iq.InOrder(iter(["d", named.vs[1], 0, "c"])),
        iq.OnPages([["b", "a"], "w", named.es[4]], range(1, 2)),
        iq.DifferentPages("yz"[i] for i in range(2)),
    ]
    for _ in range(2):
        layout = named.linear_layout(2, constraints=constraints)
        assert layout.order == [3, 1, 0, 2]
        assert [layout.membership[edge] for edge in (0, 2, 4, 5)] == [1, 1, 1, 0]


def test_constraints_are_values():
    constraint = iq.OnPages([("a", "b")], [1])
    assert repr(constraint) == "OnPages(edges=(('a', 'b'),), pages=(1,))"
    assert pickle.loads(pickle.dumps(constraint)) == constraint
    assert b"_sat" not in pickle.dumps(constraint)


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: iq.Before("a", "e"), ValueError, "unknown vertex name 'e'"),
        (lambda: iq.Before("a", 0), ValueError, r"vertex 0 \('a'\) is repeated"),
        (lambda: iq.First(1.5), TypeError, "not a vertex"),
        (lambda: iq.InOrder({0, 1}), TypeError, "must be a sequence"),
        (lambda: iq.Consecutive("ab"), TypeError, "must be a sequence"),
        (lambda: iq.OnPages([0], 1), TypeError, "pages must be a sequence"),
        (lambda: iq.OnPages([0], [2]), ValueError, "no page 2"),
        (lambda: iq.Forests([-1]), ValueError, "no page -1"),
        (lambda: iq.Matchings([0.5]), TypeError, "not a page"),
        (lambda: iq.SamePage([6]), ValueError, "unknown edge 6"),
        (lambda: iq.SamePage([("b", "d")]), ValueError, "no edge between 'b' and 'd'"),
        (lambda: iq.SamePage([("a", "c")]), ValueError, "2 edges between"),
        (lambda: iq.SamePage(["a"]), ValueError, "unknown edge name 'a'"),
        (lambda: iq.SamePage([None]), TypeError, "not an edge"),
        (lambda: iq.SamePage(ig.Graph.Ring(3).es), ValueError, "another graph"),
        (lambda: ~iq.Forward(), ValueError, "directed"),
        (lambda: iq.OnSide([0], "above"), ValueError, "needs a biarc page"),
        (lambda: iq.OnSide([0], "up"), ValueError, "side must be"),
        (lambda: iq.PagesPerVertex(-1), ValueError, "0 or more"),
        (lambda: iq.PagesPerVertex(2.0), TypeError, "must be an int"),
        (lambda: iq.Hamiltonian("cycle"), TypeError, "True or False"),
    ],
)
def test_bad_constraints(named, make, error, message):
    with pytest.raises(error, match=message):
        named.linear_layout(1, 1, constraints=[make()])


def with_members(graph):
    return [
        iq.First(iq.by_name(graph, ["d"])),
        ~iq.InOrder(graph.vs[[0, 1]]) & iq.Last(graph.vs[2]),
        iq.OnPages([graph.es[4], (graph.vs[0], "b")], [1]),
    ]


@pytest.mark.parametrize(
    "copied", [lambda value: pickle.loads(pickle.dumps(value)), copy.copy, copy.deepcopy]
)
def test_vertex_and_edge_objects_survive_a_copy(named, copied):
    constraints = with_members(named)
    again = [copied(constraint) for constraint in constraints]
    assert again == constraints
    assert set(again) == set(constraints)
    assert isinstance(again[2].edges[0], ig.Edge)
    for graph in (named, copied(named)):
        layout = graph.linear_layout(2, constraints=again)
        assert (layout.order, layout.membership[4], layout.membership[0]) == ([3, 1, 0, 2], 1, 1)


def test_a_pickle_holds_the_graph_once():
    graph = ig.Graph.Ring(2000)
    pickled = pickle.dumps([iq.First(vertex) for vertex in graph.vs])
    assert len(pickled) < len(pickle.dumps(graph)) + 50 * 2000
    assert b"igraph_queue._" not in pickled


def test_members_of_a_different_graph_are_refused(named):
    renamed, permuted = named.copy(), named.permute_vertices([1, 0, 2, 3])
    renamed.vs["name"] = list("dcba")
    for other, constraint in product((renamed, permuted), pickle.loads(pickle.dumps(with_members(named)))):
        with pytest.raises(ValueError, match="another graph"):
            other.linear_layout(2, constraints=[constraint])


def test_constraints_go_through_a_process_pool(named):
    constraints = [*with_members(named), iq.First(named.vs[0])]
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        layout = pool.submit(iq.linear_layout, named, 2, constraints=constraints[:3])
        conflict = pool.submit(iq.conflicting_constraints, named, 2, constraints=constraints[::3])
        assert layout.result().order == [3, 1, 0, 2]
        assert conflict.result() == constraints[::3]


def test_constraints_that_the_releases_pickled():
    edges = [0, ("a", "b")]
    first = [
        iq.Before(0, "a"),
        iq.InOrder([0, 1]),
        iq.Consecutive([0, 1]),
        iq.First(0),
        iq.Last(1),
        iq.Forward(),
    ]
    first += [
        iq.OnPages(edges, [1]),
        iq.SamePage(edges),
        iq.DifferentPages(edges),
        iq.Matchings(),
        iq.Forests([0]),
    ]
    second = [
        *first,
        iq.Hamiltonian(True),
        iq.OnSide([0], "above"),
        iq.Trees(),
        ~iq.First(0) | iq.Last(0) & iq.Last(1),
    ]
    stored = Path(__file__).parents[1] / "stored" / "constraints"
    local = [iq.PagesPerVertex(2), ~iq.PagesPerVertex(1)]
    for name, expected in (("format_1", first), ("format_2", second), ("format_2_local", local)):
        opened = pickle.loads((stored / f"{name}.pkl").read_bytes())
        assert opened == expected
        graph = ig.Graph.TupleList(["cd", "ab", "bc"], directed=True)
        for constraint in opened:
            assert graph.linear_layout(2, biarcs=1, constraints=[constraint | ~constraint])


def test_the_same_vertices_in_other_sets_give_other_precedences():
    constraints = [iq.Separated([0], [1, 2]), iq.Separated([0, 1], [2])]
    rows = Question(ig.Graph(3), PageCounts(queues=1), constraints).precedence()
    assert set(map(tuple, rows.tolist())) == {(0, 1), (0, 2), (1, 2)}
