"""What all public calls share: their common arguments, and their answer to Ctrl-C.

Whenever that comes, the KeyboardInterrupt has the best `layout` so far, or None.
"""

from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from igraph_queue._budget import Budget, Progress
from igraph_queue._graph.edges import check_graph
from igraph_queue._graph.readers.names import is_int
from igraph_queue._results.spine import SpineLayout
from igraph_queue._results.storage import check_attribute_name

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_Layout = TypeVar("_Layout", bound=SpineLayout)

_so_far: ContextVar[Callable[[], object] | None] = ContextVar("so_far")


def interruptible(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Decorate a public call. Until it calls `hand_over`, the layout is that of a call within it, or None."""

    @wraps(function)
    def call(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        token = _so_far.set(None)
        try:
            return function(*arguments, **keywords)
        except KeyboardInterrupt as interrupt:
            vars(interrupt).setdefault("layout", None)
            if (layout := _so_far.get()) is not None:
                with suppress(KeyboardInterrupt):  # who presses twice does not wait for the layout
                    vars(interrupt)["layout"] = layout()
            raise
        finally:
            _so_far.reset(token)

    return call


def hand_over(layout: Callable[[], object]) -> None:
    """From now on, Ctrl-C gets what this returns. Call it only once that is no worse than `start`."""
    _so_far.set(layout)


class Call:
    """Checks the common arguments, and starts the clock. Its `budget` is the context of the call's work."""

    def __init__(
        self,
        graph: Any,
        seed: Any,
        time_limit: float | None = None,
        progress: Progress = None,
        max_memory: float | None = None,
        order_attr: str | None = None,
        color_attr: str | None = None,
    ) -> None:
        check_graph(graph)
        check_attribute_name("order_attr", order_attr)
        check_attribute_name("color_attr", color_attr)
        if not is_int(seed):
            raise TypeError(f"seed must be an int, not {seed!r}")
        self.seed, self._attributes = int(seed) % 2**64, (order_attr, color_attr)
        self.budget = Budget(time_limit, progress, max_memory)

    def finished(self, layout: _Layout) -> _Layout:
        """Hand the layout over, and write both of its attributes or neither."""
        hand_over(lambda: layout)
        layout._write_attributes(*self._attributes)
        return layout
