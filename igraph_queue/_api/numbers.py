"""`queue_number`, `stack_number` and `track_number`."""

from collections.abc import Callable
from functools import partial
from typing import Any

import igraph as ig

from igraph_queue._api.call import hand_over, interruptible
from igraph_queue._api.queue_layout import queue_layout
from igraph_queue._api.stack_layout import stack_layout
from igraph_queue._api.tracks import track_layout
from igraph_queue._budget import Progress


@interruptible
def queue_number(
    graph: ig.Graph,
    time_limit: float | None = None,
    *,
    directed: bool = False,
    progress: Progress = None,
    max_memory: int | None = None,
) -> int:
    """Return the fewest queues of any layout of a graph. This is NP-hard.

    Parameters
    ----------
    graph : igraph.Graph
        Any graph. No attribute is written; ``queue_layout("exact")`` gives the layout.
    time_limit : float, optional
        Seconds after which to give up.
    directed : bool
        Count only the layouts in which every edge points right. For a poset, give its Hasse diagram.
    progress : bool or callable, optional
        True shows a progress bar. A callable gets ``(message, percent)``.
    max_memory : int, optional
        The bytes that a SAT formula may take. The default is 1 GiB.

    Raises
    ------
    TimeoutError
        If the bounds have not met in time. It has `lower_bound`, `upper_bound` and the best `layout`.
    TooLargeError
        If there is no time limit, and the answer needs a formula that exceeds `max_memory`.
    KeyboardInterrupt
        On Ctrl-C. Its `layout` is the best layout so far, or None before the first one.
    """
    lay_out = partial(queue_layout, directed=directed, order_attr=None, color_attr=None)
    return _number("queue", lay_out, graph, time_limit, progress, max_memory)


@interruptible
def stack_number(
    graph: ig.Graph,
    time_limit: float | None = None,
    *,
    directed: bool = False,
    progress: Progress = None,
    max_memory: int | None = None,
) -> int:
    """Return the fewest stacks of any layout of a graph, its book thickness. This is NP-hard.

    Parameters and errors are those of `queue_number`. ``stack_layout("exact")`` gives the layout.
    """
    lay_out = partial(stack_layout, directed=directed, order_attr=None, color_attr=None)
    return _number("stack", lay_out, graph, time_limit, progress, max_memory)


@interruptible
def track_number(
    graph: ig.Graph,
    time_limit: float | None = None,
    *,
    progress: Progress = None,
    max_memory: int | None = None,
) -> int:
    """Return the fewest tracks of any layout of a graph.

    Parameters and errors are those of `queue_number`, but for `directed`. ``track_layout("exact")`` gives the
    layout.
    """
    return _number("track", track_layout, graph, time_limit, progress, max_memory)


def _number(
    noun: str,
    lay_out: Callable[..., Any],
    graph: ig.Graph,
    time_limit: float | None,
    progress: Progress,
    max_memory: int | None,
) -> int:
    layout = lay_out(graph, "exact", time_limit=time_limit, progress=progress, max_memory=max_memory)
    hand_over(lambda: layout)
    if layout.is_optimal:
        return len(layout)
    error = TimeoutError(
        f"after {time_limit} seconds the {noun} number is between {layout.lower_bound} and {len(layout)}"
    )
    vars(error).update(lower_bound=layout.lower_bound, upper_bound=len(layout), layout=layout)
    raise error
