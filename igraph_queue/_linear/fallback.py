"""The last phase of a decision, if its formula is too large: stricter questions, with smaller formulas."""

from collections.abc import Iterator
from contextlib import suppress

from igraph_queue._errors import TooLargeError
from igraph_queue._linear.fewer import affordable_pages, on_all_pages
from igraph_queue._linear.inquiry import Inquiry
from igraph_queue._linear.outcome import Outcomes
from igraph_queue._model.question import Question
from igraph_queue._sat.layout_formula import FixedOrderFormula
from igraph_queue._sat.solver import max_clauses


def fall_back(inquiry: Inquiry) -> Outcomes:
    question, budget = inquiry.question, inquiry.budget
    for fixed in _on_orders_at_hand(inquiry):
        with suppress(TooLargeError):
            yield inquiry.carried_over(inquiry.ask(fixed, budget))
    if (kept := affordable_pages(question, inquiry.problem)) is not None:
        with suppress(TooLargeError):
            outcome = inquiry.ask(question.on_pages(kept), budget)
            yield inquiry.carried_over(on_all_pages(question, kept, outcome))
    while budget.time_limit is not None and inquiry.latest.loose_count:
        yield from inquiry.take_turns(1)


def _on_orders_at_hand(inquiry: Inquiry) -> Iterator[Question]:
    for draft in (inquiry.latest, *(own for own in inquiry.complete if own is not inquiry.latest)):
        size = FixedOrderFormula.size(inquiry.reduced.edges, draft.order, inquiry.pages)
        if inquiry.question.is_free and size > max_clauses(inquiry.budget):
            continue  # that would leave only the search, which has failed with more freedom
        if (fixed := inquiry.on_order_of(draft)) is not None:
            yield fixed
