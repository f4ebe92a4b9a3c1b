"""Vertices as users give them: by id, by name or as ``igraph.Vertex``. See docs/using/graphs.md."""

from collections.abc import Hashable, Iterable, Mapping, Set
from decimal import Decimal
from functools import cached_property
from itertools import chain
from typing import Any, TypeAlias

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints
from igraph_queue._errors import warn
from igraph_queue._graph.edges import check_graph, small_ints
from igraph_queue._graph.readers.names import (
    AMBIGUOUS,
    UNKNOWN,
    Names,
    as_number,
    describe_vertex,
    is_int,
    name_lists,
    plain,
)

VertexLike: TypeAlias = Hashable

FROM_ONE = "count from 1, as in an OBJ file or a PACE file, but igraph's count from 0; subtract 1"


class VertexFinder:
    """Resolves the vertices of one argument to ids. Errors name `argument`.

    `mentioned` holds every vertex of that argument, since its whole numbers are all ids or else all names.
    With nothing mentioned they are ids. In the cells of a table, a number may also be a name that was text.
    """

    def __init__(
        self, graph: ig.Graph, argument: str, mentioned: Iterable[Any], are_cells: bool = False
    ) -> None:
        self._graph, self._argument, self._mentioned = graph, argument, mentioned
        self._names = Names(name_lists(graph))
        self._name_types = set(map(type, chain.from_iterable(self._names.lists)))
        self._find_number = self._names.find if are_cells else self._names.exactly
        may_be_names = self._name_types - (set() if are_cells else {str, type(None)})
        self._numbers_are_names = bool(may_be_names) and self._reads_numbers_as_names()

    def __call__(self, vertex: Any) -> int:
        if isinstance(vertex, ig.VertexSeq):
            if len(vertex) != 1:
                raise ValueError(f"{self._argument}: expected one vertex, got a VertexSeq of {len(vertex)}")
            vertex = vertex[0]
        if isinstance(vertex, ig.Vertex):
            if vertex.graph is not self._graph:
                raise ValueError(f"{self._argument}: vertex {vertex.index} belongs to another graph")
            return self._checked_id(vertex.index)
        is_id = not self._numbers_are_names and _is_whole(vertex)
        return self._checked_id(int(vertex)) if is_id else self.named(vertex)

    def ids(self, vertices: list[Any]) -> Ints:
        ids = None if self._numbers_are_names else small_ints(vertices)
        if ids is None or ids.max(initial=-1) >= self._graph.vcount():
            ids = np.fromiter(map(self, vertices), INT, len(vertices))
        return ids

    def named(self, name: Any) -> int:
        vertex = self._names.find(name) if isinstance(name, str) else self._find_number(name)
        if vertex == AMBIGUOUS:
            raise ValueError(
                f"{self._argument}: the name {plain(name)!r} is ambiguous; several vertices have it"
            )
        if vertex != UNKNOWN:
            return vertex
        if isinstance(name, str | tuple) or is_int(name) or type(name) in self._name_types:
            raise ValueError(f"{self._argument}: unknown vertex name {plain(name)!r}")
        raise TypeError(f"{self._argument}: {name!r} is not a vertex id, a name or an igraph.Vertex")

    @cached_property
    def _numbers(self) -> list[Any]:
        return list(filter(_is_whole, self._mentioned))

    def _reads_numbers_as_names(self) -> bool:
        """Where both readings fit, ints are ids. Floats are names, as igraph's file formats make them."""
        graph, numbers = self._graph, self._numbers
        if not numbers or any(self._find_number(number) == UNKNOWN for number in numbers):
            return False
        if min(numbers) < 0 or max(numbers) >= graph.vcount():
            return True
        are_names = not any(map(is_int, numbers)) and self._names.exactly(numbers[0]) != UNKNOWN
        named = [*map(self._find_number, numbers)]
        if named != numbers and AMBIGUOUS not in named:
            number, other = next(
                (int(one), two) for one, two in zip(numbers, named, strict=True) if one != two
            )
            warn(
                f"{self._argument}: the numbers are valid both as vertex ids and as names, and were read as "
                f"{'names' if are_names else 'ids'}. As an id, {number} is {describe_vertex(graph, number)}; "
                f"as a name, it is {describe_vertex(graph, other)}. To be explicit, give graph.vs[ids] or "
                "igraph_queue.by_name(graph, names)",
                topic="names",
            )
        return are_names

    def _checked_id(self, vertex: int) -> int:
        count = self._graph.vcount()
        if 0 <= vertex < count:
            return vertex
        message = f"{self._argument}: unknown vertex {vertex}; the graph has {count} vertices"
        strangers = [number for number in self._numbers if self._find_number(number) == UNKNOWN]
        if self._find_number(vertex) != UNKNOWN and strangers:
            message += f". The ints were read as ids, since no vertex is named {plain(strangers[0])}"
        elif self._names.exactly(str(vertex)) != UNKNOWN:
            message += f". Its names are text, so give {str(vertex)!r} for the vertex of that name"
        elif may_count_from_one(self._numbers, count):
            message += f". These ids seem to {FROM_ONE}"
        raise ValueError(message)


