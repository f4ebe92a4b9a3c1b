"""Answers without the formula. `max_memory=1` leaves no room for one."""

from itertools import product

import igraph as ig
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import families
import igraph_queue as iq
from reference.linear import check_linear_layout, holds


def without_sat(graph, constraints=(), order=None, **pages):
    layout = graph.linear_layout(**pages, constraints=constraints, order=order, max_memory=1)
    if layout is not None and graph.ecount() < 200:
        check_linear_layout(layout, pages, constraints)
    elif layout is not None:
        assert all(holds(one, graph, layout.position, layout.membership, layout.ways) for one in constraints)
    return layout


def acyclic(graph, source=0):
    rank = np.argsort(graph.bfs(source)[0])
    return ig.Graph([sorted(edge, key=rank.__getitem__) for edge in graph.get_edgelist()], directed=True)


@settings(max_examples=100)
@given(families.planar_graphs(30))
def test_every_planar_graph_has_one_biarc_page(graph):
    assert without_sat(graph, biarcs=1)


@pytest.mark.parametrize(
    "pages",
    [{"deques": 2}, {"riques": 3}, {"biarcs": 1}, {"stacks": 1, "deques": 1}, {"stacks": 1, "queues": 5}],
    ids=str,
)
def test_pages_hold_stacks_and_queues(pages):
    assert without_sat(families.stacked(600), **pages)


@pytest.mark.large
def test_a_large_planar_graph_has_two_deques():
    assert without_sat(families.delaunay(10**5), deques=2)


def test_a_stack_takes_what_the_queues_leave():
    """Hubs are too costly for the walker to move."""
    assert without_sat(ig.Graph.Full_Bipartite(3, 30_000), stacks=1, queues=1)


def test_a_deque_holds_a_queue_where_its_two_stacks_fail():
    band = ig.Graph([(u, u + step) for u in range(60) for step in (1, 2, 30)])
    for pages in ({"deques": 2}, {"riques": 1, "queues": 1}):
        assert without_sat(band, order=range(90), **pages).order == list(range(90))


@pytest.mark.parametrize("kind", ["stacks", "queues", "deques", "riques", "biarcs"])
def test_refutations(kind):
    assert without_sat(ig.Graph.Lattice([30, 30]), **{kind: 1}) is None
    assert without_sat(ig.Graph.Full(40), **{kind: 5}) is None
    assert without_sat(ig.Graph.Full(40), [~iq.First(0)], **{kind: 5}) is None


def test_a_small_subgraph_refutes_a_large_graph():
    graph = families.grid(2500)
    graph.add_edges(ig.Graph.Full(7).get_edgelist())
    assert graph.linear_layout(1, 1) is None


def test_more_pages_lose_nothing():
    graph = families.delaunay(150)
    queues = len(graph.queue_layout())
    for more_stacks, more_queues in product(range(3), repeat=2):
        assert without_sat(graph, stacks=more_stacks, queues=queues + more_queues)
        assert without_sat(graph, stacks=2 + more_stacks, queues=more_queues)


def test_more_pages_than_the_formula_has_room_for():
    graph, constraints = ig.Graph.Ring(12), [iq.Hamiltonian(), iq.Matchings(), iq.First(0), iq.Last(11)]
    for pages in ({"stacks": 2}, {"stacks": 2000}, {"stacks": 2, "biarcs": 900, "queues": 900}):
        layout = graph.linear_layout(**pages, constraints=constraints, max_memory=10**6)
        check_linear_layout(layout, pages, constraints)


def test_components_are_decided_alone():
    """The octahedron needs a rique's two ways together, which only the solver tries."""
    graph = families.shuffled(ig.disjoint_union([families.grid(100), *[ig.Graph.Famous("Octahedral")] * 3]))
    assert graph.linear_layout(riques=1, max_memory=10**7)


@pytest.mark.parametrize(
    "pages", [{"stacks": 1}, {"queues": 2}, {"deques": 1}, {"stacks": 1, "queues": 1}], ids=str
)
def test_the_searches_respect_precedence(pages):
    path = ig.Graph.Ring(1000, circular=False)
    for constraints in ([iq.First(0)], [iq.Last(500)], [~iq.Before(3, 700) & iq.First(999)]):
        assert without_sat(path, constraints, **pages)
    assert without_sat(path, [iq.First(0), iq.Before(5, 0)], **pages) is None


def test_forward_layouts():
    graph = acyclic(families.delaunay(500))
    assert without_sat(graph, [iq.Forward()], queues=8)
    assert without_sat(graph, [iq.Forward()], stacks=1) is None
    assert without_sat(ig.Graph.Ring(2000, directed=True), [iq.Forward()], stacks=5) is None


@pytest.mark.parametrize("pages", [{"queues": 1}, {"stacks": 2}, {"deques": 1}], ids=str)
def test_a_directed_grid_goes_layer_by_layer(pages):
    graph = families.shuffled(ig.Graph.Lattice([100, 100], circular=False))
    corner = graph.degree().index(2)
    assert without_sat(acyclic(graph, corner), [iq.Forward()], **pages)


