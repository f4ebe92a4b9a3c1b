"""The result of `book_drawing`."""

from collections.abc import Hashable
from functools import cached_property
from typing import ClassVar

import igraph as ig
import numpy as np

from igraph_queue._arrays import Ints, inverse, zeros
from igraph_queue._crossings.groups import intruder
from igraph_queue._crossings.weights import in_short, weights_of
from igraph_queue._drawing.books import Book
from igraph_queue._drawing.colors import colors_of
from igraph_queue._graph.readers.groups import numbered
from igraph_queue._graph.readers.names import describe_edge, describe_vertex
from igraph_queue._results.pictures import counted
from igraph_queue._results.spine import SpineLayout, check_forward, read_spine
from igraph_queue._results.storage import PLAIN, Field
from igraph_queue._stacks.crossings import crossings_per_edge

MOST_PAGES = 1_000_000


class BookDrawing(SpineLayout):
    """A vertex order and a page for each edge, where edges of one page may cross.

    Get one from `book_drawing` or `from_attributes`. ``len(drawing)`` is the number of pages that was asked
    for, ``drawing[i]`` lists the edge ids of page i, and iteration gives these lists in turn.

    Attributes
    ----------
    graph : igraph.Graph
        The graph itself, not a copy.
    crossing_count : int
        The pairs of edges that share a page and whose four ends alternate on the spine.
    lower_bound : int or float
        No drawing of this graph on so many pages has fewer `weighted_crossings`; if `directed`, no such one.
    order_lower_bound : int, float or None
        With ``order``, no assignment of pages to this order has fewer.
    groups : list or None
        With ``groups``, the label of each vertex's group.
    directed : bool
        Whether it was made with ``directed=True``, so that every edge points right.
    weights : list or None
        With ``weights``, that of each edge.
    """

    _stored: ClassVar[dict[str, Field]] = {
        **SpineLayout._stored,
        **dict.fromkeys(("_page_count", "crossing_count", "lower_bound", "order_lower_bound"), PLAIN),
        **dict.fromkeys(("groups", "directed", "weights", "weighted_crossings"), PLAIN),
    }

    _page_count: int
    crossing_count: int
    lower_bound: float
    order_lower_bound: float | None = None
    groups: list[Hashable] | None = None
    directed: bool = False
    weights: list[float] | None = None

    def __init__(self) -> None:
        raise TypeError("get a BookDrawing from book_drawing() or BookDrawing.from_attributes()")

    @classmethod
    def from_attributes(
        cls, graph: ig.Graph, order_attr: str = "book_order", color_attr: str = "book_color"
    ) -> "BookDrawing":
        """Restore the drawing that a graph's attributes hold, also after GraphML, GML or pickle.

        The crossings are counted anew. The last page is the last that has an edge, and `lower_bound` is 0.
        The attributes hold no groups or weights, and do not tell whether the drawing was `directed`.

        Raises
        ------
        ValueError
            If the attributes are missing, or are not places and pages.
        """
        ends, position, page = read_spine(graph, order_attr, color_attr)
        _check_page_numbers(graph, page, MOST_PAGES)
        count = crossing_count(ends, position, page)
        return drawing_of(graph, position, page, int(page.max(initial=0)) + 1, count, 0)

    def __len__(self) -> int:
        return self._page_count

    def _format(self) -> int:
        # A release that knows neither would take the bounds for those of all drawings and plain counts.
        return 4 if self.directed or self.weights is not None else super()._format()

    @cached_property
    def weighted_crossings(self) -> float:
        """The sum, over the crossings, of the product of the two `weights`. Without any, `crossing_count`."""
        return self.crossing_count

    @property
    def is_optimal(self) -> bool:
        """Whether `weighted_crossings` meets `lower_bound`."""
        return self.weighted_crossings == self.lower_bound

    def _check_pages(self, ends: Ints, position: Ints, page: Ints) -> None:
        _check_page_numbers(self.graph, page, len(self))
        if (count := crossing_count(ends, position, page)) != self.crossing_count:
            raise ValueError(f"the drawing has {counted(count, 'crossing')}, not {self.crossing_count}")
        if self.directed:
            check_forward(self.graph, ends, position)
        if self.weights is not None:
            weights = weights_of(self.weights, len(ends))
            if (
                total := weights.value(int(weights.crossings(ends, position, page).sum()) // 2)
            ) != self.weighted_crossings:
                raise ValueError(f"the drawing's crossings weigh {total}, not {self.weighted_crossings}")
        if self.groups is not None:
            if len(self.groups) != len(position):
                raise ValueError(f"groups has {len(self.groups)} labels for {len(position)} vertices")
            check_together(self.graph, inverse(position), self.groups, "the order")

    def colors(self) -> list[str]:
        """Return the colour of each edge's page, for ``igraph.plot(graph, edge_color=...)``."""
        self._check_fit()
        return colors_of(self._page.tolist(), self._pages_shown())

    def _pages_shown(self) -> int:
        """Pictures leave out the empty pages at the end."""
        return int(self._page.max(initial=-1)) + 1

    def _book(self, ends: Ints) -> Book:
        book = Book(
            ends, self._position, self._page, 0, 0, ["page"] * self._pages_shown(), groups=self.groups
        )
        if len(self) != 2:
            return book
        return book._replace(is_below=np.column_stack([book.page == 1] * 2), turn=np.zeros(len(ends)))

    def summary(self) -> str:
        """Return one line on the drawing and its bounds."""
        facts = "optimal" if self.is_optimal else f"lower bound {in_short(self.lower_bound)}"
        if (bound := self.order_lower_bound) is not None and not self.is_optimal:
            is_fewest = bound == self.weighted_crossings
            facts += (
                ", the fewest for this order" if is_fewest else f", this order has {in_short(bound)} or more"
            )
        pages, crossings = counted(len(self), "page"), counted(self.crossing_count, "crossing")
        groups = "" if self.groups is None else f" in {counted(len(set(self.groups)), 'group')}"
        weight = "" if self.weights is None else f" of weight {in_short(self.weighted_crossings)}"
        kind = "Directed book" if self.directed else "Book"
        return f"{kind} drawing of {self._size()}{groups} on {pages} with {crossings}{weight} ({facts})"


def check_together(graph: ig.Graph, order: Ints, labels: list[Hashable], subject: str) -> None:
    if (vertices := intruder(order, numbered(labels))) is not None:
        left, other, right = (describe_vertex(graph, vertex) for vertex in vertices)
        raise ValueError(
            f"{subject} splits the group {labels[vertices[0]]!r}: {other} stands between {left} and {right}"
        )


def _check_page_numbers(graph: ig.Graph, page: Ints, pages: int) -> None:
    if page.max(initial=0) >= pages:
        edge = describe_edge(graph, int(page.argmax()))
        raise ValueError(f"{edge} is on page {page.max()}, but the last page is {pages - 1}")


def crossing_count(ends: Ints, position: Ints, page: Ints) -> int:
    return int(crossings_per_edge(ends, position, page, zeros(len(ends)) + 1).sum(dtype=np.int64)) // 2


def drawing_of(
    graph: ig.Graph, position: Ints, page: Ints, pages: int, count: int, lower_bound: float
) -> BookDrawing:
    """Wrap each vertex's place and each edge's page, unchecked."""
    drawing = object.__new__(BookDrawing)
    drawing._place(graph, position, page)
    drawing._page_count, drawing.crossing_count, drawing.lower_bound = pages, count, lower_bound
    return drawing
