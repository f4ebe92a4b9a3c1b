"""Directed acyclic graphs, with their vertices and edges shuffled."""

import random
from itertools import combinations

import igraph as ig
import numpy as np
from scipy.spatial import Delaunay

import families


def shuffled(count, arcs, seed=0):
    rng = np.random.default_rng(seed)
    arcs = rng.permutation(count)[rng.permutation(np.array(arcs, int).reshape(-1, 2))]
    return ig.Graph(count, arcs.tolist(), directed=True)


def by_ids(graph, seed=0):
    """Direct each edge to its higher end."""
    return shuffled(graph.vcount(), np.sort(graph.get_edgelist()), seed)


def hidden_order(n, seed=0, queues=3):
    return by_ids(families.hidden_order(n, seed, queues), seed)


def boolean_lattice(dimension, seed=0):
    return by_ids(families.hypercube(2**dimension), seed)


def fft(inputs, seed=0):
    stages = inputs.bit_length() - 1
    arcs = [
        (stage * inputs + row, (stage + 1) * inputs + (row ^ flip))
        for stage in range(stages)
        for row in range(inputs)
        for flip in (0, 1 << stage)
    ]
    return shuffled((stages + 1) * inputs, arcs, seed)


def grid(side, seed=0):
    """Directed away from a corner."""
    return by_ids(ig.Graph.Lattice([side, side], circular=False), seed)


def delaunay(n, seed=0):
    """Directed from left to right."""
    points = np.random.default_rng(seed).random((n, 2))
    start, neighbor = Delaunay(points[np.argsort(points[:, 0])]).vertex_neighbor_vertices
    darts = np.column_stack((np.repeat(np.arange(n), np.diff(start)), neighbor))
    return shuffled(n, darts[darts[:, 0] < darts[:, 1]], seed)


def forest(n, seed=0, trees=1):
    """Each edge has a random direction."""
    rng = random.Random(seed)
    return shuffled(n, [rng.sample((rng.randrange(v), v), 2) for v in range(trees, n)], seed)


def random_dag(n, m, seed=0):
    return shuffled(n, random.Random(seed).sample(list(combinations(range(n), 2)), m), seed)


def series_parallel(n, seed=0):
    """One source and one sink: each new vertex goes into an edge, or beside it."""
    rng, arcs = random.Random(seed), [(0, 1)]
    for vertex in range(2, n):
        tail, head = arcs[index := rng.randrange(len(arcs))]
        if rng.random() < 0.5:
            arcs[index] = tail, vertex
        else:
            arcs.append((tail, vertex))
        arcs.append((vertex, head))
    return shuffled(n, arcs, seed)


def hidden_stacks(n, seed=0, stacks=2):
    """A union of random stacks on one order."""
    rng, arcs = random.Random(seed), set()
    for _ in range(stacks):
        waiting = []
        for vertex in range(n):
            while waiting and rng.random() < 0.5:
                arcs.add((waiting.pop(), vertex))
            while rng.random() < 0.5:
                waiting.append(vertex)
    return shuffled(n, sorted(arcs), seed)


def polygon(n, seed=0, kept=2 / 3):
    """Some edges of a random triangulation of a polygon, directed along the rim. It fits one stack."""
    rng, arcs, spans = random.Random(seed), [], [(0, n - 1)]
    while spans:
        low, high = spans.pop()
        arcs += [(low, high)] * (rng.random() < kept)
        if high - low > 1:
            apex = rng.randrange(low + 1, high)
            spans += [(low, apex), (apex, high)]
    return shuffled(n, arcs, seed)


def glued_blocks(count, seed=0):
    """Edges and triangles, each glued at a random vertex of its own to a random earlier vertex."""
    rng, n, arcs = random.Random(seed), 1, []
    for _ in range(count):
        block = [rng.randrange(n), *range(n, n + rng.choice([1, 2, 2, 2]))]
        n += len(block) - 1
        rng.shuffle(block)
        arcs += combinations(block, 2)
    return shuffled(n, arcs, seed)
