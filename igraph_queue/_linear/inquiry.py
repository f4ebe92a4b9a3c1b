"""What the phases share while they work on one question."""

from collections.abc import Callable
from contextlib import suppress

from igraph_queue._arrays import inverse
from igraph_queue._budget import Budget
from igraph_queue._engine.provers import refutations
from igraph_queue._errors import TooLargeError
from igraph_queue._linear.drafts import Draft, as_matchings, hosted
from igraph_queue._linear.outcome import IMPOSSIBLE, OPEN, Found, Outcome, Outcomes, judge, solving
from igraph_queue._linear.reduced import Reduced
from igraph_queue._linear.subgraphs import SubgraphTrial
from igraph_queue._linear.variants import mended, varied
from igraph_queue._linear.walks import walks
from igraph_queue._model.question import Question
from igraph_queue._sat.problem import Problem, problem_within

Decide = Callable[[Question, Budget, int], Outcome]

WALKS_PER_PROOF = 3  # a step of the walker is shorter than one of the solver
_CONFLICTS_ON_ONE_ORDER = 5_000


class Inquiry:
    """Holds the drafts made so far, and judges new ones."""

    def __init__(self, question: Question, budget: Budget, seed: int, decide: Decide) -> None:
        self.question, self.budget, self.seed, self._decide = question, budget, seed, decide
        self.pages, self.reduced = question.pages, Reduced(question)
        self.starts: list[Draft] = []  # what the constructions made
        self.complete: list[Draft] = []  # those that gave every edge a page, matchings aside
        self.latest: Draft  # the best of those, and later the walker's state
        self.refusal: TooLargeError | None = None  # why the whole formula was not solved
        self._walks = walks(self.reduced, self.starts, seed)
        self._proofs = refutations(SubgraphTrial(self.reduced, lambda: self.latest, budget), seed, budget)
        self._turn = 0

    def close(self) -> None:
        self._proofs.close()

    def ask(self, question: Question, budget: Budget) -> Outcome:
        """Decide another question."""
        return self._decide(question, budget, self.seed)

    def carried_over(self, outcome: Outcome) -> Outcome:
        """Judge the outcome of a stricter question. Only its layout says anything about this one."""
        return judge(self.question, outcome.placement) if isinstance(outcome, Found) else OPEN

    def offer(self, draft: Draft) -> Outcomes:
        """Try a draft, if all its edges have pages."""
        if draft.loose_count == 0:
            placement = self.reduced.expanded(hosted(draft, self.pages))
            yield from varied(self.question, placement, draft.has_only_stacks, self.budget)

    def add_start(self, draft: Draft) -> Draft:
        """Return the start that the walker gets from a construction's draft."""
        if draft.loose_count == 0:
            self.complete.append(draft)
        self.starts.append(
            as_matchings(self.reduced.edges, draft) if self.reduced.drafts_are_matchings else draft
        )
        return self.starts[-1]

    def adopt(self, draft: Draft) -> Outcomes:
        """Make a draft the latest one, and try it."""
        self.latest = draft
        return self.offer(draft)

    def take_turns(self, count: int) -> Outcomes:
        """Go on with the search for so many steps, or until no edge is loose."""
        for _ in range(count):
            if self.latest.loose_count == 0:
                return
            yield OPEN
            self._turn += 1
            if self._turn % WALKS_PER_PROOF == 0:
                yield OPEN if next(self._proofs) is None else IMPOSSIBLE
            self.budget.report(f"searching, with {self.latest.loose_count} edges left to place")
            yield from self.adopt(next(self._walks))

    def problem(self, question: Question) -> Problem:
        """Encode a question about this graph. The solver will look near the latest order first."""
        return problem_within(question, self.budget, self.reduced.graph.vertex_id[self.latest.order])

    def solve_for_pages(self, draft: Draft, budget: Budget) -> Outcomes:
        """Keep a draft's order, and let the solver choose only the pages. That formula is far smaller."""
        if (question := self.on_order_of(draft)) is not None:
            with suppress(TooLargeError):
                problem = problem_within(question, budget)
                yield from map(self.carried_over, solving(problem, budget, _CONFLICTS_ON_ONE_ORDER))

    def on_order_of(self, draft: Draft) -> Question | None:
        """Fix the order to that of a draft, mended for the constraints. None if that is not possible."""
        if self.question.order is not None:
            return None
        order = mended(self.question, inverse(self.reduced.graph.vertex_id[draft.order]))
        return None if order is None else self.question.with_order(order)
