"""The threads on which the searches run their kernels."""

import os
from collections.abc import Callable, Iterator
from concurrent import futures
from contextlib import contextmanager
from typing import Any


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
