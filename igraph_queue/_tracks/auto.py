"""The default track layout: the best of several starts, improved by search."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._budget import Budget
from igraph_queue._graph.bfs import by_degree, far_roots
from igraph_queue._graph.embedding import KuratowskiFound, embed
from igraph_queue._graph.simple import SimpleGraph, breadth_first
from igraph_queue._graph.stacking import Decomposition
from igraph_queue._graph.treewidth import decompose
from igraph_queue._queues.constructions.classes import treewidth_order
from igraph_queue._queues.search.starts import ROOTED_ORDERS
from igraph_queue._tracks.best_fit import best_fit, shared_track_limit
from igraph_queue._tracks.ejection import TrackSearch
from igraph_queue._tracks.product import (
    PLANAR_TRACK_GUARANTEE,
    THREE_TREE_TRACK_GUARANTEE,
    product_tracks,
    three_tree_tracks,
)
from igraph_queue._tracks.settings import SETTINGS
from igraph_queue._tracks.tracks import Tracks, crossing_pair, numbered

FOREST_TRACK_GUARANTEE = 3


class BoundedTracks(NamedTuple):
    """A layout, with what is proved about it."""

    tracks: Tracks
    guarantee: int | None
    lower_bound: int


def first_tracks(graph: SimpleGraph, budget: Budget) -> BoundedTracks:
    """Return the best layout that needs no search. It meets its guarantee."""
    budget.report("filling tracks")
    roots, lower_bound = far_roots(graph), track_lower_bound(graph)
    tree = breadth_first(by_degree(graph), roots)
    is_forest = graph.edge_count == graph.vertex_count - graph.component_count
    # Layers that are tracks can be wrapped onto three, and a caterpillar's onto two.
    wrapped = numbered(tree.depth % min(max(lower_bound, 1), 3), tree.order)
    edges = graph.edges()
    if np.diff(wrapped.track[edges]).all() and crossing_pair(edges, wrapped) is None:
        guarantee = (
            FOREST_TRACK_GUARANTEE if is_forest else _planar_guarantee(decompose(graph, budget, widest=3))
        )
        return BoundedTracks(wrapped, guarantee, lower_bound)
    found = decompose(graph, budget)
    orders = [treewidth_order(found)] if found.is_found.all() else []
    try:
        embedding = embed(graph)
    except KuratowskiFound:
        return BoundedTracks(_fewest(graph, [tree.order, *orders]), None, max(lower_bound, 4))
    orders += [order(embedding, roots) for order in ROOTED_ORDERS.values()]
    best = _fewest(graph, orders)
    guarantee = _planar_guarantee(found)
    if best.track_count > guarantee:
        is_narrow = guarantee == THREE_TREE_TRACK_GUARANTEE
        best = three_tree_tracks(found) if is_narrow else product_tracks(embedding, roots)
    return BoundedTracks(best, guarantee, lower_bound)


def _planar_guarantee(found: Decomposition) -> int:
    return THREE_TREE_TRACK_GUARANTEE if found.within(3).all() else PLANAR_TRACK_GUARANTEE


def _fewest(graph: SimpleGraph, orders: list[Ints]) -> Tracks:
    """Sweep each order, with layers that differ modulo 3 on different tracks, so that the search has room."""
    layouts = (
        best_fit(graph, order, breadth_first(graph, order[graph.first[:-1]]).depth % 3) for order in orders
    )
    return min(layouts, key=lambda tracks: tracks.track_count)


def fewer_tracks(
    graph: SimpleGraph, start: BoundedTracks, seed: int, budget: Budget, use_all_time: bool = True
) -> Iterator[BoundedTracks]:
    """Yield the start and ever better layouts: while the search gains, or until the time limit."""
    yield start
    best = start.tracks
    if not start.lower_bound < best.track_count <= shared_track_limit(graph):
        return
    search, effort = TrackSearch(graph, best, seed, SETTINGS), SETTINGS.effort(graph.edge_count)
    search.drop_track()
    until_time_limit = use_all_time and math.isfinite(budget.remaining())
    while not budget.expired and (until_time_limit or effort.goes_on):
        budget.report(f"{best.track_count} tracks", effort.work / effort.limit)
        has_gained = search.settle(min(SETTINGS.work_per_slice, effort.patience))
        effort.spend(search.steps - effort.work, has_gained)
        if has_gained:
            best = search.tracks()
            yield start._replace(tracks=best)
            if best.track_count <= start.lower_bound:
                break
            search.drop_track()


def track_lower_bound(graph: SimpleGraph) -> int:
    """Two tracks hold only caterpillars, and t tracks at most (t - 1)n - t(t - 1)/2 edges."""
    if graph.edge_count == 0:
        return min(graph.vertex_count, 1)
    inner_neighbors = np.bincount(graph.tails()[graph.degrees()[graph.neighbor] > 1])
    bound = 3 if inner_neighbors.max(initial=0) > 2 else 2
    sizes, edge_counts = graph.component_sizes().astype(np.int64), graph.component_edge_counts()
    while (dense := (sizes > bound) & (edge_counts > (bound - 1) * sizes - bound * (bound - 1) // 2)).any():
        sizes, edge_counts, bound = sizes[dense], edge_counts[dense], bound + 1
    return bound