def test_named_edges_change_their_pages():
    graph = families.delaunay(2000)
    graph.add_edge(5, 5)
    for pages, constraints in [
        ({"stacks": 4}, [iq.DifferentPages(range(4)), iq.First(7)]),
        ({"stacks": 4}, [iq.OnPages([0], [3]), iq.OnPages([1], [0]), ~iq.SamePage([1, 2])]),
        ({"stacks": 2, "queues": 1}, [iq.OnPages([0], [2]), iq.OnPages([1], [1])]),
        ({"biarcs": 2}, [iq.OnSide(range(4), "below")]),
    ]:
        layout = graph.linear_layout(**pages, constraints=constraints)
        assert holds(iq.AllOf(constraints), graph, layout.position, layout.membership, layout.ways)
        assert layout.membership[-1] == 0


def test_a_biarc_page_is_mirrored_both_ways():
    graph = families.stacked(60)
    edge = without_sat(graph, biarcs=1).crossings.index(None)
    for side, pair in product(("above", "below"), ([0, 1], [1, 0])):
        assert without_sat(graph, [iq.OnSide([edge], side), iq.Before(*pair)], biarcs=1)


def test_mirrored_rotated_and_renumbered():
    graph = families.delaunay(500)
    for vertex in range(4):
        assert without_sat(graph, [iq.First(vertex) | iq.Last(vertex)], stacks=2)
        assert without_sat(graph, [iq.OnPages([0], [vertex])], stacks=4)
    for triple in ([0, 1, 2], [2, 1, 0]):
        assert without_sat(graph, [~iq.InOrder(triple)], queues=6)


def test_vertices_are_drawn_together():
    assert without_sat(families.delaunay(2000), [iq.Consecutive([7, 300])], stacks=8)


@pytest.mark.parametrize("queues", [4, 5])
def test_the_solver_can_choose_new_pages_for_an_order(queues):
    graph, constraints = families.grid(900), [iq.Matchings(range(4))]
    layout = graph.linear_layout(queues=queues, constraints=constraints)
    assert holds(iq.AllOf(constraints), graph, layout.position, layout.membership, layout.ways)


def test_conflicts_in_a_large_graph():
    wishes = [
        iq.Before(5, 9),
        iq.First(0),
        iq.Last(1),
        iq.Before(2, 0),
        *(iq.Before(v, 50) for v in range(10, 20)),
    ]
    assert families.grid(2500).conflicting_constraints(queues=9, constraints=wishes) == wishes[1:4:2]


def test_a_fixed_order():
    graph = ig.Graph.from_networkx(nx.relabel_nodes(nx.cycle_graph(6), dict(enumerate("abcdef"))))
    assert without_sat(graph, order=list("adbecf"), stacks=2) is None
    assert without_sat(graph, order=list("abcdef"), queues=1) is None
    assert without_sat(graph, [iq.First(1)], order=list("abcdef"), deques=1) is None
    layout = graph.linear_layout(1, 1, order=list("fedcba"), order_attr="place", color_attr="page")
    assert (graph.vs["place"], graph.es["page"]) == ([5, 4, 3, 2, 1, 0], layout.membership)


def test_one_seed_gives_one_layout():
    graph = families.delaunay(40)
    orders = [graph.linear_layout(1, 1, seed=seed).order for seed in (1, 1, 2)]
    assert orders[0] == orders[1] != orders[2]


@pytest.mark.parametrize(
    "pages",
    [{"stacks": 5}, {"queues": 4}, {"stacks": 2, "queues": 2}, {"stacks": 10**6, "queues": 10**6}],
    ids=str,
)
def test_the_search_aims_at_matchings(pages):
    gray = ig.Graph.LCF(54, [-25, 7, -7, 13, -13, 25], 9)
    layout = gray.linear_layout(**pages, constraints=[iq.Matchings()], max_memory=1)
    assert holds(iq.Matchings(), gray, layout.position, layout.membership, None)


def test_counting_refutes_matchings():
    assert without_sat(ig.Graph.Star(200), [iq.Matchings()], deques=198) is None
    assert without_sat(ig.Graph.Ring(201), [iq.Matchings()], stacks=2) is None


@pytest.mark.parametrize("kind", ["stacks", "queues"])
def test_a_tree_gets_its_matchings_at_once(kind):
    tree = families.shuffled(families.random_tree(3000))
    assert without_sat(tree, [iq.Matchings()], **{kind: tree.maxdegree()})


def test_a_stack_takes_the_edges_of_a_hub():
    whole = ig.Graph.Full_Bipartite(3, 2500)
    edges = [(end, whole.vcount() + edge.index) for edge in whole.es for end in edge.tuple]
    assert without_sat(families.shuffled(ig.Graph(edges)), stacks=1, queues=1)
