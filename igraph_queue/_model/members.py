"""The vertices and edges in constraints. igraph's objects cannot be pickled, and belong to one graph."""

from collections.abc import Callable
from operator import getitem
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._errors import warn
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.edge_keys import END_TITLES
from igraph_queue._graph.readers.names import is_int, plain, vertex_names
from igraph_queue._graph.readers.tables import Table, diagnosis

_MEMBERS = (ig.Vertex, ig.Edge, ig.VertexSeq)


def members_in(table: Table, given: Any, argument: str, field: str) -> Any:
    """Return the vertices or edges that a table lists. There is no graph yet to find its key with."""
    if cause := diagnosis(table):
        warn(f"{argument}: {cause}")
    columns = table.titled([*END_TITLES, ("name",)] if field == "edges" else [("name",)]) or table.columns
    if len(columns) != 1:
        if field == "edges" and len(columns) == 2:
            return Table(columns).rows()
        warn(f"{argument}: the table has several columns, and its rows were not read. Give one column")
        return given
    cells, labels = columns[0].cells, table.index.cells if table.index else []
    if labels and all(is_int(plain(cell)) for cell in cells) and not any(map(is_int, labels)):
        warn(
            f"{argument}: the values were read as {field}, so the first is {plain(cells[0])}, and not "
            f"{plain(labels[0])!r} of the index. For that reading give the index, and for this one a list"
        )
    return cells


def replacing_members(value: Any, replace: Callable[[Any], Any]) -> Any:
    """Replace each vertex and edge object in a constraint's field, also within tuples."""
    if type(value) is tuple:
        return tuple(replacing_members(item, replace) for item in value)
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
