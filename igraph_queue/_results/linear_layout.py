"""The result of `linear_layout`."""

from functools import cached_property
from typing import ClassVar

import igraph as ig
import numpy as np

from igraph_queue._arrays import Flags, Ints, zeros
from igraph_queue._drawing.arcs import Book
from igraph_queue._graph.readers.names import describe_edge
from igraph_queue._model.checks import find_clash, find_misuse, turning_points
from igraph_queue._model.pages import BIARC, DOWN, QUEUE, STACK, PageCounts, Placement
from igraph_queue._results.pictures import counted
from igraph_queue._results.spine import SpineLayout
from igraph_queue._results.storage import ARRAY, PLAIN, Field, pack, unpack, whole_numbers

_WAYS = Field(lambda way: pack(way @ (2, 1)), lambda packed: (unpack(packed)[:, None] & (2, 1)) > 0)


class LinearLayout(SpineLayout):
    """A vertex order, a page for each edge, and the way in which the edge uses its page.

    Get one from `linear_layout`, `linear_layouts` or `fewest_pages`. ``len(layout)`` is the number of pages,
    ``layout[i]`` lists the edge ids of page i, and iteration gives these lists in turn. Stacks are numbered
    first, then queues, deques, riques and biarc pages. A page can be empty.

    Attributes
    ----------
    graph : igraph.Graph
        The graph itself, not a copy.
    stacks, queues, deques, riques, biarcs : int
        The numbers of pages that were asked for, or that `fewest_pages` chose.
    lower_bound : int or None
        From `fewest_pages`: no layout that it was allowed to give has fewer pages. Otherwise None.
    """

    _stored: ClassVar[dict[str, Field]] = {
        **SpineLayout._stored,
        **dict.fromkeys((*PageCounts._fields, "lower_bound", "_is_order_fixed"), PLAIN),
        "_way": _WAYS,
        "_gap": ARRAY,
    }

    stacks: int
    queues: int
    # Pickles of format 1 have none of these.
    deques: int = 0
    riques: int = 0
    biarcs: int = 0
    lower_bound: int | None = None
    _is_order_fixed: bool = False  # then the bound speaks of this order only

    def __init__(self) -> None:
        raise TypeError("get a LinearLayout from linear_layout()")

    def __len__(self) -> int:
        return self._pages.total

    @property
    def is_optimal(self) -> bool:
        """Whether `fewest_pages` has proved that fewer pages will not do."""
        return len(self) == self.lower_bound

    @property
    def kinds(self) -> list[str]:
        """The kind of each page: "stack", "queue", "deque", "rique" or "biarc"."""
        return [kind.name for kind in self._pages.kinds()]

    @cached_property
    def ways(self) -> list[tuple[str, str]]:
        """How each edge uses its page, at its left end and at its right end.

        On a biarc page each is "above" or "below" the spine. On all others the edge enters at the "head" or
        the "tail", and leaves at one of them.
        """
        kinds, page = self._pages.kinds(), self._page
        way = np.where(self._pages.are(page, QUEUE)[:, None], DOWN, self._way)
        rows = zip(page.tolist(), way.tolist(), strict=True)
        return [(kinds[own].sides[left], kinds[own].sides[right]) for own, (left, right) in rows]

    @cached_property
    def crossings(self) -> list[int | None]:
        """For each edge that crosses the spine, the p for which it does so between the places p and p + 1."""
        crosses = self._pages.are(self._page, BIARC) & (self._way[:, 0] != self._way[:, 1])
        return [gap if does else None for gap, does in zip(self._gap.tolist(), crosses.tolist(), strict=True)]

    @property
    def _pages(self) -> PageCounts:
        return PageCounts(*(getattr(self, name) for name in PageCounts._fields))

    # These lists are slow to make. Once they are made, they are the user's to change, and the arrays follow.
    @property
    def _way(self) -> Flags:
        if "ways" not in vars(self):
            return vars(self).get("_way", np.zeros((len(self.membership), 2), bool))
        side_of = {name: side for kind in (STACK, BIARC) for side, name in enumerate(kind.sides)}
        for edge, way in enumerate(self.ways):
            if len(way) != 2 or not set(way) <= side_of.keys():
                raise ValueError(f"edge {edge} has the way {way!r}, not two of {list(side_of)}")
        return np.array([side_of[name] for way in self.ways for name in way], bool).reshape(-1, 2)

    @property
    def _gap(self) -> Ints:
        if "crossings" not in vars(self):
            return vars(self).get("_gap", zeros(len(self.membership)))
        return whole_numbers([gap or 0 for gap in self.crossings], "edge", "crossings")

    def _check_pages(self, ends: Ints, position: Ints, page: Ints) -> None:
        if page.max(initial=-1) >= len(self):
            raise ValueError(f"edge {page.argmax()} is on page {page.max()}, but there are only {len(self)}")
        placement = Placement(position, page, self._way, self._gap)
        if not len(placement.way) == len(placement.gap) == len(page):
            raise ValueError("the layout's ways and crossings must have one entry per edge")
        if (misuse := find_misuse(ends, self._pages, placement)) is not None:
            raise ValueError(f"{describe_edge(self.graph, misuse[0])} {misuse[1]}")
        if (clash := find_clash(ends, self._pages, placement)) is not None:
            one, other = (describe_edge(self.graph, edge) for edge in (clash.one, clash.other))
            raise ValueError(
                f"{one} {clash.verb} {other}, and both are on page {page[clash.one]}, a {clash.kind.noun}"
            )

    def _book(self, ends: Ints) -> Book:
        pages, page = self._pages, self._page
        book = Book(ends, self._position, page, pages.stacks, pages.queues)
        way = self._way & ~pages.are(page, STACK, QUEUE)[:, None]
        way = np.where(ends[:, :1] == ends[:, 1:], way[:, :1], way)  # a loop keeps to one side
        placement = Placement(book.position, page, way, self._gap)
        return book._replace(
            others=self.kinds[pages.stacks + pages.queues :],
            is_below=placement.way,
            turn=turning_points(ends, placement, pages.are(page, BIARC)),
        )

    def summary(self) -> str:
        """Return one line on the layout."""
        *first, last = [counted(count, kind.noun) for kind, count in self._pages.counts()] or ["0 pages"]
        line = f"Linear layout of {self._size()} in {' and '.join(filter(None, (', '.join(first), last)))}"
        if self.lower_bound is None:
            return line
        fact = "optimal" if self.is_optimal else f"lower bound {self.lower_bound}"
        return f"{line} ({fact}{' for this order' if self._is_order_fixed else ''})"


def verified_layout(graph: ig.Graph, pages: PageCounts, placement: Placement) -> LinearLayout:
    layout = object.__new__(LinearLayout)
    layout._place(graph, placement.position, placement.page)
    vars(layout).update(pages._asdict(), _way=placement.way, _gap=placement.gap)
    layout.verify()
    return layout
