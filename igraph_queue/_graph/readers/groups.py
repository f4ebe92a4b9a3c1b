"""`groups`: a label for each vertex."""

from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._graph.readers.keyed import values_by_id
from igraph_queue._graph.readers.keys import Vertices
from igraph_queue._graph.readers.names import describe_vertex, exactly, plain
from igraph_queue._graph.readers.orders import carried_over
from igraph_queue._graph.readers.tables import as_table, explained, is_blank


def read_groups(graph: ig.Graph, given: Any) -> list[Hashable]:
    """Return each vertex's label, from a clustering, an attribute's name, or labels that are keyed or not."""
    table = as_table(given)
    with explained(table, "groups", graph):
        if table or isinstance(given, Mapping):
            _refuse_members(() if table else given.values())
            labels = values_by_id(Vertices(graph), table or given, "groups", "group")
        else:
            labels = _listed(graph, given)
            _refuse_members(labels)
        if len(labels) != graph.vcount():
            raise ValueError(f"groups has {len(labels)} labels, but the graph has {graph.vcount()} vertices")
        for vertex, label in enumerate(labels):
            if not isinstance(label, Hashable):
                raise TypeError(f"groups: {label!r}, for {describe_vertex(graph, vertex)}, is not hashable")
            if is_blank(label):
                raise ValueError(f"groups: {describe_vertex(graph, vertex)} has no group. Give it any label")
    return [plain(label.item() if isinstance(label, np.number) else label) for label in labels]


def numbered(labels: Iterable[Hashable]) -> Ints:
    """Number the groups in the order of their first vertices."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(exactly(label), len(numbers)) for label in labels], INT)


def _listed(graph: ig.Graph, given: Any) -> list[Any]:
    if isinstance(given, str):
        if given not in graph.vertex_attributes():
            raise ValueError(f"groups: the graph has no vertex attribute {given!r}")
        return list(graph.vs[given])
    if isinstance(given, ig.Clustering):
        labels = given.membership
        if not isinstance(given, ig.VertexClustering) or len(labels) != graph.vcount():
            return list(labels)
        ids = carried_over(graph, given.graph, [*range(len(labels))], "groups")
        return [labels[source] for source in inverse(ids).tolist()]
    if isinstance(given, ig.VertexDendrogram):
        raise TypeError("groups: a dendrogram is no partition; call its as_clustering()")
    if isinstance(given, Set | ig.Cover) or not isinstance(given, Iterable):
        raise TypeError(
            "groups must be a VertexClustering, an attribute's name or a label for each vertex, "
            f"not a {type(given).__name__}"
        )
    return list(given)


def _refuse_members(labels: Iterable[Any]) -> None:
    """networkx gives communities as sets of vertices."""
    if isinstance(next(iter(labels), None), Set | list):
        raise TypeError(
            "groups needs a label for each vertex, not the members of each group. "
            "Give {vertex: label for label, members in enumerate(groups) for vertex in members}"
        )
