"""`faces` and `coords` as tools export them."""

import io
import random

import igraph as ig
import meshes
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import igraph_queue as iq
from igraph_queue._graph import coordinates
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.coords import read_coords
from igraph_queue._graph.readers.mesh import read_sides
from igraph_queue._graph.simple import simplify
from igraph_queue._graph.surface import _closed, _joined, read_surface
from reference.checker import check_layout

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

# A torus with a hole, of quadrangles and two triangles.
_, (A, B, C, D), *QUADS = meshes.glued_grid(16, "torus")
CLEAN = [[A, B, C], [A, C, D], *QUADS]
PADDED = [[*face, -1][:4] for face in CLEAN]
EXPORTS = {
    "repeated": CLEAN + CLEAN[:3],
    "repeated backwards": CLEAN + [face[1::-1] + face[:1:-1] for face in CLEAN],
    "degenerate": [[A, A, B], [A, B, A], [C, C, C], [0, 0, 10], *CLEAN],
    "closed rings": [face + face[:1] for face in CLEAN],
    "padded": PADDED,
    "padded array": np.array([*PADDED, [-1] * 4]),
    "one corner": [*PADDED, [A, -1, -1, -1]],
    "padded by a repeat": np.array([(face + face[-1:])[:4] for face in CLEAN], np.uint8),
    "masked": np.ma.masked_less(PADDED, 0),
    "floats": np.array(PADDED, np.float32),
    "table": pd.DataFrame(PADDED, columns=list("ijkl")),
    "ragged table": pd.DataFrame(PADDED).replace(-1, np.nan),
    "nullable table": pd.DataFrame(PADDED, dtype="Int64").replace(-1, pd.NA),
    "column": pd.Series(CLEAN),
}


def surface_of(graph, faces):
    return read_surface(graph, simplify(graph.vcount(), edge_array(graph)), faces)


@pytest.mark.parametrize("faces", EXPORTS.values(), ids=EXPORTS)
def test_an_export_gives_the_clean_surface(faces):
    graph = meshes.graph_of(CLEAN)
    assert surface_of(graph, faces).faces_at.tolist() == surface_of(graph, CLEAN).faces_at.tolist()
    assert graph.queue_layout(faces=faces, time_limit=0).euler_genus == 2


def test_a_degenerate_face_may_be_all_that_holds_an_edge():
    faces = [*CLEAN, [0, 0, 16], [16, 0, 0]]
    assert meshes.graph_of(faces).queue_layout(faces=faces, time_limit=0).euler_genus == 2


def test_a_gap_within_a_face_is_no_padding():
    with pytest.raises(TypeError, match=r"None is not a vertex .* \(in face 0\)"):
        meshes.graph_of(CLEAN).queue_layout(faces=[[A, None, B, C], *CLEAN[1:]])


def test_faces_by_name():
    graph = meshes.graph_of(CLEAN)
    for names in (range(1, 17), range(-1, 15), [(vertex, 0) for vertex in range(16)]):
        graph.vs["name"] = list(names)
        faces = [[names[vertex] for vertex in face] for face in CLEAN]
        assert graph.queue_layout(faces=faces, time_limit=0).euler_genus == 2
    with pytest.raises(ValueError, match=r"the edge \(\(\d+, 0\), \(\d+, 0\)\) lies on no face"):
        graph.queue_layout(faces=faces[:1])


@pytest.mark.parametrize("isolated", [0, 2])
def test_ids_from_one(isolated):
    with pytest.raises(ValueError, match="count from 1, as in an OBJ file"):
        (meshes.graph_of(CLEAN) + isolated).queue_layout(faces=[[v + 1 for v in face] for face in CLEAN])


def shifted(faces, by):
    return [[vertex + by for vertex in face] for face in faces]


@pytest.mark.parametrize(
    ("faces", "genus"),
    [
        ([[0, 1, 2], [0, 3, 4]], 0),
        ([[0, 1, 2], [0, 2, 1], [0, 3, 4], [0, 4, 3]], 0),
        ([[0, 1, 3], [1, 2, 4], [2, 0, 5], [6, 3, 4], [6, 5, 7]], 0),
        (CLEAN + shifted(CLEAN, 15), 4),
        (CLEAN + shifted(meshes.glued_grid(16, "band"), 15), 3),
        ([[vertex % 24 for vertex in face] for face in meshes.glued_grid(25, "disc")], 0),
        ([[0 if vertex == 14 else vertex for vertex in face] for face in meshes.glued_grid(36, "torus")], 4),
    ],
)
def test_sheets_that_touch(faces, genus):
    layout = meshes.graph_of(faces).queue_layout(faces=faces, time_limit=0)
    check_layout(layout)
    assert layout.euler_genus == genus and len(layout) <= layout.guarantee


