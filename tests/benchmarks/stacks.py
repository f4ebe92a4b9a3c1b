"""Stack layouts of graphs far from the plane. `search.py` has the corpus, and `scale.py` time and memory."""

import argparse
import sys
import time
from dataclasses import replace
from functools import partial
from pathlib import Path
from unittest.mock import patch

import igraph as ig

sys.path.insert(0, str(Path(__file__).parent.parent))

import dags
from tables import print_table, spread

import corpus
import families
import networks
from igraph_queue._stacks.kind import StackKind
from igraph_queue._stacks.search.settings import DEFAULT, Mover, Origin

FAR_FROM_PLANAR = {
    **{f"Q{d}": partial(families.hypercube, 2**d) for d in (7, 8, 10)},
    "grid 10³": partial(networks.cubic_grid, 10),
    "de Bruijn 10": partial(networks.de_bruijn, 10),
    "cube-connected cycles 7": partial(networks.cube_connected_cycles, 7),
    "butterfly 7": partial(networks.butterfly, 7),
    **{
        name: partial(corpus.load, f"networks/{name}")
        for name in ("random_500_500", "holme_kim_300", "random_250_1000")
        if corpus.FOLDER is not None
    },
}


def without(is_dropped):
    return replace(DEFAULT, general=tuple(recipe for recipe in DEFAULT.general if not is_dropped(recipe)))


ABLATIONS = {
    "nothing": DEFAULT,
    **{f"the {one.name.lower()}": without(lambda recipe, one=one: recipe.mover is one) for one in Mover},
    **{
        f"the start {one.name.lower()}": without(lambda recipe, one=one: recipe.origin is one)
        for one in (Origin.WALKED, Origin.ANNEALED)
    },
}


def depth_first_stacks(graph):
    """The baseline: igraph's depth-first order, and each edge on the first stack that takes it."""
    position = {}
    for root in range(graph.vcount()):
        if root not in position:
            position.update({vertex: len(position) + at for at, vertex in enumerate(graph.dfs(root)[0])})
    arcs = (sorted((position[u], position[v])) for u, v in graph.get_edgelist())
    stacks = []
    for left, right in sorted(arcs, key=lambda arc: (arc[0], -arc[1])):
        for stack in stacks:
            while stack and stack[-1] <= left:
                stack.pop()
            if not stack or right <= stack[-1]:
                stack.append(right)
                break
        else:
            stacks.append([right])
    return len(stacks)


def complete(arguments):
    graph, began = ig.Graph.Full(arguments.size), time.process_time()
    print(f"{graph.stack_layout().summary()}, {time.process_time() - began:.2f} s")


def shuffled_counts(graph, seeds, seconds=None):
    shuffle = partial(dags.shuffled, graph.vcount(), graph.get_edgelist())
    limits = {"directed": graph.is_directed(), "time_limit": seconds}
    return [len(shuffle(seed).stack_layout(seed=seed, **limits)) for seed in seeds]


def far(arguments):
    def row(name):
        graph, began = FAR_FROM_PLANAR[name](), time.process_time()
        counts = shuffled_counts(graph, arguments.seeds, arguments.seconds)
        seconds = (time.process_time() - began) / len(counts)
        return name, spread(counts), depth_first_stacks(families.shuffled(graph)), f"{seconds:.1f}"

    print_table(["Graph", "Stacks", "Depth-first", "CPU seconds"], map(row, FAR_FROM_PLANAR))


def ablation(arguments):
    graphs = {name: corpus.load(name, name.startswith("dags")) for name in arguments.graphs}

    def row(part):
        with patch.object(StackKind, "settings", ABLATIONS[part]):
            return part, *(spread(shuffled_counts(graph, arguments.seeds)) for graph in graphs.values())

    print_table(["Without", *graphs], map(row, ABLATIONS))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    for run in (complete, far, ablation):
        commands.add_parser(run.__name__).set_defaults(run=run)
    commands.choices["complete"].add_argument("--size", type=int, default=1000)
    commands.choices["far"].add_argument("--seconds", type=float)
    usual = ["dags/ctrl", "networks/holme_kim_300", "genus9_featuretype", "power_2383wp_k"]
    commands.choices["ablation"].add_argument("--graphs", nargs="+", default=usual)
    for name in ("far", "ablation"):
        commands.choices[name].add_argument("--seeds", nargs="+", type=int, default=[7, 8, 9])
    arguments = parser.parse_args()
    arguments.run(arguments)


if __name__ == "__main__":
    main()
