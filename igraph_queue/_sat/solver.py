"""CaDiCaL under a clock. This is the only module that imports pysat."""

import math
import threading
from collections.abc import Callable, Sequence
from concurrent import futures
from typing import TypeVar

import numpy as np

from igraph_queue._arrays import Flags, Ints
from igraph_queue._budget import HEADROOM, Budget, can_allocate
from igraph_queue._errors import TooLargeError

BYTES_PER_CLAUSE = 160

_CLAUSES_PER_BATCH = 20_000
_LEAST_HEADROOM = 2**25  # bytes: enough for a batch, or for the clauses of one slice
# CaDiCaL cannot be interrupted, so it runs in slices of conflicts. A conflict costs more in a larger
# formula. Slices do not depend on the clock, so one formula gives one model on every machine.
_SLICE_WORK = 600_000
_OPTIONS = {
    # These gain nothing on layout formulas, and can run for seconds within each slice.
    **dict.fromkeys(("elim", "lucky", "probe", "subsume", "ternary", "vivify", "walk"), 0),
    # Rare restarts and full backjumps are faster here, for both answers.
    "stabilizeonly": 1,
    "chrono": 0,
    "reverse": 1,  # decide the first variables first, which is the order before the pages
}

Result = TypeVar("Result")
Self = TypeVar("Self", bound="Solver")


def max_clauses(budget: Budget) -> int:
    return budget.usable_memory // BYTES_PER_CLAUSE


def check_size(clause_count: int, budget: Budget, advice: str = "try a subgraph") -> None:
    """Refuse a formula that would not fit in the call's memory."""
    if clause_count > max_clauses(budget):
        needed = int(clause_count) * BYTES_PER_CLAUSE
        limit = (
            f"the memory budget is {budget.max_memory:,}. Raise max_memory if that much memory is free"
            if budget.usable_memory == budget.max_memory
            else f"the system grants only {budget.usable_memory:,}, less than max_memory. Free some memory"
        )
        raise TooLargeError(
            f"the graph is too large to decide: its formula of about {int(clause_count):,} clauses needs "
            f"{needed:,} bytes, and {limit}, or {advice}",
            needed,
            budget.usable_memory,
        )


class Solver:
    """An incremental SAT solver. Variables count from 1, and -v is the negation of v.

    Use it as a context manager, which frees its memory. Once the clock has expired, `add` drops its
    clauses and `solve` returns None.
    """

    def __init__(self, budget: Budget, message: str = "solving") -> None:
        from pysat.solvers import Cadical195

        is_main = threading.current_thread() is threading.main_thread()
        self._cadical, self._thread = Cadical195(), futures.ThreadPoolExecutor(1) if is_main else None
        self._cadical.configure(_OPTIONS)
        self._budget, self._message = budget, message
        self.clause_count = 0
        self._run(int)  # a pool that is interrupted while its thread starts on a slice loses track of it

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._thread:
            self._thread.shutdown()
        self._cadical.delete()

    def add(self, clauses: Ints) -> None:
        """Add the rows as clauses."""
        add_clause = self._cadical.add_clause
        for begin in range(0, len(clauses), _CLAUSES_PER_BATCH):
            if self._budget.expired:
                return
            self._check_headroom()
            batch = clauses[begin : begin + _CLAUSES_PER_BATCH]
            # Columns become Python ints twice as fast as rows. An empty clause has no columns.
            for clause in zip(*batch.T.tolist(), strict=True) if batch.size else [()]:
                add_clause(clause)
            self.clause_count += len(batch)

    def prefer(self, literals: Ints) -> None:
        """Before any clause, make these literals the solver's first guess. It remembers its last model."""
        # Millions of variables take seconds to set up, so a clause that always holds announces each batch.
        for variable in range(_CLAUSES_PER_BATCH, abs(literals).max(initial=0), _CLAUSES_PER_BATCH):
            self.add(np.array([[variable, -variable]]))
        if (literals < 0).any():  # it guesses true unless told otherwise
            self.solve(literals[literals < 0].tolist())

    def solve(self, assumptions: Sequence[int] = (), conflicts: float = math.inf) -> bool | None:
        """Tell whether there is a model. None means unknown: the time, the slice or the conflicts ran out."""
        if self._budget.expired:
            return None
        self._check_headroom()
        answer = self._run(
            self._solve_slice, list(assumptions), math.ceil(min(self._slice_size(), conflicts))
        )
        if answer is None:
            self._budget.report(self._message)
        return answer

    def _run(self, task: Callable[..., Result], *arguments: object) -> Result:
        """Leave the main thread, where pysat answers Ctrl-C by jumping out of the solver, or of malloc."""
        return self._thread.submit(task, *arguments).result() if self._thread else task(*arguments)

    def _solve_slice(self, assumptions: list[int], conflicts: int) -> bool | None:
        self._cadical.conf_budget(conflicts)
        return self._cadical.solve_limited(assumptions)

    def _check_headroom(self) -> None:
        """CaDiCaL aborts the interpreter when an allocation fails, so try the allocation before it does."""
        if not can_allocate(_LEAST_HEADROOM + HEADROOM * BYTES_PER_CLAUSE * self.clause_count):
            raise MemoryError(
                f"the SAT solver has run out of memory at {self.clause_count:,} clauses. Free some memory, "
                "or lower max_memory so that the call tries smaller formulas only"
            )

    def _slice_size(self) -> int:
        """Return how many conflicts pass between two looks at the clock."""
        return min(_SLICE_WORK // math.isqrt(self.clause_count + 1), 10_000)

    def conflict_count(self) -> int:
        return self._cadical.accum_stats()["conflicts"]

    def model(self, variable_count: int) -> Flags:
        """After True, return the value of each variable, indexed by its number."""
        literals = np.array(self._cadical.get_model(), np.int64)
        values = np.zeros(max(variable_count, len(literals)) + 1, bool)
        values[literals[literals > 0]] = True
        return values

    def core(self) -> list[int]:
        """After False, return assumptions that cannot all hold."""
        return self._cadical.get_core() or []
