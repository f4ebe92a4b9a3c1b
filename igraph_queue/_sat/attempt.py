"""Solving a layout formula in short steps, so that a caller can share its time between several tasks."""

import math
from collections.abc import Callable, Generator, Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

from igraph_queue._arrays import Flags, Ints
from igraph_queue._budget import Budget
from igraph_queue._sat.formula import ClauseBlocks, Formula
from igraph_queue._sat.solver import Solver, check_size, max_clauses

Result = TypeVar("Result")
Steps = Generator[None, None, Result]

_CLAUSES_PER_CONFLICT = 20  # they load in the time of one conflict
_CLAUSES_PER_STEP = 100_000  # they load in about the time of a slice of conflicts
# Transitivity that is added on demand may take a formula this far past the memory budget.
_OVERDRAFT = 1.1


class Solution(NamedTuple):
    order: Ints
    model: Flags


class Undecided(Exception):
    """The time or the conflicts ran out."""


class Attempt(Solver):
    """A solver for one formula. Transitivity away from the edges waits until the question proves hard."""

    def __init__(self, formula: Formula, budget: Budget, message: str) -> None:
        super().__init__(budget, message)
        self._formula = formula
        self._waiting: float = formula.vertex_count**3 // 3  # at most so many clauses of transitivity

    def load(self) -> Steps[None]:
        self.prefer(self._formula.first_guess())
        yield from self._load(chain(self._formula.blocks(), self._formula.transitivity_at_edges()))

    def _load(self, blocks: ClauseBlocks) -> Steps[None]:
        step_end = self.clause_count + _CLAUSES_PER_STEP
        for block in blocks:
            self.add(block)
            if self._budget.expired:
                raise Undecided
            if self.clause_count >= step_end:
                step_end = self.clause_count + _CLAUSES_PER_STEP
                yield

    def _complete_transitivity(self) -> Steps[None]:
        """Load the rest once that takes no longer than the solver has worked, if it fits in memory."""
        work = self.clause_count // 10 + _CLAUSES_PER_CONFLICT * self.conflict_count()
        if self._waiting <= min(work, max_clauses(self._budget) - self.clause_count):
            self._waiting = math.inf
            yield from self._load(self._formula.other_transitivity())

    def decide(
        self,
        assumptions: Sequence[int] = (),
        conflicts: float = math.inf,
        accept: Callable[[Ints], bool] | None = None,
    ) -> Steps[Solution | None]:
        """Return a solution, or None if there is none. `accept` can approve an intransitive model."""
        stop = self.conflict_count() + conflicts
        while not self._budget.expired and (left := stop - self.conflict_count()) > 0:
            yield from self._complete_transitivity()
            answer = self.solve(assumptions, left)
            if answer is False:
                return None
            if answer:
                model = self.model(self._formula.variable_count)
                order, broken = self._formula.read_order(model)
                if not broken or (accept is not None and accept(order)):
                    return Solution(order, model)
                check_size(int(self.clause_count / _OVERDRAFT), self._budget)
                for block in broken:
                    self.add(block)
            yield
        raise Undecided


def solve(
    formula: Formula,
    budget: Budget,
    conflicts: float = math.inf,
    accept: Callable[[Ints], bool] | None = None,
) -> Steps[Solution | None]:
    with Attempt(formula, budget, "solving") as attempt:
        yield from attempt.load()
        return (yield from attempt.decide((), conflicts, accept))


def finish(steps: Steps[Result]) -> Result:
    """Take all the steps."""
    try:
        while True:
            next(steps)
    except StopIteration as stop:
        return stop.value
