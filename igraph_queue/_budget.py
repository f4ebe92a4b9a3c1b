"""The time and the memory that one call may spend, and its progress reports."""

import math
import mmap
import sys
import time
from collections.abc import Callable
from functools import cached_property
from numbers import Real
from typing import Any

Progress = bool | Callable[[str, float], object] | None

DEFAULT_MEMORY = 2**30
# A solver needs this share of its memory again while it moves its clauses, and for those that it learns.
HEADROOM = 0.5


def can_allocate(size: float) -> bool:
    """Ask the system for so many bytes, and give them back untouched."""
    try:
        mmap.mmap(-1, int(size) + 1, access=mmap.ACCESS_COPY).close()
    except (OSError, OverflowError):
        return False
    return True


class Budget:
    """Starts when it is made. Leaving it as a context manager ends the progress report."""

    def __init__(
        self, time_limit: float | None = None, progress: Progress = None, max_memory: float | None = None
    ) -> None:
        if max_memory is not None:
            if isinstance(max_memory, bool) or not isinstance(max_memory, Real):
                raise TypeError(f"max_memory must be a number of bytes, not {max_memory!r}")
            if not 0 < max_memory < math.inf:
                raise ValueError(f"max_memory must be a finite number of bytes above 0, not {max_memory!r}")
        if time_limit is not None:
            if isinstance(time_limit, bool) or not isinstance(time_limit, Real):
                raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}")
            if not time_limit >= 0:
                raise ValueError(f"time_limit must be 0 or more seconds, not {time_limit!r}")
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise TypeError(f"progress must be True or a callable (message, percent), not {progress!r}")
        self.time_limit = None if time_limit is None else float(time_limit)
        self.max_memory = DEFAULT_MEMORY if max_memory is None else int(max_memory)  # for SAT formulas
        self._began = time.monotonic()
        self._pass_seconds = 0.0
        self._progress = progress
        self._percent = 0.0
        self._bar: Any = None

    def __enter__(self) -> "Budget":
        return self

    def __exit__(self, error_type: type | None, *_: object) -> None:
        try:
            if error_type is None:
                self._tell("done", 100.0)
        finally:
            if self._bar is not None:
                self._bar.close()

    def share(self, fraction: float) -> "Budget":
        """Return a budget with the same memory, for this share of the time that is left."""
        seconds = None if self.time_limit is None else max(fraction * self.remaining(), 0)
        return self._part(seconds)

    def leaving(self, passes: float) -> "Budget":
        """Return a budget that ends in time for so many further passes over the graph."""
        return self._part(None if self.time_limit is None else max(self._spare(passes), 0))

    def _part(self, seconds: float | None) -> "Budget":
        part = Budget(seconds, lambda message, _: self.report(message), self.max_memory)
        part._pass_seconds = self._pass_seconds
        return part

    def time_pass(self, one_pass: Callable[[], object]) -> None:
        """Learn how long a *pass* over the graph takes on this machine, if there is a limit to keep."""
        if not self._pass_seconds and 0 < (before := self.remaining()) < math.inf:
            one_pass()
            self._pass_seconds = before - self.remaining()

    def has_time_for(self, passes: float) -> bool:
        """Tell whether a step of so many passes, which cannot be cut short, would end within the limit."""
        return self._spare(passes) > 0

    def _spare(self, passes: float) -> float:
        return self.remaining() - passes * self._pass_seconds

    @cached_property
    def usable_memory(self) -> int:
        """`max_memory`, or less if the system would not grant that much."""
        size = self.max_memory
        while size and not can_allocate(size + HEADROOM * size):
            size = size * 7 // 8
        return size

    def elapsed(self) -> float:
        return time.monotonic() - self._began

    def remaining(self) -> float:
        """Return the seconds left: infinite without a limit, negative past it."""
        return math.inf if self.time_limit is None else self.time_limit - self.elapsed()

    @property
    def expired(self) -> bool:
        return self.remaining() <= 0

    def report(self, message: str, fraction: float = 0.0) -> None:
        """Tell the user. Under a time limit, the share of it that has passed replaces `fraction`."""
        if self.time_limit:
            fraction = self.elapsed() / self.time_limit
        self._tell(message, min(100 * fraction, 99.0))

    def _tell(self, message: str, percent: float) -> None:
        self._percent = max(self._percent, percent)
        if callable(self._progress):
            self._progress(message, self._percent)
        elif self._progress and sys.stderr is not None:  # pythonw has nowhere to show a bar
            if self._bar is None:
                from tqdm.auto import tqdm

                self._bar = tqdm(total=100, bar_format="{l_bar}{bar}| {elapsed}")
            self._bar.set_description(message, refresh=False)
            self._bar.update(self._percent - self._bar.n)
