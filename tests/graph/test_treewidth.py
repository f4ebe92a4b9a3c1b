"""Stackings against literal treewidth, and the planar 3-trees that are made of them."""

import random
from itertools import combinations

import igraph as ig
import networkx as nx
import numpy as np
import pytest

import families
import narrow
from igraph_queue._budget import Budget
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import simplify
from igraph_queue._graph.three_trees import flat_components, planar_three_tree
from igraph_queue._graph.treewidth import WIDEST, decompose


def simple_of(graph):
    return simplify(graph.vcount(), edge_array(graph))


def check_stacking(graph, vertices, rows):
    """The parents must be older, ascending and a clique, and hold the graph's edges."""
    assert sorted(vertices) == list(range(graph.vertex_count))
    for vertex, row in enumerate(rows):
        assert [*row, vertex] == sorted({*row, vertex})
        assert all(older in rows[newer] for older, newer in combinations(row, 2))
    assert all(min(edge) in rows[max(edge)] for edge in np.argsort(vertices)[graph.edges()].tolist())


def checked(graph, budget=None):
    found = decompose(simple_of(graph), budget or Budget())
    part = found.restricted(found.is_found)
    begin, end, parents = part.stacking
    check_stacking(
        part.graph, part.vertices, [parents[b:e].tolist() for b, e in zip(begin, end, strict=True)]
    )
    return found


def check_planar_three_tree(found):
    vertices, table = planar_three_tree(found)
    rows = [[parent for parent in row if parent >= 0] for row in table.tolist()]
    check_stacking(found.graph, vertices, rows)
    faces = set()
    for vertex, row in enumerate(rows):
        assert len(row) == min(vertex - found.graph.first[found.graph.component_of()[vertex]], 3)
        if len(row) == 3:
            faces.remove(tuple(row))
        faces |= {(*pair, vertex) for pair in combinations(row, 2)}


def check_against_brute_force(graph):
    found, plain = checked(graph), nx.Graph(graph.get_edgelist())
    width = found.widths.max()
    assert found.is_found.all()
    assert width == 0 or not narrow.has_treewidth(graph, min(width - 1, 3))
    if nx.is_chordal(plain):
        assert width == graph.clique_number() - 1
    if width == 2:
        plain.add_edges_from((-1, vertex) for vertex in range(graph.vcount()))
    assert flat_components(found).all() == (width <= 3 and nx.is_planar(plain))
    if width <= 2 or flat_components(found).all():
        check_planar_three_tree(found)


def test_every_small_connected_graph():
    for graph in families.atlas(connected=True):
        check_against_brute_force(families.shuffled(graph))


def test_sparse_graphs_on_which_the_rare_rules_decide():
    for seed in range(150):
        rng = random.Random(seed)
        cubic = nx.random_regular_graph(3, rng.choice([8, 10, 12]), seed)
        graph = ig.Graph([*cubic.edges, *(rng.sample(range(8), 2) for _ in range(seed % 3))]).simplify()
        check_against_brute_force(graph.connected_components().giant())


@pytest.mark.parametrize(
    ("graph", "width"),
    [
        (ig.Graph.Lattice([2, 2, 2], circular=False), 3),
        (ig.Graph.Full_Bipartite(3, 40), 3),
        (ig.Graph.Lattice([3, 500], circular=False), 3),
        # The four minors that treewidth 3 forbids.
        (ig.Graph.Full(5), 4),
        (ig.Graph.Famous("Octahedron"), 4),
        (ig.Graph.LCF(8, [4], 8), 4),
        (ig.Graph(list(nx.circular_ladder_graph(5).edges)), 4),
    ],
)
def test_known_widths(graph, width):
    assert all(checked(families.shuffled(graph, seed)).widths == [width] for seed in range(5))


def test_planar_graphs_of_treewidth_three_lie_in_planar_three_trees():
    for seed in range(200):
        graph = narrow.glued_planar(5 + seed // 2, seed) + narrow.partial_planar_three_tree(40, 0.8, seed)
        found = checked(families.shuffled(graph, seed))
        assert (flat_components(found) | found.within(2)).all()
        check_planar_three_tree(found)


@pytest.mark.parametrize("keep", [0.95, 0.8, 0.6])
def test_treewidth_three_is_found_even_without_time(keep):
    for seed in range(20):
        graph = families.shuffled(narrow.partial_k_tree(2000 if seed == 0 else 100, 3, keep, seed), seed)
        assert checked(graph, Budget(0)).within(3).all()


def test_a_chordal_graph_of_any_width_is_found_beside_others():
    graph = narrow.k_tree(200, 3 * WIDEST) + families.delaunay(2000) + narrow.partial_k_tree(300, 5, 0.9)
    found = checked(graph)
    assert found.is_found[:3].tolist() == [True, False, True]
    assert found.widths[0] == 3 * WIDEST and found.widths[2] <= 6


def test_only_greedy_steps_obey_the_clock():
    graph = ig.Graph.Lattice([5, 1000], circular=False)
    assert checked(graph).is_found.all() and not checked(graph, Budget(0)).is_found.any()
