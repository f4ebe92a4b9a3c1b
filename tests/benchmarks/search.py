"""Counts of the default calls. See docs/using/performance.md, and docs/contributing/tuning.md.

`corpus` needs IGRAPH_QUEUE_CORPUS.
"""

import argparse
import random
import sys
import time
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import mean

import igraph as ig
from scipy.sparse.csgraph import reverse_cuthill_mckee

sys.path.insert(0, str(Path(__file__).parent.parent))

import random_maps
from tables import print_table, spread

import corpus
import families
from igraph_queue._queues.kind import QUEUES
from igraph_queue._queues.search.settings import BASE_2, BASE_3, HANDLES, MEANS, MEDIANS
from spoiled import with_trees, with_twins


def famous(name):
    return lambda seed: ig.Graph.Famous(name)


def drawn(model, *arguments, **keywords):
    def make(seed):
        ig.set_random_number_generator(random.Random(seed))
        return model(*arguments, **keywords)

    return make


# Each has the queues that are known to suffice.
FAMILIES = {
    "Zachary's karate club": (famous("Zachary"), 2),
    "uniform triangulation, 30,000": (partial(random_maps.uniform_triangulation, 30_000), ""),
    "uniform quadrangulation, 30,000": (partial(random_maps.uniform_quadrangulation, 30_000), ""),
    "Delaunay on a torus, 5,000": (partial(families.flat_torus, 5000), ""),
    "22³ grid in Kuhn's tetrahedra": (partial(families.kuhn_mesh, 22**3), 4),
    "22³ grid with 26 neighbours": (partial(families.kings_graph, 22**3, dimensions=3), 9),
    "Delaunay in space, 5,000": (partial(families.solid_delaunay, 5000), ""),
    "Delaunay, 3,000, with each vertex twice": (
        lambda seed: with_twins(families.delaunay(3000, seed), 2),
        "",
    ),
    "17³ grid with 5,000 more in trees": (lambda seed: with_trees(families.solid_grid(17**3), 5000, seed), 3),
    "three queues on a hidden order, 3,000": (partial(families.hidden_order, 3000, queues=3), 3),
    "hypercube Q10": (partial(families.hypercube, 2**10), 7),
    "Barabási–Albert, 1,000": (drawn(ig.Graph.Barabasi, 1000, 2), ""),
}
DEFAULT = QUEUES.settings
KINDS = ("queue", "stack", "track")


def with_moves(**changes):
    return replace(DEFAULT, moves=replace(DEFAULT.moves, **changes))


def without_starts(*names):
    kept = {
        turns: tuple(name for name in getattr(DEFAULT, turns) if name not in names)
        for turns in ("planar_starts", "other_starts")
    }
    return replace(DEFAULT, **kept)


WITHOUT = {
    "nothing": DEFAULT,
    "surcharges": with_moves(surcharge_step=0),
    "blockers": with_moves(blocker_chance=0),
    "neighbours": with_moves(neighbor_chance=0),
    "evictions": with_moves(eviction_price=2**20),
    "distance": with_moves(distance_price=0),
    "reach": with_moves(spare_reach=2**31),
    "tight-fits": with_moves(room_price=0, loose_price=48, surcharge_step=7),
    "queue-prices": with_moves(top_queue_price=0),
    "races": replace(DEFAULT, most_entrants=1),
    "handles": without_starts(HANDLES),
    "means": without_starts(MEANS),
    "medians": without_starts(MEDIANS),
    "small-bases": without_starts(BASE_2, BASE_3),
}


def from_corpus(*names):
    return {name: lambda seed, name=name: corpus.load(name) for name in names if corpus.FOLDER is not None}


NETWORKS = {
    **from_corpus("networks/jazz", "networks/polblogs"),
    "Barabasi(1000, 3)": drawn(ig.Graph.Barabasi, 1000, 3),
    "Erdos_Renyi(500, m=1500)": drawn(ig.Graph.Erdos_Renyi, 500, m=1500),
    "Watts_Strogatz(1, 2000, 3, 0.05)": drawn(ig.Graph.Watts_Strogatz, 1, 2000, 3, 0.05),
}
ABLATED = {
    "Zachary": famous("Zachary"),
    "triangulation, 50": partial(families.flipped, 50),
    "triangulation, 3,000": partial(random_maps.uniform_triangulation, 3000),
    "torus, 3,000": partial(families.flat_torus, 3000),
    "Kuhn, 14³": partial(families.kuhn_mesh, 14**3),
    "26 neighbours, 10³": partial(families.kings_graph, 1000, dimensions=3),
    **from_corpus("road_minnesota"),
}
LARGER = {
    "triangulation, 30,000": partial(random_maps.uniform_triangulation, 30_000),
    **from_corpus("genus12_boot", "power_6515_rte"),
}


