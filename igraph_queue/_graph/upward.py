# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""A directed acyclic graph, and its topological orders layer by layer.

An *upward* graph is a `SimpleGraph` whose numbering is a topological order. Each edge points to its higher
end, so the rows of ``edges()`` are the precedence, and every part that keeps the numbers in order is upward.
"""

import cython
from cython.cimports.igraph_queue._views import IntView

from igraph_queue._arrays import Ints, empty, identity, inverse, zeros
from igraph_queue._budget import Budget
from igraph_queue._graph.forests import Forest
from igraph_queue._graph.layers import Layers, sweep_layers
from igraph_queue._graph.simple import SimpleGraph, adjacency, breadth_first, sorted_by

_SWEEPS = 3  # the second makes the ties of the third agree, as the FFT network needs


def upward(graph: SimpleGraph, order: Ints) -> SimpleGraph:
    """Renumber a graph by a topological order."""
    order = sorted_by(graph.component_of(), order)
    start, neighbor = adjacency(graph.vertex_count, inverse(order)[graph.edges()])
    return SimpleGraph(start, neighbor, graph.first, graph.vertex_id[order])


def spanning_forest(graph: SimpleGraph, roots: Ints) -> Forest:
    order, parent, _ = breadth_first(graph, roots)
    return Forest(order, parent, parent > identity(graph.vertex_count))


def _pushed(graph: SimpleGraph, levels: Ints, step: cython.int) -> Ints:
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
    levels = _pushed(graph, zeros(graph.vertex_count), 1)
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


def layered(graph: SimpleGraph, roots: Ints, step: int, budget: Budget | None = None) -> Layers:
    """Take the levels of a spanning forest, push them until all edges rise, and sweep there and back."""
    forest = spanning_forest(graph, roots)
    levels = _pushed(graph, forest.levels(), step)
    levels -= levels.min()
    layers = Layers(sorted_by(graph.component_of(), sorted_by(levels, forest.order)), levels)
    if budget is None or not budget.expired:
        sweep_layers(graph, layers, _SWEEPS, False, step)
    return layers
