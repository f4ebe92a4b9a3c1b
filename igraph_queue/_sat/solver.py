"""CaDiCaL under a clock. This is the only module that imports pysat."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, TypeVar

import numpy as np

from igraph_queue._arrays import Flags, Ints
from igraph_queue._budget import HEADROOM, Budget, can_allocate
from igraph_queue._errors import TooLargeError
from igraph_queue._threads import Workers

BYTES_PER_CLAUSE = 160

_CLAUSES_PER_BATCH = 20_000
_LEAST_HEADROOM = 2**25  # bytes: enough for a batch, or for the clauses of one slice
# CaDiCaL cannot be interrupted, so it runs in slices of conflicts. A conflict costs more in a larger
# formula. Slices do not depend on the clock, so one formula gives one model on every machine.
_SLICE_WORK = 600_000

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


def _solve_directly(cadical: Any, assumptions: list[int]) -> bool | None:
    """Use parts of python-sat that it does not promise to keep. The 0 turns its signal handler off."""
    import pysolvers

    outcome = pysolvers.cadical195_solve_lim(cadical.cadical, assumptions, 0)
    answer = None if outcome == 0 else outcome > 0
    cadical.status, cadical.prev_assumps = answer, assumptions  # for its models and cores
    return answer


def _solve_in_a_thread(cadical: Any, assumptions: list[int]) -> bool | None:
    """Use only its public interface, at the price of a thread for each slice."""
    with Workers(1) as pool:
        return pool.submit(cadical.solve_limited, assumptions).result()


@cache
def _can_solve_directly() -> bool:
    """Try whether the direct way gives a model and a core with the installed python-sat."""
    from pysat.solvers import Cadical195

    with Cadical195(bootstrap_with=[[1]]) as cadical:
        try:
            model = _solve_directly(cadical, []), cadical.get_model()
            core = _solve_directly(cadical, [-1]), cadical.get_core()
        except (ImportError, AttributeError, TypeError):
            return False
    return (model, core) == ((True, [1]), (False, [-1]))


class Solver:
    """An incremental SAT solver. Variables count from 1, and -v is the negation of v.

    Use it as a context manager, which frees its memory. Once the clock has expired, `add` drops its
    clauses and `solve` returns None.
    """

    def __init__(
        self, budget: Budget, message: str = "solving", options: Mapping[str, int] | None = None
    ) -> None:
        from pysat.solvers import Cadical195

        self._cadical = Cadical195()
        # It would try its lucky guesses again in every slice.
        self._cadical.configure({"lucky": 0, **(options or {})})
        self._budget, self._message = budget, message
        self.clause_count = 0

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._cadical.delete()

    def add(self, clauses: Ints | Sequence[Sequence[int]]) -> None:
        """Add clauses: the rows of an array, or lists of Python ints."""
        add_clause = self._cadical.add_clause
        for begin in range(0, len(clauses), _CLAUSES_PER_BATCH):
            if self._budget.expired:
                return
            self._check_headroom()
            batch = clauses[begin : begin + _CLAUSES_PER_BATCH]
            for clause in batch.tolist() if isinstance(batch, np.ndarray) else batch:
                add_clause(clause)
            self.clause_count += len(batch)

    def prefer(self, literals: Ints) -> None:
        """Make these literals true wherever the solver has the choice."""
        self._cadical.set_phases(literals.tolist())

    def solve(self, assumptions: Sequence[int] = (), conflicts: float = math.inf) -> bool | None:
        """Tell whether there is a model. None means unknown: the time or the conflicts ran out."""
        stop = self.conflict_count() + conflicts
        while not self._budget.expired and (left := stop - self.conflict_count()) > 0:
            answer = self._solve_slice(list(assumptions), math.ceil(min(self.slice_size(), left)))
            if answer is not None:
                return answer
            self._budget.report(self._message)
        return None

    def _solve_slice(self, assumptions: list[int], conflicts: int) -> bool | None:
        self._check_headroom()
        self._cadical.conf_budget(conflicts)
        # On the main thread, pysat's solve_limited answers Ctrl-C by jumping out of the solver, even out of
        # malloc, whose lock is then held for ever. Both ways below let Python raise it after the slice.
        return (_solve_directly if _can_solve_directly() else _solve_in_a_thread)(self._cadical, assumptions)

    def _check_headroom(self) -> None:
        """CaDiCaL aborts the interpreter when an allocation fails, so try the allocation before it does."""
        if not can_allocate(_LEAST_HEADROOM + HEADROOM * BYTES_PER_CLAUSE * self.clause_count):
            raise MemoryError(
                f"the SAT solver has run out of memory at {self.clause_count:,} clauses. Free some memory, "
                "or lower max_memory so that the call tries smaller formulas only"
            )

    def slice_size(self) -> int:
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
