"""A question in the terms of the searches: a simple graph, and which vertices must precede which."""

from functools import cached_property

import numpy as np

from igraph_queue._arrays import Ints, distinct, identity, inverse
from igraph_queue._engine.kind import LayoutKind
from igraph_queue._graph.edges import edge_ids
from igraph_queue._graph.embedding import KuratowskiFound, embed
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import SimpleGraph, simplify
from igraph_queue._graph.upward import upward
from igraph_queue._model.order_constraints import First, Forward, Last
from igraph_queue._model.pages import Placement
from igraph_queue._model.question import Question
from igraph_queue._queues.directed import UPWARD_QUEUES
from igraph_queue._queues.kind import QUEUES
from igraph_queue._stacks.directed import UPWARD_STACKS
from igraph_queue._stacks.kind import STACKS


class Reduced:
    """Every answer to the question is one to this. All vertices here are those of `graph`.

    `first` and `last` list the vertices that must be at an end of the spine. If the precedence orders the
    ends of every edge, the graph `is_upward`, and the engine's directed kinds answer for it.
    """

    def __init__(self, question: Question) -> None:
        self.question, self.pages = question, question.pages
        graph, pairs = simplify(question.vertex_count, question.ends), question.precedence()
        self.has_cycle = self.is_upward = False
        if len(pairs):
            order = respecting(identity(graph.vertex_count), inverse(graph.vertex_id)[pairs])
            self.has_cycle = len(order) < graph.vertex_count
            edge = edge_ids(graph.vertex_id[graph.edges()], pairs)  # -1 for a pair that is none
            if not self.has_cycle and len(distinct(edge[edge >= 0])) == graph.edge_count:
                graph, self.is_upward = upward(graph, order), True
        self.graph, self.edges, self._number = graph, graph.edges(), inverse(graph.vertex_id)
        self.order = None if question.order is None else self._number[question.order]
        self.first, self.last = (self._number[question.at_end(end)] for end in (First, Last))
        self.wants_matchings = question.wants_matchings()
        self.precedence = self._number[pairs] if len(pairs) else None
        # What the kinds do not keep by themselves.
        self.further_precedence = None if self.is_upward and (edge >= 0).all() else self.precedence
        # The kinds then answer the whole question.
        self.is_plain = self.order is None and all(isinstance(one, Forward) for one in question.constraints)

    def kind(self, is_stack: bool) -> LayoutKind:
        if self.is_upward:
            return UPWARD_STACKS if is_stack else UPWARD_QUEUES
        return STACKS if is_stack else QUEUES

    @cached_property
    def embedding(self) -> SimpleGraph | None:
        """None if the graph is not planar."""
        try:
            return embed(self.graph)
        except KuratowskiFound:
            return None

    @property
    def drafts_are_matchings(self) -> bool:
        """The search can keep to matchings only where each of its stacks and queues is a whole page."""
        return self.wants_matchings and self.pages.is_plain

    def expanded(self, placement: Placement) -> Placement:
        """Return the placement of the user's vertices and edges. Loops go on page 0."""
        position, page, way, gap = placement
        # A loop has the row -1.
        padded = (
            np.append(page, page.dtype.type(0)),
            np.vstack((way, [False] * 2)),
            np.append(gap, gap.dtype.type(0)),
        )
        return Placement(position[self._number], *padded).of(self._row)

    @cached_property
    def _row(self) -> Ints:
        return edge_ids(self.graph.vertex_id[self.edges], self.question.ends)
