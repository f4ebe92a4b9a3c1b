# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""A directed acyclic graph, and its topological orders layer by layer.

An *upward* graph is a `SimpleGraph` whose numbering is a topological order. Each edge points to its higher
end, so the rows of ``edges()`` are the precedence, and every part that keeps the numbers in order is upward.
"""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.igraph_queue._views import IntView
from cython.cimports.libc.stdlib import qsort

from igraph_queue._arrays import Ints, empty, identity, inverse, zeros
from igraph_queue._graph.forests import Forest
from igraph_queue._graph.simple import SimpleGraph, adjacency, breadth_first, sorted_by

# A vertex of the layer that is being sorted.
Entry = cython.struct(key=cython.double, before=cython.int, vertex=cython.int)


def upward(graph: SimpleGraph, order: Ints) -> SimpleGraph:
    """Renumber a graph by a topological order."""
    order = sorted_by(graph.component_of(), order)
    start, neighbor = adjacency(graph.vertex_count, inverse(order)[graph.edges()])
    return SimpleGraph(start, neighbor, graph.first, graph.vertex_id[order])


def spanning_forest(graph: SimpleGraph, roots: Ints) -> Forest:
    order, parent, _ = breadth_first(graph, roots)
    return Forest(order, parent, parent > identity(graph.vertex_count))


def pushed(graph: SimpleGraph, levels: Ints, step: cython.int) -> Ints:
    """Raise the levels as little as it takes for all edges to rise. With a step of -1, lower them."""
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    result = step * levels
    level: IntView = result
    with cython.nogil:
        for index in range(len(level)):
            vertex = index if step > 0 else len(level) - 1 - index
            for dart in range(start[vertex], start[vertex + 1]):
                if step * neighbor[dart] < step * vertex:
                    level[vertex] = max(level[vertex], level[neighbor[dart]] + 1)
    return step * result


def longest_path(graph: SimpleGraph) -> Ints:
    """Return the ascending vertices of a longest directed path."""
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    levels = pushed(graph, zeros(graph.vertex_count), 1)
    level: IntView = levels
    result = empty(levels.max() + 1)
    path: IntView = result
    path[len(path) - 1] = levels.argmax()
    for index in range(len(path) - 1, 0, -1):
        dart = start[path[index]]
        while level[neighbor[dart]] != index - 1:
            dart += 1
        path[index - 1] = neighbor[dart]
    return result


class Layers(NamedTuple):
    """A topological order in which layer i has the places ``bounds[i]:bounds[i + 1]``, and no edge."""

    order: Ints
    bounds: Ints


def layered(graph: SimpleGraph, roots: Ints, step: int) -> Layers:
    """Take the levels of a spanning forest, push them until all edges rise, and sweep there and back."""
    forest, component = spanning_forest(graph, roots), graph.component_of()
    levels = pushed(graph, forest.levels(), step)
    order = sorted_by(component, sorted_by(levels - levels.min(), forest.order))
    is_new = (np.diff(levels[order]) != 0) | (np.diff(component) != 0)
    layers = Layers(order, np.flatnonzero(np.r_[True, is_new, True]).astype(np.int32))
    for direction in (step, -step, step):
        layers = swept(graph, layers, direction)
    return layers


def swept(graph: SimpleGraph, layers: Layers, step: cython.int) -> Layers:
    """Sort layer after layer by the mean height of the neighbours behind it, as Sugiyama et al. do.

    A height is a place within a layer, from 0 to 1. Ties keep their order. A step of -1 goes backwards.
    """
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    bounds: IntView = layers.bounds
    result = layers.order.copy()
    order: IntView = result
    height: cython.double[::1] = np.empty(len(order))
    memory: cython.double[::1] = np.empty(2 * int(np.diff(layers.bounds).max()))
    entries = cython.cast(cython.pointer[Entry], cython.address(memory[0]))
    with cython.nogil:
        for turn in range(len(bounds) - 1):
            layer = turn if step > 0 else len(bounds) - 2 - turn
            begin, size = bounds[layer], bounds[layer + 1] - bounds[layer]
            for index in range(size):
                vertex = order[begin + index]
                total: cython.double = 0
                count: cython.int = 0
                for dart in range(start[vertex], start[vertex + 1]):
                    if step * neighbor[dart] < step * vertex:
                        total, count = total + height[neighbor[dart]], count + 1
                entries[index].key = total / count if count else (index + 0.5) / size
                entries[index].before, entries[index].vertex = index, vertex
            qsort(entries, size, cython.sizeof(Entry), _ascending)
            for index in range(size):
                order[begin + index] = entries[index].vertex
                height[entries[index].vertex] = (index + 0.5) / size
    return Layers(result, layers.bounds)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _ascending(first: cython.p_const_void, second: cython.p_const_void) -> cython.int:
    one, other = cython.cast(cython.pointer[Entry], first), cython.cast(cython.pointer[Entry], second)
    if one.key == other.key:
        return one.before - other.before
    return 1 if one.key > other.key else -1
