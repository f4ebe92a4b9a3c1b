"""Layouts on given pages. For `textbook` and `pages`, set IGRAPH_QUEUE_CORPUS and perhaps name graphs.

python tests/benchmarks/linear.py                         the seconds of typical questions
python tests/benchmarks/linear.py overrun --seconds 9     how far a large call passes its limit
python tests/benchmarks/linear.py textbook --seconds 5    beside the textbook encoding, up to 300 vertices
python tests/benchmarks/linear.py pages --seconds 4       the fewest pages found for planar graphs
python tests/benchmarks/linear.py reach --seconds 30      large graphs, with and without constraints

Times are CPU seconds, but `overrun` reads the real clock.
 With --cache FILE, the textbook encoding's are measured only once.
"""

import argparse
import json
import multiprocessing
import random
import signal
import sys
import time
from collections import Counter
from pathlib import Path
from statistics import geometric_mean, mean

import igraph as ig
import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))

import corpus
import families
import igraph_queue as iq
from reference import textbook

QUESTIONS = [(2, 0), (3, 0), (1, 1)]
MOST_VERTICES = 50_000  # for the table of pages


def run_textbook(name, pages, cap, pipe):
    graph = corpus.load(name)
    signal.setitimer(signal.ITIMER_PROF, cap)  # ends the process
    began = time.process_time()
    pipe.send((textbook.exists(graph, *pages), time.process_time() - began))


def time_textbook(name, pages, cap, cache):
    """Return the answer and its seconds. A process of its own lets the solver run without slices."""
    known = json.loads(cache.read_text()) if cache and cache.exists() else {}
    if (key := f"{name} {pages} {cap:g}") not in known:
        mine, theirs = multiprocessing.Pipe()
        process = multiprocessing.Process(target=run_textbook, args=(name, pages, cap, theirs))
        process.start()
        process.join()
        known[key] = mine.recv() if mine.poll() else (None, cap)
        if cache:
            cache.write_text(json.dumps(known))
    return known[key]


def timed(graph, *pages, **keywords):
    """Return whether there is a layout, or None if that stays open, and the seconds."""
    began = time.process_time()
    try:
        answer = iq.linear_layout(graph, *pages, **keywords) is not None
    except (TimeoutError, iq.TooLargeError):
        answer = None
    return answer, time.process_time() - began


def beside_textbook(rows, arguments):
    cap, ratios, decided, missed = arguments.seconds, {pages: [] for pages in QUESTIONS}, Counter(), []
    timed(ig.Graph.Full(7), 1, 1, constraints=[iq.Matchings()])  # imports the solver
    for name in (row["name"] for row in rows if int(row["n"]) <= 300):
        print(f"{name:22}", end="")
        for pages in QUESTIONS:
            expected, their_seconds = time_textbook(name, pages, cap, arguments.cache)
            answer, seconds = timed(corpus.load(name), *pages, time_limit=cap)
            assert None in (answer, expected) or answer == expected
            ratios[pages].append(their_seconds / (cap if answer is None else seconds))
            decided.update(textbook=expected is not None, linear_layout=answer is not None)
            missed += [(name, pages)] * (answer is None and expected is not None)
            print(f" | {expected!s:5} {their_seconds:6.3f} {answer!s:5} {seconds:6.3f}", end="", flush=True)
        print()
    for (stacks, queues), own in ratios.items():
        print(
            f"{stacks} stacks, {queues} queues: {geometric_mean(own):.0f} times faster on {len(own)} graphs"
        )
    print(f"decided: {dict(decided)}; only by the textbook encoding: {missed}")


def fewest(graph, keyword, most, seconds, **others):
    """Go down from a number that suffices. Return the last that does, with a * if it is proved the least."""
    while most > 0 and (answer := timed(graph, **{keyword: most - 1}, **others, time_limit=seconds)[0]):
        most -= 1
    return f"{most}{'*' if most == 0 or answer is False else ''}"


def table_of_pages(rows, arguments):
    print("| Graph | Vertices | Stacks | Queues | Queues beside one stack |\n| --- | --: | --- | --- | --- |")
    for row in (row for row in rows if row["planar"] == "True" and int(row["n"]) <= MOST_VERTICES):
        graph = corpus.load(row["name"])
        layouts = [call(time_limit=arguments.seconds) for call in (graph.stack_layout, graph.queue_layout)]
        cells = [f"{len(layout)}{'*' if layout.is_optimal else ''}" for layout in layouts]
        cells.append(fewest(graph, "queues", len(layouts[1]), arguments.seconds, stacks=1))
        print(
            f"| `{row['name']}` | {graph.vcount():,} | {' | '.join(cells)} |".replace("*", "\\*"), flush=True
        )


def swept(graph):
    """Direct each edge away from vertex 0, as a breadth-first search meets its ends."""
    rank = np.argsort(graph.bfs(0)[0])
    return ig.Graph([sorted(edge, key=rank.__getitem__) for edge in graph.get_edgelist()], directed=True)


def oriented(graph):
    """Direct each edge at random."""
    rng = random.Random(0)
    return ig.Graph([edge[:: rng.choice([1, -1])] for edge in graph.get_edgelist()], directed=True)


