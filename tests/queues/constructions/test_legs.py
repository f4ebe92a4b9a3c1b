"""The proof of 33 queues in docs/theory/constructions.md, by lemma and by class of edges.

Real graphs stay near 20 queues, so a test of the total would pass with any ranking of the legs.
"""

import random
from collections import defaultdict
from functools import cache
from itertools import combinations, pairwise

import igraph as ig
import meshes
import numpy as np
import pytest

import families
from igraph_queue import planar_embedding
from igraph_queue._arrays import INT, inverse
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.embedding import embed
from igraph_queue._graph.simple import breadth_first, simplify
from igraph_queue._graph.surface import read_surface
from igraph_queue._queues.constructions.legs import leg_ranks
from igraph_queue._queues.constructions.pieces import three_tree_order, three_tree_pieces
from igraph_queue._queues.constructions.product import product_guarantees, product_order
from igraph_queue._queues.constructions.surface import contracted, leftover_edges, root_paths, surface_order
from igraph_queue._queues.constructions.tripods import tripod_partition
from reference.product import Quotient, largest_rainbows, random_stacking, saturated_edges

QUEUES = ["span 1", "span 2", "bottom", "middle", "top"]
BETWEEN_LAYERS = {("tripod", "down"): 2} | {
    (queue, way): 2 for queue in QUEUES for way in ("later", "earlier")
}
CLASSES = BETWEEN_LAYERS | {("tripod", "level"): 1} | {(queue, "level"): 2 for queue in QUEUES}


def simple_of(graph):
    return simplify(graph.vcount(), edge_array(graph))


def embedded(family, n, seed, keep=1):
    """Return a graph's embedding, and a random root in each component."""
    graph = families.thinned(getattr(families, family)(n, seed), keep, seed)
    embedding = embed(simple_of(families.shuffled(graph, seed)))
    return embedding, np.random.default_rng(seed).integers(
        embedding.first[:-1], embedding.first[1:], dtype=INT
    )


def legs_of(embedding, parent):
    """Return the stacking, and each vertex's leg as found by walking up the tree."""
    tripod_of, leg_of, stacking = tripod_partition(embedding, parent)
    tripod, above, legs, tops = tripod_of.tolist(), parent.tolist(), [], set()
    for top in range(len(tripod)):
        while above[top] >= 0 and tripod[above[top]] == tripod[top]:
            top = above[top]
        legs.append((tripod[top], tripod[above[top]] if above[top] >= 0 else -1))
        tops.add(top)
    assert len(set(legs)) == len(tops)  # the feet of one tripod differ
    assert [foot for _, foot in legs] == stacking[tripod_of, leg_of].tolist()
    return stacking, legs


class Model:
    """A quotient with edges between legs, the older end first."""

    def __init__(self, stacking, edges):
        self.stacking, self.quotient, self.edges = stacking, Quotient(stacking), edges
        self.place = inverse(three_tree_order(stacking)).tolist()
        self.ranks = leg_ranks(stacking, *three_tree_pieces(stacking))

    def rank(self, ranks, tripod, foot):
        return ranks[tripod][self.quotient.parents[tripod].index(foot)] if foot >= 0 else 0

    def largest_rainbow(self, ranks):
        ranks = ranks.tolist()
        edges = (
            (
                self.quotient.queue(one[0], other[0]),
                *(3 * self.place[x] + self.rank(ranks, x, q) for x, q in (one, other)),
            )
            for one, other in self.edges
        )
        return max(largest_rainbows(edges).values())

    def fans_come_face_by_face(self, ranks):
        quotient, place, ranks, fans = self.quotient, self.place, ranks.tolist(), defaultdict(list)
        for child in sorted(range(len(place)), key=place.__getitem__):
            for parent in quotient.parents[child]:
                if len(quotient.parents[parent]) == 3:
                    missed = self.rank(ranks, parent, quotient.lacking(parent, child))
                    fans[parent, quotient.queue(parent, child), place[child] < place[parent]].append(missed)
        return all(fan == sorted(fan, reverse=True) for fan in fans.values())


@cache
def real(family, seed, tree):
    embedding, roots = embedded(family, 1200, seed)
    if tree == "random":
        graph, rng = ig.Graph(embedding.edges().tolist()), random.Random(seed)
        parent = graph.spanning_tree([rng.random() for _ in graph.es]).bfs(int(roots[0]))[2]
        parent[roots[0]] = -1
    else:
        parent = breadth_first(embedding, roots).parent
    stacking, legs = legs_of(embedding, np.array(parent, INT))
    pairs = (sorted((legs[u], legs[v])) for u, v in embedding.edges().tolist())
    return Model(stacking, {(one, other) for one, other in pairs if one[0] != other[0]})


@cache
def saturated(seed, keep_crossing_pairs=False):
    stacking = random_stacking(300, seed)
    return Model(stacking, saturated_edges(Quotient(stacking), seed, keep_crossing_pairs))


