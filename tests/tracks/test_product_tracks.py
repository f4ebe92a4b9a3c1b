"""25 tracks for planar 3-trees, and 225 for planar graphs. The sweep never needs as many on its own."""

from collections import defaultdict

import igraph as ig
import numpy as np
import pytest
from hypothesis import given, settings

import families
from igraph_queue._graph.bfs import far_roots
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.embedding import embed
from igraph_queue._graph.simple import simplify
from igraph_queue._queues.constructions.pieces import Pieces
from igraph_queue._tracks import auto
from igraph_queue._tracks.product import product_tracks, stacking_tracks
from igraph_queue._tracks.tracks import Tracks
from reference.product import Quotient, random_stacking
from reference.tracks import check_tracks


def faults(edges, tracks):
    """Return the pairs of tracks with a crossing, and the tracks with an edge, paired with themselves."""
    assert sorted(tracks.order) == list(range(len(tracks.track)))
    track, place, between = tracks.track.tolist(), np.argsort(tracks.order).tolist(), defaultdict(list)
    for ends in edges:
        u, v = sorted(ends, key=track.__getitem__)
        between[track[u], track[v]].append((place[u], place[v]))
    return [
        pair
        for pair, ends in between.items()
        if pair[0] == pair[1] or (np.diff(sorted(ends), axis=0) < 0).any()
    ]


def edges_of(stacking):
    return [(parent, child) for child, parents in enumerate(Quotient(stacking).parents) for parent in parents]


def planar_tracks(graph):
    embedding = embed(simplify(graph.vcount(), edge_array(graph)))
    tracks = product_tracks(embedding, far_roots(embedding))
    assert faults(embedding.edges().tolist(), tracks) == []
    return tracks.track_count


@pytest.mark.parametrize("seed", range(8))
def test_a_three_tree_fills_25_tracks(seed):
    stacking = random_stacking(3000, seed)
    tracks = stacking_tracks(stacking)
    assert faults(edges_of(stacking), tracks) == []
    assert tracks.track_count == 25


@pytest.mark.parametrize("columns", [[0, 2, 1], [0, 1, 2], [1, 2, 0], [2, 1, 0]])
def test_one_key_for_triangles_of_all_heights_fails(columns, monkeypatch):
    order_by = Pieces.order_by
    monkeypatch.setattr(Pieces, "order_by", lambda pieces, _: order_by(pieces, pieces.cliques[:, columns]))
    stacking = random_stacking(3000, 0)
    assert faults(edges_of(stacking), stacking_tracks(stacking))


@settings(max_examples=60)
@given(families.planar_graphs(300))
def test_planar_graphs(graph):
    planar_tracks(graph)


@pytest.mark.parametrize("family", [families.delaunay, families.flipped])
def test_large_triangulations_come_close_to_225_tracks(family):
    assert 180 < planar_tracks(family(6000)) <= 225


@pytest.mark.parametrize(
    ("graph", "guarantee"),
    [
        (families.stacked(400) + families.stacked(4) + families.stacked(90, 1), 25),
        (families.stacked(200) + families.flipped(200) + ig.Graph(2), 225),
    ],
)
def test_a_construction_takes_over_past_the_guarantee(graph, guarantee, monkeypatch):
    monkeypatch.setattr(auto, "best_fit", lambda _, order, kind: Tracks(order, order))
    graph = families.shuffled(graph)
    layout = graph.track_layout(time_limit=0)
    layout.verify()
    assert len(layout) <= layout.guarantee == guarantee
    drawing = graph.grid_drawing_3d(time_limit=0)
    drawing.verify()
    assert (
        drawing.volume <= drawing.guarantee <= guarantee * {25: 29, 225: 227}[guarantee] ** 2 * graph.vcount()
    )


def test_the_search_goes_on_from_a_construction(monkeypatch):
    monkeypatch.setattr(auto, "best_fit", lambda _, order, kind: Tracks(order, order))
    graph = families.stacked(40)
    check_tracks(layout := graph.track_layout())
    assert len(layout) < len(graph.track_layout(time_limit=0))