def reach(rows, arguments):
    medium, large, stacked = families.delaunay(10**4), families.delaunay(10**5), families.stacked(10**5)
    path, grid = ig.Graph.Ring(10**5, circular=False), ig.Graph.Lattice([100, 100], circular=False)
    forward, tree = [iq.Forward()], oriented(families.shuffled(families.random_tree(10**5)))
    for name, graph, keywords in [
        ("Delaunay", large, {"deques": 2}),
        ("planar 3-tree", stacked, {"deques": 2}),
        ("planar 3-tree", stacked, {"biarcs": 1}),
        ("Delaunay", large, {"stacks": 1, "queues": 6}),
        ("Delaunay", medium, {"stacks": 1, "queues": 4}),
        ("Delaunay", large, {"stacks": 4, "constraints": [iq.DifferentPages(range(4))]}),
        ("path", families.shuffled(path), {"stacks": 1, "constraints": [iq.First(0)]}),
        ("oriented tree", tree, {"stacks": 1, "constraints": forward}),
        ("oriented tree", tree, {"queues": 2, "constraints": forward}),
        ("directed grid", swept(grid), {"stacks": 2, "constraints": forward}),
        ("directed Delaunay", swept(medium), {"queues": 24, "constraints": forward}),
    ]:
        answer, seconds = timed(graph, **keywords, time_limit=arguments.seconds)
        print(f"{name:17} {graph.vcount():8,} {answer!s:5} {seconds:6.2f} s  {keywords}", flush=True)


def questions(rows, arguments):
    famous, matchings, mesh = ig.Graph.Famous, [iq.Matchings()], families.delaunay(30_000)
    gray, whole = ig.Graph.LCF(54, [-25, 7, -7, 13, -13, 25], 9), ig.Graph.Full_Bipartite(3, 2500)
    subdivided = ig.Graph([(end, whole.vcount() + edge.index) for edge in whole.es for end in edge.tuple])
    print("| Question | Answer | Seconds, mean and range of 3 shuffles |\n| --- | --- | --- |")
    for name, graph, ask in [
        ("Delaunay, 30,000 vertices: 2 deques?", mesh, lambda g: bool(g.linear_layout(deques=2))),
        ("the same: 1 stack and 6 queues?", mesh, lambda g: bool(g.linear_layout(1, 6))),
        ("subdivided K(3, 2500): 1 stack and 1 queue?", subdivided, lambda g: bool(g.linear_layout(1, 1))),
        ("Gray graph: 4 matching stacks?", gray, lambda g: bool(g.linear_layout(4, constraints=matchings))),
        (
            "Folkman graph: fewest matching stacks",
            famous("Folkman"),
            lambda g: len(g.fewest_pages("stacks", constraints=matchings)),
        ),
        (
            "octahedron: orders for 2 queues",
            famous("Octahedral"),
            lambda g: sum(1 for _ in g.linear_layouts(queues=2)),
        ),
        (
            "cube: orders for 2 queues",
            famous("Cubical"),
            lambda g: sum(1 for _ in g.linear_layouts(queues=2)),
        ),
        (
            "karate club: edges that rule out 1 queue",
            famous("Zachary"),
            lambda g: len(g.minimal_obstruction(queues=1)),
        ),
    ]:
        answers, seconds = set(), []
        for copy in (families.shuffled(graph, seed) for seed in range(3)):
            began = time.process_time()
            answers.add(ask(copy))
            seconds.append(time.process_time() - began)
        spread = f"{mean(seconds):.2f} ({min(seconds):.2f} to {max(seconds):.2f})"
        print(f"| {name} | {', '.join(map(str, sorted(answers)))} | {spread} |", flush=True)


def overrun(rows, arguments):
    """The tests' clock counts work, and misses what a large graph costs in the caches."""
    random.seed(0)
    graph = families.shuffled(ig.Graph.Barabasi(300_000, 2))
    print("| Time limit | Seconds |\n| --: | --: |")
    for limit in (share * arguments.seconds for share in (0.5, 0.75, 1)):
        began = time.monotonic()
        timed(graph, 3, 3, constraints=[iq.First(0)], time_limit=limit)
        print(f"| {limit:g} | {time.monotonic() - began:.1f} |", flush=True)


if __name__ == "__main__":
    benchmarks = {
        "questions": questions,
        "overrun": overrun,
        "textbook": beside_textbook,
        "pages": table_of_pages,
        "reach": reach,
    }
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("benchmark", choices=benchmarks, nargs="?", default="questions")
    parser.add_argument("names", nargs="*")
    parser.add_argument("--seconds", type=float, default=1)
    parser.add_argument("--cache", type=Path)
    arguments = parser.parse_intermixed_args()
    chosen = [row for row in corpus.rows() if not arguments.names or row["name"] in arguments.names]
    if not chosen and arguments.benchmark in ("textbook", "pages"):
        parser.error("no graphs: set IGRAPH_QUEUE_CORPUS")
    benchmarks[arguments.benchmark](chosen, arguments)
