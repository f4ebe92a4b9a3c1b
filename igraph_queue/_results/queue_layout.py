"""The result of `queue_layout`."""

from typing import Any, ClassVar

import igraph as ig
import numpy as np

from igraph_queue._arrays import Ints, inverse
from igraph_queue._drawing.arcs import Book
from igraph_queue._drawing.scene import Scene, Size
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._model.arcs import nested_pair
from igraph_queue._model.bounds import LowerBound, queues_for
from igraph_queue._queues.assign import assign_queues
from igraph_queue._results.spine import BoundedLayout
from igraph_queue._results.storage import ARRAY, PLAIN, Field


class QueueLayout(BoundedLayout):
    """A vertex order, and a partition of the edges into queues in which no two edges nest.

    Get one from `queue_layout` or `from_attributes`. ``len(layout)`` is the number of queues,
    ``layout[i]`` lists the edge ids of queue i, and iteration gives these lists in turn.

    Attributes
    ----------
    graph : igraph.Graph
        The graph itself, not a copy.
    method : str
        What produced the order.
    guarantee : int or None
        The most queues that a theorem allows for this graph and this call.
    lower_bound : int
        No order of this graph needs fewer queues.
    directed : bool
        Whether every edge had to point right. The bounds then speak of topological orders only.
    crossings_per_edge : int or None
        With ``coords``, the most crossings on one edge: the drawing is k-planar for this k.
    euler_genus : int or None
        With ``faces``, the Euler genus of their surface: twice its handles, or its cross-caps.
    """

    _noun, _verb = "queue", "nests"
    _clashing_pair = staticmethod(nested_pair)
    _stored: ClassVar[dict[str, Field]] = {
        **BoundedLayout._stored,
        "crossings_per_edge": PLAIN,
        "euler_genus": PLAIN,
        "_rainbow": ARRAY,
    }

    crossings_per_edge: int | None = None
    euler_genus: int | None = None
    _rainbow: Ints

    @staticmethod
    def _restored(graph: ig.Graph, ends: Ints, position: Ints, queue: Ints) -> "QueueLayout":
        layout = layout_of_places(graph, ends, position, "attributes")
        layout.membership = queue.tolist()
        return layout

    def rainbow(self) -> list[int]:
        """Return the ids of as many pairwise nested edges as this order has, outermost first.

        Raises
        ------
        ValueError
            If the layout no longer fits its graph.
        """
        self._check_fit()
        ends, position = edge_array(self.graph), self._position
        left, right = np.sort(position[ends[self._rainbow]], axis=1).T
        if len(left) == len(self) and (np.diff(left) > 0).all() and (np.diff(right) < 0).all():
            return self._rainbow.tolist()
        # A layout can still fit after its edges have changed.
        return assign_queues(ends, position).rainbow.tolist()

    def _book(self, ends: Ints) -> Book:
        return Book(ends, self._position, self._page, 0, len(self))

    def _scene(
        self, size: Size | None, /, panels: bool = False, rainbow: bool = False, **style: Any
    ) -> Scene:
        return self._arc_scene(size, panels, style, self.rainbow() if rainbow else [])

    def _facts(self) -> list[str]:
        facts = super()._facts()
        if self.crossings_per_edge is not None:
            facts.append(f"{self.crossings_per_edge}-planar drawing")
        if self.euler_genus is not None:
            facts.append(f"Euler genus {self.euler_genus}")
        return facts


def layout_of_places(
    graph: ig.Graph,
    ends: Ints,
    position: Ints,
    method: str,
    guarantee: int | None = None,
    bound: LowerBound | None = None,
) -> QueueLayout:
    """Give the graph its fewest queues for these places. Without `bound`, its edge density gives one."""
    queues = assign_queues(ends, position)
    if bound is None:
        # The places serve as a list of all vertices.
        bound = LowerBound(queues_for(len(position), queues.simple_edge_count), position)
    layout = object.__new__(QueueLayout)
    layout._place(graph, position, queues.queue)
    layout._proved(ends, method, guarantee, bound)
    layout._rainbow = queues.rainbow
    return layout


def layout_of_order(
    graph: ig.Graph,
    ends: Ints,
    simple: SimpleGraph,
    order: Ints,
    method: str,
    guarantee: int | None,
    bound: LowerBound,
) -> QueueLayout:
    """As `layout_of_places`, for an order and a bound in the vertex numbers of the simple graph."""
    bound = LowerBound(bound.value, simple.vertex_id.take(bound.vertices))
    return layout_of_places(graph, ends, inverse(simple.vertex_id.take(order)), method, guarantee, bound)
