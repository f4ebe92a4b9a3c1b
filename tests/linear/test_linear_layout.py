import pickle
import random
from functools import partial
from itertools import product

import igraph as ig
import pytest
from hypothesis import given, settings

import families
from formulas import by_formula
from igraph_queue import Hamiltonian, LinearLayout, Matchings, TooLargeError, linear_layout
from reference import linear, textbook
from reference.linear import check_linear_layout

PAGES = [(1, 0), (2, 0), (3, 0), (0, 1), (0, 2), (1, 1)]


def decide(graph, stacks, queues):
    layout = graph.linear_layout(stacks, queues)
    if layout is not None:
        check_linear_layout(layout, {"stacks": stacks, "queues": queues})
    return layout is not None


def check_atlas(numbers, stacks, queues):
    for number in numbers:
        graph = ig.Graph.Atlas(number)
        expected = linear.exists(graph, stacks, queues)
        assert decide(graph, stacks, queues) == expected, number
        # The formula alone, without the shortcuts.
        assert (by_formula(graph, {"stacks": stacks, "queues": queues}) is not None) == expected, number


@pytest.mark.parametrize(("stacks", "queues"), PAGES)
def test_atlas_up_to_six_vertices(stacks, queues):
    check_atlas(range(209), stacks, queues)


@pytest.mark.large
@pytest.mark.parametrize(("stacks", "queues"), [(1, 0), (2, 0), (3, 0), (1, 1)])
def test_atlas_of_seven_vertices(stacks, queues):
    check_atlas(range(209, 1253), stacks, queues)


