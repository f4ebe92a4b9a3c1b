import pickle
import random
import signal
from itertools import islice

import igraph as ig
import numpy as np
import pytest
from hypothesis import given, settings

import corpus
import families
from igraph_queue._budget import Budget
from igraph_queue._engine import schedule
from igraph_queue._engine.best import Best
from igraph_queue._engine.counting import prove_by_counting
from igraph_queue._engine.provers import component_prover, subgraph_prover
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import simplify
from igraph_queue._model.bounds import queue_density_bound
from igraph_queue._queues.kind import QUEUES
from igraph_queue._queues.rate import rate
from igraph_queue._sat.attempt import finish, solve
from igraph_queue._sat.formula import PageFormula, QueueFormula, formula_size
from reference import checker, textbook
from reference.checker import check_layout


def unsorted_best(graph):
    """Start from a random order, which leaves a wide gap between the bounds."""
    simple = simplify(graph.vcount(), edge_array(graph))
    order = np.random.default_rng(0).permutation(graph.vcount()).astype(np.int32)
    return Best(simple, rate(simple, order, "start"), queue_density_bound(simple))


def witness(graph, best):
    return graph.induced_subgraph(best.graph.vertex_id[best.lower_bound.vertices].tolist())


def hidden_in_a_grid(part, size=2500):
    graph = families.grid(size).disjoint_union(part)
    graph.add_edges([(7 * vertex, graph.vcount() - 1 - vertex) for vertex in range(part.vcount())])
    return families.shuffled(graph)


def check_atlas(numbers):
    for graph in map(ig.Graph.Atlas, numbers):
        expected = checker.queue_number(graph)
        layout = graph.queue_layout("exact")
        check_layout(layout)
        assert (len(layout), layout.lower_bound) == (expected, expected)
        if len(layout.obstruction) < graph.ecount():
            assert checker.queue_number(graph.subgraph_edges(layout.obstruction)) == expected
        # The formula alone, on both sides of the answer.
        for queues in range(max(expected - 1, 1), expected + 1):
            formula = QueueFormula(edge_array(graph), np.arange(graph.vcount(), dtype=np.int32), queues)
            assert (finish(solve(formula, Budget())) is not None) == (queues == expected)


def test_atlas_up_to_six_vertices():
    check_atlas(range(209))


@pytest.mark.large
def test_atlas_of_seven_vertices():
    check_atlas(range(209, 1253))


