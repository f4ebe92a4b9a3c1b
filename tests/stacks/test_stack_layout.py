import _thread
import pickle
import random
from dataclasses import replace
from unittest.mock import Mock

import igraph as ig
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.figure import Figure

import corpus
import families
import networks
from igraph_queue import StackLayout, TooLargeError, stack_layout
from igraph_queue._budget import Budget
from igraph_queue._engine.pipeline import search_for
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import simplify
from igraph_queue._stacks.kind import STACKS
from igraph_queue._stacks.search import rounds as search
from reference import textbook
from reference.stacks import check_stacks, fewest_for, is_stack, needs


def random_graph(n, m, seed):
    pairs = [(u, v) for u in range(n) for v in range(u)]
    return ig.Graph(n, random.Random(seed).sample(pairs, m))


def goldner_harary():
    graph = ig.Graph.Full(5)
    graph.delete_edges([(3, 4)])
    for face in [(a, b, tip) for a, b in ((0, 1), (1, 2), (0, 2)) for tip in (3, 4)]:
        apex = graph.add_vertex()
        graph.add_edges((apex, corner) for corner in face)
    return graph


def test_every_third_graph_of_up_to_seven_vertices():
    """The default call is optimal, and its obstruction alone needs the lower bound."""
    for graph in families.atlas()[::-3]:
        layout = graph.stack_layout()
        check_stacks(layout)
        assert layout.is_optimal
        assert needs(graph.subgraph_edges(layout.obstruction), layout.lower_bound)


@pytest.mark.parametrize("seed", range(6))
def test_exact_agrees_with_brute_force(seed):
    graph = random_graph(8, 18 + seed, seed)
    layout = graph.stack_layout("exact")
    check_stacks(layout)
    assert layout.is_optimal and needs(graph, len(layout))
    assert graph.stack_number() == len(layout)


def test_the_solver_alone_finds_and_refutes(monkeypatch):
    monkeypatch.setattr(search.StackSearch, "run", lambda *_: None)
    for graph, stacks in ((ig.Graph.Full_Bipartite(5, 5) + ig.Graph.Ring(4), 4), (goldner_harary(), 3)):
        layout = families.shuffled(graph).stack_layout("exact")
        check_stacks(layout)
        assert len(layout) == layout.lower_bound == stacks


@given(families.multigraphs(), st.integers(0, 3))
def test_any_graph(graph, seed):
    layout = graph.stack_layout(seed=seed)
    check_stacks(layout)
    layout.verify()
    assert (graph.vs["stack_order"], graph.es["stack_color"]) == (layout.position, layout.membership)
    assert graph.stack_layout(seed=seed).order == layout.order


@pytest.mark.parametrize(
    ("graph", "stacks"),
    [(ig.Graph(), 0), (ig.Graph(3), 0), (ig.Graph([(0, 0)]), 1), (ig.Graph([(0, 1)] * 2), 1)],
)
def test_graphs_with_next_to_nothing(graph, stacks):
    ways = [{}, {"method": "exact"}, {"method": "planar"}, {"order": graph.vs}, {"start": graph.vs}]
    for arguments in ways:
        layout = graph.stack_layout(**arguments)
        check_stacks(layout)
        assert len(layout) == layout.lower_bound == stacks
    assert len(StackLayout.from_attributes(graph)) == graph.stack_number() == stacks


@pytest.mark.parametrize("n", [4, 5, 6, 9, 40, 101])
def test_complete_graphs_are_settled_without_search(n):
    layout = ig.Graph.Full(n).stack_layout(time_limit=0)
    check_stacks(layout)
    assert len(layout) == layout.lower_bound == layout.guarantee == (n + 1) // 2


def test_blocks_are_laid_out_apart():
    """Planar blocks get their 2 stacks, however many others there are."""
    parts = [ig.Graph.Famous("Petersen")] * 8 + [families.delaunay(2000), families.random_tree(30)]
    graph = ig.disjoint_union(parts)
    graph.add_edges((10 * part, 10 * part + 11) for part in range(8))
    layout = families.shuffled(graph).stack_layout()
    check_stacks(layout)
    assert (len(layout), layout.lower_bound, layout.guarantee) == (3, 3, 5)


