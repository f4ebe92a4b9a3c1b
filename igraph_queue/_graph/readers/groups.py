"""`groups`: a label for each vertex."""

import unicodedata
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints
from igraph_queue._graph.readers.keyed import refuse_pairs, values_by_id
from igraph_queue._graph.readers.names import describe_vertex, exactly, is_blank, loosely, plain
from igraph_queue._graph.readers.orders import namesakes
from igraph_queue._graph.readers.tables import reading
from igraph_queue._graph.readers.vertices import Vertices


def read_groups(graph: ig.Graph, given: Any) -> list[Hashable]:
    """Return each vertex's label, in one spelling for each group. Those without a group have None."""
    if isinstance(given, ig.VertexDendrogram | ig.Cover):
        raise TypeError(
            f"groups: a {type(given).__name__} is no partition; give one, as from as_clustering()"
        )
    if isinstance(given, ig.VertexClustering) and len(given.membership) == graph.vcount():
        ids = namesakes(Vertices(graph, "groups"), given.graph)
        given = [label for _, label in sorted(zip(ids, given.membership, strict=True))]
    vertices = Vertices(graph, "groups")
    with reading(given.membership if isinstance(given, ig.Clustering) else given, vertices) as data:
        if isinstance(data, Iterable) and not isinstance(data, str | Mapping | set | frozenset):
            refuse_pairs(vertices, data := list(data))
        _refuse_members(
            data.values() if isinstance(data, Mapping) else data if isinstance(data, list) else ()
        )
        labels = [*map(_builtin, values_by_id(vertices, data, "group"))]
        if labels and all(label is None for label in labels):
            raise vertices.error("no vertex has a group")
    spellings: dict[Hashable, Hashable] = {}
    for vertex, label in enumerate(labels):
        if not isinstance(label, Hashable):
            raise TypeError(f"groups: {label!r}, for {describe_vertex(graph, vertex)}, is not hashable")
    return [spellings.setdefault(loosely(label), label) for label in labels]


def numbered(labels: Iterable[Hashable]) -> Ints:
    """Number the groups in the order of their first vertices."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(exactly(label), len(numbers)) for label in labels], INT)


def _builtin(label: Any) -> Any:
    """Return a label without padding, and without numpy's types, whose pickles older versions cannot open."""
    if is_blank(label):
        return None
    if type(label) is tuple:
        return tuple(map(_builtin, label))
    if isinstance(label, np.datetime64 | np.timedelta64) and isinstance(label.item(), int):
        coarse = label.astype(f"{label.dtype.char}8[us]")  # Python's times have no nanoseconds
        label = coarse if coarse == label else str(label)
    if isinstance(label, np.generic):
        label = float(label) if isinstance(label, np.floating) else label.item()
    return unicodedata.normalize("NFC", label.strip()) if type(label) is str else plain(label)


def _refuse_members(labels: Iterable[Any]) -> None:
    """networkx gives communities as sets of vertices."""
    if isinstance(next(iter(labels), None), Set | list):
        raise TypeError(
            "groups needs a label for each vertex, not the members of each group. "
            "Give {vertex: label for label, members in enumerate(groups) for vertex in members}"
        )
