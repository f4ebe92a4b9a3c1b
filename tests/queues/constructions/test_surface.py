import gzip
import pickle
import random

import igraph as ig
import meshes
import numpy as np
import pytest

import corpus
import families
from igraph_queue import planar_embedding
from igraph_queue._graph.bfs import far_roots
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import breadth_first, simplify
from igraph_queue._graph.surface import read_surface
from igraph_queue._queues.assign import assign_queues
from igraph_queue._queues.constructions.surface import leftover_edges, root_paths, surface_order
from reference.checker import check_layout

PROJECTIVE_K6 = [[0, 1 + i, 1 + (i + 1) % 5] for i in range(5)]
PROJECTIVE_K6 += [[1 + i, 1 + (i + 1) % 5, 1 + (i + 3) % 5] for i in range(5)]
TORUS_K7 = [[i, (i + step) % 7, (i + 3) % 7] for i in range(7) for step in (1, 2)]
SURFACES = {
    "disc": (meshes.glued_grid(25, "disc"), 0),
    "tube": (meshes.glued_grid(25, "tube"), 0),
    "band": (meshes.glued_grid(25, "band"), 1),
    "torus": (meshes.glued_grid(25, "torus"), 2),
    "torus with a hole": (meshes.glued_grid(25, "torus")[1:], 2),
    "bottle": (meshes.glued_grid(25, "bottle"), 2),
    "handles": (meshes.with_handles(meshes.glued_grid(25, "band"), 3), 7),
    "K6": (PROJECTIVE_K6, 1),
    "K7": (TORUS_K7, 2),
    "K6 beside K7": (PROJECTIVE_K6 + [[v + 7 for v in face] for face in TORUS_K7], 3),
}


@pytest.mark.parametrize("name", SURFACES)
def test_genus_and_guarantee_in_any_orientation(name):
    faces, genus = SURFACES[name]
    rng, graph = random.Random(0), meshes.graph_of(faces)
    layout = graph.queue_layout(faces=[face[:: rng.choice([1, -1])] for face in faces], time_limit=0)
    check_layout(layout)
    assert layout.euler_genus == pickle.loads(pickle.dumps(layout)).euler_genus == genus
    on_surface = 4 * genus + (22 if graph.is_bipartite() else 33)
    assert layout.guarantee == min(on_surface, graph.queue_layout(time_limit=0).guarantee or on_surface)
    assert f"Euler genus {genus}" in str(layout)


@pytest.mark.parametrize(("side", "bound"), [(40, 4 * 2 + 22), (41, 4 * 2 + 33)])
def test_a_bipartite_mesh_is_promised_less(side, bound):
    corners = ((0, 0), (0, 1), (1, 1), (1, 0))
    faces = [
        [(x + i) % side * side + (y + j) % side for i, j in corners] for x in range(side) for y in range(side)
    ]
    graph = meshes.graph_of(faces)
    assert graph.is_bipartite() == (side % 2 == 0)
    assert graph.queue_layout(faces=faces, time_limit=0).guarantee == bound


@pytest.mark.parametrize("seed", range(12))
def test_each_step_of_the_proof(seed):
    handles = seed % 4
    faces = meshes.with_handles(meshes.glued_grid(900, ["band", "torus", "bottle"][seed % 3]), handles, seed)
    graph = meshes.graph_of(faces)
    simple = simplify(graph.vcount(), edge_array(graph))
    surface, roots = read_surface(graph, simple, faces), far_roots(simple, 70 * seed)
    order, genus = surface_order(simple, surface, roots)
    assert genus == 2 * handles + (2 if seed % 3 else 1)
    tree = breadth_first(simple, roots)
    cut = root_paths(tree.parent, leftover_edges(simple, surface, tree.parent).ravel())
    assert np.bincount(tree.depth[cut]).max() <= 2 * genus
    edges, place = simple.edges(), np.argsort(order).astype(np.int32)
    at_cut = cut[edges].any(axis=1)
    assert len(assign_queues(edges[at_cut], place).rainbow) <= 4 * genus
    assert len(assign_queues(edges[~at_cut], place).rainbow) <= 33


@pytest.mark.large
def test_the_construction_takes_over_from_a_bad_default():
    """Stacked triangles have bad breadth-first orders. This torus is not chordal, so no width is found."""
    squares = meshes.glued_grid(25, "torus")
    faces = [triangle for a, b, c, d in squares for triangle in ([a, b, c], [a, c, d])]
    rng = random.Random(0)
    for vertex in range(25, 20_000):
        a, b, c = faces[index := rng.randrange(len(faces))]
        faces[index] = [a, b, vertex]
        faces += [[b, c, vertex], [c, a, vertex]]
    graph = meshes.graph_of(faces)
    layout = graph.queue_layout(faces=np.array(faces), time_limit=0)
    check_layout(layout)
    assert len(layout) <= layout.guarantee == 41 < len(graph.queue_layout(time_limit=0))


def test_faces_never_make_the_result_worse():
    graph = meshes.graph_of(faces := SURFACES["handles"][0])
    assert len(graph.queue_layout(faces=faces)) <= len(graph.queue_layout())


def test_names_loops_parallel_edges_and_faces_that_repeat_a_vertex():
    graph = families.thinned(families.delaunay(30), 0.4)
    graph.add_edges([(0, 0), graph.es[0].tuple])
    graph.vs["name"] = [f"v{vertex}" for vertex in range(30)]
    faces = [[f"v{vertex}" for vertex in face] for face in planar_embedding(graph).faces]
    assert graph.queue_layout(faces=faces).euler_genus == 0
    assert (
        ig.Graph().queue_layout(faces=[]).euler_genus == ig.Graph(2).queue_layout(faces=[]).euler_genus == 0
    )


@pytest.mark.parametrize(
    ("edges_of", "faces", "message"),
    [
        ([[0, 1, 2], [0, 2, 3]], [[0, 1, 2], [0, 1, 3]], r"face 1 \(0, 1, 3\) has the side \(1, 3\)"),
        ([[0, 1, 2], [0, 2, 3]], [[0, 1, 2]], "lies on no face"),
        ([[0, 1, 2]], [[0, 1, 2], [0, 1, 9]], r"unknown vertex 9.*face 1"),
        ([[0, 1, 2]], [[0, 1, 2], [0]], "face 1 has too few"),
        (None, [[0, 1, 2], [0, 1, 3], [0, 1, 4]], r"face 2 \(0, 1, 4\) is the third"),
    ],
)
def test_bad_faces_are_named(edges_of, faces, message):
    graph = meshes.graph_of(edges_of or faces)
    with pytest.raises(ValueError, match=message):
        graph.queue_layout(faces=faces)
    assert graph.vertex_attributes() == []


@pytest.mark.parametrize("faces", [3, "abc", [0, 1, 2], [{0, 1, 2}], [[0.5, 1, 2]]])
def test_faces_of_the_wrong_type(faces):
    with pytest.raises(TypeError, match="face"):
        ig.Graph.Full(3).queue_layout(faces=faces)


@corpus.needed
@pytest.mark.parametrize(
    "row", [row for row in corpus.rows() if row["kind"] == "mesh_genus"], ids=lambda row: row["name"]
)
def test_real_meshes(row):
    with gzip.open(corpus.FOLDER / f"{row['name']}.faces.gz", "rt") as lines:
        faces = [list(map(int, line.split())) for line in lines]
    layout = corpus.load(row["name"]).queue_layout(faces=faces, time_limit=0)
    check_layout(layout)
    assert (layout.euler_genus, layout.guarantee) == (2 * int(row["genus"]), 8 * int(row["genus"]) + 33)
