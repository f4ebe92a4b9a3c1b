"""The checks on arguments that the layout functions share, and the graph that the engine gets."""

from collections.abc import Collection, Mapping
from typing import Any

import igraph as ig

from igraph_queue._arrays import Ints, identity, inverse
from igraph_queue._graph.precedence import cycle_among, respecting
from igraph_queue._graph.readers.names import list_vertices
from igraph_queue._graph.simple import SimpleGraph, simplify
from igraph_queue._graph.upward import upward
from igraph_queue._results.spine import check_forward


def check_combination(
    method: Any,
    order: Any,
    arguments: Mapping[str, Any],
    taken_by: Mapping[str, Collection[str]],
    taken_with_order: Collection[str] = (),
    directed: bool = False,
) -> None:
    """Refuse an unknown method, and any argument that is not None and would be ignored."""
    if not isinstance(method, str) or method not in taken_by:
        raise ValueError(f"unknown method {method!r}; choose from {', '.join(map(repr, taken_by))}")
    if order is not None and method != "auto":
        raise ValueError(f"order fixes the order, so it cannot be combined with method {method!r}")
    for name, value in arguments.items():
        if value is not None and order is not None and name not in taken_with_order:
            raise ValueError(f"order fixes the order, so it cannot be combined with {name}")
        if value is not None and name not in taken_by[method]:
            raise ValueError(f"method {method!r} does not take {name}")
    if directed:
        if method not in ("auto", "exact"):
            raise ValueError(f"method {method!r} ignores directions; directed=True takes 'auto' or 'exact'")
        for name in ("root", "coords", "faces", "bags"):
            if arguments.get(name) is not None:
                raise ValueError(f"{name} ignores directions, so directed=True does not take it")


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