@pytest.mark.parametrize("graph", [goldner_harary(), families.stacked(300)])
def test_the_default_refutes_two_stacks_on_a_small_subgraph(graph):
    layout = graph.stack_layout()
    assert len(layout) == layout.lower_bound == layout.guarantee == 3
    assert not textbook.exists(graph.subgraph_edges(layout.obstruction), 2, 0)


def test_the_guarantee_holds_with_no_time():
    layout = families.flipped(1500).stack_layout(time_limit=0)
    check_stacks(layout)
    assert layout.guarantee == 4


@pytest.mark.parametrize("seed", range(30))
def test_the_worst_block_sets_the_guarantee(seed):
    kinds = [
        (families.outerplanar(20, seed), 1),
        (families.two_tree(30, seed) + ig.Graph.Full_Bipartite(2, 3), 2),
        (families.stacked(60, seed), 3),
        (ig.Graph.Full(5), 3),
        (families.flipped(90, seed), 4),
        (ig.Graph.Full(9), 5),
    ]
    parts, guarantees = zip(*random.Random(seed).choices(kinds, k=3), strict=True)
    graph = ig.disjoint_union(parts)
    graph.add_edge(0, graph.vcount() - 1)
    layout = families.shuffled(graph, seed).stack_layout(time_limit=0)
    check_stacks(layout)
    assert layout.guarantee == max(guarantees)
    assert (graph + ig.Graph.Full_Bipartite(20, 20)).stack_layout(time_limit=0).guarantee is None


def test_the_search_gets_far_below_its_first_layout():
    graph = families.shuffled(networks.de_bruijn(6))
    layout = graph.stack_layout()
    check_stacks(layout)
    assert 2 * len(layout) <= len(graph.stack_layout(time_limit=0))


