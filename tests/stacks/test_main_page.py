"""The main page and the largest twist of an order, against their definitions."""

import random
from collections import Counter
from itertools import combinations

import igraph as ig
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import families
import igraph_queue as iq
from igraph_queue._graph.edges import edge_array
from igraph_queue._model.arcs import sweep
from igraph_queue._stacks.main_page import main_page_first
from reference.stacks import check_stacks, cross


def crossing_graph(graph, position):
    arcs = [sorted((position[u], position[v])) for u, v in graph.get_edgelist()]
    pairs = combinations(range(len(arcs)), 2)
    return ig.Graph(len(arcs), [(one, other) for one, other in pairs if cross(arcs[one], arcs[other])])


def check_main_page(crossings, page):
    for edge, rivals in enumerate(crossings.get_adjlist()):
        taken = {page[rival] for rival in rivals}
        assert page[edge] == min(set(range(len(taken) + 1)) - taken)
    for tangle in crossings.connected_components():
        sizes = [size for _, size in sorted(Counter(page[edge] for edge in tangle).items())]
        assert sizes == sorted(sizes, reverse=True)


def random_arcs(rng):
    """Loops, parallel edges and common ends, in one tangle or in many."""
    count, reach = rng.randint(1, 60), rng.choice([3, 8, 60])
    lefts = rng.choices(range(count), k=rng.randint(0, 70))
    return ig.Graph(count, [(left, min(left + rng.randint(0, reach), count - 1)) for left in lefts])


def test_a_helix_is_on_page_0():
    layout = ig.Graph([(0, 6), (2, 10), (3, 9), (4, 8)]).stack_layout(order=range(11))
    assert layout.membership == [1, 0, 0, 0]


def test_any_stacks_get_a_main_page():
    rng = random.Random(0)
    for _ in range(300):
        graph = random_arcs(rng)
        crossings, before = crossing_graph(graph, range(graph.vcount())), {}
        for edge in rng.sample(range(graph.ecount()), graph.ecount()):
            free = set(range(80)) - {before.get(rival) for rival in crossings.neighbors(edge)}
            before[edge] = rng.choice(sorted(free)[:3])
        stack = np.array([before[edge] for edge in range(graph.ecount())], np.int32)
        arcs = sweep(edge_array(graph), np.arange(graph.vcount(), dtype=np.int32))
        page = main_page_first(*arcs, stack).tolist()
        check_main_page(crossings, page)
        assert len(set(page)) <= len(set(before.values()))


@given(families.multigraphs(), st.booleans())
def test_every_layout_has_a_main_page(graph, is_fixed):
    layout = graph.stack_layout(order=range(graph.vcount()) if is_fixed else None, time_limit=0)
    check_stacks(layout)
    check_main_page(crossing_graph(graph, layout.position), layout.membership)
    stacks = {(frozenset(edge.tuple), edge["stack_color"]) for edge in graph.es}
    assert len(stacks) == len(dict(stacks))


def test_attributes_keep_their_stacks():
    graph = ig.Graph([(0, 1), (1, 2), (0, 2)], vertex_attrs={"stack_order": [0, 1, 2]})
    graph.es["stack_color"] = [1, 0, 1]
    layout = iq.StackLayout.from_attributes(graph)
    assert (layout.membership, len(layout.twist())) == ([1, 0, 1], 1)


def test_the_twist_is_a_largest_clique_of_crossings():
    rng, short = random.Random(1), 0
    for _ in range(300):
        graph = random_arcs(rng)
        layout = graph.stack_layout(order=range(graph.vcount()), time_limit=0)
        crossings, twist = crossing_graph(graph, layout.position), layout.twist()
        assert len(twist) == crossings.clique_number()
        assert all(crossings.are_adjacent(*pair) for pair in combinations(twist, 2))
        assert twist == sorted(twist, key=lambda edge: graph.es[edge].tuple)
        short += len(twist) < len(layout)
    assert short > 10


def test_a_twist_away_from_the_fullest_gap_bounds_the_order():
    rainbow, twist = [(end, 39 - end) for end in range(20)], [(40 + end, 45 + end) for end in range(5)]
    layout = ig.Graph(rainbow + twist).stack_layout(order=range(50))
    assert (layout.twist(), layout.order_lower_bound) == ([20, 21, 22, 23, 24], 5)


@pytest.mark.large
def test_as_many_stacks_as_edges():
    count = 100_000
    layout = ig.Graph([(end, count + end) for end in range(count)]).stack_layout(order=range(2 * count))
    assert layout.twist() == sorted(layout.membership) == list(range(count))
