"""The clauses that make each constraint hold, and those that make it fail."""

from functools import singledispatch
from typing import Protocol

import numpy as np

from igraph_queue._arrays import Ints, identity
from igraph_queue._model.constraints import Constraint, Junction, Not
from igraph_queue._model.order_constraints import Consecutive, Hamiltonian, InOrder, Precedence
from igraph_queue._model.page_constraints import (
    DifferentPages,
    EdgeConstraint,
    Forests,
    Matchings,
    OnPages,
    OnSide,
    PagesPerVertex,
    SamePage,
    Strict,
    Trees,
)
from igraph_queue._model.pages import BIARC
from igraph_queue._model.question import Question
from igraph_queue._sat.formula import ClauseBlocks, any_of, clauses
from igraph_queue._sat.layout_formula import LayoutFormula
from igraph_queue._sat.page_shapes import (
    cycle_clauses,
    few_pages_clauses,
    forest_clauses,
    many_pages_clauses,
    matching_clauses,
    split_clauses,
    strict_clauses,
)


class Encoder(Protocol):
    """A question on its way into a formula. The question's edge e is the formula's edge ``row[e]``."""

    question: Question
    formula: LayoutFormula
    row: Ints

    def literal(self, constraint: Constraint, truth: bool = True) -> int:
        """Return a literal that, if true, gives the constraint this truth value."""


@singledispatch
def holding(constraint: Constraint, encoder: Encoder) -> ClauseBlocks:
    """Yield clauses that make the constraint hold."""
    raise NotImplementedError


@singledispatch
def failing(constraint: Constraint, encoder: Encoder) -> ClauseBlocks:
    """Yield clauses that make the constraint fail: by default, one of the clauses of `holding` fails.

    That default is wrong for a constraint with variables of its own, so each of those has its own version.
    """
    fails = []
    for block in holding(constraint, encoder):
        fails.append(encoder.formula.new_variables(len(block)))
        yield clauses(-fails[-1][:, None], -block)
    yield any_of(*fails)


@holding.register
def _not(constraint: Not, encoder: Encoder) -> ClauseBlocks:
    yield any_of(encoder.literal(constraint.constraint, False))


@failing.register
def _not_not(constraint: Not, encoder: Encoder) -> ClauseBlocks:
    yield any_of(encoder.literal(constraint.constraint))


@holding.register
def _junction(constraint: Junction, encoder: Encoder, truth: bool = True) -> ClauseBlocks:
    row = any_of(*[encoder.literal(part, truth) for part in constraint.constraints])
    yield row.T if constraint._needs_all == truth else row


@failing.register
def _not_junction(constraint: Junction, encoder: Encoder) -> ClauseBlocks:
    return _junction(constraint, encoder, truth=False)


@holding.register
def _precedence(constraint: Precedence, encoder: Encoder) -> ClauseBlocks:
    left, right = constraint._pairs(encoder.question).T
    yield clauses(encoder.formula.before[left, right])


@holding.register
def _in_order(constraint: InOrder, encoder: Encoder) -> ClauseBlocks:
    """State all pairs, since the solver gets most of transitivity only on demand."""
    yield clauses(encoder.formula.literals_of(encoder.question.ids(constraint).vertices))


@holding.register
def _consecutive(constraint: Consecutive, encoder: Encoder) -> ClauseBlocks:
    vertices = encoder.question.ids(constraint).vertices
    before_others = np.delete(encoder.formula.before[vertices], vertices, axis=1)
    yield clauses(-before_others, np.roll(before_others, 1, axis=0))


@holding.register
def _hamiltonian(constraint: Hamiltonian, encoder: Encoder) -> ClauseBlocks:
    formula, adjacent = encoder.formula, encoder.formula.adjacency()
    before, vertices = formula.before, identity(formula.vertex_count)
    is_first, is_last = formula.new_variables(2, len(vertices))
    for vertex in vertices.tolist() if len(vertices) > 1 else ():
        others, neighbors = np.delete(vertices, vertex), np.flatnonzero(adjacent[vertex])
        yield clauses(-is_first[vertex], before[vertex, others])
        yield clauses(-is_last[vertex], before[others, vertex])
        is_next = formula.new_variables(len(neighbors))
        yield any_of(is_last[vertex], is_next)
        yield clauses(-is_next, before[vertex, neighbors])
        gaps = clauses(-is_next, before[others, vertex][:, None], before[np.ix_(neighbors, others)].T)
        yield gaps[gaps.all(axis=1)]
        if constraint.cycle:
            yield any_of(-is_last[vertex], is_first[neighbors])


