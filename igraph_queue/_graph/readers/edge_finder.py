"""Edges as users name them: by id, by name, as ``igraph.Edge`` or by their two ends."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any, TypeAlias

import igraph as ig

from igraph_queue._graph.readers.names import UNKNOWN, Names, edge_name_lists, is_int, list_vertices
from igraph_queue._graph.readers.vertices import VertexFinder, VertexLike

EdgeLike: TypeAlias = int | str | ig.Edge | tuple[VertexLike, VertexLike]


def mentioned_ends(edges: Iterable[Any]) -> list[VertexLike]:
    """Return the vertices of those edges that are given as pairs."""
    return [end for edge in edges if _is_pair(edge) for end in edge]


def _is_pair(edge: Any) -> bool:
    return isinstance(edge, tuple) and len(edge) == 2


class EdgeFinder:
    """Resolves edges to ids. Errors name `argument`, the place where the user gave them."""

    def __init__(self, graph: ig.Graph, argument: str, find_vertex: VertexFinder) -> None:
        self._graph, self._argument, self._find_vertex = graph, argument, find_vertex
        self._names = Names(edge_name_lists(graph))

    def __call__(self, edge: Any) -> int:
        if isinstance(edge, str):
            return self._named(edge)
        if _is_pair(edge):
            return self._between(*map(self._find_vertex, edge))
        if isinstance(edge, ig.Edge):
            if edge.graph is not self._graph:
                raise ValueError(f"{self._argument}: edge {edge.index} belongs to another graph")
            edge = edge.index
        if not is_int(edge):
            raise TypeError(
                f"{self._argument}: {edge!r} is not an edge id, a name, an igraph.Edge or a pair of vertices"
            )
        if not 0 <= edge < (count := self._graph.ecount()):
            hint = ". If these ids count from 1, subtract 1" * int(edge == count > 0)
            raise ValueError(f"{self._argument}: unknown edge {edge}; the graph has {count} edges{hint}")
        return int(edge)

    def _named(self, name: str) -> int:
        edge = self._names.find(name)
        if edge < 0:
            raise self._refusal(0 if edge == UNKNOWN else "several", f"named {name!r}")
        return edge

    def _between(self, u: int, v: int) -> int:
        forward, backward = self._ids[u, v], self._ids[v, u]
        ids = forward if forward and self._graph.is_directed() else [*{*forward, *backward}]
        if len(ids) != 1:
            one, other = (list_vertices(self._graph, [end]) for end in (u, v))
            raise self._refusal(len(ids), f"between {one} and {other}")
        return ids[0]

    def _refusal(self, count: int | str, which: str) -> ValueError:
        fault = f"are {count} edges {which}; give an edge id" if count else f"is no edge {which}"
        return ValueError(f"{self._argument}: there {fault}")

    @cached_property
    def _ids(self) -> dict[tuple[int, int], list[int]]:
        ids = defaultdict(list)
        for index, pair in enumerate(self._graph.get_edgelist()):
            ids[pair].append(index)
        return ids
