"""Formulas in which every edge points right. Each row (u, v) of their edges is an arc, with u < v."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._sat.formula import ClauseBlocks, Formula, PageFormula, QueueFormula, clauses


class _Upward(Formula):
    """A directed path settles the order of its ends, and with that most of the clauses."""

    def blocks(self) -> ClauseBlocks:
        yield clauses(self._settled)
        yield from self._still_open(super().blocks())

    def transitivity_at_edges(self) -> ClauseBlocks:
        return self._still_open(super().transitivity_at_edges())

    def order_symmetry(self, cyclic: bool, mirror: bool = True) -> ClauseBlocks:
        """Order vertices with the same arcs as the hint does. Rotations and mirror images turn arcs round."""
        arcs = np.triu(self.adjacency())
        twins = defaultdict(list)
        for vertex in self.hint.tolist():
            twins[arcs[vertex].tobytes(), arcs[:, vertex].tobytes()].append(vertex)
        for members in twins.values():
            if len(members) > 1:
                yield clauses(self.before[members[:-1], members[1:]])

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
