"""Crossings of book drawings. With no arguments, a table of real graphs on one page, in groups and on two."""

import argparse
import math
import random
import shutil
import statistics
import subprocess
import sys
import time
import tracemalloc
from dataclasses import replace
from functools import partial
from pathlib import Path
from unittest.mock import patch

import igraph as ig
import networkx as nx
import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))

import dags

import corpus
import families
from igraph_queue._crossings.pipeline import improve_drawing
from igraph_queue._crossings.settings import DEFAULT
from reference.crossings import fewest

ABLATIONS = {
    "nothing": {},
    "contraction": {"fewest_vertices": 2**31},
    "focus": {"focus": 0},
    "short moves": {"halvings": 0},
    "heat": {"heat_per_crossing": 0},
}


def real_graphs():
    yield "karate club", ig.Graph.Famous("Zachary")
    yield "Les Misérables", ig.Graph.from_networkx(nx.les_miserables_graph())
    yield "southern women", ig.Graph.from_networkx(nx.davis_southern_women_graph())
    if corpus.FOLDER is not None:
        yield from ((name, corpus.load(name)) for name in ("rome_grafo6694_89", "map_us48"))
        worm = ig.Graph.Read(str(corpus.FOLDER / "raw" / "celegansneural.gml"))
        yield "C. elegans", worm.as_undirected().simplify()


def timed(call, *arguments, **keywords):
    began = time.process_time()
    return call(*arguments, **keywords), time.process_time() - began


def circo_crossings(graph, seconds):
    if shutil.which("circo") is None:
        return "is not installed"
    source = "graph {" + "".join(f"{u} -- {v};" for u, v in graph.get_edgelist()) + "}"
    try:
        command = ["circo", "-Goneblock", "-Tplain"]
        plain = subprocess.run(
            command, input=source, capture_output=True, text=True, timeout=seconds, check=True
        )
    except subprocess.TimeoutExpired:
        return f"has no answer in {seconds} s"
    rows = (line.split() for line in plain.stdout.splitlines() if line.startswith("node"))
    points = {int(row[1]): complex(float(row[2]), float(row[3])) for row in rows}
    centre = sum(points.values()) / len(points)
    order = sorted(points, key=lambda v: math.atan2((points[v] - centre).imag, (points[v] - centre).real))
    return graph.book_drawing(order=order).crossing_count


def table(arguments):
    print(
        "| graph | edges | own order | one page | one page, in communities | two pages | seconds for each |"
    )
    print("| --- " * 7 + "|")
    for name, graph in real_graphs():
        communities = graph.community_fastgreedy().as_clustering()
        cells, times = (
            [name, f"{graph.ecount():,}", f"{graph.book_drawing(order=graph.vs).crossing_count:,}"],
            [],
        )
        for pages, groups in ((1, None), (1, communities), (2, None)):
            runs = [
                timed(graph.book_drawing, pages, groups=groups, seed=seed) for seed in range(arguments.seeds)
            ]
            counts = [drawing.crossing_count for drawing, _ in runs]
            spread = f" ({min(counts):,}–{max(counts):,})" * (min(counts) < max(counts))
            cells.append(f"{statistics.mean(counts):,.0f}{spread}")
            times += [seconds for _, seconds in runs]
        print("|", " | ".join([*cells, f"{statistics.mean(times):.1f}"]), "|", flush=True)


def varieties(arguments):
    """Directions, weights and two layers, over ten seeds."""

    def show(name, runs):
        counts, times = zip(
            *((drawing.weighted_crossings, seconds) for drawing, seconds in runs), strict=True
        )
        spread = f"{min(counts):,}–{max(counts):,}"
        print(
            f"| {name} | {statistics.mean(counts):,.0f} ({spread}) | {statistics.mean(times):.1f} |",
            flush=True,
        )

    seeds = range(arguments.seed, arguments.seed + 10)
    print("| graph | crossings on one page | seconds |\n| --- | --- | --- |")
    for name in ("sarek", "montage", "rnaseq", "ctrl", "router") if corpus.FOLDER else ():
        arcs = np.loadtxt(corpus.FOLDER / "dags" / f"{name}.edges.gz", int)
        graphs = {seed: dags.shuffled(arcs.max() + 1, arcs, seed) for seed in seeds}
        show(
            f"{name}, directed",
            (timed(graphs[seed].book_drawing, directed=True, seed=seed) for seed in seeds),
        )
    novel = ig.Graph.from_networkx(nx.les_miserables_graph())
    show(
        "Les Misérables, weighted", (timed(novel.book_drawing, weights="weight", seed=seed) for seed in seeds)
    )
    grids = {seed: families.shuffled(ig.Graph.Lattice([10, 400], circular=False), seed) for seed in seeds}
    sides = {seed: grids[seed].is_bipartite(return_types=True)[1] for seed in seeds}
    show(
        "10 by 400 grid, on two layers",
        (timed(grids[seed].book_drawing, groups=sides[seed], seed=seed) for seed in seeds),
    )


