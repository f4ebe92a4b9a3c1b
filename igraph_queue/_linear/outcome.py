"""The three outcomes of a question, and the one loop that holds the steps to the time limit."""

import math
from collections.abc import Generator
from contextlib import closing, suppress
from enum import Enum, auto
from typing import Final, NamedTuple

from igraph_queue._budget import Budget
from igraph_queue._model.pages import Placement
from igraph_queue._model.question import Question
from igraph_queue._sat.attempt import Undecided
from igraph_queue._sat.problem import Problem


class Found(NamedTuple):
    """A layout that meets all constraints."""

    placement: Placement


class NoLayout(Enum):
    IMPOSSIBLE = auto()  # it is proved that none exists
    OPEN = auto()  # none is known so far


IMPOSSIBLE: Final = NoLayout.IMPOSSIBLE
OPEN: Final = NoLayout.OPEN

Outcome = Found | NoLayout
# Work in progress. It yields the state of the question after each short piece, and gives up by ending.
Outcomes = Generator[Outcome, None, None]


def judge(question: Question, placement: Placement) -> Outcome:
    """Accept a valid layout if it meets the constraints."""
    return Found(placement) if question.broken(placement) is None else OPEN


def pursue(work: Outcomes, budget: Budget) -> Outcome:
    """Go on until the question is settled, the work is done or the time is up."""
    # The solver and the engine have long loops of their own, and raise Undecided when the time is up.
    with closing(work), suppress(Undecided):
        for outcome in work:
            if outcome is not OPEN or budget.expired:
                return outcome
    return OPEN


def solving(problem: Problem, budget: Budget, conflicts: float = math.inf) -> Outcomes:
    """Run the solver in slices. The work ends without an answer if the conflicts or the time run out."""
    with closing(problem.solve(budget, conflicts)) as slices, suppress(Undecided):
        try:
            while True:
                next(slices)
                yield OPEN
        except StopIteration as answer:
            yield IMPOSSIBLE if answer.value is None else Found(answer.value)
