"""The crossing count and the two kernels of the stack search, each against its definition."""

import random
import tracemalloc
from dataclasses import replace

import igraph as ig
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import families
import networks
from igraph_queue._arrays import INT, identity, inverse, zeros
from igraph_queue._budget import Budget
from igraph_queue._checked import IS_CHECKED
from igraph_queue._engine.best import Book
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import simplify
from igraph_queue._stacks.book import best_from, greedy_pages
from igraph_queue._stacks.crossings import crossing_table, crossings_per_edge, greedily_repaged
from igraph_queue._stacks.search.annealer import Annealer
from igraph_queue._stacks.search.coarse import WeightedGraph, contracted, weighted
from igraph_queue._stacks.search.rounds import StackSearch
from igraph_queue._stacks.search.settings import DEFAULT, Cooling, StackMoves
from igraph_queue._stacks.search.walker import StackWalker
from reference.crossings import alternate, count


def simple_of(graph):
    return simplify(graph.vcount(), edge_array(graph))


@given(families.multigraphs(), st.integers(1, 4), st.integers(0, 1000))
def test_the_sweep_counts_as_the_definition_does(graph, pages, seed):
    rng, ends = np.random.default_rng(seed), edge_array(graph)
    position = rng.permutation(identity(graph.vcount()))
    page, weight = rng.integers(pages, size=len(ends), dtype=INT), rng.integers(1, 9, len(ends), INT)
    expected = zeros((len(ends), pages))
    for edge, arc in enumerate(position[ends].tolist()):
        for other, second in enumerate(position[ends].tolist()):
            expected[edge, page[other]] += weight[other] * alternate(arc, second)
    assert np.array_equal(crossing_table(ends, position, page, weight, pages), expected)
    own = expected[identity(len(ends)), page]
    assert np.array_equal(crossings_per_edge(ends, position, page, weight), own)

    better = greedily_repaged(ends, position, page, zeros(len(ends)) + 1, pages).tolist()
    assert count(graph, position, better) <= count(graph, position, page)
    bundles = list(map(frozenset, ends.tolist()))
    assert len(set(zip(bundles, better, strict=True))) == len(set(bundles))


@pytest.mark.parametrize("pages", [1, 2, 5])
@pytest.mark.parametrize("reach", [0, 3, 100])
@pytest.mark.parametrize("is_pressing", [False, True])
def test_the_annealer_keeps_its_invariants(pages, reach, is_pressing):
    simple = simple_of(ig.Graph.Full(13) + networks.de_bruijn(5) + ig.Graph(1) + families.wheel(20))
    graph = weighted(simple, np.random.default_rng(0).integers(1, 4, simple.edge_count, INT))
    annealer = Annealer(*graph, identity(simple.vertex_count), zeros(simple.edge_count), pages, 1, Cooling())
    for step, temperature in enumerate([1e9, 10, 1, 0.1], 1):
        annealer.anneal_until(100_000 * step, 0, temperature, reach, is_pressing)
        annealer.check()
    assert np.array_equal(annealer.layout()[0], identity(simple.vertex_count)) == (reach == 0)


def test_the_annealer_counts_past_32_bits():
    graph = weighted(simple_of(ig.Graph.Full(4)), zeros(6) + 10**7)
    annealer = Annealer(*graph, identity(4), zeros(6), 1, 0, Cooling())
    annealer.anneal_until(1000, 0, 1e14, 3, False)
    assert annealer.crossing_count == 10**14


@pytest.mark.parametrize("is_fixed", [False, True])
def test_the_walker_keeps_its_invariants(is_fixed):
    graph = simple_of(networks.de_bruijn(6))
    book = greedy_pages(graph, identity(64))
    walker = StackWalker(graph.edges(), *book, book.page_count, 0, None, is_fixed, StackMoves(shift_work=2))
    for step in range(1, 30):
        walker.walk_until(30_000 * step)
        if walker.loose_count == 0:
            walker.drop_stack()
        else:
            walker.check()
    assert walker.loose_count > 0


@pytest.mark.parametrize("seed", range(5))
def test_a_contraction_keeps_weights_and_components(seed):
    fine = weighted(simple_of(networks.de_bruijn(5) + families.delaunay(30, seed)))
    level = contracted(fine, np.random.default_rng(seed))
    coarse, stays = level.graph, level.edge >= 0
    assert np.array_equal(coarse.edges[level.edge[stays]], np.sort(level.vertex[fine.edges[stays]]))
    assert coarse.weight.sum() == stays.sum() == len(fine.edges) - (62 - coarse.vertex_count)
    assert len(np.unique(coarse.edges, axis=0)) == len(coarse.edges)
    assert np.array_equal(level.vertex >= coarse.first[1], identity(62) >= 32)
    order = level.expanded(Book(identity(coarse.vertex_count), zeros(len(coarse.edges)))).order
    assert (abs(np.diff(inverse(order)[fine.edges[~stays]])) == 1).all()


def test_adjacent_hubs_are_the_last_to_be_contracted():
    """The product of their degrees is 2³², which wraps round to 0 in 32 bits."""
    leaves = 2**16 - 1
    edges = [(0, 1)] + [(hub, 2 + hub * leaves + leaf) for hub in (0, 1) for leaf in range(leaves)]
    graph = WeightedGraph(np.array(edges, INT), zeros(len(edges)) + 1, np.array([0, 2**17], INT))
    assert contracted(graph, np.random.default_rng(0)).edge[0] >= 0


@pytest.mark.skipif(IS_CHECKED, reason="the checks take memory of their own")
def test_all_walkers_together_keep_to_the_memory_limit():
    """They are also freed at once, without waiting for the garbage collector."""
    rng = random.Random(0)
    graph = simple_of(ig.Graph([(rng.randrange(4000), rng.randrange(4000)) for _ in range(6000)]))
    graph = graph.restricted(graph.component_sizes() > 1000)
    best = best_from(graph, greedy_pages(graph, identity(graph.vertex_count)), "bfs")
    pairs, before = best.count * graph.vertex_count, best.count
    cooling = replace(DEFAULT.cooling, most_pairs=2 * pairs)
    settings = replace(DEFAULT, most_pairs=pairs, cooling=cooling, work_per_first_edge=2000, most_overtime=0)
    tracemalloc.start()
    StackSearch(best, 0, settings).run_first_round(Budget())
    left, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert best.count < before and left < pairs and 16 * pairs < peak < 36 * pairs


@pytest.mark.large
@pytest.mark.parametrize(
    ("graph", "stacks"),
    [(networks.de_bruijn(10), 8), (networks.cube_connected_cycles(7), 7), (networks.butterfly(7), 6)],
)
def test_annealing_gets_networks_few_stacks(graph, stacks):
    assert len(families.shuffled(graph).stack_layout()) <= stacks


@pytest.mark.parametrize("graph", [ig.Graph.Famous("Robertson"), networks.harries()])
def test_cages_are_settled(graph):
    assert families.shuffled(graph).stack_number() == 3
