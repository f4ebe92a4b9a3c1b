"""Vertices as users give them: by id, by name or as ``igraph.Vertex``. See docs/using/graphs.md."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from functools import partial
from itertools import chain
from numbers import Real
from typing import Any, TypeAlias

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints
from igraph_queue._graph.edges import check_graph, small_ints
from igraph_queue._graph.readers.items import Finder, Items
from igraph_queue._graph.readers.names import (
    AMBIGUOUS,
    UNKNOWN,
    are_ids,
    as_number,
    is_blank,
    is_int,
    name_lists,
    plain,
)

VertexLike: TypeAlias = Hashable

FROM_ONE = "count from 1, as in an OBJ file or a PACE file, but igraph's count from 0; subtract 1"


class Vertices(Items):
    noun = "vertex"

    def __init__(self, graph: ig.Graph, argument: str, has_names: bool = True) -> None:
        super().__init__(graph, argument, graph.vs, name_lists(graph) if has_names else ())
        self._name_types = set(map(type, chain.from_iterable(self.names.lists)))

    def finder(self, mentioned: list[Any], are_cells: bool = False) -> Finder:
        """The whole numbers of one argument are all ids, or else all names."""
        # One bad cell turns the numbers of its column into text.
        read = _spelled if are_cells and str not in self._name_types else plain
        numbers = [*filter(is_int, map(read, mentioned))]
        named = [*map(self.names.find if are_cells else self.names.exactly, numbers)]
        are_names = UNKNOWN not in named and not are_ids(numbers, self.count)
        for number, other in (
            zip(numbers, named, strict=True) if not are_names and UNKNOWN not in named else ()
        ):
            if other not in (number, AMBIGUOUS):
                raise self.error(
                    f"the numbers are valid both as vertex ids and as names. As an id, {number} is "
                    f"{self.describe(number)}; as a name, it is {self.describe(other)}. Give graph.vs[ids] "
                    "or igraph_queue.by_name(graph, names), also as the keys of a dict, or title a table's "
                    "key 'vertex ID' or 'name'"
                )
        find = partial(self._find, numbers=None if are_names else numbers, are_cells=are_cells)
        return lambda vertex: find(read(vertex))

    def array(
        self, keys: list[Any], are_cells: bool = False, place: Callable[[int], str] | None = None
    ) -> Ints:
        ids = small_ints(keys) if self._name_types <= (set() if are_cells else {str}) else None
        if ids is not None and ids.max(initial=-1) < self.count:
            return ids
        return np.array(self.ids(keys, self.finder(keys, are_cells), place), INT)

    def _find(self, vertex: Any, numbers: list[int] | None, are_cells: bool) -> int:
        """`numbers` are the ids of the whole argument, or None if its numbers are names."""
        if isinstance(vertex, ig.VertexSeq):
            if len(vertex) != 1:
                raise self.error(f"expected one vertex, got a VertexSeq of {len(vertex)}")
            vertex = vertex[0]
        if isinstance(vertex, ig.Vertex):
            return self._checked_id(self.own(vertex), [])
        if numbers is not None and is_int(vertex):
            return self._checked_id(vertex, numbers)
        if are_cells and is_blank(vertex):
            raise self.error("there is no name")
        if isinstance(vertex, str | tuple) or self.names.has(vertex) or type(vertex) in self._name_types:
            return self.named(vertex)
        raise self.error(f"{vertex!r} is not a vertex id, a name or an igraph.Vertex", TypeError)

    def _checked_id(self, vertex: int, numbers: list[int]) -> int:
        if 0 <= vertex < self.count:
            return vertex
        message = f"unknown vertex {vertex}; the graph has {self.count} vertices"
        strangers = [number for number in numbers if not self.names.has(number)]
        if self.names.has(vertex) and strangers:
            message = f"no vertex is named {strangers[0]}, so the ints were read as ids: {message}"
        elif self.names.has(vertex):
            message += f". Its names are text, so give {str(vertex)!r} for the vertex of that name"
        elif numbers and min(numbers) >= 1 and max(numbers) == self.count:
            message += f". These ids seem to {FROM_ONE}"
        raise self.error(message)

    def each_once(self, order: Ints, is_whole: bool = True) -> Ints:
        """Return the ids, or name a vertex that is repeated, or missing from what must be whole."""
        times = np.bincount(order, minlength=self.count)
        if times.max(initial=0) > 1:
            self.distinct(order.tolist())
        if is_whole and not times.all():
            raise self.error(f"{self.describe(int(times.argmin()))} is missing")
        return order


def _spelled(cell: Any) -> Any:
    return plain(number if isinstance(cell, str) and (number := as_number(cell)) is not None else cell)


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
        are_ranks = isinstance(items, Mapping) and isinstance(next(iter(items.values()), None), Real)
        advice = ". To order its keys by rank, give sorted(ranks, key=ranks.get)" * are_ranks
        raise TypeError(f"{demand}, not {type(items).__name__}{advice}")
    return items.tolist() if isinstance(items, np.ndarray) else list(iterator)


def _listed(vertices: Any, argument: str) -> list[Any]:
    return as_list(vertices, f"{argument} must be a sequence of vertices", is_ordered=True)


def one_vertex(graph: ig.Graph, vertex: VertexLike, argument: str) -> int:
    """Resolve an argument that is one vertex."""
    return Vertices(graph, argument).finder([vertex])(vertex)


def vertex_ids(graph: ig.Graph, vertices: Iterable[VertexLike], argument: str) -> Ints:
    """Resolve an argument that is a sequence of vertices."""
    return Vertices(graph, argument).array(_listed(vertices, argument))


def id_order(graph: ig.Graph, ids: Iterable[int], argument: str, is_whole: bool = True) -> Ints:
    """Check the ids that a result holds. They are never read as names."""
    vertices = Vertices(graph, argument, has_names=False)
    return vertices.each_once(vertices.array(_listed(ids, argument)), is_whole)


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
        return graph.vs.select(sorted(map(Vertices(graph, "names").named, names)))
    return graph.vs.select([*map(Vertices(graph, "names").named, _listed(names, "names"))])
