import random

import igraph as ig
import numpy as np
import pytest
from hypothesis import given
from random_maps import uniform_triangulation

import families
from igraph_queue._arrays import inverse
from igraph_queue._budget import Budget
from igraph_queue._engine.pipeline import search_for
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.embedding import embed
from igraph_queue._graph.simple import simplify
from igraph_queue._queues.assign import count_queues
from igraph_queue._queues.constructions.concentric import concentric
from igraph_queue._queues.kind import QUEUES, first_order
from igraph_queue._queues.race import race
from igraph_queue._queues.search.settings import BASE_2
from igraph_queue._queues.search.starts import ROOTED_ORDERS, Starts
from reference.checker import check_layout, largest_rainbow


@given(families.planar_graphs() | families.multigraphs(30))
def test_starts_keep_components_in_their_places(graph):
    best = first_order(simplify(graph.vcount(), edge_array(graph)))
    race(best, Budget())
    if best.is_done:
        return
    starts, rng, favourite = Starts(best, QUEUES.settings), np.random.default_rng(0), None
    for _ in range(24):
        start = starts.plan(favourite, rng)()
        favourite = start if favourite is None else starts.merged(favourite, start)
        for each in (start, favourite):
            assert sorted(each.order) == list(range(graph.vcount()))
            assert list(best.graph.component_of()[each.order]) == list(best.graph.component_of())
            assert each.queues == largest_rainbow(np.sort(inverse(each.order)[best.graph.edges()]).tolist())


@pytest.mark.parametrize("seed", range(3))
def test_the_first_start_of_a_mesh_is_better_than_most(seed):
    graph = families.shuffled(families.delaunay(20_000, seed) + families.delaunay(10_000, seed), seed)
    best = first_order(simplify(graph.vcount(), edge_array(graph)))
    race(best, Budget())
    starts, rng = Starts(best, QUEUES.settings), np.random.default_rng(seed)
    first, *others = (starts.plan(None, rng)().strains for _ in range(17))
    assert (2 * first < np.median(others, axis=0)).all()


def test_a_small_base_tames_high_degrees():
    embedding = embed(simplify(5000, edge_array(families.flipped(5000))))
    small, papers = (
        count_queues(embedding, ROOTED_ORDERS[method](embedding, embedding.first[:-1])).max()
        for method in (BASE_2, "concentric")
    )
    assert 2 * small < papers


def test_a_lag_saves_queues():
    embedding = embed(simplify(5000, edge_array(uniform_triangulation(5000))))
    with_lag, without = (
        count_queues(embedding, concentric(embedding, embedding.first[:-1], 2, lag).order).max()
        for lag in (2, 0)
    )
    assert with_lag < without


def test_the_graphs_own_order_joins_the_race():
    assert len(ig.Graph.De_Bruijn(2, 10).queue_layout(time_limit=0)) == 2


def test_a_permuted_graph_is_never_worse():
    layout = (families.flipped(100) + families.hypercube(32)).queue_layout()
    assert len(layout.permuted().queue_layout(time_limit=0)) <= len(layout)


def test_a_start_is_walked_from():
    """No start of the search's own comes near a hidden order."""
    graph, rng = families.hidden_order(600, queues=3), random.Random(0)
    start = sorted(range(600), key=lambda vertex: vertex + rng.gauss(0, 1))
    hidden = list(range(600))
    rng.shuffle(hidden)
    graph = ig.Graph(600, [(hidden[a], hidden[b]) for a, b in graph.get_edgelist()])
    start = [hidden[vertex] for vertex in start]
    assert len(graph.queue_layout(start=start)) <= 4 < len(graph.queue_layout(order=start))


def test_a_torus_is_laid_out_along_its_own_triangles():
    layout = families.shuffled(families.flat_torus(2000)).queue_layout()
    check_layout(layout)
    assert len(layout) <= 5


def test_planar_components_get_their_constructions_among_many_others():
    planar = families.stacked(3000)
    graph = ig.disjoint_union([*[ig.Graph.Full_Bipartite(3, 3)] * 200, planar, ig.Graph.Full(5)])
    assert len(graph.queue_layout()) <= 5 < len(planar.queue_layout("bfs"))


@pytest.mark.parametrize("seed", range(3))
def test_the_search_keeps_pairs_in_their_order(seed):
    simple = simplify(90, edge_array(families.delaunay(50, seed) + families.flipped(40, seed)))
    rng = np.random.default_rng(seed)
    pairs = rng.permutation(90).astype(np.int32)[np.sort(rng.choice(90, (30, 2), replace=False))]
    (order, _), _ = search_for(simple, QUEUES, 3, seed, Budget(), pairs)
    position = np.argsort(order)
    assert (position[pairs[:, 0]] < position[pairs[:, 1]]).all()
    assert largest_rainbow(np.sort(position[simple.edges()]).tolist()) <= 6
