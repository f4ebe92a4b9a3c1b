import _thread
import math
import pickle
import random
from functools import partial
from itertools import combinations

import igraph as ig
import networkx as nx
import pytest
import shapely
from api.test_interrupts import interrupted
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure

import families
import networks
from igraph_queue import BookDrawing, book_drawing
from igraph_queue._budget import Budget
from igraph_queue._crossings import pipeline
from igraph_queue._crossings.settings import Settings
from igraph_queue._stacks.search.settings import Cooling
from reference.crossings import are_together, check_drawing, count, fewest, fewest_for

PETERSEN = ig.Graph.Famous("Petersen")


def random_multigraph(n, m, seed):
    rng = random.Random(seed)
    return ig.Graph(n, [(rng.randrange(n), rng.randrange(n)) for _ in range(m)])


def check_against_brute_force(graph, pages):
    drawing = graph.book_drawing(pages)
    check_drawing(drawing)
    assert drawing.crossing_count == 0 or drawing.crossing_count == fewest(graph, pages)


@pytest.mark.parametrize("pages", [1, 2])
def test_a_sample_of_small_graphs_gets_the_optimum(pages):
    """tests/benchmarks/crossings.py runs through all of them."""
    for graph in families.atlas()[::-29]:
        check_against_brute_force(graph, pages)


@pytest.mark.parametrize("seed", range(6))
def test_parallel_edges_count_their_own_crossings(seed):
    check_against_brute_force(random_multigraph(6, 30, seed), 1)
    check_against_brute_force(
        ig.Graph(ig.Graph.Full(5).get_edgelist() * 2).subgraph_edges(range(14 + seed)), 2
    )


@settings(max_examples=40)
@given(families.multigraphs(9), st.integers(1, 3), st.integers(0, 3))
def test_any_graph(graph, pages, seed):
    drawing = graph.book_drawing(pages, seed=seed)
    check_drawing(drawing)
    drawing.verify()
    assert len(drawing) == len(list(drawing)) == pages
    assert (graph.vs["book_order"], graph.es["book_color"]) == (drawing.position, drawing.membership)
    assert graph.book_drawing(pages, seed=seed).order == drawing.order


@pytest.mark.parametrize("graph", [ig.Graph(), ig.Graph(3), ig.Graph([(0, 0)]), ig.Graph([(0, 1)] * 2)])
@pytest.mark.parametrize("pages", [1, 2, 10**6])
def test_graphs_with_next_to_nothing(graph, pages):
    for arguments in ({}, {"order": graph.vs}, {"start": graph.vs}, {"start": graph.stack_layout()}):
        drawing = graph.book_drawing(pages, **arguments)
        check_drawing(drawing)
        assert drawing.is_optimal and len(drawing) == pages
    assert drawing.to_tikz() and BookDrawing.from_attributes(graph).crossing_count == 0


def test_complete_graphs_get_their_known_optimum():
    published = {5: 1, 6: 3, 7: 9, 8: 18, 9: 36, 10: 60, 11: 100, 12: 150, 13: 225, 30: 9555}
    for n in range(1, 31):
        one, two = (families.shuffled(ig.Graph.Full(n)).book_drawing(pages) for pages in (1, 2))
        two.verify()
        assert one.is_optimal and one.crossing_count == math.comb(n, 4)
        assert two.is_optimal and two.crossing_count == published.get(n, two.crossing_count)


def test_counts_pass_32_bits():
    drawing = ig.Graph(ig.Graph.Full(4).get_edgelist() * 70_000).book_drawing()
    drawing.verify()
    assert drawing.crossing_count == drawing.lower_bound == 70_000**2


@pytest.mark.parametrize(("pages", "crossings"), [(1, 95), (2, 11)])
def test_the_karate_club(pages, crossings):
    assert families.shuffled(ig.Graph.Famous("Zachary")).book_drawing(pages).crossing_count <= crossings


def test_the_blocks_bounds_add_up():
    graph = ig.disjoint_union([ig.Graph.Full(5), ig.Graph.Full_Bipartite(2, 3), ig.Graph.Full(6)])
    graph.add_edges([(0, 5), (6, 10)])
    drawing = families.shuffled(graph).book_drawing()
    assert drawing.crossing_count == drawing.lower_bound == 5 + 1 + 15


@pytest.mark.parametrize(
    "graph",
    [families.outerplanar(99), families.delaunay(500), families.hypercube(128), networks.de_bruijn(6)],
)
def test_there_are_no_crossings_where_the_stacks_fit(graph, monkeypatch):
    monkeypatch.setattr(pipeline, "_runs", None)
    assert graph.book_drawing(len(graph.stack_layout(seed=5)), seed=5).crossing_count == 0


