"""Runs kernels, which release Python's lock, on all cores."""

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from threading import Thread
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def side_by_side(task: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """Map in this thread and in others. An executor would refuse a caller that outlives the main thread."""
    waiting, results, errors = iter(range(len(items))), dict[int, Result](), list[BaseException]()

    def work() -> None:
        try:
            for index in waiting:
                if not errors:
                    results[index] = task(items[index])
        except BaseException as error:
            errors.append(error)

    with ExitStack() as stack:
        for _ in range(min(cores(), len(items)) - 1):
            with suppress(RuntimeError):  # Python 3.12 starts no thread after the main one has ended
                (thread := Thread(target=work)).start()
                stack.callback(thread.join)
                stack.callback(thread.join)  # Ctrl-C can end one wait, and no task may outlast the call
        work()
    if errors:
        raise errors[0]
    return [results[index] for index in range(len(items))]


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
