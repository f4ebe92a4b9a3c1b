"""The questions round `linear_layout`: the fewest pages, all layouts, and a minimal obstruction."""

from collections.abc import Iterable, Iterator
from functools import partial

import igraph as ig

from igraph_queue._api.call import Call, hand_over, interruptible
from igraph_queue._api.linear_layout import MAX_PAGES, checked_question, settled, still_open
from igraph_queue._budget import Progress
from igraph_queue._errors import TooLargeError
from igraph_queue._graph.readers.vertices import VertexLike
from igraph_queue._linear.conflict import shrink_to_obstruction
from igraph_queue._linear.fewest import FewestPages
from igraph_queue._linear.listing import other_layouts
from igraph_queue._model.constraints import Constraint
from igraph_queue._model.logic import needing_edges
from igraph_queue._model.pages import PageCounts
from igraph_queue._model.question import Question
from igraph_queue._results.linear_layout import LinearLayout, verified_layout
from igraph_queue._results.spine import SpineLayout
from igraph_queue._sat.attempt import Undecided


@interruptible
def fewest_pages(
    graph: ig.Graph,
    *kinds: str,
    constraints: Iterable[Constraint] = (),
    order: Iterable[VertexLike] | SpineLayout | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
    max_memory: float | None = None,
    order_attr: str | None = None,
    color_attr: str | None = None,
) -> LinearLayout | None:
    """Lay a graph out on as few pages as possible. This is NP-hard, so it is wise to give a time limit.

    Parameters
    ----------
    graph : igraph.Graph
        Any graph.
    *kinds : str
        One or more of "stacks", "queues", "deques", "riques" and "biarcs". The layout may mix them.
    constraints : iterable of Constraint
        They may name pages only if there is one kind, and the layout then has at least those pages.
    order, seed, time_limit, progress, max_memory, order_attr, color_attr
        As for `linear_layout`.

    Returns
    -------
    LinearLayout or None
        The layout on the fewest pages that were found, with its `lower_bound`. It `is_optimal` unless the
        time or the memory ran out. None if it is proved that no number of pages will do.

    Raises
    ------
    TimeoutError, TooLargeError
        If the time or the memory runs out before any layout is found.
    KeyboardInterrupt
        On Ctrl-C. Its `layout` is the best layout so far, or None before the first one.
    """
    call = Call(graph, seed, time_limit, progress, max_memory, order_attr, color_attr)
    with call.budget as budget:
        question = checked_question(graph, _plenty_of(kinds), constraints, order)
        if len(set(kinds)) > 1 and question.named_pages():
            raise ValueError(
                "a constraint names a page, whose kind would change with the mixture: give one kind of page, "
                "or ask linear_layout about each mixture"
            )
        fewest = FewestPages(question, budget, call.seed)
        hand_over(partial(_best_of, question, fewest))
        fewest.run()
        if fewest.best is None and not fewest.is_settled:
            raise still_open(budget) if budget.expired or fewest.refusal is None else fewest.refusal
    layout = _best_of(question, fewest)
    return None if layout is None else call.finished(layout)


def _plenty_of(kinds: tuple[str, ...]) -> PageCounts:
    choice = ", ".join(map(repr, PageCounts._fields))
    if not kinds:
        raise TypeError(f"give at least one kind of page: {choice}")
    for kind in kinds:
        if not isinstance(kind, str):
            raise TypeError(f"each kind of page is an argument of its own, one of {choice}, not {kind!r}")
        if kind not in PageCounts._fields:
            raise ValueError(f"unknown kind of page {kind!r}; choose from {choice}")
    return PageCounts(**dict.fromkeys(kinds, MAX_PAGES))


def _best_of(question: Question, fewest: FewestPages) -> LinearLayout | None:
    if fewest.best is None:
        return None
    layout = verified_layout(question.graph, *fewest.best)
    layout.lower_bound, layout._is_order_fixed = fewest.lower_bound, question.order is not None
    return layout


