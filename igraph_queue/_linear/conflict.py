"""Shrinks a "no" to constraints, or to edges, from which none can be dropped."""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, distinct, identity, inverse, zeros
from igraph_queue._budget import Budget
from igraph_queue._errors import TooLargeError
from igraph_queue._graph.edges import pair_keys
from igraph_queue._graph.simple import simplify
from igraph_queue._linear.decide import decide
from igraph_queue._linear.outcome import IMPOSSIBLE, OPEN
from igraph_queue._model.constraints import Constraint
from igraph_queue._model.order_constraints import Forward, OrderConstraint
from igraph_queue._model.question import Question
from igraph_queue._sat.attempt import Undecided
from igraph_queue._sat.problem import problem_within

Item = TypeVar("Item")

# With more constraints than this, asking one formula many times is faster than deciding each subset anew.
_MOST_FOR_SHORTCUTS = 8


def conflict(question: Question, budget: Budget, seed: int) -> list[Constraint]:
    """Shorten the constraints of an impossible question, as far as the time and the memory allow."""
    kept = list(question.constraints)
    # A parallel edge has its own page only while it is named, so dropping a constraint can lose layouts.
    _, pair, counts = np.unique(pair_keys(question.ends), return_inverse=True, return_counts=True)
    is_monotone = (counts[pair[question.named_edges]] == 1).all()
    if len(kept) > _MOST_FOR_SHORTCUTS and is_monotone:
        with suppress(TooLargeError, Undecided):
            return problem_within(question, budget).conflict(budget)

    def is_impossible(rest: list[Constraint]) -> bool:
        part = question.under(rest)
        part.named_edges = distinct(
            np.concatenate([zeros(0), *(part.ids(leaf).edges for leaf in part.leaves)])
        )
        with suppress(TooLargeError):
            return _is_impossible(part, budget, seed)
        return False

    with suppress(Undecided):
        for _ in range(1 if is_monotone else len(kept)):
            count = len(kept)
            _shorten(kept, is_impossible)
            if len(kept) == count:
                break
    return kept


def shrink_to_obstruction(question: Question, kept: list[int], budget: Budget, seed: int) -> None:
    """Make `kept` a minimal list of edges that do not fit. The question must be impossible.

    The list does not fit at any time. It is not known to be minimal if Undecided or TooLargeError is raised.
    """
    # Vertices without edges matter only to constraints on the order, and not even to Forward.
    keeps_vertices = any(isinstance(leaf, OrderConstraint) and leaf != Forward() for leaf in question.leaves)

    def is_impossible(rest: list[int]) -> bool:
        budget.report(f"{len(kept)} edges do not fit")
        edges = np.array(rest, INT)
        vertices = (
            identity(question.vertex_count) if keeps_vertices else distinct(question.ends[edges].ravel())
        )
        return _is_impossible(question.on_subgraph(vertices, edges), budget, seed)

    # Small subgraphs are the quickest to decide, so begin with the densest few edges.
    kept[:], size = _densest_first(question).tolist(), 1
    while size < len(kept):
        with suppress(TooLargeError):
            if is_impossible(kept[:size]):
                del kept[size:]
        size *= 2
    _shorten(kept, is_impossible)


def _densest_first(question: Question) -> Ints:
    """Sort the edges by their core, and breadth-first within it."""
    graph = simplify(question.vertex_count, question.ends)
    coreness = np.array(ig.Graph(graph.vertex_count, graph.edges().tolist()).coreness(), INT)
    ends = inverse(graph.vertex_id)[question.ends]
    return np.lexsort((ends.max(axis=1), -coreness[ends].min(axis=1))).astype(INT)


def _shorten(kept: list[Item], is_impossible: Callable[[list[Item]], bool]) -> None:
    """Drop halves, then quarters, and in the end single items, wherever the rest is still impossible."""
    size = len(kept)
    while size:
        for begin in reversed(range(0, len(kept), size)):
            if is_impossible(kept[:begin] + kept[begin + size :]):
                del kept[begin : begin + size]
        size //= 2


def _is_impossible(question: Question, budget: Budget, seed: int) -> bool:
    if budget.expired or (outcome := decide(question, budget, seed)) is OPEN:
        raise Undecided
    return outcome is IMPOSSIBLE
