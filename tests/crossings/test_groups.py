"""`book_drawing(groups=...)`."""

import pickle
import random
from itertools import permutations

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import families
from igraph_queue._arrays import INT, identity, zeros
from igraph_queue._crossings import pipeline
from igraph_queue._crossings.groups import numbered_by_group
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import simplify
from igraph_queue._stacks.search.annealer import Annealer
from igraph_queue._stacks.search.coarse import weighted
from igraph_queue._stacks.search.settings import Cooling
from reference.crossings import are_together, check_drawing, fewest_for

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def renumbered(graph):
    return graph.permute_vertices(random.Random(0).sample(range(graph.vcount()), graph.vcount()))


def towns():
    graph = ig.Graph.Formula("Bonn-Kiel-Ulm-Jena-Bonn")
    graph.vs["side"] = ["x", "y", "x", "y"]
    return graph


@pytest.mark.parametrize("seed", range(24))
def test_against_brute_force(seed):
    rng, pages = random.Random(seed), 1 + (seed % 3 == 0)
    graph = ig.Graph(6, [(rng.randrange(6), rng.randrange(6)) for _ in range(14)])
    if pages == 2:
        graph = families.shuffled(ig.Graph.Famous("Octahedron"), seed)
    labels = [rng.randrange(2 + seed % 4) for _ in range(6)]
    drawing = graph.book_drawing(pages, groups=labels, seed=seed)
    check_drawing(drawing)
    assert are_together(drawing.order, labels)
    orders = [order for order in permutations(range(6)) if are_together(order, labels)]
    assert drawing.crossing_count == min(fewest_for(graph, np.argsort(order), pages) for order in orders)


@settings(max_examples=40)
@given(families.multigraphs(9), st.integers(1, 3), st.integers(1, 9), st.sampled_from([None, 0]))
def test_any_graph(graph, pages, count, time_limit):
    labels = [vertex**2 % count for vertex in range(graph.vcount())]
    drawing = graph.book_drawing(pages, groups=labels, time_limit=time_limit)
    check_drawing(drawing)
    assert drawing.groups == labels and are_together(drawing.order, labels)


@pytest.mark.parametrize("pages", [1, 3])
@pytest.mark.parametrize("count", [2, 7, 40])
def test_moves_of_whole_groups_keep_the_annealers_invariants(pages, count):
    graph = families.delaunay(40)
    whole, first = numbered_by_group(simplify(40, edge_array(graph)), identity(40) % count)
    weight = np.random.default_rng(0).integers(1, 4, whole.edge_count, INT)
    joined = weighted(whole, weight)._replace(first=first)
    annealer, leaders = Annealer(*joined, identity(40), zeros(len(weight)), pages, 1, Cooling()), set()
    # Among many groups, few moves touch the first one, so it takes many hot rounds to see it change.
    for step, temperature in enumerate([1e9] * 60 + [10, 1, 0.1], 1):
        annealer.anneal_until(50_000 * step, 0, temperature, 9, False)
        annealer.check()
        leaders.add(np.searchsorted(first, annealer.layout()[0][0], side="right"))
    assert len(leaders) > 1


def test_the_communities_of_les_miserables():
    graph = ig.Graph.from_networkx(nx.les_miserables_graph())
    assert graph.book_drawing(groups=graph.community_fastgreedy().as_clustering()).crossing_count <= 1340


def test_two_sides_give_a_drawing_on_two_layers():
    caterpillar = ig.Graph.Ring(30, circular=False) + 30 + [(vertex, vertex + 30) for vertex in range(30)]
    # A ladder with k rungs can have k - 1 crossings: its rails cross between each two rungs.
    for graph, most in ((caterpillar, 0), (ig.Graph.Lattice([2, 3000], circular=False), 3000)):
        graph = families.shuffled(graph)
        assert graph.book_drawing(groups=graph.is_bipartite(return_types=True)[1]).crossing_count <= most


