"""Questions about fewer pages than were asked for. A layout on those is one on all."""

from bisect import bisect_left
from collections.abc import Callable

import numpy as np

from igraph_queue._arrays import INT, Ints, identity, zeros
from igraph_queue._errors import TooLargeError
from igraph_queue._graph.simple import sorted_by
from igraph_queue._linear.outcome import Found, Outcome
from igraph_queue._model.pages import KINDS
from igraph_queue._model.question import Question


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


def on_all_pages(question: Question, kept: Ints, outcome: Outcome) -> Outcome:
    """Give the kept pages of a layout their numbers in the question. Unnamed loops go on page 0."""
    if not isinstance(outcome, Found):
        return outcome
    own, is_placed = outcome.placement, question.placed_edges()
    return Found(own._replace(page=kept[own.page] * is_placed, way=own.way & is_placed[:, None]))


def affordable_pages(question: Question, encode: Callable[[Question], object]) -> Ints | None:
    """Return as many pages as can be encoded, if any. Named ones come first, then the kinds take turns."""
    turn = np.concatenate([identity(count) for count in question.pages])
    turn[np.concatenate([zeros(0), *question.named_pages()])] = -1
    ranked = np.argsort(turn, kind="stable").astype(INT)

    def is_too_large(count: int) -> bool:
        try:
            encode(question.on_pages(np.sort(ranked[:count])))
        except TooLargeError:
            return True
        return False

    count = bisect_left(range(1, len(ranked)), True, key=is_too_large)
    return np.sort(ranked[:count]) if count else None
