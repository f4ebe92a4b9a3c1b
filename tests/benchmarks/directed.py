"""Directed layouts of shuffled DAGs. See docs/using/performance.md.

With no argument, the pages of the default calls. `large` compares their time and memory with those of the
calls that ignore directions.
"""

import argparse
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from math import isqrt
from pathlib import Path
from unittest.mock import patch

import scale
from tables import spread

sys.path.insert(0, str(Path(__file__).parent.parent))

import dags

import corpus
from igraph_queue import queue_layout, stack_layout


def real(name, seed):
    graph = corpus.load(f"dags/{name}", directed=True)
    return dags.shuffled(graph.vcount(), graph.get_edgelist(), seed)


DAGS = {
    "three queues on a hidden order, 1,000 vertices": partial(dags.hidden_order, 1000),
    "Boolean lattice of dimension 6": partial(dags.boolean_lattice, 6),
    "FFT network on 64 inputs": partial(dags.fft, 64),
    "series-parallel, 1,000 vertices": partial(dags.series_parallel, 1000),
    "Delaunay directed by x, 300 points": partial(dags.delaunay, 300),
    "Delaunay directed by x, 3,000 points": partial(dags.delaunay, 3000),
    **{f"`{row['name']}`": partial(real, row["name"]) for row in corpus.rows("dags/index.tsv")},
}


def pages(seeds, time_limit):
    print("| DAG | Queues in igraph's topological order | Queues | Seconds | Stacks | Seconds |")
    print("| --- " * 6 + "|")
    for name, make in DAGS.items():
        graphs = [make(seed) for seed in range(seeds)]
        row = [
            name,
            spread([len(queue_layout(graph, order=graph.topological_sorting())) for graph in graphs]),
        ]
        for lay_out in (queue_layout, stack_layout):
            began = time.process_time()
            call = partial(lay_out, directed=True, time_limit=time_limit)
            counts = [len(call(graph, seed=seed)) for seed, graph in enumerate(graphs)]
            row += [spread(counts), f"{(time.process_time() - began) / seeds:.1f}"]
        print("|", " | ".join(row), "|", flush=True)


def large(size):
    print("| DAG | Call | Pages | Time, directed / undirected | Memory, directed / undirected |")
    print("| --- " * 5 + "|")
    for name, make in {
        "grid": partial(dags.grid, isqrt(size)),
        "two thirds of a triangulated polygon": partial(dags.polygon, size),
        "Delaunay": partial(dags.delaunay, size),
    }.items():
        with ProcessPoolExecutor(1) as pool:  # so that the calls cannot reuse what making it left free
            graph = pool.submit(make).result()
        for lay_out in (queue_layout, stack_layout):
            with patch.object(scale, "prepared", lambda call, graph, seed: partial(call, graph)):
                (seconds, peak, count), (base_seconds, base_peak, _) = (
                    scale.measure(partial(lay_out, directed=directed), graph) for directed in (True, False)
                )
            ratios = f"{seconds / base_seconds:.2f} | {peak / base_peak:.2f}"
            print(f"| {name} | `{lay_out.__name__}` | {count} | {ratios} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", nargs="?", choices=["pages", "large"], default="pages")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--time-limit", type=float)
    parser.add_argument("--size", type=int, default=10**6)
    arguments = parser.parse_args()
    if arguments.what == "pages":
        pages(arguments.seeds, arguments.time_limit)
    else:
        large(arguments.size)
