import pickle
from itertools import combinations

import igraph as ig
import numpy as np
import pytest
from hypothesis import given, settings

import families
from igraph_queue import NotBipartiteError
from reference.tracks import crosses, most_pairwise_crossing, tracks_and_places


def double_cover(graph):
    n = graph.vcount()
    return ig.Graph(2 * n, [(u, v + n) for u, v in graph.get_edgelist()], graph.is_directed())


@settings(max_examples=40)
@given(families.multigraphs(8).map(double_cover))
def test_colours_are_valid_and_fewest(graph):
    layout, edges = graph.two_track_layout(), graph.get_edgelist()
    track, place = tracks_and_places(layout.tracks)
    assert sorted(layout.tracks[0] + layout.tracks[1]) == list(range(graph.vcount()))
    assert all(track[u] != track[v] for u, v in edges)
    for colour in layout:
        assert not any(crosses(edges[e], edges[f], track, place) for e, f in combinations(colour, 2))
    assert len(layout) == most_pairwise_crossing(edges, layout.tracks)
    assert len(layout) <= layout.guarantee == 2 * len(graph.queue_layout())
    layout.verify()


@pytest.mark.parametrize(
    ("graph", "colours"),
    [
        (ig.Graph(), 0),
        (ig.Graph.Ring(9, circular=False), 1),
        (families.grid(400), 2),
        (ig.Graph.Full_Bipartite(3, 5), 3),
    ],
)
def test_known_counts(graph, colours):
    assert len(graph.two_track_layout()) == colours


def test_types_are_honoured():
    graph = ig.Graph(5, [(0, 1), (2, 3)])
    graph.vs["type"], graph.vs["kind"] = [True, False, False, True, True], [0.0, 1.0, 1.0, 0.0, 0.0]
    assert sorted(graph.two_track_layout().tracks[1]) == [0, 3, 4]
    assert sorted(graph.two_track_layout("kind").tracks[1]) == [1, 2]
    assert sorted(graph.two_track_layout(np.array([0, 1, 0, 1, 0], bool)).tracks[1]) == [1, 3]
    assert sorted(graph.two_track_layout({4: 0, 3: 1, 2: 0, 1: 1, 0: 0}).tracks[1]) == [1, 3]


@pytest.mark.parametrize(
    ("types", "message"),
    [
        ([0, 1], "2 values"),
        ([0, 1, 1], r"edge 1 \(1, 2\)"),
        ([0, 1, None], "vertex 2 has type None"),
        ("side", "no vertex attribute 'side'"),
    ],
)
def test_bad_types(types, message):
    with pytest.raises(ValueError, match=message):
        ig.Graph([(0, 1), (1, 2)]).two_track_layout(types)


@settings(max_examples=60)
@given((families.multigraphs() | families.planar_graphs()).filter(lambda graph: not graph.is_bipartite()))
def test_an_odd_cycle_is_named(graph):
    with pytest.raises(NotBipartiteError, match="odd cycle") as caught:
        graph.two_track_layout()
    cycle, edges = pickle.loads(pickle.dumps(caught.value)).cycle, set(map(frozenset, graph.get_edgelist()))
    assert len(cycle) % 2 == 1 and len(set(cycle)) == len(cycle)
    assert all({u, v} in edges for u, v in zip(cycle, cycle[1:] + cycle[:1], strict=True))


def test_verify_names_crossing_edges():
    layout = pickle.loads(pickle.dumps(ig.Graph.Ring(4).two_track_layout()))
    layout.verify()
    assert str(layout) == "Two-track layout of 2 + 2 vertices and 4 edges in 2 colours (guarantee 2)"
    assert sorted(layout[0] + layout[-1]) == [0, 1, 2, 3]
    layout.membership[:] = [0] * 4
    with pytest.raises(ValueError, match=r"crosses edge .* colour 0"):
        layout.verify()
