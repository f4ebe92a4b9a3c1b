"""`queue_layout`."""

from collections.abc import Iterable, Sequence
from typing import Any

import igraph as ig

from igraph_queue._api.arguments import check_combination, read_graph
from igraph_queue._api.call import Call, hand_over, interruptible
from igraph_queue._api.planar import embed_or_refuse
from igraph_queue._api.start import start_order
from igraph_queue._arrays import Ints, inverse
from igraph_queue._budget import Budget, Progress
from igraph_queue._engine.best import Best
from igraph_queue._engine.pipeline import improve
from igraph_queue._graph.bfs import bfs_guarantee, cuthill_mckee_order, far_roots
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.vertices import VertexLike, one_vertex
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._model.bounds import queue_density_bound
from igraph_queue._queues.constructions.concentric import concentric, concentric_guarantee
from igraph_queue._queues.constructions.product import product_guarantee, product_order
from igraph_queue._queues.directed import UPWARD_QUEUES, first_upward_order
from igraph_queue._queues.kind import QUEUES, first_order
from igraph_queue._queues.topology import Topology, read_topology
from igraph_queue._results.queue_layout import (
    QueueLayout,
    layout_of_order,
    layout_of_places,
)
from igraph_queue._results.spine import SpineLayout, checked_directed, given_order

# The optional arguments that each method can honour.
_ARGUMENTS = {
    "auto": {"start", "root", "coords", "faces", "bags", "time_limit", "seed", "max_memory"},
    "exact": {"start", "root", "bags", "time_limit", "seed", "max_memory"},
    "concentric": {"root"},
    "product": {"root"},
    "bfs": {"root"},
}


@interruptible
def queue_layout(
    graph: ig.Graph,
    method: str = "auto",
    *,
    directed: bool = False,
    order: Iterable[VertexLike] | SpineLayout | None = None,
    start: Iterable[VertexLike] | SpineLayout | None = None,
    root: VertexLike | None = None,
    coords: Any = None,
    faces: Iterable[Sequence[VertexLike]] | None = None,
    bags: Iterable[Iterable[VertexLike]] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    progress: Progress = None,
    max_memory: int | None = None,
    order_attr: str | None = "queue_order",
    color_attr: str | None = "queue_color",
) -> QueueLayout:
    """Put the vertices on a line, and colour the edges so that no two of one colour nest.

    Parameters
    ----------
    graph : igraph.Graph
        Any graph. Parallel edges share a queue, and loops go in queue 0.
    method : {"auto", "concentric", "product", "bfs", "exact"}
        ``"auto"`` races the constructions and improves the best order by search. ``"concentric"`` is the
        order of Bekos et al., and ``"product"`` needs at most 33 queues, or 22 if the graph is bipartite,
        by an unrefereed proof; both take planar graphs only. ``"bfs"`` is Cuthill-McKee. ``"exact"`` goes on
        until the layout is proved optimal.
    directed : bool
        Make every edge of a directed acyclic graph point right, with ``"auto"`` or ``"exact"``. This is an
        upward layout, and the bounds then speak of such layouts. By default directions are ignored.
    order : sequence of vertices or layout, optional
        Keep exactly this left-to-right order, and only assign the queues.
    start : sequence of vertices or layout, optional
        An order for ``"auto"`` or ``"exact"`` to improve on. The result is never worse.
        Vertices that it leaves out begin beside their neighbours.
    root : vertex, optional
        The vertex that the order grows from. ``"auto"`` tries it beside its own roots.
    coords : igraph.Layout, array of shape (n, 2), mapping, DataFrame, or vertex attribute names, optional
        A straight-line drawing, which may have crossings. ``"auto"`` also lays out its planarisation, and
        reports `crossings_per_edge` and a guarantee. The result is never worse.
    faces : sequence of sequences of vertices, array or DataFrame, optional
        The faces of a surface mesh. ``"auto"`` reports its `euler_genus` g and guarantees 4g + 33 queues,
        or 4g + 22 if it is bipartite. The result is never worse.
    bags : iterable of sets of vertices, optional
        A tree decomposition, such as the tree that networkx returns. Width w guarantees 2^w - 1 queues, or w
        if the bags form a path. The result is never worse.
    time_limit : float, optional
        Seconds to spend on improving and proving. Without it ``"auto"`` works while it gains, and one
        seed gives one answer. ``"exact"`` refuses a graph that it cannot decide within its memory budget.
    seed : int
        Seeds the search.
    progress : bool or callable, optional
        True shows a progress bar. A callable gets ``(message, percent)``.
    max_memory : int, optional
        The bytes that a SAT formula may take. The default is 1 GiB.
    order_attr, color_attr : str or None
        The vertex attribute for places and the edge attribute for queues. None writes nothing.

    Returns
    -------
    QueueLayout
        With the fewest queues that its order allows.

    Raises
    ------
    NotPlanarError
        If the method needs a planar graph, and this is none.
    TooLargeError
        If the graph is past the size limit, or ``"exact"`` without a time limit is past `max_memory`.
    ValueError
        If arguments are wrong or contradict each other, or `directed` meets a cycle or an order against an
        edge. A call that fails writes nothing.
    KeyboardInterrupt
        On Ctrl-C. Its `layout` is the best layout so far, or None before the first one.
    """
    call = Call(graph, seed, time_limit, progress, max_memory, order_attr, color_attr)
    seed, directed = call.seed, checked_directed(graph, directed)
    given: dict[str, Any] = {"start": start, "root": root, "coords": coords, "faces": faces, "bags": bags}
    given |= {"time_limit": time_limit, "seed": seed or None, "max_memory": max_memory}
    check_combination(method, order, given, _ARGUMENTS, directed=directed)
    with call.budget as budget:
        if order is not None:
            layout = _assigned(graph, given_order(graph, order, "order"), directed)
        else:
            layout = _computed(graph, method, directed, start, root, coords, faces, bags, seed, budget)
    return call.finished(layout)


