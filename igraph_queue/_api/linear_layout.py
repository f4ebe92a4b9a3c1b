"""`linear_layout`, its conflicts, and its formula as a file."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import igraph as ig

from igraph_queue._api.call import Call, interruptible
from igraph_queue._budget import Budget, Progress
from igraph_queue._errors import TooLargeError
from igraph_queue._graph.edges import check_graph
from igraph_queue._graph.readers.names import is_int
from igraph_queue._graph.readers.vertices import VertexLike
from igraph_queue._linear.conflict import conflict
from igraph_queue._linear.decide import decide
from igraph_queue._linear.outcome import IMPOSSIBLE, OPEN, Found
from igraph_queue._model.constraints import Constraint, check_constraint
from igraph_queue._model.pages import PageCounts
from igraph_queue._model.question import Question
from igraph_queue._results.linear_layout import LinearLayout, verified_layout
from igraph_queue._results.spine import SpineLayout, given_order
from igraph_queue._sat.dimacs import checked_placement, read_literals, write_formula

MAX_PAGES = 1_000_000


@interruptible
def linear_layout(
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
    order_attr: str | None = None,
    color_attr: str | None = None,
) -> LinearLayout | None:
    """Lay a graph out on so many pages of each kind, or prove that this is impossible.

    Parameters
    ----------
    graph : igraph.Graph
        Any graph. Parallel edges share a page and loops go on page 0, unless a constraint names them.
    stacks, queues : int
        The numbers of pages on which no two edges cross, and on which no two nest.
    deques, riques : int
        The numbers of double-ended queues, and of those that edges enter only at the head.
    biarcs : int
        The number of pages on which no two edges cross, though each may cross the spine once.
        Pages are numbered in the order of these five arguments. Give at least one; the others are 0.
    constraints : iterable of Constraint
        Conditions on the order and on the pages.
    order : sequence of vertices or layout, optional
        The only order allowed.
    seed : int
        Seeds the searches.
    time_limit : float, optional
        Seconds after which to give up.
    progress : bool or callable, optional
        True shows a progress bar. A callable gets ``(message, percent)``.
    max_memory : int, optional
        The bytes that a SAT formula may take. The default is 1 GiB.
    order_attr, color_attr : str, optional
        Attributes to write each vertex's place and each edge's page to. By default nothing is written.

    Returns
    -------
    LinearLayout or None
        None if it is proved that no layout exists.

    Raises
    ------
    TimeoutError
        If the question is still open at the time limit.
    TooLargeError
        If only SAT can answer, and the formula would exceed `max_memory`.
    """
    call = Call(graph, seed, time_limit, progress, max_memory, order_attr, color_attr)
    with call.budget:
        question = checked_question(graph, (stacks, queues, deques, riques, biarcs), constraints, order)
        found = settled(question, call)
    if found is None:
        return None
    return call.finished(verified_layout(graph, question.pages, found.placement))


@interruptible
def conflicting_constraints(
    graph: ig.Graph,
    stacks: int | None = None,
    queues: int | None = None,
    *,
    deques: int | None = None,
    riques: int | None = None,
    biarcs: int | None = None,
    constraints: Iterable[Constraint],
    order: Iterable[VertexLike] | SpineLayout | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
    max_memory: float | None = None,
) -> list[Constraint] | None:
    """Tell which constraints make `linear_layout` return None. The parameters are the same.

    Returns
    -------
    list of Constraint or None
        Constraints that no layout meets together. Without any one of them the rest can be met, unless the
        time or the memory ran out while the list was being shortened. The list is empty if the pages are too
        few even without constraints. None means that a layout exists.

    Raises
    ------
    TimeoutError, TooLargeError
        If it stays open whether a layout exists.
    """
    call = Call(graph, seed, time_limit, progress, max_memory)
    with call.budget as budget:
        question = checked_question(graph, (stacks, queues, deques, riques, biarcs), constraints, order)
        return conflict(question, budget, call.seed) if settled(question, call) is None else None


@interruptible
def write_layout_cnf(
    graph: ig.Graph,
    path: str | os.PathLike[str],
    stacks: int | None = None,
    queues: int | None = None,
    *,
    deques: int | None = None,
    riques: int | None = None,
    biarcs: int | None = None,
    constraints: Iterable[Constraint] = (),
    order: Iterable[VertexLike] | SpineLayout | None = None,
) -> None:
    """Write a DIMACS CNF file that is satisfiable exactly if `linear_layout` finds a layout.

    The formula breaks symmetries, so its models are not all layouts: `linear_layouts` lists those. Comments
    at the head of the file describe the variables.

    `read_layout_model` turns a solver's answer into that layout. A call that fails leaves `path` as it was.

    Raises
    ------
    TooLargeError
        If the formula has more than 50 million clauses.
    """
    question = checked_question(graph, (stacks, queues, deques, riques, biarcs), constraints, order)
    write_formula(question, Path(path))


@interruptible
def read_layout_model(
    graph: ig.Graph,
    model: str | os.PathLike[str] | Iterable[int],
    stacks: int | None = None,
    queues: int | None = None,
    *,
    deques: int | None = None,
    riques: int | None = None,
    biarcs: int | None = None,
    constraints: Iterable[Constraint] = (),
    order: Iterable[VertexLike] | SpineLayout | None = None,
) -> LinearLayout:
    """Turn a model of the formula from `write_layout_cnf` into a verified layout.

    Parameters
    ----------
    graph, stacks, queues, deques, riques, biarcs, constraints, order
        As they were given to `write_layout_cnf`, in the same version of this package.
    model : path or iterable of int
        A file with the solver's output, or the literals themselves.

    Raises
    ------
    ValueError
        If there is no model in the file, or it is no layout of this graph under these constraints.
    """
    question = checked_question(graph, (stacks, queues, deques, riques, biarcs), constraints, order)
    is_file = isinstance(model, str | os.PathLike)
    literals = read_literals(Path(model)) if isinstance(model, str | os.PathLike) else _literals(model)
    try:
        return verified_layout(graph, question.pages, checked_placement(question, literals))
    except ValueError as error:
        if is_file and literals[-1] != 0 and not isinstance(error, TooLargeError):
            raise ValueError(f"{model} was cut off: its model does not end with 0") from error
        raise


def _literals(model: Any) -> list[int]:
    if model is None:
        raise TypeError("model is None, as a solver returns it when it has found no model")
    literals: list[Any] = (
        list(model) if isinstance(model, Iterable) and not isinstance(model, bytes) else [None]
    )
    if not all(map(is_int, literals)):
        raise TypeError("model must be a path, or literals as ints")
    return literals


def _checked_pages(counts: Sequence[Any]) -> PageCounts:
    if all(count is None for count in counts):
        raise ValueError("no pages were given: give stacks=, queues=, deques=, riques= or biarcs=")
    pages = PageCounts(*(0 if count is None else count for count in counts))
    for name, count in pages._asdict().items():
        if not is_int(count):
            raise TypeError(f"{name} must be an int, not {count!r}")
        if not 0 <= count <= MAX_PAGES:
            message = f"{name} must be between 0 and {MAX_PAGES:,}, not {count}"
            raise ValueError(message) if count < 0 else TooLargeError(message, count, MAX_PAGES)
    return PageCounts(*map(int, pages))


def checked_question(graph: Any, counts: Sequence[Any], constraints: Any, order: Any) -> Question:
    check_graph(graph)
    pages = _checked_pages(counts)
    if not isinstance(constraints, Iterable):
        raise TypeError(f"constraints must be a list of constraints, not {constraints!r}")
    listed = list(constraints)
    for constraint in listed:
        check_constraint("constraints", constraint)
    fixed = None if order is None else given_order(graph, order, "order")
    return Question(graph, pages, listed, fixed)


def settled(question: Question, call: Call) -> Found | None:
    outcome = decide(question, call.budget, call.seed)
    if outcome is OPEN:
        raise still_open(call.budget)
    return None if outcome is IMPOSSIBLE else outcome


def still_open(budget: Budget, what: str = "whether a layout exists") -> TimeoutError:
    return TimeoutError(f"after {budget.time_limit:g} seconds it is still open {what}")
