"""Runs the rounds of the queue search on all cores, under the call's clock."""

import time
from collections.abc import Callable

from igraph_queue._arrays import Ints, empty
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best
from igraph_queue._graph.bfs import time_pass
from igraph_queue._queues.search.rounds import Rounds
from igraph_queue._queues.search.settings import QueueSettings
from igraph_queue._queues.search.starts import Starts

# The share of the progress bar that is over when the search begins.
_PROGRESS_BEFORE = 0.4


class QueueSearch:
    """Improves `best`. The sequence of results depends on the seed alone; time decides where it stops."""

    def __init__(self, best: Best, seed: int, settings: QueueSettings, starts: Starts | None = None) -> None:
        # The steps do not refer back to this object, so their memory is free as soon as it is dropped.
        self._best, self._settings = best, settings
        self._rounds = Rounds(best, seed, settings, starts or Starts(best, settings))
        self._steps, self._passes_due = self._rounds.steps(), 1.0

    def run_first_round(self, budget: Budget) -> None:
        """Do the work of the default call, or as much of it as the clock allows."""
        self._run(lambda: self._rounds.effort.goes_on, budget)

    def walk_from_best(self, budget: Budget) -> None:
        """Only walk from the best order, for as long as that gains."""
        self._steps = self._rounds.lone_walk()
        self.run_first_round(budget)

    def run(self, seconds: float, budget: Budget) -> None:
        """Go on for about this long, or until the lower bound is reached."""
        deadline = time.monotonic() + seconds
        self._run(lambda: time.monotonic() < deadline, budget)

    def stuck_vertices(self) -> Ints:
        """Return the ends of the edges that the best walk cannot place."""
        ranked = self._rounds.ranked()
        return ranked[0].stuck_vertices() if ranked else empty(0)

    def _run(self, goes_on: Callable[[], bool], budget: Budget) -> None:
        best, rounds, effort = self._best, self._rounds, self._rounds.effort
        time_pass(best.graph, budget)
        rounds.starts.budget = budget
        try:
            while rounds.count() > best.enough and goes_on() and budget.has_time_for(self._passes_due):
                done = _PROGRESS_BEFORE + (1 - _PROGRESS_BEFORE) * effort.work / effort.most
                budget.report(f"searching: {rounds.count()} queues", done)
                self._passes_due = next(self._steps)
        finally:
            rounds.hand_in()
