"""Each construction alone: in the race, one would hide another's mistakes."""

import random
from itertools import pairwise

import igraph as ig
import numpy as np
import pytest
from hypothesis import given

import families
import narrow
from igraph_queue import NotPlanarError, planar_embedding
from igraph_queue._budget import Budget
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.embedding import embed
from igraph_queue._graph.rotations import with_guessed_rotations
from igraph_queue._graph.simple import simplify
from igraph_queue._graph.treewidth import decompose
from igraph_queue._stacks.blocks import split_into_blocks
from igraph_queue._stacks.constructions.curve import curve_pages
from igraph_queue._stacks.constructions.narrow import (
    outerplanar_pages,
    series_parallel_pages,
    three_tree_pages,
    treewidth_pages,
)
from igraph_queue._stacks.constructions.zigzag import zigzag_pages
from reference.stacks import check_stacks, is_stack


def blocks_of(graph):
    blocks = split_into_blocks(simplify(graph.vcount(), edge_array(graph))).graph
    return blocks.restricted(blocks.component_sizes() > 2)


def checked_count(graph, pages):
    assert sorted(pages.order) == list(range(graph.vertex_count))
    arcs = np.sort(np.argsort(pages.order)[graph.edges()], axis=1)
    assert pages.page.min(initial=0) >= 0
    assert all(is_stack(arcs[pages.page == page].tolist()) for page in range(pages.page_count))
    return pages.page_count


def curve_count(rotations, seed):
    return checked_count(rotations, curve_pages(rotations, np.random.default_rng(seed), Budget()))


def stellated(n, seed):
    """A triangulation with a new vertex in each face, which leaves it far from Hamiltonian."""
    graph = families.flipped(max(n // 3, 4), seed)
    rotations = planar_embedding(graph).rotations
    faces = {
        frozenset((v, ring[i - 1], ring[i])) for v, ring in enumerate(rotations) for i in range(len(ring))
    }
    spokes = [(graph.vcount() + i, v) for i, face in enumerate(sorted(map(sorted, faces))) for v in face]
    return ig.Graph(graph.get_edgelist() + spokes)


@pytest.mark.parametrize("family", [families.stacked, families.flipped, families.delaunay, stellated])
def test_yannakakis_on_triangulations(family):
    """Shuffling varies the outer face. The rarest kind of block turns up once in dozens of graphs."""
    for seed in range(150):
        layout = families.shuffled(family(5 + seed * seed // 70, seed), seed).stack_layout("planar")
        check_stacks(layout)
        assert (layout.method, layout.guarantee) == ("planar", 4)


@given(families.planar_graphs(150))
def test_yannakakis_on_any_planar_graph(graph):
    check_stacks(graph.stack_layout("planar"))


@pytest.mark.parametrize("family", [families.wheel, families.nested_triangles, families.ladder])
def test_yannakakis_on_deep_and_wide_graphs(family):
    check_stacks(family(4000).stack_layout("planar"))


def test_yannakakis_names_a_kuratowski_graph():
    graph = families.shuffled(ig.Graph.Ring(5) + ig.Graph.Famous("Petersen") + ig.Graph.Star(4))
    with pytest.raises(NotPlanarError) as caught:
        graph.stack_layout("planar")
    with pytest.raises(NotPlanarError):
        planar_embedding(graph.subgraph_edges(caught.value.edges))
    assert graph.vertex_attributes() == graph.edge_attributes() == []


@pytest.mark.parametrize(
    ("family", "keep", "construct", "stacks"),
    [
        (families.outerplanar, 0.85, outerplanar_pages, 1),
        (families.two_tree, 0.85, series_parallel_pages, 2),
        (families.stacked, 0.85, three_tree_pages, 3),
        (narrow.glued_planar, 0.9, three_tree_pages, 3),
        (lambda n, seed: narrow.k_tree(n, 3, seed), 0.85, treewidth_pages, 4),
        (lambda n, seed: narrow.k_tree(n + 3, 6, seed), 1, treewidth_pages, 7),
    ],
)
def test_classes(family, keep, construct, stacks):
    for seed in range(0, 60, 2):
        parts = [family(4 + 2 * seed, seed), families.thinned(family(40, seed), keep, seed)]
        graph = families.shuffled(ig.disjoint_union(parts), seed)
        blocks = blocks_of(graph)
        assert checked_count(blocks, construct(decompose(blocks, Budget()))) <= stacks
        assert graph.stack_layout(time_limit=0).guarantee <= stacks


@pytest.mark.parametrize("n", range(4, 14))
def test_zigzag(n):
    blocks = blocks_of(ig.Graph.Full(n + 3) + ig.Graph.Full(n))
    assert checked_count(blocks, zigzag_pages(blocks)) == (n + 4) // 2


@given(families.planar_graphs(150))
def test_the_curve_gives_a_layout_even_if_it_misses_vertices(graph):
    if (blocks := blocks_of(graph)).vertex_count:
        curve_count(embed(blocks), 0)


def test_the_curve_gives_a_layout_whatever_the_rotations():
    for seed in range(30):
        rng = random.Random(seed)
        blocks = blocks_of(ig.Graph([rng.sample(range(40), 2) for _ in range(60 + 4 * seed)]))
        curve_count(with_guessed_rotations(blocks, blocks.component_sizes() > 0, Budget()), seed)


def roads(n, seed):
    """A thinned Delaunay graph whose edges are paths: a curve must cross most faces several times."""
    rng, edges, count = random.Random(seed), [], n // 5
    for u, v in families.thinned(families.delaunay(count, seed), 0.6, seed).get_edgelist():
        path = [u, *range(count, count := count + rng.randrange(6)), v]
        edges += pairwise(path)
    return ig.Graph(edges)


@pytest.mark.parametrize("family", [families.delaunay, families.cubic, families.grid, families.halin, roads])
def test_the_curve_meets_every_vertex_of_meshes_and_roads(family):
    for seed in range(3):
        blocks = blocks_of(families.shuffled(family(3000, seed), seed))
        assert curve_count(embed(blocks), seed) == 2
