"""Lists all layouts, with one solver that never gets a clause to rule out an earlier layout.

A layout is fixed by literals a, b, c, ... Every other one has not a; or a and not b; or a, b and not c; and
so on. These cases are disjoint. Each is solved under assumptions, and divided in the same way round its own
layout. Only the current branch is kept, so neither time nor memory grows.
"""

from collections.abc import Iterator

from igraph_queue._arrays import inverse
from igraph_queue._budget import Budget
from igraph_queue._model.pages import Placement
from igraph_queue._model.question import Question
from igraph_queue._sat.attempt import Attempt, finish
from igraph_queue._sat.problem import problem_within


def other_layouts(
    question: Question, first: Placement, with_pages: bool, budget: Budget
) -> Iterator[Placement]:
    """Yield one layout for each other order, or order with pages. Raise Undecided if the time runs out."""
    if question.order is not None and not with_pages:
        return
    problem = problem_within(question, budget, inverse(first.position), keeps_all=True)
    # The literals of the current branch, and the indices of those whose negation is still to be tried.
    branch = problem.literals_of(first, with_pages)
    untried = list(range(len(branch)))
    with Attempt(problem.constrained(), budget, "listing layouts") as attempt:
        finish(attempt.load())
        while untried:
            index = untried.pop()
            branch[index:] = [-branch[index]]
            if (solution := finish(attempt.decide(branch))) is not None:
                placement, assumed = problem.placement(*solution), set(branch)
                branch += [own for own in problem.literals_of(placement, with_pages) if own not in assumed]
                untried += range(index + 1, len(branch))
                yield placement
