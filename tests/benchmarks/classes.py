"""Measure the classes of graphs that have a known bound.

Run it from the checkout: ``python tests/benchmarks/classes.py classes``, or ``treewidth``, or ``large``.
It exits with an error if a target is missed.
"""

import argparse
import math
import random
import sys
from pathlib import Path

import igraph as ig

sys.path.insert(0, str(Path(__file__).parent.parent))

import meshes
import random_maps
import scale

import families
import igraph_queue  # noqa: F401
import narrow
import spoiled

# Each has the most queues and stacks that the default call may use at 30,000 vertices.
NARROW = {
    "planar 3-tree less 10%": (lambda n, seed: narrow.partial_planar_three_tree(n, 0.9, seed), 5, 3),
    "3-tree less 10%": (lambda n, seed: narrow.partial_k_tree(n, 3, 0.9, seed), 7, 4),
    "4-tree": (lambda n, seed: narrow.k_tree(n, 4, seed), 15, 5),
    "4-tree less 20%": (lambda n, seed: narrow.partial_k_tree(n, 4, 0.8, seed), 18, 7),
    "6-tree": (lambda n, seed: narrow.k_tree(n, 6, seed), 45, 7),
}


def band(n, seed, bandwidth):
    pairs = [(u, v) for v in range(n) for u in range(max(v - bandwidth, 0), v)]
    return families.thinned(ig.Graph(pairs), 0.7, seed)


def on_tracks(n, seed, tracks):
    """Each two tracks get a random caterpillar, less half its edges."""
    rng, edges = random.Random(seed), []
    for one in range(tracks):
        for other in range(one):
            places = [0, 0]
            while max(places) < n // tracks:
                edges.append((places[0] * tracks + one, places[1] * tracks + other))
                places[rng.random() < 0.5] += 1
    return families.thinned(ig.Graph(edges), 0.5, seed)


def kings_graph(n):
    """A grid with both diagonals in each square, and its points. It is 1-planar, of layered pathwidth 2."""
    side = math.isqrt(n)
    corners = [v for v in range(side * (side - 1)) if (v + 1) % side]
    diagonals = [pair for v in corners for pair in ((v, v + side + 1), (v + 1, v + side))]
    return families.grid(n) + diagonals, [divmod(v, side) for v in range(side * side)]


def examples(n, seed):
    """Yield a name, a graph, and the argument that gives it a better guarantee, if one does."""
    ig.set_random_number_generator(random.Random(seed))
    for family in ("random_tree", "grid", "outerplanar", "halin", "two_tree", "stacked", "cubic", "delaunay"):
        yield family, getattr(families, family)(n, seed), {}
    yield "uniform triangulation", random_maps.uniform_triangulation(n, seed), {}
    yield "4-tree", narrow.k_tree(n, 4, seed), {}
    bags = narrow.k_path_bags(n, 6, seed)
    yield "pathwidth 6", narrow.of_bags(bags), {"bags": bags}
    yield "bandwidth 8", band(n, seed, 8), {"bags": [range(v, v + 9) for v in range(n - 8)]}
    yield "5 tracks", on_tracks(n, seed, 5), {}
    graph, points = kings_graph(n)
    yield "king's graph", graph, {"coords": points}
    yield "delaunay with a hub", spoiled.with_hubs(families.delaunay(n, seed), 1, seed=seed), {}
    faces = meshes.glued_grid(n, "torus")
    yield "torus", meshes.graph_of(faces), {"faces": faces}
    yield "random cubic", ig.Graph.K_Regular(n, 3), {}
    yield "K100", ig.Graph.Full(100), {}


def classes(size, seed):
    for name, graph, arguments in examples(size or 10_000, seed):
        layout = families.shuffled(graph, seed).queue_layout()
        print(f"{name:22} {len(layout):3} queues, guarantee {layout.guarantee}", end="")
        for argument in arguments:
            print(f"; with {argument} {graph.queue_layout(time_limit=0, **arguments).guarantee}", end="")
        print(flush=True)
        yield name, len(layout) <= (layout.guarantee or math.inf)


def treewidth(size, seed):
    for name, (family, most_queues, most_stacks) in NARROW.items():
        graph = families.shuffled(family(size or 30_000, seed), seed)
        layouts = graph.queue_layout(), graph.stack_layout(), graph.track_layout()
        for layout in layouts:
            layout.verify()
        print(
            f"{name:22}", *(f"{len(layout)} (guarantee {layout.guarantee})" for layout in layouts), flush=True
        )
        yield name, len(layouts[0]) <= most_queues and len(layouts[1]) <= most_stacks


def large(size, seed):
    """A call may take 4 times the floor if the graph is planar, and else 20 times `get_edgelist()`."""
    for name, (family, *_) in NARROW.items():
        graph = families.shuffled(family(size or 10**6, seed), seed)
        base, most = ("floor", 4) if name.startswith("planar") else ("edgelist", 20)
        unit = scale.measure(base, graph)[0]
        for call in ("auto", "stacks"):
            seconds, peak, count = scale.measure(call, graph)
            per_edge = peak // graph.ecount()
            cost = f"{seconds:5.1f} s, {seconds / unit:4.1f} x {base}, {per_edge} B/edge"
            print(f"{name:22} {call:6} {count:3} {cost}", flush=True)
            yield f"{call} of {name}", seconds <= most * unit and per_edge <= 300


if __name__ == "__main__":
    parts = {"classes": classes, "treewidth": treewidth, "large": large}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--size", type=int)
    parser.add_argument("--seed", type=int, default=101)
    options = parser.parse_args()
    missed = [name for name, is_met in parts[options.part](options.size, options.seed) if not is_met]
    sys.exit(f"missed: {', '.join(missed)}" if missed else 0)
