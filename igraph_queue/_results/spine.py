"""What all results with a spine share: an order of the vertices, and a page for each edge."""

import zlib
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import starmap
from operator import setitem
from typing import Any, ClassVar

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._drawing.arcs import arc_scene
from igraph_queue._drawing.books import Book
from igraph_queue._drawing.chords import chord_scene
from igraph_queue._drawing.colors import colors_of
from igraph_queue._drawing.scene import Scene, Size
from igraph_queue._drawing.style import Style
from igraph_queue._graph.edges import edge_array, edge_ids, induced_edges
from igraph_queue._graph.readers.names import describe_edge, describe_vertex
from igraph_queue._graph.readers.orders import carried_over, read_order
from igraph_queue._model.bounds import LowerBound
from igraph_queue._results.pictures import CHECKED_LIMIT, Drawable, counted, refuse_as_coordinates
from igraph_queue._results.storage import ARRAY, ID_SET, PLAIN, Field, Stored, whole_numbers


class SpineLayout(Drawable, Stored):
    """A subclass says how many pages it has, when two edges of one clash, and how they are drawn."""

    _noun: ClassVar[str] = "page"
    _stored: ClassVar[dict[str, Field]] = {
        "graph": PLAIN,
        "_position": ARRAY,
        "_page": ARRAY._replace(key="membership"),
    }

    graph: ig.Graph

    def __len__(self) -> int:
        raise NotImplementedError

    def _check_pages(self, ends: Ints, position: Ints, page: Ints) -> None:
        """Raise ValueError if these are not the pages of a layout with these places."""
        raise NotImplementedError

    def _book(self, ends: Ints) -> Book:
        raise NotImplementedError

    def _place(self, graph: ig.Graph, position: Ints, page: Ints) -> None:
        vars(self).update(graph=graph, _position=position, _page=page)

    # The lists are made on demand. From then on they are the user's to change, and the arrays follow them.
    @property
    def _position(self) -> Ints:
        own = vars(self)
        return whole_numbers(self.position, "vertex", "position") if "position" in own else own["_position"]

    @property
    def _page(self) -> Ints:
        own = vars(self)
        return whole_numbers(self.membership, "edge", "membership") if "membership" in own else own["_page"]

    @cached_property
    def order(self) -> list[int]:
        """The vertex ids from left to right."""
        return inverse(vars(self)["_position"]).tolist()

    @cached_property
    def position(self) -> list[int]:
        """The place of each vertex on the spine, 0 to n - 1."""
        return self._position.tolist()

    @cached_property
    def membership(self) -> list[int]:
        """The page of each edge, from 0 up."""
        return self._page.tolist()

    def __bool__(self) -> bool:
        return True

    def __getitem__(self, page: int) -> list[int]:
        if not -len(self) <= page < len(self):
            raise IndexError(f"there is no {self._noun} {page}: the layout has {len(self)}")
        return np.flatnonzero(self._page == range(len(self))[page]).tolist()

    def __iter__(self) -> Iterator[list[int]]:
        refuse_as_coordinates(self)
        page = self._page
        stops = np.cumsum(np.bincount(page, minlength=len(self)))
        return (edges.tolist() for edges in np.split(np.argsort(page, kind="stable"), stops)[:-1])

    def verify(self) -> None:
        """Check the layout against the graph as it is now.

        Raises
        ------
        ValueError
            If it does not fit the graph any more. Where two edges of a page clash, it names them.
        """
        position, page = self._position, self._page
        self._check_sizes(position, page)
        check_places(self.graph, position)
        self._check_pages(edge_array(self.graph), position, page)
        if "order" in vars(self) and self.order != inverse(position).tolist():
            raise ValueError("the layout's order and position disagree")

    def _check_sizes(self, position: Ints, page: Ints) -> None:
        graph = self.graph
        if (graph.vcount(), graph.ecount()) != (len(position), len(page)):
            raise ValueError(
                f"the graph has changed: it has {graph.vcount()} vertices and {graph.ecount()} edges, "
                f"the layout {len(position)} and {len(page)}"
            )

    def _is_stale(self) -> bool:
        own = vars(self)
        sizes = len(own["_position"]), len(own["_page"])
        return sizes != (self.graph.vcount(), self.graph.ecount()) or super()._is_stale()

    def permuted(self) -> ig.Graph:
        """Return a copy of the graph in which vertex i is the one at place i. Edge ids stay.

        For a subclass whose constructor igraph cannot call, the copy is a plain `igraph.Graph`.
        """
        self._check_fit()
        permutation = self.position if _permutes_old_to_new() else self.order
        try:
            return self.graph.permute_vertices(permutation)
        except TypeError:  # igraph builds the copy with a private keyword, which the subclass must pass on
            return _plain_copy(self.graph).permute_vertices(permutation)

    def colors(self) -> list[str]:
        """Return the colour of each edge's page, for ``igraph.plot(graph, edge_color=...)``."""
        self._check_fit()
        return colors_of(self._page.tolist(), len(self))

    def _scene(self, size: Size | None, /, panels: bool = False, **style: Any) -> Scene:
        return self._arc_scene(size, panels, style, [])

    def _arc_scene(self, size: Size | None, panels: bool, style: dict[str, Any], bold: list[int]) -> Scene:
        ends = edge_array(self.graph)
        return arc_scene(self._book(ends), Style(self.graph, style), size, panels, bold)

    def _circular_scene(self, size: Size | None, /, panels: bool = False, **style: Any) -> Scene:
        return chord_scene(self._book(edge_array(self.graph)), Style(self.graph, style), size, panels)

    def _size(self) -> str:
        return f"{counted(len(self._position), 'vertex', 'vertices')} and {counted(len(self._page), 'edge')}"

    def _write_attributes(self, order_attr: str | None, color_attr: str | None) -> None:
        both = (self.graph.vs, order_attr, self._position), (self.graph.es, color_attr, self._page)
        writes = [(items, name, values.tolist()) for items, name, values in both if name is not None]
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

    def _format(self) -> int:
        # A release that does not know `directed` would take the bounds for those of all layouts.
        return 3 if self.directed else super()._format()

    @cached_property
    def _page_count(self) -> int:
        return int(vars(self)["_page"].max(initial=-1)) + 1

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

    def _bound_by(self, ends: Ints, bound: LowerBound) -> None:
        self._checksum = _checksum(ends)
        if bound.value > 1:
            self._obstruction = induced_edges(ends, len(self._position), bound.vertices)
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


