"""Each class is recognised exactly, and its own construction meets its bound without help from the search."""

import igraph as ig
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import families
import narrow
from igraph_queue import NotPlanarError, planar_embedding
from igraph_queue._budget import Budget
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.embedding import embed
from igraph_queue._graph.simple import simplify
from igraph_queue._graph.three_trees import flat_components
from igraph_queue._graph.treewidth import decompose
from igraph_queue._queues.constructions.classes import (
    halin_components,
    halin_graph_order,
    outerplanar_order,
    planar_three_tree_order,
    treewidth_order,
)
from igraph_queue._queues.rate import rate
from reference.checker import check_layout

CLASSES = {
    "outerplanar": (families.outerplanar, 2),
    "series-parallel": (families.two_tree, 3),
    "halin": (families.halin, 2),
    "planar 3-tree": (families.stacked, 5),
}


def classes_of(graph):
    """Return each class with its number of components that have a cycle, after checking its construction."""
    embedding = embed(simplify(graph.vcount(), edge_array(graph)))
    found, counts = decompose(embedding, Budget()), {}
    is_flat, has_cycle = flat_components(found), ~found.within(1)
    for method, members, order in (
        ("outerplanar", is_flat & found.within(2), outerplanar_order),
        ("series-parallel", found.within(2), treewidth_order),
        ("halin", halin_components(embedding, is_flat), lambda part: halin_graph_order(part.graph)),
        ("planar 3-tree", is_flat | found.within(2), planar_three_tree_order),
    ):
        if (members & has_cycle).any():
            part = found.restricted(members)
            assert sorted(order(part)) == list(range(part.graph.vertex_count))
            assert rate(part.graph, order(part), method).counts.max() <= CLASSES[method][1]
            counts[method] = np.count_nonzero(members & has_cycle)
    return counts


def is_planar(graph):
    try:
        planar_embedding(graph)
    except NotPlanarError:
        return False
    return True


def is_outerplanar(graph):
    n = graph.vcount()
    return is_planar(ig.Graph(graph.get_edgelist() + [(v, n) for v in range(n)]))


def is_series_parallel(graph):
    """Remove vertices of degree at most 2, and join their neighbours."""
    around = dict(enumerate(map(set, graph.get_adjlist())))
    while (vertex := next((v for v in around if len(around[v]) <= 2), None)) is not None:
        neighbors = around.pop(vertex)
        for other in neighbors:
            around[other] = (around[other] | neighbors) - {vertex, other}
    return not around


def is_halin(graph):
    for face in planar_embedding(graph).faces:
        tree = graph.copy()
        tree.delete_edges(set(graph.get_eids(list(zip(face, face[1:] + face[:1], strict=True)))))
        leaves = tree.vs.select(_degree=1).indices
        if tree.is_tree() and 2 not in tree.degree() and leaves == sorted(face):
            return True
    return False


def check_recognition(graph):
    expected = {
        "outerplanar": is_outerplanar(graph),
        "series-parallel": is_series_parallel(graph),
        "halin": is_halin(graph),
    }
    found = classes_of(graph)
    if graph.vcount() <= 12:
        expected["planar 3-tree"] = narrow.has_treewidth(graph, 3)
    else:  # brute force is too slow, and `classes_of` has checked the construction
        found.pop("planar 3-tree", None)
    assert found == {method: 1 for method, holds in expected.items() if holds}


def test_recognition_on_every_small_connected_planar_graph_with_a_cycle():
    graphs = [graph for graph in families.atlas(connected=True) if is_planar(graph) and not graph.is_tree()]
    assert len(graphs) == 775 - 25  # OEIS A003094 and A000055
    for graph in graphs:
        check_recognition(graph)


@given(families.planar_graphs(40))
def test_recognition_on_random_graphs(graph):
    graph = graph.connected_components().giant()
    if not graph.is_tree():
        check_recognition(graph)


@pytest.mark.parametrize("method", CLASSES)
@given(st.integers(4, 1500), st.integers(0, 10**6))
def test_members(method, n, seed):
    assert method in classes_of(families.shuffled(CLASSES[method][0](n, seed), seed))


@pytest.mark.parametrize("method", ["outerplanar", "series-parallel", "planar 3-tree"])
@given(st.integers(4, 500), st.sampled_from([0.9, 0.7, 0.5]), st.integers(0, 10**6))
def test_subgraphs(method, n, keep, seed):
    graph = families.shuffled(families.thinned(CLASSES[method][0](n, seed), keep, seed), seed)
    with_cycle = sum(not part.is_tree() for part in graph.decompose())
    assert classes_of(graph).get(method, 0) == with_cycle


@pytest.mark.parametrize("method", CLASSES)
def test_auto_reports_the_bound_even_without_time(method):
    family, bound = CLASSES[method]
    graph = families.shuffled(family(3000) + family(500, 1) + families.random_tree(50) + ig.Graph(2))
    layout = graph.queue_layout(time_limit=0)
    check_layout(layout)
    assert layout.guarantee == bound


def test_classes_are_recognised_beside_other_components():
    parts = [family(2000) for family, _ in CLASSES.values()] + [
        ig.Graph.Full_Bipartite(3, 3),
        ig.Graph.Full(5),
    ]
    graph = ig.disjoint_union(parts)
    layout = graph.queue_layout(time_limit=0)
    check_layout(layout)
    queues = np.split(layout.membership, np.cumsum([part.ecount() for part in parts]))
    assert layout.guarantee == 5
    assert all(used.max() < bound for used, (_, bound) in zip(queues, CLASSES.values(), strict=False))


@pytest.mark.parametrize(
    ("family", "bound"),
    [("random_tree", 1), ("cubic", 22), ("grid", 22), ("nested_triangles", 5), ("flipped", 33)],
)
def test_general_guarantees(family, bound):
    layout = getattr(families, family)(3000).queue_layout(time_limit=0)
    assert len(layout) <= layout.guarantee == bound


@given(st.integers(1, 30), st.integers(2, 30), st.integers(0, 10**6))
def test_grids_get_one_queue(width, height, seed):
    graph = families.shuffled(ig.Graph.Lattice([width, height], circular=False), seed)
    assert len(graph.queue_layout()) == 1


@pytest.mark.parametrize(("other", "bound"), [("grid", 22), ("flipped", 33)])
def test_the_weakest_component_sets_the_guarantee(other, bound):
    graph = families.grid(100) + families.cubic(100) + getattr(families, other)(100) + families.stacked(100)
    assert families.shuffled(graph).queue_layout(time_limit=0).guarantee == bound


@pytest.mark.parametrize(("bipartite", "bound"), [(True, 22), (False, 33)])
def test_the_product_takes_over_from_a_bad_default(bipartite, bound):
    graph = families.stacked(20_000)
    if bipartite:
        faces = planar_embedding(graph).faces
        graph = ig.Graph([(v, 20_000 + f) for f, face in enumerate(faces) for v in face])
    else:
        graph += families.delaunay(100)
        graph.add_edge(0, 20_000)
    assert len(graph.queue_layout(time_limit=0)) <= bound < len(graph.queue_layout("bfs"))
