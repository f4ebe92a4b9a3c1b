import _thread
import itertools
import random

import igraph as ig
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import families
from igraph_queue import _budget, _threads
from igraph_queue._arrays import empty, inverse
from igraph_queue._budget import Budget
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import simplify
from igraph_queue._queues.assign import count_queues
from igraph_queue._queues.kind import QUEUES, first_order
from igraph_queue._queues.search.driver import QueueSearch
from igraph_queue._queues.search.settings import QueueMoves, QueueSettings, WindowSettings
from igraph_queue._queues.search.starts import Starts
from igraph_queue._queues.search.walker import QueueWalker
from igraph_queue._queues.search.windows import Stretch, cut_out
from reference.checker import check_layout, largest_rainbow


def whole_window(simple, order):
    everything = slice(0, len(order))
    return cut_out(simple, order, inverse(order), Stretch(everything, everything), empty((0, 2)))


@given(families.planar_graphs() | families.multigraphs(30), st.integers(0, 2**32 - 1))
def test_the_edges_that_are_not_loose_always_fit(graph, seed):
    simple = simplify(graph.vcount(), edge_array(graph))
    order = np.random.default_rng(seed).permutation(graph.vcount()).astype(np.int32)
    position = np.argsort(order)
    queues = largest_rainbow(np.sort(position[simple.edges()]).tolist())
    if queues < 2:
        return
    window = whole_window(simple, order)
    walker = QueueWalker(window, seed, QueueMoves())
    for target in range(queues - 1, 0, -1):
        walker.aim_at(target)
        is_done = walker.walk_until(walker.work + 3000)
        walker.check()
        assert sorted(walker.order()) == list(range(graph.vcount()))
        position = np.argsort(walker.order())
        every, loose = (
            set(map(tuple, np.sort(position[ends]).tolist())) for ends in (window.ends, walker.loose_ends())
        )
        assert loose <= every
        assert is_done == (not loose)
        assert largest_rainbow(every - loose) <= target


def test_a_crowd_finds_room():
    """Two hubs begin the spine, and never move. Their leaves crowd into the few slots before them."""
    simple = simplify(1002, edge_array(ig.Graph.Full_Bipartite(2, 1000)))
    window = whole_window(simple, np.argsort(-simple.degrees(), kind="stable").astype(np.int32))
    walker = QueueWalker(window, 0, QueueMoves())
    walker.aim_at(1)
    walker.walk_until(10**5)
    walker.check()
    assert sorted(walker.order()) == list(range(1002))
    assert walker.order().tolist().index(0) > 100


@pytest.mark.parametrize("name", ["Zachary", "Meredith", "Robertson"])
def test_small_graphs_get_their_queue_number(name):
    graphs = [families.shuffled(ig.Graph.Famous(name), seed) for seed in range(10)]
    assert sum(len(graph.queue_layout(seed=seed)) == 2 for seed, graph in enumerate(graphs)) >= 9


def test_a_loose_edge_can_evict_several_at_once():
    """Nothing may move, and the long edge nests three others in the one queue."""
    simple = simplify(8, edge_array(ig.Graph([(0, 7), (1, 2), (3, 4), (5, 6)])))
    order = inverse(simple.vertex_id)
    window = whole_window(simple, order)._replace(core=slice(0, 0))
    walker, counts = QueueWalker(window, 0, QueueMoves()), set()
    walker.aim_at(1)
    for _ in range(300):
        walker.walk_until(walker.work + 1)
        walker.check()
        counts.add(len(walker.loose_ends()))
    assert {1, 3} <= counts


def searched(graph, settings, **fields):
    best = first_order(simplify(graph.vcount(), edge_array(graph)))
    vars(best).update(fields)
    search = QueueSearch(best, 0, settings)
    search.run_first_round(Budget())
    return search._rounds.effort


def test_the_search_outlasts_its_patience_only_while_it_gains():
    graph, settings = families.flipped(2000), QueueSettings(most_patience=100_000, slice=10_000)
    gaining, behind = searched(graph, settings), searched(graph, settings, to_beat=2)
    assert behind.work_at_gain == 0
    assert behind.work < 150_000 < gaining.work_at_gain < gaining.work < gaining.most


def test_a_queue_out_of_reach_is_not_attempted():
    windows = WindowSettings(from_edges=0)
    assert (
        searched(families.flipped(300), QueueSettings(windows=windows, work_per_full_place=10**9)).work == 0
    )


