"""Mends a layout by giving new pages to the edges that constraints name, and to no others."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache

import numpy as np

from igraph_queue._arrays import Ints, distinct, identity, inverse
from igraph_queue._budget import Budget
from igraph_queue._errors import TooLargeError
from igraph_queue._linear.outcome import OPEN, Found, Outcome, Outcomes, judge, pursue, solving
from igraph_queue._model.page_constraints import OnPages
from igraph_queue._model.pages import QUEUE, STACK, Placement
from igraph_queue._model.question import Question
from igraph_queue._sat.problem import problem_within

_MOST_PAIRS = 20_000_000  # each named edge is compared with every other edge
_CONFLICTS = 1_000


def with_named_edges_moved(
    question: Question, placement: Placement, numberings: Iterable[tuple[Ints, Ints]], budget: Budget
) -> Outcomes:
    """Ask the solver about the named edges alone, once for each numbering of the other edges' pages."""
    named = question.named_edges
    if not 0 < len(named) * len(question.ends) <= _MOST_PAIRS:
        return
    barred = []
    for pages in _barred_pages(question, placement, named):
        barred.append(pages)
        yield OPEN
    part = question.on_subgraph(identity(len(placement.position)), named).with_order(
        inverse(placement.position)
    )

    @cache  # many numberings bar the same pages
    def off(*pages_of_each: frozenset[int]) -> Outcome:
        kept_off = [~OnPages([edge], sorted(pages)) for edge, pages in enumerate(pages_of_each)]
        with suppress(TooLargeError):
            return pursue(solving(problem_within(part.adding(kept_off), budget), budget, _CONFLICTS), budget)
        return OPEN

    for table, page in numberings:
        yield OPEN
        outcome = off(*(frozenset(table[pages].tolist()) for pages in barred))
        if isinstance(outcome, Found):
            page, way, gap = page.copy(), placement.way.copy(), placement.gap.copy()
            _, page[named], way[named], gap[named] = outcome.placement
            yield judge(question, Placement(placement.position, page, way, gap))


def _barred_pages(question: Question, placement: Placement, named: Ints) -> Iterator[Ints]:
    """Yield for each named edge the pages where it might clash with an edge that is not named."""
    spans = np.sort(placement.position[question.ends])
    (left, right), page = np.delete(spans, named, axis=0).T, np.delete(placement.page, named)
    is_stack, is_queue = question.pages.are(page, STACK), question.pages.are(page, QUEUE)
    for begin, end in spans[named].tolist():
        overlaps = (left < end) & (begin < right) & (left < right)
        turn = np.sign(left - begin) * np.sign(right - end)  # 1 if they cross, and -1 if they nest
        yield distinct(page[overlaps & np.where(is_stack, turn > 0, ~is_queue | (turn < 0))])
