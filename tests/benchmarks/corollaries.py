"""Measure track layouts, grid drawings, two-track layouts, and queue layouts from coords and faces.

Run it from the checkout: ``python tests/benchmarks/corollaries.py [volume] [time] [corpus] [ablation]``.
It exits with an error if a target is missed. Times are CPU seconds, and only their ratios are judged.
"""

import dataclasses
import gzip
import statistics
import sys
import time
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))

import meshes

import corpus
import families
import igraph_queue
from igraph_queue._tracks import auto


def timed(call):
    began = time.process_time()
    result = call()
    seconds = time.process_time() - began
    result.verify()
    return result, seconds


def volume():
    """Volume per vertex must level off: at most 1.5 times as much for ten times the vertices."""
    for family in (families.grid, families.cubic):
        shares = []
        for n in (10**3, 10**4, 10**5):
            drawing, _ = timed(family(n).grid_drawing_3d)
            shares.append(drawing.volume / len(drawing))
            print(f"{family.__name__:6} n={n:<7} box {drawing.box}, volume / n {shares[-1]:.2f}")
        yield f"volume of {family.__name__}", shares[-1] <= 1.5 * shares[-2]


def calls(n):
    delaunay = families.delaunay(n)
    yield "track_layout", delaunay.track_layout
    yield "grid_drawing_3d", delaunay.grid_drawing_3d
    yield "two_track_layout", families.thinned(families.grid(n), 0.8).two_track_layout
    graph, points = meshes.nearest_neighbors(n)
    yield "coords", partial(igraph_queue.queue_layout, graph, coords=points)
    faces = meshes.with_handles(meshes.glued_grid(n, "torus"), 4)
    yield "faces", partial(igraph_queue.queue_layout, meshes.graph_of(faces), faces=faces)


def times():
    """Ten times the vertices may take at most twenty times as long."""
    print("| Call | CPU seconds, 10⁴ vertices | 10⁵ vertices | Result at 10⁵ |\n| --- | --: | --: | --- |")
    for (name, small), (_, large) in zip(calls(10**4), calls(10**5), strict=True):
        (_, short), (result, long) = timed(small), timed(large)
        print(f"| `{name}` | {short:.1f} | {long:.1f} | {result.summary()} |")
        yield f"time of {name}", long <= 20 * short


def real_graphs():
    """Planar graphs get at most 40 tracks, their median at most 10; coords and faces never hurt."""
    counts = []
    for row in corpus.rows():
        name, graph = row["name"], corpus.load(row["name"])
        if row["planar"] == "True":
            layout, seconds = timed(graph.track_layout)
            counts.append(len(layout))
            print(f"{name:22} {seconds:5.1f} s  {layout}")
        for argument, suffix, number in (("coords", "xy", float), ("faces", "faces", np.int32)):
            if (path := corpus.FOLDER / f"{name}.{suffix}.gz").exists():
                with gzip.open(path, "rt") as lines:
                    given = {argument: [list(map(number, line.split())) for line in lines]}
                layout, default = timed(partial(graph.queue_layout, **given))[0], graph.queue_layout()
                print(f"{name:22} default {len(default)}, with {argument}: {layout}")
                yield f"{argument} of {name}", len(layout) <= len(default)
    if counts:
        print(
            f"{len(counts)} planar graphs: at most {max(counts)} tracks, median {statistics.median(counts)}"
        )
        yield "tracks of the corpus", max(counts) <= 40 and statistics.median(counts) <= 10


def ablation():
    """Switch off one part of the track search at a time."""
    kinds = (families.delaunay, families.cubic, families.flipped, families.two_tree)
    graphs = [families.shuffled(family(1000, seed), seed) for family in kinds for seed in (1, 2)]
    changes = {
        "everything": {},
        "no first weights": {"weight_per_edge": 0},
        "no growing weights": {"weight_per_ejection": 0},
        "no drift cost": {"drift_cost": 0},
    }
    totals = {}
    for name, change in changes.items():
        with mock.patch.object(auto, "SETTINGS", dataclasses.replace(auto.SETTINGS, **change)):
            totals[name] = sum(len(graph.track_layout()) for graph in graphs)
        print(f"{name:20} {totals[name]} tracks")
    yield "growing weights", totals["everything"] < totals["no growing weights"]


PARTS = {"volume": volume, "time": times, "corpus": real_graphs, "ablation": ablation}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    missed = [name for part in sys.argv[1:] or PARTS for name, is_met in PARTS[part]() if not is_met]
    sys.exit(f"missed: {', '.join(missed)}" if missed else 0)
