"""`track_layout`, `two_track_layout` and `grid_drawing_3d`."""

import math
from collections import deque
from collections.abc import Iterator
from numbers import Real
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._api.arguments import check_combination
from igraph_queue._api.call import Call, hand_over, interruptible
from igraph_queue._api.queue_layout import queue_layout
from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._budget import Budget, Progress
from igraph_queue._errors import NotBipartiteError
from igraph_queue._graph.bfs import cuthill_mckee_order, far_roots
from igraph_queue._graph.edges import check_graph, edge_array
from igraph_queue._graph.readers.keyed import values_by_id
from igraph_queue._graph.readers.names import describe_edge, describe_vertex, list_vertices
from igraph_queue._graph.readers.tables import reading
from igraph_queue._graph.readers.vertices import Vertices
from igraph_queue._graph.simple import SimpleGraph, simplify
from igraph_queue._results.grid_drawing import GridDrawing, drawing_of_points
from igraph_queue._results.tracks import TrackLayout, TwoTrackLayout, layout_of_sides, layout_of_tracks
from igraph_queue._sat.solver import check_size, max_clauses
from igraph_queue._tracks.aside import reduced_tracks
from igraph_queue._tracks.auto import BoundedTracks, fewer_tracks, first_tracks
from igraph_queue._tracks.formula import fewer_tracks_by_sat, track_formula_size
from igraph_queue._tracks.space import grid_points
from igraph_queue._tracks.tracks import Tracks, numbered
from igraph_queue._tracks.two_tracks import crossing_free_colours, depth_parity, odd_cycle


@interruptible
def track_layout(
    graph: ig.Graph,
    method: str = "auto",
    *,
    time_limit: float | None = None,
    seed: int = 0,
    progress: Progress = None,
    max_memory: int | None = None,
) -> TrackLayout:
    """Put the vertices on few tracks, with no edge within a track and no crossing between two tracks.

    Parameters
    ----------
    graph : igraph.Graph
        Any graph. Directions, loops and repeated edges are ignored.
    method : {"auto", "exact"}
        ``"auto"`` fills tracks greedily and then empties as many as it can. ``"exact"`` goes on by SAT to
        the track number.
    time_limit : float, optional
        Seconds to spend, after which the best layout so far is returned. Without it ``"auto"`` works
        while it gains, and ``"exact"`` runs until it has a proof.
    seed : int
        Seeds the search.
    progress : bool or callable, optional
        True shows a progress bar. A callable gets ``(message, percent)``.
    max_memory : int, optional
        The bytes that a SAT formula of ``"exact"`` may take. The default is 1 GiB.

    Returns
    -------
    TrackLayout
        Its `is_optimal` tells whether the count is proved to be the track number.

    Raises
    ------
    TooLargeError
        If ``"exact"`` without a time limit would need a formula past `max_memory`.
    KeyboardInterrupt
        On Ctrl-C. Its `layout` is the best layout so far, or None before the first one.
    """
    call = Call(graph, seed, time_limit, progress, max_memory)
    check_combination(method, None, {"max_memory": max_memory}, {"auto": (), "exact": ("max_memory",)})
    with call.budget as budget:
        simple = simplify(graph.vcount(), edge_array(graph))
        best = first_tracks(simple, budget)

        def result() -> TrackLayout:
            return layout_of_tracks(graph, _in_user_ids(simple, best.tracks), method, *best[1:])

        hand_over(result)
        for better in reduced_tracks(simple, best, call.seed, budget):
            best = better
        for better in (_towards_optimum if method == "exact" else fewer_tracks)(
            simple, best, call.seed, budget
        ):
            best = better
        layout = result()
    if method == "exact":
        layout.verify()  # `track_number` hands over only the count
    return layout


def _towards_optimum(
    graph: SimpleGraph, best: BoundedTracks, seed: int, budget: Budget
) -> Iterator[BoundedTracks]:
    """Search, then go on by SAT. If the formula does not fit, the search gets all the time that there is."""
    if best.tracks.track_count <= best.lower_bound:
        return
    size = track_formula_size(graph, best.tracks.track_count)
    if budget.time_limit is None or math.isinf(budget.time_limit):
        check_size(size, budget, "give a time_limit to go on with search alone")
    fits = size <= max_clauses(budget)
    for better in fewer_tracks(graph, best, seed, budget, use_all_time=not fits):
        yield (best := better)
    if fits and best.tracks.track_count > best.lower_bound:
        for track, order, lower_bound in fewer_tracks_by_sat(graph, *best.tracks, best.lower_bound, budget):
            yield BoundedTracks(numbered(track, order), best.guarantee, lower_bound)