def timed(graph, seed, time_limit=None, kind="queue"):
    """Return the layout, and its seconds on the wall and of the CPU."""
    wall, cpu = time.perf_counter(), time.process_time()
    layout = getattr(graph, f"{kind}_layout")(seed=seed, time_limit=time_limit)
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    layout.verify()
    return layout, wall, cpu


def rcm(graph):
    return graph.queue_layout(order=reverse_cuthill_mckee(graph.get_adjacency_sparse(), symmetric_mode=True))


def generated(arguments):
    def row(name):
        make, known = FAMILIES[name]
        graphs = {seed: families.shuffled(make(seed), seed) for seed in arguments.seeds}
        layouts, _, seconds = zip(
            *(timed(graph, seed, arguments.time_limit) for seed, graph in graphs.items()), strict=True
        )
        baseline = [len(rcm(graph)) for graph in graphs.values()]
        return name, known, spread(list(map(len, layouts))), f"{mean(baseline):.0f}", f"{mean(seconds):.1f}"

    print_table(["Graph", "Known to suffice", "Queues", "RCM", "CPU seconds"], map(row, FAMILIES))


def networks(arguments):
    kinds = arguments.kinds or ("queue", "stack")

    def row(name):
        graphs = {seed: families.shuffled(NETWORKS[name](seed), seed) for seed in arguments.seeds}
        yield name.removeprefix("networks/")
        yield f"{mean(len(rcm(graph)) for graph in graphs.values()):.0f}"
        for kind in kinds:
            runs = [timed(graph, seed, arguments.time_limit, kind) for seed, graph in graphs.items()]
            layouts, wall, cpu = zip(*runs, strict=True)
            yield from (spread(list(map(len, layouts))), f"{mean(wall):.1f} ({mean(cpu):.1f})")

    titles = [title for kind in kinds for title in (f"{kind.title()}s", "Seconds (CPU)")]
    print_table(["Graph", "Queues of RCM", *titles], map(row, NETWORKS))


def real(arguments):
    def row(kind, is_planar):
        graphs = [corpus.load(row["name"]) for row in corpus.rows() if row["planar"] == str(is_planar)]
        runs = [
            [timed(families.shuffled(graph, seed), seed, arguments.time_limit, kind) for graph in graphs]
            for seed in arguments.seeds
        ]
        yield from (f"`{kind}_layout`", f"{len(graphs)} {'planar' if is_planar else 'others'}")
        for total, of in ((sum, len), (max, len), (sum, lambda layout: layout.is_optimal)):
            yield spread([total(of(layout) for layout, *_ in run) for run in runs])
        yield sum(len(rcm(graph)) for graph in graphs) if kind == "queue" else ""
        yield f"{mean(sum(cpu for *_, cpu in run) for run in runs):.0f}"

    header = ["Call", "Graphs", "In all", "The most", "Proved optimal", "RCM in all", "CPU seconds"]
    print_table(header, (row(kind, planar) for kind in arguments.kinds or KINDS for planar in (True, False)))


def ablation(arguments):
    makers = LARGER if arguments.larger else ABLATED
    graphs = [
        {seed: families.shuffled(make(seed), seed) for seed in arguments.seeds} for make in makers.values()
    ]

    def row(part):
        QUEUES.settings = WITHOUT[part]
        yield part
        for of_seed in graphs:
            yield f"{mean(len(graph.queue_layout(seed=seed)) for seed, graph in of_seed.items()):.1f}"

    print_table(["Without", *makers], map(row, arguments.parts))


if __name__ == "__main__":
    benchmarks = {"generated": generated, "corpus": real, "networks": networks, "ablation": ablation}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", choices=benchmarks)
    parser.add_argument("--seeds", nargs="+", type=int, default=[0])
    parser.add_argument("--time-limit", type=float)
    parser.add_argument("--kinds", nargs="+", choices=KINDS)
    parser.add_argument("--parts", nargs="+", choices=WITHOUT, default=list(WITHOUT))
    parser.add_argument("--larger", action="store_true", help="ablate on larger graphs")
    arguments = parser.parse_args()
    if arguments.benchmark == "corpus" and not corpus.rows():
        parser.error("no graphs: set IGRAPH_QUEUE_CORPUS")
    benchmarks[arguments.benchmark](arguments)
