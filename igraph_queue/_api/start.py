"""The argument `start`, which may leave vertices out: those of a graph that has grown since its layout."""

from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, identity, inverse
from igraph_queue._crossings.groups import arcs_between
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.precedence import respecting
from igraph_queue._results.spine import check_forward, given_order


def start_order(graph: ig.Graph, given: Any, directed: bool = False, groups: Ints | None = None) -> Ints:
    """Return a whole order. Where the given vertices allow it, edges point right and groups stay together.

    `groups` numbers them from 0. The caller checks the result as it would check a whole start.
    """
    known = given_order(graph, given, "start", is_whole=False)
    if len(known) == graph.vcount():
        return known
    ends = edge_array(graph)
    order = np.append(known, np.setdiff1d(identity(graph.vcount()), known))
    place = inverse(order)
    is_old = np.asarray(place[ends].max(axis=1) < len(known))
    if directed:
        check_forward(graph, ends * is_old[:, None], place, "start: ")
    order = order[_beside_neighbours(len(order), len(known), place[ends[~is_old]])]
    arcs = ends[ends[:, 0] != ends[:, 1]] if directed else ends[:0]
    order = _respecting_if_possible(order, arcs)
    if groups is None or np.count_nonzero(np.diff(groups[known])) >= len(set(groups[known].tolist())) > 0:
        return order
    # A group stays where its given vertices are.
    first = np.full(groups.max() + 1, len(order))
    np.minimum.at(first, groups, inverse(order))
    first[groups[known]] = inverse(order)[known]
    rank = inverse(_respecting_if_possible(np.argsort(first).astype(INT), arcs_between(groups, arcs)))
    return order[np.argsort(rank[groups[order]], kind="stable")]


def _beside_neighbours(count: int, known: int, edges: Ints) -> Ints:
    """Order the places: each new one follows the nearest known one, and those that reach none come last."""
    root = count
    reached, _, parent = ig.Graph(count + 1, [*edges.tolist(), *((root, old) for old in range(known))]).bfs(
        root
    )
    anchor = [*range(count)]
    for new in reached[1 + known :]:
        anchor[new] = anchor[parent[new]]
    order = np.append(np.array(reached[1:], INT), np.setdiff1d(identity(count), reached))
    return order[np.argsort(np.array(anchor)[order], kind="stable")]


def _respecting_if_possible(order: Ints, arcs: Ints) -> Ints:
    mended = respecting(order, arcs)
    return mended if len(mended) == len(order) else order
