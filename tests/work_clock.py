"""A clock that counts work in place of time, so that a test of a time limit does not depend on the machine.

It counts calls, the entries of the arrays that numpy and the kernels are given, the work that a search kernel
reports, and the solver's propagations. The prices below are about what each takes on a slow core.
"""

import sys
import time
from contextlib import ExitStack
from types import BuiltinFunctionType, ModuleType, NoneType
from unittest.mock import patch

import igraph as ig
import numpy as np

from igraph_queue import _threads
from igraph_queue._sat.solver import Solver

# In nanoseconds.
CALL = 500
NUMPY_ENTRY = 3
SORTED_ENTRY = 50
KERNEL_ENTRY = 30
OBJECT_ENTRY = 150  # an entry that becomes a Python object, or an edge that igraph goes over
# Each search kernel counts in units of its own.
SEARCH_WORK = {
    "Annealer": 5,
    "ClosedCurve": 5,
    "Detours": 5,
    "QueueWalker": 40,
    "StackWalker": 5,
    "TrackSearch": 15,
    "Walker": 5,
}
PROPAGATION = 300

_CHEAP_METHODS = {
    "vcount",
    "ecount",
    "is_directed",
    "vertex_attributes",
    "edge_attributes",
    "item",
    "reshape",
    "view",
}
_SORTS = {"sort", "argsort", "lexsort", "unique"}
_PLAIN = {ModuleType, NoneType, dict, list, set, str, tuple}
_OWN = globals()


class WorkClock:
    """Within its context, ``time.monotonic`` returns the work so far, in seconds, and notes each reading.

    `magnify` multiplies the price of arrays, so that a graph stands for one that is so many times larger.
    Work past `deadline` raises AssertionError.
    """

    def __init__(self, deadline, magnify=1):
        self._deadline = deadline
        self.readings = []  # each is the work so far, and the function that wanted to know
        self._nanoseconds, self._magnify, self._walking = 0, magnify, []

    @property
    def now(self):
        return self._nanoseconds / 1e9

    def __enter__(self):
        self._patches = ExitStack()
        replace = lambda *arguments: self._patches.enter_context(patch.object(*arguments))  # noqa: E731
        replace(time, "monotonic", self._read)
        replace(Solver, "_solve_slice", self._counting_propagations(Solver._solve_slice))
        # Only this thread's work is counted, so it does all tasks, as on a machine with one core.
        replace(Solver, "_run", lambda _, task, *arguments: task(*arguments))
        replace(_threads, "cores", lambda: 1)
        numpy = _PricedNumpy(self)
        for module in [module for name, module in sys.modules.items() if _is_ours(name)]:
            for name, value in list(vars(module).items()):
                if value is np:
                    replace(module, name, numpy)
                elif isinstance(value, BuiltinFunctionType) and _is_ours(value.__module__):
                    replace(module, name, self.priced(value, KERNEL_ENTRY))
        self._patches.callback(sys.setprofile, sys.getprofile())
        sys.setprofile(self._on_event)
        return self

    def __exit__(self, *_):
        self._patches.close()

    def priced(self, function, price):
        def call(*arguments, **keywords):
            result = function(*arguments, **keywords)
            self._nanoseconds += price * self._magnify * _entries((*arguments, result))
            assert self.now <= self._deadline, f"still at work, after the reading {self.readings[-1:]}"
            return result

        return call

    def _counting_propagations(self, solve):
        def call(solver, *arguments, **keywords):
            before = solver._cadical.accum_stats()["propagations"]
            answer = solve(solver, *arguments, **keywords)
            self._nanoseconds += PROPAGATION * (solver._cadical.accum_stats()["propagations"] - before)
            return answer

        return call

    def _on_event(self, frame, event, function):
        if event == "call":
            self._nanoseconds += CALL * (frame.f_globals is not _OWN)
        elif event == "c_call" and frame.f_globals is not _OWN:
            self._nanoseconds += CALL
            if type(owner := function.__self__) not in _PLAIN:
                self._charge_method(owner, function.__name__)
        elif event == "c_return" and self._walking and function.__self__ is self._walking[-1][0]:
            kernel, before = self._walking.pop()
            name = type(kernel).__name__
            assert name in SEARCH_WORK, f"give the work of {name} a price"
            self._nanoseconds += SEARCH_WORK[name] * (_work_of(kernel) - before)

    def _charge_method(self, owner, name):
        if name in _CHEAP_METHODS:
            return
        if type(owner) is np.ndarray:
            self._nanoseconds += self._magnify * owner.size * (OBJECT_ENTRY if name == "tolist" else 1)
        elif isinstance(owner, ig.Graph):
            self._nanoseconds += self._magnify * owner.ecount() * OBJECT_ENTRY
        elif _is_ours(type(owner).__module__) and _work_of(owner) is not None:
            self._walking.append((owner, _work_of(owner)))

    def _read(self):
        frame = sys._getframe(1)
        while frame.f_globals["__name__"].endswith("_budget"):
            frame = frame.f_back
        self.readings.append((self.now, f"{frame.f_globals['__name__']}.{frame.f_code.co_name}"))
        return self.now


class _PricedNumpy:
    def __init__(self, clock):
        self._clock = clock

    def __getattr__(self, name):
        value = getattr(np, name)
        is_free = isinstance(value, type | np.ufunc) or name in (
            "empty",
            "zeros",
            "asarray",
            "broadcast_arrays",
        )
        if callable(value) and not is_free:
            value = self._clock.priced(value, SORTED_ENTRY if name in _SORTS else NUMPY_ENTRY)
        setattr(self, name, value)
        return value


def _is_ours(module_name):
    return (module_name or "").startswith("igraph_queue")


def _entries(values):
    """Return the size of the largest array among the values, which may be tuples of arrays."""
    largest = 0
    for value in values:
        if type(value) is np.ndarray:
            largest = max(largest, value.size)
        elif isinstance(value, tuple):
            largest = max(largest, _entries(value))
    return largest


def _work_of(kernel):
    """Return the counter of a search kernel, and None for any other object."""
    return getattr(kernel, "work", getattr(kernel, "steps", None))
