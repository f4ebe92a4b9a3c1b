"""The first phase of a decision: counting and constructions. docs/theory/linear.md has the proofs."""

import numpy as np

from igraph_queue._arrays import Ints, inverse
from igraph_queue._budget import Budget
from igraph_queue._graph.bfs import time_pass
from igraph_queue._linear.drafts import shared_out
from igraph_queue._linear.forests import forest_drafts
from igraph_queue._linear.inquiry import Inquiry
from igraph_queue._linear.orders import Method, default_methods, exact_draft
from igraph_queue._linear.outcome import IMPOSSIBLE, OPEN, Outcomes, pursue
from igraph_queue._linear.planar import biarc_placement
from igraph_queue._linear.reduced import Reduced
from igraph_queue._linear.variants import varied
from igraph_queue._linear.walks import walks
from igraph_queue._model.pages import BIARC

_FINISHING_PASSES = 15  # over the graph, to make an order respect the precedence and to share it out
_SHARE_OF_TIME = 0.5  # of what is left, so that a slow method does not keep the later ones from their turn
_SHORT_WALK = 7  # steps. On a small graph they mostly succeed sooner than the next method would


def settle_at_once(inquiry: Inquiry) -> Outcomes:
    """If the question stays open, leave the search its starts, and the best of them as the latest draft."""
    question, pages, reduced, budget = inquiry.question, inquiry.pages, inquiry.reduced, inquiry.budget
    if _is_plainly_impossible(inquiry):
        yield IMPOSSIBLE

    # Stacks alone and queues alone have exact methods of their own.
    if reduced.is_plain and pages.is_one_plain_kind:
        draft = exact_draft(reduced, budget, inquiry.seed)
        yield from [IMPOSSIBLE] if draft is None else inquiry.offer(draft)

    if reduced.further_precedence is not None and reduced.order is None:
        yield from _start_along_a_forest(inquiry, reduced.further_precedence)

    if pages.biarcs and reduced.order is None and reduced.embedding is not None:
        on_one_page = biarc_placement(reduced.embedding, reduced.edges, pages.numbers(BIARC)[0])
        yield from varied(question, reduced.expanded(on_one_page), False, budget)

    time_pass(reduced.graph, budget)
    methods = list(default_methods(reduced, inquiry.seed))
    for method in methods:
        share = budget.share(1 if method is methods[-1] else _SHARE_OF_TIME)
        # OPEN is not passed on, so each method makes its first layout even if the time is up.
        if (outcome := pursue(_start_by(inquiry, method, share), share)) is not OPEN:
            yield outcome
    inquiry.latest = min([*inquiry.starts, inquiry.latest], key=lambda draft: draft.loose_count)


def _is_plainly_impossible(inquiry: Inquiry) -> bool:
    question, pages, reduced = inquiry.question, inquiry.pages, inquiry.reduced
    return (
        pages.total == 0 < len(question.ends)
        or (question.order is not None and not question.allows(inverse(question.order)))
        or not pages.may_hold(reduced.graph.vertex_count, len(reduced.edges))
        or (reduced.wants_matchings and _has_too_few_matchings(reduced))
        or reduced.has_cycle
        # One page holds only planar graphs. The methods for stacks and for queues test that themselves.
        or (pages.total == 1 and not pages.is_plain and reduced.embedding is None)
    )


def _has_too_few_matchings(reduced: Reduced) -> bool:
    """The edges at a vertex need a page each, and a page holds at most one edge for every two vertices."""
    graph, pages = reduced.graph, reduced.pages.total
    room = pages * (graph.component_sizes().astype(np.int64) // 2)
    return graph.max_degree() > pages or bool((graph.component_edge_counts() > room).any())


def _start_along_a_forest(inquiry: Inquiry, precedence: Ints) -> Outcomes:
    drafts = []
    for draft in forest_drafts(inquiry.reduced, precedence):
        drafts.append(draft)
        yield from inquiry.offer(draft)
    if drafts:
        inquiry.add_start(min(drafts, key=lambda draft: draft.loose_count))


def _start_by(inquiry: Inquiry, method: Method, budget: Budget) -> Outcomes:
    if (start := method(budget.leaving(_FINISHING_PASSES))) is None:
        return
    pages, (layout, lower_bound) = inquiry.pages, start
    if pages.is_one_plain_kind and lower_bound > pages.total:
        yield IMPOSSIBLE
    draft = shared_out(inquiry.reduced.edges, layout, pages)
    yield from inquiry.adopt(inquiry.add_start(draft))
    wants_matchings = inquiry.reduced.drafts_are_matchings
    drafts = walks(inquiry.reduced, inquiry.starts[-1:], inquiry.seed)
    for _ in range(_SHORT_WALK if wants_matchings or not pages.is_one_plain_kind else 0):
        if inquiry.latest.loose_count:
            yield OPEN
            yield from inquiry.adopt(next(drafts))
    # The walk gives up a good order to mend matchings, where new pages alone may do.
    if wants_matchings and draft.loose_count == 0:
        yield OPEN
        yield from inquiry.solve_for_pages(draft, budget)