def circo(arguments):
    for name, graph in real_graphs():
        graph = families.shuffled(graph, arguments.seed)
        cells = [f"circo {circo_crossings(graph, arguments.patience)}"]
        for pages in (1, 2):
            drawing, seconds = timed(graph.book_drawing, pages, seed=arguments.seed)
            drawing.verify()
            cells.append(
                f"{pages} pages {drawing.crossing_count} >= {drawing.lower_bound} in {seconds:.2f} s"
            )
        print(f"{name}, {graph.ecount()} edges:", ", ".join(cells), flush=True)


def small(arguments):
    for pages in arguments.pages:
        missed = proved = 0
        for graph in families.atlas():
            drawing = families.shuffled(graph, arguments.seed).book_drawing(pages, seed=arguments.seed)
            drawing.verify()
            least = drawing.crossing_count and fewest(graph, pages)
            assert drawing.lower_bound <= least
            missed, proved = missed + (drawing.crossing_count > least), proved + drawing.is_optimal
        print(f"{pages} pages: of 1253 graphs, {missed} miss the optimum and {proved} are proved", flush=True)


def large(arguments):
    random.seed(arguments.seed)
    size = arguments.size
    for name, graph in (
        ("Delaunay", families.shuffled(families.delaunay(size, arguments.seed))),
        ("random", ig.Graph.Erdos_Renyi(size, m=2 * size)),
    ):
        layout, base = timed(graph.stack_layout)
        crossings = graph.book_drawing(order=layout).crossing_count
        print(f"{name}: stack_layout takes {base:.1f} s, and its order has {crossings:,} crossings")
        for pages in (1, 2):
            drawing, seconds = timed(graph.book_drawing, pages, seed=arguments.seed)
            print(
                f"  {pages} pages: {drawing.crossing_count:,} in {seconds:.1f} s, {seconds / base:.1f} x",
                flush=True,
            )
        drawing, seconds = timed(graph.book_drawing, groups=graph.community_multilevel(), seed=arguments.seed)
        print(f"  1 page, in communities: {drawing.crossing_count:,} in {seconds:.1f} s", flush=True)
        tracemalloc.start()
        graph.book_drawing(seed=arguments.seed)
        print(f"  arrays take {tracemalloc.get_traced_memory()[1] // graph.ecount()} B/edge", flush=True)
        tracemalloc.stop()


def ablation(arguments):
    graphs = [families.delaunay(3000, arguments.seed), *(graph for _, graph in real_graphs())]
    for name, changes in ABLATIONS.items():
        settings = replace(DEFAULT, cooling=replace(DEFAULT.cooling, **changes))
        with patch(
            "igraph_queue._api.book_drawing.improve_drawing", partial(improve_drawing, settings=settings)
        ):
            counts = [graph.book_drawing(seed=arguments.seed).crossing_count for graph in graphs]
        print(f"without {name}: {counts}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=4, help="for the table")
    parser.set_defaults(run=table)
    commands = parser.add_subparsers()
    for run in (varieties, circo, small, large, ablation):
        command = commands.add_parser(run.__name__)
        command.set_defaults(run=run)
        command.add_argument("--seed", type=int, default=7)
    commands.choices["circo"].add_argument("--patience", type=int, default=60, help="seconds for circo")
    commands.choices["small"].add_argument("--pages", nargs="+", type=int, default=[1, 2])
    commands.choices["large"].add_argument("--size", type=int, default=10**5)
    arguments = parser.parse_args()
    arguments.run(arguments)


if __name__ == "__main__":
    main()
