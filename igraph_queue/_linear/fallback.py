"""The last phase of a decision, if its formula is too large: other questions, whose formulas are smaller.

A looser question can only refute this one. A stricter one can only give it a layout.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from igraph_queue._arrays import Flags, empty, identity, zeros
from igraph_queue._budget import Budget
from igraph_queue._linear.fewer import affordable_pages, on_all_pages
from igraph_queue._linear.inquiry import Detour, Inquiry
from igraph_queue._linear.outcome import Found, Outcomes, judge
from igraph_queue._linear.variants import varied
from igraph_queue._model.constraints import Constraint
from igraph_queue._model.logic import leaves_of
from igraph_queue._model.pages import plain_placement
from igraph_queue._model.question import Question
from igraph_queue._sat.layout_formula import FixedOrderFormula
from igraph_queue._sat.solver import max_clauses


def fall_back(inquiry: Inquiry) -> Outcomes:
    if inquiry.question.constraints and inquiry.latest.loose_count:
        yield inquiry.take_detour(partial(_without_constraints, inquiry))
    yield from map(inquiry.take_detour, _with_less_freedom(inquiry))
    yield inquiry.take_detour(partial(_on_fewer_pages, inquiry))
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


def _on_fewer_pages(inquiry: Inquiry, budget: Budget) -> Outcomes:
    if (kept := affordable_pages(inquiry.question, inquiry.problem)) is not None:
        outcome = inquiry.ask(inquiry.question.on_pages(kept), budget)
        yield inquiry.carried_over(on_all_pages(inquiry.question, kept, outcome))
