"""Edges as users name them: by id, by name, as ``igraph.Edge`` or by their two ends."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, partial
from typing import Any, TypeAlias

import igraph as ig

from igraph_queue._graph.readers.items import Finder, Items
from igraph_queue._graph.readers.names import is_int, list_vertices, plain
from igraph_queue._graph.readers.vertices import VertexLike, Vertices

EdgeLike: TypeAlias = int | str | ig.Edge | tuple[VertexLike, VertexLike]


def mentioned_ends(edges: Iterable[Any]) -> list[VertexLike]:
    """Return the vertices of those edges that are given as pairs."""
    return [end for edge in edges if isinstance(edge, tuple) for end in edge]


class Edges(Items):
    noun = "edge"

    def __init__(self, graph: ig.Graph, argument: str) -> None:
        super().__init__(
            graph, argument, graph.es, [graph.es["name"]] if "name" in graph.es.attributes() else []
        )
        self.vertices = Vertices(graph, argument)

    def finder(self, mentioned: list[Any], are_cells: bool = False) -> Finder:
        return partial(self.find, self.vertices.finder(mentioned_ends(mentioned), are_cells))

    def find(self, find_vertex: Finder, edge: Any) -> int:
        if isinstance(edge, str):
            return self.named(edge)
        if isinstance(edge, tuple) and len(edge) == 2:
            return self._between(*map(find_vertex, edge))
        edge = self.own(edge) if isinstance(edge, ig.Edge) else plain(edge)
        if not is_int(edge):
            raise self.error(
                f"{edge!r} is not an edge id, a name, an igraph.Edge or a pair of vertices", TypeError
            )
        if not 0 <= edge < self.count:
            hint = ". If these ids count from 1, subtract 1" * (edge == self.count > 0)
            raise self.error(f"unknown edge {edge}; the graph has {self.count} edges{hint}")
        return int(edge)

    def _between(self, u: int, v: int) -> int:
        forward, backward = self._ids[u, v], self._ids[v, u]
        ids = forward if forward and self.graph.is_directed() else [*{*forward, *backward}]
        if len(ids) != 1:
            ends = " and ".join(list_vertices(self.graph, [end]) for end in (u, v))
            several = f"there are {len(ids)} edges between {ends}; give an edge id"
            raise self.error(several if ids else f"there is no edge between {ends}")
        return ids[0]

    @cached_property
    def _ids(self) -> dict[tuple[int, int], list[int]]:
        ids = defaultdict(list)
        for index, pair in enumerate(self.graph.get_edgelist()):
            ids[pair].append(index)
        return ids