@failing.register
def _not_hamiltonian(constraint: Hamiltonian, encoder: Encoder) -> ClauseBlocks:
    """Choose vertices u and v that are not adjacent, such that v follows u, perhaps round the end."""
    formula = encoder.formula
    is_u, is_v, up_to_u, from_v = formula.new_variables(4, formula.vertex_count)
    wraps = formula.new_variables(1)
    yield from (any_of(is_u), any_of(is_v), clauses(-is_u, -is_v))
    one, other = np.nonzero(formula.before)
    before = formula.before[one, other]
    yield clauses(-is_u[one], -is_v[other])[formula.adjacency()[one, other]]
    yield clauses(-is_u[one], -is_v[other], before, wraps)
    yield clauses(-up_to_u[one], -is_u[other], before)
    yield clauses(-is_v[one], -from_v[other], before)
    yield from (clauses(up_to_u, from_v), clauses(-wraps, up_to_u), clauses(-wraps, from_v))
    if not constraint.cycle:
        yield any_of(-wraps)


def _on_page(constraint: EdgeConstraint, encoder: Encoder) -> Ints:
    """Return the page variables of the constraint's edges, one row per edge."""
    return encoder.formula.on_page[encoder.row[encoder.question.ids(constraint).edges]]


@holding.register
def _on_pages(constraint: OnPages, encoder: Encoder) -> ClauseBlocks:
    yield clauses(-np.delete(_on_page(constraint, encoder), encoder.question.ids(constraint).pages, axis=1))


@holding.register
def _same_page(constraint: SamePage, encoder: Encoder) -> ClauseBlocks:
    on_page = _on_page(constraint, encoder)
    yield clauses(-on_page, np.roll(on_page, 1, axis=0))


@holding.register
def _different_pages(constraint: DifferentPages, encoder: Encoder) -> ClauseBlocks:
    on_page = _on_page(constraint, encoder)
    if len(on_page) > encoder.question.pages.total:
        yield any_of()  # a solver is slow to see that there are too few pages
    else:
        yield from (clauses(-on_page[edge], -on_page[:edge]) for edge in range(len(on_page)))


@holding.register
def _on_side(constraint: OnSide, encoder: Encoder) -> ClauseBlocks:
    if encoder.formula.side is None:
        return
    is_below = encoder.formula.side[encoder.row[encoder.question.ids(constraint).edges]]
    on_biarc_page = _on_page(constraint, encoder)[:, encoder.question.pages.numbers(BIARC), None]
    yield clauses(-on_biarc_page, is_below[:, None] * (1 if constraint.side == "below" else -1))


@holding.register
def _matchings(constraint: Matchings, encoder: Encoder) -> ClauseBlocks:
    return matching_clauses(encoder.formula, encoder.question.ids(constraint).pages)


@holding.register
def _strict(constraint: Strict, encoder: Encoder) -> ClauseBlocks:
    return strict_clauses(encoder.formula, constraint._queues(encoder.question))


@holding.register
def _forests(constraint: Forests, encoder: Encoder) -> ClauseBlocks:
    return forest_clauses(encoder.formula, encoder.question.ids(constraint).pages)


@failing.register
def _not_forests(constraint: Forests, encoder: Encoder) -> ClauseBlocks:
    pages = encoder.question.ids(constraint).pages
    has_cycle = encoder.formula.new_variables(len(pages))
    yield any_of(has_cycle)
    yield from cycle_clauses(encoder.formula, pages, has_cycle)


@holding.register
def _trees(constraint: Trees, encoder: Encoder) -> ClauseBlocks:
    return forest_clauses(encoder.formula, encoder.question.ids(constraint).pages, is_connected=True)


@failing.register
def _not_trees(constraint: Trees, encoder: Encoder) -> ClauseBlocks:
    pages = encoder.question.ids(constraint).pages
    has_cycle, is_split = encoder.formula.new_variables(2, len(pages))
    yield any_of(has_cycle, is_split)
    yield from cycle_clauses(encoder.formula, pages, has_cycle)
    yield from split_clauses(encoder.formula, pages, is_split)


@holding.register
def _pages_per_vertex(constraint: PagesPerVertex, encoder: Encoder) -> ClauseBlocks:
    return few_pages_clauses(encoder.formula, constraint.most)


@failing.register
def _not_pages_per_vertex(constraint: PagesPerVertex, encoder: Encoder) -> ClauseBlocks:
    return many_pages_clauses(encoder.formula, constraint.most)
