"""Graphs one step away from a good one: with edges deleted, edges added, or hubs added."""

import igraph as ig
import numpy as np


def with_shortcuts(graph, count, seed=0):
    """Add so many edges between random vertices."""
    ends = np.random.default_rng([seed, 1]).choice(graph.vcount(), (count, 2), replace=False)
    return ig.Graph(graph.vcount(), graph.get_edgelist() + ends.tolist())


def with_hubs(graph, count, share=0.1, seed=0):
    """Add so many vertices, each joined to this share of the others, at random."""
    rng, size = np.random.default_rng([seed, 2]), graph.vcount()
    spokes = [
        (size + hub, other)
        for hub in range(count)
        for other in rng.choice(size, max(round(share * size), 1), replace=False).tolist()
    ]
    return ig.Graph(size + count, graph.get_edgelist() + spokes)


def with_twins(graph, copies, seed=0):
    """Replace each vertex by so many adjacent copies, as in the matrix of a mesh with several unknowns."""
    pairs = graph.get_edgelist() + [(vertex, vertex) for vertex in range(graph.vcount())]
    ends = [(copies * u + i, copies * v + j) for u, v in pairs for i in range(copies) for j in range(copies)]
    return ig.Graph(copies * graph.vcount(), ends).simplify()


def with_trees(graph, count, seed=0):
    """Add so many vertices, each joined to a random one before it."""
    new = np.arange(graph.vcount(), graph.vcount() + count)
    parents = np.random.default_rng([seed, 3]).integers(new)
    return ig.Graph(graph.vcount() + count, graph.get_edgelist() + np.column_stack((parents, new)).tolist())
