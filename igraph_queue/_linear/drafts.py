"""Layouts on stacks and queues, and how pages of any kind take them in."""

from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, Ints, inverse, unset, zeros
from igraph_queue._engine.best import Book
from igraph_queue._model.pages import DOWN, KINDS, QUEUE, PageCounts, Placement
from igraph_queue._queues.assign import assign_queues
from igraph_queue._stacks.assign import first_fit, fullest

# The kinds of page that can serve as a queue. Those that would otherwise hold the fewest stacks come first.
_QUEUE_HOLDERS = sorted((kind for kind in KINDS if kind.holds_queue), key=lambda kind: len(kind.stack_ways))
_MOST_SPLITS = 8  # ways to divide the deques and riques into stacks and queues; each costs a pass
_MOST_EMPTY_STACKS = 64  # each stack costs the walker time in every move


class Draft(NamedTuple):
    """An order, and each edge's page: one of the `stacks`, one of the `queues` after them, or -1: loose."""

    order: Ints
    page: Ints
    stacks: int
    queues: int

    @property
    def loose_count(self) -> int:
        return int(np.count_nonzero(self.page < 0))

    @property
    def has_only_stacks(self) -> bool:
        return bool((self.page < self.stacks).all())


def queue_room(pages: PageCounts) -> int:
    """Return the most queues that the pages hold."""
    return sum(pages.count_of(kind) for kind in _QUEUE_HOLDERS)


def stack_room(pages: PageCounts, queues: int = 0) -> int:
    """Return the most stacks that the pages hold beside so many queues."""
    room = sum(len(kind.stack_ways) * count for kind, count in pages.counts())
    for kind in _QUEUE_HOLDERS:
        taken = min(queues, pages.count_of(kind))
        room, queues = room - taken * len(kind.stack_ways), queues - taken
    return room


def shared_out(edges: Ints, book: Book, pages: PageCounts) -> Draft:
    """Fit an order to the pages. Each deque or rique serves as a queue or as stacks, whichever fits more."""
    splits = range(pages.queues, queue_room(pages) + 1)
    if not len(book.page):
        return fitted(edges, book, min(stack_room(pages, splits[-1]), _MOST_EMPTY_STACKS), splits[-1])
    drafts = []
    for queues in splits[:: -(-len(splits) // _MOST_SPLITS)]:
        drafts.append(fitted(edges, book, stack_room(pages, queues), queues))
        if drafts[-1].loose_count == 0:
            break
    return min(drafts, key=lambda draft: draft.loose_count)


def fitted(edges: Ints, book: Book, stacks: int, queues: int) -> Draft:
    """Keep the fullest of the given stacks, and put as many other edges as possible in the queues.

    If no stacks are given, fill the queues first and the stacks with what is left.
    """
    order, stack = book
    page = fullest(stack, stacks) if len(stack) else unset(len(edges))
    if queues and (rest := page < 0).any():
        queue = fullest(assign_queues(edges[rest], inverse(order)).queue, queues)
        page[rest] = np.where(queue < 0, -1, stacks + queue)
    if not len(stack) and stacks and (rest := page < 0).any():
        page[rest] = fullest(first_fit(edges[rest], inverse(order)), stacks)
    return Draft(order, page, stacks, queues)


def as_matchings(edges: Ints, draft: Draft) -> Draft:
    """Split each page into matchings, and keep the fullest. Leave out pages that no walk would need."""
    page, counts = unset(len(edges)), list[int]()
    spare = 2 * int(np.bincount(edges.ravel()).max(initial=0)) + _MOST_EMPTY_STACKS
    for first, room in ((0, draft.stacks), (draft.stacks, draft.queues)):
        own = (first <= draft.page) & (draft.page < first + room)
        matching = _greedy_matchings(edges[own], draft.page[own])
        kept = fullest(matching, room)
        page[own] = np.where(kept < 0, -1, sum(counts) + kept)
        counts.append(min(room, int(matching.max(initial=0)) + spare))
    return Draft(draft.order, page, *counts)


def _greedy_matchings(edges: Ints, page: Ints) -> Ints:
    """Give each edge the first colour that is free at both ends on its page. Number the pages' colours."""
    copies, ends = np.unique(page[:, None].astype(np.int64) << 32 | edges, return_inverse=True)
    taken, colors = [0] * len(copies), []  # a bit for each colour
    for u, v in ends.reshape(-1, 2).tolist():
        both = taken[u] | taken[v]
        free = ~both & (both + 1)
        taken[u], taken[v] = taken[u] | free, taken[v] | free
        colors.append(free.bit_length())
    return np.unique(page.astype(np.int64) << 32 | np.array(colors, np.int64), return_inverse=True)[1].astype(
        INT
    )


def hosted(draft: Draft, pages: PageCounts) -> Placement:
    """Give each queue a page, and each stack a side of one of the other pages."""
    for_queues = np.concatenate([pages.numbers(kind) for kind in _QUEUE_HOLDERS])[: draft.queues]
    page, way = [], []
    for kind, _ in pages.counts():
        free = np.setdiff1d(pages.numbers(kind), for_queues, assume_unique=True)[: draft.stacks]
        page.append(np.repeat(free, len(kind.stack_ways)))
        way.append(np.tile(np.array(kind.stack_ways, bool).reshape(-1, 2), (len(free), 1)))
    page_of = np.append(np.concatenate([zeros(0), *page])[: draft.stacks], for_queues)
    is_plain = pages.are(for_queues, QUEUE)[:, None]
    way_of = np.vstack((np.vstack([np.zeros((0, 2), bool), *way])[: draft.stacks], ~is_plain & DOWN))
    own = draft.page.clip(min=0)
    return Placement(inverse(draft.order), page_of[own], way_of[own], zeros(len(own)))
