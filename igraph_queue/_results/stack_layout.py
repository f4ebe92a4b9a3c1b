"""The result of `stack_layout`."""

from typing import ClassVar

import igraph as ig
import numpy as np

from igraph_queue._arrays import Ints, zeros
from igraph_queue._drawing.arcs import Book
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import simplify
from igraph_queue._model.arcs import crossing_in_sweep, crossing_pair, sweep
from igraph_queue._model.bounds import LowerBound, stack_density_bound
from igraph_queue._results.spine import BoundedLayout
from igraph_queue._results.storage import PLAIN, Field
from igraph_queue._stacks.main_page import main_page_first
from igraph_queue._stacks.twist import growing_twists


class StackLayout(BoundedLayout):
    """A vertex order, and a partition of the edges into stacks in which no two edges cross.

    Get one from `stack_layout` or `from_attributes`. ``len(layout)`` is the number of stacks,
    ``layout[i]`` lists the edge ids of stack i, and iteration gives these lists in turn. Stack 0 is the main
    one: among edges that crossings connect, the stacks fall in size. Unless the layout is very large,
    each edge is as low as it fits.

    Attributes
    ----------
    graph : igraph.Graph
        The graph itself, not a copy.
    method : str
        What produced the layout.
    guarantee : int or None
        The most stacks that a theorem allows for this graph and this call.
    lower_bound : int
        No order of this graph needs fewer stacks.
    directed : bool
        Whether every edge had to point right. The bounds then speak of topological orders only.
    order_lower_bound : int or None
        With ``order``, no assignment of stacks to this order has fewer.
    """

    _noun, _verb = "stack", "crosses"
    _clashing_pair = staticmethod(crossing_pair)
    _stored: ClassVar[dict[str, Field]] = {**BoundedLayout._stored, "order_lower_bound": PLAIN}

    order_lower_bound: int | None = None

    @staticmethod
    def _restored(graph: ig.Graph, ends: Ints, position: Ints, stack: Ints) -> "StackLayout":
        simple = simplify(graph.vcount(), ends)
        value, vertices = stack_density_bound(simple)
        layout = object.__new__(StackLayout)
        layout._place(graph, position, stack)
        layout._proved(ends, "attributes", None, LowerBound(value, simple.vertex_id[vertices]))
        return layout

    def twist(self) -> list[int]:
        """Return the ids of as many pairwise crossing edges as this order has, from left to right.

        The order may need more stacks than that. A twist of k edges takes O(k (n + m log n)) time at most.

        Raises
        ------
        ValueError
            If the layout no longer fits its graph.
        """
        self._check_fit()
        twist = zeros(min(len(self), 1))  # a loop, if there is no other edge
        for twist in growing_twists(edge_array(self.graph), self._position):
            if len(twist) == len(self):
                break
        return twist.tolist()

    def _book(self, ends: Ints) -> Book:
        book = Book(ends, self._position, self._page, len(self), 0)
        if len(self) != 2:
            return book
        # Two stacks on the two sides of the spine are a drawing without crossings.
        return book._replace(is_below=np.column_stack([book.page == 1] * 2), turn=np.zeros(len(ends)))

    def _facts(self) -> list[str]:
        facts, bound = super()._facts(), self.order_lower_bound
        if bound is not None and not self.is_optimal:
            facts.append(
                "the fewest for this order" if bound == len(self) else f"this order needs {bound} or more"
            )
        return facts


def layout_of_stacks(
    graph: ig.Graph,
    ends: Ints,
    position: Ints,
    stack: Ints,
    method: str,
    guarantee: int | None,
    bound: LowerBound,
) -> StackLayout:
    """Make stack 0 the main one, and check the stacks."""
    arcs = sweep(ends, position)
    stack = main_page_first(*arcs, stack)
    if (pair := crossing_in_sweep(*arcs, stack)) is not None:
        raise AssertionError(f"edges {pair} cross in one stack of method {method!r}: this is a bug")
    layout = object.__new__(StackLayout)
    layout._place(graph, position, stack)
    layout._proved(ends, method, guarantee, bound)
    return layout