REAL = [
    (family, seed, tree)
    for family in ("delaunay", "flipped", "stacked")
    for seed in range(2)
    for tree in ("breadth-first", "random")
]


@pytest.fixture(params=[*REAL, *range(8)], ids=str)
def model(request):
    return real(*request.param) if request.param in REAL else saturated(request.param)


@pytest.mark.parametrize("case", REAL, ids=str)
def test_lemma_1_a_face_misses_the_leg_of_the_parent_that_it_lacks(case):
    model, feet = real(*case), defaultdict(set)
    for edge in model.edges:
        for tripod, foot in edge:
            feet[tripod].add(foot)
    assert any(len(of_one) == 3 for of_one in feet.values())
    for (parent, foot), (child, _) in model.edges:
        assert len(feet[parent]) == 1 or foot != model.quotient.lacking(parent, child)


def test_lemma_2_of_two_crossing_edges_one_may_occur_but_not_both():
    counts = set()
    for model in (real(*case) for case in REAL):
        legs = {leg for edge in model.edges for leg in edge}
        for child, (one, other, newest) in enumerate(model.stacking.tolist()):
            if (child, newest) in legs:
                pair = {((newest, one), (child, other)), ((newest, other), (child, one))}
                counts.add(len(pair & model.edges))
    assert counts == {0, 1}


def test_lemma_3_younger_neighbours_come_face_by_face(model):
    assert (np.sort(model.ranks, axis=1) == [0, 1, 2]).all()
    assert model.fans_come_face_by_face(model.ranks)


def test_lemma_4_no_three_edges_between_legs_nest_over_one_queue(model):
    assert model.largest_rainbow(model.ranks) == 2


def test_the_quotient_has_five_queues_and_its_triangles_share_one_order(model):
    quotient, place = model.quotient, model.place
    edges = [(parent, child) for child, parents in enumerate(quotient.parents) for parent in parents]
    assert largest_rainbows((quotient.queue(u, v), place[u], place[v]) for u, v in edges) == dict.fromkeys(
        QUEUES, 1
    )
    triangles = [
        sorted(place[v] for v in (x, *two)) for x, two in enumerate(quotient.in_piece) if len(two) == 2
    ]
    assert (np.diff(sorted(triangles), axis=0) >= 0).all()


def test_a_piece_has_one_vertex_without_a_parent_in_it(model):
    inner = model.quotient.in_piece
    pieces = ig.Graph(
        len(inner), [(parent, child) for child, parents in enumerate(inner) for parent in parents]
    )
    assert all(sum(not inner[vertex] for vertex in piece) == 1 for piece in pieces.connected_components())


def by_age(model):
    return np.tile([0, 1, 2], (len(model.ranks), 1))


def backwards(model):
    return 2 - model.ranks


def out_and_low_swapped_at_tops(model):
    quotient, ranks = model.quotient, model.ranks.copy()
    for tripod, inner in enumerate(quotient.in_piece):
        if len(inner) == 2 and quotient.height[tripod] > quotient.height[inner[1]]:
            columns = [0, quotient.parents[tripod].index(inner[0])]
            ranks[tripod, columns] = ranks[tripod, columns[::-1]]
    return ranks


@pytest.mark.parametrize("wrong", [by_age, backwards])
def test_wrong_rankings_fail_on_real_triangulations(wrong):
    assert any(real(*case).largest_rainbow(wrong(real(*case))) == 3 for case in REAL)


@pytest.mark.parametrize("wrong", [by_age, backwards, out_and_low_swapped_at_tops])
@pytest.mark.parametrize("seed", range(4))
def test_wrong_rankings_fail_on_the_saturated_model(wrong, seed):
    assert saturated(seed).largest_rainbow(wrong(saturated(seed))) == 3


@pytest.mark.parametrize("wrong", [by_age, backwards, out_and_low_swapped_at_tops])
def test_lemma_3_catches_all_wrong_rankings_but_the_swap(wrong):
    """The swap breaks only the third case of Lemma 4."""
    for model in (real("flipped", 0, "breadth-first"), saturated(0)):
        assert model.fans_come_face_by_face(wrong(model)) == (wrong is out_and_low_swapped_at_tops)


def test_lemma_4_fails_without_lemma_2():
    model = saturated(0, keep_crossing_pairs=True)
    assert model.largest_rainbow(model.ranks) == 3


def class_rainbows(embedding, parent, layer, place, edges):
    """Return the largest rainbow in each class of these edges, after checking Lemma 5."""
    stacking, legs = legs_of(embedding, parent)
    quotient, tripod_place = Quotient(stacking), inverse(three_tree_order(stacking)).tolist()
    classified, diagonals = [], set()
    for ends in edges.tolist():
        u, v = sorted(ends, key=layer.__getitem__)
        (x, _), (y, _) = legs[u], legs[v]
        way = "down" if x == y else "later" if tripod_place[x] < tripod_place[y] else "earlier"
        kind = "tripod" if x == y else quotient.queue(x, y), "level" if layer[u] == layer[v] else way
        classified.append((kind, place[u], place[v]))
        if kind == ("tripod", "down") and legs[u] != legs[v]:
            assert (layer[u], legs[v], legs[u]) not in diagonals
            diagonals.add((layer[u], legs[u], legs[v]))
    return largest_rainbows(classified)


