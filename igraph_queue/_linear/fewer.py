"""Questions about fewer pages than were asked for. A layout on those is one on all."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cache, reduce
from itertools import filterfalse, islice
from operator import gt

import numpy as np

from igraph_queue._arrays import Flags, Ints, identity, zeros
from igraph_queue._errors import TooLargeError
from igraph_queue._graph.simple import sorted_by
from igraph_queue._linear.outcome import Found, Outcome
from igraph_queue._model.pages import KINDS, PageCounts
from igraph_queue._model.question import Question

MOST_MIXTURES = 64  # that a fallback goes through. Five kinds of page have far more


def fillable_pages(question: Question) -> Ints | None:
    """Return the pages that a layout can fill, or None if there are too few to leave any out.

    Pages of one kind that the same constraints name are interchangeable, and m edges fill at most m of them.
    """
    most = max(len(question.ends), 1)
    if max(question.pages) <= most:
        return None
    label, label_count = np.repeat(identity(len(KINDS)), question.pages), len(KINDS)
    for pages in question.named_pages():
        classes, within = np.unique(label[pages], return_inverse=True)
        label[pages], label_count = label_count + within, label_count + len(classes)
    by_class = sorted_by(label, identity(len(label)))
    is_kept = np.append(np.ones(most, bool), label[by_class[most:]] != label[by_class[:-most]])
    return np.sort(by_class[is_kept])


def kept_pages(question: Question, fewer: PageCounts) -> Ints:
    """Choose so many pages of each kind: first those that constraints name, and then the lowest."""
    is_named, kept = _is_named(question), []
    for kind, count in zip(KINDS, fewer, strict=True):
        numbers = question.pages.numbers(kind)
        kept.append(numbers[np.argsort(~is_named[numbers], kind="stable")[:count]])
    return np.sort(np.concatenate(kept))


def on_all_pages(question: Question, kept: Ints, outcome: Outcome) -> Outcome:
    """Give the kept pages of a layout their numbers in the question. Unnamed loops go on page 0."""
    if not isinstance(outcome, Found):
        return outcome
    own, is_placed = outcome.placement, question.placed_edges()
    return Found(own._replace(page=kept[own.page] * is_placed, way=own.way & is_placed[:, None]))


def affordable_pages(question: Question, encode: Callable[[Question], object]) -> Iterator[PageCounts]:
    """Yield the mixtures of pages that can be encoded, but not with one page more.

    Each comes from a small base, by adding as many pages as possible of one kind after the other.
    """
    pages, is_named = question.pages, _is_named(question)
    names = [name for name, count in pages._asdict().items() if count]

    @cache
    def is_too_large(fewer: PageCounts) -> bool:
        if fewer == pages or any(map(gt, fewer, pages)):
            return True
        try:
            encode(question.on_pages(kept_pages(question, fewer)))
        except TooLargeError:
            return True
        return False

    def filled(base: PageCounts, name: str) -> PageCounts:
        more = range(1, getattr(pages, name) - getattr(base, name) + 1)
        return base.plus(
            name, bisect_left(more, True, key=lambda count: is_too_large(base.plus(name, count)))
        )

    named = PageCounts(*(int(is_named[pages.numbers(kind)].sum()) for kind in KINDS))
    bases, seen = [named, PageCounts()], {PageCounts()}
    for base in filterfalse(is_too_large, islice(bases, MOST_MIXTURES)):
        for first, name in enumerate(names):
            if (full := reduce(filled, names[first:] + names[:first], base)) not in seen:
                seen.add(full)
                yield full
            if base.plus(name, 1) not in bases:
                bases.append(base.plus(name, 1))


def _is_named(question: Question) -> Flags:
    is_named = np.zeros(question.pages.total, bool)
    is_named[np.concatenate([zeros(0), *question.named_pages()])] = True
    return is_named
