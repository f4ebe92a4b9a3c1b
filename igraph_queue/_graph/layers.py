# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Breadth-first layers for solid meshes, which have no rotations to put a layer in order.

Layers that begin at a whole side of the mesh are flat, where those round one vertex are bent. Sweeps then
make each layer follow the one beside it, as in layered drawing: by the mean place of each vertex's
neighbours (Sugiyama, Tagawa and Toda), or by their median (Eades and Wormald). Means smooth an irregular
mesh, and medians copy a regular layer exactly.
"""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView

from igraph_queue._arrays import INT, Ints, empty, identity, inverse, unset, zeros
from igraph_queue._budget import Budget
from igraph_queue._graph.simple import SimpleGraph, simplify, sorted_by
from igraph_queue._graph.subgraphs import induced

_DIMENSIONS = 3  # a side of a solid is a surface, whose own side is a line
_STEPS = cython.declare(cython.int, 8)  # per place; means are rounded, so that sorting takes linear time


class Layers(NamedTuple):
    """The vertices by component and layer, and the layer of each vertex."""

    order: Ints
    depth: Ints


def layers_from_far_side(
    graph: SimpleGraph, roots: Ints, sweeps: int, by_median: bool, budget: Budget
) -> Layers:
    """Begin with all vertices that are farthest from the roots, themselves ordered from their far side."""
    solids = []
    for _ in range(_DIMENSIONS):
        solids.append(graph)
        graph = _far_side(graph, roots)
        # A random root so gives random roots on every side.
        roots = graph.first[: graph.component_count] + roots[0] % graph.component_sizes()
    sources = graph.vertex_id
    for solid in reversed(solids):
        layers = layers_from(solid, sources)
        sweep_layers(solid, layers, sweeps, by_median, budget=budget)
        sources = solid.vertex_id[layers.order]
    return layers


def sweep_layers(
    graph: SimpleGraph,
    layers: Layers,
    sweeps: int,
    by_median: bool,
    step: int = 1,
    budget: Budget | None = None,
) -> None:
    """Sort the layers in place, going down and up in turn. A step of -1 goes up first."""
    bounds = _bounds(graph, layers)
    for sweep in range(sweeps):
        if budget is not None and budget.expired:
            return
        _sweep(graph, layers.order, bounds, -step if sweep % 2 else step, by_median)


def zigzag(graph: SimpleGraph, layers: Layers) -> Ints:
    """Reverse the odd layers. Edges between adjacent layers that fit one queue then fit two stacks."""
    bounds, place = _bounds(graph, layers), identity(graph.vertex_count)
    mirrored = np.repeat(bounds[1:] + bounds[: len(bounds) - 1] - 1, np.diff(bounds)) - place
    return layers.order[np.where(layers.depth[layers.order] % 2, mirrored, place)]


def _far_side(graph: SimpleGraph, roots: Ints) -> SimpleGraph:
    """Return the subgraph on each component's last layer."""
    depth = layers_from(graph, roots).depth
    farthest = np.maximum.reduceat(depth, graph.first[: graph.component_count])
    vertices = np.flatnonzero(depth == np.repeat(farthest, graph.component_sizes())).astype(INT)
    side = simplify(len(vertices), induced(graph, vertices))
    return side.standing_for(vertices[side.vertex_id])


def layers_from(graph: SimpleGraph, sources: IntView) -> Layers:
    """Search breadth-first from all these vertices at once. Each component must hold one."""
    layers = Layers(empty(graph.vertex_count), unset(graph.vertex_count))
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    order: IntView = layers.order
    depth: IntView = layers.depth
    tail: cython.int = len(sources)
    with cython.nogil:
        for index in range(tail):
            order[index], depth[sources[index]] = sources[index], 0
        for head in range(len(order)):
            vertex = order[head]
            for dart in range(start[vertex], start[vertex + 1]):
                if depth[neighbor[dart]] < 0:
                    order[tail], depth[neighbor[dart]] = neighbor[dart], depth[vertex] + 1
                    tail += 1
    return layers._replace(order=sorted_by(graph.component_of(), layers.order))


def _bounds(graph: SimpleGraph, layers: Layers) -> Ints:
    """Return the places at which a layer begins, and where the last one ends."""
    is_first = np.diff(layers.depth[layers.order], prepend=-1, append=-1) != 0
    is_first[graph.first] = True
    return np.flatnonzero(is_first).astype(INT)


def _sweep(
    graph: SimpleGraph, order: IntView, bounds: IntView, step: cython.int, by_median: cython.bint
) -> None:
    """Go down or up, and sort each layer stably by its neighbours' places in the layer just passed."""
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    place: IntView = inverse(order.base)
    widest = int(np.diff(bounds).max())
    key: IntView = empty(widest)
    to_median: IntView = empty(widest)
    member: IntView = empty(widest)
    free: IntView = zeros(_STEPS * widest + 1)
    with cython.nogil:
        for turn in range(1, len(bounds) - 1):
            layer = turn if step > 0 else len(bounds) - 2 - turn
            begin, end = bounds[layer], bounds[layer + 1]
            low, high = bounds[layer - step], bounds[layer - step + 1]
            keys: cython.longlong = _STEPS * (high - low)
            for index in range(end - begin):
                member[index] = order[begin + index]
                total: cython.longlong = 0
                count: cython.int = 0
                for dart in range(start[member[index]], start[member[index] + 1]):
                    if low <= place[neighbor[dart]] < high:
                        total += place[neighbor[dart]] - low
                        count += 1
                # A vertex without such neighbours keeps its share of the way along the layer.
                key[index] = _STEPS * total // count if count else keys * index // (end - begin)
                # Of two medians the outer one counts, since a vertex on the rim lacks its outer neighbours.
                to_median[index] = (count + 1 + (2 * key[index] >= keys)) // 2
            for passed in range(low, high if by_median else low):
                for dart in range(start[order[passed]], start[order[passed] + 1]):
                    index = place[neighbor[dart]] - begin
                    if 0 <= index < end - begin:
                        to_median[index] -= 1
                        if to_median[index] == 0:
                            key[index] = _STEPS * (passed - low)
            for index in range(keys + 1):
                free[index] = 0
            for index in range(end - begin):
                free[key[index] + 1] += 1
            for index in range(keys):
                free[index + 1] += free[index]
            for index in range(end - begin):
                place[member[index]] = begin + free[key[index]]
                order[place[member[index]]] = member[index]
                free[key[index]] += 1
