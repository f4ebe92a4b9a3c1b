"""`start` on a graph that has grown."""

import random
from itertools import groupby

import igraph as ig
import numpy as np
import pandas as pd
import pytest

import igraph_queue as iq
from igraph_queue._api.start import start_order

CALLS = [iq.queue_layout, iq.stack_layout, iq.book_drawing]


@pytest.mark.parametrize("lay_out", CALLS)
def test_a_graph_that_has_grown_reuses_its_layout(lay_out):
    graph = ig.Graph.Lattice([3, 3], circular=False)
    old = lay_out(graph)
    graph.add_vertices(3)
    graph.add_edges([(9, 4), (9, 10), (9, 9), (0, 4)])
    for start in (old, old.order, pd.Series(old.order), []):
        lay_out(graph, start=start, time_limit=0).verify()
    with pytest.raises(ValueError, match="vertex 9 is missing"):
        lay_out(graph, order=old)
    with pytest.raises(ValueError, match="vertex 1 is repeated"):
        lay_out(graph, start=[1, 1])


def test_new_vertices_follow_their_neighbours():
    graph = ig.Graph(8, [(0, 1), (1, 2), (4, 3), (3, 1), (5, 2), (6, 7)])
    assert start_order(graph, [2, 1, 0]).tolist() == [2, 5, 1, 3, 4, 0, 6, 7]


def test_a_graph_that_was_built_again_goes_by_name():
    old = ig.Graph.Formula("a-b-c").queue_layout(order=[*"cba"])
    graph = ig.Graph.Formula("d-b-c, b-a")
    assert graph.vs[start_order(graph, old).tolist()]["name"] == [*"cbda"]
    with pytest.raises(ValueError, match="unknown vertex name 'c'"):
        ig.Graph.Formula("d-b-a-e").queue_layout(start=old)


def test_the_stacks_of_the_old_edges_are_kept():
    graph = ig.Graph.Full(12)
    old = graph.stack_layout()
    graph.add_vertex()
    assert len(graph.stack_layout(start=old, time_limit=0)) == len(old) == 6


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("directed", [False, True])
def test_edges_point_right_and_groups_stay_together(seed, directed):
    rng = random.Random(seed)
    hidden = rng.sample(range(12), 12)
    graph = ig.Graph(12, [[hidden[i] for i in sorted(rng.choices(range(12), k=2))] for _ in range(16)], True)
    groups = (np.argsort(hidden) // rng.choice([1, 3, 5, 12])).astype(np.int32)
    known = [vertex for vertex in hidden if rng.random() < 0.5]
    order = start_order(graph, known, directed, groups).tolist()
    assert sorted(order) == [*range(12)]
    assert len([*groupby(groups[order])]) == groups.max() + 1
    if directed:
        assert all(order.index(tail) <= order.index(head) for tail, head in graph.get_edgelist())
    else:
        assert [vertex for vertex in order if vertex in known] == known


@pytest.mark.parametrize("lay_out", CALLS)
def test_a_directed_start(lay_out):
    graph = ig.Graph([(1, 2), (2, 0), (3, 1)], directed=True)
    assert lay_out(graph, start=[0, 1], directed=True).order == [3, 1, 2, 0]
    with pytest.raises(ValueError, match=r"start: edge 0 .* points left"):
        lay_out(graph, start=[2, 1], directed=True)
    with pytest.raises(ValueError, match="has the cycle"):
        lay_out(graph + [(0, 3)], start=[0], directed=True)  # noqa: RUF005


def test_a_grouped_start():
    chain = ig.Graph([(3, 2), (2, 1), (1, 0)], directed=True)
    assert chain.book_drawing(groups=[*"aabb"], directed=True, start=[0]).order == [3, 2, 1, 0]
    graph = ig.Graph.Ring(5)
    graph.book_drawing(groups=[*"ababa"], start=[0, 2, 1], time_limit=0).verify()
    with pytest.raises(ValueError, match="start splits the group"):
        graph.book_drawing(groups=[*"ababa"], start=[0, 1, 2])