@pytest.mark.parametrize("seed", range(30))
def test_joined_fans_are_an_embedding(seed):
    """Round each vertex the corners form one cycle through all its edges, and Euler's formula holds."""
    rng = random.Random(seed)
    quads = meshes.glued_grid(36, rng.choice(["torus", "bottle"]))
    triangles = [face for a, b, c, d in quads for face in ([a, b, c], [a, d, c])]
    faces = rng.sample(triangles, rng.randrange(30, 65))
    graph = meshes.graph_of(faces)
    sides, fan = _closed(read_sides(graph, edge_array(graph), faces))
    ends, links = sides.ends().tolist(), [nx.MultiGraph() for _ in graph.vs]
    for (vertex, after), side in zip(ends, _joined(sides, fan), strict=True):
        assert ends[side][1] == vertex
        links[vertex].add_edge(ends[side][0], after)
    for vertex, link in enumerate(links):
        assert dict(link.degree) == dict.fromkeys(graph.neighbors(vertex), 2)
        assert not link or nx.is_connected(link)
    layout = graph.queue_layout(faces=faces, time_limit=0)
    euler = graph.vcount() + graph.degree().count(0) - graph.ecount() + surface_of(graph, faces).face_count
    assert layout.euler_genus == 2 * len(graph.components()) - euler
    assert (layout.euler_genus == 0) == nx.is_planar(nx.Graph(graph.get_edgelist()))


def test_coords_by_vertex():
    source = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate("jihgfedcba")))
    graph, places = ig.Graph.from_networkx(source), dict(sorted(nx.spring_layout(source, seed=1).items()))
    expected = [places[name].tolist() for name in source]
    table = pd.DataFrame(places, index=["x", "y"]).T
    for coords in (
        places,
        {iq.by_name(graph, [name])[0]: point for name, point in places.items()},
        dict(reversed(list(enumerate(expected)))),
        table,
        table.assign(kind="a")[["kind", "y", "x"]],
        table.reset_index(names="name"),
        pd.Series(places),
        pd.DataFrame(expected),
    ):
        assert read_coords(graph, coords).tolist() == expected
    for coords in (table.drop("c"), {name: places[name] for name in source if name != "c"}):
        with pytest.raises(ValueError, match=r"vertex 7 \('c'\) has no point"):
            graph.queue_layout(coords=coords)
    with pytest.raises(ValueError, match=r"vertex 7 \('c'\) has no point"):
        graph.queue_layout(coords=table.astype("Float64").drop("c").reindex(table.index))
    with pytest.raises(ValueError, match="If the index is the key"):
        read_coords(graph, pd.DataFrame(expected, range(5, 15)))


@pytest.mark.parametrize("header", ["name,x,y", "Name, X, Y"])
@pytest.mark.parametrize("names", [["2", "0", "1"], [2.0, 0.0, 1.0]], ids=["NCOL", "GraphML"])
def test_points_from_a_csv_file(header, names):
    graph = ig.Graph([(0, 1), (1, 2)], vertex_attrs={"name": names})
    table = pd.read_csv(io.StringIO(f"{header}\n0,5,6\n1,7,8\n2,3,4\n9,0,0"))
    assert read_coords(graph, table[:3]).tolist() == [[3, 4], [5, 6], [7, 8]]
    with pytest.raises(ValueError, match=r"coords: unknown vertex name '?9"):
        graph.queue_layout(coords=table)


def test_the_default_index_is_no_key():
    graph, points = ig.Graph.from_networkx(nx.path_graph([2, 0, 1])), [[0, 0], [1, 0], [2, 1]]
    assert read_coords(graph, pd.DataFrame(points)).tolist() == points


def test_crossings_do_not_depend_on_the_unit():
    graph = ig.Graph.Full(9)
    points, edges = np.array([divmod(vertex, 3) for vertex in range(9)], float), edge_array(graph)
    expected = coordinates.planarise(points, edges).segments.tolist()
    for unit in (1e-165, 0.1, 7, 1e300, 5e-324):
        assert coordinates.planarise(points * unit, edges).segments.tolist() == expected


def test_a_tiny_crossing_beside_a_far_vertex():
    points = [(0, 0), (1e-165, 1e-165), (0, 1e-165), (1e-165, 0), (1, 1)]
    assert ig.Graph(5, [(0, 1), (2, 3)]).queue_layout(coords=points).crossings_per_edge == 1


def test_a_vertex_within_rounding_error_of_an_edge():
    """The edge lies on the diagonal, so the vertex is across it exactly if y > x."""
    for x, y in 0.5 + np.random.default_rng(0).integers(40, size=(60, 2)) * 2.0**-53:
        points = np.array([(-11.3, -11.3), (24.1, 24.1), (x, y), (5, -7)])
        if x != y:
            assert coordinates.planarise(points, np.array([(0, 1), (2, 3)])).crossing_count == (y > x)


def test_too_many_crossings(monkeypatch):
    monkeypatch.setattr(coordinates, "MAX_CROSSINGS", 100)
    graph = ig.Graph.Full(12)
    with pytest.raises(iq.TooLargeError, match="leave out coords") as caught:
        graph.queue_layout(coords=graph.layout_circle())
    assert 495 >= caught.value.size > caught.value.limit == 100
