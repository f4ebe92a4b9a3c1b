"""From a question to its answer. Each phase runs only if those before it left the question open."""

from contextlib import closing

from igraph_queue._budget import Budget
from igraph_queue._linear.at_once import settle_at_once
from igraph_queue._linear.fallback import fall_back
from igraph_queue._linear.fewer import fillable_pages, on_all_pages
from igraph_queue._linear.inquiry import Inquiry
from igraph_queue._linear.outcome import OPEN, Outcome, pursue
from igraph_queue._linear.solve import search_and_solve
from igraph_queue._model.question import Question


def decide(question: Question, budget: Budget, seed: int) -> Outcome:
    """Return OPEN only if the time runs out. Raise TooLargeError if the phases end without an answer."""
    kept = fillable_pages(question)
    trimmed = question if kept is None else question.on_pages(kept)
    with closing(Inquiry(trimmed, budget, seed, decide)) as inquiry:
        for phase in (settle_at_once, search_and_solve, fall_back):
            outcome = pursue(phase(inquiry), budget)
            if outcome is not OPEN or budget.expired:
                return outcome if kept is None else on_all_pages(question, kept, outcome)
    raise inquiry.refusal or AssertionError("the formula was solved without an answer")