def test_a_circular_layout_has_the_same_crossings():
    graph = ig.Graph.Famous("Zachary")
    drawing = graph.book_drawing()
    points = graph.layout_circle(order=drawing.order).coords
    lines = [shapely.LineString([points[u], points[v]]) for u, v in graph.get_edgelist()]
    assert sum(one.crosses(other) for one, other in combinations(lines, 2)) == drawing.crossing_count


@pytest.mark.parametrize("seed", range(9))
def test_no_other_cut_of_the_circle_has_shorter_arcs(seed):
    graph = random_multigraph(14, 12 + 3 * seed, seed) + random_multigraph(9, 12, seed)
    labels = [None, [vertex % 5 for vertex in range(23)], [0] * 23][seed % 3]
    drawing = graph.book_drawing(1 + seed % 2, groups=labels, time_limit=0)
    check_drawing(drawing)

    def length(order):
        return sum(abs(order.index(u) - order.index(v)) for u, v in graph.get_edgelist() if u in order)

    for members in graph.components() if labels is None else [range(23)]:
        order = [vertex for vertex in drawing.order if vertex in members]
        turns = [order[cut:] + order[:cut] for cut in range(len(order))]
        assert length(order) == min(
            length(turn) for turn in turns if not labels or are_together(turn, labels)
        )


@pytest.mark.parametrize("seed", range(12))
def test_a_fixed_order_against_brute_force(seed):
    pages, order = 1 + seed % 3, random.Random(seed).sample(range(12), 12)
    graph = random_multigraph(12, 19, seed) if pages < 3 else ig.Graph([order[i::6] for i in range(6)] * 2)
    drawing = graph.book_drawing(pages, order=order)
    check_drawing(drawing)
    assert drawing.order == order
    assert drawing.order_lower_bound <= drawing.crossing_count == fewest_for(graph, drawing.position, pages)


def test_the_fewest_for_an_order_is_not_called_optimal():
    drawing = ig.Graph([(0, 3), (1, 4), (2, 5)]).book_drawing(order=range(6))
    assert (drawing.crossing_count, drawing.order_lower_bound, drawing.lower_bound) == (3, 3, 0)
    assert not drawing.is_optimal and "the fewest for this order" in drawing.summary()


@pytest.mark.parametrize("pages", [1, 2])
def test_a_start_is_never_made_worse(pages):
    graph = random_multigraph(15, 70, 0)
    good = graph.book_drawing(pages)
    assert graph.book_drawing(pages, time_limit=0).crossing_count > good.crossing_count
    for argument in ("start", "order"):
        again = graph.book_drawing(pages, time_limit=0, **{argument: good})
        check_drawing(again)
        assert again.crossing_count <= good.crossing_count
    check_drawing(graph.book_drawing(pages, start=graph.queue_layout("bfs"), time_limit=0))
    assert len(graph.stack_layout(order=good, time_limit=0)) > pages


@pytest.mark.parametrize("argument", ["start", "order"])
def test_the_pages_of_a_start_are_carried_over_by_the_ends_of_the_edges(argument):
    edges = [(f"v{u}", f"v{v}") for u, v in random_multigraph(20, 70, 0).get_edgelist()]
    good, copy = ig.Graph.TupleList(edges).book_drawing(3), ig.Graph.TupleList(edges[::-1])
    assert copy.book_drawing(3, time_limit=0, **{argument: good}).crossing_count <= good.crossing_count
    copy.add_edge("v0", "v7")
    check_drawing(copy.book_drawing(3, time_limit=0, **{argument: good}))


def test_too_many_pages_for_the_table_still_give_a_drawing(monkeypatch):
    monkeypatch.setattr(Cooling, "affords", lambda *_: False)
    monkeypatch.setattr(pipeline, "greedily_repaged", None)
    check_drawing(ig.Graph.Full(12).book_drawing(3, start=ig.Graph.Full(12).stack_layout()))


def test_the_clock_is_read_after_every_slice_of_work(monkeypatch):
    events, annealer = [], pipeline.Furnace.annealer

    class Spy:
        def __init__(self, *arguments):
            self.real = annealer(*arguments)

        def __getattr__(self, name):
            return getattr(self.real, name)

        def anneal_until(self, *arguments):
            before = self.real.work
            self.real.anneal_until(*arguments)
            events[-1] += self.real.work - before

    monkeypatch.setattr(pipeline.Furnace, "annealer", lambda *arguments: Spy(*arguments))
    monkeypatch.setattr(Budget, "expired", property(lambda _: events.append(0) or sum(events) > 50_000_000))
    monkeypatch.setattr(Settings, "total_work", lambda *_: 10**10)
    ig.Graph.Full_Bipartite(3, 5000).book_drawing()
    assert sum(events) > 50_000_000
    assert max(events) < 10 * Cooling.slice  # one hub passing another would take 12 slices


