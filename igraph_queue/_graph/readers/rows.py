"""Rows of vertices, as `faces` and `bags` take them: in lists, in a padded array or in a table."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import chain, dropwhile, filterfalse
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._errors import warn
from igraph_queue._graph.edges import small_ints
from igraph_queue._graph.readers.names import UNKNOWN, Names, name_lists, plain
from igraph_queue._graph.readers.tables import Column, Table, is_blank, vertex_cells
from igraph_queue._graph.readers.vertices import VertexFinder, as_list

_COLLECTIONS = (list, set, frozenset, np.ndarray)  # a tuple can be the name of a vertex
_ABOUT_THE_ROW = re.compile(r"(bag|face)?[ _]?(id|index|size|width|length|count|parent)?")


def listed_rows(graph: ig.Graph, given: Any, noun: str, is_ordered: bool) -> list[Any]:
    """Return the rows without their padding. Each is a `noun`."""
    kind, names = "sequence" if is_ordered else "set", Names(name_lists(graph))
    if isinstance(given, Table):
        given = _table_rows(names, given, f"{noun}s")
    rows = as_list(given, f"{noun}s must be an iterable of vertex {kind}s", isinstance(given, Mapping))
    for index, row in enumerate(rows):
        if type(row) not in (list, tuple):
            rows[index] = row = as_list(
                row, f"{noun}s: {noun} {index} must be a {kind} of vertices", is_ordered
            )
        if is_ordered and len(row) < 2:
            raise ValueError(f"{noun}s: {noun} {index} has too few vertices: {row!r}")
    cells = list(chain.from_iterable(rows))
    if small_ints(cells) is not None or all(type(cell) is str and cell.strip() for cell in cells):
        return rows

    def is_padding(cell: Any) -> bool:
        is_minus_one = isinstance(cell, int | float | np.number) and cell == -1
        return (is_minus_one or is_blank(cell)) and names.exactly(cell) == UNKNOWN

    if is_ordered:  # a gap within a sequence is a fault, and its whole floats are ids before they are names
        return [[*map(plain, dropwhile(is_padding, reversed(row)))][::-1] for row in rows]
    return [[*filterfalse(is_padding, row)] for row in rows]


def _table_rows(names: Names, table: Table, argument: str) -> list[Any]:
    """Return the column that holds whole rows, or else the cells that are vertices."""
    holders = [one for one in table.columns if one.cells and isinstance(one.cells[0], _COLLECTIONS)]
    if len(table.columns) == 1 or len(holders) == 1:
        return (holders or table.columns)[0].cells
    columns = (vertex_cells(names, column, argument) for column in _vertex_columns(table, argument))
    # An empty cell turns the ints of its column into floats.
    return list(zip(*(map(plain, one) if float in map(type, one) else one for one in columns), strict=True))


def _vertex_columns(table: Table, argument: str) -> list[Column]:
    """Leave out a saved index, and columns whose titles say that they describe the row."""
    titled = [column for column in table.columns if not _ABOUT_THE_ROW.fullmatch(column.word)]
    if len(titled) < 2:
        return table.columns
    stems = [re.sub(r"^.$|[\d.]+", "", column.word) for column in titled]
    usual, count = Counter(stems).most_common(1)[0]
    odd = [column for column, stem in zip(titled, stems, strict=True) if stem != usual]
    if odd and count > 1:
        warn(f"{argument}: the column {odd[0].title!r} was read as vertices. If it holds none, drop it")
    return [one for place, one in enumerate(table.columns) if one in titled or (place and not one.word)]


def row_ids(graph: ig.Graph, rows: list[Any], noun: str, are_cells: bool) -> Ints:
    """Return the vertex ids of all rows, end to end. An error names its row."""
    mentioned = list(chain.from_iterable(rows))
    find = VertexFinder(graph, f"{noun}s", mentioned, are_cells)
    try:
        return find.ids(mentioned)
    except (TypeError, ValueError):
        for index, row in enumerate(rows):
            try:
                list(map(find, row))
            except (TypeError, ValueError) as error:
                raise type(error)(f"{error} (in {noun} {index})") from None
        raise
