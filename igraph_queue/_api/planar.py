"""`planar_embedding` and `concentric_representation`."""

from collections import Counter
from itertools import chain
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._api.call import interruptible
from igraph_queue._arrays import INT, Ints
from igraph_queue._errors import NotPlanarError
from igraph_queue._graph.bfs import far_roots
from igraph_queue._graph.edges import check_graph, edge_array, edge_ids
from igraph_queue._graph.embedding import KuratowskiFound, embed
from igraph_queue._graph.faces import trace_faces
from igraph_queue._graph.readers.keyed import values_by_id
from igraph_queue._graph.readers.names import describe_vertex
from igraph_queue._graph.readers.tables import reading
from igraph_queue._graph.readers.vertices import VertexLike, Vertices, as_list, by_name, one_vertex
from igraph_queue._graph.simple import SimpleGraph, offsets, simplify
from igraph_queue._results.concentric import ConcentricRepresentation, Rooted, representation_of
from igraph_queue._results.embedding import PlanarEmbedding, embedded_by, rotations_of, split


@interruptible
def planar_embedding(graph: ig.Graph) -> PlanarEmbedding:
    """Embed a graph in the plane, in linear time.

    Parameters
    ----------
    graph : igraph.Graph
        Directions, loops and repeated edges are ignored.

    Returns
    -------
    PlanarEmbedding
        Its `rotations` and `faces`, as lists of vertex ids.

    Raises
    ------
    NotPlanarError
        With the edge ids of a Kuratowski subdivision.
    """
    check_graph(graph)
    ends = edge_array(graph)
    embedding = embed_or_refuse(simplify(graph.vcount(), ends), ends)
    faces = trace_faces(embedding)
    corners = embedding.vertex_id[embedding.tails()[faces.darts]]
    return PlanarEmbedding(rotations_of(embedding), split(corners, faces.start))


@interruptible
def concentric_representation(
    graph: ig.Graph, root: VertexLike | None = None, embedding: Any = None
) -> ConcentricRepresentation:
    """Put a planar graph on concentric circles round a root, in near-linear time.

    Parameters
    ----------
    graph : igraph.Graph
        Directions are ignored.
    root : vertex, optional
        The centre. By default, and in the other components, a vertex farthest from the lowest id.
    embedding : PlanarEmbedding, list or mapping, optional
        Each vertex's neighbours in cyclic order, each once and without loops. networkx's ``PlanarEmbedding``
        serves too. The outer face is the corner before the root's first neighbour.

    Returns
    -------
    ConcentricRepresentation
        Without `embedding`, the one from which ``queue_layout("concentric", root=root)`` takes its order.

    Raises
    ------
    NotPlanarError
        With the edge ids of a Kuratowski subdivision.
    ValueError
        If the rotations are not those of this graph, or not planar. It names a vertex, or the genus.
    """
    check_graph(graph)
    root_id = None if root is None else one_vertex(graph, root, "root")
    ends = edge_array(graph)
    simple = simplify(graph.vcount(), ends)
    plane = embed_or_refuse(simple, ends) if embedding is None else _given_embedding(graph, simple, embedding)
    roots = far_roots(plane, None if root_id is None else plane.find(root_id))
    return representation_of(Rooted(graph, ends, plane, roots), root_id)


def embed_or_refuse(simple: SimpleGraph, ends: Ints) -> SimpleGraph:
    """Embed the simple graph of these edges, or raise NotPlanarError with their ids."""
    try:
        return embed(simple)
    except KuratowskiFound as found:
        raise NotPlanarError(sorted(edge_ids(ends, simple.vertex_id[found.edges]).tolist())) from None


def _given_embedding(graph: ig.Graph, simple: SimpleGraph, given: Any) -> SimpleGraph:
    rotations = given.rotations if isinstance(given, PlanarEmbedding) else _read_rotations(graph, given)
    if len(rotations) != graph.vcount():
        raise ValueError(f"embedding has {len(rotations)} vertices, but the graph has {graph.vcount()}")
    for vertex, (ring, own) in enumerate(zip(rotations, rotations_of(simple), strict=True)):
        if sorted(ring) != sorted(own):
            lacking, extra = Counter(own) - Counter(ring), Counter(ring) - Counter(own)
            other = describe_vertex(graph, min(lacking or extra))
            raise ValueError(
                f"embedding: the rotation of {describe_vertex(graph, vertex)} must list each neighbour "
                f"once, but it {'lacks' if lacking else 'has a surplus'} {other}"
            )
    plane = embedded_by(simple, rotations)
    faces = len(trace_faces(plane).start) - 1 + np.count_nonzero(plane.degrees() == 0)
    if genus := plane.component_count - (plane.vertex_count - plane.edge_count + faces) // 2:
        raise ValueError(
            f"embedding: these rotations are not planar, but have genus {genus}. Do they all list the "
            "neighbours in cyclic order, and turn the same way?"
        )
    return plane


def _read_rotations(graph: ig.Graph, given: Any) -> list[list[int]]:
    if hasattr(
        given, "get_data"
    ):  # networkx's embedding, whose nodes are names even where they look like ids
        given = given.get_data()
        if "_nx_name" in graph.vertex_attributes():
            named = dict(zip(given, by_name(graph, [*given]), strict=True))
            given = {named[node]: [*map(named.get, ring)] for node, ring in given.items()}
    vertices, demand = Vertices(graph, "embedding"), "embedding: a rotation must be a sequence of vertices"
    with reading(given, vertices) as data:
        rings = values_by_id(vertices, data, "rotation")
        rings = [[] if ring is None else as_list(ring, demand, is_ordered=True) for ring in rings]
        return split(
            vertices.array([*chain.from_iterable(rings)]), offsets(np.fromiter(map(len, rings), INT))
        )