def _assigned(graph: ig.Graph, order: Ints, directed: bool) -> QueueLayout:
    ends = edge_array(graph)
    if directed:
        read_graph(graph, ends, directed, order, "order")
    layout = layout_of_places(graph, ends, inverse(order), "order")
    layout.directed = directed
    return layout


def _computed(
    graph: ig.Graph,
    method: str,
    directed: bool,
    start: Any,
    root: Any,
    coords: Any,
    faces: Any,
    bags: Any,
    seed: int,
    budget: Budget,
) -> QueueLayout:
    root_id = None if root is None else one_vertex(graph, root, "root")
    if start is not None:
        start = start_order(graph, start, directed)
    budget.report("reading the graph")
    ends = edge_array(graph)
    simple = read_graph(graph, ends, directed, start, "start")
    root = None if root_id is None else simple.find(root_id)
    if method not in ("auto", "exact"):
        order, guarantee = _constructed(simple, ends, method, far_roots(simple, root))
        return layout_of_order(graph, ends, simple, order, method, guarantee, queue_density_bound(simple))
    topology = read_topology(graph, simple, coords, faces, bags, root, budget)
    start = None if start is None else inverse(simple.vertex_id)[start]
    best = first_upward_order(simple, start) if directed else first_order(simple, start, root)
    hand_over(lambda: _layout_of_best(graph, ends, best, topology))
    hints = topology.guides if topology.candidates else None
    improve(best, UPWARD_QUEUES if directed else QUEUES, seed, budget, method == "exact", hints)
    return _layout_of_best(graph, ends, best, topology)


def _constructed(simple: SimpleGraph, ends: Ints, method: str, roots: Ints) -> tuple[Ints, int | None]:
    if method == "bfs":
        return cuthill_mckee_order(simple, roots), bfs_guarantee(simple)
    embedding = embed_or_refuse(simple, ends)
    if method == "product":
        return product_order(embedding, roots), product_guarantee(simple)
    return concentric(embedding, roots).order, concentric_guarantee(simple.max_degree())


def _layout_of_best(graph: ig.Graph, ends: Ints, best: Best, topology: Topology) -> QueueLayout:
    order, method = best.order, best.candidate.method
    layout = layout_of_order(graph, ends, best.graph, order, method, best.guarantee, best.lower_bound)
    layout.crossings_per_edge, layout.euler_genus = topology.crossings_per_edge, topology.euler_genus
    layout.directed = best.is_upward
    return layout
