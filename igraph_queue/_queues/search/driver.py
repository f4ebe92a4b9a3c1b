"""Runs the tournaments on all cores, under the call's clock."""

import time
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from typing import Any

from igraph_queue import _threads
from igraph_queue._arrays import Ints, empty
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best
from igraph_queue._graph.bfs import time_pass
from igraph_queue._queues.rate import rate
from igraph_queue._queues.search.settings import QueueSettings
from igraph_queue._queues.search.starts import Starts
from igraph_queue._queues.search.tasks import Runner
from igraph_queue._queues.search.tournaments import Tournaments

# The share of the progress bar that is over when the search begins.
_PROGRESS_BEFORE = 0.4


class QueueSearch:
    """Improves `best`. The sequence of results depends on the seed alone; time decides where it stops."""

    def __init__(self, best: Best, seed: int, settings: QueueSettings, starts: Starts | None = None) -> None:
        # The plans do not refer back to this object, so their memory is free as soon as it is dropped.
        self._best, self._settings, self._starts = best, settings, starts or Starts(best, settings)
        self._tournaments = Tournaments(best, seed, self._starts, settings)
        self._runner = Runner(self._tournaments.rounds())

    def run_first_round(self, budget: Budget) -> None:
        """Do the fixed work of the default call, or as much of it as the clock allows."""
        self._run(lambda: self._tournaments.first_round_done >= 1 or budget.expired, budget)

    def walk_from_best(self, budget: Budget) -> None:
        """Only walk from the best order, for as long as that gains."""
        self._runner = Runner(self._tournaments.lone_walk())
        self.run_first_round(budget)

    def run(self, seconds: float, budget: Budget) -> None:
        """Go on for about this long, or until the lower bound is reached."""
        deadline = time.monotonic() + seconds
        self._run(lambda: time.monotonic() >= deadline, budget)

    def stuck_vertices(self) -> Ints:
        """Return the ends of the edges that the best walk cannot place."""
        leader = self._tournaments.front_runner()
        return empty(0) if leader is None else leader.stuck_vertices()

    def _run(self, should_stop: Callable[[], bool], budget: Budget) -> None:
        best, tournaments = self._best, self._tournaments
        time_pass(best.graph, budget)
        self._starts.budget = budget
        try:
            with ExitStack() as stack:
                run_all: Callable[..., Iterable[Any]] = map
                if best.graph.edge_count >= self._settings.threads_from_edges:
                    run_all = stack.enter_context(_threads.Workers(_threads.cores())).map
                while (count := tournaments.count()) > best.enough and not should_stop():
                    done = _PROGRESS_BEFORE + (1 - _PROGRESS_BEFORE) * tournaments.first_round_done
                    budget.report(f"searching: {count} queues", done)
                    had_time = self._runner.advance(run_all, budget)
                    tournaments.settle()
                    if not had_time:
                        break
        finally:
            leader = tournaments.front_runner()
            if leader is not None and leader.count < best.count:
                best.offer(rate(best.graph, leader.order.copy(), leader.method))