def may_count_from_one(numbers: list[Any], count: int) -> bool:
    return bool(numbers) and min(numbers) >= 1 and max(numbers) == count


def _is_whole(value: Any) -> bool:
    if isinstance(value, float | np.floating | Decimal):
        return is_int(plain(as_number(value)))
    return is_int(value)


def as_list(items: Any, demand: str, is_ordered: bool = False) -> list[Any]:
    """List what can be iterated, and is not text. A VertexSeq is no Iterable, so this has to try."""
    # A networkx NodeView and the keys of a dict are sets too, but they have an order.
    has_no_order = isinstance(items, set | frozenset if isinstance(items, Set) else Mapping)
    is_unfit = isinstance(items, str | bytes) or (is_ordered and has_no_order)
    try:
        iterator = None if is_unfit else iter(items)
    except TypeError:
        iterator = None
    if iterator is None:
        raise TypeError(f"{demand}, not {type(items).__name__}")
    return items.tolist() if isinstance(items, np.ndarray) else list(iterator)


def _listed(vertices: Any, argument: str) -> list[Any]:
    return as_list(vertices, f"{argument} must be a sequence of vertices", is_ordered=True)


def one_vertex(graph: ig.Graph, vertex: VertexLike, argument: str) -> int:
    """Resolve an argument that is one vertex."""
    return VertexFinder(graph, argument, [vertex])(vertex)


def vertex_ids(
    graph: ig.Graph, vertices: Iterable[VertexLike], argument: str, are_cells: bool = False
) -> Ints:
    """Resolve an argument that is a sequence of vertices."""
    listed = _listed(vertices, argument)
    return VertexFinder(graph, argument, listed, are_cells).ids(listed)


def vertex_order(graph: ig.Graph, vertices: Iterable[VertexLike], argument: str) -> Ints:
    """Resolve an argument that must hold every vertex once."""
    return each_once(graph, vertex_ids(graph, vertices, argument), argument)


def id_order(graph: ig.Graph, ids: Iterable[int], argument: str) -> Ints:
    """As `vertex_order`, for the ids that a result holds. They are never read as names."""
    return each_once(graph, VertexFinder(graph, argument, ()).ids(_listed(ids, argument)), argument)


def each_once(graph: ig.Graph, order: Ints, argument: str) -> Ints:
    """Return the ids, or name a vertex that is repeated or missing."""
    seen = np.zeros(graph.vcount(), bool)
    seen[order] = True
    if np.count_nonzero(seen) < len(order):
        repeated = int(np.argmax(np.bincount(order) > 1))
        raise ValueError(f"{argument}: {describe_vertex(graph, repeated)} is repeated")
    if len(order) < graph.vcount():
        raise ValueError(f"{argument}: {describe_vertex(graph, int(seen.argmin()))} is missing")
    return order


def by_name(graph: ig.Graph, names: Iterable[Hashable]) -> ig.VertexSeq:
    """Return the vertices with these names, in this order. Ints are names here, never ids.

    Parameters
    ----------
    graph : igraph.Graph
        Its names are in the first of the vertex attributes ``name``, ``_nx_name``, ``id`` and ``label`` that
        it has. A numeric ``id`` does not count. A key of networkx counts also beside ``name``.
    names : sequence or set
        The vertices of a set come in the order of their ids.

    Returns
    -------
    igraph.VertexSeq
        Every argument that takes vertices takes this, and one of length 1 also stands for its vertex.

    Raises
    ------
    ValueError
        If no vertex has one of the names, or several have.
    """
    check_graph(graph)
    if isinstance(names, set | frozenset):  # such as a bag; the order of a set would vary between runs
        return graph.vs.select(sorted(map(VertexFinder(graph, "names", ()).named, names)))
    return graph.vs.select([*map(VertexFinder(graph, "names", ()).named, _listed(names, "names"))])
