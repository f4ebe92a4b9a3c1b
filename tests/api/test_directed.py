"""`directed=True`, for queues and stacks."""

import pickle
from collections import Counter
from itertools import combinations, compress, product

import dags
import igraph as ig
import pytest
from hypothesis import given, settings

import corpus
import families
import igraph_queue as iq
from reference import directed as brute_force
from reference.checker import check_layout
from reference.stacks import check_stacks, fits

both_kinds = pytest.mark.parametrize("kind", ["queue", "stack"])


def lay_out(graph, kind, *method, **arguments):
    layout = getattr(graph, f"{kind}_layout")(*method, directed=True, **arguments)
    {"queue": check_layout, "stack": check_stacks}[kind](layout)
    assert layout.directed
    assert all(layout.position[tail] <= layout.position[head] for tail, head in graph.get_edgelist())
    return layout


def all_dags(n):
    """Yield one of each isomorphism class."""
    pairs, seen = list(combinations(range(n), 2)), {}
    for chosen in product((0, 1), repeat=len(pairs)):
        graph = ig.Graph(n, list(compress(pairs, chosen)), directed=True)
        canonical = graph.permute_vertices(graph.canonical_permutation())
        seen.setdefault(frozenset(canonical.get_edgelist()), canonical)
    return list(seen.values())


@both_kinds
@pytest.mark.parametrize(
    ("n", "classes"), [*enumerate([1, 1, 2, 6, 31, 302]), pytest.param(6, 5984, marks=pytest.mark.large)]
)
def test_all_small_dags(kind, n, classes):
    graphs = all_dags(n)
    assert len(graphs) == classes
    number = getattr(brute_force, f"{kind}_number")
    for graph in graphs:
        expected = number(graph)
        assert getattr(graph, f"{kind}_number")(directed=True) == expected
        if n < 6:
            layout = lay_out(graph, kind)
            assert layout.lower_bound == len(layout) == expected
            assert number(graph.subgraph_edges(layout.obstruction)) == expected


@both_kinds
@pytest.mark.parametrize("seed", range(12))
def test_random_dags_without_the_search(kind, seed, monkeypatch):
    """The solver alone must find the layouts and refute fewer pages, also beside a second component."""
    for search in ("_queues.search.driver.QueueSearch", "_stacks.search.rounds.StackSearch"):
        monkeypatch.setattr(f"igraph_queue.{search}._run", lambda *_: None)
    graph = dags.random_dag(8, 11 + seed, seed)
    layout = lay_out(dags.forest(5, seed) + graph, kind, "exact", time_limit=60)
    assert layout.is_optimal
    assert len(layout) == max(
        getattr(brute_force, f"{kind}_number")(g) for g in (graph, dags.forest(5, seed))
    )
    assert getattr(brute_force, f"{kind}_number")(layout.graph.subgraph_edges(layout.obstruction)) == len(
        layout
    )


@both_kinds
@pytest.mark.parametrize("seed", range(10))
def test_the_default_call_settles_small_dags(kind, seed):
    assert lay_out(dags.random_dag(14, 18 + 2 * seed, seed), kind).is_optimal


@both_kinds
@settings(max_examples=40)
@given(graph=families.multigraphs())
def test_loops_are_ignored_and_cycles_are_named(kind, graph):
    graph = ig.Graph(graph.vcount(), graph.get_edgelist(), directed=True)
    acyclic = ig.Graph(graph.vcount(), [sorted(edge) for edge in graph.get_edgelist()], directed=True)
    lay_out(acyclic, kind).verify()
    if graph.copy().simplify().is_dag():
        lay_out(graph, kind)
        return
    with pytest.raises(ValueError, match="has the cycle") as caught:
        lay_out(graph, kind)
    cycle = caught.value.cycle
    assert len(set(cycle)) == len(cycle) > 1
    assert set(zip(cycle, cycle[1:] + cycle[:1], strict=True)) <= set(graph.get_edgelist())
    assert graph.vertex_attributes() == graph.edge_attributes() == []


@pytest.mark.parametrize(("kind", "pages"), [("queue", 2), ("stack", 1)])
@pytest.mark.parametrize("seed", range(5))
def test_forests_have_their_guarantee_at_once(kind, pages, seed):
    assert lay_out(dags.forest(500, seed, trees=1 + 3 * seed), kind, time_limit=0).guarantee == pages


def test_one_stack_is_decided_at_once():
    """The clock leaves only the recognition, and brute force tries every topological order."""
    graphs = [*all_dags(5), *(dags.glued_blocks(2 + seed % 3, seed) for seed in range(150))]
    verdicts = Counter()
    for graph in graphs[1:]:
        layout = lay_out(graph, "stack", time_limit=0)
        expected = any(fits(graph, order, 1) for order in brute_force.topological_orders(graph))
        assert (len(layout) == 1, layout.guarantee == 1, layout.lower_bound == 1) == (expected,) * 3
        verdicts[expected] += 1
    assert min(verdicts.values()) > 100


