"""Rows of vertices, as `faces` and `bags` take them: in lists, in a padded array or in a table."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import chain, dropwhile, filterfalse
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, identity
from igraph_queue._graph.edges import small_ints
from igraph_queue._graph.readers.names import UNKNOWN, Names, as_number, is_blank, name_lists, plain
from igraph_queue._graph.readers.tables import Column, Table
from igraph_queue._graph.readers.vertices import Vertices, as_list

_COLLECTIONS = (list, set, frozenset, np.ndarray)  # a tuple can be the name of a vertex
_ABOUT_THE_ROW = re.compile(r"(bag|face)?[ _]?(id|index|size|width|length|count|parent)?")


def listed_rows(graph: ig.Graph, given: Any, noun: str, is_ordered: bool) -> list[Any]:
    """Return the rows without their padding. Each is a `noun`."""
    kind, names = "sequence" if is_ordered else "set", Names(name_lists(graph))
    if isinstance(given, Table):
        given = _table_rows(given.filled(), f"{noun}s")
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
        return (as_number(cell) == -1 or is_blank(cell)) and names.exactly(cell) == UNKNOWN

    if is_ordered:  # a gap within a sequence is a fault
        return [[*map(plain, dropwhile(is_padding, reversed(row)))][::-1] for row in rows]
    return [[*filterfalse(is_padding, row)] for row in rows]


def _table_rows(table: Table, argument: str) -> list[Any]:
    """Return the column that holds whole rows, or else the cells that are vertices."""
    holders = [one for one in table.columns if one.cells and isinstance(one.cells[0], _COLLECTIONS)]
    if len(table.columns) == 1 or len(holders) == 1:
        return (holders or table.columns)[0].cells
    return [*zip(*(column.cells for column in _vertex_columns(table, argument)), strict=True)]


def _vertex_columns(table: Table, argument: str) -> list[Column]:
    """Leave out a saved index, and columns whose titles say that they describe the row."""
    titled = [column for column in table.columns if not _ABOUT_THE_ROW.fullmatch(column.word)]
    if len(titled) < 2:
        return table.columns
    stems = [re.sub(r"^.$|[\d.]+", "", column.word) for column in titled]
    usual, count = Counter(stems).most_common(1)[0]
    odd = [column for column, stem in zip(titled, stems, strict=True) if stem != usual]
    if odd and count > 1:
        raise ValueError(
            f"{argument}: the column {odd[0].title!r} is titled unlike the others. If it holds no vertices, "
            "drop it, and else give table.to_numpy()"
        )
    return [one for place, one in enumerate(table.columns) if one in titled or (place and not one.word)]


def row_ids(graph: ig.Graph, rows: list[Any], noun: str, are_cells: bool) -> Ints:
    """Return the vertex ids of all rows, end to end. An error names its row."""
    owners = np.repeat(identity(len(rows)), np.fromiter(map(len, rows), INT, len(rows)))
    return Vertices(graph, f"{noun}s").array(
        [*chain.from_iterable(rows)], are_cells, lambda cell: f"{noun} {owners[cell]}"
    )