def given_order(graph: ig.Graph, given: Any, argument: str) -> Ints:
    """Resolve `order` or `start`: vertices as the user names them, or a layout, whose order holds ids."""
    if isinstance(given, SpineLayout):
        return carried_over(graph, given.graph, given.order, argument)
    if isinstance(given, Drawable):
        raise TypeError(f"{argument}: a {type(given).__name__} has no spine; give a sequence of vertices")
    return read_order(graph, given, argument)


def given_pages(given: Any, ends: Ints, position: Ints) -> Ints | None:
    """Return the page that a layout has for each of these edges, or -1. What is no layout gives None.

    `position` holds the places of `given_order`. Edges are matched by the places of their ends, so their ids
    do not matter. The pages can be of any kind, and are not checked.
    """
    if not isinstance(given, SpineLayout):
        return None
    source, page = given.graph, given._page
    if source.vcount() != len(position) or source.ecount() < len(page):
        return None  # deleting has changed the ids, whereas new edges only come last
    theirs, ours = inverse(np.array(given.order, INT))[edge_array(source)[: len(page)]], position[ends]
    if np.array_equal(theirs, ours):
        return page
    return np.append(page, INT.type(-1))[edge_ids(theirs, ours)]


def checked_directed(graph: ig.Graph, directed: Any) -> bool:
    if not isinstance(directed, bool | np.bool_):
        raise TypeError(f"directed must be True or False, not {directed!r}")
    if directed and not graph.is_directed():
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


def _permutes_old_to_new() -> bool:
    """Tell how ``permute_vertices`` reads its argument: igraph 1.0 reversed it."""
    return bool(ig.Graph(3, [(0, 0)]).permute_vertices([1, 2, 0]).es[0].source == 1)
