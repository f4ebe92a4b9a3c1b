"""The routes of a concentric representation, judged by their geometry alone."""

import random
from contextlib import suppress

import igraph as ig
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import families
import igraph_queue
from igraph_queue._drawing.routing import route

# Circles are polygons with many sides.
FLAT = 2e-4


def check(graph, root=None):
    representation = igraph_queue.concentric_representation(graph, root)
    radii, centres, routes = route(representation._plane_tree())
    radius = radii[::-1][representation.layer]
    assert np.all(np.diff(radii) > 0)
    assert np.allclose(np.hypot(*centres.T), radius, rtol=FLAT, atol=1e-8)
    for circle in representation.circles:
        clockwise_from_below = np.arctan2(*centres[circle].T)
        assert np.all(np.diff(clockwise_from_below) > 0)

    ends = graph.get_edgelist()
    for (one, other), kind, line in zip(ends, representation.edge_kind, routes, strict=True):
        assert np.abs(line[[0, -1]] - centres[[one, other]]).max() < 1e-8
        line[[0, -1]] = centres[[one, other]]  # but for rounding
        inner, outer = sorted(radius[[one, other]])
        distance = np.hypot(*line.T)[:: 1 if radius[one] <= radius[other] else -1]
        assert distance.min() >= inner * (1 - FLAT) - 1e-8
        if kind == "tree":
            assert distance.max() <= outer + 1e-8
        elif kind == "level":  # R.1
            assert distance.max() > outer
        elif kind == "binding":  # R.2: once it has left the outer circle, it stays outside
            is_outside = distance > outer + 1e-8
            assert distance[is_outside.argmax() if is_outside.any() else -1 :].min() >= outer * (1 - FLAT)

    lines = np.array([shapely.LineString(line) for line in routes], object)
    assert shapely.is_simple(lines).all()
    index = shapely.STRtree(lines)
    first, second = index.query(lines, "intersects")
    first, second = first[first < second], second[first < second]
    for one, other, common in zip(
        first, second, shapely.intersection(lines[first], lines[second]), strict=True
    ):
        shared = {tuple(centres[vertex]) for vertex in set(ends[one]) & set(ends[other])}
        assert common.length == 0
        assert set(map(tuple, shapely.get_coordinates(common))) <= shared, (ends[one], ends[other])
    for vertex, edge in index.query(shapely.points(centres), "dwithin", 1e-7).T:
        assert vertex in ends[edge]

    # R.3: a ray leads from the middle to infinity and meets no edge, and no edge passes inside the roots.
    assert not len(index.query(shapely.LineString([(0, -1e-6), (0, -1e6)]), "intersects"))


def with_parallel_edges_and_loops(graph, seed):
    rng = random.Random(seed)
    edges = graph.get_edgelist()
    edges += [edge[:: rng.choice([1, -1])] for edge in edges for _ in range(rng.choice([0, 0, 1, 2]))]
    edges += [(v, v) for v in range(graph.vcount()) for _ in range(rng.choice([0, 0, 1, 2]))]
    rng.shuffle(edges)
    return ig.Graph(graph.vcount(), edges, directed=True)


@settings(max_examples=40)
@given(families.planar_graphs(40), st.integers(0, 5))
def test_planar_graphs(graph, root):
    check(graph, root % graph.vcount())


@settings(max_examples=30)
@given(families.planar_graphs(16), st.integers(0, 99))
def test_parallel_edges_and_loops(graph, seed):
    check(with_parallel_edges_and_loops(graph, seed), seed % graph.vcount())


@pytest.mark.parametrize("root", [0, 1])
def test_wheel(root):
    check(families.wheel(60), root)


@pytest.mark.large
@pytest.mark.parametrize("family", [families.delaunay, families.stacked, families.nested_triangles])
def test_large(family):
    check(family(600))


@pytest.mark.large
def test_every_planar_graph_of_up_to_seven_vertices():
    checked = 0
    for graph in families.atlas()[1:]:
        with suppress(igraph_queue.NotPlanarError):
            check(graph)
            checked += 1
    assert checked == 1 + 2 + 4 + 11 + 33 + 142 + 822
