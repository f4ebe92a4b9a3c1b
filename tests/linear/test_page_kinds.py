"""Deques, riques and biarc pages."""

import pickle
import random
from itertools import combinations, pairwise

import igraph as ig
import networkx as nx
import pytest

from formulas import by_formula
from igraph_queue import OnSide
from reference.linear import KINDS, check_linear_layout, exists_under

NEW = ["deques", "riques", "biarcs"]


def decide(graph, pages, order=None):
    """The call and the bare formula must agree."""
    layouts = [graph.linear_layout(**pages, order=order), by_formula(graph, pages, order=order)]
    for layout in filter(None, layouts):
        check_linear_layout(layout, pages)
        assert order in (None, layout.order)
    assert layouts.count(None) != 1
    return None not in layouts


@pytest.mark.parametrize("kind", NEW)
def test_every_graph_of_up_to_five_vertices(kind):
    for number in range(53):
        graph = ig.Graph.Atlas(number)
        only = range(5) if number == 52 else None  # all orders of K5 are alike
        assert decide(graph, {kind: 1}) == exists_under(graph, {kind: 1}, order=only)


@pytest.mark.parametrize("kind", [f"{kind}s" for kind in KINDS])
def test_fixed_orders_against_brute_force(kind):
    random.seed(kind)
    verdicts = set()
    for edges in range(2, 16):
        order = random.sample(range(7), 7)
        chords = [(u, v) for (i, u), (j, v) in combinations(enumerate(order), 2) if j > i + 1]
        graph = ig.Graph(7, random.sample(chords, edges))
        graph.add_edges([graph.es[0].tuple, (3, 3)])
        verdicts.add(verdict := decide(graph, {kind: 1}, order))
        assert verdict or not exists_under(graph, {kind: 1}, order=order)
    assert verdicts == {True, False}


def test_a_biarc_passes_a_vertex_on_each_side():
    crosses = [~OnSide([0], "above"), ~OnSide([0], "below")]
    assert ig.Graph(3, [(0, 1)]).linear_layout(biarcs=1, constraints=crosses) is None
    assert ig.Graph(4, [(0, 1)]).linear_layout(biarcs=1, constraints=crosses).crossings == [1]


def test_a_short_edge_can_go_from_head_to_tail_beside_a_biarc_page():
    graph = ig.Graph.Full(9)
    graph.delete_edges([(1, 6), (7, 8)])
    assert decide(graph, {"riques": 1, "biarcs": 1}, list(range(9)))


def test_an_order_fits_a_deque_if_its_spine_keeps_the_graph_planar():
    random.seed(0)
    for edges in range(8, 48):
        graph, order = ig.Graph.Erdos_Renyi(9, m=edges // 3), random.sample(range(9), 9)
        is_planar = nx.is_planar(nx.Graph([*graph.get_edgelist(), *pairwise(order)]))
        assert decide(graph, {"deques": 1}, order) == is_planar


@pytest.mark.parametrize(
    ("kind", "numbers"),
    [("deques", [1, 2, 2, 2, 2, 3, 3]), ("riques", [1, 2, 2, 2, 3, 3, 3, 3]), ("biarcs", [1, 2, 2, 2, 2])],
)
def test_complete_graphs(kind, numbers):
    for n, number in enumerate(numbers, 4):
        check_linear_layout(ig.Graph.Full(n).linear_layout(**{kind: number}), {kind: number})
        assert number == 1 or ig.Graph.Full(n).linear_layout(**{kind: number - 1}) is None


@pytest.mark.parametrize("kinds", [*combinations([f"{kind}s" for kind in KINDS], 2)], ids="-".join)
def test_mixes(kinds):
    random.seed(str(kinds))
    for edges in (12, 15, 18, 20):
        decide(ig.Graph.Erdos_Renyi(7, m=edges), dict.fromkeys(kinds, 1))


def test_pickles_keep_the_ways():
    layout = ig.Graph.Full(8).linear_layout(riques=1, biarcs=1, stacks=1)
    assert str(layout).endswith("in 1 stack, 1 rique and 1 biarc page")
    copy = pickle.loads(pickle.dumps(layout))
    assert (copy.kinds, copy.ways, copy.crossings) == (layout.kinds, layout.ways, layout.crossings)
    assert b"numpy" not in pickle.dumps(layout)
