"""The argument `coords`: a point for each vertex."""

from collections.abc import Mapping
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, inverse
from igraph_queue._errors import warn
from igraph_queue._graph.readers.keyed import line_up
from igraph_queue._graph.readers.keys import Trust, Vertices
from igraph_queue._graph.readers.names import as_number, describe_vertex, is_missing
from igraph_queue._graph.readers.tables import (
    Column,
    Table,
    as_table,
    explained,
    is_blank,
    listed_titles,
    no_number,
)
from igraph_queue._graph.readers.vertices import each_once

_GEOGRAPHIC = [(east, north) for east in ("lon", "long", "lng", "longitude") for north in ("lat", "latitude")]


def read_coords(graph: ig.Graph, coords: Any) -> np.ndarray:
    """Return one finite (x, y) per vertex, from a layout, an array, a mapping, a table or attribute names."""
    table = as_table(coords)
    with explained(table, "coords", graph):
        if table or isinstance(coords, Mapping):
            coords = _by_vertex(graph, table or coords)
        elif isinstance(coords, ig.Layout):
            coords = coords.coords
        elif isinstance(coords, str):
            coords = _attribute(graph, coords)
        elif isinstance(coords, list | tuple) and coords and all(isinstance(name, str) for name in coords):
            coords = list(zip(*(_attribute(graph, name) for name in coords), strict=True))
        elif hasattr(coords, "to_list"):  # a Series of polars
            coords = coords.to_list()
        return _points(graph, coords)


def _attribute(graph: ig.Graph, name: str) -> list[Any]:
    if name not in graph.vertex_attributes():
        raise ValueError(f"coords: the graph has no vertex attribute {name!r}")
    return graph.vs[name]


def _by_vertex(graph: ig.Graph, given: Table | Mapping[Any, Any]) -> list[Any]:
    axes = _plain_axes(given) if isinstance(given, Table) else []
    columns, ids = line_up(Vertices(graph), given, "coords", axes)
    if ids is None and isinstance(given, Table) and len(given.columns) == 2:
        _warn_of_names(graph, given)
    if len(columns) == 1:
        points = columns[0].cells
    else:
        x, y = ([np.nan if is_blank(cell) else cell for cell in axis.cells] for axis in _axes_among(columns))
        points = list(zip(x, y, strict=True))
    if ids is None:
        return points
    return [points[row] for row in inverse(each_once(graph, np.array(ids, INT), "coords")).tolist()]


def _warn_of_names(graph: ig.Graph, table: Table) -> None:
    """Two columns of numbers are the points, unless one holds the names and the other axis is missing."""
    keys, _ = Vertices(graph).keys_of(Table(table.columns))
    for key in keys:
        if key.trust == Trust.SURE:
            warn(f"coords: {key.source} holds the names of the vertices, but was read as a coordinate")


def _plain_axes(table: Table) -> list[Column]:
    """Return the columns that hold the points, if that is clear before the key is known."""
    are_all_axes = len(table.columns) == 1 or (
        len(table.columns) == 2 and all(map(_is_numeric, table.columns))
    )
    return table.titled([("x", "y")]) or (table.columns if are_all_axes else table.titled(_GEOGRAPHIC))


def _axes_among(columns: list[Column]) -> list[Column]:
    axes = columns if len(columns) == 2 else [*filter(_is_numeric, columns)]
    if len(axes) != 2:
        raise ValueError(
            f"coords: cannot tell which two of the columns {listed_titles(columns)} hold the points. "
            "Call them x and y"
        )
    return axes


def _is_numeric(column: Column) -> bool:
    return any(as_number(cell) is not None for cell in column.cells)


def _points(graph: ig.Graph, coords: Any) -> np.ndarray:
    is_masked = any(map(np.ma.isMaskedArray, coords if isinstance(coords, list | tuple) else [coords]))
    try:
        array = np.ma.asarray(coords) if is_masked else np.asarray(coords)
        points = np.ma.filled(
            array.astype(float, casting="unsafe" if np.isrealobj(array) else "safe"), np.nan
        )
    except (TypeError, ValueError, OverflowError) as error:
        _check_cells(graph, coords)
        raise ValueError(f"coords must be one pair of numbers per vertex: {error}") from None
    if points.shape == (0,):
        points = points.reshape(0, 2)
    if points.shape != (graph.vcount(), 2):
        raise ValueError(f"coords has shape {points.shape}; this graph needs ({graph.vcount()}, 2)")
    finite = np.isfinite(points).all(axis=1)
    if not finite.all():
        vertex = int(finite.argmin())
        raise ValueError(f"coords: {describe_vertex(graph, vertex)} is at {tuple(points[vertex].tolist())}")
    return points


def _check_cells(graph: ig.Graph, coords: Any) -> None:
    """Name the first vertex that has no point, or text in place of a number."""
    is_listed = isinstance(coords, list | tuple) or (isinstance(coords, np.ndarray) and coords.ndim > 0)
    for vertex, point in enumerate(coords if is_listed and len(coords) == graph.vcount() else ()):
        if is_missing(point):
            raise ValueError(f"coords: {describe_vertex(graph, vertex)} has no point") from None
        for cell in point if isinstance(point, list | tuple | np.ndarray) else ():
            if isinstance(cell, str) and as_number(cell) is None:
                name = describe_vertex(graph, vertex)
                raise ValueError(f"coords: {name} has {str(cell)!r}, which {no_number(cell)}") from None
