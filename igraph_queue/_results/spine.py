"""What all results with a spine share: an order of the vertices, and a page for each edge."""

import zlib
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import starmap
from operator import setitem
from typing import Any, ClassVar, TypeVar

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, identity, inverse, zeros
from igraph_queue._drawing.arcs import arc_scene
from igraph_queue._drawing.books import Book
from igraph_queue._drawing.chords import chord_scene
from igraph_queue._drawing.colors import colors_of
from igraph_queue._drawing.scene import Scene, Size
from igraph_queue._drawing.style import Style
from igraph_queue._errors import check_flag
from igraph_queue._graph.edges import check_graph, edge_array, edge_ids, induced_edges
from igraph_queue._graph.readers.names import describe_edge, describe_vertex
from igraph_queue._graph.readers.orders import carried_over, read_order
from igraph_queue._graph.simple import sorted_by
from igraph_queue._model.arcs import sweep
from igraph_queue._model.bounds import LowerBound
from igraph_queue._results.pictures import CHECKED_LIMIT, Drawable, counted
from igraph_queue._results.storage import (
    ID_SET,
    LIST,
    PLAIN,
    Field,
    Stored,
    grouped,
    read_attribute,
    whole_numbers,
)

_Layout = TypeVar("_Layout", bound="BoundedLayout")


class SpineLayout(Drawable, Stored):
    """A subclass says how many pages it has, when two edges of one clash, and how they are drawn."""

    _noun: ClassVar[str] = "page"
    _stored: ClassVar[dict[str, Field]] = {"graph": PLAIN, "position": LIST, "membership": LIST}

    graph: ig.Graph
    position: list[int]
    """The place of each vertex on the spine, 0 to n - 1."""
    membership: list[int]
    """The page of each edge, from 0 up."""

    def __len__(self) -> int:
        raise NotImplementedError

    def _check_pages(self, ends: Ints, position: Ints, page: Ints) -> None:
        """Raise ValueError if these are not the pages of a layout with these places."""
        raise NotImplementedError

    def _book(self, ends: Ints) -> Book:
        raise NotImplementedError

    def _place(self, graph: ig.Graph, position: Ints, page: Ints) -> None:
        self.graph, self.position, self.membership = graph, position.tolist(), page.tolist()

    # The lists are the user's to change, so the arrays are read from them each time.
    @property
    def _position(self) -> Ints:
        return whole_numbers(self.position, "vertex", "position")

    @property
    def _page(self) -> Ints:
        return whole_numbers(self.membership, "edge", "membership")

    @cached_property
    def order(self) -> list[int]:
        """The vertex ids from left to right."""
        return sorted_by(self._position, identity(len(self.position))).tolist()

    def __bool__(self) -> bool:
        return True

    def __getitem__(self, page: int) -> list[int]:
        if not -len(self) <= page < len(self):
            raise IndexError(f"there is no {self._noun} {page}: the layout has {len(self)}")
        return np.flatnonzero(self._page == range(len(self))[page]).tolist()

    def __iter__(self) -> Iterator[list[int]]:
        return grouped(self._page, identity(len(self.membership)), len(self))

    def verify(self) -> None:
        """Check the layout against the graph as it is now.

        Raises
        ------
        ValueError
            If it does not fit the graph any more. Where two edges of a page clash, it names them.
        """
        graph, position, page = self.graph, self._position, self._page
        if self._is_resized():
            raise ValueError(
                f"the graph has changed: it has {graph.vcount()} vertices and {graph.ecount()} edges, "
                f"the layout {len(position)} and {len(page)}"
            )
        check_places(graph, position)
        self._check_pages(edge_array(graph), position, page)
        if self.order != inverse(position).tolist():
            raise ValueError("the layout's order and position disagree")

    def _is_resized(self) -> bool:
        return (self.graph.vcount(), self.graph.ecount()) != (len(self.position), len(self.membership))

    def _is_stale(self) -> bool:
        return self._is_resized() or super()._is_stale()

    def permuted(self) -> ig.Graph:
        """Return a copy of the graph in which vertex i is the one at place i. Edge ids stay.

        For a subclass whose constructor igraph cannot call, the copy is a plain `igraph.Graph`.
        """
        self._check_fit()
        permutation = self.order if ig.__version_info__ >= (1,) else self.position  # 1.0 reversed it
        try:
            return self.graph.permute_vertices(permutation)
        except TypeError:  # igraph builds the copy with a private keyword, which the subclass must pass on
            return _plain_copy(self.graph).permute_vertices(permutation)

    def colors(self) -> list[str]:
        """Return the colour of each edge's page, for ``igraph.plot(graph, edge_color=...)``."""
        self._check_fit()
        return colors_of(self.membership, len(self))

    def _scene(self, size: Size | None, /, panels: bool = False, **style: Any) -> Scene:
        return self._arc_scene(size, panels, style, [])

    def _arc_scene(self, size: Size | None, panels: bool, style: dict[str, Any], bold: list[int]) -> Scene:
        ends = edge_array(self.graph)
        return arc_scene(self._book(ends), Style(self.graph, style), size, panels, bold)

    def _circular_scene(self, size: Size | None, /, panels: bool = False, **style: Any) -> Scene:
        return chord_scene(self._book(edge_array(self.graph)), Style(self.graph, style), size, panels)

    def _size(self) -> str:
        return (
            f"{counted(len(self.position), 'vertex', 'vertices')} and {counted(len(self.membership), 'edge')}"
        )

    def _write_attributes(self, order_attr: str | None, color_attr: str | None) -> None:
        both = (self.graph.vs, order_attr, self.position), (self.graph.es, color_attr, self.membership)
        writes = [(items, name, values) for items, name, values in both if name is not None]
        # No Python code runs between the two, so Ctrl-C cannot part them.
        list(starmap(setitem, writes))