@pytest.mark.parametrize("n", range(4, 11))
def test_complete_graphs_need_half_as_many_stacks(n):
    assert decide(ig.Graph.Full(n), (n + 1) // 2, 0)
    assert not decide(ig.Graph.Full(n), (n - 1) // 2, 0)


def test_goldner_harary_graph_is_planar_and_needs_three_stacks():
    faces = [(0, 1, 3), (1, 2, 3), (0, 2, 3), (0, 1, 4), (1, 2, 4), (0, 2, 4)]
    edges = [(0, 1), (1, 2), (0, 2)] + [(u, v) for u in range(3) for v in (3, 4)]
    graph = ig.Graph(edges + [(corner, 5 + i) for i, face in enumerate(faces) for corner in face])
    assert [decide(graph, stacks, 0) for stacks in (2, 3)] == [False, True]


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_the_textbook_encoding(seed):
    random.seed(seed)
    graph = ig.Graph.Erdos_Renyi(10, m=14 + seed)
    for stacks, queues in PAGES:
        assert decide(graph, stacks, queues) == textbook.exists(graph, stacks, queues)


@settings(max_examples=60)
@given(families.multigraphs(max_vertices=8))
def test_loops_and_parallel_edges_change_nothing(graph):
    simple = ig.Graph(graph.vcount(), graph.get_edgelist()).simplify()
    for stacks, queues in PAGES:
        layout = graph.linear_layout(stacks, queues)
        assert (layout is not None) == decide(simple, stacks, queues)
        if layout is not None:
            check_linear_layout(layout, {"stacks": stacks, "queues": queues})
            pages = {}
            for (u, v), page in zip(graph.get_edgelist(), layout.membership, strict=True):
                assert page == pages.setdefault(frozenset((u, v)), 0 if u == v else page)


def test_graphs_past_the_budget_are_laid_out_part_by_part():
    random.seed(1)
    edges, count = [], 1
    for _ in range(300):
        block = [random.randrange(count), count, count + 1, count + 2, count + 3]
        edges += [(block[u], block[v]) for u, v in ig.Graph.Full(5).get_edgelist()[1:]]
        count += 4
    families.shuffled(ig.Graph(edges)).linear_layout(2).verify()
    families.outerplanar(5000).linear_layout(1).verify()
    families.grid(5000).linear_layout(queues=3).verify()
    assert families.grid(5000).linear_layout(1) is None
    assert ig.Graph.Lattice([50, 50]).linear_layout(2) is None


def test_no_pages():
    assert ig.Graph(3).linear_layout(queues=0).membership == []
    assert ig.Graph().linear_layout(1, 1).order == []
    for graph, constraints in ((ig.Graph([(0, 0)]), []), (ig.Graph.Ring(4), [Matchings()])):
        assert graph.linear_layout(queues=0, constraints=constraints) is None
        for ask in (graph.linear_layout, graph.linear_layouts, graph.minimal_obstruction):
            with pytest.raises(ValueError, match="no pages were given"):
                ask(constraints=constraints)


def test_undecided_is_not_impossible():
    for pages, constraints in product([(2, 0), (0, 2), (1, 1)], [[], [Hamiltonian()]]):
        with pytest.raises(TimeoutError, match="still open"):
            families.stacked(300).linear_layout(*pages, constraints=constraints, time_limit=0)
    with pytest.raises(TimeoutError):  # a formula that is too large does not end the search
        families.stacked(2000).linear_layout(1, 1, time_limit=0.3)


def test_refuses_a_formula_past_the_budget():
    graph, constraints = ig.Graph.Famous("Dodecahedron"), [Hamiltonian(cycle=True), Matchings()]
    for call in (graph.linear_layout, graph.conflicting_constraints):
        with pytest.raises(TooLargeError, match=r"memory budget is 1,000\. Raise max_memory"):
            call(4, constraints=constraints, max_memory=1000)
    assert graph.linear_layout(4, constraints=constraints, max_memory=10**7)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"stacks": -1}, ValueError, "stacks must be between"),
        ({"queues": 10**12}, ValueError, "queues must be between"),
        ({"queues": 1.0}, TypeError, "queues must be an int"),
        ({"stacks": True}, TypeError, "stacks must be an int"),
        ({"constraints": Matchings()}, TypeError, "list of constraints"),
        ({"constraints": [Matchings]}, TypeError, "is not a constraint"),
        ({"time_limit": -1}, ValueError, "time_limit"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        linear_layout(ig.Graph.Ring(4), deques=1, **arguments)


@pytest.mark.parametrize("name", ["queue_layout", "stack_layout", "linear_layout"])
def test_a_layout_stands_for_its_order(name):
    graph = ig.Graph.Famous("Octahedral")
    graph.vs["name"] = [5, 4, 3, 2, 1, 0]  # a layout's ids must not be read as names
    call = partial(getattr(graph, name), **({"stacks": 3} if name == "linear_layout" else {}))
    for layout in (graph.queue_layout(), graph.stack_layout(), graph.linear_layout(1, 1)):
        assert call(order=layout).order == layout.order
    with pytest.raises(TypeError, match="order: a TrackLayout has no spine"):
        call(order=graph.track_layout())


def test_any_int_is_a_seed():
    graph = ig.Graph.Full(6)
    assert graph.linear_layout(1, 1, seed=-1).order == graph.linear_layout(1, 1, seed=2**64 - 1).order


def test_result():
    graph = ig.Graph.Full(6)
    layout = graph.linear_layout(1, 2)
    assert str(layout) == "Linear layout of 6 vertices and 15 edges in 1 stack and 2 queues"
    assert list(layout) == [layout[0], layout[1], layout[-1]]
    assert all(layout.membership[edge] == page for page in range(3) for edge in layout[page])
    assert graph.vs.attributes() == graph.es.attributes() == []
    with pytest.raises(IndexError):
        layout[3]
    with pytest.raises(TypeError):
        LinearLayout()
    pickled = pickle.dumps(layout)
    assert b"numpy" not in pickled
    assert b"_results" not in pickled
    copy = pickle.loads(pickled)
    assert (copy.order, copy.membership, copy.stacks, copy.queues) == (layout.order, layout.membership, 1, 2)


def test_verify_agrees_with_the_definition():
    random.seed(0)
    layout = ig.Graph.Famous("Octahedral").linear_layout(2, 2)
    verdicts = set()
    for _ in range(200):
        layout.membership = random.choices(range(4), k=12)
        verdicts.add(valid := linear.is_layout(layout))
        if valid:
            layout.verify()
        else:
            with pytest.raises(ValueError, match=r"crosses .* a stack|nests .* a queue"):
                layout.verify()
    assert verdicts == {True, False}
    layout.membership[0] = 4
    with pytest.raises(ValueError, match="only 4"):
        layout.verify()
    layout.graph.add_vertex()
    with pytest.raises(ValueError, match="has changed"):
        layout.verify()
