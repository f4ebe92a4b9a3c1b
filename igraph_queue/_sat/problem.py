"""A question as one formula."""

import math
from collections.abc import Callable

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, distinct, identity, inverse, zeros
from igraph_queue._budget import Budget
from igraph_queue._graph.edges import pair_keys
from igraph_queue._model.constraints import Constraint
from igraph_queue._model.order_constraints import OrderConstraint
from igraph_queue._model.page_constraints import Forests, Trees
from igraph_queue._model.pages import Placement, plain_placement
from igraph_queue._model.question import Question
from igraph_queue._sat.attempt import Attempt, Steps, Undecided, finish, solve
from igraph_queue._sat.constraints import failing, holding
from igraph_queue._sat.formula import ClauseBlocks, any_of, clauses
from igraph_queue._sat.layout_formula import FixedOrderFormula, LayoutFormula
from igraph_queue._sat.solver import check_size
from igraph_queue._sat.symmetry import symmetry_of

# The size of a formula is counted in short clauses. So many further literals take as much memory as one.
_LITERALS_PER_CLAUSE = 16
# So do this many entries of the tables, over all pairs of vertices, that forests and trees need.
_PAIRS_PER_CLAUSE = 12


def formula_kind(question: Question) -> type[LayoutFormula]:
    return LayoutFormula if question.order is None else FixedOrderFormula


def problem_within(
    question: Question, budget: Budget, hint: Ints | None = None, keeps_all: bool = False
) -> "Problem":
    """Encode a question for the solver, unless the memory or the time runs out."""
    advice = "try fewer constraints" if question.constraints else "try a time_limit"

    def check(size: int) -> None:
        check_size(size, budget, f"{advice}, more pages or a subgraph")
        if budget.expired:
            raise Undecided

    return Problem(question, check, hint, keeps_all)


class Problem:
    """Encodes a question. `check_size` gets the number of clauses as it grows, and can refuse it.

    The formula's vertices are the user's ids. Parallel edges are one edge of it, unless a constraint names
    them. Each constraint has a switch, a literal that puts it in force. With `keeps_all` no symmetry is
    broken, so that every layout has a model.
    """

    def __init__(
        self,
        question: Question,
        check_size: Callable[[int], None],
        hint: Ints | None = None,
        keeps_all: bool = False,
    ) -> None:
        self.question, self._check_size, self._keeps_all = question, check_size, keeps_all
        ends, named, pages = question.ends, question.named_edges, question.pages
        self._free_loop = ~question.placed_edges()
        keys = np.where(self._free_loop, 0, pair_keys(ends))
        keys[named] = -1 - named
        _, first, row = np.unique(keys, return_index=True, return_inverse=True)
        self.row, edges = row.astype(INT), ends[first]
        if question.order is not None:
            hint = question.order
        elif hint is None:
            hint = identity(question.vertex_count)
        kind = formula_kind(question)
        self.size = kind.size(edges, hint, pages) + pages.total
        if any(isinstance(leaf, Forests | Trees) for leaf in question.leaves):
            self.size += len(hint) ** 2 // _PAIRS_PER_CLAUSE
        check_size(self.size)
        self.formula = kind(edges, hint, pages)
        self._on_fixed_order = plain_placement(inverse(hint), zeros(0))
        self._literals: dict[tuple[int, bool], int] = {}
        self._switches = [self.literal(constraint) for constraint in question.constraints]
        if question.constraints or keeps_all:
            # Without constraints an edge may be allowed on several pages. A constraint must know which.
            self._add(self.formula.at_most(self.formula.on_page, 1))

    def literal(self, constraint: Constraint, truth: bool = True) -> int:
        """Return a literal that, if true, makes the constraint hold, or else makes it fail."""
        if (key := (id(constraint), truth)) not in self._literals:
            question, switch = self.question, int(self.formula.new_variables(1)[0])
            if question.order is not None and isinstance(constraint, OrderConstraint):
                holds = constraint._holds(question, self._on_fixed_order)
                blocks = iter([] if holds == truth else [any_of()])
            else:
                blocks = (holding if truth else failing)(constraint, self)
            self._add(np.column_stack((np.full(len(block), -switch, INT), block)) for block in blocks)
            self._literals[key] = switch
            self._check_size(self.size)
        return self._literals[key]

    def constrained(self) -> LayoutFormula:
        """Put all constraints in force, and return the formula."""
        self.formula.extra.insert(0, clauses(np.array(self._switches, INT)))
        self.formula.symmetry = None if self._keeps_all else symmetry_of(self.question, all_hold=True)
        return self.formula

    def placement(self, order: Ints, model: Flags) -> Placement:
        placement = self.formula.read_placement(order, model).of(self.row)
        placement.page[self._free_loop] = placement.way[self._free_loop] = 0
        return placement

    def literals_of(self, placement: Placement, with_pages: bool) -> list[int]:
        """Return literals that hold exactly in the layouts with this order, and perhaps these pages."""
        order, literals = inverse(placement.position), []
        if self.question.order is None:
            literals += self.formula.before[order[:-1], order[1:]].tolist()
        if with_pages:
            literals += distinct(self.formula.on_page[self.row, placement.page][~self._free_loop]).tolist()
        return literals

    def solve(self, budget: Budget, conflicts: float = math.inf) -> Steps[Placement | None]:
        solution = yield from solve(self.constrained(), budget, conflicts)
        return None if solution is None else self.placement(*solution)

    def conflict(self, budget: Budget) -> list[Constraint]:
        """Shorten the constraints of an impossible question. The rest is minimal, unless time runs out."""
        constraint_of = dict(zip(self._switches, self.question.constraints, strict=True))
        self.formula.symmetry = symmetry_of(self.question, all_hold=False)
        with Attempt(self.formula, budget, "looking for a conflict") as attempt:
            finish(attempt.load())
            if finish(attempt.decide(list(constraint_of))) is not None:
                raise AssertionError("the formula of an impossible question has a model")
            core = set(attempt.core())
            try:
                for switch in constraint_of:
                    if switch in core and finish(attempt.decide(sorted(core - {switch}))) is None:
                        core = set(attempt.core())
            except Undecided:
                pass
        return [constraint for switch, constraint in constraint_of.items() if switch in core]

    def _add(self, blocks: ClauseBlocks) -> None:
        for block in blocks:
            self.size += len(block) + block.size // _LITERALS_PER_CLAUSE
            self._check_size(self.size)
            self.formula.extra.append(block)