class BoundedLayout(SpineLayout):
    """A layout in as few pages of one kind as could be found, with what is proved about their number."""

    _verb: ClassVar[str]  # what two edges of one page must not do
    _clashing_pair: Callable[[Ints, Ints, Ints], tuple[int, int] | None]
    _stored: ClassVar[dict[str, Field]] = {
        **SpineLayout._stored,
        **dict.fromkeys(("method", "guarantee", "lower_bound", "directed"), PLAIN),
        "_obstruction": ID_SET,
    }

    method: str
    guarantee: int | None
    lower_bound: int
    directed: bool = False
    _obstruction: Ints
    _checksum: int | None = None  # of the edges that the bounds were proved for; pickles do not hold it

    def __init__(self) -> None:
        name = type(self).__name__
        raise TypeError(f"get a {name} from {self._noun}_layout() or {name}.from_attributes()")

    @classmethod
    def from_attributes(
        cls: type[_Layout],
        graph: ig.Graph,
        order_attr: str | None = None,
        color_attr: str | None = None,
        *,
        directed: bool = False,
    ) -> _Layout:
        """Restore the layout that a graph's attributes hold, also after GraphML, GML or pickle.

        The default names are ``"queue_order"`` and ``"queue_color"``, or ``"stack_order"`` and
        ``"stack_color"``. Attributes do not store `method` and `guarantee`: they come back as
        ``"attributes"`` and None. Nor do they store `directed`: give it again to have the directions checked.

        Raises
        ------
        ValueError
            If the attributes are missing, or no longer such a layout of the graph.
        """
        order_attr = f"{cls._noun}_order" if order_attr is None else order_attr
        color_attr = f"{cls._noun}_color" if color_attr is None else color_attr
        ends, position, page = read_spine(graph, order_attr, color_attr)
        layout = cls._restored(graph, ends, position, page)
        layout.directed = checked_directed(graph, directed)
        layout._check_pages(ends, position, page)
        return layout

    @staticmethod
    def _restored(graph: ig.Graph, ends: Ints, position: Ints, page: Ints, /) -> Any:
        raise NotImplementedError

    def _format(self) -> int:
        # A release that does not know `directed` would take the bounds for those of all layouts.
        return 3 if self.directed else super()._format()

    @cached_property
    def _page_count(self) -> int:
        return int(self._page.max(initial=-1)) + 1

    def __len__(self) -> int:
        return self._page_count

    @property
    def is_optimal(self) -> bool:
        """Whether it is proved that no layout of this graph has fewer pages; if `directed`, no such one."""
        return len(self) == self.lower_bound

    @property
    def obstruction(self) -> list[int]:
        """The edge ids of a subgraph that alone needs `lower_bound` pages."""
        return self._obstruction.tolist()

    def schedule(self) -> Iterator[tuple[int, list[int], list[int]]]:
        """Yield ``(vertex, leaving, entering)`` for each vertex from left to right. Loops are left out.

        Pop the edge ids `leaving` and then push `entering`, each on its own page and in this order. Every
        pop then gives the right edge.

        Raises
        ------
        ValueError
            If the layout no longer fits its graph.
        """
        left, right, entering = self._checked_sweep()
        leaving = entering[::-1].copy()
        if self._noun == "queue":
            leaving = entering = sorted_by(left, leaving)  # the shortest edge first
        count = len(self.order)
        return zip(self.order, grouped(right, leaving, count), grouped(left, entering, count), strict=True)

    @property
    def depths(self) -> list[int]:
        """For each page, the most edges that it holds at once while the `schedule` runs."""
        left, right, edges = self._checked_sweep()
        page = np.tile(self._page[edges], 2)
        steps = sorted_by(page, sorted_by(np.append(right[edges], left[edges]), identity(len(page))))
        depths = zeros(len(self))
        np.maximum.at(depths, page[steps], np.cumsum(np.where(steps < len(edges), -1, 1), dtype=INT))
        return depths.tolist()

    def _checked_sweep(self) -> tuple[Ints, Ints, Ints]:
        self._check_fit()
        return sweep(edge_array(self.graph), self._position)

    def _proved(self, ends: Ints, method: str, guarantee: int | None, bound: LowerBound) -> None:
        self.method, self.guarantee, self._checksum = method, guarantee, _checksum(ends)
        if bound.value > 1:
            self._obstruction = induced_edges(ends, len(self.position), bound.vertices)
        else:
            # Any edge needs a page. A loop is named only where there is nothing else.
            self._obstruction = np.argsort(ends[:, 0] == ends[:, 1], kind="stable")[:1].astype(INT)
        self.lower_bound = bound.value if bound.value > 1 else len(self._obstruction)

    def _check_pages(self, ends: Ints, position: Ints, page: Ints) -> None:
        if self.directed:
            check_forward(self.graph, ends, position)
        sizes = np.bincount(np.minimum(page, len(page)))
        if not sizes.all():
            raise ValueError(
                f"{self._noun} {sizes.argmin()} is empty: were edges deleted after the layout was made?"
            )
        if (pair := self._clashing_pair(ends, position, page)) is not None:
            one, other = (describe_edge(self.graph, edge) for edge in pair)
            raise ValueError(f"{one} {self._verb} {other}, and both are in {self._noun} {page[pair[0]]}")

    def _is_stale(self) -> bool:
        """A layout can still fit after its edges have changed, but its bounds are those of the old edges."""
        if self._checksum is not None and self.graph.ecount() <= CHECKED_LIMIT:
            return self._checksum != _checksum(edge_array(self.graph)) or super()._is_stale()
        return super()._is_stale()

    def _facts(self) -> list[str]:
        facts = [f"method {self.method}", "optimal" if self.is_optimal else f"lower bound {self.lower_bound}"]
        return facts if self.guarantee is None else [*facts, f"guarantee {self.guarantee}"]

    def summary(self) -> str:
        """Return one line on the layout and its bounds."""
        pages = counted(len(self), self._noun)
        kind = f"Directed {self._noun}" if self.directed else self._noun.title()
        return f"{kind} layout of {self._size()} in {pages} ({', '.join(self._facts())})"


