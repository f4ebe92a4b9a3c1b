"""What the prover for subgraphs needs to know of a question on given pages."""

import math
from collections.abc import Callable
from functools import cached_property

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, unset
from igraph_queue._budget import Budget
from igraph_queue._engine.provers import Subgraph, Trial
from igraph_queue._linear.drafts import Draft
from igraph_queue._linear.reduced import Reduced
from igraph_queue._model.constraints import Constraint
from igraph_queue._model.order_constraints import Before
from igraph_queue._model.page_constraints import Matchings
from igraph_queue._model.question import Question
from igraph_queue._sat.attempt import Steps
from igraph_queue._sat.layout_formula import LayoutFormula
from igraph_queue._sat.problem import Problem


class SubgraphTrial(Trial):
    """Subgraphs grow round the loose edges of the latest draft. They keep the order or the precedence."""

    def __init__(self, reduced: Reduced, latest: Callable[[], Draft], budget: Budget) -> None:
        self.graph, self._reduced, self._latest, self._budget = reduced.graph, reduced, latest, budget
        self._fitting: set[bytes] = set()  # on a small graph, many centres grow the same subgraph

    def rank(self) -> Ints:
        return self._coreness

    def order(self) -> Ints:
        return self._latest().order

    def centres(self, is_usual: bool) -> Ints:
        """Usually keep to the densest core that has loose edges."""
        ends = self._reduced.edges[self._latest().page < 0].ravel()
        return ends[self._coreness[ends] == self._coreness[ends].max()] if is_usual else ends

    def size(self, part: Subgraph) -> float:
        if not self._may_hold(part):
            return 0
        if 2 * len(part.vertices) > self.graph.vertex_count:
            return math.inf  # the whole formula is hardly larger
        return LayoutFormula.size(part.edges, part.hint, self._reduced.pages)

    def fits(self, part: Subgraph, conflicts: int) -> Steps[bool]:
        if not self._may_hold(part):
            return False
        if (key := part.vertices.tobytes()) not in self._fitting:
            problem = Problem(self._question(part), lambda size: None, part.hint)
            if (yield from problem.solve(self._budget, conflicts)) is None:
                return False
            self._fitting.add(key)
        return True

    @cached_property
    def _coreness(self) -> Ints:
        return np.array(ig.Graph(self.graph.vertex_count, self._reduced.edges.tolist()).coreness(), INT)

    def _may_hold(self, part: Subgraph) -> bool:
        return self._reduced.pages.may_hold(len(part.vertices), len(part.edges))

    def _question(self, part: Subgraph) -> Question:
        reduced, count = self._reduced, len(part.vertices)
        constraints: list[Constraint] = []
        if reduced.order is None and reduced.precedence is not None:
            number = unset(self.graph.vertex_count)
            number[part.vertices] = np.arange(count)
            pairs = number[reduced.precedence]
            constraints += [Before(*pair) for pair in pairs[(pairs >= 0).all(axis=1)].tolist()]
        if reduced.wants_matchings:
            constraints.append(Matchings())
        order = None if reduced.order is None else part.hint
        return reduced.question.about(count, part.edges, order).adding(constraints)
