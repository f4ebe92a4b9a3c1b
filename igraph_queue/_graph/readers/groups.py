"""`groups`: a label for each vertex."""

import unicodedata
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints
from igraph_queue._graph.readers.keyed import refuse_pairs, values_by_id
from igraph_queue._graph.readers.names import exactly, is_blank, loosely, plain
from igraph_queue._graph.readers.orders import namesakes
from igraph_queue._graph.readers.tables import as_table, reading
from igraph_queue._graph.readers.vertices import Vertices


def read_groups(graph: ig.Graph, given: Any) -> list[Hashable]:
    """Return each vertex's label, in one spelling for each group. Those without a group have None."""
    vertices = Vertices(graph, "groups")
    with reading(_plain_form(vertices, given), vertices) as data:
        labels = [*map(_builtin, values_by_id(vertices, data, "group"))]
        if labels and all(label is None for label in labels):
            raise vertices.error("no vertex has a group")
        _refuse_lines(vertices, labels)
    for vertex, label in enumerate(labels):
        if not isinstance(label, Hashable):
            raise vertices.error(f"{label!r}, for {vertices.describe(vertex)}, is not hashable", TypeError)
    spellings: dict[Hashable, Hashable] = {}
    return [spellings.setdefault(loosely(label), label) for label in labels]


def _refuse_lines(vertices: Vertices, labels: list[Any]) -> None:
    """Refuse the lines of a file without a header, each of which has a name before its label."""
    for separator in "\t;,|" if len(labels) > 1 and {*map(type, labels)} == {str} else "":
        if all(separator in label for label in labels) and len(labels) == vertices.names.count_in(
            [label.partition(separator)[0] for label in labels]
        ):
            raise vertices.error(
                f"labels such as {labels[0]!r} look like rows. Read the file with the separator {separator!r}"
            )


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


def _plain_form(vertices: Vertices, given: Any) -> Any:
    """Turn a clustering into its labels, and refuse what only looks like labels."""
    if isinstance(given, ig.VertexDendrogram | ig.Cover):
        raise vertices.error(f"a {type(given).__name__} is no partition; try as_clustering()", TypeError)
    if isinstance(given, ig.VertexClustering) and len(given.membership) == vertices.count:
        return [
            label for _, label in sorted(zip(namesakes(vertices, given.graph), given.membership, strict=True))
        ]
    if isinstance(given, ig.Clustering):
        return given.membership
    if (
        (table := as_table(given))
        or isinstance(given, str | set | frozenset)
        or not isinstance(given, Iterable)
    ):
        return table or given
    if not isinstance(given, Mapping):
        refuse_pairs(vertices, given := list(given))
    first: Any = next(iter(given.values() if isinstance(given, Mapping) else given), None)
    lists_names = (
        isinstance(given, Mapping) and type(first) is tuple and not any(map(vertices.names.has, given))
    )
    if isinstance(first, Set | list) or (lists_names and any(map(vertices.names.has, first))):
        raise TypeError(  # networkx gives communities as sets of vertices
            "groups needs a label for each vertex, not the members of each group. "
            "Give {vertex: label for label, members in enumerate(groups) for vertex in members}"
        )
    return given