@pytest.mark.parametrize("n", [10, 400, 5000, pytest.param(200_000, marks=pytest.mark.large)])
def test_a_dag_that_fits_one_stack_gets_one(n):
    graph = dags.polygon(n)
    assert len(graph.stack_layout(directed=True)) == 1
    assert graph.linear_layout(1, constraints=[iq.Forward()], max_memory=1)
    assert len(graph.fewest_pages("stacks", constraints=[iq.Forward()], max_memory=1)) == 1


@corpus.needed
@pytest.mark.parametrize(("name", "most"), [("ctrl", 6), ("router", 3), ("rnaseq", 6)])
def test_real_dags_get_few_stacks(name, most):
    assert len(lay_out(corpus.load(f"dags/{name}", directed=True), "stack")) <= most


@both_kinds
def test_no_undirected_theorem_is_claimed(kind):
    """This DAG is outerplanar, and has only one order."""
    n = 20
    path = [(v, v + 1) for v in range(n - 1)]
    layout = lay_out(dags.shuffled(n, path + [(v, n - 1 - v) for v in range(n // 2 - 1)]), kind)
    assert (layout.guarantee, len(layout), layout.is_optimal) == (
        (None, 10, True) if kind == "queue" else (1, 1, True)
    )


@pytest.mark.parametrize(
    ("graph", "kind", "most"),
    [
        (dags.fft(64), "queue", 2),
        (dags.grid(30), "queue", 1),
        (dags.grid(30), "stack", 2),
        (dags.by_ids(ig.Graph.Full(40)), "stack", 20),
        (dags.forest(3000), "queue", 2),
        (dags.grid(9) + dags.fft(8) + 3, "queue", 2),
    ],
)
def test_known_numbers_are_reached_and_proved(graph, kind, most):
    layout = lay_out(graph, kind)
    assert len(layout) == layout.lower_bound == most


@both_kinds
def test_the_search_keeps_the_directions_in_each_component(kind):
    graph = dags.grid(3) + dags.random_dag(30, 70) + dags.forest(9) + dags.boolean_lattice(5)
    layout = lay_out(graph, kind)
    assert layout.method == "search" and len(layout) < len(lay_out(graph, kind, time_limit=0))
    assert lay_out(graph, kind).order == layout.order
    assert len(lay_out(graph, kind, start=layout, time_limit=0)) <= len(layout)
    assert lay_out(graph, kind, order=layout).order == layout.order


@both_kinds
def test_a_result_says_that_it_is_directed(kind):
    graph = dags.random_dag(9, 16)
    layout = lay_out(graph, kind)
    copy = pickle.loads(pickle.dumps(layout))
    assert copy.directed and copy.summary() == layout.summary()
    assert layout.summary().startswith(f"Directed {kind} layout")
    assert type(layout).from_attributes(graph, directed=True).directed
    graph.reverse_edges([3])
    with pytest.raises(ValueError, match=r"edge 3 .* points left"):
        layout.verify()
    with pytest.raises(ValueError, match="points left"):
        type(layout).from_attributes(graph, directed=True)
    assert not type(layout).from_attributes(graph).directed
    assert not getattr(graph, f"{kind}_layout")().directed
    # Earlier releases refuse a directed result, and still open the others.
    assert (copy.__getstate__()["format"], graph.queue_layout().__getstate__()["format"]) == (3, 2)


@pytest.mark.parametrize(
    ("call", "arguments", "message"),
    [
        (iq.queue_layout, {"order": ["a", "c", "b"]}, r"order: edge 1 \('b', 'c'\) points left"),
        (iq.stack_layout, {"order": ["a", "c", "b"]}, r"order: edge 1 \('b', 'c'\) points left"),
        (iq.queue_layout, {"start": ["b", "a", "c"]}, r"start: edge 0 \('a', 'b'\) points left"),
        (iq.stack_layout, {"start": ["b", "a", "c"]}, r"start: edge 0 \('a', 'b'\) points left"),
        (iq.queue_layout, {"method": "bfs"}, "'bfs' ignores directions"),
        (iq.stack_layout, {"method": "planar"}, "'planar' ignores directions"),
        (iq.queue_layout, {"root": "a"}, "root ignores directions"),
        (iq.stack_layout, {"bags": [["a", "b", "c"]]}, "bags ignores directions"),
    ],
)
def test_what_goes_against_the_directions_is_refused(call, arguments, message):
    graph = ig.Graph.Formula("a --> b --> c")
    with pytest.raises(ValueError, match=message):
        call(graph, directed=True, **arguments)
    assert graph.vertex_attributes() == ["name"] and graph.edge_attributes() == []


@pytest.mark.parametrize("call", [iq.queue_layout, iq.stack_layout, iq.queue_number, iq.stack_number])
def test_wrong_graphs_are_refused(call):
    with pytest.raises(ValueError, match="this one is undirected"):
        call(ig.Graph.Ring(3), directed=True)
    with pytest.raises(ValueError, match=r"the cycle \['b', 'c', 'd'\]"):
        call(ig.Graph.Formula("a --> b --> c --> d --> b, d --> e"), directed=True)
    with pytest.raises(TypeError, match="True or False"):
        call(dags.grid(2), directed="no")
