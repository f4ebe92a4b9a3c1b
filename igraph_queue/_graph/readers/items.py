"""What the vertices and the edges of a graph share, as the things that an argument can name."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

import igraph as ig

from igraph_queue._graph.readers.names import AMBIGUOUS, Names, describe_edge, describe_vertex, plain

Finder = Callable[[Any], int]


class Items:
    """Errors name `argument`."""

    noun: str

    def __init__(self, graph: ig.Graph, argument: str, sequence: Any, names: Iterable[list[Any]]) -> None:
        self.graph, self.argument, self.sequence, self.count = graph, argument, sequence, len(sequence)
        self.names = Names(names)

    def finder(self, mentioned: list[Any], are_cells: bool = False) -> Finder:
        """Return what turns each of these into its id. In a table's cells, a number may be a name in text."""
        raise NotImplementedError

    def ids(self, keys: list[Any], find: Finder, place: Callable[[int], str] | None = None) -> list[int]:
        """Resolve the keys. An error says in which `place` it arose."""
        ids: list[int] = []
        try:
            ids.extend(map(find, keys))
        except (TypeError, ValueError) as error:
            raise type(error)(f"{error} (in {place(len(ids))})" if place else str(error)) from None
        return ids

    def named(self, name: Any) -> int:
        if (found := self.names.find(name)) == AMBIGUOUS:
            raise self.error(f"the name {plain(name)!r} is ambiguous; the graph has it several times")
        if found < 0:
            raise self.error(f"unknown {self.noun} name {plain(name)!r}")
        return found

    def distinct(self, ids: list[int]) -> list[int]:
        if len(set(ids)) < len(ids):
            raise self.error(f"{self.describe(Counter(ids).most_common(1)[0][0])} is repeated")
        return ids

    def own(self, member: ig.Vertex | ig.Edge) -> int:
        if member.graph is not self.graph:
            raise self.error(f"{self.noun} {member.index} belongs to another graph")
        return int(member.index)

    def describe(self, item: int) -> str:
        return (describe_edge if self.noun == "edge" else describe_vertex)(self.graph, item)

    def error(self, message: str, kind: type[Exception] = ValueError) -> Exception:
        return kind(f"{self.argument}: {message}")
