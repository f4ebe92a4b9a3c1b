"""Worker threads, or the caller's own where Python starts no more."""

import os
from collections.abc import Callable, Iterator
from concurrent import futures
from contextlib import contextmanager, suppress
from functools import partial
from threading import Lock
from typing import Any


class Workers(futures.Executor):
    """A thread pool that does a task on the spot if it gets no thread for it.

    That happens at the system's limit on threads, and once the main thread has ended.
    """

    def __init__(self, count: int) -> None:
        self._pool = None
        self._has_threads = False
        with suppress(RuntimeError):  # after the main thread, even the first import of the pool fails
            self._pool = futures.ThreadPoolExecutor(count)
            self._has_threads = True

    def submit(self, task: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> "futures.Future[Any]":
        job = _Job(partial(task, *arguments, **keywords))
        if self._pool and self._has_threads:
            try:
                self._pool.submit(job.run_in_worker)
                return job.future
            except RuntimeError:
                self._has_threads = False
        job.run()
        return job.future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        if self._pool:
            self._pool.shutdown(wait, cancel_futures=cancel_futures)


class _Job:
    """A task that runs once. A pool that fails to start a thread keeps the task, for its other threads."""

    def __init__(self, task: Callable[[], Any]) -> None:
        self._task, self._claim = task, Lock()
        self.future: futures.Future[Any] = futures.Future()

    def run(self) -> None:
        if self._claim.acquire(blocking=False) and self.future.set_running_or_notify_cancel():
            self.future.set_result(self._task())

    def run_in_worker(self) -> None:
        try:
            self.run()
        except BaseException as error:
            self.future.set_exception(error)


@contextmanager
def shared_map() -> Iterator[Callable[..., Iterator[Any]]]:
    """Provide a `map` that runs on all cores."""
    if cores() == 1:
        yield map
    else:
        with futures.ThreadPoolExecutor(cores()) as pool:
            yield pool.map


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
