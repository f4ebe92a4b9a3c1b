"""The paper's own numbers, G1's representation, and embeddings that the user gives."""

import pickle
from itertools import groupby, permutations, product

import igraph as ig
import networkx as nx
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import families
import igraph_queue as iq
from reference.checker import check_layout
from reference.paper import paper_order, values_in_g2

OCTAHEDRON = [[1, 2, 3, 4], [0, 4, 5, 2], [0, 1, 5, 3], [0, 2, 5, 4], [0, 3, 5, 1], [1, 4, 3, 2]]


def graph_of(rotations):
    return ig.Graph(len(rotations), [(u, v) for u, ring in enumerate(rotations) for v in ring if u < v])


def check_values_against_g2(representation):
    fine = representation.subdivided_representation()
    expected, height = values_in_g2(fine.rotations, fine.root, fine.parent)
    # The triangle on a leaf can add a circle, which multiplies all values.
    scale = max(2, fine.graph.maxdegree() - 1) ** (height + 1 - len(fine.circles))
    assert scale == 1 or 1 in fine.graph.degree(fine.circles[0]) or not fine.graph.ecount()
    assert [scale * value for value in fine.matching_values] == [expected[v] for v in fine.graph.vs.indices]
    assert representation.matching_values == fine.matching_values[: representation.graph.vcount()]
    levels = {edge["original_edge"]: edge for edge in fine.graph.es[fine.level_edges]}
    for edge, value in enumerate(representation.nesting_values):
        assert (value is None) == (edge not in levels) == (edge in representation.tree_edges)
        if value is not None:
            assert [scale * value] * 2 == [expected[end] for end in levels[edge].tuple]
            assert fine.nesting_values[levels[edge].index] == value


def test_the_values_are_those_of_g2():
    graphs = [graph for graph in families.atlas(connected=True) if graph.vcount() <= 6][::2]
    graphs += map(ig.Graph.Famous, ["Frucht", "Dodecahedron", "Herschel", "Cubical"])
    for graph in graphs:
        if nx.is_planar(graph.to_networkx()):
            for root in range(graph.vcount()):
                check_values_against_g2(graph.concentric_representation(root))


def check_groups(representation):
    """Formula (1), in each component."""
    fine = representation.subdivided_representation()
    parts = fine.graph.connected_components()
    bases = [max(2, fine.graph.maxdegree(part) - 1) for part in parts]

    def group(vertex):
        part = parts.membership[vertex]
        return part, fine.matching_values[vertex] // bases[part] ** fine.layer[vertex]

    for own in (representation, fine):
        expected = [
            [[*run] for _, run in groupby(sorted(circle, key=group), group)] for circle in own.circles
        ]
        assert own.groups == expected


@given(families.planar_graphs(), st.integers(0, 10**6))
def test_g1_keeps_the_embedding_and_formula_1_gives_the_groups(graph, root):
    representation = graph.concentric_representation(root % graph.vcount())
    check_groups(representation)
    fine, layout = representation.subdivided_representation(), representation.subdivision()
    assert (fine.root, fine.binding_edges) == (representation.root, [])
    assert fine.graph.get_edgelist() == layout.graph.get_edgelist()
    assert fine.queue_layout().order == layout.order
    for vertex, ring in enumerate(representation.rotations):
        parts = fine.graph.es[fine.graph.get_eids([(vertex, other) for other in fine.rotations[vertex]])]
        assert parts["original_edge"] == graph.get_eids([(vertex, other) for other in ring])


def test_values_past_64_bits():
    representation = families.shuffled(families.nested_triangles(600)).concentric_representation()
    check_groups(representation)
    assert max(representation.matching_values) > 2**200


def test_values_of_a_multigraph_and_of_nothing():
    graph = ig.Graph([(0, 1), (1, 0), (1, 1), (1, 2), (0, 2), (2, 1)], directed=True)
    assert graph.concentric_representation(0).nesting_values == [None, None, None, 0, None, 0]
    nothing = ig.Graph().concentric_representation(embedding=[])
    assert nothing.matching_values == nothing.nesting_values == nothing.queue_layout().order == []
    assert nothing.subdivided_representation().root is None


def test_too_large_values_are_refused():
    graph = families.ladder(20_000) + 2000
    graph.add_edges((0, leaf) for leaf in range(20_000, 22_000))
    representation = graph.concentric_representation()
    for name in ("nesting_values", "matching_values"):
        with pytest.raises(iq.TooLargeError, match="the limit is 1,000,000,000"):
            getattr(representation, name)