def test_the_graphs_own_order_is_a_start():
    assert ig.Graph.Ring(300).book_drawing(groups=[v // 3 for v in range(300)], time_limit=0).is_optimal


def test_the_drawing_without_groups_is_a_start():
    graph = ig.Graph.Ring(300)
    graph.vs["third"] = [(vertex + 1) % 300 // 3 for vertex in range(300)]
    assert renumbered(graph).book_drawing(groups="third").crossing_count == 0


def test_a_long_mesh_on_two_layers_is_as_good_as_row_by_row(monkeypatch):
    monkeypatch.setattr(pipeline, "_runs", lambda *_: ())
    graph = ig.Graph.Lattice([10, 400], circular=False)
    side = graph.vs["side"] = graph.is_bipartite(return_types=True)[1]
    rows = sorted(range(4000), key=lambda vertex: (side[vertex], -vertex if side[vertex] else vertex))
    by_rows = graph.book_drawing(order=rows).crossing_count
    assert renumbered(graph).book_drawing(groups="side").crossing_count <= 1.01 * by_rows


def test_the_bounds_hold_for_the_grouped_question():
    assert ig.Graph.Full(6).book_drawing(groups=[0, 1] * 3).is_optimal
    drawing = towns().book_drawing(groups="side")
    assert (drawing.crossing_count, drawing.lower_bound, drawing.is_optimal) == (1, 0, False)


@pytest.mark.parametrize(
    "groups",
    [
        "side",
        iter("xyxy"),
        np.array(list("xyxy")),
        {"Ulm": "x", "Bonn": "x", "Kiel": "y", "Jena": "y"},
        pd.Series(list("xxyy"), index=["Ulm", "Bonn", "Kiel", "Jena"], dtype="category"),
        pd.DataFrame({"name": ["Ulm", "Bonn", "Kiel", "Jena"], "side": list("xxyy")}),
        pd.DataFrame({"name": ["Ulm", "Bonn", "Kiel", "Jena"], "size": 5, "group": list("xxyy")}),
    ],
    ids=lambda groups: type(groups).__name__,
)
def test_labels_keyed_or_not(groups):
    assert towns().book_drawing(groups=groups).groups == list("xyxy")


def test_the_clustering_of_a_renumbered_copy_goes_by_name():
    clustering = ig.VertexClustering(ig.Graph.Formula("Ulm,Bonn,Kiel,Jena,Bonn-Kiel"), [0, 1, 2, 2])
    assert towns().book_drawing(groups=clustering).groups == [1, 2, 0, 2]


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"groups": "club"}, ValueError, "no vertex attribute 'club'"),
        ({"groups": [0, 1]}, ValueError, "2 values, but the graph has 4 vertices"),
        ({"groups": {"Bon": 1}}, ValueError, "'Bon'"),
        ({"groups": [{0, 1}, {2, 3}]}, TypeError, "not the members of each group"),
        ({"groups": {"x": [0, 1], "y": [2, 3]}}, TypeError, "not the members of each group"),
        ({"groups": [0, 1, {}, 1]}, TypeError, "not hashable"),
        ({"groups": True}, TypeError, "not a bool"),
        ({"groups": towns().community_fastgreedy()}, TypeError, "as_clustering"),
        ({"groups": "side", "order": range(4)}, ValueError, "order splits the group 'x': .*'Kiel'"),
        ({"groups": "side", "start": range(4)}, ValueError, "start splits the group 'x'"),
    ],
)
def test_wrong_groups_write_nothing(arguments, error, message):
    graph = towns()
    with pytest.raises(error, match=message):
        graph.book_drawing(**arguments)
    assert graph.edge_attributes() == [] and "book_order" not in graph.vertex_attributes()


@pytest.mark.parametrize("argument", ["order", "start"])
def test_a_grouped_drawing_is_never_made_worse(argument):
    graph, labels = ig.Graph.Famous("Petersen"), [0, 1, 2, 0, 1, 2, 0, 1, 2, 0]
    good = graph.book_drawing(2, groups=labels)
    assert graph.book_drawing(2, groups=labels, time_limit=0).crossing_count > good.crossing_count
    again = graph.book_drawing(2, groups=labels, time_limit=0, **{argument: good})
    assert again.crossing_count <= good.crossing_count and again.groups == labels


def test_the_groups_survive_a_pickle_and_are_verified():
    stored = pickle.dumps(towns().book_drawing(groups=np.array([3, 5, 3, 5], np.float32)))
    assert b"numpy" not in stored
    drawing = pickle.loads(stored)
    assert drawing.groups == [3, 5, 3, 5] and "in 2 groups" in drawing.summary()
    drawing.groups = [place % 2 for place in drawing.position]
    with pytest.raises(ValueError, match="the order splits the group"):
        drawing.verify()