@interruptible
def linear_layouts(
    graph: ig.Graph,
    stacks: int | None = None,
    queues: int | None = None,
    *,
    deques: int | None = None,
    riques: int | None = None,
    biarcs: int | None = None,
    distinct: str = "orders",
    constraints: Iterable[Constraint] = (),
    order: Iterable[VertexLike] | SpineLayout | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
    max_memory: float | None = None,
) -> Iterator[LinearLayout]:
    """List every layout that `linear_layout` could return, one at a time. The parameters are the same.

    Parameters
    ----------
    distinct : {"orders", "pages"}
        "orders" gives one layout for each order that has one, mirror images included. "pages" gives one for
        each assignment of pages as well. The ways in which edges use their pages never tell layouts apart.
    time_limit : float, optional
        Seconds from this call, with those that pass between two layouts.

    Returns
    -------
    iterator of LinearLayout
        If it ends without an error, it is proved that there are no more.

    Raises
    ------
    TimeoutError, TooLargeError
        From the iterator, if it stays open whether there is another layout.
    """
    if not isinstance(distinct, str) or distinct not in ("orders", "pages"):
        raise ValueError(f'distinct must be "orders" or "pages", not {distinct!r}')
    call = Call(graph, seed, time_limit, progress, max_memory)
    question = checked_question(graph, (stacks, queues, deques, riques, biarcs), constraints, order)
    return _listed(question, distinct == "pages", call)


def _listed(question: Question, with_pages: bool, call: Call) -> Iterator[LinearLayout]:
    count = 1
    try:
        with call.budget as budget:
            if (first := settled(question, call)) is None:
                return
            yield verified_layout(question.graph, question.pages, first.placement)
            for placement in other_layouts(question, first.placement, with_pages, budget):
                count += 1
                budget.report(f"{count} layouts")
                yield verified_layout(question.graph, question.pages, placement)
    except Undecided:
        raise still_open(call.budget, f"whether there are more layouts than these {count:,}") from None
    except KeyboardInterrupt as interrupt:
        vars(interrupt).setdefault("layout", None)
        raise


@interruptible
def minimal_obstruction(
    graph: ig.Graph,
    stacks: int | None = None,
    queues: int | None = None,
    *,
    deques: int | None = None,
    riques: int | None = None,
    biarcs: int | None = None,
    constraints: Iterable[Constraint] = (),
    order: Iterable[VertexLike] | SpineLayout | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
    max_memory: float | None = None,
) -> list[int] | None:
    """Tell which edges make `linear_layout` return None. The parameters are the same.

    Deleting an edge keeps its ends, and takes it out of each constraint that names it.

    Returns
    -------
    list of int or None
        The ascending ids of edges that do not fit, but do without any one of them. Another such set may be
        smaller. The list is empty if no order meets the constraints. None means that the graph fits.

    Raises
    ------
    ValueError
        If deleting an edge could break a constraint, such as `Hamiltonian`, `Trees` or ``~Matchings()``.
    TimeoutError, TooLargeError, KeyboardInterrupt
        If the call ends before it has proved a set minimal. The error's `edges` is then the smallest set that
        is proved not to fit, or None if there is none yet.
    """
    kept: list[int] | None = None
    try:
        call = Call(graph, seed, time_limit, progress, max_memory)
        with call.budget as budget:
            question = checked_question(graph, (stacks, queues, deques, riques, biarcs), constraints, order)
            if (part := needing_edges(question.constraints)) is not None:
                raise ValueError(f"deleting an edge could break {part!r}, so no subgraph is an obstruction")
            if settled(question, call) is not None:
                return None
            kept = list(range(graph.ecount()))
            try:
                shrink_to_obstruction(question, kept, budget, call.seed)
            except Undecided:
                what = f"whether {len(kept):,} edges that do not fit (this error's `edges`) are minimal"
                raise still_open(budget, what) from None
        return sorted(kept)
    except (TimeoutError, TooLargeError, KeyboardInterrupt) as error:
        vars(error)["edges"] = None if kept is None else sorted(kept)
        raise
