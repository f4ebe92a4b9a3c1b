"""Small subgraphs of a large graph, at a cost that depends on their size alone."""

import heapq
from collections.abc import Iterator
from itertools import count, islice

import numpy as np

from igraph_queue._arrays import INT, Ints, distinct
from igraph_queue._graph.simple import SimpleGraph, simplify

# A vertex with more edges is a heavy hub: it spoils every breadth-first order, and no queue walk moves it.
HEAVY_DEGREE = 256

_MAX_NEIGHBORS = 2000
_FIRST_SIZE = 10
# A patch is worth its cost beside a component of so many vertices with a heavy hub.
_PATCH_FROM_VERTICES = 100_000
_PATCH_VERTICES, _PATCH_LAYERS = 10_000, 200


def neighbors(graph: SimpleGraph, vertex: int) -> list[int]:
    """Return the neighbours of a vertex; of a hub, only the first ones."""
    return graph.neighbor[graph.start[vertex] : graph.start[vertex + 1]][:_MAX_NEIGHBORS].tolist()


def grow(graph: SimpleGraph, seed: int, rank: Ints | None = None) -> Iterator[tuple[int, int]]:
    """Yield vertex after vertex, each with the most edges to those before it, and the number of these edges.

    Ties go to the highest rank, then to the vertex that was seen first. Edges at hubs can be missed.
    """
    links = {seed: 0}
    taken: set[int] = set()
    ticket = count()
    heap = [(0, 0, 0, seed)]
    while heap:
        vertex = heapq.heappop(heap)[-1]
        if vertex not in taken:
            taken.add(vertex)
            yield vertex, links[vertex]
            for other in neighbors(graph, vertex):
                if other not in taken:
                    links[other] = joined = links.get(other, 0) + 1
                    tie = 0 if rank is None else -rank.item(other)
                    heapq.heappush(heap, (-joined, tie, next(ticket), other))


def growing_subgraphs(
    graph: SimpleGraph, centre: int, most: int, prune: bool = True, rank: Ints | None = None
) -> Iterator[Ints]:
    """Yield ever larger sets from about `most` vertices round a centre, each in the order of growth."""
    growth = (vertex for vertex, _ in grow(graph, centre, rank))
    ball: list[int] = []
    size = 0
    while len(ball) < most and (more := list(islice(growth, max(_FIRST_SIZE, len(ball) // 2)))):
        ball += more
        vertices = np.array(ball, INT)
        vertices = without_trees(graph, vertices) if prune else vertices
        if len(vertices) > size:
            size = len(vertices)
            yield vertices


def induced(graph: SimpleGraph, vertices: Ints) -> Ints:
    """Return the edges among some vertices, as pairs of indices into them."""
    tails, others = _darts_at(graph, vertices)
    by_id = np.argsort(vertices)
    heads = by_id[np.searchsorted(vertices, others, sorter=by_id).clip(max=len(vertices) - 1)]
    return np.column_stack((tails, heads))[(vertices[heads] == others) & (tails < heads)].astype(INT)


def _darts_at(graph: SimpleGraph, vertices: Ints) -> tuple[np.ndarray, Ints]:
    """Return for each dart that leaves these vertices the index of its tail among them, and its head."""
    begin = graph.start[vertices]
    degrees = graph.start[vertices + 1] - begin
    tails = np.repeat(np.arange(len(vertices)), degrees)
    return tails, graph.neighbor[np.arange(len(tails)) + (begin - np.cumsum(degrees) + degrees)[tails]]


def patch_beside_hubs(graph: SimpleGraph) -> SimpleGraph | None:
    """Return a small connected subgraph of a large graph with hubs.

    It is a ball that includes the hubs it meets, but does not grow on from them. A mesh with a hub shows in
    it that it is neither planar nor narrow, which a ball through the hub would hide.
    """
    if graph.vertex_count < _PATCH_FROM_VERTICES or graph.max_degree() <= HEAVY_DEGREE:
        return None
    degrees = graph.degrees()
    layer = graph.first[graph.component_at(degrees.argmax(0, keepdims=True)) + 1] - 1
    ball = layer
    for _ in range(_PATCH_LAYERS):
        if len(ball) >= _PATCH_VERTICES:
            break
        reached = _darts_at(graph, layer[degrees[layer] <= HEAVY_DEGREE])[1]
        layer = np.setdiff1d(reached, ball)[:_PATCH_VERTICES]
        ball = np.append(ball, layer)
    patch = simplify(len(ball), induced(graph, ball))
    return patch.standing_for(ball[patch.vertex_id])


def without_trees(graph: SimpleGraph, vertices: Ints) -> Ints:
    """Return the 2-core of the subgraph that some vertices induce."""
    edges = induced(graph, vertices)
    while not (inner := (np.bincount(edges.ravel())[edges] > 1).all(axis=1)).all():
        edges = edges[inner]
    return vertices[distinct(edges)]