@pytest.mark.parametrize("seed", range(40))
def test_a_fixed_order_against_brute_force(seed):
    graph, order = random_graph(10, 8 + seed // 2, seed), random.Random(seed).sample(range(10), 10)
    layout, fewest = graph.stack_layout(order=order), fewest_for(graph, order)
    check_stacks(layout)
    assert layout.order == order
    assert min(fewest, 3) <= layout.order_lower_bound <= fewest == len(layout)


def test_two_stacks_are_found_for_any_order_that_has_them():
    graph = families.delaunay(2000)
    layout = graph.stack_layout(order=graph.stack_layout().order, time_limit=0)
    check_stacks(layout)
    assert len(layout) == layout.order_lower_bound == 2


@pytest.mark.parametrize("seed", range(5))
def test_the_search_finds_three_full_stacks_of_an_order(seed):
    graph = hidden_stacks(100, 3, seed)
    layout = graph.stack_layout(order=StackLayout.from_attributes(graph).order)
    check_stacks(layout)
    assert len(layout) == layout.order_lower_bound == 3


def test_the_fewest_for_an_order_is_not_called_optimal():
    layout = ig.Graph([(0, 3), (1, 4), (2, 5)]).stack_layout(order=range(6))
    assert (len(layout), layout.order_lower_bound, layout.lower_bound, layout.is_optimal) == (3, 3, 1, False)
    assert "the fewest for this order" in layout.summary()


def test_a_start_is_never_made_worse():
    graph = families.shuffled(networks.de_bruijn(6))
    good = graph.stack_layout()
    assert len(graph.stack_layout(time_limit=0)) > len(good)
    again = graph.stack_layout(start=good, time_limit=0)
    check_stacks(again)
    assert (len(again), again.method) == (len(good), "start")
    check_stacks(graph.stack_layout(start=graph.queue_layout("bfs"), time_limit=0))


def hidden_stacks(n, stacks, seed):
    """A random triangulation of one polygon on each stack, in the attributes of a shuffled graph."""
    rng, stack_of = random.Random(seed), {}
    for stack in range(stacks):
        polygon = list(range(n))
        while len(polygon) > 2:
            ear = rng.randrange(1, len(polygon) - 1)
            del polygon[ear]
            stack_of[polygon[ear - 1], polygon[ear]] = stack
    stack_of.update({(place, place + 1): 0 for place in range(n - 1)})
    vertex = rng.sample(range(n), n)
    return ig.Graph(
        [(vertex[u], vertex[v]) for u, v in stack_of],
        vertex_attrs={"stack_order": np.argsort(vertex).tolist()},
        edge_attrs={"stack_color": list(stack_of.values())},
    )


def test_a_start_that_loses_the_race_is_searched_from(monkeypatch):
    graph = hidden_stacks(150, 4, 0)
    graph.es[:60]["stack_color"] = list(range(4, 64))
    wasteful = StackLayout.from_attributes(graph)
    assert 4 < len(graph.stack_layout(time_limit=0)) < len(wasteful)
    monkeypatch.setattr(STACKS, "settings", replace(STACKS.settings, general=()))  # no start of its own
    layout = graph.stack_layout(start=wasteful)
    check_stacks(layout)
    assert len(layout) <= 5 < len(graph.stack_layout())


def test_a_linear_layout_brings_its_stacks_along():
    graph = families.shuffled(networks.de_bruijn(5))
    start = graph.linear_layout(stacks=3)
    assert len(graph.stack_layout(order=start.order, time_limit=0)) > 3
    assert len(graph.stack_layout(start=start, time_limit=0)) <= 3


def test_the_stacks_of_a_start_leave_progress_for_the_rest():
    graph, reports = families.shuffled(networks.de_bruijn(6)), []
    graph.stack_layout(start=graph.vs, progress=lambda *report: reports.append(report))
    assert dict(reports)["constructions"] == 30


@pytest.mark.parametrize("arguments", [{}, {"method": "exact"}])
def test_greedy_stacks_do_not_hide_a_good_order(arguments, monkeypatch):
    monkeypatch.setattr(STACKS, "search", lambda *_: Mock())
    graph = StackLayout.from_attributes(hidden_stacks(100, 3, 0)).permuted()
    assert len(graph.stack_layout(time_limit=0)) > 3
    layout = graph.stack_layout(**arguments)
    check_stacks(layout)
    assert (len(layout), layout.method) == (3, "own order")


def test_the_graphs_own_order_joins_the_race():
    layout = families.shuffled(networks.de_bruijn(6)).stack_layout()
    own = layout.permuted()
    assert len(own.stack_layout(time_limit=0)) <= len(own.stack_layout(order=own.vs, time_limit=0))


def test_the_search_respects_precedence():
    graph = families.delaunay(60)
    simple = simplify(60, edge_array(graph))
    precedence = np.random.default_rng(0).permutation(simple.edges())[:60]
    (order, page), _ = search_for(simple, STACKS, 3, 0, Budget(), precedence)
    position = np.argsort(order)
    assert (position[precedence[:, 0]] < position[precedence[:, 1]]).all()
    arcs = np.sort(position[simple.edges()], axis=1)
    assert all(is_stack(arcs[page == stack].tolist()) for stack in range(page.max() + 1))


def test_names_in_orders_errors_and_pictures():
    graph = ig.Graph.TupleList(["ac", "bd", "ab"])
    layout = graph.stack_layout(order=["a", "b", "c", "d"], order_attr="place", color_attr=None)
    assert graph.vs[layout.order]["name"] == list("abcd")
    assert (graph.vertex_attributes(), graph.edge_attributes()) == (["name", "place"], [])
    assert "{d}" in layout.to_tikz()
    assert "d" in [text.get_text() for text in layout.plot(Figure().add_subplot()).texts]
    graph.es["stack_color"] = 0
    with pytest.raises(ValueError, match=r"'a'.*'c'.* crosses .*'b'.*'d'.* stack 0"):
        StackLayout.from_attributes(graph, "place")


@pytest.mark.parametrize(("size", "below"), [(3, []), (4, [1]), (6, [])])
def test_the_second_of_two_stacks_is_drawn_below(size, below):
    layout = ig.Graph.Full(size).stack_layout()
    arcs = [curve.points for curve in layout._scene(None).curves if len(curve.points) > 2]
    assert len(arcs) == layout.graph.ecount()
    assert sum(points[3, 1] < points[0, 1] for points in arcs) == sum(len(layout[stack]) for stack in below)


def test_a_pickle_keeps_the_bounds():
    layout = ig.Graph.Famous("Petersen").stack_layout()
    copy = pickle.loads(pickle.dumps(layout))
    for name in ("order", "membership", "obstruction", "order_lower_bound"):
        assert getattr(copy, name) == getattr(layout, name)
    assert copy.summary() == layout.summary()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "bfs"}, "unknown method"),
        ({"method": "planar", "time_limit": 1}, "does not take time_limit"),
        ({"method": "exact", "order": range(4)}, "order fixes the order"),
        ({"start": range(4), "order": range(4)}, "order fixes the order"),
        ({"order": [0, 1, 2]}, "order"),
        ({"max_memory": 0}, "max_memory"),
    ],
)
def test_wrong_arguments_write_nothing(arguments, message):
    graph = ig.Graph.Full(4)
    with pytest.raises(ValueError, match=message):
        graph.stack_layout(**arguments)
    assert graph.vertex_attributes() == graph.edge_attributes() == []


