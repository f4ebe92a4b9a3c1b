"""Finds the few edges that join distant parts of a graph, or that keep it from being planar."""

import numpy as np

from igraph_queue._arrays import Ints, empty
from igraph_queue._budget import Budget
from igraph_queue._engine.aside.settings import AsideSettings
from igraph_queue._graph.detours import Detours
from igraph_queue._graph.edges import edge_ids
from igraph_queue._graph.embedding import is_planar
from igraph_queue._graph.simple import SimpleGraph, simplify

_SLICE = 1_000_000  # darts, which take a few milliseconds


def most_shortcuts(graph: SimpleGraph, settings: AsideSettings) -> int:
    return min(settings.most_edges, int(settings.edge_share * graph.edge_count))


def measured_detours(graph: SimpleGraph, settings: AsideSettings, budget: Budget) -> Ints:
    """Return rows (end, end, detour), where that is not 0. There are none if long detours are the rule."""
    detours = Detours(graph, settings.longest_detour)
    of_shortcuts = most_shortcuts(graph, settings) * settings.longest_detour
    while detours.measure(_SLICE):
        if budget.expired or detours.work > settings.mean_detour * detours.measured + of_shortcuts:
            return empty((0, 3))
    return detours.found()


def longest_first(graph: SimpleGraph, rows: Ints, settings: AsideSettings) -> Ints:
    """Return the rows of the edges that could be shortcuts."""
    longest = np.argsort(-rows[:, 2].astype(np.int16), kind="stable")
    return rows[longest[: int(settings.suspect_share * graph.edge_count) + 1]]


def remote_edges(graph: SimpleGraph, ranked: Ints, settings: AsideSettings) -> Ints:
    """Return the edges whose detours are much longer than the longest that many edges have."""
    most = most_shortcuts(graph, settings)
    usual = ranked[most, 2] if most < len(ranked) else 0
    # Among edges in triangles, every other edge stands out, however short its cycle is.
    return ranked[ranked[:, 2] > (settings.detour_excess * usual if usual > 1 else 1), :2]


def crossing_edges(graph: SimpleGraph, ranked: Ints, settings: AsideSettings, budget: Budget) -> Ints:
    """Return a few edges without which the graph is planar, or none if the tests allowed do not find them.

    The suspects are taken out, and return in groups, shortest detours first. A group that would spoil
    planarity is halved.
    """
    tests = min(settings.tested_edges // graph.edge_count, settings.most_tests)
    room, most = 3 * graph.vertex_count - 6, most_shortcuts(graph, settings)
    if tests < settings.least_tests or graph.edge_count - most > room:
        return empty((0, 2))
    edges = graph.edges()
    suspects = edge_ids(edges, ranked[:, :2])
    is_kept = np.ones(len(edges), bool)
    is_kept[suspects] = False
    if not is_planar(simplify(graph.vertex_count, edges[is_kept])):
        return empty((0, 2))
    # The culprits gather among the longest detours, so the groups are small there.
    groups = np.split(suspects, 4 ** np.arange(1, (len(suspects).bit_length() + 1) // 2))
    while groups and tests and not budget.expired:
        group = groups.pop()
        is_kept[group] = True
        has_room = bool(np.count_nonzero(is_kept) <= room)
        tests -= has_room
        if not (has_room and is_planar(simplify(graph.vertex_count, edges[is_kept]))):
            is_kept[group] = False
            groups += np.array_split(group, 2) if len(group) > 1 else []
            if len(edges) - np.count_nonzero(is_kept) - sum(map(len, groups)) > most:
                break
    crossing = edges[~is_kept]
    return crossing if len(crossing) <= most else empty((0, 2))