def test_one_seed_gives_one_answer_on_any_number_of_cores(monkeypatch):
    graph = families.flipped(120)
    orders = []
    for cores in (1, 2, 7):
        monkeypatch.setattr(_threads, "cores", lambda cores=cores: cores)
        orders.append(graph.queue_layout(seed=5).order)
    assert orders[0] == orders[1] == orders[2] != graph.queue_layout(seed=-5).order


def test_the_default_leaves_the_global_generators_alone():
    before = random.getstate(), np.random.get_state()[1].tolist()
    families.flipped(40).queue_layout()
    assert (random.getstate(), np.random.get_state()[1].tolist()) == before


@pytest.mark.parametrize(("a", "b"), [(2, 7), (3, 3), (4, 9), (5, 6), (8, 8), (3, 2000)])
def test_complete_bipartite_graphs_get_their_queue_number(a, b):
    assert len(families.shuffled(ig.Graph.Full_Bipartite(a, b)).queue_layout()) == (min(a, b) + 1) // 2


@pytest.mark.large
@pytest.mark.parametrize(("family", "n", "queues"), [("delaunay", 10**5, 5), ("flipped", 20_000, 11)])
def test_large_triangulations(family, n, queues):
    layout = families.shuffled(getattr(families, family)(n)).queue_layout()
    check_layout(layout)
    assert len(layout) <= queues


def test_start_is_never_made_worse():
    graph = families.flipped(100) + families.flipped(60, 1)
    good = graph.queue_layout()
    assert len(graph.queue_layout(time_limit=0)) > len(good)
    for start in (good, good.order):
        again = graph.queue_layout(start=start, time_limit=0)
        assert (len(again), again.method) == (len(good), "start")


def test_a_root_joins_the_race():
    graph = families.flipped(60)
    for root in range(0, 60, 12):
        assert len(graph.queue_layout(root=root)) <= len(graph.queue_layout("concentric", root=root))


def test_the_clock_ends_the_search(monkeypatch):
    """Each look at this clock takes a second."""
    ticks = itertools.count()
    monkeypatch.setattr(_budget.time, "monotonic", lambda: float(next(ticks)))
    check_layout(families.flipped(400).queue_layout(time_limit=40))
    assert 30 <= next(ticks) <= 60


def test_the_lower_bound_ends_the_search():
    assert families.delaunay(20).queue_layout(time_limit=60).is_optimal


def test_progress(capsys):
    reports = []
    families.flipped(60).queue_layout(progress=lambda message, percent: reports.append((percent, message)))
    percents = [percent for percent, _ in reports]
    assert percents == sorted(percents)
    assert (percents[0], percents[-1]) == (0, 100)
    assert any("queues" in message for _, message in reports)
    families.flipped(20).queue_layout(progress=True)
    assert "100%" in capsys.readouterr().err


def test_ctrl_c_keeps_the_best_layout():
    graph = families.flipped(400)
    counts = []

    def interrupt_once_improved(message, percent):
        if message.startswith("searching"):
            counts.append(int(message.split()[1]))
            if len(counts) >= 5 and counts[-1] < counts[0]:
                _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt) as caught:
        graph.queue_layout(time_limit=60, progress=interrupt_once_improved)
    check_layout(caught.value.layout)
    assert len(caught.value.layout) <= counts[-1]
    assert graph.vertex_attributes() == graph.edge_attributes() == []


def test_ctrl_c_before_any_layout():
    with pytest.raises(KeyboardInterrupt) as caught:
        ig.Graph.Full(4).queue_layout(progress=lambda *_: _thread.interrupt_main())
    assert caught.value.layout is None


def test_no_search_past_its_memory_limit(monkeypatch):
    windows = WindowSettings(most_pairs=100, most_pairs_per_edge=0)
    monkeypatch.setattr(QUEUES, "settings", QueueSettings(windows=windows))
    layout = families.flipped(100).queue_layout()
    check_layout(layout)
    assert layout.method != "search"


def test_a_lone_walk_draws_no_starts(monkeypatch):
    monkeypatch.delattr(Starts, "plan")
    best = first_order(simplify(300, edge_array(families.flipped(300))))
    before = best.count
    QueueSearch(best, 0, QueueSettings(lone_walk_share=1 / 20)).walk_from_best(Budget())
    assert count_queues(best.graph, best.order).max() == best.count < before
