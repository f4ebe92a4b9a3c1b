from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import families
from igraph_queue import _threads
from igraph_queue._arrays import empty, inverse
from igraph_queue._graph.bfs import cuthill_mckee_order, far_roots
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import simplify
from igraph_queue._queues.assign import count_queues, depths_by_place
from igraph_queue._queues.kind import QUEUES
from igraph_queue._queues.search import chain, windows
from igraph_queue._queues.search.settings import QueueSettings, WindowSettings
from igraph_queue._queues.search.starts import Draw
from reference.checker import check_layout, largest_rainbow

EAGER = QueueSettings(windows=WindowSettings(from_edges=0, least_gap=0))


def band_with_knots(seed):
    """A long ladder in its one-queue order, with a few short stretches shuffled."""
    simple = simplify(6000, edge_array(families.ladder(6000)))
    order, rng = cuthill_mckee_order(simple, far_roots(simple)), np.random.default_rng(seed)
    for begin in rng.choice(np.arange(0, 6000, 500), 5, replace=False):
        rng.shuffle(order[begin : begin + 20])
    return simple, order


@pytest.mark.parametrize("seed", range(5))
def test_whatever_happens_in_the_cores_shows_in_the_windows(seed):
    simple, order = band_with_knots(seed)
    places = np.flatnonzero(depths_by_place(simple, order) > 1)
    stretches = windows.troubled_stretches(simple, order, places, EAGER.windows)
    assert len(stretches) > 1
    assert all(a.hull.stop <= b.hull.start for a, b in pairwise(stretches))
    rng, worst = np.random.default_rng(seed), 1
    for stretch in stretches:
        window = windows.cut_out(simple, order, inverse(order), stretch, empty((0, 2)))
        inner = np.arange(len(window.vertices))
        rng.shuffle(inner[window.core])
        worst = max(worst, largest_rainbow(np.sort(np.argsort(inner)[window.ends]).tolist()))
        order[stretch.hull] = window.vertices[inner]
    assert count_queues(simple, order).max() == worst


def test_windows_give_one_answer_on_any_number_of_cores(monkeypatch):
    monkeypatch.setattr(QUEUES, "settings", EAGER)
    simple, order = band_with_knots(0)
    graph = families.ladder(6000)
    graph.add_edges(simple.vertex_id[order[[[100, 103], [101, 104], [3000, 3004], [3001, 3005]]]].tolist())
    layouts = []
    for cores in (1, 3):
        monkeypatch.setattr(_threads, "cores", lambda cores=cores: cores)
        layouts.append(graph.queue_layout(start=simple.vertex_id[order].tolist()))
    check_layout(layouts[0])
    assert layouts[0].order == layouts[1].order


def test_an_order_that_is_better_than_its_chain_knows():
    simple = simplify(100, edge_array(families.ladder(100)))
    order = cuthill_mckee_order(simple, far_roots(simple))
    walk = chain.Chain(simple, Draw(order, 4, np.ones(1), "bfs"), 0, None, EAGER)
    for _ in range(3):
        walk.find_patches(1)
    assert not walk.patches
    assert walk.count == 1


@given(families.planar_graphs() | families.multigraphs(30), st.integers(0, 99))
def test_any_graph_can_be_searched_in_windows(graph, seed):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(QUEUES, "settings", replace(EAGER, windows=replace(EAGER.windows, padding=seed % 3)))
        check_layout(graph.queue_layout(seed=seed))
