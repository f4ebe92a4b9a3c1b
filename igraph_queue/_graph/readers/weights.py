"""`weights`: a number for each edge."""

import math
from typing import Any

import igraph as ig

from igraph_queue._graph.readers.edge_finder import Edges
from igraph_queue._graph.readers.keyed import values_by_id
from igraph_queue._graph.readers.names import as_number, is_blank, is_int, no_number, plain
from igraph_queue._graph.readers.tables import reading


def read_weights(graph: ig.Graph, given: Any) -> list[float]:
    """Return a finite number from 0 up for each edge. Ints stay ints, which no rounding touches."""
    edges = Edges(graph, "weights")
    with reading(given, edges) as data:
        cells = values_by_id(edges, data, "weight")
        numbers = [*map(as_number, cells)]
        for edge, (cell, number) in enumerate(zip(cells, numbers, strict=True)):
            if number is None or not 0 <= number < math.inf:
                fault = no_number(cell) if number is None else "is negative or infinite"
                has = "no weight" if is_blank(cell) else f"{plain(cell)!r}, which {fault}"
                raise edges.error(f"{edges.describe(edge)} has {has}")
    return [int(number) if is_int(number) else float(number) for number in numbers]