def test_published_values():
    assert [ig.Graph.Full(n).queue_number() for n in range(14)] == [n // 2 for n in range(14)]
    for a, b in [(1, 5), (2, 6), (3, 3), (4, 7), (5, 5), (5, 9), (7, 8)]:
        assert ig.Graph.Full_Bipartite(a, b).queue_number() == (a + 1) // 2
    for graph in (families.random_tree(3000), ig.Graph.Ring(3001), families.grid(2500)):
        assert graph.queue_number() == 1
        assert graph.vs.attributes() == []


@corpus.needed
@pytest.mark.parametrize("name", ["sat_gh", "map_us48", "map_nc_counties", "water_net3", "fullerene_c26"])
def test_values_from_another_solver(name):
    assert corpus.load(name).queue_number() == 2


@settings(max_examples=40)
@given(families.multigraphs(max_vertices=6))
def test_any_graph(graph):
    assert graph.queue_number() == checker.queue_number(graph)


@pytest.mark.parametrize("seed", range(8))
def test_components_alone_close_the_gap(seed):
    random.seed(seed)
    parts = [ig.Graph.Erdos_Renyi(9, m=10 + 2 * seed), ig.Graph.Erdos_Renyi(10, m=13)]
    graph = ig.disjoint_union(parts)
    best = unsorted_best(graph)
    for _ in component_prover(best, QUEUES, None, Budget()):
        if best.is_done:
            break
    assert best.count == best.lower_bound.value == max(map(textbook.queue_number, parts))
    assert textbook.queue_number(witness(graph, best)) == best.count


@pytest.mark.parametrize(
    ("part", "queues"),
    [
        (ig.Graph.Full(8), 4),
        (ig.Graph.Full_Bipartite(5, 5), 3),
        (ig.Graph.Full_Bipartite(7, 9), 4),
        (families.wheel(7), 2),
    ],
)
def test_counting_finds_what_is_hidden(part, queues):
    graph = hidden_in_a_grid(part)
    best = unsorted_best(graph)
    prove_by_counting(best, QUEUES, Budget())
    assert best.lower_bound.value == queues
    assert witness(graph, best).vcount() <= part.vcount()
    assert witness(graph, best).queue_number() == queues


@pytest.mark.parametrize("seed", range(10))
def test_counting_claims_no_more_than_is_true(seed):
    random.seed(seed)
    graph = ig.Graph.Random_Bipartite(5, 5, m=25 - seed // 3)
    graph = graph.disjoint_union(ig.Graph.Erdos_Renyi(8, m=13 + seed))
    best = unsorted_best(graph)
    prove_by_counting(best, QUEUES, Budget())
    assert not textbook.exists(witness(graph, best), 0, best.lower_bound.value - 1)


def test_a_small_subgraph_proves_the_bound_of_a_large_graph():
    graph = families.cubic(2000)
    best = unsorted_best(graph)
    assert best.lower_bound.value == 1
    assert any(
        best.lower_bound.value == 2 for _ in islice(subgraph_prover(best, QUEUES, tuple, 0, Budget()), 5000)
    )
    assert witness(graph, best).vcount() < 100
    assert not textbook.exists(witness(graph, best), 0, 1)


def test_the_size_estimate_is_an_upper_bound():
    graph = families.delaunay(30)
    edges, hint = edge_array(graph), np.arange(30, dtype=np.int32)
    for formula in (QueueFormula(edges, hint, 3), PageFormula(edges, hint, 2, 1)):
        size = sum(map(len, [*formula.blocks(), *formula.transitivity_at_edges()]))
        assert size <= formula_size(30, len(edges), 3) <= 1.5 * size


def hard_graph():
    random.seed(0)
    return ig.Graph.K_Regular(1000, 6)


def test_time_limit_gives_honest_bounds():
    graph = hard_graph()
    layout = graph.queue_layout("exact", time_limit=0.2)
    check_layout(layout)
    assert 2 <= layout.lower_bound < len(layout)
    with pytest.raises(TimeoutError, match="between") as caught:
        graph.queue_number(time_limit=0.05)
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.lower_bound == error.layout.lower_bound < error.upper_bound == len(error.layout)


def test_auto_with_a_time_limit_stops_at_a_proof():
    assert ig.Graph.Famous("Dodecahedron").queue_layout(time_limit=60).is_optimal


def test_refuses_past_the_budget_without_a_time_limit(monkeypatch):
    monkeypatch.setattr(schedule, "PATIENCE", 0)
    graph = hard_graph()
    with pytest.raises(ValueError, match=r"memory budget.*time_limit"):
        graph.queue_layout("exact")
    assert graph.vs.attributes() == []


def test_ctrl_c_keeps_the_best_layout():
    def interrupt(message, _percent):
        if message.startswith("between"):
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt) as caught:
        hard_graph().queue_layout("exact", progress=interrupt)
    check_layout(caught.value.layout)


def test_one_queue_is_refuted_as_by_brute_force_on_every_third_graph_of_the_atlas():
    for graph in families.atlas(connected=True)[2::3]:
        is_refuted, needs_two = graph.queue_layout().lower_bound > 1, checker.queue_number(graph) > 1
        # Subgraphs lose their pendant trees, so a proof that needs them can be missed.
        assert is_refuted == needs_two or (needs_two and min(graph.degree()) == 1)


@pytest.mark.parametrize("name", ["Tutte", "Dodecahedron", "Frucht"])
def test_the_default_refutes_one_queue(name):
    graph = ig.Graph.Famous(name)
    layout = graph.queue_layout()
    assert (len(layout), layout.is_optimal) == (2, True)
    part = graph.subgraph_edges(layout.obstruction)
    assert (
        finish(solve(PageFormula(edge_array(part), np.arange(part.vcount(), dtype=np.int32), 0, 1), Budget()))
        is None
    )
