import random
from itertools import pairwise

import igraph as ig
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import families
import igraph_queue
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.embedding import embed
from igraph_queue._graph.simple import simplify
from igraph_queue._queues.constructions.concentric import concentric
from reference.checker import check_layout
from reference.paper import paper_order


def is_planar(graph):
    try:
        igraph_queue.planar_embedding(graph)
    except igraph_queue.NotPlanarError:
        return False
    return True


def check_against_paper(graph, root, explicit_g2=False):
    layout = graph.queue_layout("concentric", root=root)
    drawing = graph.concentric_representation(root)
    check_layout(layout)
    expected, group = [], {}
    for centre in drawing.circles[-1]:
        order, groups = paper_order(drawing.rotations, centre, drawing.parent, explicit_g2)
        expected += order
        group.update({vertex: (centre, groups[vertex]) for vertex in order})
    assert layout.order == expected
    for groups in drawing.groups:
        assert all(len({group[vertex] for vertex in members}) == 1 for members in groups)
        assert len({group[members[0]] for members in groups}) == len(groups)
    degree = graph.maxdegree()
    assert layout.guarantee == (1 if degree <= 2 else (2 * degree - 3) * (2 * degree + 1) + 1)
    return layout, drawing


@given(families.planar_graphs(), st.sampled_from([4, 7]))
def test_a_small_base_gives_the_order_of_its_big_integers(graph, base):
    """The two agree whenever the offsets stay within the range that the paper's base ensures."""
    embedding = embed(simplify(graph.vcount(), edge_array(graph)))
    roots = embedding.first[:-1]
    order, tree, _, _ = concentric(embedding, roots, base)
    rotations = [ring.tolist() for ring in np.split(embedding.neighbor, embedding.start[1:-1])]
    largest_compared = 0
    for root, members in zip(roots.tolist(), np.split(order, embedding.first[1:-1]), strict=True):
        expected, group = paper_order(rotations, root, tree.parent.tolist(), base=base)
        offsets = [group[v] - base * group[tree.parent[v]] for v in expected if v != root]
        assert sorted(members) == sorted(expected)
        if max(offsets, default=0) < 2 * base:
            assert members.tolist() == expected
            largest_compared = max(largest_compared, len(expected))
    assume(largest_compared >= 6)  # so the test fails if no example gets as far as a real comparison


def check_subdivision(graph, layout, drawing):
    fine = drawing.subdivision()
    check_layout(fine)
    assert len(fine) <= fine.guarantee == max(1, 2 * graph.maxdegree() - 2) - (graph.maxdegree() == 2)
    assert [vertex for vertex in fine.order if vertex < graph.vcount()] == layout.order
    assert fine.graph.vs["original_vertex"][: graph.vcount()] == list(range(graph.vcount()))
    for edge in graph.es:
        parts = fine.graph.es.select(original_edge=edge.index)
        inner = fine.graph.vs.select(original_edge=edge.index).indices
        assert len(parts) == len(inner) + 1 <= 4
        assert sorted(end for part in parts for end in part.tuple) == sorted([*edge.tuple, *inner, *inner])


def test_every_small_graph_from_every_root():
    planar = [graph for graph in families.atlas(connected=True) if is_planar(graph)]
    assert len(planar) == 1 + 1 + 2 + 6 + 20 + 99 + 646  # OEIS A003094
    for graph in planar:
        for root in range(graph.vcount()):
            layout, drawing = check_against_paper(graph, root, explicit_g2=graph.vcount() <= 6)
            if graph.vcount() <= 6:
                check_subdivision(graph, layout, drawing)


@given(families.planar_graphs(), st.integers(0, 10**6))
def test_random_graphs(graph, root):
    check_subdivision(graph, *check_against_paper(graph, root % graph.vcount()))


@pytest.mark.parametrize(
    "family", ["delaunay", "cubic", "stacked", "flipped", "ladder", "nested_triangles", "wheel", "grid"]
)
def test_graphs_whose_nesting_values_need_big_integers(family):
    check_against_paper(families.shuffled(getattr(families, family)(3000)), 0)


def test_digits_far_apart():
    """Cycles of very different lengths leave thousands of zero digits between two others."""
    rng = random.Random(0)
    coarse = families.flipped(12)
    edges, count = [], coarse.vcount()
    for one, other in coarse.get_edgelist():
        cuts = rng.choice([0, 1, 70, 5000])
        edges += pairwise([one, *range(count, count + cuts), other])
        count += cuts
    check_against_paper(ig.Graph(edges), 0)


def test_path_with_a_chord():
    layout = families.path_with_chord(10**5).queue_layout("concentric", root=1)
    check_layout(layout)
    assert len(layout) <= 2


def matched_graph(degree, height, rng):
    """A tree with all leaves at one depth, and a random matching on them without crossings."""
    while True:
        edges, layer = [], [0]
        for _ in range(height):
            parents = [vertex for vertex in layer for _ in range(rng.randint(1, degree - 1))]
            layer = list(range(len(edges) + 1, len(edges) + 1 + len(parents)))
            edges += zip(parents, layer, strict=True)
        if len(layer) % 2 == 0:
            break
    unmatched = []
    for index, leaf in enumerate(layer):
        if unmatched and (rng.random() < 0.4 or len(unmatched) == len(layer) - index):
            edges.append((unmatched.pop(), leaf))
        else:
            unmatched.append(leaf)
    return ig.Graph(edges)


@pytest.mark.parametrize(("degree", "height"), [(3, 13), (4, 9), (6, 6)])
def test_matched_graphs(degree, height):
    rng = random.Random(degree)
    for _ in range(20):
        graph = matched_graph(degree, height, rng)
        assert len(graph.queue_layout("concentric", root=0)) <= 2 * degree - 2


@pytest.mark.parametrize("n", range(3, 12))
def test_paths_and_cycles_get_one_queue(n):
    for graph in (ig.Graph.Ring(n), ig.Graph.Ring(n, circular=False)):
        assert {len(graph.queue_layout("concentric", root=root)) for root in range(n)} == {1}


@given(families.planar_graphs())
def test_representation(graph):
    drawing = graph.concentric_representation(2)
    height = len(drawing.circles) - 1
    distances = [min(column) for column in zip(*graph.distances(drawing.circles[-1]), strict=True)]
    assert drawing.root == 2
    assert drawing.layer == [height - distance for distance in distances]
    for layer, (circle, above) in enumerate(pairwise(drawing.circles)):
        assert {drawing.layer[vertex] for vertex in circle} == {layer}
        parents = [above.index(drawing.parent[vertex]) for vertex in circle]
        assert parents == sorted(parents)
    for (u, v), kind in zip(graph.get_edgelist(), drawing.edge_kind, strict=True):
        in_tree = drawing.parent[u] == v or drawing.parent[v] == u
        assert kind == ("tree" if in_tree else "level" if distances[u] == distances[v] else "binding")
    assert sorted(drawing.tree_edges + drawing.level_edges + drawing.binding_edges) == graph.es.indices


def test_representation_of_a_multigraph():
    graph = ig.Graph([(0, 1), (1, 0), (1, 1), (1, 2), (0, 2)], directed=True)
    drawing = graph.concentric_representation(0)
    assert drawing.edge_kind == ["tree", "binding", "loop", "level", "tree"]
    assert drawing.subdivision().graph.es["original_edge"] == [0, 3, 4]
    graph.add_vertex()
    with pytest.raises(ValueError, match="has changed"):
        drawing.subdivision()


def test_representation_of_nothing():
    drawing = ig.Graph().concentric_representation()
    assert (drawing.root, drawing.circles, len(drawing.subdivision())) == (None, [], 0)
