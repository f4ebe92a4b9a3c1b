"""A question in the terms of the searches: a simple graph, and which vertices must precede which."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import Ints, identity, inverse
from igraph_queue._graph.edges import edge_ids
from igraph_queue._graph.embedding import KuratowskiFound, embed
from igraph_queue._graph.layers import zigzag
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import SimpleGraph, simplify
from igraph_queue._graph.upward import layered, upward
from igraph_queue._model.order_constraints import First, Last
from igraph_queue._model.pages import Placement
from igraph_queue._model.question import Question


class LayeredOrders(NamedTuple):
    """Edges between adjacent layers that do not cross fit one queue, or two stacks if the layers zigzag."""

    straight: Ints
    zigzag: Ints


class Reduced:
    """Every answer to the question is one to this. All vertices here are those of `graph`.

    `first` and `last` list the vertices that must be at an end of the spine.
    """

    def __init__(self, question: Question) -> None:
        self.pages, self._ends = question.pages, question.ends
        self.graph = simplify(question.graph.vcount(), question.ends)
        self.edges = self.graph.edges()
        self._number = inverse(self.graph.vertex_id)
        self.order = None if question.order is None else self._number[question.order]
        self.first, self.last = (self._number[question.at_end(end)] for end in (First, Last))
        self.wants_matchings = question.wants_matchings()
        pairs = question.precedence()
        self.precedence = self._number[pairs] if len(pairs) else None

    @cached_property
    def embedding(self) -> SimpleGraph | None:
        """None if the graph is not planar."""
        try:
            return embed(self.graph)
        except KuratowskiFound:
            return None

    @cached_property
    def layered(self) -> LayeredOrders | None:
        """Layers are a guide only if the precedence is as dense as the graph, as under Forward."""
        # First and Last give a pair for each vertex, but no layers.
        of_ends = (len(self.first) + len(self.last)) * (self.graph.vertex_count - 1)
        if (
            self.order is not None
            or self.precedence is None
            or len(self.precedence) - of_ends < len(self.edges)
        ):
            return None
        pairs = simplify(self.graph.vertex_count, self.precedence)
        dag = upward(
            pairs, respecting(identity(pairs.vertex_count), inverse(pairs.vertex_id)[self.precedence])
        )
        layers = layered(dag, dag.first[:-1], 1)
        return LayeredOrders(dag.vertex_id[layers.order], dag.vertex_id[zigzag(dag, layers)])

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
        return edge_ids(self.graph.vertex_id[self.edges], self._ends)
