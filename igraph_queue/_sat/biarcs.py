"""The clauses of biarc pages. Two edges cross if each passes higher than the other at some vertex."""

from itertools import product

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, identity
from igraph_queue._sat.formula import ClauseBlocks, Formula, any_of, clauses


class Biarcs:
    """``is_below[e, i]`` is the side of edge e at its end i. In between, it changes sides at one point.

    Deques and riques use the same variables for their ends. `on_page` has those of the biarc pages.
    """

    def __init__(self, formula: Formula, is_below: Ints, on_page: Ints) -> None:
        self._formula, self._is_below, self._on_page = formula, is_below, on_page
        shape = len(formula.edges), formula.vertex_count
        self._left_of_point = formula.new_variables(*shape)
        self._passes = formula.new_variables(2, *shape)  # above the vertex, and below it
        self._witness = formula.new_variables(2, *shape)  # passed left of the point, and right of it

    def routes(self) -> ClauseBlocks:
        """Yield the clauses on single edges."""
        before, vertices = self._formula.before, identity(self._formula.vertex_count)
        one, other = self._formula.possible_neighbors()
        for edge, (u, v) in enumerate(self._formula.edges.tolist()):
            if u == v:
                continue
            is_below, left_of_point = self._is_below[edge], self._left_of_point[edge]
            yield clauses(before[other, one], -left_of_point[other], left_of_point[one])
            w = np.delete(vertices, [u, v])
            for (first, sign), half in product(enumerate((1, -1)), range(2)):
                outside = sign * before[w, u], sign * before[v, w]
                in_other_half = (-1, 1)[half] * left_of_point[w]
                side, witness = is_below[first ^ half], self._witness[half, edge, w]
                yield clauses(*outside, in_other_half, side, self._passes[0, edge, w])
                yield clauses(*outside, in_other_half, -side, self._passes[1, edge, w])
                # A biarc that changes sides passes a vertex on each.
                yield clauses(-witness, -in_other_half)
                yield clauses(-witness, outside[0], -outside[1])
                for on_page in self._on_page[edge]:
                    yield any_of(-on_page, witness, sign * is_below[0], -sign * is_below[1])

    def crossing(self, e: Ints, f: Ints, is_higher: Ints) -> ClauseBlocks:
        """Make ``is_higher[0]`` true where e passes higher than f, and ``is_higher[1]`` where f does."""
        above, below = self._passes
        ends = self._formula.edges
        for one, other, higher in ((e, f, is_higher[0]), (f, e, is_higher[1])):
            yield clauses(-above[one], -below[other], higher[:, None])
            yield clauses(-above[one, ends[other].T], higher)
            yield clauses(-below[other, ends[one].T], higher)

    def read_gaps(self, model: Flags) -> Ints:
        return (model[self._left_of_point].sum(axis=1) - 1).astype(INT)