def planar_rainbows(embedding, roots, order=product_order):
    tree, place = breadth_first(embedding, roots), inverse(order(embedding, roots))
    return class_rainbows(embedding, tree.parent, tree.depth.tolist(), place.tolist(), embedding.edges())


def fits(rainbows, classes):
    return all(size <= classes.get(kind, 0) for kind, size in rainbows.items())


def test_each_class_of_edges_keeps_its_bound_and_reaches_it():
    cases = [
        ("delaunay", 1),
        ("flipped", 1),
        ("stacked", 1),
        ("flipped", 0.8),
        ("delaunay", 0.5),
        ("cubic", 1),
    ]
    found = [
        planar_rainbows(*embedded(family, 6000, seed, keep)) for seed, (family, keep) in enumerate(cases)
    ]
    assert {kind: max(one.get(kind, 0) for one in found) for kind in set().union(*found)} == CLASSES
    assert sum(CLASSES.values()) == product_guarantees(embedded("flipped", 9, 0)[0])[0]


@pytest.mark.parametrize("family", ["delaunay", "flipped"])
def test_a_bipartite_graph_has_no_edge_within_a_layer(family):
    """Join each face of a triangulation to its corners, and drop the old edges."""
    faces = planar_embedding(getattr(families, family)(700)).faces
    embedding = embed(simple_of(ig.Graph([(v, 700 + f) for f, face in enumerate(faces) for v in face])))
    assert fits(planar_rainbows(embedding, np.array([350], INT)), BETWEEN_LAYERS)
    assert sum(BETWEEN_LAYERS.values()) == product_guarantees(embedding)[0]


def test_the_classes_fail_if_the_legs_are_left_in_breadth_first_order():
    def unranked(embedding, roots):
        tree = breadth_first(embedding, roots)
        tripod_of, _, stacking = tripod_partition(embedding, tree.parent)
        keys = inverse(tree.order), inverse(three_tree_order(stacking))[tripod_of], tree.depth
        return np.lexsort(keys).astype(INT)

    assert not fits(planar_rainbows(*embedded("delaunay", 3000, 0), unranked), CLASSES)


@pytest.mark.parametrize("seed", range(6))
def test_each_class_of_edges_on_a_surface(seed):
    rng, faces = random.Random(seed), []
    for face in meshes.with_handles(
        meshes.glued_grid(1600, ["band", "torus", "bottle"][seed % 3]), seed // 2, seed
    ):
        a, b, c, d = np.roll(face, rng.randrange(2)).tolist()
        faces += [[a, b, c], [a, c, d]]
    graph = meshes.graph_of(faces)
    simple, roots = simple_of(graph), np.array([250 * seed], INT)
    surface, tree = read_surface(graph, simple, faces), breadth_first(simple, roots)
    order, genus = surface_order(simple, surface, roots)
    cut, place = root_paths(tree.parent, leftover_edges(simple, surface, tree.parent).ravel()), inverse(order)
    planar, parent = contracted(simple, tree.parent, np.where(cut, roots, -1))
    at_cut, ids = cut[simple.edges()].any(axis=1), planar.vertex_id
    outside = inverse(ids)[simple.edges()[~at_cut]]
    assert fits(
        class_rainbows(planar, parent, tree.depth[ids].tolist(), place[ids].tolist(), outside), CLASSES
    )

    number, queued = place - np.searchsorted(tree.depth[order], tree.depth), []
    for u, v in order[np.sort(place[simple.edges()[at_cut]], axis=1)].tolist():
        queue = number[u if cut[u] else v], cut[u] and tree.depth[u] < tree.depth[v]
        queued.append((queue, place[u], place[v]))
    rainbows = largest_rainbows(queued)
    assert set(rainbows.values()) == {1} and len(rainbows) <= 4 * genus


def test_the_bound_is_found_for_each_component():
    parts = [families.grid(25), families.flipped(9), ig.Graph(1), ig.Graph.Ring(7), ig.Graph.Ring(8)]
    assert product_guarantees(simple_of(ig.disjoint_union(parts))).tolist() == [22, 33, 22, 33, 22]


def test_the_rainbow_oracle_agrees_with_the_definition():
    rng = random.Random(0)
    for _ in range(50):
        edges = sorted(rng.sample(list(combinations(range(9), 2)), 7))
        chains = (chain for size in range(1, 5) for chain in combinations(edges, size))
        largest = max(
            len(chain) for chain in chains if all(a < c and d < b for (a, b), (c, d) in pairwise(chain))
        )
        assert largest_rainbows((None, *edge[::-1]) for edge in edges) == {None: largest}
