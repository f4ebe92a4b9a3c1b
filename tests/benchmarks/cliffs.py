"""Each family with edges deleted, and with edges, hubs, twins or trees added.

`counts` prints the pages side by side, `sweep` the worst count over each spoiler's sizes, and `cost` the time
and memory on large graphs.
"""

import argparse
import math
import sys
from functools import partial
from pathlib import Path

import igraph as ig
import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))

import random_maps
from scale import made_elsewhere, measure
from tables import print_table, spread

import families
import igraph_queue  # noqa: F401
import narrow
from spoiled import with_hubs, with_shortcuts, with_trees, with_twins

FAMILIES = {
    "Delaunay": families.delaunay,
    "grid": families.grid,
    "Voronoi": families.cubic,
    "tree": families.random_tree,
    "outerplanar": families.outerplanar,
    "Halin": families.halin,
    "2-tree": families.two_tree,
    "planar 3-tree": families.stacked,
    "3-tree": partial(narrow.k_tree, k=3),
    "4-tree": partial(narrow.k_tree, k=4),
    "6-tree": partial(narrow.k_tree, k=6),
    "quadrangulation": random_maps.uniform_quadrangulation,
    "triangulation": random_maps.uniform_triangulation,
    "torus": families.flat_torus,
    "solid grid": families.solid_grid,
}
NOT_PLANAR = {"3-tree", "4-tree", "6-tree", "torus", "solid grid"}
STEPS = {
    "as it is": lambda graph, seed: graph,
    "a tenth deleted": partial(families.thinned, keep=0.9),
    "3 added": partial(with_shortcuts, count=3),
    "30 added": partial(with_shortcuts, count=30),
    "1 hub": partial(with_hubs, count=1, share=1 / 20),
    "4 hubs": partial(with_hubs, count=4, share=1 / 20),
}


def tripled(least, most):
    """Return sizes from the least to the most, each about three times the one before."""
    return np.geomspace(least, most, 1 + round(math.log(most / least, 3))).round().astype(int).tolist()


# Each spoiler's sizes on a graph of n vertices, and how it spoils that graph.
SPOILERS = {
    "a hub of degree": (
        lambda n: tripled(10, n),
        lambda graph, size, seed: with_hubs(graph, 1, size / graph.vcount(), seed),
    ),
    "shortcuts": (lambda n: tripled(1, 30), with_shortcuts),
    "copies of each vertex": (lambda n: [2, 3], with_twins),
    "vertices in trees": (lambda n: tripled(n // 9, n), with_trees),
}
CALLS = {"queues": ig.Graph.queue_layout, "stacks": ig.Graph.stack_layout, "tracks": ig.Graph.track_layout}


def count_of(graph, kind, seed):
    layout = CALLS[kind](families.shuffled(graph, seed), seed=seed)
    layout.verify()
    return len(layout)


def spoiled(family, step, size, seed):
    return families.shuffled(STEPS[step](FAMILIES[family](size, seed=seed), seed=seed), seed)


def counts(arguments):
    def cell(family, step):
        make = lambda seed: STEPS[step](FAMILIES[family](arguments.size or 30_000, seed=seed), seed=seed)  # noqa: E731
        return spread([count_of(make(seed), arguments.kind, seed) for seed in arguments.seeds])

    rows = ([family, *(cell(family, step) for step in arguments.steps)] for family in arguments.families)
    print_table(["Family", *arguments.steps], rows)


def sweep(arguments):
    """Each cell has the worst count over all sizes and seeds, and the least size at which it occurs."""

    def row(family):
        graphs = {seed: FAMILIES[family](arguments.size or 10_000, seed=seed) for seed in arguments.seeds}
        yield family
        yield max(count_of(graph, arguments.kind, seed) for seed, graph in graphs.items())
        for sizes, spoil in map(SPOILERS.get, arguments.spoilers):
            found = [
                (count_of(spoil(graph, size, seed), arguments.kind, seed), size)
                for seed, graph in graphs.items()
                for size in sizes(graph.vcount())
            ]
            yield "{} at {:,}".format(*max(found, key=lambda pair: (pair[0], -pair[1])))

    print_table(["Family", "as it is", *arguments.spoilers], map(row, arguments.families))


def cost(arguments):
    """Compare with the floor of the planar part, or else with `get_edgelist()`."""
    size, seed = arguments.size or 10**6, arguments.seeds[0]
    for family in arguments.families:
        unit = "edgelist" if family in NOT_PLANAR else "floor"
        base = measure(unit, made_elsewhere(spoiled, family, "as it is", size, seed))[0]
        for step in arguments.steps:
            graph = made_elsewhere(spoiled, family, step, size, seed)
            seconds, peak, pages = measure("auto" if arguments.kind == "queues" else arguments.kind, graph)
            print(
                f"{family}, {step}: {pages} pages, {seconds:.1f} s, {seconds / base:.1f} x {unit}, "
                f"{peak / graph.ecount():.0f} B/edge",
                flush=True,
            )


def main():
    tables = {"counts": counts, "sweep": sweep, "cost": cost}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    parser.add_argument("--steps", nargs="+", choices=STEPS, default=list(STEPS))
    parser.add_argument("--spoilers", nargs="+", choices=SPOILERS, default=list(SPOILERS))
    parser.add_argument("--size", type=int, help="vertices: 30,000, 10,000 and a million, table by table")
    parser.add_argument("--seeds", nargs="+", type=int, default=[0])
    parser.add_argument("--kind", choices=CALLS, default="queues")
    arguments = parser.parse_args()
    tables[arguments.table](arguments)


if __name__ == "__main__":
    main()
