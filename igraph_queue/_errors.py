"""The package's own exceptions, and its warnings."""

import inspect
import warnings
from collections.abc import Iterable

import numpy as np


class NotPlanarError(ValueError):
    """The graph is not planar.

    Attributes
    ----------
    edges : list of int
        Ids of edges that form a subdivision of K5 or K3,3.
    """

    def __init__(self, edges: Iterable[int]) -> None:
        self.edges = list(edges)
        super().__init__(self.edges)

    def __str__(self) -> str:
        return (
            f"the graph is not planar: {len(self.edges)} of its edges (this error's `edges`) form a "
            'subdivision of K5 or K3,3; queue_layout("auto") and stack_layout("auto") take any graph'
        )


class NotBipartiteError(ValueError):
    """The graph is not bipartite.

    Attributes
    ----------
    cycle : list of int
        The vertex ids of an odd cycle, in order. A loop is a cycle of one vertex.
    """

    def __init__(self, cycle: Iterable[int], shown: str | None = None) -> None:
        self.cycle = list(cycle)
        self._shown = shown or ", ".join(map(str, self.cycle))
        super().__init__(self.cycle)

    def __str__(self) -> str:
        return f"the graph is not bipartite: it has the odd cycle [{self._shown}] (this error's `cycle`)"


class TooLargeError(ValueError):
    """An input is past a stated limit. The message says what to try next.

    Attributes
    ----------
    size, limit : int
        What the input has or needs, and the most that is allowed, in the unit that the message names.
    """

    def __init__(self, message: str, size: int, limit: int) -> None:
        self.size, self.limit = int(size), int(limit)
        super().__init__(message, self.size, self.limit)

    def __str__(self) -> str:
        return str(self.args[0])


def check_flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def warn(message: str) -> None:
    """Issue a UserWarning at the user's own line."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("igraph_queue", "igraph"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, UserWarning, stacklevel=level)
