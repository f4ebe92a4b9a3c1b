"""The result of `stack_layout`."""

from typing import ClassVar

import igraph as ig
import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._drawing.arcs import Book
from igraph_queue._graph.edges import check_graph, edge_array
from igraph_queue._graph.simple import simplify
from igraph_queue._model.arcs import crossing_pair
from igraph_queue._model.bounds import LowerBound, stack_density_bound
from igraph_queue._results.spine import BoundedLayout, check_places, checked_directed
from igraph_queue._results.storage import PLAIN, Field, read_attribute


class StackLayout(BoundedLayout):
    """A vertex order, and a partition of the edges into stacks in which no two edges cross.

    Get one from `stack_layout` or `from_attributes`. ``len(layout)`` is the number of stacks,
    ``layout[i]`` lists the edge ids of stack i, and iteration gives these lists in turn.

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

    __module__ = "igraph_queue"

    _noun, _verb = "stack", "crosses"
    _clashing_pair = staticmethod(crossing_pair)
    _stored: ClassVar[dict[str, Field]] = {**BoundedLayout._stored, "order_lower_bound": PLAIN}

    order_lower_bound: int | None = None

    def __init__(self) -> None:
        raise TypeError("get a StackLayout from stack_layout() or StackLayout.from_attributes()")

    @classmethod
    def from_attributes(
        cls,
        graph: ig.Graph,
        order_attr: str = "stack_order",
        color_attr: str = "stack_color",
        *,
        directed: bool = False,
    ) -> "StackLayout":
        """Restore the layout that a graph's attributes hold, also after GraphML, GML or pickle.

        Attributes do not store `method` and `guarantee`: they come back as ``"attributes"`` and None.
        Nor do they store `directed`: give it again to have the directions checked.

        Raises
        ------
        ValueError
            If the attributes are missing, or no longer a stack layout of the graph.
        """
        check_graph(graph)
        position, stack = read_attribute(graph.vs, order_attr), read_attribute(graph.es, color_attr)
        check_places(graph, position)
        ends = edge_array(graph)
        simple = simplify(graph.vcount(), ends)
        value, vertices = stack_density_bound(simple)
        bound = LowerBound(value, simple.vertex_id[vertices])
        layout = layout_of_stacks(graph, ends, position, stack, "attributes", None, bound)
        layout.directed = checked_directed(graph, directed)
        layout._check_pages(ends, position, stack)
        return layout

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
    """Wrap each vertex's place and each edge's stack, unchecked."""
    layout = object.__new__(StackLayout)
    layout._place(graph, position, stack)
    layout.method, layout.guarantee = method, guarantee
    layout._bound_by(ends, bound)
    return layout
