"""Exact queue numbers. For `textbook` and `proved`, set IGRAPH_QUEUE_CORPUS and perhaps name graphs.

python tests/benchmarks/exact.py                          the sizes at which proofs stop being quick
python tests/benchmarks/exact.py textbook --seconds 10    beside the textbook encoding, up to 300 vertices
python tests/benchmarks/exact.py proved --seconds 60      how many graphs are proved optimal
"""

import argparse
import multiprocessing
import sys
import time
from pathlib import Path
from statistics import geometric_mean, mean

sys.path.insert(0, str(Path(__file__).parent.parent))

import corpus
import families
import igraph_queue
from reference import textbook


def run_textbook(name, pipe):
    graph = corpus.load(name)
    pipe.send("loaded")
    began = time.perf_counter()
    pipe.send((textbook.queue_number(graph), time.perf_counter() - began))


def time_textbook(name, cap):
    """Return the answer and its seconds. A process of its own lets the solver run without slices."""
    mine, theirs = multiprocessing.Pipe()
    process = multiprocessing.Process(target=run_textbook, args=(name, theirs))
    process.start()
    mine.recv()
    result = mine.recv() if mine.poll(cap) else (None, cap)
    process.kill()
    process.join()
    return result


def time_exact(name, cap):
    graph = corpus.load(name)
    began = time.perf_counter()
    layout = igraph_queue.queue_layout(graph, "exact", time_limit=cap)
    seconds = time.perf_counter() - began
    layout.verify()
    return layout, seconds


def beside_textbook(rows, cap):
    ratios, missed = [], []
    print(f"{'':24} {'textbook':16} exact")
    for row in (row for row in rows if int(row["n"]) <= 300):
        expected, their_seconds = time_textbook(row["name"], cap)
        layout, seconds = time_exact(row["name"], cap)
        answer, seconds = (len(layout), seconds) if layout.is_optimal else (None, cap)
        assert None in (answer, expected) or answer == expected
        if answer is None and expected is not None:
            missed.append(row["name"])
        ratios.append(their_seconds / seconds)
        print(
            f"{row['name']:24} {expected!s:4} {their_seconds:7.3f} s   {answer!s:4} {seconds:7.3f} s",
            flush=True,
        )
    print(f"{geometric_mean(ratios):.1f} times faster on {len(ratios)} graphs; only textbook solves {missed}")


def count_proved(rows, cap):
    proved = []
    for row in rows:
        layout, seconds = time_exact(row["name"], cap)
        if layout.is_optimal:
            proved.append(int(row["n"]))
        print(
            f"{row['name']:24} {row['n']:>7}  {layout.lower_bound} to {len(layout):2}  {seconds:6.2f} s",
            flush=True,
        )
    print(f"{len(proved)} of {len(rows)} proved, {sum(n > 600 for n in proved)} of them above 600 vertices")


def by_size(rows, cap):
    print(f"| Graph | Vertices | Proved in {cap:g} s | Queues, mean and range |\n| --- | --: | --- | --- |")
    for name, make in (("Delaunay", families.delaunay), ("cubic", families.cubic)):
        for size in (30, 60, 120, 480):
            layouts = [make(size, seed).queue_layout("exact", time_limit=cap) for seed in range(4)]
            counts, proved = list(map(len, layouts)), sum(layout.is_optimal for layout in layouts)
            spread = f"{mean(counts):.1f} ({min(counts)} to {max(counts)})"
            print(f"| {name} | {size} | {proved} of {len(layouts)} | {spread} |", flush=True)


if __name__ == "__main__":
    benchmarks = {"sizes": by_size, "textbook": beside_textbook, "proved": count_proved}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("benchmark", choices=benchmarks, nargs="?", default="sizes")
    parser.add_argument("names", nargs="*")
    parser.add_argument("--seconds", type=float, default=1)
    arguments = parser.parse_intermixed_args()
    chosen = [row for row in corpus.rows() if not arguments.names or row["name"] in arguments.names]
    if not chosen and arguments.benchmark != "sizes":
        parser.error("no graphs: set IGRAPH_QUEUE_CORPUS")
    benchmarks[arguments.benchmark](chosen, arguments.seconds)