def read_spine(graph: ig.Graph, order_attr: str, color_attr: str) -> tuple[Ints, Ints, Ints]:
    """Return the graph's edges, and the places and the pages that its attributes hold."""
    check_graph(graph)
    position, page = read_attribute(graph.vs, order_attr), read_attribute(graph.es, color_attr)
    check_places(graph, position)
    return edge_array(graph), position, page


def given_order(graph: ig.Graph, given: Any, argument: str, is_whole: bool = True) -> Ints:
    """Resolve `order` or `start`: vertices as the user names them, or a layout, whose order holds ids."""
    if isinstance(given, SpineLayout):
        return carried_over(graph, given.graph, given.order, argument, is_whole)
    if isinstance(given, Drawable):
        raise TypeError(f"{argument}: a {type(given).__name__} has no spine; give a sequence of vertices")
    return read_order(graph, given, argument, is_whole)


def given_pages(given: Any, ends: Ints, position: Ints) -> Ints | None:
    """Return the page that a layout has for each of these edges, or -1. What is no layout gives None.

    `position` holds the places of `given_order`. Edges are matched by the places of their ends, so their ids
    do not matter. The pages can be of any kind, and are not checked.
    """
    if not isinstance(given, SpineLayout):
        return None
    source, page = given.graph, given._page
    theirs = edge_array(source)[: len(page)]
    if len(theirs) == len(page) and np.array_equal(theirs, ends[: len(page)]):  # new edges come last
        return np.append(page, np.full(len(ends) - len(page), -1, INT))
    if len(theirs) < len(page) or not source.vcount() == len(given.order) == len(position):
        return None
    theirs, ours = inverse(np.array(given.order, INT))[theirs], position[ends]
    return np.append(page, INT.type(-1))[edge_ids(theirs, ours)]


