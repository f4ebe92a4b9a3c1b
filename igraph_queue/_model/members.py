"""The vertices and edges in constraints. igraph's objects cannot be pickled, and belong to one graph."""

from collections.abc import Callable, Iterable
from operator import getitem
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.items import Items
from igraph_queue._graph.readers.names import is_blank, vertex_names
from igraph_queue._graph.readers.orders import listed_in
from igraph_queue._graph.readers.tables import Column, Table, as_table, reading
from igraph_queue._graph.readers.vertices import as_list

_MEMBERS = (ig.Vertex, ig.Edge, ig.VertexSeq)


def frozen(items: Any, subject: str, ordered: bool = False) -> Any:
    """Return a tuple: a generator can be read only once, and a list may change later.

    Only the graph can tell which column of a table to read. Till then it is kept in a plain dict.
    """
    if (table := as_table(items)) is None:
        return _tuples(as_list(items, f"{subject} must be a sequence", ordered))
    columns = tuple(
        (one.title, _tuples(None if is_blank(cell) else cell for cell in one.cells))
        for one in table.with_index
    )
    return {
        "columns": columns,
        "has_index": bool(table.index),
        "is_series": table.is_series,
        "is_ordered": ordered,
    }


def _tuples(items: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(tuple(item) if isinstance(item, list) else item for item in items)


def members_in(items: Items, table: dict[str, Any]) -> tuple[Any, ...]:
    """Return the vertices or edges that a frozen table lists."""
    columns = [Column(title, list(cells)) for title, cells in table["columns"]]
    index = columns.pop(0) if table["has_index"] else None
    with reading(Table(columns, index, table["is_series"]), items) as data:
        return tuple(items.sequence[item] for item in listed_in(items, data, table["is_ordered"]))


def replacing_members(value: Any, replace: Callable[[Any], Any], table: Callable[[Any], Any] = dict) -> Any:
    """Replace each vertex and edge object in a constraint's field. `table` rebuilds a frozen table."""
    if type(value) is dict:
        return table(replacing_members((*value.items(),), replace, table))
    if type(value) is tuple:
        return tuple(replacing_members(item, replace, table) for item in value)
    return replace(value) if isinstance(value, _MEMBERS) else value


def without_graph(member: Any) -> tuple[type, Any]:
    """Return what a member has in common with the same one of a copy of its graph."""
    return type(member), tuple(member.indices) if isinstance(member, ig.VertexSeq) else member.index


class _Call:
    """Is pickled as a call, and so unpickled as its result."""

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._call = function, arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call


def picklable(member: Any) -> _Call:
    """Stand in for a member while it is pickled. The pickle holds its graph, once for all its members."""
    if isinstance(member, ig.VertexSeq):
        return _Call(ig.VertexSeq, member.graph, member.indices)
    sequence = ig.VertexSeq if isinstance(member, ig.Vertex) else ig.EdgeSeq
    return _Call(getitem, _Call(sequence, member.graph), member.index)


class Adopter:
    """Turns members of a copy of the graph, such as unpickling makes, into its own. It leaves others."""

    def __init__(self, graph: ig.Graph, ends: Ints) -> None:
        self._graph, self._ends = graph, ends
        self._is_same = {id(graph): True}

    def __call__(self, member: Any) -> Any:
        if id(member.graph) not in self._is_same:
            self._is_same[id(member.graph)] = self._is_copy(member.graph)
        if not self._is_same[id(member.graph)] or member.graph is self._graph:
            return member
        if isinstance(member, ig.VertexSeq):
            return self._graph.vs[member.indices]
        return (self._graph.vs if isinstance(member, ig.Vertex) else self._graph.es)[member.index]

    def _is_copy(self, other: ig.Graph) -> bool:
        return np.array_equal(edge_array(other), self._ends) and _labels(other) == _labels(self._graph)


def _labels(graph: ig.Graph) -> tuple[Any, ...]:
    """Return what tells apart graphs with the same edges. Names count as text, since NaN equals nothing."""
    edge_names = graph.es["name"] if "name" in graph.edge_attributes() else []
    return graph.vcount(), graph.is_directed(), [*map(repr, vertex_names(graph))], [*map(repr, edge_names)]
