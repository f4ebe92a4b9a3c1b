"""The result of `grid_drawing_3d`."""

import math
from numbers import Real
from typing import Any, ClassVar

import igraph as ig
import numpy as np

from igraph_queue._drawing.scene import Scene, Size
from igraph_queue._drawing.space import space_scene
from igraph_queue._drawing.style import Style
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.names import describe_vertex
from igraph_queue._results.pictures import Drawable, counted
from igraph_queue._results.storage import PLAIN, Field, Stored
from igraph_queue._tracks.clashes import first_clash


class GridDrawing(Drawable, Stored, ig.Layout):
    """An `igraph.Layout` of integer points in space, whose straight edges meet only at common ends.

    Get one from `grid_drawing_3d`.

    Attributes
    ----------
    graph : igraph.Graph
        The graph itself, not a copy.
    guarantee : int
        The largest volume that a theorem allows for the track layout behind the drawing.
    """

    _stored: ClassVar[dict[str, Field]] = dict.fromkeys(("graph", "coords", "guarantee"), PLAIN)

    graph: ig.Graph
    guarantee: int

    def __init__(self) -> None:
        raise TypeError("get a GridDrawing from grid_drawing_3d()")

    @property
    def box(self) -> tuple[int, ...]:
        """The number of grid points along each side of the bounding box."""
        return tuple(max(axis) - min(axis) + 1 for axis in zip(*self.coords, strict=True)) or (0, 0, 0)

    @property
    def volume(self) -> int:
        """The number of grid points in the bounding box."""
        return math.prod(self.box)

    def verify(self) -> None:
        """Check the points as they are now against the graph as it is now, in exact integer arithmetic.

        Raises
        ------
        ValueError
            If a point is off the grid, two vertices coincide, or an edge meets another edge or a vertex.
        """
        if len(self) != self.graph.vcount():
            raise ValueError(
                f"the graph has changed: it has {self.graph.vcount()} vertices, the drawing {len(self)}"
            )
        points = []
        for vertex, point in enumerate(self.coords):
            if not _is_on_grid(point):
                raise ValueError(
                    f"{describe_vertex(self.graph, vertex)} is at {tuple(point)}, which is no grid point"
                )
            points.append([int(x) for x in point])
        clash = first_clash(np.array(points, object).reshape(-1, 3), edge_array(self.graph), self.graph)
        if clash is not None:
            raise ValueError(clash)

    def _check_fit(self) -> None:
        # Once the user has scaled or rotated the points off the grid, they are a layout like any other.
        if len(self) != self.graph.vcount() or all(map(_is_on_grid, self.coords)):
            super()._check_fit()

    def _scene(self, size: Size | None, /, **style: Any) -> Scene:
        points = np.array(self.coords, float).reshape(-1, 3)
        return space_scene(edge_array(self.graph), points, Style(self.graph, style), size)

    def summary(self) -> str:
        """Return one line on the drawing and its bound."""
        return (
            f"Grid drawing of {counted(len(self), 'vertex', 'vertices')} in a "
            f"{' x '.join(map(str, self.box))} box (volume {self.volume}, guarantee {self.guarantee})"
        )

    def __copy__(self) -> "GridDrawing":
        return drawing_of_points(self.graph, self.coords, self.guarantee)

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        ig.Layout.__init__(self, self.__dict__.pop("coords"), 3)


def _is_on_grid(point: list[Any]) -> bool:
    return all(type(x) is int or (isinstance(x, Real) and x % 1 == 0) for x in point)


def drawing_of_points(graph: ig.Graph, points: list[list[int]], guarantee: int) -> GridDrawing:
    drawing = object.__new__(GridDrawing)
    ig.Layout.__init__(drawing, points, 3)
    drawing.graph, drawing.guarantee = graph, guarantee
    return drawing
