"""Seeded families of graphs, each with about n vertices, for tests and benchmarks."""

import itertools
import math
import random

import igraph as ig
import numpy as np
from hypothesis import strategies as st
from scipy.spatial import Delaunay


def shuffled(graph, seed=0):
    """Return the graph with its vertices and edges renumbered at random."""
    rng = np.random.default_rng(seed)
    ends = np.array(graph.get_edgelist(), dtype=int).reshape(-1, 2)
    return ig.Graph(graph.vcount(), rng.permutation(graph.vcount())[rng.permutation(ends)].tolist())


def atlas(connected=False):
    """Return all graphs of up to 7 vertices."""
    graphs = (ig.Graph.Atlas(index) for index in range(1253))
    return [graph for graph in graphs if not connected or graph.is_connected()]


def delaunay(n, seed=0, dimensions=2):
    start, neighbor = Delaunay(np.random.default_rng(seed).random((n, dimensions))).vertex_neighbor_vertices
    ends = np.column_stack((np.repeat(np.arange(n), np.diff(start)), neighbor))
    return ig.Graph(n, ends[ends[:, 0] < ends[:, 1]].tolist())


def cubic(n, seed=0):
    """The dual of a Delaunay triangulation: cubic but for the triangles on the hull."""
    across = Delaunay(np.random.default_rng(seed).random((n // 2 + 2, 2))).neighbors
    ends = np.column_stack((np.repeat(np.arange(len(across)), 3), across.ravel()))
    return ig.Graph(len(across), ends[ends[:, 0] < ends[:, 1]].tolist())


def grid(n, seed=0):
    return ig.Graph.Lattice([math.isqrt(n)] * 2, circular=False)


def ladder(n, seed=0):
    return ig.Graph.Lattice([2, n // 2], circular=False)


def stacked(n, seed=0):
    """A planar 3-tree: each vertex goes into a random face."""
    rng = random.Random(seed)
    edges, faces = [(0, 1), (1, 2), (0, 2)], [(0, 1, 2), (0, 1, 2)]
    for vertex in range(3, n):
        index = rng.randrange(len(faces))
        a, b, c = faces[index]
        faces[index] = (a, b, vertex)
        faces += [(b, c, vertex), (a, c, vertex)]
        edges += [(a, vertex), (b, vertex), (c, vertex)]
    return ig.Graph(n, edges)


def flipped(n, seed=0, flips=10):
    """A planar 3-tree after so many tries per vertex to flip a random edge."""
    rng = random.Random(seed)
    apex = {}  # the third corner of the face to the left of each dart

    def add_face(a, b, c):
        apex[a, b], apex[b, c], apex[c, a] = c, a, b

    add_face(0, 1, 2)
    add_face(2, 1, 0)
    edges = [(0, 1), (1, 2), (2, 0)]
    for vertex in range(3, n):
        a, b = rng.choice(edges)
        c = apex[a, b]
        for one, other in ((a, b), (b, c), (c, a)):
            add_face(one, other, vertex)
            edges.append((one, vertex))
    for _ in range(flips * n):
        index = rng.randrange(len(edges))
        a, b = edges[index]
        c, d = apex[a, b], apex[b, a]
        if c != d and (c, d) not in apex:
            del apex[a, b], apex[b, a]
            add_face(a, d, c)
            add_face(b, c, d)
            edges[index] = (c, d)
    return ig.Graph(n, edges)


def nested_triangles(n, seed=0):
    n -= n % 3
    rings = [(v, v - v % 3 + (v + 1) % 3) for v in range(n)]
    return ig.Graph(n, rings + [(v, v + 3) for v in range(n - 3)])


def wheel(n, seed=0):
    return ig.Graph(n, [(0, v) for v in range(1, n)] + [(v, v % (n - 1) + 1) for v in range(1, n)])


def random_tree(n, seed=0):
    rng = random.Random(seed)
    return ig.Graph(n, [(rng.randrange(v), v) for v in range(1, n)])


def small_components(n, seed=0):
    """Delaunay graphs of 10 vertices, side by side."""
    kinds = [delaunay(10, seed + kind).get_edgelist() for kind in range(100)]
    edges = [(10 * i + a, 10 * i + b) for i in range(n // 10) for a, b in kinds[i % 100]]
    return ig.Graph(n - n % 10, edges)


def path_with_chord(n, seed=0):
    """The paper's example of an exponential G2, when rooted at vertex 1."""
    return ig.Graph(n, [(v, v + 1) for v in range(n - 1)] + [(0, 2)])


def two_tree(n, seed=0, outerplanar=False):
    """A maximal series-parallel graph, or a maximal outerplanar one."""
    rng = random.Random(seed)
    edges, open_edges = [(0, 1)], [(0, 1), (0, 1)]
    for vertex in range(2, n):
        index = rng.randrange(len(open_edges))
        a, b = open_edges[index]
        if outerplanar:
            open_edges[index] = open_edges[-1]
            open_edges.pop()
        edges += [(a, vertex), (b, vertex)]
        open_edges += edges[-2:]
    return ig.Graph(n, edges)


def outerplanar(n, seed=0):
    return two_tree(n, seed, outerplanar=True)


def halin(n, seed=0):
    """A plane tree without vertices of degree 2, and the cycle through its leaves."""
    rng = random.Random(seed)
    children, leaves = [[1, 2, 3], [], [], []], [1, 2, 3]
    while len(children) < n:
        index = rng.randrange(len(leaves))
        new = list(range(len(children), len(children) + rng.randint(2, 5)))
        children[leaves[index]] = new
        children += [[] for _ in new]
        leaves[index] = new[0]
        leaves += new[1:]
    cycle, pending = [], [0]
    while pending:
        vertex = pending.pop()
        pending += children[vertex]
        cycle += [] if children[vertex] else [vertex]
    tree = [(vertex, child) for vertex, below in enumerate(children) for child in below]
    return ig.Graph(len(children), tree + list(zip(cycle, cycle[1:] + cycle[:1], strict=True)))


def thinned(graph, keep, seed=0):
    """Return the graph with each edge kept with this probability."""
    rng = random.Random(seed)
    return ig.Graph(graph.vcount(), [edge for edge in graph.get_edgelist() if rng.random() < keep])


@st.composite
def planar_graphs(draw, max_vertices=60):
    """Simple planar graphs, connected or not."""
    family = draw(st.sampled_from([delaunay, cubic, flipped, stacked, grid, ladder, nested_triangles, halin]))
    seed = draw(st.integers(0, 2**32 - 1))
    graph = family(draw(st.integers(6, max_vertices)), seed)
    return shuffled(thinned(graph, draw(st.sampled_from([1, 0.9, 0.7, 0.4])), seed), seed)


@st.composite
def multigraphs(draw, max_vertices=12):
    """Any graphs: directed or not, with loops and parallel edges."""
    n = draw(st.integers(1, max_vertices))
    vertex = st.integers(0, n - 1)
    return ig.Graph(n, draw(st.lists(st.tuples(vertex, vertex), max_size=4 * n)), draw(st.booleans()))


def flat_torus(n, seed=0):
    """The Delaunay triangulation of random points in a square whose opposite sides are glued."""
    points = np.random.default_rng(seed).random((n, 2))
    copies = np.vstack([np.add(points, (x, y)) for x in (0, -1, 1) for y in (0, -1, 1)])
    near = np.flatnonzero((abs(copies - 0.5) < 0.5 + 10 / math.sqrt(n)).all(axis=1))
    triangles = near[Delaunay(copies[near]).simplices]
    triangles = triangles[(triangles < n).any(axis=1)] % n
    sides = np.sort(np.stack((triangles, np.roll(triangles, 1, axis=1)), axis=2).reshape(-1, 2), axis=1)
    return ig.Graph(n, np.unique(sides, axis=0).tolist()).simplify()


def hidden_order(n, seed=0, queues=2):
    """A union of random queues on the order 0 to n - 1, each with edges about 30 places long."""
    rng = random.Random(seed)
    edges = set()
    for _ in range(queues):
        left, right = 0, min(30, n - 1)
        while right < n:
            if left < right and rng.random() < 2 / 3:
                edges.add((left, right))
            if rng.random() < (right - left) / 60:
                left += 1
            else:
                right += 1
    return ig.Graph(n, sorted(edges))


def hypercube(n, seed=0):
    return ig.Graph.Lattice([2] * (n.bit_length() - 1), circular=False)


def lattice(side, dimensions, steps):
    """A box of points, each joined to those that one of these steps leads to."""
    points = np.argwhere(np.ones([side] * dimensions))
    ends = []
    for step in steps:
        inside = ((points + step >= 0) & (points + step < side)).all(axis=1)
        ends.append(
            [
                np.ravel_multi_index(part.T, [side] * dimensions)
                for part in (points[inside], points[inside] + step)
            ]
        )
    return ig.Graph(len(points), np.hstack(ends).T.tolist()).simplify()


def solid_grid(n, seed=0):
    return ig.Graph.Lattice([round(n ** (1 / 3))] * 3, circular=False)


def kuhn_mesh(n, seed=0):
    """A solid grid with each cube cut into six tetrahedra."""
    return lattice(round(n ** (1 / 3)), 3, itertools.product((0, 1), repeat=3))


def kings_graph(n, seed=0, dimensions=2):
    return lattice(round(n ** (1 / dimensions)), dimensions, itertools.product((-1, 0, 1), repeat=dimensions))


def solid_delaunay(n, seed=0):
    return delaunay(n, seed, dimensions=3)
