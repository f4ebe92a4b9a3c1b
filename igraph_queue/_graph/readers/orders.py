"""The arguments `order` and `start`: each vertex once, in a sequence or down a table."""

from contextlib import suppress
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints
from igraph_queue._errors import warn
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.keys import Trust, Vertices, agree, check_faults, surest_keys
from igraph_queue._graph.readers.names import Names, describe_vertex, is_int, name_lists, plain, vertex_names
from igraph_queue._graph.readers.tables import Column, Table, as_table, explained, listed_titles, vertex_cells
from igraph_queue._graph.readers.vertices import each_once, id_order, vertex_ids, vertex_order

_SORTED = "series.sort_values().index"


def read_order(graph: ig.Graph, given: Any, argument: str) -> Ints:
    """Return the vertex ids from left to right."""
    table = as_table(given)
    if table is None:
        return vertex_order(graph, given, argument)
    with explained(table, argument, graph):
        if table.is_series:
            return _series(graph, table, argument)
        if len(table.columns) == graph.vcount():
            with suppress(TypeError, ValueError):  # the titles of a matrix
                return vertex_order(graph, [column.title for column in table.columns], argument)
        return _down_the_rows(graph, table, argument)


def carried_over(graph: ig.Graph, source: ig.Graph, ids: list[int], argument: str) -> Ints:
    """Read the order of a layout of `source`: by name if the graph has these names under other ids."""
    order = id_order(graph, ids, argument)
    if source is graph:
        return order
    namesakes = Vertices(graph).looked_up(vertex_names(source))
    in_place = [*range(graph.vcount())]
    if namesakes == in_place or sorted(namesakes) != in_place:
        return order
    if not np.array_equal(edge_array(source), edge_array(graph)):
        return np.array(namesakes, INT)[order]
    warn(
        f"{argument}: the layout is of a graph with the same edges, whose vertices have exchanged names. Its "
        "order was read as ids. For this reading give graph.vs[layout.order], and for the other the names",
        topic="names",
    )
    return order


def _series(graph: ig.Graph, series: Table, argument: str) -> Ints:
    """Read the values. If the index names other vertices, they may be the places of those."""
    keys = [key for key in Vertices(graph).keys_of(series, series.columns)[0] if key.trust == Trust.SURE]
    try:
        order = _cells(graph, series.columns[0], argument)
    except (TypeError, ValueError) as error:
        if not keys:
            raise
        raise type(error)(f"{error}. To order the vertices of the index by value, give {_SORTED}") from None
    are_numbers = all(is_int(plain(cell)) for cell in series.columns[0].cells)
    if keys and are_numbers and order.tolist() != keys[0].ids:
        first, other = order[0], keys[0].ids[int(np.argmin(series.columns[0].cells))]
        warn(
            f"{argument}: the values were read as vertices, so {describe_vertex(graph, first)} is first. As "
            f"places of the index's vertices, they put {describe_vertex(graph, other)} first. For that "
            f"reading give {_SORTED}, and for this one a list",
            topic="names",
        )
    return order


def _down_the_rows(graph: ig.Graph, table: Table, argument: str) -> Ints:
    keys, faults = Vertices(graph).keys_of(table)
    # What sorting leaves of the row numbers is no order, nor is a column that counts the rows.
    keys = [key for key in keys if key.trust > Trust.ROW_LABELS or key.columns[0].word or not key.is_index]
    keys = [key for key in keys if key.trust == Trust.SURE or not _counts_up(key.columns[0])] or keys
    surest = surest_keys(keys)
    if len(table.columns) == 1 and not any(key.trust == Trust.SURE for key in surest):
        return _cells(graph, table.columns[0], argument)
    if not surest:
        check_faults(faults, argument)
    if not surest or (not agree(surest) and len({key.columns for key in surest}) > 1):
        raise ValueError(
            f"{argument}: cannot tell which of the columns {listed_titles(table.columns)} lists the "
            "vertices. Give that column alone"
        )
    for column in table.columns:
        is_key = any(key.columns[0] is column and key.ids == surest[0].ids for key in keys)
        if not is_key and _holds_places(column) and not _counts_up(column):
            raise ValueError(
                f"{argument}: the column {column.title!r} gives another order than the rows do. Sort the "
                "table by it, or give the column of vertices alone"
            )
    if not agree(surest):
        return _cells(graph, surest[0].columns[0], argument)
    return each_once(graph, np.array(surest[0].ids, INT), argument)


def _cells(graph: ig.Graph, column: Column, argument: str) -> Ints:
    cells = vertex_cells(Names(name_lists(graph)), column, argument)
    return each_once(graph, vertex_ids(graph, cells, argument, are_cells=True), argument)


def _holds_places(column: Column) -> bool:
    """Tell whether the cells are 0 to n - 1, or 1 to n, in some order."""
    cells = [*map(plain, column.cells)]
    is_ints = bool(cells) and all(map(is_int, cells))
    return is_ints and min(cells) in (0, 1) and sorted(cells) == [*range(min(cells), min(cells) + len(cells))]


def _counts_up(column: Column) -> bool:
    return _holds_places(column) and column.cells == sorted(column.cells)
