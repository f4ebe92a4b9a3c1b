"""The last phase of a decision, if its formula is too large: other questions, whose formulas are smaller.

A looser question can only refute this one. A stricter one can only give it a layout.
"""

from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import chain
from operator import le

import numpy as np

from igraph_queue._arrays import Flags, distinct, empty, identity, zeros
from igraph_queue._budget import Budget
from igraph_queue._linear.at_once import settle_at_once
from igraph_queue._linear.drafts import queue_room, stack_room
from igraph_queue._linear.fewer import MOST_MIXTURES, affordable_pages, kept_pages, on_all_pages
from igraph_queue._linear.inquiry import Detour, Inquiry
from igraph_queue._linear.orders import exact_draft, for_queues, for_stacks
from igraph_queue._linear.outcome import OPEN, Found, Outcome, Outcomes, judge, pursue
from igraph_queue._linear.variants import varied
from igraph_queue._model.constraints import Constraint
from igraph_queue._model.logic import leaves_of
from igraph_queue._model.pages import PageCounts, plain_placement
from igraph_queue._model.question import Question
from igraph_queue._sat.layout_formula import FixedOrderFormula
from igraph_queue._sat.solver import max_clauses


def fall_back(inquiry: Inquiry) -> Outcomes:
    if inquiry.question.constraints and inquiry.latest.loose_count:
        yield inquiry.take_detour(partial(_without_constraints, inquiry))
    for detour in chain(_with_less_freedom(inquiry), _with_fewer_pages(inquiry)):
        yield inquiry.take_detour(detour)
    while inquiry.budget.time_limit is not None and inquiry.latest.loose_count:
        yield from inquiry.take_turns(1)
    yield from inquiry.finish_detours()


def _with_less_freedom(inquiry: Inquiry) -> Iterator[Detour]:
    """Set the components that constraints name apart. Then fix the order to each one that is at hand."""
    is_near = _in_named_components(inquiry)
    if inquiry.question.order is None and is_near.any() and not is_near.all():
        yield partial(_in_two_parts, inquiry, is_near)
    for draft in (inquiry.latest, *(own for own in inquiry.complete if own is not inquiry.latest)):
        size = FixedOrderFormula.size(inquiry.reduced.edges, draft.order, inquiry.pages)
        if inquiry.question.is_free and size > max_clauses(inquiry.budget):
            continue  # that would leave only the search, which has failed with more freedom
        if (fixed := inquiry.on_order_of(draft)) is not None:
            yield partial(_on_one_order, inquiry, fixed)


def _with_fewer_pages(inquiry: Inquiry) -> Iterator[Detour]:
    """What a call finds for fewer pages must not be lost when the user allows more."""
    question = inquiry.question
    if question.constraints:
        yield partial(_descend, inquiry)
    for find, room in ((for_stacks, stack_room(question.pages)), (for_queues, queue_room(question.pages))):
        known = inquiry.known_starts.get((find, room))
        if room and question.is_free and (known is None or known.lower_bound <= room):
            yield partial(_on_one_kind, inquiry, find is for_stacks)
    for fewer in affordable_pages(question, inquiry.problem):
        yield partial(_on_fewer_pages, inquiry, fewer)


def _without_constraints(inquiry: Inquiry, budget: Budget) -> Outcomes:
    """A refutation carries over, and a variant of a layout may meet the constraints."""
    question, pages = inquiry.question, inquiry.pages
    outcome = inquiry.ask(question.under([]), budget)
    if not isinstance(outcome, Found):
        yield outcome
    elif pages.is_plain:
        yield from varied(question, outcome.placement, not pages.queues, budget)
    else:
        yield judge(question, outcome.placement)


def _in_named_components(inquiry: Inquiry) -> Flags:
    """Tell which vertices share a component with a vertex or an edge that a constraint names."""
    question, graph = inquiry.question, inquiry.reduced.graph
    component_of = empty(graph.vertex_count)
    component_of[graph.vertex_id] = graph.component_of()
    named = [
        question.ends[question.named_edges, 0],
        *(question.ids(leaf).vertices for leaf in question.leaves),
    ]
    return np.isin(component_of, component_of[np.concatenate(named)])


