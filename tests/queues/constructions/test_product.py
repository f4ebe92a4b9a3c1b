"""The tripods and their quotient, lemma by lemma. test_legs.py goes on to the 33 queues."""

import pickle
from collections import Counter
from pathlib import Path

import igraph as ig
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import corpus
import families
import igraph_queue
from igraph_queue._graph.bfs import far_roots
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.embedding import KuratowskiFound, embed
from igraph_queue._graph.simple import breadth_first, simplify
from igraph_queue._queues.constructions.pieces import three_tree_order
from igraph_queue._queues.constructions.tripods import tripod_partition
from reference.checker import check_layout


def check_lemmas(graph, root):
    embedding = embed(simplify(graph.vcount(), edge_array(graph)))
    tree = breadth_first(embedding, far_roots(embedding, embedding.find(root)))
    tripod_of, _, stacking = tripod_partition(embedding, tree.parent)
    assert tripod_of.min() >= 0

    # A tripod is at most three vertical paths, so it has at most 3 vertices in a layer.
    assert max(Counter(zip(tripod_of, tree.depth, strict=True)).values()) <= 3
    continues = (tree.parent >= 0) & (tripod_of[tree.parent] == tripod_of)
    assert np.bincount(tripod_of[~continues]).max() <= 3
    assert np.bincount(tree.parent[continues]).max(initial=0) <= 1

    # The quotient lies in a planar graph whose vertices each join a clique of at most 3: treewidth 3.
    parents = [{parent for parent in row if parent >= 0} for row in stacking.tolist()]
    for tripod, clique in enumerate(parents):
        assert all(parent < tripod for parent in clique)
        assert not clique or clique - {max(clique)} <= parents[max(clique)]
    for one, other in np.sort(tripod_of[embedding.edges()], axis=1).tolist():
        assert one == other or one in parents[other]
    host = ig.Graph(len(parents), [(parent, v) for v, clique in enumerate(parents) for parent in clique])
    igraph_queue.planar_embedding(host)

    assert len(host.queue_layout(order=three_tree_order(stacking))) <= 5

    layout = graph.queue_layout("product", root=root)
    check_layout(layout)
    assert len(layout) <= layout.guarantee == (22 if graph.is_bipartite() else 33)


def test_every_small_graph():
    checked = 0
    for graph in families.atlas()[1:]:
        try:
            check_lemmas(graph, graph.ecount() % graph.vcount())
            checked += 1
        except KuratowskiFound:
            pass
    assert checked == 1 + 2 + 4 + 11 + 33 + 142 + 822  # OEIS A005470


@given(families.planar_graphs(200), st.integers(0, 10**6))
def test_random_graphs(graph, root):
    check_lemmas(graph, root % graph.vcount())


@pytest.mark.parametrize(
    "family",
    [
        "delaunay",
        "cubic",
        "stacked",
        "flipped",
        "ladder",
        "nested_triangles",
        "wheel",
        "random_tree",
        "halin",
    ],
)
def test_larger_graphs(family):
    check_lemmas(families.shuffled(getattr(families, family)(5000)), 0)


def test_a_stored_layout_keeps_its_guarantee():
    sample = Path(__file__).parents[2] / "stored" / "format_1_product" / "QueueLayout.pickle"
    layout = pickle.loads(sample.read_bytes())
    assert layout.guarantee == pickle.loads(pickle.dumps(layout)).guarantee == 49
    assert layout.graph.queue_layout("product").guarantee == 33


@corpus.needed
@pytest.mark.large
def test_the_total_on_the_corpus():
    graphs = (corpus.load(row["name"]) for row in corpus.rows() if row["planar"] == "True")
    assert sum(len(graph.queue_layout("product")) for graph in graphs) <= 409
