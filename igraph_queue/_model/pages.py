"""The kinds of page. The formula, the shortcuts, the checker and the pictures all read this table."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints

# How an edge uses its page: whether its left end, and its right end, is on the second of the page's sides.
Way = tuple[bool, bool]
ABOVE, DOWN, UP, BELOW = (False, False), (False, True), (True, False), (True, True)


class PageKind(NamedTuple):
    """A page allows some `ways`. Those of a deque say at which end an edge enters and leaves.

    `capacity(n, k)` bounds the edges of k such pages on n >= 3 vertices; if `has_free_path`, it leaves out
    those between neighbours on the spine.
    """

    name: str
    ways: tuple[Way, ...]
    capacity: Callable[[int, int], int]
    has_free_path: bool = True
    is_mirrorable: bool = True
    sides: tuple[str, str] = ("head", "tail")

    @property
    def noun(self) -> str:
        return "biarc page" if self.name == "biarc" else self.name

    @property
    def stack_ways(self) -> list[Way]:
        """Return the ways that each make a stack. One page holds all these stacks together."""
        return [way for way in (ABOVE, BELOW) if way in self.ways]

    @property
    def holds_queue(self) -> bool:
        return DOWN in self.ways and self.sides == QUEUE.sides


def _queue_capacity(count: int, queues: int) -> int:
    queues = min(queues, count // 2)
    return 2 * queues * count - queues * (2 * queues + 1)


def _deque_capacity(count: int, deques: int) -> int:
    return deques * (2 * count - 5)


_EVERY_WAY = (ABOVE, DOWN, UP, BELOW)

# docs/theory/linear.md proves the capacities.
STACK = PageKind("stack", (ABOVE,), lambda count, stacks: stacks * (count - 3) + (stacks > 0))
QUEUE = PageKind("queue", (DOWN,), _queue_capacity, has_free_path=False)
DEQUE = PageKind("deque", _EVERY_WAY, _deque_capacity)
RIQUE = PageKind("rique", (ABOVE, DOWN), _deque_capacity, is_mirrorable=False)
BIARC = PageKind(
    "biarc",
    _EVERY_WAY,
    lambda count, biarcs: biarcs * (3 * count - 6),
    has_free_path=False,
    sides=("above", "below"),
)
KINDS = (STACK, QUEUE, DEQUE, RIQUE, BIARC)


class PageCounts(NamedTuple):
    """How many pages there are of each of the `KINDS`. They are numbered in this order."""

    stacks: int = 0
    queues: int = 0
    deques: int = 0
    riques: int = 0
    biarcs: int = 0

    @property
    def total(self) -> int:
        return sum(self)

    @property
    def is_plain(self) -> bool:
        """Tell whether all pages are stacks and queues."""
        return self.stacks + self.queues == self.total

    @property
    def is_one_plain_kind(self) -> bool:
        """Tell whether there are stacks and nothing else, or queues and nothing else."""
        return 0 < self.total == max(self.stacks, self.queues)

    def may_hold(self, vertex_count: int, edge_count: int) -> bool:
        """Return False if no simple graph of this size fits."""
        kinds = self.counts()
        path = (vertex_count - 1) * any(kind.has_free_path for kind, _ in kinds)
        room = path + sum(kind.capacity(vertex_count, count) for kind, count in kinds)
        return vertex_count < 3 or edge_count <= room

    def among(self, kept: Ints) -> "PageCounts":
        """Count these ascending pages by their kind."""
        return PageCounts(*np.diff(np.searchsorted(kept, np.cumsum([0, *self]))).tolist())

    def plus(self, name: str, count: int) -> "PageCounts":
        return self._replace(**{name: getattr(self, name) + count})

    def counts(self) -> list[tuple[PageKind, int]]:
        """Return the kinds that are present, each with its number of pages."""
        return [(kind, count) for kind, count in zip(KINDS, self, strict=True) if count]

    def count_of(self, kind: PageKind) -> int:
        return self[KINDS.index(kind)]

    def numbers(self, kind: PageKind) -> Ints:
        index = KINDS.index(kind)
        return np.arange(sum(self[:index]), sum(self[: index + 1]), dtype=INT)

    def are(self, page: Ints, *kinds: PageKind) -> Flags:
        """Tell which of these pages are of one of the kinds."""
        return np.repeat([kind in kinds for kind in KINDS], self)[page]

    def kinds(self) -> list[PageKind]:
        """Return the kind of each page."""
        return [kind for kind, count in self.counts() for _ in range(count)]


class Placement(NamedTuple):
    """Each vertex's place, and each edge's page and `Way`. On a stack or a queue the way is not read.

    A biarc that changes sides crosses the spine between the places `gap` and ``gap + 1``.
    """

    position: Ints
    page: Ints
    way: Flags
    gap: Ints

    def of(self, edges: Ints) -> "Placement":
        return Placement(self.position, self.page[edges], self.way[edges], self.gap[edges])


def plain_placement(position: Ints, page: Ints) -> Placement:
    """Return the placement in which every edge keeps to the first side of its page."""
    return Placement(position, page, np.zeros((len(page), 2), bool), np.zeros(len(page), INT))