def _in_two_parts(inquiry: Inquiry, is_near: Flags, budget: Budget) -> Outcomes:
    """Lay out the named components and the others separately, and try them side by side both ways round."""
    question = inquiry.question
    general = question.under([one for one in question.constraints if not _names_anything(question, one)])
    parts = []
    for own, is_inside in ((question, is_near), (general, ~is_near)):
        vertices, edges = (
            identity(len(is_near))[is_inside],
            identity(len(own.ends))[is_inside[own.ends[:, 0]]],
        )
        outcome = inquiry.ask(own.on_subgraph(vertices, edges), budget)
        if not isinstance(outcome, Found):
            return
        parts.append((vertices, edges, outcome.placement))
    for sequence in (parts, parts[::-1]):
        whole, begin = plain_placement(empty(len(is_near)), zeros(len(question.ends))), 0
        for vertices, edges, (position, page, way, gap) in sequence:
            whole.position[vertices], whole.gap[edges] = position + begin, gap + begin
            whole.page[edges], whole.way[edges] = page, way
            begin += len(vertices)
        yield judge(question, whole)


def _names_anything(question: Question, constraint: Constraint) -> bool:
    return any(len(ids.vertices) + len(ids.edges) for ids in map(question.ids, leaves_of([constraint])))


def _on_one_order(inquiry: Inquiry, fixed: Question, budget: Budget) -> Outcomes:
    yield inquiry.carried_over(inquiry.ask(fixed, budget))


def _on_one_kind(inquiry: Inquiry, use_stacks: bool, budget: Budget) -> Outcomes:
    if draft := exact_draft(inquiry.reduced, use_stacks, budget, inquiry.seed):
        yield from inquiry.offer(draft)


def _on_fewer_pages(inquiry: Inquiry, fewer: PageCounts, budget: Budget) -> Outcomes:
    kept = kept_pages(inquiry.question, fewer)
    outcome = inquiry.ask(inquiry.question.on_pages(kept), budget)
    yield inquiry.carried_over(on_all_pages(inquiry.question, kept, outcome))


def _descend(inquiry: Inquiry, budget: Budget) -> Outcomes:
    """Take away one page at a time, for as long as all edges still get a page.

    Fewer pages lead to other orders, and one of those may happen to meet the constraints. The long
    search is left out, so that a refusal stays quick.
    """
    question, waiting, too_few = inquiry.question, list(_next_smaller(inquiry)), list[PageCounts]()
    for fewer in waiting:
        if any(all(map(le, fewer, pages)) for pages in too_few):
            continue
        kept = kept_pages(question, fewer)
        with closing(Inquiry(question.on_pages(kept), budget, inquiry.seed, _decide_quickly)) as smaller:
            smaller.known_starts = inquiry.known_starts
            outcome = pursue(_constructed_and_mended(smaller), budget)
        yield inquiry.carried_over(on_all_pages(question, kept, outcome))
        if outcome is OPEN and (smaller.complete or smaller.latest.loose_count == 0):
            waiting += [pages for pages in _next_smaller(smaller) if pages not in waiting]
            del waiting[MOST_MIXTURES:]
        else:
            too_few.append(fewer)


def _constructed(inquiry: Inquiry) -> Outcomes:
    yield from settle_at_once(inquiry)
    yield from inquiry.finish_detours()


def _constructed_and_mended(inquiry: Inquiry) -> Outcomes:
    yield from _constructed(inquiry)
    if inquiry.latest.loose_count == 0:
        yield from inquiry.solve_for_pages(inquiry.latest, inquiry.budget)
        yield from map(inquiry.take_detour, _with_less_freedom(inquiry))
        yield from inquiry.finish_detours()


def _decide_quickly(question: Question, budget: Budget, seed: int) -> Outcome:
    with closing(Inquiry(question, budget, seed, _decide_quickly)) as inquiry:
        return pursue(_constructed(inquiry), budget)


def _next_smaller(inquiry: Inquiry) -> Iterator[PageCounts]:
    """Yield the pages with one less of each kind. Counts above what any start uses give the same starts."""
    used = max(len(distinct(start.page)) for start in inquiry.starts)
    for name, number in inquiry.pages._asdict().items():
        if number and inquiry.pages.total > 1:
            yield inquiry.pages._replace(**{name: min(number - 1, max(used, 1))})