def checked_directed(graph: ig.Graph, directed: Any) -> bool:
    if check_flag("directed", directed) and not graph.is_directed():
        raise ValueError(
            "directed=True needs a directed graph, and this one is undirected. Build it with directed=True, "
            'or use graph.as_directed("acyclic"), in which each edge points to its higher id'
        )
    return bool(directed)


def check_forward(graph: ig.Graph, ends: Ints, position: Ints, context: str = "") -> None:
    if not graph.is_directed():
        raise ValueError("the layout is directed, but the graph no longer is")
    if len(backward := np.flatnonzero(position[ends[:, 0]] > position[ends[:, 1]])):
        tail, head = position[ends[backward[0]]]
        raise ValueError(
            f"{context}{describe_edge(graph, backward[0])} points left, from place {tail} to place {head}, "
            "but in a directed layout every edge points right"
        )


def check_places(graph: ig.Graph, position: Ints) -> None:
    if position.max(initial=-1) >= len(position):
        vertex = int(position.argmax())
        raise ValueError(
            f"{describe_vertex(graph, vertex)} has place {position[vertex]}, but there are only "
            f"{len(position)} vertices: were some deleted after the layout was made?"
        )
    crowded = np.flatnonzero(np.bincount(position) > 1)
    if len(crowded):
        one, other = (describe_vertex(graph, v) for v in np.flatnonzero(position == crowded[0])[:2])
        raise ValueError(f"{one} and {other} both have place {crowded[0]}")


def _checksum(ends: Ints) -> int:
    return zlib.crc32(np.ascontiguousarray(ends, INT).ravel().data)


def _plain_copy(graph: ig.Graph) -> ig.Graph:
    attributes = ({name: part[name] for name in part.attributes()} for part in (graph, graph.vs, graph.es))
    return ig.Graph(graph.vcount(), graph.get_edgelist(), graph.is_directed(), *attributes)
