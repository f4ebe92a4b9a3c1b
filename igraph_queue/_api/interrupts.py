"""The answer to Ctrl-C: whenever it comes, the KeyboardInterrupt has the best `layout` so far, or None."""

from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from functools import wraps
from typing import ParamSpec, TypeVar

from igraph_queue._results.spine import SpineLayout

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


def finished(layout: _Layout, order_attr: str | None, color_attr: str | None) -> _Layout:
    """End a call: hand the layout over, and write both of its attributes or neither."""
    hand_over(lambda: layout)
    layout._write_attributes(order_attr, color_attr)
    return layout
