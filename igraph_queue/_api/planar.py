"""`planar_embedding` and `concentric_representation`."""

from itertools import groupby, pairwise

import igraph as ig
import numpy as np

from igraph_queue._api.interrupts import interruptible
from igraph_queue._arrays import Ints, inverse
from igraph_queue._errors import NotPlanarError
from igraph_queue._graph.bfs import far_roots
from igraph_queue._graph.edges import check_graph, edge_array, edge_ids
from igraph_queue._graph.embedding import KuratowskiFound, embed
from igraph_queue._graph.faces import trace_faces
from igraph_queue._graph.readers.vertices import VertexLike, one_vertex
from igraph_queue._graph.simple import SimpleGraph, simplify
from igraph_queue._queues.constructions.concentric import concentric
from igraph_queue._results.concentric import ConcentricRepresentation, edge_kinds
from igraph_queue._results.embedding import PlanarEmbedding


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
    return PlanarEmbedding(_rotations(embedding), _split(corners, faces.start))


@interruptible
def concentric_representation(graph: ig.Graph, root: VertexLike | None = None) -> ConcentricRepresentation:
    """Put a planar graph on concentric circles round a root, in near-linear time.

    Parameters
    ----------
    graph : igraph.Graph
        Directions are ignored.
    root : vertex, optional
        The centre. By default, and in the other components, a vertex farthest from the lowest id.

    Returns
    -------
    ConcentricRepresentation
        The one from which ``queue_layout("concentric", root=root)`` takes its order.

    Raises
    ------
    NotPlanarError
        With the edge ids of a Kuratowski subdivision.
    """
    check_graph(graph)
    root_id = None if root is None else one_vertex(graph, root, "root")
    ends = edge_array(graph)
    embedding = embed_or_refuse(simplify(graph.vcount(), ends), ends)
    roots = far_roots(embedding, None if root_id is None else embedding.find(root_id))
    order, tree, walk, group = concentric(embedding, roots)
    vertex_id, number = embedding.vertex_id, inverse(embedding.vertex_id)
    layer = tree.depth.max(initial=0) - tree.depth
    circles: list[list[int]] = [[] for _ in range(layer.max(initial=-1) + 1)]
    for vertex, circle in zip(vertex_id[walk].tolist(), layer[walk].tolist(), strict=True):
        circles[circle].append(vertex)
    groups: list[list[list[int]]] = [[] for _ in circles]
    rows = np.column_stack((layer, embedding.component_of(), group, vertex_id))[order].tolist()
    for (circle, _, _), members in groupby(rows, key=lambda row: row[:3]):
        groups[circle].append([row[3] for row in members])
    parent = np.where(tree.parent < 0, -1, vertex_id[tree.parent])[number]
    return ConcentricRepresentation(
        graph,
        circles[-1][0] if root_id is None and circles else root_id,
        circles,
        groups,
        layer[number].tolist(),
        [None if above < 0 else above for above in parent.tolist()],
        edge_kinds(ends, layer[number], parent),
        _rotations(embedding),
    )


def embed_or_refuse(simple: SimpleGraph, ends: Ints) -> SimpleGraph:
    """Embed the simple graph of these edges, or raise NotPlanarError with their ids."""
    try:
        return embed(simple)
    except KuratowskiFound as found:
        raise NotPlanarError(sorted(edge_ids(ends, simple.vertex_id[found.edges]).tolist())) from None


def _split(values: Ints, start: Ints) -> list[list[int]]:
    listed = values.tolist()
    return [listed[begin:end] for begin, end in pairwise(start.tolist())]


def _rotations(embedding: SimpleGraph) -> list[list[int]]:
    rings = _split(embedding.vertex_id[embedding.neighbor], embedding.start)
    return [rings[vertex] for vertex in inverse(embedding.vertex_id).tolist()]
