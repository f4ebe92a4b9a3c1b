"""Runs the steps of a plan side by side, and begins none that would outlast the time limit."""

from collections.abc import Callable, Generator, Iterable
from typing import Any, NamedTuple, TypeVar

from igraph_queue._budget import Budget

Result = TypeVar("Result")


class Task(NamedTuple):
    """A step that cannot be interrupted. It takes about as long as so many *passes* over the graph.

    See `Budget.has_time_for`. A slice of a walk is short anyway, and has 0.
    """

    run: Callable[[], Any]
    passes: float = 0


# Hands out tasks that may run side by side, and gets their results back.
Plan = Generator[list[Task], list[Any], Result]


class Runner:
    def __init__(self, plan: Plan[None]) -> None:
        self._plan = plan
        self._waiting: dict[int, Task] = {}
        self._results: Any = None

    def advance(self, run_all: Callable[..., Iterable[Any]], budget: Budget) -> bool:
        """Run the plan's next tasks, and tell whether there was time for all. The others wait."""
        if not self._waiting:
            self._waiting = dict(enumerate(self._plan.send(self._results)))
            self._results = [None] * len(self._waiting)
        # A lone task stays in this thread, whose heap has the memory that earlier steps freed.
        run_all = run_all if len(self._waiting) > 1 else map
        list(run_all(lambda index: self._attempt(index, budget), list(self._waiting)))
        return not self._waiting

    def _attempt(self, index: int, budget: Budget) -> None:
        task = self._waiting[index]
        if task.passes == 0 or budget.has_time_for(task.passes):
            self._results[index] = task.run()
            del self._waiting[index]
