"""From a question to its answer. Each phase runs only if those before it left the question open."""

from contextlib import closing

from igraph_queue._budget import Budget
from igraph_queue._linear.at_once import settle_at_once
from igraph_queue._linear.fallback import fall_back
from igraph_queue._linear.fewer import fillable_pages, on_all_pages
from igraph_queue._linear.inquiry import Inquiry
from igraph_queue._linear.outcome import OPEN, Outcome, Outcomes, pursue
from igraph_queue._linear.solve import search_and_solve
from igraph_queue._model.question import Question


def decide(question: Question, budget: Budget, seed: int) -> Outcome:
    """Return OPEN only if the time runs out. Raise TooLargeError if the phases end without an answer."""
    kept = fillable_pages(question)
    trimmed = question if kept is None else question.on_pages(kept)
    with closing(Inquiry(trimmed, budget, seed, decide)) as inquiry:
        outcome = pursue(_phases(inquiry), budget)
    return outcome if kept is None else on_all_pages(question, kept, outcome)


def _phases(inquiry: Inquiry) -> Outcomes:
    yield from settle_at_once(inquiry)
    refusal = yield from search_and_solve(inquiry)
    yield OPEN  # the solver also stops when the time is up
    yield from fall_back(inquiry)
    yield OPEN  # if the time is up, that is the cause to report
    raise refusal or AssertionError("the formula was solved without an answer")