def test_a_representation_gives_the_paper_s_layout():
    graph = families.shuffled(families.delaunay(50) + families.wheel(8) + 1)
    expected = graph.copy().queue_layout("concentric", root=7)
    representation = pickle.loads(pickle.dumps(graph.concentric_representation(7)))
    assert representation.queue_layout(order_attr="x", color_attr=None).graph.vs.attributes() == ["x"]
    layout = representation.queue_layout()
    assert (layout.summary(), layout.order) == (expected.summary(), expected.order)
    assert layout.graph.vs["queue_order"] == expected.position
    assert layout.graph.es["queue_color"] == expected.membership


def test_the_circles_alone_need_ever_more_queues():
    for height in range(1, 9):
        graph = ig.Graph.Tree(2 ** (height + 1) - 1, 2)
        leaves = graph.vs(_degree=1).indices
        graph.add_edges(zip(leaves[: len(leaves) // 2], reversed(leaves), strict=False))
        representation = graph.concentric_representation(0)
        plain = graph.queue_layout(order=[vertex for circle in representation.circles for vertex in circle])
        assert len(plain) >= 2 ** (height - 1)
        assert len(representation.queue_layout()) <= 4


def test_every_rotation_system_is_taken_or_has_a_genus():
    """A 3-connected graph has two embeddings, and K(2, 4) has one for each cyclic order of its paths."""
    for graph, embeddings in ((ig.Graph.Full(4) + 1, 2), (ig.Graph.Full_Bipartite(2, 4), 6)):
        choices = ([[*ring[:1], *rest] for rest in permutations(ring[1:])] for ring in graph.get_adjlist())
        taken = 0
        for rotations in map(list, product(*choices)):
            try:
                representation = graph.concentric_representation(0, rotations)
            except ValueError as error:
                assert "have genus 1" in str(error)
                continue
            taken += 1
            layout, expected = (
                representation.queue_layout(),
                paper_order(rotations, 0, representation.parent)[0],
            )
            check_layout(layout)
            assert (representation.rotations, layout.order[: len(expected)]) == (rotations, expected)
        assert taken == embeddings


def by_names(names):
    return {names[vertex]: [names[other] for other in OCTAHEDRON[vertex]] for vertex in (3, 1, 0, 5, 4, 2)}


@pytest.mark.parametrize("names", [range(6), range(1, 7), "abcdef", [(0, y) for y in range(6)]])
@pytest.mark.parametrize("form", [dict, pd.Series, lambda rings: [rings[key] for key in sorted(rings)]])
def test_rotations_by_name(names, form):
    graph = graph_of(OCTAHEDRON)
    graph.vs["name"] = list(names)
    assert graph.concentric_representation(embedding=form(by_names(names))).rotations == OCTAHEDRON


def test_embeddings_of_this_package_and_of_networkx():
    source = nx.Graph([(5, 2), (2, 0), (0, 5), (3, 0), (3, 2), (3, 5), (1, 3)])
    source.add_node(4)
    graph, theirs = ig.Graph.from_networkx(source), nx.check_planarity(source)[1]
    names, ours = graph.vs["_nx_name"], iq.planar_embedding(graph)
    assert graph.concentric_representation(embedding=ours).rotations == ours.rotations
    rotations = graph.concentric_representation(embedding=theirs).rotations
    assert {names[v]: [names[w] for w in ring] for v, ring in enumerate(rotations)} == theirs.get_data()
    with pytest.raises(ValueError, match="both as vertex ids and as names"):
        graph.concentric_representation(embedding=theirs.get_data())


@pytest.mark.parametrize(
    ("embedding", "message"),
    [
        ([[1, 2, 3], *OCTAHEDRON[1:]], "of vertex 0 .* lacks vertex 4"),
        ([[1, 2, 3, 4, 5], *OCTAHEDRON[1:]], "of vertex 0 .* surplus vertex 5"),
        ([[1, 2, 3, 4, 1], *OCTAHEDRON[1:]], "of vertex 0 .* surplus vertex 1"),
        (dict(enumerate(OCTAHEDRON[:5])), "of vertex 5 .* lacks vertex 1"),
        (OCTAHEDRON[:5], "has 5 .* the graph has 6"),
        (iq.planar_embedding(ig.Graph.Ring(5)), "has 5 .* the graph has 6"),
        ([[other + 1 for other in ring] for ring in OCTAHEDRON], "count from 1"),
        ([OCTAHEDRON[0][::-1], *OCTAHEDRON[1:]], "genus 1"),
        ([set(ring) for ring in OCTAHEDRON], "must be a sequence of vertices, not set"),
    ],
)
def test_wrong_rotations_name_their_fault(embedding, message):
    with pytest.raises((ValueError, TypeError), match=f"^embedding.*{message}"):
        graph_of(OCTAHEDRON).concentric_representation(embedding=embedding)