@interruptible
def grid_drawing_3d(
    graph: ig.Graph, *, time_limit: float | None = None, seed: int = 0, progress: Progress = None
) -> GridDrawing:
    """Put the vertices on integer points in space, so that straight edges meet only at common ends.

    Each track of `track_layout` becomes a vertical line. For a bounded number of tracks the volume is O(n).

    Parameters
    ----------
    graph : igraph.Graph
        Any graph. Directions and loops are ignored, and repeated edges share a segment.
    time_limit, seed, progress
        As for `track_layout`. The time limit covers the search for tracks.

    Returns
    -------
    GridDrawing
        An `igraph.Layout` whose coordinates are ints from 0 up.
    """
    call = Call(graph, seed, time_limit, progress)
    with call.budget as budget:
        simple = simplify(graph.vcount(), edge_array(graph))
        (start,) = deque(reduced_tracks(simple, first_tracks(simple, budget), call.seed, budget), maxlen=1)
        tracks = deque(fewer_tracks(simple, start, call.seed, budget), maxlen=1)[0].tracks
        budget.report("choosing heights")
        points, guarantee = grid_points(simple.edges(), tracks, call.seed)
    return drawing_of_points(graph, points[inverse(simple.vertex_id)].tolist(), guarantee)


@interruptible
def two_track_layout(graph: ig.Graph, types: Any = None, *, seed: int = 0) -> TwoTrackLayout:
    """Put a bipartite graph on two lines, and colour the edges so that no two of one colour cross.

    Parameters
    ----------
    graph : igraph.Graph
        A bipartite graph. Directions are ignored, and parallel edges share a colour.
    types : str, sequence, mapping or table, optional
        The line of each vertex, or the attribute that holds it. By default the attribute ``"type"``; if
        there is none, the lowest id of each component goes on the first line.
    seed : int
        Seeds the queue layout behind it.

    Returns
    -------
    TwoTrackLayout
        With the fewest colours that its two orders allow: at most twice the queues of `queue_layout`.

    Raises
    ------
    NotBipartiteError
        With the vertex ids of an odd cycle.
    ValueError
        If the types are not one truth value per vertex, or an edge joins two vertices of one type.
    """
    check_graph(graph)
    ends = edge_array(graph)
    simple = simplify(graph.vcount(), ends)
    loops = ends[ends[:, 0] == ends[:, 1], 0]
    if len(loops):
        raise _not_bipartite(graph, loops[:1])
    if (cycle := odd_cycle(simple)) is not None:
        raise _not_bipartite(graph, simple.vertex_id[cycle])
    if types is None and "type" not in graph.vertex_attributes():
        side = depth_parity(simple)
    else:
        side = _given_sides(graph, ends, "type" if types is None else types)[simple.vertex_id]
    hand_over(lambda: None)  # and not the queue layout
    queues = queue_layout(graph, seed=seed, order_attr=None, color_attr=None)
    starts = [inverse(simple.vertex_id)[queues.order], cuthill_mckee_order(simple, far_roots(simple))]
    order = min(starts, key=lambda start: crossing_free_colours(simple.edges(), side, start).max(initial=0))
    sides = _in_user_ids(simple, Tracks(side, order))
    return layout_of_sides(graph, sides, crossing_free_colours(ends, *sides), 2 * len(queues))


def _not_bipartite(graph: ig.Graph, cycle: Ints) -> NotBipartiteError:
    return NotBipartiteError(cycle.tolist(), list_vertices(graph, cycle))


def _in_user_ids(simple: SimpleGraph, tracks: Tracks) -> Tracks:
    return Tracks(tracks.track[inverse(simple.vertex_id)], simple.vertex_id[tracks.order])


def _given_sides(graph: ig.Graph, ends: Ints, types: Any) -> Ints:
    vertices = Vertices(graph, "types")
    with reading(types, vertices) as data:
        values = values_by_id(vertices, data, "type")
    for vertex, value in enumerate(values):
        if not isinstance(value, Real | np.bool_) or value not in (0, 1):
            raise ValueError(f"types: {describe_vertex(graph, vertex)} has type {value!r}, not True or False")
    side = np.array(values, INT)
    inside = np.flatnonzero(side[ends[:, 0]] == side[ends[:, 1]])
    if len(inside):
        edge, kind = describe_edge(graph, inside[0]), bool(side[ends[inside[0], 0]])
        raise ValueError(f"types: {edge} joins two vertices of type {kind}")
    return side
