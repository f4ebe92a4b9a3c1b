"""Precedence on forests is met by construction. With `time_limit=0` no search can stand in for it."""

import random
from itertools import product

import igraph as ig
import networkx as nx
import pytest

import families
import igraph_queue as iq
from reference.linear import check_linear_layout

ENOUGH = [{"stacks": 1}, {"queues": 2}]


def oriented(graph, seed=0):
    rng = random.Random(seed)
    return ig.Graph(graph.vcount(), [edge[:: rng.choice([1, -1])] for edge in graph.get_edgelist()], True)


def at_once(graph, constraints, pages):
    layout = graph.linear_layout(**pages, constraints=constraints, time_limit=0, max_memory=1)
    check_linear_layout(layout, pages, constraints)


@pytest.mark.parametrize("pages", ENOUGH, ids=str)
def test_every_oriented_tree_of_six_vertices(pages):
    for tree, signs in product(nx.nonisomorphic_trees(6), product([1, -1], repeat=5)):
        graph = ig.Graph([edge[::sign] for edge, sign in zip(tree.edges, signs, strict=True)], directed=True)
        at_once(graph, [iq.Forward()], pages)


@pytest.mark.parametrize("pages", [*ENOUGH, {"riques": 1}, {"stacks": 1, "queues": 1}], ids=str)
def test_forests_with_loops_and_parallel_edges(pages):
    for seed in range(5):
        graph = oriented(families.shuffled(families.thinned(families.random_tree(80, seed), 0.9), seed), seed)
        at_once(graph, [iq.Before(*edge) for edge in graph.get_edgelist()[::2]], pages)
        graph.add_edges([graph.es[0].tuple, (3, 3)])
        at_once(graph, [iq.Forward()], pages)


@pytest.mark.parametrize("keep", [1, 0.9])
def test_any_vertex_can_be_at_an_end(keep):
    graph = families.shuffled(families.thinned(families.random_tree(60), keep))
    for vertex in range(0, 60, 3):
        for end, pages in product((iq.First, iq.Last), ({"stacks": 1}, {"queues": 1})):
            at_once(graph, [end(vertex)], pages)
        at_once(graph, [iq.First(vertex), iq.Last(59 - vertex)], {"stacks": 1})


def test_any_source_can_be_first():
    graph = oriented(families.random_tree(60))
    for source in graph.vs(_indegree=0):
        at_once(graph, [iq.Forward(), iq.First(source.index)], {"stacks": 1})


@pytest.mark.large
@pytest.mark.parametrize("pages", ENOUGH, ids=str)
def test_a_large_oriented_tree(pages):
    graph = oriented(families.shuffled(families.random_tree(10**5)))
    position = graph.linear_layout(**pages, constraints=[iq.Forward()], time_limit=0).position
    assert all(position[source] < position[target] for source, target in graph.get_edgelist())


def test_both_ends_in_one_tree_can_need_a_second_queue():
    path, ends = ig.Graph.Ring(4, circular=False), [iq.First(0), iq.Last(1)]
    assert path.linear_layout(queues=1, constraints=ends) is None
    at_once(ig.Graph([(0, 2), (1, 3), (3, 4), (2, 5)]), ends, {"queues": 1})
