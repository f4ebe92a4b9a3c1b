"""The argument `directed`: its checks, and the graph that the engine gets for it."""

from collections.abc import Mapping
from typing import Any

import igraph as ig

from igraph_queue._arrays import Ints, identity, inverse
from igraph_queue._graph.precedence import cycle_among, respecting
from igraph_queue._graph.readers.names import list_vertices
from igraph_queue._graph.simple import SimpleGraph, simplify
from igraph_queue._graph.upward import upward
from igraph_queue._results.spine import check_forward


def check_undirected_arguments(method: str, arguments: Mapping[str, Any]) -> None:
    """Refuse what leads to a construction that pays no heed to directions."""
    if method not in ("auto", "exact"):
        raise ValueError(f"method {method!r} ignores directions; directed=True takes 'auto' or 'exact'")
    for name, value in arguments.items():
        if value is not None:
            raise ValueError(f"the order from {name} ignores directions, so directed=True does not take it")


def read_graph(graph: ig.Graph, ends: Ints, directed: bool, given: Ints | None, argument: str) -> SimpleGraph:
    """Return the simple graph. If `directed`, it is upward, and any given order is checked against it."""
    simple = simplify(graph.vcount(), ends)
    if not directed:
        return simple
    count, arcs = simple.vertex_count, inverse(simple.vertex_id)[ends]
    if not (is_proper := arcs[:, 0] != arcs[:, 1]).all():
        arcs = arcs[is_proper]
    order = respecting(identity(count), arcs)
    if len(order) < count:
        cycle = simple.vertex_id[cycle_among(count, arcs, order)]
        error = ValueError(
            f"directed=True: no order has every edge point right, since the graph has the cycle "
            f"[{list_vertices(graph, cycle)}] (this error's `cycle`). graph.feedback_arc_set() lists edges "
            "without which it has none"
        )
        vars(error)["cycle"] = cycle.tolist()
        raise error
    del arcs
    if given is not None:
        check_forward(graph, ends, inverse(given), f"{argument}: ")
    return upward(simple, order)
