"""The argument `coords`: a point for each vertex."""

from collections.abc import Mapping
from numbers import Real
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._graph.readers.keyed import columns_by_id
from igraph_queue._graph.readers.names import as_number, describe_vertex, is_missing, no_number
from igraph_queue._graph.readers.tables import Table, reading
from igraph_queue._graph.readers.vertices import Vertices

_GEOGRAPHIC = [(east, north) for east in ("lon", "long", "lng", "longitude") for north in ("lat", "latitude")]


def read_coords(graph: ig.Graph, coords: Any) -> np.ndarray:
    """Return one finite (x, y) per vertex, from a layout, an array, a mapping, a table or attribute names."""
    vertices = Vertices(graph, "coords")
    with reading(coords.coords if isinstance(coords, ig.Layout) else coords, vertices) as data:
        are_attributes = isinstance(data, list | tuple) and {*map(type, data)} == {str}
        if are_attributes or isinstance(data, Table | Mapping | str):
            parts = data if are_attributes else [data]
            axes = [
                axis for part in parts for axis in columns_by_id(vertices, part, [("x", "y"), *_GEOGRAPHIC])
            ]
            data = axes[0] if len(axes) == 1 else [*zip(*axes, strict=True)]
            _check_cells(graph, data)
        return _points(graph, data)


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
        if is_missing(point) or (type(point) is tuple and all(cell is None for cell in point)):
            raise ValueError(f"coords: {describe_vertex(graph, vertex)} has no point") from None
        if isinstance(point, Real):
            raise ValueError(
                f"coords: {describe_vertex(graph, vertex)} has one number, {point}, and needs x and y"
            )
        for cell in point if isinstance(point, list | tuple | np.ndarray) else ():
            if isinstance(cell, str) and as_number(cell) is None:
                name = describe_vertex(graph, vertex)
                raise ValueError(f"coords: {name} has {str(cell)!r}, which {no_number(cell)}") from None