def test_names_in_orders_and_pictures():
    graph = ig.Graph.TupleList(["ac", "bd", "ab"])
    drawing = graph.book_drawing(order=["a", "b", "c", "d"], order_attr="place", color_attr=None)
    assert graph.vs[drawing.order]["name"] == list("abcd") and drawing.crossing_count == 1
    assert (graph.vertex_attributes(), graph.edge_attributes()) == (["name", "place"], [])
    assert "{d}" in drawing.to_tikz()
    assert "d" in [text.get_text() for text in drawing.plot(Figure().add_subplot()).texts]


@pytest.mark.parametrize(("pages", "below"), [(1, []), (2, [1]), (3, [])])
def test_the_second_of_two_pages_is_drawn_below(pages, below):
    drawing = ig.Graph.Full(7).book_drawing(pages)
    arcs = [curve.points for curve in drawing._scene(None).curves if len(curve.points) > 2]
    assert len(arcs) == 21
    assert sum(points[3, 1] < points[0, 1] for points in arcs) == sum(len(drawing[page]) for page in below)


def test_empty_pages_take_no_colours():
    graph = ig.Graph.Full(4)
    assert set(graph.book_drawing(1000).colors()) == set(graph.book_drawing(2).colors())


def test_verify_counts_again():
    graph = PETERSEN.copy()
    drawing = graph.book_drawing(2)
    drawing.membership[:] = [0] * 15
    with pytest.raises(ValueError, match=f"has {count(graph, drawing.position, [0] * 15)} crossings, not"):
        drawing.verify()
    drawing.membership[3] = 2
    with pytest.raises(ValueError, match="the last page is 1"):
        drawing.plot()
    graph.add_edge(0, 1)
    with pytest.raises(ValueError, match="the graph has changed"):
        drawing.verify()


def test_pickles_and_attributes_keep_the_drawing():
    graph = PETERSEN.copy()
    drawing = graph.book_drawing(2, order=range(10))
    copy, restored = pickle.loads(pickle.dumps(drawing)), BookDrawing.from_attributes(graph)
    assert copy.summary() == drawing.summary()
    for name in ("order", "membership", "crossing_count"):
        assert getattr(copy, name) == getattr(restored, name) == getattr(drawing, name)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"pages": 0}, ValueError, "pages must be from 1"),
        ({"pages": 10**12}, ValueError, "pages must be from 1"),
        ({"pages": 1.5}, TypeError, "pages must be an int"),
        ({"pages": True}, TypeError, "pages must be an int"),
        ({"start": range(4), "order": range(4)}, ValueError, "order fixes the order"),
        ({"order": [0, 1, 2]}, ValueError, "order"),
        ({"time_limit": -1}, ValueError, "time_limit"),
        ({"color_attr": 1}, TypeError, "color_attr"),
    ],
)
def test_wrong_arguments_write_nothing(arguments, error, message):
    graph = ig.Graph.Full(4)
    with pytest.raises(error, match=message):
        graph.book_drawing(**arguments)
    assert graph.vertex_attributes() == graph.edge_attributes() == []


def test_a_networkx_graph_is_told_what_to_call():
    with pytest.raises(TypeError, match="from_networkx"):
        book_drawing(nx.path_graph(3))


@pytest.mark.parametrize("arguments", [{}, {"order": range(64)}, {"start": range(64)}])
def test_ctrl_c_keeps_the_best_drawing(arguments):
    graph, counts = families.shuffled(networks.de_bruijn(6)), []

    def interrupt_once_improved(message, _percent):
        if message.endswith("crossings"):
            counts.append(int(message.split()[1]))
            if counts[-1] < counts[0]:
                _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt) as caught:
        graph.book_drawing(2, time_limit=60, progress=interrupt_once_improved, **arguments)
    check_drawing(caught.value.layout)
    assert caught.value.layout.crossing_count <= counts[-1]
    assert graph.vertex_attributes() == graph.edge_attributes() == []


def test_progress_ascends_to_the_end():
    percents = []
    PETERSEN.copy().book_drawing(progress=lambda _, percent: percents.append(percent))
    assert percents == sorted(percents) and len(set(percents)) > 10 and percents[-1] == 100


@pytest.mark.parametrize("argument", ["start", "order"])
@pytest.mark.parametrize("groups", [None, [0, 1] * 5])
def test_ctrl_c_at_every_line_hands_over_no_less_than_was_given(argument, groups):
    good, counts = PETERSEN.copy().book_drawing(2, groups=groups), []
    for step in range(1000):
        graph = ig.Graph(PETERSEN.get_edgelist())
        call = partial(graph.book_drawing, 2, groups=groups, time_limit=0, **{argument: good})
        if (interrupt := interrupted(call, step)) is None:
            break
        assert len(graph.vertex_attributes()) == len(graph.edge_attributes())
        if counts or interrupt.layout is not None:
            check_drawing(interrupt.layout)
            counts.append(interrupt.layout.crossing_count)
    assert 0 < len(counts) < step and max(counts) <= good.crossing_count
