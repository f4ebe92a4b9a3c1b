"""The ways in which a table can say which edge each row belongs to."""

from collections.abc import Iterator
from typing import Any

import igraph as ig

from igraph_queue._graph.readers.edge_finder import EdgeFinder, mentioned_ends
from igraph_queue._graph.readers.keys import INDEX, Fault, Items, Key, Trust
from igraph_queue._graph.readers.names import describe_edge, edge_name_lists, loosely, plain, vertex_names
from igraph_queue._graph.readers.tables import Column, Table
from igraph_queue._graph.readers.vertices import VertexFinder

END_TITLES = (("source", "target"), ("from", "to"), ("u", "v"))


class Edges(Items):
    """An edge is also named by its two ends: in a pair, in a MultiIndex or in two columns."""

    noun = "edge"

    def __init__(self, graph: ig.Graph) -> None:
        super().__init__(graph, graph.ecount(), edge_name_lists(graph))

    def describe(self, item: int) -> str:
        return describe_edge(self.graph, item)

    def ids_of(self, keys: list[Any], argument: str, are_cells: bool = False) -> list[int]:
        keys = [*map(plain, keys)]
        find_vertex = VertexFinder(self.graph, argument, mentioned_ends(keys), are_cells)
        return [*map(EdgeFinder(self.graph, argument, find_vertex), keys)]

    def _readings(self, table: Table, data: list[Column], allows_more: bool) -> Iterator[Key | Fault]:
        if table.index and table.index.cells and all(type(cell) is tuple for cell in table.index.cells):
            yield self._by_ends(INDEX, (table.index,), table.index.cells)
            table = Table(table.columns)
        # Without the usual titles, the ends come first, as igraph reads a table of edges.
        first_two = table.columns[:2] if len(table.columns) > 2 else []
        if ends := tuple(table.titled(END_TITLES) or first_two):
            pairs = list(zip(ends[0].cells, ends[1].cells, strict=True))
            yield self._by_ends(f"the columns {ends[0].title!r} and {ends[1].title!r}", ends, pairs)
        yield from super()._readings(table, [*data, *ends], allows_more)

    def _by_ends(self, source: str, columns: tuple[Column, ...], pairs: list[Any]) -> Key | Fault:
        try:
            ids = self._in_order(pairs) or self.ids_of(pairs, source, are_cells=True)
        except (TypeError, ValueError) as error:
            return Fault(source, str(error).removeprefix(f"{source}: "), is_fatal=len(columns) == 2)
        cause = self._fault(pairs, ids, allows_more=False)
        return Fault(source, cause, len(columns) == 2) if cause else Key(source, columns, ids, Trust.SURE)

    def _in_order(self, pairs: list[Any]) -> list[int] | None:
        """Recognise the graph's own list of edges, in which parallel edges need no telling apart."""
        ends_of = tuple if self.graph.is_directed() else frozenset
        given, edges = [ends_of(map(loosely, pair[:2])) for pair in pairs], self.graph.get_edgelist()
        for names in filter(None, (vertex_names(self.graph), range(self.graph.vcount()))):
            if given == [ends_of(loosely(names[end]) for end in edge) for edge in edges]:
                return list(range(self.count))
        return None
