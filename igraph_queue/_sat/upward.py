"""Formulas in which every edge points right. Each row (u, v) of their edges is an arc, with u < v."""

from functools import cached_property

import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._sat.formula import ClauseBlocks, Formula, PageFormula, QueueFormula, clauses
from igraph_queue._sat.symmetry import Symmetry


class _Upward(Formula):
    """A directed path settles the order of its ends, and with that most of the clauses."""

    def blocks(self) -> ClauseBlocks:
        yield clauses(self._settled)
        yield from self._still_open(super().blocks())

    def transitivity_at_edges(self) -> ClauseBlocks:
        return self._still_open(super().transitivity_at_edges())

    def other_transitivity(self) -> ClauseBlocks:
        return self._still_open(super().other_transitivity())

    def _own_symmetry(self) -> Symmetry:
        """Rotations and mirror images turn arcs round."""
        return super()._own_symmetry()._replace(arcs=self.edges, mirror=False, rotation=False)

    def _choose_encoding(self, pages: int) -> None:
        """The arcs settle three quarters of the direct clauses, which leaves fewer than the compact ones."""

    @cached_property
    def _settled(self) -> Ints:
        """The literals "u is left of v" for which a path leads from u to v."""
        reaches = np.triu(self.adjacency())
        for vertex in reversed(range(self.vertex_count)):
            reaches[vertex] |= reaches[reaches[vertex]].any(axis=0)
        return self.before[reaches]

    def _still_open(self, blocks: ClauseBlocks) -> ClauseBlocks:
        is_true = np.zeros(2 * self.variable_count + 1, bool)  # negative literals count from the end
        is_true[self._settled] = True
        return (block[~is_true[block].any(axis=1)] for block in blocks)


class UpwardQueueFormula(_Upward, QueueFormula):
    pass


class UpwardPageFormula(_Upward, PageFormula):
    pass
