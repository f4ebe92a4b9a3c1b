"""The formula for pages of every kind, on a free order or on a fixed one."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, identity, inverse, zeros
from igraph_queue._model.pages import BIARC, DEQUE, QUEUE, RIQUE, STACK, PageCounts, Placement
from igraph_queue._sat.biarcs import Biarcs
from igraph_queue._sat.deques import entering_at_head, interleaving
from igraph_queue._sat.formula import PAIRS_PER_BLOCK, ClauseBlocks, PageFormula, clauses, formula_size
from igraph_queue._sat.symmetry import Symmetry


class LayoutFormula(PageFormula):
    """``side[e, i]`` puts the end i of edge e at the tail of a deque, or below the spine of a biarc page."""

    def __init__(self, edges: Ints, hint: Ints, pages: PageCounts) -> None:
        super().__init__(edges, hint, pages.stacks, pages.queues)
        self.pages, self.symmetry = pages, None
        others = pages.total - pages.stacks - pages.queues
        self.on_page = np.hstack((self.on_page, self.new_variables(len(edges), others)))
        self.side = self.new_variables(len(edges), 2) if others else None
        self._biarcs = None
        if self.side is not None and pages.biarcs:
            self._biarcs = Biarcs(self, self.side, self.on_page[:, pages.numbers(BIARC)])
        pair_count = sum(len(e) for e, _ in self._pairs()) if others else 0
        self._interleave = self.new_variables(pair_count if pages.deques + pages.riques else 0)
        self._is_higher = self.new_variables(2, pair_count if pages.biarcs else 0)

    @classmethod
    def size(cls, edges: Ints, hint: Ints, pages: PageCounts) -> int:
        """Bound the clauses that a solver starts with, as `formula_size` does."""
        n, m = len(hint), len(edges)
        plain = formula_size(n, m, pages.stacks + pages.queues)
        return plain + _size_of_others(n, m, m * (m - 1) // 2, pages)

    def blocks(self) -> ClauseBlocks:
        yield from super().blocks()
        if self.side is None:
            return
        loops = self.side[self.edges[:, 0] == self.edges[:, 1]]
        yield clauses(-loops, loops[:, ::-1])
        deques, riques, biarcs = (self.on_page[:, self.pages.numbers(kind)] for kind in (DEQUE, RIQUE, BIARC))
        yield from entering_at_head(self, self.side, riques)
        if self._biarcs is not None:
            yield from self._biarcs.routes()
        done = 0
        for e, f in self._pairs():
            clash, is_higher = self._interleave[done:][: len(e)], self._is_higher[:, done:][:, : len(e)]
            done += len(e)
            if len(clash):
                yield from interleaving(self, self.side, e, f, clash)
                yield from (clauses(-clash, -page[e], -page[f]) for page in (*deques.T, *riques.T))
            if self._biarcs is not None:
                yield from self._biarcs.crossing(e, f, is_higher)
                yield from (clauses(*-is_higher, -page[e], -page[f]) for page in biarcs.T)

    def read_placement(self, order: Ints, model: Flags) -> Placement:
        position, page = inverse(order), self.read_pages(model)
        way, gap = np.zeros((len(page), 2), bool), zeros(len(page))
        if self.side is not None:
            left_first = np.argsort(position[self.edges], axis=1, kind="stable")
            way = np.take_along_axis(model[self.side], left_first, axis=1)
            way[self.pages.are(page, STACK, QUEUE)] = False
        if self._biarcs is not None:
            gap = self._biarcs.read_gaps(model) * (self.pages.are(page, BIARC) & (way[:, 0] != way[:, 1]))
        return Placement(position, page, way, gap)

    def _pairs(self) -> Iterator[tuple[Ints, Ints]]:
        """Yield each of the `_rivals` once."""
        return ((e[e < f], f[e < f]) for e, f in self._rivals())


class FixedOrderFormula(LayoutFormula):
    """The hint is the order. Only edges whose spans overlap get clauses, so far larger graphs fit."""

    @classmethod
    def size(cls, edges: Ints, hint: Ints, pages: PageCounts) -> int:
        n, m, pairs = len(hint), len(edges), int(_overlaps(edges, hint)[1].sum())
        plain = (pairs + 3 * m) * (pages.stacks + pages.queues)
        return plain + _size_of_others(n, m, pairs, pages, is_order_fixed=True)

    def blocks(self) -> ClauseBlocks:
        yield clauses(self._truth)
        yield from (block[(block != self._truth).all(axis=1)] for block in super().blocks())

    def transitivity_at_edges(self) -> ClauseBlocks:
        return iter(())

    other_transitivity = transitivity_at_edges

    def possible_neighbors(self) -> tuple[Ints, Ints]:
        return self.hint[:-1], self.hint[1:]

    def literals_of(self, order: Ints) -> Ints:
        return self.before[order[:-1], order[1:]]

    def read_order(self, model: Flags) -> tuple[Ints, list[Ints]]:
        return self.hint, []

    def _order_symmetry(self, symmetry: Symmetry) -> ClauseBlocks:
        return iter(())

    def _choose_encoding(self, pages: int) -> None:
        """The order settles all direct clauses but those of edges that clash."""

    def _order_literals(self) -> Any:
        self._truth = int(self.new_variables(1)[0])
        return _KnownOrder(inverse(self.hint), self._truth)

    def _rivals(self) -> Iterator[tuple[Ints, Ints]]:
        sweep, counts = _overlaps(self.edges, self.hint)
        cuts = np.flatnonzero(np.diff(np.cumsum(counts) // PAIRS_PER_BLOCK)) + 1
        for batch in np.split(identity(len(sweep)), cuts):
            first = np.repeat(batch, counts[batch])
            second = first + 1 + np.arange(len(first)) - np.searchsorted(first, first)
            yield sweep[np.append(first, second)], sweep[np.append(second, first)]


class _KnownOrder:
    """Stands in for the matrix `before`, with one variable that is true."""

    def __init__(self, position: Ints, truth: int) -> None:
        self._position, self._truth = position, truth

    def __getitem__(self, pair: tuple[Any, Any]) -> Ints:
        return self._truth * np.sign(self._position[pair[1]] - self._position[pair[0]])


def _overlaps(edges: Ints, order: Ints) -> tuple[Ints, Ints]:
    """Sort the edges but loops by left end, and count for each the later ones that begin before it ends."""
    left, right = np.sort(inverse(order)[edges], axis=1).T
    sweep = np.argsort(left, kind="stable").astype(INT)
    sweep = sweep[left[sweep] < right[sweep]]
    return sweep, np.searchsorted(left[sweep], right[sweep]) - np.arange(1, len(sweep) + 1)


def _size_of_others(n: int, m: int, pairs: int, pages: PageCounts, is_order_fixed: bool = False) -> int:
    """Count the clauses of the deques, riques and biarc pages."""
    size = (pairs + 5 * m) * (pages.deques + pages.riques + pages.biarcs)
    if pages.deques + pages.riques:
        size += (22 if is_order_fixed else 42) * pairs
    if pages.biarcs:
        size += m * n * (28 + (1 if is_order_fixed else n)) + pairs * (2 * n + 12) + 4 * m * pages.biarcs
    return size