def test_errors_say_what_to_call():
    with pytest.raises(TypeError, match="from_networkx"):
        stack_layout(nx.path_graph(3))
    with pytest.raises(ValueError, match="stack_layout"):
        ig.Graph.Full(5).stack_layout("planar")


@pytest.mark.parametrize("arguments", [{}, {"method": "exact"}, {"order": range(128)}, {"start": range(128)}])
def test_ctrl_c_keeps_the_best_layout(arguments):
    graph, counts = families.shuffled(networks.de_bruijn(7)), []

    def interrupt_once_improved(message, _percent):
        if message.startswith("searching"):
            counts.append(int(message.split()[1]))
            if counts[-1] < counts[0]:
                _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt) as caught:
        graph.stack_layout(time_limit=120, progress=interrupt_once_improved, **arguments)
    check_stacks(caught.value.layout)
    assert len(caught.value.layout) <= counts[-1]
    assert graph.vertex_attributes() == graph.edge_attributes() == []


def test_progress_ascends_to_the_end():
    percents = []
    networks.de_bruijn(5).stack_layout(progress=lambda _, percent: percents.append(percent))
    assert percents == sorted(percents) and len(set(percents)) > 3 and percents[-1] == 100


@pytest.mark.parametrize("number", ["stack_number", "track_number"])
def test_an_open_number_is_reported_as_open(number, monkeypatch):
    graph = networks.de_bruijn(7)
    with pytest.raises(TimeoutError, match=number.replace("_", " ")) as caught:
        getattr(graph, number)(0.05)
    assert caught.value.lower_bound < caught.value.upper_bound == len(caught.value.layout)
    caught.value.layout.verify()
    monkeypatch.setattr("igraph_queue._engine.schedule.PATIENCE", 0)
    with pytest.raises(TooLargeError, match="max_memory"):
        getattr(graph, number)(max_memory=10_000)
    assert graph.vertex_attributes() == graph.edge_attributes() == []


@pytest.mark.large
@pytest.mark.parametrize("row", corpus.rows(), ids=lambda row: row["name"])
def test_real_graphs(row):
    name = row["name"]
    layout = corpus.load(name).stack_layout()
    check_stacks(layout)
    if row["planar"] != "True":
        assert layout.lower_bound >= 3
    elif name.startswith("bob_need4stacks"):
        assert len(layout) == 4
    else:
        assert layout.is_optimal and len(layout) <= (3 if name.startswith("sat_gh") else 2)


@pytest.mark.parametrize("argument", ["start", "order"])
def test_stacks_are_carried_over_by_the_ends_of_the_edges(argument):
    graph = random_graph(60, 180, 0)
    graph.vs["name"] = [f"v{vertex}" for vertex in range(60)]
    layout = graph.stack_layout()
    pairs = [graph.vs[edge]["name"] for edge in graph.get_edgelist()[::-1]]
    copy = ig.Graph.TupleList(pairs, directed=False)
    copy.add_vertices(sorted(set(graph.vs["name"]) - set(copy.vs["name"])))
    assert len(graph.stack_layout(order=layout.order, time_limit=0)) > len(layout) + 1
    assert len(copy.stack_layout(time_limit=0, **{argument: layout})) <= len(layout)
    copy.delete_edges(range(5))
    copy.add_edges([next(edge for edge in copy.complementer(loops=False).get_edgelist())])
    changed = copy.stack_layout(time_limit=0, **{argument: layout})
    check_stacks(changed)
    assert len(changed) <= len(layout) + 1


@pytest.mark.parametrize("with_path", [False, True])
def test_a_stack_for_each_hub_is_enough(with_path):
    graph = families.shuffled(ig.Graph.Full_Bipartite(8, 300))
    if with_path:
        others = [vertex.index for vertex in graph.vs if vertex.degree() == 8]
        graph.add_edges(zip(others[:-2], others[2:], strict=True))
    layout = graph.stack_layout(order=range(308), time_limit=0)
    check_stacks(layout)
    assert len(layout) <= 8 + 2 * with_path
