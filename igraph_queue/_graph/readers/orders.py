"""Vertices or edges in a sequence or down a table, as `order`, `start` and constraints take them."""

from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.items import Items
from igraph_queue._graph.readers.keys import check_keyless, counts_rows, find_key, read_key
from igraph_queue._graph.readers.names import UNKNOWN, are_ids, as_number, is_int, plain, vertex_names
from igraph_queue._graph.readers.tables import Column, Table, holds_numbers, listed_titles, reading
from igraph_queue._graph.readers.vertices import Vertices, id_order, vertex_ids


def read_order(graph: ig.Graph, given: Any, argument: str, is_whole: bool = True) -> Ints:
    """Return the vertex ids from left to right."""
    vertices = Vertices(graph, argument)
    with reading(given, vertices) as data:
        ids = listed_in(vertices, data) if isinstance(data, Table) else vertex_ids(graph, data, argument)
        return vertices.each_once(np.asarray(ids, INT), is_whole)


def listed_in(items: Items, whole: Table, is_ordered: bool = True) -> list[int]:
    """Return the items of a table's key, or of its only column, from top to bottom."""
    whole = whole.filled()
    columns = [one for one in whole.columns if one.word or not counts_rows(one.cells)] or whole.columns
    are_ranks = whole.is_series and is_ordered and counts_rows(columns[0].cells)
    index = None if whole.has_row_numbers(items.count) and not are_ranks else whole.index
    table = Table(columns, index, whole.is_series)
    is_keyed = index and (items.names.count_in(index.cells) or are_ids(index.cells, items.count))
    are_values = index and holds_numbers(columns[0].cells) and columns[0].cells != index.cells
    if table.is_series and is_keyed and are_values:
        raise items.error(
            "both the index and the values of this Series could be meant. To order the index by value, "
            "give series.sort_values().index, and else list(series)"
        )
    key = None if table.is_series else find_key(items, table)
    if key is None and (len(columns) != 1 or (is_keyed and not table.is_series)):
        check_keyless(items, table)
        raise items.error(f"cannot tell which of the columns {listed_titles(columns)} to read. Give one")
    for column in columns:
        if key and is_ordered and column not in key.columns and _holds_other_places(column):
            raise items.error(
                f"the column {column.title!r} gives another order than the rows do. Sort the table by it, or "
                "give the column of vertices alone"
            )
    return key.ids if key else read_key(items, table, columns)


def _holds_other_places(column: Column) -> bool:
    cells = [*map(plain, column.cells)]
    if column.word in ("rank", "order", "position", "place") and holds_numbers(cells):
        ranks = [number for number in map(as_number, cells) if number is not None]
        return ranks != sorted(ranks)
    return all(map(is_int, cells)) and counts_rows(sorted(cells)) and not counts_rows(cells)


def namesakes(vertices: Vertices, source: ig.Graph) -> list[int]:
    """Return the graph's id for each vertex of `source`: by name if it has all their names, or else by id."""
    graph, same = vertices.graph, [*range(source.vcount())]
    ids = same if source is graph else [*map(vertices.names.find, vertex_names(source))]
    has_moved = any(0 <= new != old for old, new in enumerate(ids))
    if UNKNOWN in ids and (has_moved or (len(ids) < graph.vcount() and max(ids) >= 0)):  # not just renamed
        raise vertices.error(f"unknown vertex name {plain(vertex_names(source)[ids.index(UNKNOWN)])!r}")
    if ids == same or min(ids, default=-1) < 0 or len(set(ids)) < len(ids):
        return same
    if np.array_equal(edge_array(source), edge_array(graph)):
        raise vertices.error(
            "this is a result for a graph with the same edges, whose vertices have exchanged "
            "names. Give a list by id, such as graph.vs[layout.order], or give the names"
        )
    return ids


def carried_over(
    graph: ig.Graph, source: ig.Graph, ids: list[int], argument: str, is_whole: bool = True
) -> Ints:
    """Read the order of a layout of `source`."""
    if len(ids) > graph.vcount():
        raise ValueError(
            f"{argument}: this layout has {len(ids)} vertices, but the graph has {graph.vcount()}. If some "
            "were deleted, give the names of the others in order"
        )
    vertices, order = Vertices(graph, argument), id_order(graph, ids, argument, is_whole=False)
    found = namesakes(vertices, source)
    return vertices.each_once(np.array(found, INT)[order] if len(found) == len(order) else order, is_whole)
