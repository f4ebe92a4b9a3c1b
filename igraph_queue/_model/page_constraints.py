"""The constraints on the pages of the edges."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, distinct
from igraph_queue._graph.edges import pair_keys
from igraph_queue._graph.readers.edge_finder import EdgeLike
from igraph_queue._model.constraints import Constraint, Given, Scope
from igraph_queue._model.pages import BIARC, QUEUE, Placement


@dataclass(frozen=True, eq=False)
class EdgeConstraint(Constraint):
    """Names edges, which then need not share the page of their parallel edges."""

    _is_symmetric = _is_cyclic = True

    edges: Iterable[EdgeLike]

    def __post_init__(self) -> None:
        self._freeze("edges")

    def _given(self) -> Given:
        return Given(edges=self.edges)


@dataclass(frozen=True, eq=False)
class OnPages(EdgeConstraint):
    """Each of the edges lies on one of the pages."""

    pages: Iterable[int]

    def __post_init__(self) -> None:
        self._freeze("edges")
        self._freeze("pages")

    def _given(self) -> Given:
        return Given(edges=self.edges, pages=self.pages)

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        _, edges, pages = scope.ids(self)
        return bool(np.isin(placement.page[edges], pages).all())


@dataclass(frozen=True, eq=False)
class SamePage(EdgeConstraint):
    """The edges all lie on one page."""

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        return len(np.unique(placement.page[scope.ids(self).edges])) <= 1


@dataclass(frozen=True, eq=False)
class DifferentPages(EdgeConstraint):
    """No two of the edges lie on one page."""

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        edges = scope.ids(self).edges
        return len(np.unique(placement.page[edges])) == len(edges)


@dataclass(frozen=True, eq=False)
class OnSide(EdgeConstraint):
    """Each of the edges that lies on a biarc page stays wholly on this side: "above" or "below" the spine."""

    side: str

    def __post_init__(self) -> None:
        self._freeze("edges")
        if not isinstance(self.side, str) or self.side not in BIARC.sides:
            raise ValueError(f'OnSide: side must be "above" or "below", not {self.side!r}')

    def _check(self, scope: Scope) -> None:
        if not scope.pages.biarcs:
            raise ValueError("OnSide needs a biarc page: give biarcs=")

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        edges = scope.ids(self).edges
        ways = placement.way[edges[scope.pages.are(placement.page[edges], BIARC)]]
        return bool((ways == BIARC.sides.index(self.side)).all())


@dataclass(frozen=True, eq=False)
class ShapeConstraint(Constraint):
    """Restricts the simple graph that each of some pages holds."""

    _is_symmetric = _is_cyclic = True

    pages: Iterable[int] | None = None

    def __post_init__(self) -> None:
        if self.pages is not None:
            self._freeze("pages")

    def _given(self) -> Given:
        return Given(pages=self.pages)

    def _side_by_side(self, scope: Scope, placement: Placement) -> tuple[int, Ints, int]:
        """Give each page its own copies of its vertices.

        Return the number of copies, the simple edges between them, and the number of pages in use.
        """
        edges = np.isin(placement.page, scope.ids(self).pages) & (scope.ends[:, 0] != scope.ends[:, 1])
        page = placement.page[edges]
        copies, ends = np.unique(
            page[:, None].astype(np.int64) << 32 | scope.ends[edges], return_inverse=True
        )
        pairs = ends.reshape(-1, 2).astype(INT)
        return len(copies), pairs[np.unique(pair_keys(pairs), return_index=True)[1]], len(np.unique(page))


@dataclass(frozen=True, eq=False)
class Matchings(ShapeConstraint):
    """Each of the pages, by default all, is a matching. Loops do not count, and parallel edges count once."""

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        count, edges, _ = self._side_by_side(scope, placement)
        return count == 2 * len(edges)


@dataclass(frozen=True, eq=False)
class Forests(ShapeConstraint):
    """Each of the pages, by default all, is a forest. Loops do not count, and parallel edges count once."""

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        count, edges, _ = self._side_by_side(scope, placement)
        return bool(ig.Graph(count, edges.tolist()).is_acyclic())


@dataclass(frozen=True, eq=False)
class Trees(ShapeConstraint):
    """The edges of each of the pages, by default all, form one tree. It need not span, and may be empty.

    Loops do not count, and parallel edges count once.
    """

    _true_without_edges = False

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        count, edges, used = self._side_by_side(scope, placement)
        return count - len(edges) == used and ig.Graph(count, edges.tolist()).is_acyclic()


@dataclass(frozen=True, eq=False)
class Strict(ShapeConstraint):
    """On each of these queues, by default all, no two edges share their left end or their right end.

    Loops do not count, and parallel edges count once.
    """

    _is_cyclic = False

    def _check(self, scope: Scope) -> None:
        if not scope.pages.queues:
            raise ValueError("Strict needs a queue: give queues=")
        for page, kind in enumerate(scope.pages.kinds() if self.pages else ()):
            if kind is not QUEUE and page in (self.pages or ()):
                raise ValueError(f"Strict: page {page} is a {kind.noun}, and not a queue")

    def _queues(self, scope: Scope) -> Ints:
        pages = scope.ids(self).pages
        return pages[scope.pages.are(pages, QUEUE)]

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        edges = np.isin(placement.page, self._queues(scope)) & (scope.ends[:, 0] != scope.ends[:, 1])
        spans = np.sort(placement.position[scope.ends[edges]], axis=1)
        page, *ends = np.unique(np.column_stack((placement.page[edges], spans)), axis=0).astype(np.int64).T
        return all(len(distinct(page << 32 | end)) == len(page) for end in ends)


@dataclass(frozen=True, eq=False)
class PagesPerVertex(Constraint):
    """The edges at each vertex lie on at most so many pages. Loops do not count."""

    _is_symmetric = _is_cyclic = True

    most: int

    def __post_init__(self) -> None:
        if isinstance(self.most, bool) or not isinstance(self.most, Integral):
            raise TypeError(f"PagesPerVertex: most must be an int, not {self.most!r}")
        if self.most < 0:
            raise ValueError(f"PagesPerVertex: most must be 0 or more, not {self.most}")
        object.__setattr__(self, "most", int(self.most))

    def _given(self) -> Given:
        return Given()

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        edges = scope.ends[:, 0] != scope.ends[:, 1]
        visits = distinct((scope.ends[edges].astype(np.int64) << 32 | placement.page[edges, None]).ravel())
        return int(np.bincount(visits >> 32).max(initial=0)) <= self.most
